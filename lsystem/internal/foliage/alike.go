package foliage

import (
	"cmp"
	"math"
	"slices"

	"sylva/internal/base/vec"
)

// traits are what makes two cards look alike, each scaled by how much it matters.
type traits [7]float32

func traitsOf(c *card) traits {
	log := func(x float32) float32 { return float32(math.Log(float64(x) + 1e-30)) }
	along, across := c.deviation(c.axes[0]), c.deviation(c.axes[1])
	const perColor = 7
	return traits{
		log(along), log(across), 0.8 * log(float32(c.area)/along/across), 2 * c.organs,
		perColor * vec.Sqrt(c.color[0]), perColor * vec.Sqrt(c.color[1]), perColor * vec.Sqrt(c.color[2]),
	}
}

type sample struct {
	*card
	traits traits
}

// A family is cards that will share a picture.
type family struct {
	samples []sample
	mean    traits
	// widest is the trait in which they differ most, and unlikeness how much they do in all.
	widest     int
	unlikeness float64
}

func newFamily(samples []sample) family {
	f := family{samples: samples}
	var total float64
	var sums, squares [len(traits{})]float64
	for _, s := range samples {
		weight := math.Sqrt(s.area)
		total += weight
		for i, value := range s.traits {
			sums[i], squares[i] = sums[i]+weight*float64(value), squares[i]+weight*float64(value)*float64(value)
		}
	}
	for i, sum := range sums {
		f.mean[i], squares[i] = float32(sum/total), squares[i]-sum*sum/total
		if f.unlikeness += squares[i]; squares[i] > squares[f.widest] {
			f.widest = i
		}
	}
	if len(samples) == 1 {
		f.unlikeness = math.Inf(-1)
	}
	return f
}

// likeCards sorts cards into count families, as median cut sorts colours. It sets
// their tiles, and returns the most typical card of each.
func likeCards(cards []card, count int) []*card {
	samples := make([]sample, len(cards))
	for i := range cards {
		samples[i] = sample{&cards[i], traitsOf(&cards[i])}
	}
	families := []family{newFamily(samples)}
	for len(families) < min(count, len(cards)) {
		worst := &families[0]
		for i := range families {
			if families[i].unlikeness > worst.unlikeness {
				worst = &families[i]
			}
		}
		all, trait := worst.samples, worst.widest
		cut := 0
		for i := range all {
			if all[i].traits[trait] <= worst.mean[trait] {
				all[i], all[cut] = all[cut], all[i]
				cut++
			}
		}
		cut = min(max(cut, 1), len(all)-1)
		*worst = newFamily(all[:cut])
		families = append(families, newFamily(all[cut:]))
	}
	// The fullest come last, as they do in the atlas of another seed.
	slices.SortStableFunc(families, func(a, b family) int { return cmp.Compare(a.mean[2]+a.mean[3], b.mean[2]+b.mean[3]) })
	typical := make([]*card, len(families))
	for tile, f := range families {
		distance := func(s sample) (sum float32) {
			for i, value := range s.traits {
				sum += (value - f.mean[i]) * (value - f.mean[i])
			}
			return sum
		}
		typical[tile] = slices.MinFunc(f.samples, func(a, b sample) int { return cmp.Compare(distance(a), distance(b)) }).card
		for _, s := range f.samples {
			s.tile = tile
		}
	}
	return typical
}
