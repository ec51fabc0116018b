package turtle

import (
	"math"
	"slices"

	"sylva/internal/base/diag"
	"sylva/lsystem/internal/compile"
	"sylva/lsystem/internal/pose"
	"sylva/lsystem/internal/turtle/move"
	"sylva/lsystem/internal/word"
)

// A halt is a reason for which walk may have to leave a module to its caller.
type halt uint8

const (
	// notes is for a module of the word whose place a survey wants, and loads for one that reads the survey.
	notes halt = 1 << iota
	loads
	// rare modules are for execute.
	rare
	// builds is for a segment that is to be kept.
	builds
	ruled
	// asks is for a query, which answers the word's if a rule has made it.
	asks
	// always is for every module.
	always
)

// An action is all that the turtle knows of a kind.
type action struct {
	move  move.Move
	halts halt
	arity uint8
	op    compile.Op
	// plane is that of a turn.
	plane pose.Plane
	// fields has a bit for each that the kind reads, and poses one for each value of the pose.
	fields uint8
	poses  word.Columns
	// value is the sign of a turn, or the area of a shade.
	value float64
}

var actions = map[compile.Op]action{
	compile.OpNone: {}, compile.OpDraw: {move: move.Forward, halts: builds}, compile.OpOpen: {move: move.Open}, compile.OpClose: {move: move.Shut},
	compile.OpQuery: {move: move.Query, halts: asks}, compile.OpWidth: {move: move.Widen}, compile.OpBend: {move: move.Bend}, compile.OpTropism: {move: move.Pull},
	compile.OpLeft: {move: move.Yaw, plane: pose.Yaw, value: 1}, compile.OpRight: {move: move.Yaw, plane: pose.Yaw, value: -1},
	compile.OpUp: {move: move.Pitch, plane: pose.Pitch, value: 1}, compile.OpDown: {move: move.Pitch, plane: pose.Pitch, value: -1},
	compile.OpRollRight: {move: move.Roll, plane: pose.Roll, value: 1}, compile.OpRollLeft: {move: move.Roll, plane: pose.Roll, value: -1},
}

func actionOf(program *compile.Program, kind *compile.Kind) action {
	a, common := actions[kind.Op]
	switch a.move {
	case move.Forward:
		common = program.Obstacles == nil && len(program.Edits) == 0
	case move.Query:
		common = kind.Operand == 0 && kind.Arity == 3 && !program.Single
	case move.Widen:
		common = kind.Arity > 0
	case move.Pull:
		common = kind.Arity == 1
	}
	if a.op, a.arity, a.halts = kind.Op, uint8(kind.Arity), a.halts|always; !common {
		a.halts |= rare
	}
	return a
}

// walk does what the commonest modules mean by themselves, from modules[i] and
// params[offset] on. It returns those places for the first module that has one
// of the halts, and stops early after an error.
func walk[Module ~uint16](t *turtle, modules []Module, params []float64, i, offset int, halts halt) (int, int) {
	for ; i < len(modules); i++ {
		kind := word.Code(modules[i]).Kind()
		a, p := &t.actions[kind], &t.pose
		if a.halts&halts != 0 {
			break
		}
		args := params[offset : offset+int(a.arity)]
		switch offset += len(args); a.move {
		case move.Forward:
			if t.drawSegment(kind, argument(args, 0, p[pose.Step])); t.err != nil {
				return i + 1, offset
			}
		case move.Yaw, move.Pitch, move.Roll:
			known := t.angles.find(argument(args, 0, p[pose.Angle]))
			p.Spin(a.plane, a.value*known.sin, known.cos)
		case move.Open:
			if t.depth+1 == len(t.stack) && !t.deepen(kind) {
				return i + 1, offset
			}
			t.depth++
			t.state, t.unended = t.stack[t.depth].inherit(t.state, t.assigns), false
		case move.Shut:
			if t.guided() != nil {
				t.guides = t.guides[:len(t.guides)-1]
			}
			if t.depth > 0 {
				t.depth--
				t.state, t.unended = &t.stack[t.depth], false
			}
		case move.Query:
			if t.answers {
				args[0], args[1], args[2] = p[0], p[1], p[2]
			}
		case move.Widen:
			t.setWidth(args[0])
		case move.Bend:
			if args[0] != 0 {
				known := t.angles.find(args[0])
				p.BendBy(args[0], known.sin, known.cos, args[1], args[2], args[3])
			}
		case move.Pull:
			t.tropism[0], t.tropism[1], t.tropism[2] = 0*args[0], -args[0], 0*args[0]
		case move.Shade:
			if t.casts {
				t.cast(a.value)
			}
		}
	}
	return i, offset
}

// inherit starts a branch. Unless rules assign to it, the rest of the pose is the same at every depth.
func (s *state) inherit(outer *state, assigns bool) *state {
	if assigns {
		s.pose = outer.pose
	} else {
		*(*[pose.Step]float64)(s.pose[:]), s.pose[pose.Width] = [pose.Step]float64(outer.pose[:]), outer.pose[pose.Width]
	}
	s.branch = outer.branch
	s.pose[pose.Depth]++
	return s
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

// remembered is the size of a table of results that are likely to be wanted again.
const remembered = 128

// placeOf returns a number's place in such a table.
func placeOf(number float64) uint64 {
	const spread = 0x9e3779b97f4a7c15 // Fibonacci hashing, which keeps 0 in place 0
	return math.Float64bits(number) * spread >> 57
}

// An angle is the bits of a number of degrees, with its sine and cosine.
type angle struct {
	bits     uint64
	sin, cos float64
}

// angles remembers sines and cosines, as most plants use a few.
type angles [remembered]angle

func (known *angles) find(degrees float64) *angle {
	a := &known[placeOf(degrees)]
	if a.bits != math.Float64bits(degrees) {
		a.bits = math.Float64bits(degrees)
		a.sin, a.cos = pose.SinCos(degrees)
	}
	return a
}
