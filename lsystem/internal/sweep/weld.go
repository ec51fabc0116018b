package sweep

import (
	"cmp"
	"context"
	"slices"

	"sylva/internal/base/vec"
	"sylva/lsystem/model"
)

// Welding makes a branch one surface with the wood that it leaves:
//
//  1. Rays from inside that wood, one toward each vertex of a ring of the
//     branch, find where the branch comes out. Those points are the collar.
//  2. The faces under the collar are cut out. The hole is kept a disc, so the
//     mesh stays a closed manifold whatever the shapes are.
//  3. The rim of the hole is joined to the collar, and the collar to the ring by a fillet.
//
// Stout branches go first. A later one may come out through the collar of an earlier.

const (
	// A branch is welded from a radius of weldRadius tolerances, and a limb, which has
	// limbShare of the trunk's radius, from one.
	weldRadius, limbShare = 2, 0.125
	// collarWidth is how much wider than its branch a collar is, in radii of the branch.
	collarWidth = 0.55
	// collarDepth is the share of its parent's radius within which the rays start.
	collarDepth = 0.86
	// mostTargets is how many rings of a branch are tried before it is left unwelded.
	mostTargets = 16
	// mostNeighbours is how many welded branches may crowd one fork.
	mostNeighbours = 24
	// A fillet of roundSides or more has a ring in its middle.
	roundSides = 7
)

func welds(axes *model.Axes, a *model.Axis, tolerance float32) bool {
	radius := axes.Nodes[a.First].Radius
	return a.Welded && (radius >= weldRadius*tolerance || radius >= tolerance && a.Radius > limbShare*axes.FootRadius)
}

// weldTriangles is the most that a weld adds to a tube of that many sides.
func weldTriangles(sides int) int {
	if sides < roundSides {
		return 5 * sides
	}
	return 7 * sides
}

// A room is a number of vertices, each of which may have a ring, and of indices.
type room struct{ vertices, indices int }

// largestWeld is the most that one weld can write.
var largestWeld = room{mostRim + 5*(maxSides+1), 3 * (mostRim + 7*maxSides)}

// reserve adds ample room for the weld of a tube of that many sides.
func (r *room) reserve(sides int) {
	if r.vertices == 0 {
		*r = largestWeld
	}
	r.vertices, r.indices = r.vertices+weldTriangles(sides), r.indices+6*weldTriangles(sides)
}

// A fork is what the welder knows of a stout tube.
type fork struct {
	*tube
	parent     *fork
	generation int
	// hosts are those whose faces its weld has cut, and guests those that have cut its own.
	hosts, guests []*fork
	// These are the last search for neighbours that came to its tube, its weld and its guests.
	tubeSeen, weldSeen, guestsSeen int
	// The indices of its bridge begin at start, and those of its fillet run from fillet to end.
	start, fillet, end int
	// The fillet lies within radius of the line from base to top, and the bridge, which
	// can reach far along the parent, within bridgeReach of another.
	base, top, bridgeFrom, bridgeTo vec.Vec
	radius, bridgeReach             float32
	// clear is the distance from the root at which the fillet ends.
	clear float32
}

// A welder has its own slices of the bark's arrays, and adds to them only within
// their capacity, so that other cores may work on the twigs meanwhile.
type welder struct {
	model.Part
	rings  []model.Ring
	ringOf []int32
	axes   *model.Axes
	tubes  []tube
	// gaps holds the place of the first index of each face that was cut out.
	gaps []int32
	// These serve the fork in hand.
	neighbourhood
	collar     []collarPoint
	collarRoom [maxSides]collarPoint
	rim        []edge
	wanted     []int32
	steps      []step
}

func newWelder(p *Plan) *welder {
	return &welder{Part: *p.Parts[0], rings: p.Rings, ringOf: p.RingOf[0], axes: p.axes, tubes: p.tubes}
}

func (w *welder) weldAll(ctx context.Context) {
	forks := map[int32]*fork{}
	var order []*fork
	generations := make([]int32, len(w.tubes))
	for i := range w.tubes {
		t := &w.tubes[i]
		if t.parent >= 0 {
			generations[i] = generations[t.parent] + 1
		}
		if t.stout {
			f := &fork{tube: t, parent: forks[t.parent], generation: int(generations[i])}
			if forks[int32(i)] = f; t.welds {
				order = append(order, f)
			}
		}
	}
	slices.SortStableFunc(order, func(a, b *fork) int {
		return cmp.Or(cmp.Compare(a.generation, b.generation), cmp.Compare(w.rings[b.first].Radius, w.rings[a.first].Radius))
	})
	for _, f := range order {
		if ctx.Err() != nil || cap(w.Positions)-len(w.Positions) < largestWeld.vertices || cap(w.Indices)-len(w.Indices) < largestWeld.indices {
			return
		}
		w.weld(f)
	}
}

// handBack fills the gaps among the faces with the last ones, and gives the wood all that was added.
func (w *welder) handBack(wood *model.Wood) {
	count := len(w.Indices) - 3*len(w.gaps)
	from := count
	for _, gap := range w.gaps {
		if int(gap) < count {
			for w.isCut(from) {
				from += 3
			}
			*(*[3]uint32)(w.Indices[gap:]), from = [3]uint32(w.Indices[from:]), from+3
		}
	}
	part := wood.Parts[0]
	part.Positions, part.Normals, part.Tangents, part.UVs = slices.Clip(w.Positions), slices.Clip(w.Normals), slices.Clip(w.Tangents), slices.Clip(w.UVs)
	part.Indices, wood.Rings, wood.RingOf[0] = w.Indices[:count:count], slices.Clip(w.rings), slices.Clip(w.ringOf)
}

// cut marks a face for removal.
func (w *welder) cut(at int) {
	w.Indices[at+1], w.gaps = w.Indices[at], append(w.gaps, int32(at))
}

func (w *welder) isCut(at int) bool { return w.Indices[at] == w.Indices[at+1] }

// weld joins a tube to its parent by the first ring that stands clear of that.
func (w *welder) weld(f *fork) {
	first, socket := &w.rings[f.first], &w.axes.Nodes[w.axes.List[f.Axis].Socket]
	// A fillet is straight, so it may pass by the node that it took the place of.
	if f.base = vec.Load(&first.Position); first.Distance < f.parent.clear {
		f.base = f.parent.base.Toward(f.parent.top, vec.Nearest(f.parent.base, f.parent.top, f.base))
	}
	vertex, index, tries := int(f.vertex), int(f.index), 0
	for at := f.first + 1; at < f.tube.end && w.rings[at].Sides > 0 && tries < mostTargets; at++ {
		ring, below := &w.rings[at], int(w.rings[at-1].Sides)
		vertex, index = vertex+below+1, index+3*(below+int(ring.Sides))
		if f.top = vec.Load(&ring.Position); f.top.Sub(f.base).Len() < socket.Radius*(1-socket.Lobes)+ring.Radius/2 {
			continue
		}
		if tries++; w.buried(ring, f.parent, first.Distance) {
			continue
		}
		b := branch{base: f.base, top: f.top, ring: ring, vertex: vertex, room: collarDepth * socket.Radius * (1 - socket.Lobes)}
		b.radius = min(first.Radius, 1.5*ring.Radius+0.3*first.Radius)
		f.radius = 1.15 * (1 + collarWidth) * max(b.radius, ring.Radius)
		if !w.gather(f) {
			return
		}
		if seed, found := w.findCollar(&b); found {
			for face := int(f.index); face < index; face += 3 {
				w.cut(face)
			}
			f.start = len(w.Indices)
			w.cutHole(f, seed, b.radius/20)
			w.bridge()
			w.boundBridge(f, vec.Load(&socket.Tangent))
			f.fillet, f.clear = len(w.Indices), ring.Distance
			w.addFillet(&b, f.tube)
			f.end = len(w.Indices)
			return
		}
	}
}

// buried reports whether some of a ring lies plainly within a host that it left at
// some distance from the root. That spares most of the searches that would fail.
func (w *welder) buried(ring *model.Ring, host *fork, distance float32) bool {
	rings, center, heading := w.rings[host.first:host.tube.end], vec.Load(&ring.Position), vec.Load(&ring.Tangent)
	for at := bandAt(rings, max(distance, host.clear)); at+1 < len(rings) && rings[at].Distance < ring.Distance; at++ {
		from, to := &rings[at], &rings[at+1]
		start, end := vec.Load(&from.Position), vec.Load(&to.Position)
		inward := start.Toward(end, vec.Nearest(start, end, center)).Sub(center)
		inner := center.Add(inward.Sub(heading.Mul(inward.Dot(heading))).Unit().Mul(0.9 * ring.Radius))
		share := vec.Nearest(start, end, inner)
		if from.Distance >= host.clear && start.Toward(end, share).Sub(inner).Len() < 0.9*vec.Mix(from.Radius, to.Radius, share)*(1-from.Lobes-from.Gnarl) {
			return true
		}
	}
	return false
}

func (w *welder) position(vertex uint32) vec.Vec { return vec.Get(&w.Positions[vertex]) }

// addVertices makes room for that many, and returns the first.
func (w *welder) addVertices(count int) uint32 {
	end := len(w.Positions) + count
	w.Positions, w.Normals, w.Tangents, w.UVs, w.ringOf = w.Positions[:end], w.Normals[:end], w.Tangents[:end], w.UVs[:end], w.ringOf[:end]
	return uint32(end - count)
}

func (w *welder) putVertex(at uint32, position, normal, tangent vec.Vec, u, v float32, ring int32) {
	position.Put(&w.Positions[at])
	normal.Put(&w.Normals[at])
	putTangent(&w.Tangents[at], tangent)
	w.UVs[at][0], w.UVs[at][1], w.ringOf[at] = u, v, ring
}

// addRing gives one vertex a ring of its own.
func (w *welder) addRing(position vec.Vec) (*model.Ring, int32) {
	w.rings = append(w.rings, model.Ring{})
	ring := &w.rings[len(w.rings)-1]
	position.Store(&ring.Position)
	return ring, int32(len(w.rings) - 1)
}
