package sweep

import (
	"slices"

	"sylva/internal/base/vec"
)

// slabs is how many a neighbourhood has each way across its branch. The first and
// the last hold all that is beyond its radius.
const slabs = 16

// An outcode says in which slabs something lies, as in the clipping of Cohen and
// Sutherland (known at second hand). For each way and slab, one bit says that some of
// it lies there or above, and one there or below. A face has the bits of all its corners.
type outcode uint64

// Everything lies in or above the first slab, so those bits are free to say that
// it does not lie behind the branch, and not past it.
const notBehind, notPast outcode = 1, 1 << (2 * slabs)

var slabCodes = func() (codes [slabs]outcode) {
	for slab := range codes {
		codes[slab] = (2<<slab-1)&^notBehind | (1<<slabs-1<<slab)<<slabs
	}
	return codes
}()

// A face is a triangle near the fork in hand.
type face struct {
	a, b, c, normal vec.Vec
	// at is the place of its first index, and owner that of its fork among the owners.
	at, owner int32
	// underCollar is set once a point of the collar lies on it.
	underCollar bool
}

// A neighbourhood is the faces near a branch, seen along it.
type neighbourhood struct {
	origin, along, side, across vec.Vec
	// The branch runs from 0 to length along, and reaches radius around that.
	length, radius, slabsPerMetre float32
	near                          []face
	// codes has one for each face, and corners is room for those of vertices.
	codes, corners []outcode
	owners         []*fork
	search         search
	// neighbours counts the fillets in it. It is foreign if some wood is another clan's, and was left out.
	neighbours int
	foreign    bool
}

// A search tells one neighbourhood from all others.
type search struct {
	by    *welder
	count int
}

// A flat is a point seen along the branch, in metres.
type flat struct{ x, y float32 }

func (n *neighbourhood) flatten(point vec.Vec) flat {
	offset := point.Sub(n.origin)
	return flat{offset.Dot(n.side), offset.Dot(n.across)}
}

func (n *neighbourhood) slab(x float32) int { return int(x*n.slabsPerMetre + slabs/2) }

// codesOf returns the code of each point. They last until the next call.
func (n *neighbourhood) codesOf(points [][3]float32) []outcode {
	n.corners = slices.Grow(n.corners[:0], len(points))
	codes, origin := n.corners[:len(points)], n.origin
	// Along the branch, all from behind it to past it is one slab.
	perDepth := 1 / (n.length + 2*n.radius)
	side, across, along, start := n.side.Mul(n.slabsPerMetre), n.across.Mul(n.slabsPerMetre), n.along.Mul(perDepth), 1+n.radius*perDepth
	for i := range points {
		offset := vec.Get(&points[i]).Sub(origin)
		x, y, z := int(offset.Dot(side)+slabs/2), int(offset.Dot(across)+slabs/2), int(offset.Dot(along)+start)
		codes[i] = slabCodes[min(max(x, 0), slabs-1)] | slabCodes[min(max(y, 0), slabs-1)]<<(2*slabs) | outcode(-z)>>63*notBehind | outcode(z-2)>>63*notPast
	}
	return codes
}

// box returns the bits that a face has if its own box meets the one with those opposite corners.
func (n *neighbourhood) box(a, b flat) outcode {
	between := func(a, b float32) outcode {
		from, to := n.slab(a), n.slab(b)
		return 1<<(min(max(min(from, to), 1), slabs-2)&63) | 1<<((slabs+min(max(from, to, 1), slabs-2))&63)
	}
	return between(a.x, b.x) | between(a.y, b.y)<<(2*slabs)
}

// inReach is the box of the whole neighbourhood.
const inReach = notBehind | notPast | (1<<1|1<<(2*slabs-2))*(1|1<<(2*slabs))

// meeting lists the faces that have all the bits of a box.
func (n *neighbourhood) meeting(faces []int32, box outcode) []int32 {
	faces, count := slices.Grow(faces[:0], len(n.codes))[:len(n.codes)], 0
	for i, code := range n.codes {
		// Each is written and only some are kept, which takes no branch.
		if faces[count] = int32(i); code&box == box {
			count++
		}
	}
	return faces[:count]
}

// gather lists the faces near a fork. It spreads from the parent over every weld
// that is near.
func (w *welder) gather(f *fork) {
	w.origin, w.along, w.length = f.base, f.top.Sub(f.base).Unit(), f.top.Sub(f.base).Len()
	// Faces are long in the way of their tube, so their boxes are tightest along it.
	w.side = square(w.along, vec.Load(&w.axes.Nodes[w.axes.List[f.Axis].Socket].Tangent))
	w.across, w.radius, w.slabsPerMetre = w.along.Cross(w.side), f.radius, (slabs/2-1)/f.radius
	w.near, w.codes, w.owners, w.search, w.neighbours, w.foreign = w.near[:0], w.codes[:0], w.owners[:0], search{w, w.search.count + 1}, 0, false
	w.visitTube(f.parent, f)
}

// reaches reports whether the search may go on to a fork. Another core may be at work on one outside the clan.
func (w *welder) reaches(other *fork) bool {
	w.foreign = w.foreign || other.ancestor(w.clan.generation) != w.clan
	return !w.foreign && w.neighbours <= mostNeighbours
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
		w.near, w.codes = slices.Grow(w.near, 1)[:len(w.near)+1], append(w.codes, code)
		f, a, b, c := &w.near[len(w.near)-1], w.position(t[0]), w.position(t[1]), w.position(t[2])
		f.a, f.b, f.c, f.normal, f.at, f.owner, f.underCollar = a, b, c, b.Sub(a).Cross(c.Sub(a)), int32(at), int32(len(w.owners)-1), false
	}
}

// A hit is where a ray leaves the wood.
type hit struct {
	face        int32
	share, u, v float32
}

// leave finds where a line first comes out of the wood. Where limbs overlap, it may go into one before that.
func (w *welder) leave(from, to vec.Vec) (hit, bool) {
	// overlap, a share of a side, keeps a ray from slipping between two faces.
	const overlap = 1e-4
	first, toward := hit{face: -1, share: 1}, to.Sub(from)
	w.wanted = w.meeting(w.wanted, w.box(w.flatten(from), w.flatten(to)))
	for _, i := range w.wanted {
		// This is the test of Möller and Trumbore (1997, known at second hand), with the normal at hand.
		f := &w.near[i]
		offset, speed := f.a.Sub(from), f.normal.Dot(toward)
		if ahead := f.normal.Dot(offset); ahead > 0 && ahead < first.share*speed {
			turn, scale := toward.Cross(offset), 1/speed
			if u, v := f.c.Sub(f.a).Dot(turn)*-scale, f.b.Sub(f.a).Dot(turn)*scale; min(u, v, 1-u-v) >= -overlap {
				first = hit{i, ahead * scale, u, v}
			}
		}
	}
	return first, first.face >= 0
}
