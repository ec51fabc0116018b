package environment

import (
	"math"
	"slices"

	"sylva/internal/base/bulk"
	"sylva/internal/base/vec"
)

const (
	// neighbourReach is how far, in metres, a neighbour is noticed.
	neighbourReach = 3
	// neighbourGrain is the side of a cube in which one probe stands for all of
	// its plant. It bounds the search in a dense crown.
	neighbourGrain = 0.25
)

// Neighbours is the Field of the distance and the direction to the nearest
// probe of another plant.
type Neighbours struct {
	// Roots holds, in order, the module at which each plant starts.
	Roots   []int32
	Workers bulk.Limit
}

type cube [3]int32

func cubeAt(p vec.Vec, side float32) (c cube) {
	for axis, value := range p.Vec3() {
		c[axis] = int32(math.Floor(float64(min(max(value/side, -Far), Far))))
	}
	return c
}

// A cluster is the points of one plant within one cube.
type cluster struct {
	plant  int
	points []vec.Vec
	box
}

func (n *Neighbours) plantOf(p *Probe) int {
	plant, _ := slices.BinarySearch(n.Roots, p.Module+1)
	return plant
}

// Sample implements Field.
func (n *Neighbours) Sample(_ [][]Caster, probes [][]Probe) {
	clusters, lastPlant := map[cube][]cluster{}, map[cube]int{}
	for _, batch := range probes {
		for i := range batch {
			at, plant := batch[i].At, n.plantOf(&batch[i])
			fine, coarse := cubeAt(at, neighbourGrain), cubeAt(at, neighbourReach)
			if last, taken := lastPlant[fine]; taken && last == plant {
				continue
			}
			lastPlant[fine] = plant
			list := clusters[coarse]
			if len(list) == 0 || list[len(list)-1].plant != plant {
				list = append(list, cluster{plant: plant, box: emptyBox})
				clusters[coarse] = list
			}
			own := &list[len(list)-1]
			own.points = append(own.points, at)
			own.include(at)
		}
	}
	n.Workers.Ranges(len(probes), 1, func(batch, _ int) {
		// Most probes lie in the same cube as the last.
		var others []*cluster
		lastHome, lastPlant := cube{}, -1
		for i := range probes[batch] {
			probe := &probes[batch][i]
			if home, plant := cubeAt(probe.At, neighbourReach), n.plantOf(probe); home != lastHome || plant != lastPlant {
				others, lastHome, lastPlant = appendOthers(others[:0], clusters, home, plant), home, plant
			}
			probe.Reading = nearestIn(others, probe.At)
		}
	})
}

// appendOthers appends the clusters of other plants that lie in and around a cube.
func appendOthers(others []*cluster, clusters map[cube][]cluster, home cube, plant int) []*cluster {
	for k := range int32(27) {
		list := clusters[cube{home[0] + k%3 - 1, home[1] + k/3%3 - 1, home[2] + k/9 - 1}]
		for i := range list {
			if list[i].plant != plant {
				others = append(others, &list[i])
			}
		}
	}
	return others
}

func nearestIn(clusters []*cluster, at vec.Vec) Reading {
	var best vec.Vec
	least := float32(neighbourReach * neighbourReach)
	for _, other := range clusters {
		if other.squaredDistance(at) >= least {
			continue
		}
		for _, point := range other.points {
			if way := point.Sub(at); way.Dot(way) < least {
				best, least = way, way.Dot(way)
			}
		}
	}
	if least == neighbourReach*neighbourReach {
		return Reading{Value: Far}
	}
	return Reading{vec.Sqrt(least), best.Unit()}
}
