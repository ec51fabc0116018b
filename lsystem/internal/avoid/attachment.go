package avoid

import (
	"math"

	"sylva/internal/base/vec"
	"sylva/lsystem/plant"
)

// An attachment is a place on a twig for an organ's foot.
type attachment struct {
	// heading is the twig's there, and tip says that the twig ends there.
	position, heading vec.Vec
	tip               bool
	// limb is noLimb for an organ that no segment carries.
	segment, limb int32
}

// noLimb differs from the limb of any obstacle.
const noLimb = plant.None - 1

// A foot is where an organ sits on its segment as drawn.
type foot struct {
	organ *plant.Organ
	// offset leads to it from the axis, at some share of the way along.
	offset       vec.Vec
	share, girth float32
}

func (w *wood) findFoot(f *foot, organ *plant.Organ) {
	if f.organ = organ; organ.Segment != plant.None {
		p, position := &w.pieces[organ.Segment], vec.From(organ.Position)
		f.share = vec.Nearest(p.start, p.end, position)
		f.offset, f.girth = position.Sub(p.start.Toward(p.end, f.share)), p.radiusAt(f.share)
	}
}

// slide sets the attachment that lies distance along an organ's twig from its foot,
// toward the tip if positive. It reports whether the twig reaches that far.
func (w *wood) slide(to *attachment, from *foot, distance float32) bool {
	organ := from.organ
	i := organ.Segment
	if i == plant.None {
		*to = attachment{position: vec.From(organ.Position), segment: i, limb: noLimb}
		return distance == 0
	}
	p, share := &w.pieces[i], from.share
	if distance == 0 {
		to.position = vec.From(organ.Position)
	} else {
		offset, girth := from.offset, from.girth
		distance += float32(share * p.length)
		for distance > p.length && p.next != plant.None {
			distance -= p.length
			i, p = p.next, &w.pieces[p.next]
		}
		for distance < 0 && w.twigGoesBack(i, organ.Size) {
			i, p = p.parent, &w.pieces[p.parent]
			distance += p.length
		}
		if distance < 0 || distance > p.length || p.length == 0 {
			return false
		}
		share = distance / p.length
		// A foot on the bark follows it inward, and so never comes loose.
		if thinner := p.radiusAt(share); thinner < girth {
			offset = offset.Sub(offset.Unit().Mul(min(girth-thinner, offset.Len())))
		}
		to.position = p.start.Toward(p.end, share).Add(offset)
	}
	to.segment, to.limb = i, w.limbs[i]
	to.heading, to.tip = p.end.Sub(p.start).Mul(1/(p.length+1e-30)), p.next == plant.None && share > 0.99
	return true
}

// twigGoesBack reports whether an organ of this size may slide from piece i to
// its parent: down the same limb, or from a stalk onto the fine twig under it.
func (w *wood) twigGoesBack(i int32, size float32) bool {
	const fineTwig = 0.15
	p := &w.pieces[i]
	return p.parent != plant.None && !p.is(jumped) && (w.pieces[p.parent].next == i || w.pieces[p.parent].radius() < fineTwig*size)
}

// snapToWood returns the place of an organ whose foot may lie beside its twig: the
// nearest on the wood, going back from the segment that carries it for as long
// as the wood comes nearer.
func (w *wood) snapToWood(foot vec.Vec, segment int32) (vec.Vec, int32) {
	const mostSteps = 256
	best, bestSegment, bestGap := foot, segment, float32(math.Inf(1))
	for i, steps := segment, 0; i != plant.None && steps < mostSteps; i, steps = w.pieces[i].parent, steps+1 {
		p := &w.pieces[i]
		share := vec.Nearest(p.start, p.end, foot)
		axis := p.start.Toward(p.end, share)
		out := foot.Sub(axis)
		gap := out.Len() - p.radiusAt(share)
		if gap <= 0 {
			return foot, i
		}
		if gap >= bestGap {
			break
		}
		best, bestSegment, bestGap = axis.Add(out.Unit().Mul(p.radiusAt(share))), i, gap
	}
	return best, bestSegment
}
