// Package wind works out how each point of a plant moves in the wind.
//
// Every axis bends like a cantilever, in its own phase, and moves all that it
// carries. Phasors of one frequency add, so the sum along the path from the root
// stands for the whole hierarchy, however deep. A branch starts with its
// parent's sum, and so no joint can open.
package wind

import (
	"math"

	"github.com/go-gl/mathgl/mgl32"

	"sylva/internal/base/noise"
	"sylva/internal/base/vec"
	"sylva/lsystem/model"
	"sylva/lsystem/plant"
)

const (
	// An axis of typicalSlenderness, in lengths a radius, bends by one radian.
	// Others bend in proportion, from leastBend to mostBend.
	typicalSlenderness, leastBend, mostBend = 70, 0.25, 1.2
	// trunkBend is the share of its bend that a trunk keeps; it mostly leans.
	trunkBend = 0.4
	// An axis whips below whipReach of the plant's size, and swings above swingReach.
	whipReach, swingReach = 0.1, 0.35
	// leanShare is the plant's lean for each radian of its limbs' swing, as the renderer has them.
	leanShare = 0.25
)

// Bands is a model.Sway, or a rate of one, that stays in registers.
type Bands struct{ swingX, swingY, whipX, whipY float32 }

// Load reads a sway.
func Load(s *model.Sway) Bands { return Bands{s[0], s[1], s[2], s[3]} }

// Store writes a sway.
func (b Bands) Store(s *model.Sway) { s[0], s[1], s[2], s[3] = b.swingX, b.swingY, b.whipX, b.whipY }

// Plus returns b after a length at some rate.
func (b Bands) Plus(rate Bands, length float32) Bands {
	return Bands{b.swingX + rate.swingX*length, b.swingY + rate.swingY*length, b.whipX + rate.whipX*length, b.whipY + rate.whipY*length}
}

// Curvature is how much an axis bends in a metre, given its first segment and
// the longest path through it. Long axes swing, short ones whip, stout ones resist.
func Curvature(e *model.Extent, first *plant.Segment, reach float32) Bands {
	if e.Rigid || reach <= 0 {
		return Bands{}
	}
	bend := mgl32.Clamp(reach/(first.StartRadius+1e-6)/typicalSlenderness, leastBend, mostBend) / reach
	if first.Parent == plant.None {
		bend *= trunkBend
	}
	swing := vec.Smoothstep(whipReach, swingReach, reach/e.Size)
	phase := &phases[noise.At(int(first.Depth), int(math.Float32bits(first.Distance)>>14), int(math.Float32bits(first.End[0])>>18))%uint32(len(phases))]
	return Bands{phase[0] * swing * bend, phase[1] * swing * bend, phase[1] * (1 - swing) * bend, phase[0] * (1 - swing) * bend}
}

var phases = func() (table [32][2]float32) {
	for i := range table {
		table[i][0], table[i][1] = vec.SinCos(2 * math.Pi * float32(i) / float32(len(table)))
	}
	return table
}()

// Channels restates sway in the two numbers that files carry.
type Channels struct{ lean, scale float32 }

// NewChannels scales the channels to the freest point of the wood.
func NewChannels(axes *model.Axes) Channels {
	c, most := Channels{leanShare * axes.Lean(), 1}, float32(1e-30)
	for i := range axes.Nodes {
		if freedom := c.freedom(axes.Nodes[i].Position[1], &axes.Nodes[i].Sway); freedom > most {
			most = freedom
		}
	}
	return Channels{c.lean, 1 / most}
}

func (c Channels) freedom(height float32, sway *model.Sway) float32 {
	return (c.lean*height*height + vec.Sqrt(sway[0]*sway[0]+sway[1]*sway[1]+sway[2]*sway[2]+sway[3]*sway[3])) * c.scale
}

// Of gives the freedom to move of a point at some height, and its phase in turns, each from 0 to 1.
func (c Channels) Of(height float32, sway *model.Sway) (freedom, phase float32) {
	return vec.Clamp01(c.freedom(height, sway)), 0.5 + turns(sway[1]+sway[3], sway[0]+sway[2]+c.lean*height*height)
}

// At is Of as an attribute of a vertex.
func (c Channels) At(point *mgl32.Vec3, sway *model.Sway) [2]float32 {
	freedom, phase := c.Of(point[1], sway)
	return [2]float32{freedom, phase}
}

// turns is math.Atan2 in turns, to within a hundred thousandth, without a branch.
func turns(y, x float32) float32 {
	signOf := func(magnitude, sign float32) float32 {
		return math.Float32frombits(math.Float32bits(magnitude) ^ math.Float32bits(sign)&(1<<31))
	}
	// This is the tangent of the angle from the diagonal of the first quadrant.
	t := (vec.Abs(y) - vec.Abs(x) - 1e-30) / (vec.Abs(y) + vec.Abs(x) + 1e-30)
	s := t * t
	angle := 0.125 + t*(0.15912972+s*(-0.05251293+s*(0.02845425+s*(-0.01324122+s*0.00316998))))
	return signOf(0.25+signOf(angle-0.25, x), y)
}

// Phase turns a hash into a phase from 0 to 1.
func Phase(hash uint32) float32 { return float32(hash>>8) / (1 << 24) }
