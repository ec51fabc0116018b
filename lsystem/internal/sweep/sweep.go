// Package sweep turns axes into tubes with UVs: generalized cylinders.
//
// One tolerance a tube, in metres, decides which nodes get a ring and how many
// sides each ring has. The renderer sets it by size on screen, and package lod
// by a ceiling on triangles. Branches that are stout for the tolerance are welded on.
package sweep

import (
	"context"
	"slices"

	"sylva/internal/base/bulk"
	"sylva/internal/base/vec"
	"sylva/lsystem/model"
)

// A core takes on about so many rings at a time, or so many vertices of welds.
const batchRings = 1024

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

// A Plan is wood that has its rings, and room for its vertices and triangles.
type Plan struct {
	*model.Wood
	// Extra has the room that was asked for, for more attributes.
	Extra *bulk.Slab
	axes  *model.Axes
	tubes []tube
	// batches holds the first tube of each, and then the number of tubes.
	batches []int
	welding room
}

// NewPlan lays out tubes, which are in the order of their axes. The capacity of a
// part's positions is the most vertices that it will have, and each gets extraBytes of room.
func NewPlan(axes *model.Axes, wanted []model.Tube, extraBytes int) *Plan {
	p := &Plan{Wood: &model.Wood{}, axes: axes, tubes: make([]tube, len(wanted)), batches: []int{0}}
	// tubeOf holds one more than the place of each axis's tube.
	tubeOf, rings := make([]int32, len(axes.List)), 0
	for _, t := range wanted {
		rings += int(axes.List[t.Axis].Count) + 1
	}
	p.Rings = bulk.Dirty[model.Ring](rings + rings/8 + 16*batchRings)[:0]
	var vertices, indices [2]int32
	for i, want := range wanted {
		a, t, first := &axes.List[want.Axis], &p.tubes[i], len(p.Rings)
		p.Rings, tubeOf[want.Axis] = appendTube(p.Rings, axes, a, want.Tolerance), int32(i+1)
		t.Tube, t.first, t.end, t.in, t.parent = want, int32(first), int32(len(p.Rings)), uint8(min(a.Paint, 1)), -1
		if !a.Loose && a.Parent >= 0 && tubeOf[a.Parent] > 0 {
			t.parent = tubeOf[a.Parent] - 1
			parent := &p.tubes[t.parent]
			settle(&p.Rings[first], p.Rings, parent, &axes.Nodes[a.Socket])
			if welds(axes, a, want.Tolerance) {
				for at := first; at < len(p.Rings); at++ {
					t.weldSides = max(t.weldSides, uint8(p.Rings[at].Sides))
				}
				t.stout, parent.stout, p.welding = true, true, p.welding.afterWeld(int(t.weldSides))
			}
		}
		var sides int32
		for at := first; at < len(p.Rings); at++ {
			sides += int32(p.Rings[at].Sides)
		}
		t.vertex, t.index = vertices[t.in], indices[t.in]
		t.vertexEnd = t.vertex + sides + t.end - t.first
		// A ring adds a triangle a side toward each neighbour.
		vertices[t.in], indices[t.in] = t.vertexEnd, t.index+3*(2*sides-int32(p.Rings[first].Sides+p.Rings[t.end-1].Sides))
		if len(p.Rings) >= len(p.batches)*batchRings || i == len(wanted)-1 {
			p.batches = append(p.batches, i+1)
		}
	}
	p.Rings = slices.Grow(p.Rings, p.welding.rings)
	const vertexBytes = 52
	s := bulk.NewSlab((vertexBytes+extraBytes)*(int(vertices[0]+vertices[1])+p.welding.vertices) + 4*(int(indices[0]+indices[1])+p.welding.indices))
	for in, spare := range [2]room{p.welding, {}} {
		count, most := vertices[in], int(vertices[in])+spare.vertices
		p.RingOf[in], p.Parts[in] = bulk.Carve[int32](s, most)[:count], &model.Part{
			Positions: bulk.Carve[[3]float32](s, most)[:count], Normals: bulk.Carve[[3]float32](s, most)[:count], Tangents: bulk.Carve[[4]float32](s, most)[:count],
			UVs: bulk.Carve[[2]float32](s, most)[:count], Indices: bulk.Carve[uint32](s, int(indices[in])+spare.indices)[:indices[in]],
		}
	}
	p.Extra = s
	return p
}

// Sweep gives the parts positions, normals, tangents, UVs and indices. It hands
// each run of a part's vertices to finish, while those are in the cache; finish may
// read all of them but their UVs. It works on all cores. Once ctx is done it stops
// early, and leaves the parts empty.
func (p *Plan) Sweep(ctx context.Context, finish func(in, low, high int)) {
	batches := len(p.batches) - 1
	write := func(batch int, stout bool) {
		for i := p.batches[batch]; i < p.batches[batch+1] && ctx.Err() == nil; i++ {
			if t := &p.tubes[i]; t.stout == stout {
				t.write(p.Wood, p.axes)
			}
		}
	}
	bulk.Each(batches, bulk.Workers(batches), func(_, batch int) { write(batch, true) })
	// Welding cannot always fill the cores, so it starts first and the twigs are written beside it.
	w := p.newSurface()
	bulk.Each(1+batches, bulk.Workers(1+batches), func(_, task int) {
		if task == 0 {
			w.weldAll(ctx)
			return
		}
		write(task-1, false)
		for i := p.batches[task-1]; i < p.batches[task] && ctx.Err() == nil; {
			first := &p.tubes[i]
			for i < p.batches[task] && p.tubes[i].in == first.in {
				i++
			}
			finish(int(first.in), int(first.vertex), int(p.tubes[i-1].vertexEnd))
		}
	})
	if ctx.Err() != nil {
		*p.Wood = model.Wood{Parts: [2]*model.Part{{}, {}}}
		return
	}
	plain := len(p.Parts[0].Positions)
	w.handBack(p.Wood)
	bulk.Limit(0).Ranges(len(p.Parts[0].Positions)-plain, batchRings, func(low, high int) { finish(0, plain+low, plain+high) })
}

// settle moves a branch's first ring onto its parent as that is swept, if the
// node that it grows from was left out.
func settle(ring *model.Ring, rings []model.Ring, parent *tube, socket *model.Node) {
	if socket.Error > parent.Tolerance {
		return
	}
	below := int(parent.first) + bandAt(rings[parent.first:parent.end], socket.Distance)
	from, to := &rings[below], &rings[below+1]
	share := vec.Along(from.Position, to.Position, socket.Position)
	vec.Load(&from.Position).Toward(vec.Load(&to.Position), share).Store(&ring.Position)
	vec.MixInto(&ring.Sway, &from.Sway, &to.Sway, share)
}

// bandAt finds the ring of a tube that begins the band at some distance from the root.
func bandAt(rings []model.Ring, distance float32) (below int) {
	for above := len(rings) - 1; below+1 < above; {
		if middle := (below + above) / 2; rings[middle].Distance < distance {
			below = middle
		} else {
			above = middle
		}
	}
	return below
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
