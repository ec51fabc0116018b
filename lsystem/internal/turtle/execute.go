package turtle

import (
	"math"

	"github.com/go-gl/mathgl/mgl32"
	"github.com/go-gl/mathgl/mgl64"

	"sylva/internal/base/diag"
	"sylva/lsystem/internal/compile"
	"sylva/lsystem/internal/pose"
	"sylva/lsystem/internal/random"
	"sylva/lsystem/internal/word"
	"sylva/lsystem/plant"
)

const (
	// thinning is what ! without an argument does to the width.
	thinning = 0.7
	// farthest keeps the squares of a plant's coordinates within a float32.
	farthest = 1e15
)

func argument(params []float64, index int, otherwise float64) float64 {
	if index < len(params) {
		return params[index]
	}
	return otherwise
}

// execute does what a turtle symbol means by itself.
func (t *turtle) execute(kind word.Kind, params []float64, key uint32) {
	p, a := &t.pose, &t.actions[kind]
	if a.halts&t.halts&(rare|builds|asks) == 0 {
		walk(t, []word.Kind{kind}, params, 0, 0, 0)
		return
	}
	switch op := a.op; op {
	case compile.OpDraw:
		if length := argument(params, 0, p[pose.Step]); len(t.guides) == 0 {
			t.drawSegment(kind, length)
		} else {
			t.drawGuided(kind, length)
		}
	case compile.OpGuide:
		t.startGuide(int(params[0]), params[1])
	case compile.OpMove:
		if length := argument(params, 0, p[pose.Step]); t.program.Obstacles == nil || t.steerClear(length) {
			p.Advance(length)
			t.moved(kind)
		}
	case compile.OpAround:
		p.Spin(pose.Yaw, 0, -1)
	case compile.OpWidth:
		t.setWidth(p[pose.Width] * thinning)
	case compile.OpTropism:
		x, y, z, scale := params[1], params[2], params[3], 1.0
		if length := math.Sqrt(float64(x*x) + float64(y*y) + float64(z*z)); length > 0 {
			scale = params[0] / length
		}
		t.tropism[0], t.tropism[1], t.tropism[2] = x*scale, y*scale, z*scale
	case compile.OpLevel:
		p.Level()
	case compile.OpCut:
		t.cut = 1
	case compile.OpTurn:
		p.Turn(params[0], mgl64.Vec3(params[1:]))
	case compile.OpAim:
		p.Bend(180, params[0], params[1], params[2])
		if len(params) == 6 {
			p.RollToward(params[3], params[4], params[5])
		}
	case compile.OpQuery:
		t.answer(p.Vector(t.program.Kinds[kind].Operand))
	case compile.OpQuestion:
		t.ask(params)
	case compile.OpJump:
		*p.Position() = mgl64.Vec3(params)
		t.moved(kind)
	default:
		if t.builder != nil {
			t.decorate(op, kind, params, key)
		} else if t.casts && op == compile.OpOrgan {
			size := max(t.organSize(kind, params), 0)
			t.cast(organOutline * size * size)
		} else if t.casts && (op == compile.OpBall || op == compile.OpDisc) {
			t.cast(ballOutline(argument(params, 0, p[pose.Width])))
		}
	}
}

func (t *turtle) setWidth(width float64) {
	if t.pose[pose.Width] = width; t.unended {
		t.builder.segments.last().EndRadius = extent(width / 2)
	}
}

func (t *turtle) answer(vector *mgl64.Vec3) {
	for i := range copy(t.query, vector[:]) {
		if t.program.Single {
			t.query[i] = float64(float32(t.query[i]))
		}
	}
}

// decorate handles the symbols that add to the plant and leave the turtle be.
func (t *turtle) decorate(op compile.Op, kind word.Kind, params []float64, key uint32) {
	b := t.builder
	switch op {
	case compile.OpOrgan:
		organ, size := t.program.Kinds[kind].Operand, t.organSize(kind, params)
		shade := argument(params, 1, random.Unit(t.selector.Env.Salt, key, compile.SiteShade))
		if size > 0 && t.organFits(size) {
			*b.organs.add(&t.memory) = plant.Organ{
				Position: t.position(), Frame: t.pose.Frame(), Size: extent(size),
				Shade: float32(mgl64.Clamp(shade, 0, 1)), Segment: t.parent, Kind: uint16(organ),
			}
		}
	case compile.OpBall, compile.OpDisc:
		if diameter := argument(params, 0, t.pose[pose.Width]); diameter > 0 {
			ball := b.balls.add(&t.memory)
			if *ball = (plant.Ball{Center: t.position(), Radius: extent(diameter / 2), Segment: t.parent, Paint: t.paint()}); op == compile.OpDisc {
				ball.Facing = single(*t.pose.Up())
			}
		}
	case compile.OpPolygon:
		b.openPolygon(t.position(), t.paint(), uint16(t.pens[t.pen].texture), t.pose.Frame())
		t.parts += polygonCost
	case compile.OpCorner:
		b.markCorner(t.position(), t.pose.Frame())
		t.count()
		return
	case compile.OpPolygonEnd:
		b.closePolygon(t.parent)
	case compile.OpNone:
		return
	default:
		t.shape(op, kind, params)
	}
	t.unended = false
	t.count()
}

func (t *turtle) organSize(kind word.Kind, params []float64) float64 {
	return t.program.OrganSizes[t.program.Kinds[kind].Operand] * argument(params, 0, 1)
}

func (t *turtle) drawSegment(kind word.Kind, length float64) {
	p := &t.pose
	if t.program.Obstacles != nil && !t.steerClear(length) {
		return
	}
	if t.casts {
		t.castSegment(length)
	} else if t.builder == nil {
		p.Advance(length)
	} else {
		parent := t.parent
		t.parent = int32(t.builder.segments.count)
		segment := t.builder.segments.add(&t.memory)
		if t.program.Ancestry {
			t.builder.modules = append(t.builder.modules, int32(t.index))
		}
		segment.Start, segment.Distance = t.position(), float32(p[pose.Distance])
		p.Advance(length)
		segment.End, segment.Length, segment.Frame = t.position(), float32(math.Abs(length)), p.Frame()
		if length < 0 {
			segment.Frame = segment.Frame.Mul(mgl32.Quat{V: mgl32.Vec3{0, 0, 1}})
		}
		segment.StartRadius = extent(p[pose.Width] / 2)
		segment.EndRadius = segment.StartRadius
		segment.Parent, segment.Next = parent, plant.None
		segment.Paint, segment.Birth, segment.Depth = t.paint(), t.selector.Env.Born, uint8(min(t.depth, math.MaxUint8))
		if t.pen != 0 && t.pens[t.pen].texture != 0 {
			t.addSleeve(length)
		}
		t.count()
	}
	t.moved(kind)
	t.unended = t.builder != nil && t.program.Taper == compile.TaperToTurtle
	if force := &t.tropism; force[0] != 0 || force[1] != 0 || force[2] != 0 {
		p.Yield(force)
	}
}

func (t *turtle) moved(kind word.Kind) {
	if at := t.pose.Position(); !(math.Abs(at[0])+math.Abs(at[1])+math.Abs(at[2]) < farthest) {
		t.err = t.tooFar(kind)
	}
	t.unended = false
	if t.builder != nil && len(t.builder.outlines) > 0 && t.builder.traceCorner(t.position()) {
		t.count()
	}
}

func (t *turtle) tooFar(kind word.Kind) error {
	return diag.At(t.program.Kinds[kind].Pos, "%s takes the turtle more than %g metres from the root", t.program.Kinds[kind].Symbol, farthest)
}

// count notes one more part of the plant.
func (t *turtle) count() {
	if t.parts++; t.parts >= checkEvery {
		t.spendParts()
	}
}

func (t *turtle) spendParts() {
	if t.err == nil {
		t.err, t.parts = t.budget.spendParts(t.parts), 0
	}
}

func (t *turtle) position() mgl32.Vec3 {
	return t.point().Vec3()
}

func (t *turtle) paint() uint16 {
	return uint16(mgl64.Clamp(t.pose[pose.Color], 0, float64(t.program.PaletteSize-1)))
}

func extent(size float64) float32 { return float32(mgl64.Clamp(size, 0, farthest)) }
