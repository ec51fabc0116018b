package avoid

import (
	"math/bits"
	"slices"

	"sylva/internal/base/vec"
	"sylva/lsystem/plant"
)

// A placement is an organ in a pose that fits, if there is one.
type placement struct {
	fits bool
	// untried holds the poses that come after this one.
	untried poseSet
	organ   plant.Organ
	sphere  sphere
}

// An obstacle is a ball that a pose has run into.
type obstacle struct {
	center vec.Vec
	radius float32
	limb   int32
}

// A fitter tries poses on one core.
type fitter struct {
	*organSet
	near  []int32
	trial trial
	// met holds what earlier poses ran into: organs, with no limb, and the
	// nearest balls within pieces of wood. Most poses fail on one of these,
	// which needs no search.
	met []obstacle
	// group holds the places that this core has chosen, which the index lacks.
	group []sphere
	// Two fitters must not share a cache line.
	_ [64]byte
}

// fitGroup finds places for the waiting organs from first on, one for each placement.
func (f *fitter) fitGroup(first int, placements []placement, allowed poseSet) {
	f.met, f.group = f.met[:0], f.group[:0]
	for k := range placements {
		placements[k].fits = false
		if f.statuses[first+k] != waiting {
			continue
		}
		if placements[k] = f.search(first+k, allowed); placements[k].fits {
			f.group = append(f.group, placements[k].sphere)
		}
	}
}

// confirm places organ i as found, or else in a later pose that is still free.
func (f *fitter) confirm(i int, found *placement) {
	f.met, f.group = f.met[:0], f.group[:0]
	if f.meetsOrgan(&found.sphere) {
		*found = f.search(i, found.untried)
	}
	if found.fits {
		f.list[i], f.spheres[i], f.statuses[i] = found.organ, found.sphere, placed
		box := f.index.Sphere(found.sphere.center, found.sphere.radius)
		f.index.Add(&box, int32(i))
	}
}

// recentObstacles is how many of the last obstacles are tried first on the next
// organ, which is likely to be a neighbour.
const recentObstacles = 6

// search returns the first of the given poses that fits organ i.
func (f *fitter) search(i int, untried poseSet) placement {
	organ, t := &f.list[i], &f.trial
	frame := vec.FromQuat(organ.Frame)
	untried = t.start(f.wood, organ, frame, &f.centers[organ.Kind], f.spheres[i].radius, untried)
	f.met = f.met[:copy(f.met, f.met[max(len(f.met)-recentObstacles, 0):])]
	for seen := 0; ; {
		for ; seen < len(f.met); seen++ {
			t.meet(&f.met[seen], untried)
		}
		next := untried & (^t.blocked | t.buried)
		if next == 0 {
			return placement{}
		}
		k := bits.TrailingZeros64(uint64(next))
		pose := &poses[k]
		if untried &^= 2<<k - 1; t.buried>>k&1 != 0 {
			untried &^= posesAt[pose.slide]
			continue
		}
		at := &t.attachments[pose.slide]
		room := sphere{t.centers.at(k), t.radius, at.segment}
		if room.center.Y >= room.radius && (f.clip == nil || f.clip.Contains(room.center)) && !f.meetsOrgan(&room) && !f.meetsWood(&room) {
			moved := *organ
			moved.Position, moved.Frame, moved.Segment = at.position.Vec3(), frame.Mul(pose.tilt).Quat(), at.segment
			return placement{true, untried, moved, room}
		}
	}
}

func (f *fitter) meetsOrgan(room *sphere) bool {
	before, center, radius := len(f.met), room.center, room.radius
	for k, group := 0, f.group; k < len(group); k++ {
		if other := &group[k]; within(center.Sub(other.center), clearShare*(radius+other.radius)) {
			f.met = append(f.met, obstacle{other.center, other.radius, plant.None})
			return true
		}
	}
	f.near = f.index.NearSphere(center, radius, f.near)
	// Every one is written and few are kept, so that no branch waits for memory.
	met, count, spheres := slices.Grow(f.met, len(f.near))[:before+len(f.near)], before, f.spheres
	for _, i := range f.near {
		other, next := &spheres[i], &met[count]
		next.center, next.radius, next.limb = other.center, other.radius, plant.None
		if within(center.Sub(other.center), clearShare*(radius+other.radius)) {
			count++
		}
	}
	f.met = met[:count]
	return len(f.met) > before
}

func (f *fitter) meetsWood(room *sphere) bool {
	w := f.wood
	f.near = w.index.NearSphere(room.center, room.radius, f.near)
	for _, i := range f.near {
		if i != room.segment && w.pierces(i, room, clearShare, twigReach) {
			// The organ's own limb ceases to be an obstacle as it slides.
			if p := &w.pieces[i]; !w.sameLimb(i, room.segment) {
				f.met = append(f.met, obstacle{center: p.start.Toward(p.end, vec.Nearest(p.start, p.end, room.center)), radius: p.radius(), limb: w.limbs[i]})
			}
			return true
		}
	}
	return false
}
