// Package lod meshes a model under a ceiling on triangles, at several levels of
// detail. It shares the triangles between wood and foliage.
package lod

import (
	"context"
	"slices"

	"sylva/internal/base/bulk"
	"sylva/lsystem/internal/foliage"
	"sylva/lsystem/internal/wind"
	"sylva/lsystem/model"
)

const (
	// The wood's share follows its outline, within these bounds.
	leastWoodShare, mostWoodShare = 0.3, 0.8
	// unmergedShare is the most that is spent on keeping each organ its own card.
	unmergedShare = 0.75
	// A budget of ampleFactor cards an organ is one for a close view.
	ampleFactor = 3
	// Dropped twigs are painted on cards once they are this much of the outline,
	// and the wood then gives up twigShare of its triangles for them.
	missedTwigs, twigShare = 0.04, 0.25
)

// A Mesher makes the levels of one model.
type Mesher struct {
	wood     *wood
	foliage  *foliage.Foliage
	channels wind.Channels
	// shaded is set if every level has the crown's darkness.
	shaded bool
}

// New prepares a model. Textures are described but not painted. The crown's
// darkness is baked into the levels that merge organs, and into all if shaded is set.
func New(m *model.Model, looks foliage.Looks, shaded bool) *Mesher {
	b := &Mesher{shaded: shaded}
	bulk.Together(func() { b.wood = newWood(m) }, func() {
		b.channels = wind.NewChannels(m.Axes)
		b.foliage = foliage.New(m, looks, b.channels)
	})
	return b
}

// Finest counts the triangles of the model with no detail lost.
func (b *Mesher) Finest() int {
	finest, _ := b.foliage.Needs()
	return b.wood.finest.triangles + finest
}

// Level has at most budget triangles. It stops early once ctx is done.
func (b *Mesher) Level(ctx context.Context, budget int, instanced bool) model.Level {
	detail, twigs := b.chooseWood(budget)
	var tubes, rest []*model.Part
	bulk.Together(func() { tubes = b.wood.mesh(ctx, detail, b.channels) }, func() { rest = b.foliage.Mesh(ctx, budget-detail.triangles, twigs, instanced) })
	level := slices.DeleteFunc(append(tubes, rest...), func(p *model.Part) bool { return len(p.Indices) == 0 })
	if _, unmerged := b.foliage.Needs(); b.shaded || unmerged > budget-detail.triangles {
		b.foliage.Shade(level)
	}
	return level
}

// chooseWood also returns the dropped twigs, if they would be missed.
func (b *Mesher) chooseWood(budget int) (detail, []*model.Axis) {
	finest, unmerged := b.foliage.Needs()
	all := b.wood.finest.kept
	outline := all + b.foliage.Area()
	share := int(float32(budget) * min(max(all/max(outline, 1e-30), leastWoodShare), mostWoodShare))
	if float32(unmerged) <= unmergedShare*float32(budget) {
		share = min(share, budget-unmerged)
	}
	first := keepCurves
	if unmerged > 0 && unmerged*ampleFactor <= budget {
		share, first = max(share, budget/2), keepTwigs
	}
	share = max(share, budget-finest)
	d := b.wood.within(share, first)
	if d.dropped <= missedTwigs*outline {
		return d, nil
	}
	if !b.foliage.Hides(d.dropped, budget-d.triangles) {
		d = b.wood.within(int(float32(share)*(1-twigShare)), keepCurves)
	}
	return d, b.wood.dropped(d)
}
