// Package foliage meshes all of a plant that is not a tube: organs, balls and
// polygons.
//
// As triangles run short, an organ goes from its own mesh to a few crossed
// cards with its picture on them, then to one card. Past that, neighbours are
// merged: each group becomes one card, on which they are painted where they
// stood. Twigs that the wood has dropped can be painted in with them. Where that
// would blur the leaves, like cards share the picture of one of them.
package foliage

import (
	"cmp"
	"context"
	"slices"
	"sync"

	"sylva/internal/base/skygrid"
	"sylva/lsystem/internal/wind"
	"sylva/lsystem/model"
	"sylva/lsystem/plant"
)

// A batch is a set of like things that share a series of ever coarser levels.
type batch interface {
	// costs lists the triangles of the whole batch at each level, the finest first.
	costs() []int
	// area is the batch's outline, averaged over all directions.
	area() float32
	// mesh uses that level, and spends up to spare triangles on finer ones.
	mesh(level, spare int, instanced bool) []*model.Part
	appendStamps(stamps []stamp) []stamp
}

// Foliage is a plant's organs, balls and polygons, ready to be meshed.
type Foliage struct {
	*model.Model
	channels wind.Channels
	// batches is sorted by triangles for area, the best value first.
	batches []batch
	// sky is what each point sees through the organs.
	sky func() *skygrid.Grid
	// bounced is the light where it sees none. It is set with sky.
	bounced plant.Color
}

// New prepares the foliage of m.
func New(m *model.Model, looks Looks, channels wind.Channels) *Foliage {
	f := &Foliage{Model: m, channels: channels, batches: polygonBatches(m, channels)}
	f.sky = sync.OnceValue(f.newSky)
	byKind := make([][]int32, len(m.Kinds))
	for i := range m.Organs {
		byKind[m.Organs[i].Kind] = append(byKind[m.Organs[i].Kind], int32(i))
	}
	for i, placed := range byKind {
		if len(placed) > 0 {
			o := newOrgans(m.Kinds[i], looks[i](), m.Organs, placed, channels)
			if f.batches = append(f.batches, o); i == len(m.Kinds)-1 {
				o.asBalls()
			}
		}
	}
	f.batches = slices.DeleteFunc(f.batches, func(l batch) bool { return cheapest(l) == 0 })
	slices.SortStableFunc(f.batches, func(a, b batch) int {
		return cmp.Compare(b.area()/float32(b.costs()[0]), a.area()/float32(a.costs()[0]))
	})
	return f
}

func cheapest(l batch) int { return slices.Min(l.costs()) }

// Needs gives the triangles for everything at its finest, and the fewest with
// which nothing is merged.
func (f *Foliage) Needs() (finest, unmerged int) {
	for _, l := range f.batches {
		finest, unmerged = finest+l.costs()[0], unmerged+cheapest(l)
	}
	return finest, unmerged
}

// Area is the outline of everything, were nothing hidden.
func (f *Foliage) Area() float32 {
	var total float32
	for _, l := range f.batches {
		total += l.area()
	}
	return total
}

// Hides reports whether, at that budget, the organs are merged and cover twigs of
// that outline. The cards then get stems of their own, which join their organs.
func (f *Foliage) Hides(twigs float32, budget int) bool {
	const cover = 2.5
	_, unmerged := f.Needs()
	return unmerged > 2*budget && len(f.Polygons) == 0 && f.Area() > cover*twigs
}

// Mesh returns parts, some perhaps empty, with at most budget triangles. They
// show twigs too. It stops early once ctx is done.
func (f *Foliage) Mesh(ctx context.Context, budget int, twigs []*model.Axis, instanced bool) []*model.Part {
	var parts []*model.Part
	var stem *stamp
	var merged float32
	for _, twig := range twigs {
		merged += twig.Area
	}
	if merged > 0 && f.Hides(merged, budget) {
		stem, twigs, merged = f.typicalTwig(twigs), nil, 0
	}
	stamps := f.twigStamps(twigs)
	finest, owed := f.Needs()
	// Twigs take their share first, so that what is owed stays within the rest.
	forTwigs := min(int(float32(budget)*fraction(merged, f.Area())), cardTriangles*min(len(stamps), maxCards))
	budget -= forTwigs
	unmerged, unserved := owed <= budget, f.Area()
	for _, l := range f.batches {
		if ctx.Err() != nil {
			return nil
		}
		costs := l.costs()
		finest, owed, unserved = finest-costs[0], owed-cheapest(l), max(unserved-l.area(), 0)
		share := min(max(int(float32(budget)*fraction(l.area(), unserved)), budget-finest), budget)
		if unmerged {
			share = min(max(share, cheapest(l)), budget-owed)
		} else if merged > 0 {
			share = min(int(float32(budget)*fraction(l.area(), unserved+merged)), budget-cardTriangles)
		}
		level := slices.IndexFunc(costs, func(cost int) bool { return cost <= share })
		if level < 0 {
			stamps, merged = l.appendStamps(stamps), merged+l.area()
			continue
		}
		own := l.mesh(level, share-costs[level], instanced)
		parts, budget = append(parts, own...), budget-model.Level(own).Triangles()
	}
	if cards := min((budget+forTwigs)/cardTriangles, maxCards); len(stamps) > 0 && cards > 0 {
		parts = append(parts, f.mergedCards(ctx, stamps, cards, stem))
	}
	return parts
}

// fraction is part's share of itself and the rest together.
func fraction(part, rest float32) float32 {
	if part == 0 {
		return 0
	}
	return part / (part + rest)
}
