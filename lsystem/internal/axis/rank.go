package axis

import (
	"math"

	"sylva/internal/base/bulk"
	"sylva/internal/base/vec"
	"sylva/lsystem/model"
)

const (
	// typicalSwing is the radians by which wind bends what is straight at rest.
	typicalSwing = 0.1
	// spanError is what each metre without a node costs, since light is worked out at nodes.
	spanError = 0.003
	// stoutEmphasis weighs an error by the wood's radius over the plant's size:
	// the same stray shows more on a trunk than on a twig.
	stoutEmphasis = 100
	// axesAtOnce is how many a core ranks at a time.
	axesAtOnce = 128
)

// rank gives each node its Error. The ends of an axis are never left out.
func (b *builder) rank() {
	bulk.Limit(0).Ranges(len(b.List), axesAtOnce, func(low, high int) {
		for i := low; i < high; i++ {
			nodes := b.NodesOf(&b.List[i])
			nodes[0].Error, nodes[len(nodes)-1].Error = math.MaxFloat32, math.MaxFloat32
			split(nodes, math.MaxFloat32, stoutEmphasis/b.Size)
		}
	})
}

// split is the line simplification of Douglas and Peucker (1973, known at second
// hand), run once for all tolerances. No node's error passes that of the node
// which split its run, so leaving out those below any bound is sound.
func split(nodes []model.Node, limit, emphasis float32) {
	last := len(nodes) - 1
	if last < 2 {
		return
	}
	// Keeping the cuts off the ends bounds the depth, and halves a straight run.
	margin := last / 4
	from, to := &nodes[0], &nodes[last]
	span := to.Distance - from.Distance
	cut, atCut, worst := last/2, 1e-12*span*span, float32(0)
	for i := 1; i < last; i++ {
		stray := squaredStray(from, to, &nodes[i], vec.Clamp01((nodes[i].Distance-from.Distance)/span))
		if stray > worst {
			worst = stray
		}
		if stray > atCut && i > margin && i < last-margin {
			cut, atCut = i, stray
		}
	}
	node := &nodes[cut]
	node.Error = min(vec.Sqrt(worst)*(1+node.Radius*emphasis)+spanError*max(span, 0), limit)
	if cut > 1 {
		split(nodes[:cut+1], node.Error, emphasis)
	}
	if cut < last-1 {
		split(nodes[cut:], node.Error, emphasis)
	}
}

// squaredStray measures a node against a straight, evenly tapering tube, at a share of its length.
func squaredStray(from, to, node *model.Node, share float32) float32 {
	off := func(a, b, value float32) float32 {
		apart := a + (b-a)*share - value
		return apart * apart
	}
	sway := off(from.Sway[0], to.Sway[0], node.Sway[0]) + off(from.Sway[1], to.Sway[1], node.Sway[1]) +
		off(from.Sway[2], to.Sway[2], node.Sway[2]) + off(from.Sway[3], to.Sway[3], node.Sway[3])
	return off(from.Position[0], to.Position[0], node.Position[0]) + off(from.Position[1], to.Position[1], node.Position[1]) +
		off(from.Position[2], to.Position[2], node.Position[2]) + 2*off(from.Radius, to.Radius, node.Radius) + typicalSwing*typicalSwing*sway
}
