package turtle

import (
	"cmp"
	"context"
	"math"

	"sylva/internal/base/spline"
	"sylva/lsystem/internal/compile"
	"sylva/lsystem/internal/curve"
	"sylva/lsystem/internal/pose"
	"sylva/lsystem/internal/word"
)

// guideParts is how many segments a whole path has at least, so that it shows no corners.
const guideParts = 32

// NoGuide takes the place of the edit in a guide that is to do nothing.
const NoGuide = -1

// A guide holds one branch to the path of an edit.
type guide struct {
	// depth is the branch's, and edit indexes Program.Edits.
	depth, edit int
	path        *curve.Curve
	// start is set by the first segment, and along is how far the wood has come.
	start spline.Point
	along float64
	// The next stretched metres of wood are longer by the factor stretch.
	stretch, stretched float64
}

// guided returns the guide of the branch being drawn, or nil.
func (t *turtle) guided() *guide {
	if last := len(t.guides) - 1; last >= 0 && t.guides[last].depth == t.depth {
		return &t.guides[last]
	}
	return nil
}

// startGuide lets the later of two edits have its way where they overlap.
func (t *turtle) startGuide(edit int, stretch float64) {
	if edit == NoGuide {
		return
	}
	path := t.program.Edits[edit].Curve
	if t.guided() == nil {
		t.guides = append(t.guides, guide{depth: t.depth, edit: edit, path: path})
	}
	g := t.guided()
	if edit > g.edit || g.along >= g.path.Length() {
		g.edit, g.path, g.along = edit, path, 0
	}
	if stretch != 1 {
		g.stretch, g.stretched = stretch, path.Length()
	}
}

// drawGuided draws a segment of a plant that has guides.
func (t *turtle) drawGuided(kind word.Kind, length float64) {
	g := t.guided()
	if g != nil && length > 0 && g.stretched > 0 {
		share := min(length, g.stretched/g.stretch)
		length, g.stretched = length-share+float64(share*g.stretch), g.stretched-float64(share*g.stretch)
	}
	if g == nil || length <= 0 || g.along >= g.path.Length() {
		t.drawSegment(kind, length)
		return
	}
	at := t.pose.Position()
	if g.along == 0 {
		g.start = *at
	}
	parts := math.Ceil(guideParts * min(length/g.path.Length(), 1))
	for part := 0.0; part < parts && t.cut == 0; part++ {
		g.along += length / parts
		goal := g.path.At(g.along)
		for axis := range goal {
			goal[axis] += g.start[axis] - at[axis]
		}
		t.face(goal)
		t.drawSegment(kind, spline.Distance(goal, spline.Point{}))
	}
}

// face turns the turtle toward a direction. Where both are far from upright it swings
// about the vertical, so that a flat spray of side branches stays level.
func (t *turtle) face(goal spline.Point) {
	const steepest = 0.8 // of the way up or down
	if heading := t.pose.Heading(); math.Abs(heading[1]) < steepest && math.Abs(goal[1]) < float64(steepest*spline.Distance(goal, spline.Point{})) {
		t.pose.Bend(180, heading[0], 0, heading[2])
		if float64(heading[0]*goal[0])+float64(heading[2]*goal[2]) < 0 { // A half turn has no one axis.
			t.pose.Bend(180, goal[2], 0, -goal[0])
		}
		t.pose.Bend(180, goal[0], 0, goal[2])
	}
	t.pose.Bend(180, goal[0], goal[1], goal[2])
}

// Distances returns how far from the root the turtle has come before each of some
// modules, which are in order, in a word that has been through a number of steps.
func Distances(ctx context.Context, program *compile.Program, w *word.Word, steps int, modules []int) ([]float64, error) {
	t := newTurtle(ctx, program, program.Surveying)
	t.begin(w, steps)
	distances := make([]float64, len(modules))
	for i, module := range modules {
		t.seek(module)
		distances[i] = t.pose[pose.Distance]
	}
	return distances, cmp.Or(ctx.Err(), t.err)
}
