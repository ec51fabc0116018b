package sweep

import (
	"math"
	"slices"

	"sylva/internal/base/bulk"
	"sylva/internal/base/vec"
	"sylva/lsystem/internal/axis"
	"sylva/lsystem/model"
)

const (
	minSides, maxSides = 3, 32
	// maxSteps is the most pieces into which the curve between two nodes is cut.
	maxSteps = 6
	// raggedness is how far a broken end strays along the wood, in radii.
	raggedness = 0.8
	// Finest is the tolerance, as a share of the plant's size, past which no eye tells a file's wood from smooth.
	Finest = 2e-4
)

// CenterLine appends the cross-sections that follow an axis within a tolerance:
// the nodes that would be missed, and more on the curve between neighbours.
func CenterLine(rings []model.Ring, axes *model.Axes, a *model.Axis, tolerance float32) []model.Ring {
	nodes, start := axes.NodesOf(a), len(rings)
	rings = appendRing(rings, axes, &nodes[0], a.Paint, tolerance)
	// skipped is set if a node was left out just before the last ring.
	kept, skipped := 0, false
	for i := 1; i < len(nodes); i++ {
		if nodes[i].Error <= tolerance {
			continue
		}
		last := len(rings) - 1
		if kept == i-1 && bulges(&nodes[kept], &nodes[i], tolerance) {
			for step, steps := 1, stepsTo(&nodes[kept], &nodes[i], tolerance); step < steps; step++ {
				node := axis.Between(&nodes[kept], &nodes[i], float32(step)/float32(steps))
				rings = appendRing(rings, axes, &node, a.Paint, tolerance)
			}
		}
		if rings = appendRing(rings, axes, &nodes[i], a.Paint, tolerance); skipped || kept < i-1 {
			faceAlong(&rings[max(last-1, start)], &rings[last], &rings[last+1])
		}
		kept, skipped = i, kept < i-1
	}
	if last := len(rings) - 1; skipped {
		faceAlong(&rings[last-1], &rings[last], &rings[last])
	}
	return rings
}

func appendRing(rings []model.Ring, axes *model.Axes, node *model.Node, paint uint16, tolerance float32) []model.Ring {
	ring := bulk.Extend(&rings)
	ring.Node = *node
	ring.Rise, ring.Gnarl, ring.Ragged, ring.Sides, ring.Paint = 0, 0, 0, 0, paint
	if node.Radius < axes.LeastRadius {
		ring.Radius = axes.LeastRadius
	}
	if node.Radius > 3*tolerance && axes.Gnarl > 0 {
		ring.Gnarl = axes.Gnarl * shownAt(sidesFor(node.Radius, tolerance)) * vec.Smoothstep(0, 0.5, node.Radius/axes.FootRadius)
	}
	return rings
}

// faceAlong turns a ring beside a node that was left out along the wood as it is swept.
func faceAlong(before, ring, after *model.Ring) {
	if ring.Lobes == 0 {
		here := vec.Load(&ring.Position)
		in, out := here.Sub(vec.Load(&before.Position)), vec.Load(&after.Position).Sub(here)
		in.Unit().Add(out.Unit()).UnitOr(vec.Load(&ring.Tangent)).Store(&ring.Tangent)
	}
}

// bulges reports whether the curve between neighbours strays from their chord by more than a
// tolerance. An arc does by an eighth of its length times its turn.
func bulges(from, to *model.Node, tolerance float32) bool {
	length, x, y, z := to.Distance-from.Distance, to.Tangent[0]-from.Tangent[0], to.Tangent[1]-from.Tangent[1], to.Tangent[2]-from.Tangent[2]
	return length*length*(x*x+y*y+z*z) > 64*tolerance*tolerance
}

// stepsTo is how many pieces keep a curve that bulges within a tolerance.
func stepsTo(from, to *model.Node, tolerance float32) int {
	// A flare has nodes enough, and its level rings do not face along it.
	if to.Lobes > 0.005 || to.Distance < from.Distance {
		return 1
	}
	bulge := (to.Distance - from.Distance) * vec.Distance(&from.Tangent, &to.Tangent) / 8
	return 1 + int(min(vec.Sqrt(bulge/tolerance), maxSteps-1))
}

// sidesFor allows a polygon, which strays from its circle by about
// radius·(π/sides)²/2, a quarter of the tolerance.
func sidesFor(radius, tolerance float32) int {
	if radius > 50*tolerance {
		return maxSides
	}
	return max(int(vec.Sqrt(2*math.Pi*math.Pi*radius/tolerance)+0.5), minSides)
}

// The rises of the rings of each kind of end. A flat one has its rim again, for its sharp edge.
var flatCap, fineCap, plainCap, pointedCap = []float32{1, 1}, []float32{0.35, 0.7, 0.92, 1}, []float32{0.7, 1}, []float32{0.6}

// capFor lists how far each ring of a round end rises, in radii. The last is its point.
func capFor(axes *model.Axes, sides int) []float32 {
	switch {
	case axes.FlatEnds && sides >= 7:
		return flatCap
	case sides >= 12:
		return fineCap
	case sides >= 7:
		return plainCap
	}
	return pointedCap
}

// pointed reports whether a tip is so fine that a point can stand for its ring and cap.
func pointed(axes *model.Axes, nodes []model.Node, tolerance float32) bool {
	radius := max(nodes[len(nodes)-1].Radius, axes.LeastRadius)
	return radius < tolerance/2 && (tolerance > axes.Size*Finest || radius < nodes[0].Radius)
}

// Triangles counts what Sweep makes of an axis, far sooner. For a weld it counts the most.
func Triangles(axes *model.Axes, a *model.Axis, tolerance float32) int {
	nodes, kept := axes.NodesOf(a), 0
	fewest := sidesFor(axes.LeastRadius, tolerance)
	sides := func(radius float32) int { return max(sidesFor(radius, tolerance), fewest) }
	// A ring adds a triangle a side toward each neighbour.
	last := sides(nodes[0].Radius)
	count := last
	if a.Loose {
		count *= 2 * len(capFor(axes, last))
	} else if welds(axes, a, tolerance) {
		count = weldTriangles(sides(a.Radius))
	}
	for i := 1; i < len(nodes); i++ {
		if nodes[i].Error <= tolerance {
			continue
		}
		if kept == i-1 && bulges(&nodes[kept], &nodes[i], tolerance) {
			for step, steps := 1, stepsTo(&nodes[kept], &nodes[i], tolerance); step < steps; step++ {
				count += 2 * sides(vec.Mix(nodes[kept].Radius, nodes[i].Radius, float32(step)/float32(steps)))
			}
		}
		last, kept = sides(nodes[i].Radius), i
		count += 2 * last
	}
	if pointed(axes, nodes, tolerance) {
		return count - 2*last
	}
	return count + 2*last*(len(capFor(axes, last))-1)
}

// appendTube appends an axis's rings with their sides, and closes its free ends.
func appendTube(rings []model.Ring, axes *model.Axes, a *model.Axis, tolerance float32) []model.Ring {
	nodes, start := axes.NodesOf(a), len(rings)
	if a.Loose {
		start += len(capFor(axes, sidesFor(max(nodes[0].Radius, axes.LeastRadius), tolerance)))
	}
	base := len(rings)
	rings = CenterLine(slices.Grow(rings, start-base)[:start], axes, a, tolerance)
	body := rings[start:]
	for i := range body {
		before, after := &body[max(i-1, 0)], &body[min(i+1, len(body)-1)]
		narrowing, run := before.Radius-after.Radius, after.Distance-before.Distance
		body[i].Sides, body[i].Rise = uint16(sidesFor(body[i].Radius, tolerance)), narrowing/vec.Sqrt(narrowing*narrowing+run*run+1e-30)
	}
	for i, rise := range capFor(axes, int(body[0].Sides))[:start-base] {
		rings[start-1-i] = body[0]
		capRing(axes, &rings[start-1-i], -rise, base == start-1-i)
	}
	tip := &rings[len(rings)-1]
	if pointed(axes, nodes, tolerance) {
		tip.Sides, tip.Rise = 0, 1
		return rings
	}
	rises := capFor(axes, int(tip.Sides))
	if a.Stub {
		tip.Ragged = raggedness
	}
	for i, rise := range rises {
		rings = append(rings, *tip)
		ring := &rings[len(rings)-1]
		if capRing(axes, ring, rise, i == len(rises)-1); a.Stub { // the heart rots first, and leaves a hollow
			ring.Position, ring.Rise = tip.Position.Sub(tip.Tangent.Mul(tip.Radius*(rise*rise-0.2))), 1
		}
	}
	return rings
}

// capRing turns a copy of a tube's end into a ring of the half ball beyond it. A flared foot is flat underneath.
func capRing(axes *model.Axes, end *model.Ring, rise float32, point bool) {
	if end.Rise = rise; axes.FlatEnds {
		rise *= 1e-6
	}
	if end.Lobes == 0 || rise > 0 {
		vec.Load(&end.Position).Add(vec.Load(&end.Tangent).Mul(rise * end.Radius)).Store(&end.Position)
	}
	end.Distance, end.Radius = end.Distance+rise*end.Radius, end.Radius*vec.Sqrt(1-rise*rise)
	if point {
		end.Sides, end.Radius, end.Rise = 0, 0, float32(math.Copysign(1, float64(rise)))
	}
}
