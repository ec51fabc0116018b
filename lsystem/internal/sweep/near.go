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
	// neighbours counts the fillets in it. It is open if some wood lies outside the subtree, and was left out.
	neighbours int
	open       bool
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
		offset := vec.Load(&points[i]).Sub(origin)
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
