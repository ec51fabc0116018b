package sweep

import (
	"math"
	"slices"

	"sylva/internal/base/vec"
)

// An edge of a hole's rim runs as it did in the face that was cut out.
type edge struct {
	from, to uint32
	// start is the place of from. Vertices on a seam are doubled, so places are compared.
	start vec.Vec
}

// cutHole removes the faces that the collar covers, seen along the branch, and
// leaves their rim. It grows from the seed, by faces that keep the hole a disc.
func (w *welder) cutHole(seed int32, margin float32) {
	wanted, f := w.covered(margin), &w.near[seed]
	t := w.Indices[f.at:][:3]
	w.rim = append(w.rim[:0], edge{t[0], t[1], f.a}, edge{t[1], t[2], f.b}, edge{t[2], t[0], f.c})
	w.cutNear(f)
	for before := -1; before != len(wanted); {
		before = len(wanted)
		wanted = slices.DeleteFunc(wanted, func(i int32) bool { return i == seed || w.absorb(&w.near[i]) })
		// Faces lie in rows, so the hole grows soonest if they are tried both ways in turn.
		slices.Reverse(wanted)
	}
}

func (w *welder) cutNear(f *face) {
	w.cut(int(f.at))
	if guest, host := w.fork, w.owners[f.owner]; !slices.Contains(guest.hosts, host) {
		guest.hosts, host.guests = append(guest.hosts, host), append(host.guests, guest)
	}
}

// covered lists the faces that turn toward the branch and overlap its collar, by
// the separating axis test.
func (w *welder) covered(margin float32) []int32 {
	var pointRoom [maxSides]flat
	var sideRoom [maxSides]struct{ x, y, limit float32 }
	points, sides := pointRoom[:len(w.collar)], sideRoom[:len(w.collar)]
	low, high := w.flatten(w.collar[0].position), w.flatten(w.collar[0].position)
	for i := range points {
		p := w.flatten(w.collar[i].position)
		points[i], low, high = p, flat{min(low.x, p.x), min(low.y, p.y)}, flat{max(high.x, p.x), max(high.y, p.y)}
	}
	last := points[len(points)-1]
	for i, p := range points {
		x, y := p.y-last.y, last.x-p.x
		most := x*p.x + y*p.y
		for _, other := range points {
			if reach := x*other.x + y*other.y; reach > most {
				most = reach
			}
		}
		sides[i].x, sides[i].y, sides[i].limit, last = x, y, most+margin*vec.Sqrt(x*x+y*y), p
	}
	// outside has a bit for each side of the collar that a point lies beyond.
	outside := func(p flat) (bits uint32) {
		for i := range sides {
			bits = bits<<1 | math.Float32bits(sides[i].limit-sides[i].x*p.x-sides[i].y*p.y)>>31
		}
		return bits
	}
	// reaches reports whether the collar comes to the inner side of a face's edge.
	reaches := func(from, to flat) bool {
		x, y := from.y-to.y, to.x-from.x
		limit := x*from.x + y*from.y - margin*vec.Sqrt(x*x+y*y)
		for _, p := range points {
			if x*p.x+y*p.y > limit {
				return true
			}
		}
		return false
	}
	// The faces that the collar lies on are taken whichever way they turn.
	for i := range w.collar {
		w.near[w.collar[i].on.face].underCollar = true
	}
	w.wanted = w.meeting(w.wanted, w.box(flat{low.x - margin, low.y - margin}, flat{high.x + margin, high.y + margin}))
	return slices.DeleteFunc(w.wanted, func(i int32) bool {
		f := &w.near[i]
		if f.underCollar || !(f.normal.Dot(w.along) > 0) {
			return !f.underCollar
		}
		a, b, c := w.flatten(f.a), w.flatten(f.b), w.flatten(f.c)
		pastA, pastB, pastC := outside(a), outside(b), outside(c)
		return pastA&pastB&pastC != 0 || min(pastA, pastB, pastC) != 0 && (!reaches(a, b) || !reaches(b, c) || !reaches(c, a))
	})
}

// absorb adds a face to the hole if it shares one edge with the rim and brings a
// new corner, or shares two.
func (w *welder) absorb(f *face) bool {
	// on holds the edge of the rim that starts at each corner.
	onA, onB, onC := -1, -1, -1
	for i := range w.rim {
		switch w.rim[i].start {
		case f.a:
			onA = i
		case f.b:
			onB = i
		case f.c:
			onC = i
		}
	}
	t := w.Indices[f.at:][:3]
	if w.absorbAt(onB, onA, onC, t[1], t[0], t[2], f.c) || w.absorbAt(onC, onB, onA, t[2], t[1], t[0], f.a) || w.absorbAt(onA, onC, onB, t[0], t[2], t[1], f.b) {
		w.cutNear(f)
		return true
	}
	return false
}

// absorbAt leads the rim by a face's third corner, if it runs between the other two.
func (w *welder) absorbAt(onFrom, onTo, onThird int, from, to, third uint32, place vec.Vec) bool {
	next := func(i int) int {
		if i+1 == len(w.rim) {
			return 0
		}
		return i + 1
	}
	switch {
	case onFrom < 0 || onTo != next(onFrom):
		return false
	case onThird < 0 && len(w.rim) < mostRim(len(w.collar)):
		w.rim = append(w.rim, edge{})
		copy(w.rim[onFrom+2:], w.rim[onFrom+1:])
		w.rim[onFrom].from, w.rim[onFrom].to = from, third
		w.rim[onFrom+1].from, w.rim[onFrom+1].to, w.rim[onFrom+1].start = third, to, place
	case onThird == next(onTo) && len(w.rim) > 3:
		w.rim[onFrom].from, w.rim[onFrom].to = from, third
		w.rim = append(w.rim[:onTo], w.rim[onTo+1:]...)
	default:
		return false
	}
	return true
}
