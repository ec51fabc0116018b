package avoid

import (
	"math/bits"

	"sylva/internal/base/vec"
	"sylva/lsystem/plant"
)

// A trial holds all the poses of one organ. Most fail, so each obstacle is tried
// on all of them at once.
type trial struct {
	// swing is how far the organ's centre is from its foot.
	radius, swing float32
	// attachments, feet and headings are valid for the slides in reached, and centers for the poses.
	reached                 uint64
	attachments             [len(slides)]attachment
	feet, headings, centers points
	// blocked holds the poses that meet an obstacle. buried holds those of them whose
	// last obstacle is so near the foot that no turn takes the organ far enough.
	blocked, buried poseSet
}

// alongTwig is the cosine within which a changed organ may not point along its
// twig, which would run through its face.
const alongTwig = 0.85

// start returns those of the wanted poses that an organ's twig allows. centers
// holds its centre in each pose, at size 1 and in its own frame.
func (t *trial) start(w *wood, organ *plant.Organ, frame vec.Quat, centers *points, radius float32, wanted poseSet) (allowed poseSet) {
	x, y := frame.Rotate(vec.Vec{X: 1}), frame.Rotate(vec.Vec{Y: 1})
	z := x.Cross(y)
	if y.Y < -0.9 {
		wanted &= hanging
	}
	x, y, z = x.Mul(organ.Size), y.Mul(organ.Size), z.Mul(organ.Size)
	t.radius, t.swing, t.reached, t.blocked, t.buried = radius, float32(centers.at(0).Len()*max(organ.Size, -organ.Size)), 0, 0, 0
	var from foot
	w.findFoot(&from, organ)
	var atTips poseSet
	for slide, left := 0, wanted; left != 0; slide, left = slide+1, left&^posesAt[slide] {
		if at := &t.attachments[slide]; left&posesAt[slide] != 0 && w.slide(at, &from, slides[slide]*radius) {
			t.reached, allowed = t.reached|1<<slide, allowed|left&posesAt[slide]
			t.feet.set(slide, at.position)
			if t.headings.set(slide, at.heading); at.tip {
				atTips |= posesAt[slide]
			}
		}
	}
	backward, forward := t.place(allowed, centers, x, y, z)
	return allowed &^ ((backward | forward&^atTips) & changed)
}

// slidesLess1 is for the assembly.
var slidesLess1 = func() (all [64]int32) {
	for k, pose := range poses {
		all[k] = int32(pose.slide) - 1
	}
	return all
}()

// place finds the centres of some poses, and returns those that point along the twig either way.
func (t *trial) place(set poseSet, centers *points, x, y, z vec.Vec) (backward, forward poseSet) {
	limits := [2]float32{-alongTwig * t.swing, alongTwig * t.swing}
	if useAVX2 && set&(set-1) != 0 {
		axes := [9]float32{x.X, x.Y, x.Z, y.X, y.Y, y.Z, z.X, z.Y, z.Z}
		below, above := placeAVX2(centers.rows(), t.feet.rows(), t.headings.rows(), t.centers.rows(), &slidesLess1, &axes, &limits)
		return poseSet(below), poseSet(above)
	}
	for ; set != 0; set &= set - 1 {
		k := bits.TrailingZeros64(uint64(set))
		own, at := centers.at(k), &t.attachments[poses[k].slide]
		offset := x.Mul(own.X).Add(y.Mul(own.Y)).Add(z.Mul(own.Z))
		t.centers.set(k, at.position.Add(offset))
		if along := offset.Dot(at.heading); along < limits[0] {
			backward |= set & -set
		} else if along > limits[1] {
			forward |= set & -set
		}
	}
	return backward, forward
}

// meet tries an obstacle on some poses. An organ's own limb is none.
func (t *trial) meet(met *obstacle, untried poseSet) {
	reach := float32(clearShare * (t.radius + met.radius))
	blocked := poseSet(t.centers.within(uint64(untried), met.center, reach))
	if blocked == 0 {
		return
	}
	if met.limb != plant.None {
		for set := t.reached; set != 0; set &= set - 1 {
			if slide := bits.TrailingZeros64(set); t.attachments[slide].limb == met.limb {
				blocked &^= posesAt[slide]
			}
		}
	}
	t.blocked, t.buried = t.blocked|blocked, t.buried&^blocked
	if reach > t.swing {
		for set := t.feet.within(t.reached, met.center, reach-t.swing); set != 0; set &= set - 1 {
			t.buried |= blocked & posesAt[bits.TrailingZeros64(set)]
		}
	}
}
