package sweep

import (
	"math"
	"slices"

	"sylva/internal/base/vec"
)

// A step is the cheapest way to have joined some edges of the rim to some of the collar.
type step struct {
	cost     float32
	alongRim bool
}

// bridge fills the ring between the rim and the collar with the triangles that lie
// best in the surface. It is the shortest path of Fuchs, Kedem and Uselton (1977,
// known at second hand), from one start only: the nearest two points.
func (w *welder) bridge() {
	rim, collar := len(w.rim), len(w.collar)
	firstRim, firstCollar, nearest := 0, 0, float32(math.MaxFloat32)
	for i := range w.rim {
		for j := range w.collar {
			if apart := w.rim[i].start.Sub(w.collar[j].position); apart.Dot(apart) < nearest {
				firstRim, firstCollar, nearest = i, j, apart.Dot(apart)
			}
		}
	}
	// Both loops are laid out from there, and end with their start again.
	w.rim = append(w.rim, w.rim[:firstRim+1]...)
	edges := w.rim[firstRim:]
	w.rim = w.rim[:rim]
	var room [maxSides + 1]*collarPoint
	points := room[:collar+1]
	for j := range points {
		points[j] = &w.collar[(firstCollar+j)%collar]
	}
	w.findSteps(edges, points)
	var made [maxSides]uint32
	seams, faces := mostSeams(collar), w.addFaces(rim + collar)[:0]
	onCollar := func(j int, beside uint32) uint32 {
		p, vertex := points[j], &made[j%collar]
		if u, v := w.continuedUV(p, beside); *vertex == 0 || seams > 0 && (w.UVs[*vertex][0] != u || w.UVs[*vertex][1] != v) {
			if *vertex != 0 {
				seams--
			}
			*vertex = w.addVertices(1)
			w.putVertex(*vertex, p.position, p.normal, p.tangent, u, v, p.ring)
		}
		return *vertex
	}
	// last is the vertex of the collar that the face before had, and beside its corner on the rim.
	last, beside := uint32(0), uint32(math.MaxUint32)
	for i, j := rim, collar; i+j > 0; {
		if j == 0 || w.steps[i*len(points)+j].alongRim {
			i--
			last, beside = onCollar(j, edges[i].from), edges[i].from
			faces = append(faces, beside, edges[i].to, last)
			continue
		}
		if beside != edges[i].from {
			last, beside = onCollar(j, edges[i].from), edges[i].from
		}
		j--
		next := onCollar(j, beside)
		faces, last = append(faces, beside, last, next), next
	}
}

// findSteps fills the table of steps, with a row for each edge. A triangle costs
// more as it turns from the surface, and as its last edge cuts across a curve.
func (w *welder) findSteps(edges []edge, points []*collarPoint) {
	const turned, long = 2, 1e-3
	rim, collar, never := len(edges)-1, len(points)-1, float32(math.Inf(1))
	w.steps = slices.Grow(w.steps[:0], len(edges)*len(points))[:len(edges)*len(points)]
	for i := range edges {
		row, above := w.steps[i*len(points):][:len(points)], w.steps[max(i-1, 0)*len(points):][:len(points)]
		here, normal := edges[i].start, vec.Load(&w.Normals[edges[i].from])
		onRim := here.Sub(edges[max(i-1, 0)].start)
		// No edge may be used twice, as it would be if one point took the whole of the other loop.
		low, high := 0, collar
		switch {
		case i == 0:
			high = collar / 2
		case i == rim:
			low = collar/2 + 1
		case i > rim/2:
			low = 1
		default:
			high = collar - 1
		}
		for j := range row {
			row[j].cost, row[j].alongRim = never, false
		}
		if i == 0 {
			row[0].cost, low = 0, 1
		}
		left, before := row[0].cost, points[max(low-1, 0)].position
		for j := low; j <= high; j++ {
			p := points[j]
			last, normals, perArea := p.position.Sub(here), normal.Add(p.normal).Mul(turned), 2*turned+1-normal.Dot(p.normal)
			rimFace, collarFace := onRim.Cross(last), p.position.Sub(before).Cross(last)
			byRim, byCollar := above[j].cost+rimFace.Len()*perArea-rimFace.Dot(normals), left+(collarFace.Len()*perArea-collarFace.Dot(normals))
			left, before = min(byRim, byCollar)+long*last.Dot(last), p.position
			row[j].cost, row[j].alongRim = left, i > 0 && byCollar >= byRim
		}
	}
}

// continuedUV is a collar point's UV, as a vertex of the rim sees it. The point's
// own serves unless a seam runs between the two.
func (w *welder) continuedUV(p *collarPoint, beside uint32) (u, v float32) {
	width, length, tangent := w.axes.Tile[0], w.axes.Tile[1], getTangent(&w.Tangents[beside])
	way := p.position.Sub(w.position(beside))
	u, v = w.UVs[beside][0]+way.Dot(tangent)/width, w.UVs[beside][1]-way.Dot(vec.Load(&w.Normals[beside]).Cross(tangent))/length
	own := p.u + float32(math.RoundToEven(float64(u-p.u)))
	if x, y := (own-u)*width, (p.v-v)*length; vec.Sqrt(x*x+y*y) < 0.6*w.rings[p.ring].Radius+0.2*way.Len() {
		return own, p.v
	}
	return u, v
}

// boundBridge finds a capsule around the rim and the collar, which runs along the parent.
func (w *welder) boundBridge(f *fork, along vec.Vec) {
	var middle vec.Vec
	for i := range w.rim {
		middle = middle.Add(w.rim[i].start.Sub(f.base))
	}
	middle = f.base.Add(middle.Mul(1 / float32(len(w.rim))))
	var low, high, widest float32
	include := func(point vec.Vec) {
		offset := point.Sub(middle)
		depth := offset.Dot(along)
		low, high, widest = min(low, depth), max(high, depth), max(widest, offset.Dot(offset)-depth*depth)
	}
	for i := range w.rim {
		include(w.rim[i].start)
	}
	for i := range w.collar {
		include(w.collar[i].position)
	}
	f.bridgeFrom, f.bridgeTo, f.bridgeReach = middle.Add(along.Mul(low)), middle.Add(along.Mul(high)), vec.Sqrt(widest)
}
