package foliage

import (
	"cmp"
	"slices"

	"github.com/go-gl/mathgl/mgl32"

	"sylva/internal/base/vec"
	"sylva/lsystem/model"
)

// mostStems bounds the organs of one card that are joined up. The rest lie over them.
const mostStems = 200

// typicalTwig is a piece of the median thickness, of a sample of twigs.
func (f *Foliage) typicalTwig(twigs []*model.Axis) *stamp {
	var some []*model.Axis
	for i := 0; i < len(twigs); i += 1 + len(twigs)/64 {
		some = append(some, twigs[i])
	}
	pieces := f.twigStamps(some)
	if len(pieces) == 0 {
		return nil
	}
	slices.SortStableFunc(pieces, func(a, b stamp) int { return cmp.Compare(a.grain, b.grain) })
	return &pieces[len(pieces)/2]
}

// stems joins the feet of a card's organs into one branching twig. Each, from the
// lowest up, joins the nearest below it, and a stem thickens with what it carries.
func (c *card) stems(like *stamp) (stems []*stamp) {
	if like == nil {
		return nil
	}
	var feet []mgl32.Vec3
	for i := 0; i < len(c.stamps); i += 1 + len(c.stamps)/mostStems {
		offset := c.stamps[i].foot.Sub(c.center)
		feet = append(feet, offset.Sub(c.axes[2].Mul(offset.Dot(c.axes[2]))))
	}
	// It starts in the middle of the card's lower edge.
	root := c.axes[0].Mul(c.low[0])
	feet = append(feet, root)
	slices.SortStableFunc(feet, func(a, b mgl32.Vec3) int { return cmp.Compare(vec.Distance(&a, &root), vec.Distance(&b, &root)) })
	carried := make([]float32, len(feet))
	for i := len(feet) - 1; i > 0; i-- {
		// Counting some of the way on to the root makes forks narrow.
		cost := func(j int) float32 { return vec.Distance(&feet[i], &feet[j]) + 0.55*vec.Distance(&feet[j], &root) }
		parent := 0
		for j := range i {
			if cost(j) < cost(parent) {
				parent = j
			}
		}
		carried[i]++
		carried[parent] += carried[i]
		s, half := *like, feet[i].Sub(feet[parent]).Mul(0.5)
		s.center, s.u, s.v = c.center.Add(feet[parent]).Add(half), half, like.v.Mul(vec.Sqrt(min(carried[i], 9)))
		stems = append(stems, &s)
	}
	return stems
}
