package axis

import (
	"github.com/go-gl/mathgl/mgl32"

	"sylva/internal/base/vec"
	"sylva/lsystem/model"
	"sylva/lsystem/plant"
)

const (
	// The flare fades by a factor of e over each flareHeight, in radii of the trunk.
	flareHeight = 1.25
	// It has flareNodes nodes, a third of that height apart.
	flareNodes = 12
	// At the ground a flare of 1 adds flareWidth of the radius, and buttresses stand out by flareLobes.
	flareWidth, flareLobes = 0.94, 0.585
	// footDepth is how far a flared trunk goes into the ground, in radii, so that no slope shows a gap.
	footDepth = 0.3
	// stemTaper is how much of its radius a stem gains over the plant's size.
	stemTaper = 0.5
)

// A flare is how a trunk widens to meet the ground. The zero flare is none.
type flare struct{ flaring, height float32 }

// rises reports whether the axis that begins with s rises from the ground.
func (f flare) rises(s *plant.Segment) bool {
	return s.Distance < f.height && mgl32.Abs(s.Start[1]) < f.height && s.End[1]-s.Start[1] > s.Length/2
}

// extendBack adds a node behind a root: in the ground, or at the end of a stem.
func (b *builder) extendBack(s *plant.Segment, heading vec.Vec, stem float32, grounded bool) {
	root := model.Node{Position: s.Start, Radius: s.StartRadius, Tangent: heading.Vec3()}
	back, length := root.Tangent, stem*b.Size
	if grounded {
		back, length = up, footDepth*root.Radius
	}
	if length > 0 {
		root.Position, root.Distance = root.Position.Sub(back.Mul(length)), -length
		root.Radius *= 1 + stemTaper*length/b.Size
		b.Nodes = append(b.Nodes, root)
	}
}

// subdivide adds nodes between the last two, so that the flare can curve.
func (f flare) subdivide(nodes []model.Node) []model.Node {
	from, end, step := nodes[len(nodes)-2], nodes[len(nodes)-1], f.height/3
	nodes = nodes[:len(nodes)-1]
	for i := float32(1); i < flareNodes; i++ {
		if distance := i * step; distance > from.Distance+step/2 && distance < end.Distance-step/2 {
			nodes = append(nodes, Between(&from, &end, (distance-from.Distance)/(end.Distance-from.Distance)))
		}
	}
	return append(nodes, end)
}

// widen also turns the lowest rings level, so that a leaning trunk stands flat.
func (f flare) widen(nodes []model.Node) {
	for i := 0; i < len(nodes) && nodes[i].Distance < 2*flareNodes*f.height/3; i++ {
		node := &nodes[i]
		nearness := vec.Exp(-max(node.Distance, node.Distance/2) / f.height)
		wider := 1 + flareWidth*f.flaring*nearness
		node.Radius, node.Lobes = node.Radius*wider, flareLobes*f.flaring*nearness/wider
		node.Tangent = vec.Direction(vec.Mix3(node.Tangent, up, min(nearness, 1)), up)
	}
}
