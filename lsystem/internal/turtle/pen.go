package turtle

import (
	"math"

	"sylva/internal/base/diag"
	"sylva/internal/base/setting"
	"sylva/lsystem/internal/compile"
	"sylva/lsystem/internal/word"
)

// maxStrips is how many strips one @ring may ask for.
const maxStrips = 1000

// A pen is the part of the turtle that only swept shapes and textures need. Few
// branches change it, so a branch copies it only when it does.
type pen struct {
	// depth is that of the branch that owns the pen.
	depth int
	style
	// last is where the open sweep has got to, if sweeping is set.
	last     controlPoint
	sweeping bool
	// girths is the texture's v at the turtle.
	girths float64
}

// A style is what a control point takes from the commands before it.
type style struct {
	// section and texture count from 1; 0 is a circle, and none.
	section, texture, sides int
	// tangents and slopes are for the span that arrives, and then the one that leaves.
	tangents [2]float64
	slopes   [2][2]float64
	// steep makes the slopes' second parts count in lengths of the span.
	steep bool
}

func firstPen(program *compile.Program) pen {
	const roundest = 1.2 // follows a quarter circle closely
	return pen{depth: -1, style: style{sides: program.Sides, tangents: [2]float64{roundest, roundest}}}
}

// ownPen returns the pen for changing.
func (t *turtle) ownPen() *pen {
	if t.pens[t.pen].depth != t.depth {
		t.pens = append(t.pens[:t.pen+1], t.pens[t.pen])
		t.pen++
		t.pens[t.pen].depth = t.depth
	}
	return &t.pens[t.pen]
}

// shape handles the symbols of swept shapes, surfaces and textures.
func (t *turtle) shape(op compile.Op, kind word.Kind, params []float64) {
	// number reads an argument that counts something.
	number := func(otherwise float64, least, most int, what string) int {
		value := math.Trunc(argument(params, 0, otherwise))
		if value < float64(least) || value > float64(most) {
			t.err = diag.At(t.program.Kinds[kind].Pos, "%s takes %s, from %d to %d, not %g", t.program.Kinds[kind].Symbol, what, least, most, value)
			return least
		}
		return int(value)
	}
	if op == compile.OpSurface {
		if surface := number(0, 1, len(t.program.Surfaces), "the name or number of a surface"); t.err == nil {
			t.placeSurface(t.program.Surfaces[surface-1], params[1:])
		}
		return
	}
	switch p := t.ownPen(); op {
	case compile.OpSweep:
		p.sweeping = false
		t.sweepOn(p, kind, 0)
	case compile.OpRing, compile.OpSwept:
		t.sweepOn(p, kind, number(defaultStrips, 1, maxStrips, "a number of strips"))
		p.sweeping = op == compile.OpRing
	case compile.OpSection:
		p.section = number(0, 0, len(t.program.Curves), "the name or number of a curve")
	case compile.OpSides:
		p.sides = number(0, 0, setting.MaxSides, "a number of sides")
	case compile.OpTexture:
		p.texture = number(0, 0, len(t.program.FlatTextures), "the name or number of a texture")
	case compile.OpTangents:
		p.tangents = [2]float64{params[0], params[len(params)-1]}
	case compile.OpSlopes:
		if len(params) == 1 {
			p.steep = params[0] != 0
		} else {
			p.slopes = [2][2]float64{[2]float64(params), [2]float64(params[len(params)-2:])}
		}
	}
}
