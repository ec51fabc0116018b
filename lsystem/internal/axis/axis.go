// Package axis turns a skeleton into smooth centre lines with radii:
//
//  1. Measure the plant, and tell a figure from a tree.
//  2. Chain segments into axes, and sum their sway from the root.
//  3. Give each branch a collar, smooth stout wood, and flare the foot.
//  4. Spread roots, and choose the forks to weld.
//  5. Rank the nodes by how much they would be missed.
//  6. Hang organs and polygons on the nodes, and find the stubs, which carry nothing.
package axis

import (
	"slices"

	"github.com/go-gl/mathgl/mgl32"

	"sylva/internal/base/bulk"
	"sylva/internal/base/vec"
	"sylva/lsystem/internal/wind"
	"sylva/lsystem/model"
	"sylva/lsystem/plant"
)

const (
	// An axis ends at a turn whose cosine is below these. A figure keeps its corners.
	sharpTurn, sharpFigureTurn = 0.2, 0.9
	// sideShare weighs a side branch's cross-section in the wood just below a fork.
	sideShare = 1.3
	// mostGnarl is the share of its radius by which a trunk strays from a circle at bark.gnarl 1.
	mostGnarl = 0.3
)

var up = mgl32.Vec3{0, 1, 0}

type builder struct {
	*model.Axes
	segments []plant.Segment
	loads    []load
	// ends holds where each segment ends. Node 0 ends none, so it means "not yet".
	ends []end
	flare
	trunks []trunk
	smoother
}

// A trunk is an axis that rises from the ground, with its radius before the flare.
type trunk struct {
	axis   int32
	radius float32
}

type end struct {
	axis, node int32
	// slope is the sway that each further metre adds.
	slope wind.Bands
}

// Build lays a plant out. The first axis goes on backward for stem times the
// plant's size. Roots follow the ground that groundFor gives for that size.
func Build(p *plant.Plant, stem float32, groundFor func(size float32) func(x, z float32) float32) *model.Axes {
	b := &builder{Axes: &model.Axes{FlatEnds: p.FlatEnds}, segments: p.Segments, ends: make([]end, len(p.Segments))}
	var tips int
	bulk.Together(func() { b.Extent, b.LeastRadius = measure(p) }, func() { b.loads, tips = loadsOf(p.Segments) })
	// Of several stems, the stoutest sets the scale of flare and bark.
	for i := range p.Segments {
		if s := &p.Segments[i]; s.Parent == plant.None {
			b.FootRadius = max(b.FootRadius, s.StartRadius)
		}
	}
	// A figure, or wood that is all of one width, stays as plain as it was drawn.
	if !b.Figure && slices.ContainsFunc(p.Segments, func(s plant.Segment) bool { return s.EndRadius < b.FootRadius/2 }) {
		if b.Gnarl = mostGnarl * vec.Clamp01(p.Bark.Gnarl); p.Flare > 0 {
			b.flare = flare{p.Flare, flareHeight * b.FootRadius}
		}
	}
	bulk.Together(func() {
		b.List, b.Nodes = make([]model.Axis, 0, tips+tips/8), bulk.Make[model.Node](len(p.Segments) + tips + tips/8 + 2*flareNodes)[:0]
		for first := range p.Segments {
			if b.ends[first].node == 0 {
				b.addAxis(int32(first), stem)
			}
		}
		if p.Bark.Roots > 0 {
			b.addRoots(min(p.Bark.Roots, 2), groundFor(b.Size))
		}
	}, func() { b.Organs = organsOf(p) })
	bulk.Together(b.rank, func() {
		b.chooseWelds()
		b.hangOrgans()
		b.findStubs()
		b.addPolygons(p.Polygons)
		b.addDiscs(p.Balls)
		b.addSheets(p.Sheets)
	})
	return b.Axes
}

// addAxis follows the wood from a segment until it ends, changes its paint or
// turns a corner too sharp to round.
func (b *builder) addAxis(first int32, stem float32) {
	s, index := &b.segments[first], int32(len(b.List))
	axis := bulk.Extend(&b.List)
	axis.First, axis.Parent, axis.Socket, axis.Paint, axis.Loose = int32(len(b.Nodes)), plant.None, plant.None, s.Paint, true
	heading, sharp, grounded := headingOf(s, vec.Vec{Y: 1}), float32(sharpTurn), b.rises(s)
	if b.Figure {
		sharp = sharpFigureTurn
	}
	if s.Parent == plant.None && s.Distance == 0 && !b.Figure {
		if b.extendBack(s, heading, stem, grounded); grounded && s.StartRadius > 0 {
			b.trunks = append(b.trunks, trunk{index, s.StartRadius})
		}
	}
	start := bulk.Extend(&b.Nodes)
	start.Position, start.Radius, start.Distance = s.Start, s.StartRadius, s.Distance
	heading.Store(&start.Tangent)
	var sway, slope wind.Bands
	if s.Parent != plant.None {
		from := &b.ends[s.Parent]
		axis.Parent, axis.Socket, axis.Loose = from.axis, from.node, b.FlatEnds || vec.Load(&b.segments[s.Parent].End) != vec.Load(&s.Start)
		sway, slope = wind.Load(&b.Nodes[from.node].Sway), from.slope
		if sway.Store(&start.Sway); !axis.Loose && !b.Figure {
			addCollar(start, &b.Nodes[from.node])
		}
	}
	curvature := wind.Curvature(&b.Extent, s, b.loads[first].reach)
	for at := first; at != plant.None; {
		s = &b.segments[at]
		sway, slope = sway.Plus(slope.Plus(curvature, s.Length/2), s.Length), slope.Plus(curvature, s.Length)
		node, end := bulk.Extend(&b.Nodes), &b.ends[at]
		node.Position, node.Radius, node.Distance = s.End, s.EndRadius, s.Distance+s.Length
		sway.Store(&node.Sway)
		end.slope = slope
		// Wood thins after a fork, not before it.
		if side := b.loads[at].sideRadius; side > 0 && s.StartRadius > s.EndRadius && !b.Figure {
			node.Radius = min(s.StartRadius, vec.Sqrt(s.EndRadius*s.EndRadius+sideShare*side*side))
		}
		tangent := heading
		if at = s.Next; at != plant.None {
			if next := headingOf(&b.segments[at], heading); next.Dot(heading) < sharp || b.segments[at].Paint != s.Paint {
				at = plant.None
			} else {
				tangent, heading = heading.Add(next).UnitOr(next), next
			}
		}
		if tangent.Store(&node.Tangent); grounded {
			b.Nodes = b.subdivide(b.Nodes)
		}
		end.axis, end.node = index, int32(len(b.Nodes)-1)
	}
	nodes := b.Nodes[axis.First:]
	if !b.Figure {
		b.smooth(nodes)
	}
	if grounded {
		b.widen(nodes)
	}
	if b.sum(axis, nodes); s.Distance+s.Length > b.Reach {
		b.Reach = s.Distance + s.Length
	}
}

// sum completes an axis from its nodes.
func (b *builder) sum(axis *model.Axis, nodes []model.Node) {
	tip := &nodes[len(nodes)-1]
	length, area, radius := float32(0), float32(0), max(tip.Radius, b.LeastRadius)
	for i := range nodes[1:] {
		piece := vec.Abs(nodes[i+1].Distance - nodes[i].Distance)
		length, area = length+piece, area+piece*max(nodes[i].Radius+nodes[i+1].Radius, 2*b.LeastRadius)
		if nodes[i].Radius > radius {
			radius = nodes[i].Radius
		}
	}
	axis.Count, axis.Length, axis.Area, axis.Radius = int32(len(nodes)), length, area, radius
	vec.Load(&nodes[0].Position).Toward(vec.Load(&tip.Position), 0.5).Store(&axis.Middle)
}

func headingOf(s *plant.Segment, fallback vec.Vec) vec.Vec {
	return vec.Load(&s.End).Sub(vec.Load(&s.Start)).UnitOr(fallback)
}

// A load is what a segment carries.
type load struct {
	// reach is the longest path from its start to a tip.
	reach float32
	// sideRadius is that of the stoutest branch to leave its end.
	sideRadius float32
}

// loadsOf also counts the tips.
func loadsOf(segments []plant.Segment) (loads []load, tips int) {
	loads = make([]load, len(segments))
	for i := len(segments) - 1; i >= 0; i-- {
		s := &segments[i]
		loads[i].reach += s.Length
		if s.Next == plant.None {
			tips++
		}
		if s.Parent == plant.None {
			continue
		}
		parent := &loads[s.Parent]
		parent.reach = max(parent.reach, loads[i].reach)
		if segments[s.Parent].Next != int32(i) {
			parent.sideRadius = max(parent.sideRadius, s.StartRadius)
		}
	}
	return loads, tips
}
