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
	const vertexBytes = 52 // ring, position, normal, tangent and UV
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
