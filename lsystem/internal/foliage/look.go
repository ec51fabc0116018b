package foliage

import (
	"cmp"
	"slices"
	"sync"

	"github.com/go-gl/mathgl/mgl32"

	"sylva/internal/base/bulk"
	"sylva/lsystem/internal/texture"
	"sylva/lsystem/plant"
)

// A look is how a shape shows from its sides.
type look struct {
	// views lists the sides that are worth showing, the largest first.
	views []texture.View
	// outline is the mean outline of an organ of size 1.
	outline float32
}

// Looks has one for each kind of organ, which is worked out when it is first needed.
type Looks []func() look

// NewLooks works out none yet.
func NewLooks(kinds []plant.OrganKind) Looks {
	looks := make(Looks, len(kinds))
	for i := range kinds {
		looks[i] = sync.OnceValue(func() look { return lookOf(kinds[i].Shape) })
	}
	return looks
}

// Prepare works out those of some organs. It needs no axes, so it can run while they are made.
func (l Looks) Prepare(organs []plant.Organ) {
	used := make([]bool, len(l))
	for i := range organs {
		used[organs[i].Kind] = true
	}
	for kind := range l {
		if used[kind] {
			l[kind]()
		}
	}
}

func lookOf(shape *plant.Shape) look {
	normals := [...]mgl32.Vec3{{0, 0, 1}, {0, 1, 0}, {1, 0, 0}}
	l := look{views: make([]texture.View, len(normals)), outline: texture.MeanOutline(shape)}
	bulk.Each(len(normals), bulk.Workers(len(normals)), func(_, i int) { l.views[i] = texture.NewView(shape, normals[i]) })
	slices.SortStableFunc(l.views, func(a, b texture.View) int { return cmp.Compare(b.Area, a.Area) })
	for l.views[len(l.views)-1].Area < thinView*l.views[0].Area {
		l.views = l.views[:len(l.views)-1]
	}
	return l
}
