package sweep

import (
	"sylva/internal/base/vec"
	"sylva/lsystem/model"
)

// A tube is a run of rings, and where its vertices and indices begin in its part.
type tube struct {
	model.Tube
	first, end, vertex, vertexEnd, index int32
	// parent is the tube that it leaves, or -1.
	parent int32
	in     uint8
	// weldSides is 0 unless it is to be welded to its parent, and then the most that a ring has.
	weldSides uint8
	// stout is set if any weld works on it.
	stout bool
}

// write puts the tube's vertices and triangles in their part.
func (t *tube) write(wood *model.Wood, axes *model.Axes) {
	part, rings := wood.Parts[t.in], wood.Rings[t.first:t.end]
	heading := vec.Load(&rings[0].Tangent)
	// The seam, opposite side, lies on top of a limb and behind a trunk.
	side, mapping := square(heading, vec.Vec{Y: -0.944, Z: 0.33}), newMapping(rings, axes.Tile)
	vertex, indices := int(t.vertex), part.Indices[t.index:]
	for i := range rings {
		ring := &rings[i]
		if i > 0 {
			side, heading = parallelTransport(side, heading, vec.Load(&ring.Tangent)), vec.Load(&ring.Tangent)
			below := uint32(rings[i-1].Sides)
			indices = stitch(indices, uint32(vertex)-below-1, below, uint32(vertex), uint32(ring.Sides))
		}
		putRing(part, wood.RingOf[t.in], vertex, int(t.first)+i, ring, side, &mapping)
		if (ring.Lobes > 0 || ring.Gnarl > 0) && ring.Sides > 0 {
			flute(part, vertex, ring, side, axes.FootRadius)
		}
		if ring.Ragged > 0 {
			splinter(part, vertex, ring, side)
		}
		vertex += int(ring.Sides) + 1
	}
}

// square is Across for two vectors of about unit length, at half the cost.
func square(a, wish vec.Vec) vec.Vec {
	rest := wish.Sub(a.Mul(a.Dot(wish)))
	if squared := rest.Dot(rest); squared > 1e-2 {
		return rest.Mul(1 / vec.Sqrt(squared))
	}
	return a.Across(wish)
}

// parallelTransport turns side, which is across from, by the shortest turn from
// from to to, so that a tube does not twist (Bishop 1975, known at second hand).
func parallelTransport(side, from, to vec.Vec) vec.Vec {
	bend := 1 + from.Dot(to)
	if !(bend > 0.1) {
		return to.Across(side)
	}
	side = side.Sub(from.Add(to).Mul(side.Dot(to) * (1 / bend)))
	// Rounding must not build up along an axis. A step of Newton's restores the length.
	return side.Sub(to.Mul(side.Dot(to))).Mul(1.5 - 0.5*side.Dot(side))
}

// stitch joins two rings, whose sides may differ, by walking round both. It returns
// the indices after those that it wrote.
func stitch(indices []uint32, below, belowSides, above, aboveSides uint32) []uint32 {
	if belowSides == aboveSides {
		for end := below + belowSides; below < end; below, above, indices = below+1, above+1, indices[6:] {
			quad := indices[:6]
			quad[0], quad[1], quad[2], quad[3], quad[4], quad[5] = below, below+1, above, below+1, above+1, above
		}
		return indices
	}
	// lead is how far the middle of the next side below is past that of the next above.
	lead := int32(aboveSides) - int32(belowSides)
	for range belowSides + aboveSides {
		triangle, next := indices[:3], above+1
		triangle[0], triangle[2], indices = below, above, indices[3:]
		if lead <= 0 {
			next, below, lead = below+1, below+1, lead+2*int32(aboveSides)
		} else {
			above, lead = above+1, lead-2*int32(belowSides)
		}
		triangle[1] = next
	}
	return indices
}
