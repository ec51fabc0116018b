package sweep

import (
	"sylva/internal/base/vec"
	"sylva/lsystem/model"
)

// A branch is the straight stretch from a socket to the ring that is being tried.
type branch struct {
	base, top vec.Vec
	ring      *model.Ring
	// vertex is the ring's first.
	vertex int
	// radius is the branch's own at the socket, and room the most that fits inside the parent.
	radius, room float32
}

// A collarPoint is where the fillet of one side of a branch meets the parent.
type collarPoint struct {
	position, normal, tangent vec.Vec
	u, v                      float32
	// ring holds its sway and the radius of its wood.
	ring int32
	// on is where it lies among the faces near.
	on hit
	// natural is the share of its way at which that side would come out with no fillet.
	natural float32
}

// leaveBeside follows a line parallel to the branch's side. It starts nearer the
// middle until it is inside the parent.
func (w *welder) leaveBeside(b *branch, out vec.Vec, radius, wider float32) (h hit, point vec.Vec, found bool) {
	start := min(radius, b.room)
	for range 5 {
		from, to := b.base.Add(out.Mul(start/b.ring.Radius)), b.top.Add(out.Mul(wider))
		if h, found = w.leave(from, to); found {
			return h, from.Toward(to, h.share), true
		}
		start, wider = 0.75*start, 1+0.6*(wider-1)
	}
	return h, point, false
}

// findCollar fills the collar, and returns the face in its middle.
func (w *welder) findCollar(b *branch) (seed int32, found bool) {
	middle, found := w.leave(b.base, b.top)
	if !found || (1-middle.share)*w.length < b.ring.Radius/2 {
		return 0, false
	}
	w.collar = w.collarRoom[:b.ring.Sides]
	for i := range w.collar {
		out := w.position(uint32(b.vertex + i)).Sub(b.top)
		natural, _, found := w.leaveBeside(b, out, b.radius, 1)
		if !found || (1-natural.share)*w.length < b.ring.Radius/4 {
			return 0, false
		}
		wide, point, found := w.leaveBeside(b, out, b.radius*(1+collarWidth), 1+collarWidth)
		if !found || (1-wide.share)*w.length < b.ring.Radius/4 {
			return 0, false
		}
		w.collar[i].position, w.collar[i].on, w.collar[i].natural = point, wide, natural.share
	}
	for i := range w.collar {
		w.interpolate(&w.collar[i])
	}
	return middle.face, true
}

// interpolate gives a point the attributes of the face that it lies on.
func (w *welder) interpolate(p *collarPoint) {
	t := w.Indices[w.near[p.on.face].at:][:3]
	a, b, c, x, y, z := t[0], t[1], t[2], 1-p.on.u-p.on.v, p.on.u, p.on.v
	mix := func(a, b, c float32) float32 { return a*x + b*y + c*z }
	p.normal = vec.Load(&w.Normals[a]).Mul(x).Add(vec.Load(&w.Normals[b]).Mul(y)).Add(vec.Load(&w.Normals[c]).Mul(z)).UnitOr(vec.Vec{Y: 1})
	p.tangent = square(p.normal, getTangent(&w.Tangents[a]).Mul(x).Add(getTangent(&w.Tangents[b]).Mul(y)).Add(getTangent(&w.Tangents[c]).Mul(z)))
	p.u, p.v = mix(w.UVs[a][0], w.UVs[b][0], w.UVs[c][0]), mix(w.UVs[a][1], w.UVs[b][1], w.UVs[c][1])
	var ring *model.Ring
	ring, p.ring = w.addRing(p.position)
	ringA, ringB, ringC := &w.rings[w.ringOf[a]], &w.rings[w.ringOf[b]], &w.rings[w.ringOf[c]]
	ring.Radius, ring.Distance = mix(ringA.Radius, ringB.Radius, ringC.Radius), mix(ringA.Distance, ringB.Distance, ringC.Distance)
	for band := range ring.Sway {
		ring.Sway[band] = mix(ringA.Sway[band], ringB.Sway[band], ringC.Sway[band])
	}
}

// addFillet joins the collar to the branch's ring. Each side is a quadratic Bézier
// curve that leaves along the parent's surface and arrives along the branch's.
func (w *welder) addFillet(b *branch, t *tube) {
	w.alignGrain(b, t)
	// Its rings are the collar and that many more, evenly along the curves.
	sides, steps := uint32(b.ring.Sides), uint32(2)
	if sides < roundSides {
		steps = 1
	}
	first, perTile := w.addVertices(int((steps+1)*(sides+1))), 1/w.axes.Tile[1]
	for i := range sides {
		start, vertex := &w.collar[i], uint32(b.vertex)+i
		end, endNormal, endTangent := w.position(vertex), vec.Load(&w.Normals[vertex]), getTangent(&w.Tangents[vertex])
		u, v := w.UVs[vertex][0], w.UVs[vertex][1]
		w.putVertex(first+i, start.position, start.normal, square(start.normal, endTangent), u, v+end.Sub(start.position).Len()*perTile, start.ring)
		corner := b.base.Add(end.Sub(b.top).Mul(min(b.radius, b.room)/b.ring.Radius)).Toward(end, start.natural)
		onward := min((corner.Sub(start.position).Len()+b.radius/2)/end.Sub(corner).Len(), 0.8)
		for step := uint32(1); step <= steps; step++ {
			share := float32(step) / float32(steps)
			position := start.position.Toward(corner, share).Toward(corner.Toward(end, onward*share), share)
			normal := start.normal.Toward(endNormal, share).UnitOr(endNormal)
			ring, at := w.addRing(position)
			from, risen := &w.rings[start.ring], share*share*onward
			ring.Radius, ring.Distance = vec.Mix(vec.Mix(from.Radius, b.radius, share), b.ring.Radius, risen), b.ring.Distance
			vec.MixInto(&ring.Sway, &from.Sway, &b.ring.Sway, risen)
			w.putVertex(first+step*(sides+1)+i, position, normal, square(normal, endTangent), u, v+end.Sub(position).Len()*perTile, at)
		}
	}
	for step := range steps + 1 {
		row, above := first+step*(sides+1), first+(step+1)*(sides+1)
		// The seam has two vertices.
		w.putVertex(row+sides, w.position(row), vec.Load(&w.Normals[row]), getTangent(&w.Tangents[row]), w.UVs[uint32(b.vertex)+sides][0], w.UVs[row][1], w.ringOf[row])
		if step == steps {
			above = uint32(b.vertex)
		}
		stitch(w.addFaces(2*int(sides)), row, sides, above, sides)
	}
}

// alignGrain slides a branch's bark until it carries on the parent's, at the side
// of the collar where the two run most alike. At the crotch they meet in a ridge,
// as on a real tree.
func (w *welder) alignGrain(b *branch, t *tube) {
	side, best := 0, float32(-2)
	for i := range w.collar {
		if alike := w.collar[i].tangent.Dot(getTangent(&w.Tangents[b.vertex+i])); alike > best {
			side, best = i, alike
		}
	}
	start, end := &w.collar[side], uint32(b.vertex+side)
	u, v := start.u-w.UVs[end][0], start.v-w.UVs[end][1]-w.position(end).Sub(start.position).Len()/w.axes.Tile[1]
	uvs := w.UVs[t.vertex:t.vertexEnd]
	for i := range uvs {
		uvs[i][0] += u
		uvs[i][1] += v
	}
}
