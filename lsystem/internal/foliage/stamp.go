package foliage

import (
	"math"
	"sync"

	"github.com/go-gl/mathgl/mgl32"

	"sylva/internal/base/bulk"
	"sylva/internal/base/vec"
	"sylva/lsystem/internal/texture"
	"sylva/lsystem/model"
	"sylva/lsystem/plant"
)

// A pose says how a stamp is laid on a card that it is not parallel to.
type pose uint8

const (
	turned    pose = iota // an organ turns to face the card, and keeps its area
	projected             // a piece of a polygon stays joined to its neighbours
	rolled                // a twig keeps its ends and its width
)

// A stamp is something to paint on a merged card: a sprite over the
// parallelogram center ± u ± v.
type stamp struct {
	center, u, v mgl32.Vec3
	picture      func() *texture.Sprite
	color        plant.Color
	sway         model.Sway
	// area is the outline, averaged over all directions.
	area float32
	pose pose
	// An organ has sides to choose from, and a frame and size to place them.
	sides []side
	frame vec.Quat
	size  float32
	// foot is where it is attached, and heading the way that it grows.
	foot, heading mgl32.Vec3
	// grain is the length of one leaf or flower of it, which should be told apart on a card.
	grain float32
}

const (
	stampSide = 128
	// stampsAtOnce is how many a core makes at a time.
	stampsAtOnce = 1024
	// twigGrain, in radii, asks that a twig be some two pixels wide.
	twigGrain = 20
)

var up = mgl32.Vec3{0, 1, 0}

// A side is a view of an organ, enlarged to stand in for all of it.
type side struct {
	texture.View
	picture func() *texture.Sprite
}

func (o *organs) appendStamps(stamps []stamp) []stamp {
	var sides []side
	for _, v := range o.views {
		if o.Shape.Members > 1 {
			v.Relief = contrastOf(o.Ramp.At(0.25))
		}
		sides = append(sides, side{o.enlarged(v)[0], sync.OnceValue(func() *texture.Sprite { return v.Picture(o.Shape, stampSide) })})
	}
	first := len(stamps)
	stamps = append(stamps, make([]stamp, len(o.placed))...)
	bulk.Limit(0).Ranges(len(o.placed), stampsAtOnce, func(low, high int) {
		for i := low; i < high; i++ {
			organ, s := &o.all[o.placed[i]], &stamps[first+i]
			s.color, s.sway, s.area = o.Ramp.At(organ.Shade), organ.Sway, o.outline*organ.Size*organ.Size
			s.sides, s.frame, s.size, s.foot, s.grain = sides, vec.FromQuat(organ.Frame).Unit(), organ.Size, organ.Position, organ.Size
			s.frame.Rotate(vec.Vec{Y: 1}).Store(&s.heading)
			vec.Load(&organ.Position).Add(s.frame.Rotate(vec.Load(&sides[0].Center).Mul(s.size))).Store(&s.center)
			s.show(&sides[i%len(sides)])
		}
	})
	return stamps
}

// contrastOf is how much organs of a colour shade each other. Pale ones do so least.
func contrastOf(c plant.Color) float32 { return 1 - 0.7*vec.Clamp01((c[0]+c[1]+c[2])/3) }

func (s *stamp) show(side *side) {
	s.frame.Rotate(vec.Load(&side.U).Mul(s.size)).Store(&s.u)
	s.frame.Rotate(vec.Load(&side.V).Mul(s.size)).Store(&s.v)
	s.picture = side.picture
}

// showSide picks the side of an organ that shows most from that direction.
func (s *stamp) showSide(toward mgl32.Vec3) {
	if len(s.sides) < 2 {
		return
	}
	own, best, most := vec.Quat{V: s.frame.V, W: -s.frame.W}.Rotate(vec.From(toward)), 0, float32(0)
	for i := range s.sides {
		if shown := s.sides[i].Area * vec.Abs(vec.Load(&s.sides[i].Normal).Dot(own)); shown > most {
			best, most = i, shown
		}
	}
	s.show(&s.sides[best])
}

// twigStamps has a stamp for each straight piece of some axes.
func (f *Foliage) twigStamps(twigs []*model.Axis) (stamps []stamp) {
	solid, pieces := func() *texture.Sprite { return texture.Solid }, 0
	for _, twig := range twigs {
		pieces += int(twig.Count) - 1
	}
	stamps = make([]stamp, 0, pieces)
	for _, twig := range twigs {
		nodes := f.NodesOf(twig)
		for i := range nodes[1:] {
			from, to := &nodes[i], &nodes[i+1]
			if half, radius := to.Position.Sub(from.Position).Mul(0.5), max((from.Radius+to.Radius)/2, f.LeastRadius); from.Position != to.Position {
				// A flat strip shows less than a rod from most sides, so it is wider.
				across := vec.Perpendicular(vec.Direction(half, from.Tangent)).Mul(radius * 1.3)
				stamps = append(stamps, stamp{
					center: from.Position.Add(half), u: half, v: across, picture: solid,
					color: f.WoodColor(twig.Paint, to, mgl32.Vec3{}), sway: to.Sway, area: math.Pi * half.Len() * radius, pose: rolled,
					heading: from.Tangent, grain: twigGrain * radius,
				})
			}
		}
	}
	return stamps
}

// on returns the stamp's centre, u and v on a card, which has those axes at that origin.
func (s *stamp) on(origin mgl32.Vec3, axes *[3]mgl32.Vec3) (center, u, v mgl32.Vec2) {
	x, y, z := vec.Load(&axes[0]), vec.Load(&axes[1]), vec.Load(&axes[2])
	onCard := func(p vec.Vec) vec.Vec { return vec.Vec{X: p.Dot(x), Y: p.Dot(y), Z: p.Dot(z)} }
	middle, a, b := onCard(vec.Load(&s.center).Sub(vec.From(origin))), onCard(vec.Load(&s.u)), onCard(vec.Load(&s.v))
	switch s.pose {
	case turned:
		// It turns about its foot, and so stays on its twig.
		normal := a.Cross(b).UnitOr(vec.Vec{Z: 1})
		tilt := normal.Mul(1 / (normal.Z + float32(math.Copysign(1, float64(normal.Z)))))
		middle, a, b = middle.Sub(tilt.Mul(vec.Load(&s.center).Sub(vec.Load(&s.foot)).Dot(z))), a.Sub(tilt.Mul(a.Z)), b.Sub(tilt.Mul(b.Z))
	case rolled:
		if length := vec.Sqrt(a.X*a.X + a.Y*a.Y); length > 0 {
			b = vec.Vec{X: -a.Y, Y: a.X}.Mul(b.Len() / length)
		}
	}
	return mgl32.Vec2{middle.X, middle.Y}, mgl32.Vec2{a.X, a.Y}, mgl32.Vec2{b.X, b.Y}
}
