package sweep

import (
	"sylva/internal/base/bulk"
	"sylva/internal/base/vec"
)

// gather lists the faces near a fork. It spreads from the parent over every weld
// that is near.
func (w *welder) gather(f *fork) {
	w.origin, w.along, w.length = f.base, f.top.Sub(f.base).Unit(), f.top.Sub(f.base).Len()
	// Faces are long in the way of their tube, so their boxes are tightest along it.
	w.side = square(w.along, vec.Load(&w.axes.Nodes[w.axes.List[f.Axis].Socket].Tangent))
	w.across, w.radius, w.slabsPerMetre = w.along.Cross(w.side), f.radius, (slabs/2-1)/f.radius
	w.near, w.codes, w.owners, w.search, w.neighbours, w.open = w.near[:0], w.codes[:0], w.owners[:0], search{w, w.search.count + 1}, 0, false
	w.visitTube(f.parent, f)
}

// reaches reports whether the search may go on to a fork. Another core may be at work on one outside the subtree.
func (w *welder) reaches(other *fork) bool {
	w.open = w.open || other.ancestor(w.subtree.generation) != w.subtree
	return !w.open && w.neighbours <= mostNeighbours
}

func (w *welder) visitTube(host, f *fork) {
	if !w.reaches(host) || host.tubeSeen == w.search {
		return
	}
	// Its weld goes first, as that is where a search most often has to give up.
	if host.tubeSeen = w.search; host.welded() {
		w.visitWeld(host, f)
	}
	if w.reaches(host) {
		w.owners = append(w.owners, host)
		w.gatherTube(host, f)
	}
	w.visitGuests(host, f)
}

func (w *welder) visitGuests(host, f *fork) {
	if host.guestsSeen != w.search {
		host.guestsSeen = w.search
		for _, guest := range host.guests {
			w.visitWeld(guest, f)
		}
	}
}

func (w *welder) visitWeld(other, f *fork) {
	bridged, filleted := !vec.Apart(other.bridgeFrom, other.bridgeTo, f.base, f.top, other.bridgeReach+f.radius), !vec.Apart(other.base, other.top, f.base, f.top, other.radius+f.radius)
	if !bridged && !filleted || !w.reaches(other) || other.weldSeen == w.search {
		return
	}
	other.weldSeen = w.search
	for _, host := range other.hosts {
		w.visitTube(host, f)
	}
	if !w.reaches(other) {
		return
	}
	if w.owners = append(w.owners, other); bridged {
		w.gatherPatch(&other.bridgePatch, other.start.indices, other.fillet)
	}
	if filleted {
		w.neighbours++
		w.gatherPatch(&other.filletPatch, other.fillet, other.next.indices)
		w.visitTube(other, f)
	}
	w.visitGuests(other, f)
}

// gatherTube adds the faces of a host's bands that come near a fork.
func (w *welder) gatherTube(host, f *fork) {
	rings, vertex, index := w.rings[host.first:host.end], int(host.vertex), int(host.index)
	// The bands from runVertex and runIndex on are all near.
	runVertex, runIndex := vertex, index
	for at := 1; at < len(rings); at++ {
		from, to := &rings[at-1], &rings[at]
		next, end := vertex+int(from.Sides)+1, index+3*int(from.Sides+to.Sides)
		if vec.Apart(vec.Load(&from.Position), vec.Load(&to.Position), f.base, f.top, f.radius+1.7*max(from.Radius, to.Radius)) {
			if runIndex < index {
				w.gatherBands(runVertex, next, runIndex, index)
			}
			runVertex, runIndex = next, end
		}
		vertex, index = next, end
	}
	if runIndex < index {
		w.gatherBands(runVertex, int(host.vertexEnd), runIndex, index)
	}
}

// gatherBands adds the faces of some indices, which share a run of vertices, that may lie within reach.
func (w *welder) gatherBands(first, last, start, end int) {
	corners := w.codesOf(w.Positions[first:last])
	for at := start; at < end; at += 3 {
		t := w.Indices[at : at+3]
		if code := corners[int(t[0])-first] | corners[int(t[1])-first] | corners[int(t[2])-first]; code&inReach == inReach {
			w.addFace(at, code)
		}
	}
}

// A patch is a copy of a weld's faces with few points twice, since a crowded stem looks at each many times.
type patch struct {
	points  [][3]float32
	corners []uint16
}

// gatherPatch is gatherBands for faces whose vertices lie anywhere. It fills the patch if that is new.
func (w *welder) gatherPatch(p *patch, start, end int) {
	if p.points == nil {
		// A vertex is remembered until another with the same low bits comes.
		var vertices [128]uint32
		var places [128]uint16
		p.points, p.corners = make([][3]float32, 0, (end-start)/2), make([]uint16, end-start)
		for i, vertex := range w.Indices[start:end] {
			if slot := vertex % 128; vertices[slot] != vertex+1 {
				vertices[slot], places[slot], p.points = vertex+1, uint16(len(p.points)), append(p.points, w.Positions[vertex])
			}
			p.corners[i] = places[vertex%128]
		}
	}
	codes := w.codesOf(p.points)
	for at, t := start, p.corners; len(t) >= 3; at, t = at+3, t[3:] {
		if code := codes[t[0]] | codes[t[1]] | codes[t[2]]; code&inReach == inReach {
			w.addFace(at, code)
		}
	}
}

func (w *welder) addFace(at int, code outcode) {
	if t := w.Indices[at : at+3]; t[0] != t[1] {
		w.codes = append(w.codes, code)
		f, a, b, c := bulk.Extend(&w.near), w.position(t[0]), w.position(t[1]), w.position(t[2])
		f.a, f.b, f.c, f.normal, f.at, f.owner, f.underCollar = a, b, c, b.Sub(a).Cross(c.Sub(a)), int32(at), int32(len(w.owners)-1), false
	}
}
