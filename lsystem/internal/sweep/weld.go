package sweep

import (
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

// A welder welds the forks of one subtree at a time.
type welder struct {
	*surface
	// subtree is the fork that all its wood descends from.
	subtree *fork
	// These serve the fork in hand.
	fork *fork
	neighbourhood
	collar     []collarPoint
	collarRoom [maxSides]collarPoint
	rim        []edge
	wanted     []int32
	steps      []step
}

// cut marks a face for removal.
func (w *welder) cut(at int) {
	w.Indices[at+1], w.fork.gaps = w.Indices[at], append(w.fork.gaps, int32(at))
}

// weld joins a tube to its parent by the first ring that stands clear of that. It
// reports false, and changes nothing, if wood outside the subtree is in the way.
func (w *welder) weld(f *fork) (settled bool) {
	w.fork = f
	first, socket := &w.rings[f.first], &w.axes.Nodes[w.axes.List[f.Axis].Socket]
	// A fillet is straight, so it may pass by the node that it took the place of.
	if f.base = vec.Load(&first.Position); first.Distance < f.parent.clear {
		f.base = f.parent.base.Toward(f.parent.top, vec.Nearest(f.parent.base, f.parent.top, f.base))
	}
	vertex, index, tries := int(f.vertex), int(f.index), 0
	for at := f.first + 1; at < f.end && w.rings[at].Sides > 0 && tries < mostTargets; at++ {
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
		if w.gather(f); w.open || w.neighbours > mostNeighbours {
			return !w.open
		}
		if seed, found := w.findCollar(&b); found {
			f.gaps = make([]int32, 0, 2*(index-int(f.index))/3)
			for face := int(f.index); face < index; face += 3 {
				w.cut(face)
			}
			w.cutHole(seed, b.radius/20)
			w.bridge()
			w.boundBridge(f, vec.Load(&socket.Tangent))
			f.fillet, f.clear = f.next.indices, ring.Distance
			w.addFillet(&b, f.tube)
			break
		}
	}
	return true
}

// buried reports whether some of a ring lies plainly within a host that it left at
// some distance from the root. That spares most of the searches that would fail.
func (w *welder) buried(ring *model.Ring, host *fork, distance float32) bool {
	rings, center, heading := w.rings[host.first:host.end], vec.Load(&ring.Position), vec.Load(&ring.Tangent)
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

func (w *welder) position(vertex uint32) vec.Vec { return vec.Load(&w.Positions[vertex]) }

// addVertices makes room for that many, and returns the first.
func (w *welder) addVertices(count int) uint32 {
	w.fork.next.vertices += count
	return uint32(w.fork.next.vertices - count)
}

// addFaces returns the room for the indices of that many.
func (w *welder) addFaces(count int) []uint32 {
	w.fork.next.indices += 3 * count
	return w.Indices[w.fork.next.indices-3*count : w.fork.next.indices]
}

func (w *welder) putVertex(at uint32, position, normal, tangent vec.Vec, u, v float32, ring int32) {
	position.Put(&w.Positions[at])
	normal.Put(&w.Normals[at])
	putTangent(&w.Tangents[at], tangent)
	w.UVs[at][0], w.UVs[at][1], w.ringOf[at] = u, v, ring
}

// addRing gives one vertex a ring of its own.
func (w *welder) addRing(position vec.Vec) (*model.Ring, int32) {
	at := w.fork.next.rings
	w.fork.next.rings, w.rings[at] = at+1, model.Ring{}
	position.Store(&w.rings[at].Position)
	return &w.rings[at], int32(at)
}
