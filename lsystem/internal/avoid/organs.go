package avoid

import (
	"slices"

	"sylva/internal/base/bulk"
	"sylva/internal/base/vec"
	"sylva/lsystem/internal/avoid/clip"
	"sylva/lsystem/internal/avoid/grid"
	"sylva/lsystem/plant"
)

// A sphere is the room that an organ takes.
type sphere struct {
	center  vec.Vec
	radius  float32
	segment int32
}

func (s *sphere) meets(other *sphere, share float32) bool {
	return within(s.center.Sub(other.center), share*(s.radius+other.radius))
}

func organRadius(p *plant.Plant, organ *plant.Organ) float32 {
	return float32(max(organ.Size, -organ.Size) * p.Kinds[organ.Kind].Shape.Radius)
}

type status uint8

const (
	waiting status = iota
	placed
	dropped
)

// twigReach is how many times the sum of their radii an organ's own twig may
// run through it, either side of the segment that carries it.
const twigReach = 2

// An organSet is the organs while they are being placed.
type organSet struct {
	wood  *wood
	plant *plant.Plant
	clip  *clip.Shape
	// list, spheres and statuses run side by side.
	list     []plant.Organ
	spheres  []sphere
	statuses []status
	// index finds the organs that are placed.
	index *grid.Grid
	// centers holds, for each kind and pose, the sphere's centre at size 1.
	centers []points
}

// newOrganSet carries the organs to where their segments have gone.
func newOrganSet(w *wood, p *plant.Plant, shape *clip.Shape) *organSet {
	c := &organSet{
		wood: w, plant: p, clip: shape,
		list:     bulk.Make[plant.Organ](len(p.Organs)),
		spheres:  bulk.Make[sphere](len(p.Organs)),
		statuses: make([]status, len(p.Organs)),
	}
	c.wood.workers.Ranges(len(c.list), rangeSize, func(low, high int) {
		for i := low; i < high; i++ {
			organ := p.Organs[i]
			if !w.stands(organ.Segment) {
				c.statuses[i] = dropped
				continue
			}
			organ.Position = w.carry(organ.Segment, vec.From(organ.Position)).Vec3()
			organ.Frame = w.carryFrame(organ.Segment, organ.Frame)
			c.list[i], c.spheres[i] = organ, c.sphere(&organ)
		}
	})
	return c
}

func (c *organSet) sphere(organ *plant.Organ) sphere {
	offset := vec.From(c.plant.Kinds[organ.Kind].Shape.Center).Mul(organ.Size)
	center := vec.From(organ.Position).Add(vec.FromQuat(organ.Frame).Rotate(offset))
	return sphere{center, organRadius(c.plant, organ), organ.Segment}
}

func (c *organSet) newIndex() *grid.Grid {
	var sizes grid.SizeHistogram
	for i := range c.spheres {
		sizes.Add(2 * c.spheres[i].radius)
	}
	return grid.New(sizes.Side(cellsEach, c.wood.leastCell), len(c.spheres))
}

// place decides every organ's status. With apart, no two parts may overlap.
func (c *organSet) place(apart bool, checkpoint checkpoint) error {
	for i := range c.statuses {
		if !c.wood.stands(c.list[i].Segment) && c.statuses[i] == waiting {
			c.statuses[i] = dropped
		}
		if !apart && c.statuses[i] == waiting && (c.clip == nil || c.clip.Contains(c.spheres[i].center)) {
			c.statuses[i] = placed
		}
	}
	if !apart {
		return nil
	}
	c.prepare()
	// No organ gives up a place that fits it to one that has moved.
	if err := c.settle(asDrawn, func(done, total int) error { return checkpoint(done, 4*total) }); err != nil {
		return err
	}
	return c.settle(changed, func(done, total int) error { return checkpoint(total+3*done, 4*total) })
}

// prepare gets ready to try poses, and puts the organs that lie beside their
// twigs on them.
func (c *organSet) prepare() {
	c.wood.findLimbs()
	c.index = c.newIndex()
	c.centers = make([]points, len(c.plant.Kinds))
	for number, kind := range c.plant.Kinds {
		for k, pose := range poses {
			c.centers[number].set(k, pose.tilt.Rotate(vec.From(kind.Shape.Center)))
		}
	}
	c.wood.workers.Ranges(len(c.list), rangeSize, func(low, high int) {
		for i := low; i < high; i++ {
			if organ := &c.list[i]; c.statuses[i] == waiting {
				foot, segment := c.wood.snapToWood(vec.From(organ.Position), organ.Segment)
				organ.Position, organ.Segment = foot.Vec3(), segment
			}
		}
	})
}

// settle gives each waiting organ the first allowed pose that fits.
//
// The organs go in batches, and a batch in groups of neighbours. The cores fit
// each group as if the rest of its batch were not there. One core then takes
// their placements in order, and searches on where another group was first. The
// groups are the same for any number of cores, and so is the result.
func (c *organSet) settle(allowed poseSet, checkpoint checkpoint) error {
	const group, batch = 32, 2048
	placements := make([]placement, min(batch, len(c.list)))
	fitters := make([]fitter, c.wood.workers.Workers(len(placements)/group))
	for worker := range fitters {
		fitters[worker].organSet = c
	}
	for first := 0; first < len(c.list); first += batch {
		if err := checkpoint(first, len(c.list)); err != nil {
			return err
		}
		placements = placements[:min(batch, len(c.list)-first)]
		bulk.Each((len(placements)+group-1)/group, len(fitters), func(worker, part int) {
			low := part * group
			fitters[worker].fitGroup(first+low, placements[low:min(low+group, len(placements))], allowed)
		})
		for k := range placements {
			if found := &placements[k]; found.fits {
				fitters[0].confirm(first+k, found)
			}
		}
	}
	return nil
}

// organs returns those that are placed, with their segments renumbered.
func (c *organSet) organs(renumber func(int32) int32) []plant.Organ {
	kept := c.list[:0]
	for i, organ := range c.list {
		if c.statuses[i] == placed {
			organ.Segment = renumber(organ.Segment)
			kept = append(kept, organ)
		}
	}
	return slices.Clip(kept)
}
