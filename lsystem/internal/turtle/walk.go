package turtle

import (
	"math"
	"slices"

	"sylva/internal/base/diag"
	"sylva/lsystem/internal/compile"
	"sylva/lsystem/internal/pose"
	"sylva/lsystem/internal/word"
)

// A move is what walk does with a kind of module. The assembly has these numbers too.
type move uint8

const (
	stay move = iota
	forward
	open
	shut
	query
	widen
	bend
	pull
	// shade is for a module that is no more than a ball of shade.
	shade
	yaw
	pitch
	roll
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
	move  move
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
	compile.OpNone: {}, compile.OpDraw: {move: forward, halts: builds}, compile.OpOpen: {move: open}, compile.OpClose: {move: shut},
	compile.OpQuery: {move: query, halts: asks}, compile.OpWidth: {move: widen}, compile.OpBend: {move: bend}, compile.OpTropism: {move: pull},
	compile.OpLeft: {move: yaw, plane: pose.Yaw, value: 1}, compile.OpRight: {move: yaw, plane: pose.Yaw, value: -1},
	compile.OpUp: {move: pitch, plane: pose.Pitch, value: 1}, compile.OpDown: {move: pitch, plane: pose.Pitch, value: -1},
	compile.OpRollRight: {move: roll, plane: pose.Roll, value: 1}, compile.OpRollLeft: {move: roll, plane: pose.Roll, value: -1},
}

func actionOf(program *compile.Program, kind *compile.Kind) action {
	a, common := actions[kind.Op]
	switch a.move {
	case forward:
		common = program.Obstacles == nil && len(program.Edits) == 0
	case query:
		common = kind.Operand == 0 && kind.Arity == 3 && !program.Single
	case widen:
		common = kind.Arity > 0
	case pull:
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
		case forward:
			if t.drawSegment(kind, argument(args, 0, p[pose.Step])); t.err != nil {
				return i + 1, offset
			}
		case yaw, pitch, roll:
			known := t.angles.find(argument(args, 0, p[pose.Angle]))
			p.Spin(a.plane, a.value*known.sin, known.cos)
		case open:
			if t.depth+1 == len(t.stack) && !t.deepen(kind) {
				return i + 1, offset
			}
			t.depth++
			t.state, t.unended = t.stack[t.depth].inherit(t.state, t.assigns), false
		case shut:
			if t.guided() != nil {
				t.guides = t.guides[:len(t.guides)-1]
			}
			if t.depth > 0 {
				t.depth--
				t.state, t.unended = &t.stack[t.depth], false
			}
		case query:
			if t.answers {
				args[0], args[1], args[2] = p[0], p[1], p[2]
			}
		case widen:
			t.setWidth(args[0])
		case bend:
			if args[0] != 0 {
				known := t.angles.find(args[0])
				p.BendBy(args[0], known.sin, known.cos, args[1], args[2], args[3])
			}
		case pull:
			t.tropism[0], t.tropism[1], t.tropism[2] = 0*args[0], -args[0], 0*args[0]
		case shade:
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
