package foliage

import (
	"math"
	"slices"
	"sync"

	"github.com/go-gl/mathgl/mgl32"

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
	frame mgl32.Quat
	size  float32
	// foot is where it is attached, and heading the way that it grows.
	foot, heading mgl32.Vec3
	// grain is the length of one leaf or flower of it, which should be told apart on a card.
	grain float32
}

const (
	stampSide = 128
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
	stamps = slices.Grow(stamps, len(o.placed))
	for i, at := range o.placed {
		organ := &o.all[at]
		s := stamp{
			color: o.Ramp.At(organ.Shade), sway: organ.Sway, area: o.outline * organ.Size * organ.Size,
			sides: sides, frame: organ.Frame.Normalize(), size: organ.Size, foot: organ.Position, grain: organ.Size,
		}
		s.heading = s.frame.Rotate(up)
		s.center = organ.Position.Add(s.frame.Rotate(sides[0].Center.Mul(s.size)))
		s.show(&sides[i%len(sides)])
		stamps = append(stamps, s)
	}
	return stamps
}

// contrastOf is how much organs of a colour shade each other. Pale ones do so least.
func contrastOf(c plant.Color) float32 { return 1 - 0.7*vec.Clamp01((c[0]+c[1]+c[2])/3) }

func (s *stamp) show(side *side) {
	s.u, s.v, s.picture = s.frame.Rotate(side.U.Mul(s.size)), s.frame.Rotate(side.V.Mul(s.size)), side.picture
}

// showSide picks the side of an organ that shows most from that direction.
func (s *stamp) showSide(toward mgl32.Vec3) {
	toward, best := s.frame.Conjugate().Rotate(toward), float32(0)
	for i := range s.sides {
		if shown := s.sides[i].Area * mgl32.Abs(s.sides[i].Normal.Dot(toward)); shown > best {
			best = shown
			s.show(&s.sides[i])
		}
	}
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
	flatten := func(p mgl32.Vec3) mgl32.Vec2 { return mgl32.Vec2{p.Dot(axes[0]), p.Dot(axes[1])} }
	center, u, v = flatten(s.center.Sub(origin)), flatten(s.u), flatten(s.v)
	switch s.pose {
	case turned:
		// It turns about its foot, and so stays on its twig.
		normal := vec.Direction(s.u.Cross(s.v), axes[2])
		if normal.Dot(axes[2]) < 0 {
			normal = normal.Mul(-1)
		}
		tilt := flatten(normal).Mul(1 / (1 + normal.Dot(axes[2])))
		return center.Sub(tilt.Mul(s.center.Sub(s.foot).Dot(axes[2]))), u.Sub(tilt.Mul(s.u.Dot(axes[2]))), v.Sub(tilt.Mul(s.v.Dot(axes[2])))
	case rolled:
		if length := u.Len(); length > 0 {
			v = mgl32.Vec2{-u[1], u[0]}.Mul(s.v.Len() / length)
		}
	}
	return center, u, v
}
