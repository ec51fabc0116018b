package turtle

import (
	"math"
	"slices"

	"sylva/internal/base/diag"
	"sylva/lsystem/internal/compile"
	"sylva/lsystem/internal/expr"
	"sylva/lsystem/internal/pose"
	"sylva/lsystem/internal/word"
)

// A move is what walk does with a kind of module.
type move uint8

const (
	stay move = iota
	forward
	turn
	open
	shut
	query
	widen
	bend
	pull
)

// A halt is a reason for which walk may have to leave a module to its caller.
type halt uint8

const (
	// rare modules are for execute.
	rare halt = 1 << iota
	// builds is for a segment that is to be kept.
	builds
	ruled
	// reads is for a module of the word that takes or gives readings.
	reads
	// asks is for a query, which answers the word's if a rule has made it.
	asks
	// always is for every module.
	always
)

// An action is all that the turtle knows of a kind, in a few bytes.
type action struct {
	move  move
	halts halt
	arity uint8
	op    compile.Op
	// plane and sign are those of a turn.
	plane  pose.Plane
	sign   int8
	vector uint8
}

var turns = map[compile.Op]action{
	compile.OpLeft: {plane: pose.Yaw, sign: 1}, compile.OpRight: {plane: pose.Yaw, sign: -1},
	compile.OpUp: {plane: pose.Pitch, sign: 1}, compile.OpDown: {plane: pose.Pitch, sign: -1},
	compile.OpRollRight: {plane: pose.Roll, sign: 1}, compile.OpRollLeft: {plane: pose.Roll, sign: -1},
}

func actionOf(program *compile.Program, kind *compile.Kind) action {
	a := turns[kind.Op]
	a.op, a.arity, a.halts = kind.Op, uint8(kind.Arity), always
	switch {
	case kind.Op == compile.OpNone:
	case kind.Op == compile.OpDraw && program.Obstacles == nil && len(program.Edits) == 0:
		a.move, a.halts = forward, always|builds
	case a.sign != 0:
		a.move = turn
	case kind.Op == compile.OpOpen:
		a.move = open
	case kind.Op == compile.OpClose:
		a.move = shut
	case kind.Op == compile.OpQuery:
		a.move, a.halts, a.vector = query, always|asks, uint8(kind.Operand)
	case kind.Op == compile.OpWidth:
		a.move = widen
	case kind.Op == compile.OpBend:
		a.move = bend
	case kind.Op == compile.OpTropism:
		a.move = pull
	default:
		a.halts |= rare
	}
	return a
}

// heed has the turtle halt at the kinds that have some of the given readings.
func (t *turtle) heed(readings *word.Readings, columns word.Columns) {
	for kind := range t.program.Kinds {
		if t.actions[kind].halts &^= reads; readings != nil && readings.Columns[kind]&columns != 0 {
			t.actions[kind].halts |= reads
		}
	}
	t.readings = readings
}

// surveyedColumns are the readings that the turtle has a part in finding.
const surveyedColumns word.Columns = 1<<expr.FirstFlow - 1

// walk does what the commonest modules mean by themselves, from modules[i] and
// params[offset] on. It returns those places for the first module that has one
// of the halts, and stops early after an error.
func walk[Module ~uint16](t *turtle, modules []Module, params []float64, i, offset int, halts halt) (int, int) {
	s := t.state
	for ; uint(i) < uint(len(modules)); i++ {
		a := &t.actions[modules[i]%word.MaxKinds]
		if a.halts&halts != 0 {
			break
		}
		first := offset
		offset += int(a.arity)
		switch p := &s.pose; a.move {
		case forward:
			length := p[pose.Step]
			if a.arity > 0 {
				length = params[first]
			}
			if t.casts {
				t.castSegment(length)
			} else {
				p.Advance(length)
			}
			if !withinReach(p) {
				t.err = t.tooFar(word.Code(modules[i]).Kind())
			}
			if t.err != nil {
				return i + 1, offset
			}
			if s.pulled {
				p.Yield(&s.tropism)
			}
		case turn:
			angle := p[pose.Angle]
			if a.arity > 0 {
				angle = params[first]
			}
			known := t.angles.find(angle)
			p.Spin(a.plane, float64(a.sign)*known.sin, known.cos)
		case open:
			if t.depth+1 == len(t.stack) && !t.deepen(word.Code(modules[i]).Kind()) {
				return i + 1, offset
			}
			t.depth++
			outer := s
			s = &t.stack[t.depth]
			if s.branch, s.pose[pose.Depth] = outer.branch, float64(t.depth); t.assigns {
				*(*[len(s.pose) - pose.Step]float64)(s.pose[pose.Step:]) = [len(s.pose) - pose.Step]float64(outer.pose[pose.Step:])
			}
			*(*[pose.Depth]float64)(s.pose[:]) = [pose.Depth]float64(outer.pose[:])
			s.pose[pose.Distance], s.pose[pose.Width] = outer.pose[pose.Distance], outer.pose[pose.Width]
			t.state, t.unended = s, false
		case shut:
			if t.guided() != nil {
				t.guides = t.guides[:len(t.guides)-1]
			}
			if t.depth > 0 {
				t.depth--
				s = &t.stack[t.depth]
				t.state, t.unended = s, false
			}
		case query:
			if t.answers {
				t.answer(params[first:offset], a)
			}
		case widen:
			if p[pose.Width] *= thinning; a.arity > 0 {
				p[pose.Width] = params[first]
			}
			if t.unended {
				t.builder.segments.last().EndRadius = extent(p[pose.Width] / 2)
			}
		case bend:
			if args := (*[4]float64)(params[first:]); args[0] != 0 {
				known := t.angles.find(args[0])
				p.BendBy(args[0], known.sin, known.cos, args[1], args[2], args[3])
			}
		case pull:
			s.setTropism(params[first:offset])
		}
	}
	return i, offset
}

// deepen makes room for more open branches, if the limit allows one.
func (t *turtle) deepen(kind word.Kind) bool {
	if t.depth == compile.MaxNesting {
		t.err = diag.At(t.program.Kinds[kind].Pos, "branches nest past the limit of %d", compile.MaxNesting)
		return false
	}
	if len(t.stack) == cap(t.stack) {
		// Growing by append's quarters would leave four times the stack as garbage.
		t.stack = slices.Grow(t.stack, min(3*len(t.stack), compile.MaxNesting-t.depth))
	}
	t.stack = append(t.stack, *t.state)
	return true
}

func (s *state) setTropism(params []float64) {
	x, y, z, scale := 0.0, -1.0, 0.0, params[0]
	if len(params) == 4 {
		x, y, z, scale = params[1], params[2], params[3], 1
		if length := math.Sqrt(float64(x*x) + float64(y*y) + float64(z*z)); length > 0 {
			scale = params[0] / length
		}
	}
	x, y, z = x*scale, y*scale, z*scale
	s.tropism[0], s.tropism[1], s.tropism[2], s.pulled = x, y, z, x != 0 || y != 0 || z != 0
}

func (t *turtle) answer(into []float64, a *action) {
	vector := t.pose.Vector(int(a.vector % 4))
	for i := range min(len(into), len(vector)) {
		if into[i] = vector[i]; t.program.Single {
			into[i] = float64(float32(into[i]))
		}
	}
}

func withinReach(p *pose.Pose) bool {
	at := p.Position()
	return math.Abs(at[0])+math.Abs(at[1])+math.Abs(at[2]) < farthest
}

// remembered is the size of a table of results that are likely to be wanted again.
const remembered = 256

// placeOf returns a number's place in such a table.
func placeOf(number float64) uint8 {
	const spread = 0x9e3779b97f4a7c15 // Fibonacci hashing, which keeps 0 in place 0
	return uint8(math.Float64bits(number) * spread >> 56)
}

type angle struct{ degrees, sin, cos float64 }

// angles remembers sines and cosines, as most plants use a few.
type angles [remembered]angle

func (known *angles) find(degrees float64) *angle {
	a := &known[placeOf(degrees+0)]
	if a.degrees != degrees {
		a.set(degrees + 0)
	}
	return a
}

func (a *angle) set(degrees float64) {
	a.degrees = degrees
	a.sin, a.cos = pose.SinCos(degrees)
}
