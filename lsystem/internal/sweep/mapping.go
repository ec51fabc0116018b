package sweep

import (
	"math"

	"sylva/lsystem/model"
)

const (
	// spiral is how far the bark turns, in tiles, over the length of one, so that its marks do not line up.
	spiral = 0.11
	// mostStretch is how far the bark may be stretched or squeezed around a tube so that its seam closes.
	mostStretch = 1.3
)

// A mapping gives a tube UVs that measure its surface, so that the grain has
// about one size on trunk and twig.
type mapping struct {
	// across and along are the tiles in a metre.
	across, along float32
	// whole is the number of tiles around the tube at which its seam is closed.
	whole float32
}

func newMapping(rings []model.Ring, tile [2]float32) mapping {
	m := mapping{across: 1 / tile[0], along: 1 / tile[1]}
	for i := range min(len(rings), 6) { // past a cap
		m.whole = max(m.whole, m.girth(&rings[i]))
	}
	m.whole = float32(max(int(0.8*m.whole+0.5), 1))
	return m
}

// girth is in tiles. The bark stretches over a flare, which widens a ring by 1.6 times its lobes.
func (m *mapping) girth(ring *model.Ring) float32 {
	return 2 * math.Pi * ring.Radius * (1 - 1.6*ring.Lobes) * m.across
}

// at gives the tiles around a ring, how far they are turned, and its place along the wood.
func (m *mapping) at(ring *model.Ring) (around, shift, along float32) {
	girth, along := m.girth(ring), ring.Distance*m.along
	return min(max(m.whole, girth*(1/mostStretch)), girth*mostStretch), spiral * along, -along
}
