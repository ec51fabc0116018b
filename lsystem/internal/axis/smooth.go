package axis

import (
	"slices"

	"sylva/internal/base/vec"
	"sylva/lsystem/model"
)

const (
	// The weights are worked out anew after every weighingRounds rounds.
	smoothingRounds, weighingRounds = 16, 8
	// Over all rounds, smoothing spreads a bend over about the square root of smoothingSpread radii.
	// A round moves a node at most mostPull of the way, which keeps it stable.
	smoothingSpread, mostPull = 1.4, 0.6
	// Wood thinner than slenderRadius of two pieces' length does not crease, and is left alone.
	slenderRadius = 0.15
	// A stout branch's first section turns collarTurn of the way to its parent's,
	// and widens by collarSwell, up to collarRoom of its parent's radius.
	collarTurn, collarSwell, collarRoom = 0.6, 0.4, 0.97
)

// A smoother keeps its memory from one axis to the next.
type smoother struct{ sections []section }

// A section is a node while it is smoothed. A round makes it a sum of itself and its neighbours, by its weights.
type section struct {
	position           vec.Vec
	radius             float32
	before, own, after float32
}

// smooth is Laplacian smoothing of the bends and the steps in width of an
// axis, where it is thick for the length of its pieces. No node moves by more
// than half its radius, so whatever starts at it stays inside the wood.
func (s *smoother) smooth(nodes []model.Node) {
	end := len(nodes) - 1
	for end > 1 && nodes[end-1].Radius < slenderRadius*(nodes[end].Distance-nodes[end-2].Distance) {
		end--
	}
	// The foot stays at the origin, whatever goes on behind it.
	if end > 1 && nodes[0].Distance < 0 && nodes[1].Distance == 0 {
		nodes, end = nodes[1:], end-1
	}
	if end < 2 {
		return
	}
	s.sections = slices.Grow(s.sections[:0], end+1)[:end+1]
	sections := s.sections
	for i := range sections {
		sections[i].position, sections[i].radius = vec.Load(&nodes[i].Position), nodes[i].Radius
	}
	for round := range smoothingRounds {
		// The weights follow the radii, which change slowly.
		for i := 1; i < end && round%weighingRounds == 0; i++ {
			perSpan := 1 / (nodes[i+1].Distance - nodes[i-1].Distance)
			t, ratio := vec.Clamp01((nodes[i].Distance-nodes[i-1].Distance)*perSpan), 2*sections[i].radius*perSpan
			pull := min(vec.Clamp01(smoothingSpread/smoothingRounds*ratio*ratio), mostPull)
			sections[i].before, sections[i].own, sections[i].after = pull*(1-t), 1-pull, pull*t
		}
		position, radius := sections[0].position, sections[0].radius
		for i := 1; i < len(sections)-1; i++ {
			here, next := &sections[i], &sections[i+1]
			position = here.position.Mul(here.own).Add(next.position.Mul(here.after)).Add(position.Mul(here.before))
			radius = here.radius*here.own + next.radius*here.after + radius*here.before
			here.position, here.radius = position, radius
		}
	}
	for i := 1; i < end; i++ {
		node, section := &nodes[i], &sections[i]
		if was := vec.Load(&node.Position); section.position.Sub(was).Len() > section.radius/2 {
			section.position = was.Add(section.position.Sub(was).Unit().Mul(section.radius / 2))
		}
		node.Radius = section.radius
		section.position.Store(&node.Position)
	}
	for i := 1; i < end; i++ {
		sections[i+1].position.Sub(sections[i-1].position).UnitOr(vec.Load(&nodes[i].Tangent)).Store(&nodes[i].Tangent)
	}
}

// addCollar turns a stout branch's first section toward the wood that it leaves,
// and swells it within that wood, so that a fork has no rim or neck.
func addCollar(start, parent *model.Node) {
	own, along := vec.Load(&start.Tangent), vec.Load(&parent.Tangent)
	share := vec.Smoothstep(0.25, 0.6, start.Radius/parent.Radius) * vec.Smoothstep(-0.2, 0.3, own.Dot(along))
	own.Toward(along, collarTurn*share).UnitOr(own).Store(&start.Tangent)
	collar := min(start.Radius*(1+collarSwell*share), collarRoom*parent.Radius)
	start.Position, start.Radius = parent.Position, max(collar, start.Radius/2)
}

// Between is a node on the cubic Hermite curve that leaves and meets two nodes
// along their tangents, at a share t of the way.
func Between(from, to *model.Node, t float32) model.Node {
	start, u := vec.From(from.Position), 1-t
	chord := vec.From(to.Position).Sub(start)
	leave, meet := vec.From(from.Tangent).Mul(chord.Len()), vec.From(to.Tangent).Mul(chord.Len())
	return model.Node{
		Position: start.Add(chord.Mul(t * t * (3 - 2*t))).Add(leave.Mul(t * u * u)).Sub(meet.Mul(t * t * u)).Vec3(),
		Tangent:  vec.Direction(chord.Mul(6*t*u).Add(leave.Mul(u*(1-3*t))).Add(meet.Mul(t*(3*t-2))).Vec3(), to.Tangent),
		Radius:   vec.Mix(from.Radius, to.Radius, t), Lobes: vec.Mix(from.Lobes, to.Lobes, t),
		Sway: vec.Mix4(from.Sway, to.Sway, t), Distance: vec.Mix(from.Distance, to.Distance, t),
	}
}
