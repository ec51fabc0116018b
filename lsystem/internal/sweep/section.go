package sweep

import (
	"math"

	"sylva/internal/base/noise"
	"sylva/internal/base/vec"
	"sylva/lsystem/internal/axis"
	"sylva/lsystem/model"
)

// A spoke points from a ring's centre to one of its vertices.
type spoke struct {
	cos, sin float32
	// turn runs from -0.5 to 0.5 around the ring.
	turn float32
	// lobe is the buttresses' height there, from -1 to 1, and lobeSlope its rate a radian.
	lobe, lobeSlope float32
	// waves holds the cosine and sine of each flute's multiple of the angle.
	waves [len(flutes)][2]float32
}

// flutes are the waves that make a trunk other than round: how many go round it,
// their share of the gnarl, and the radians that they drift in a radius of length.
var flutes = [...]struct{ count, share, drift float32 }{{2, 0.4, 0.17}, {3, 0.35, -0.26}, {5, 0.25, 0.33}}

// shownAt fades what too few sides would alias.
func shownAt(sides int) float32 { return vec.Smoothstep(8, 18, float32(sides)) }

// spokes and widening are indexed by a ring's sides. The seam has two vertices.
// A polygon is widened until it is, on average, as wide as its circle.
var spokes, widening = func() (spokes [maxSides + 1][]spoke, widening [maxSides + 1]float32) {
	spokes[0] = []spoke{{cos: 1}}
	for sides := minSides; sides <= maxSides; sides++ {
		for i := 0; i <= sides; i++ {
			angle := 2*math.Pi*float64(i%sides)/float64(sides) - math.Pi
			sin, cos := math.Sincos(angle)
			slope, lobe := math.Sincos(axis.ButtressPhase(angle))
			s := spoke{cos: float32(cos), sin: float32(sin), turn: float32(i)/float32(sides) - 0.5, lobe: shownAt(sides) * float32(lobe), lobeSlope: -3.6 * shownAt(sides) * float32(slope)}
			for k, flute := range flutes {
				s.waves[k][1], s.waves[k][0] = vec.SinCos(flute.count * float32(angle))
			}
			spokes[sides] = append(spokes[sides], s)
		}
		half := math.Pi / float64(sides)
		widening[sides] = float32(half / math.Sin(half))
	}
	return spokes, widening
}()

// putRing writes a round ring's vertices from first on. Its place among the rings is at.
func putRing(part *model.Part, ringOf []int32, first, at int, ring *model.Ring, side vec.Vec, m *mapping) {
	center, heading, spokes := vec.Load(&ring.Position), vec.Load(&ring.Tangent), spokes[ring.Sides]
	across, reach, level := heading.Cross(side), ring.Radius*widening[ring.Sides], vec.Sqrt(max(1-ring.Rise*ring.Rise, 0))
	rise := heading.Mul(ring.Rise)
	around, shift, along := m.at(ring)
	positions, normals := part.Positions[first:][:len(spokes)], part.Normals[first:][:len(spokes)]
	tangents, uvs, ringOf := part.Tangents[first:][:len(spokes)], part.UVs[first:][:len(spokes)], ringOf[first:][:len(spokes)]
	for i := range spokes {
		s := &spokes[i]
		out := side.Mul(s.cos).Add(across.Mul(s.sin))
		center.Add(out.Mul(reach)).Put(&positions[i])
		out.Mul(level).Add(rise).Put(&normals[i])
		putTangent(&tangents[i], across.Mul(s.cos).Sub(side.Mul(s.sin)))
		uvs[i][0], uvs[i][1], ringOf[i] = s.turn*around+shift, along, int32(at)
	}
}

func putTangent(to *[4]float32, t vec.Vec) { to[0], to[1], to[2], to[3] = t.X, t.Y, t.Z, 1 }

func getTangent(t *[4]float32) vec.Vec { return vec.Vec{X: t[0], Y: t[1], Z: t[2]} }

// flute gives a round ring its buttresses and its gnarl.
func flute(part *model.Part, first int, ring *model.Ring, side vec.Vec, footRadius float32) {
	center, across, reach := vec.Load(&ring.Position), vec.Load(&ring.Tangent).Cross(side), ring.Radius*widening[ring.Sides]
	var phases [len(flutes)][2]float32
	for k := 0; k < len(flutes) && ring.Gnarl > 0; k++ {
		sin, cos := vec.SinCos(float32(2*k) + flutes[k].drift*ring.Distance/footRadius)
		phases[k][0], phases[k][1] = ring.Gnarl*flutes[k].share*cos, ring.Gnarl*flutes[k].share*sin
	}
	for i := range spokes[ring.Sides] {
		s := &spokes[ring.Sides][i]
		swell, slope := ring.Lobes*s.lobe, ring.Lobes*s.lobeSlope
		for k := range phases {
			swell += s.waves[k][0]*phases[k][0] - s.waves[k][1]*phases[k][1]
			slope -= flutes[k].count * (s.waves[k][1]*phases[k][0] + s.waves[k][0]*phases[k][1])
		}
		// The normal and the tangent are square, so they turn together.
		normal, tangent, scale := vec.Load(&part.Normals[first+i]), getTangent(&part.Tangents[first+i]), 1/vec.Sqrt(1+slope*slope)
		center.Add(side.Mul(s.cos).Add(across.Mul(s.sin)).Mul(reach * (1 + swell))).Put(&part.Positions[first+i])
		normal.Sub(tangent.Mul(slope)).Mul(scale).Put(&part.Normals[first+i])
		putTangent(&part.Tangents[first+i], tangent.Add(normal.Mul(slope)).Mul(scale))
	}
}

// splinter makes a ring a broken end. A limb tears out below, and splinters all round.
func splinter(part *model.Part, first int, ring *model.Ring, side vec.Vec) {
	for i := range spokes[ring.Sides] {
		random, position := noise.Stream(noise.At(i%max(int(ring.Sides), 1), int(ring.Sides), int(side.X*1000))), &part.Positions[first+i]
		vec.Load(position).Add(vec.Load(&ring.Tangent).Mul(ring.Ragged * ring.Radius * (0.6*spokes[ring.Sides][i].cos + random.Between(-0.5, 0.5)))).Put(position)
	}
}
