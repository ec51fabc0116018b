// Package turtle reads a word, applies the drawing rules, and builds the
// plant's skeleton.
//
// One loop, walk, does the commonest symbols of a word or of a rule's successor,
// from a table of actions. It halts at a module that needs more: rules, readings,
// or a part of the skeleton. Where the processor has AVX2, assembly from asmgen
// takes its place and gives the same bits. GODEBUG=cpu.avx2=off turns that off.
package turtle

import (
	"cmp"
	"context"

	"github.com/go-gl/mathgl/mgl64"

	"sylva/lsystem/internal/compile"
	"sylva/lsystem/internal/pose"
	"sylva/lsystem/internal/random"
	"sylva/lsystem/internal/word"
	"sylva/lsystem/plant"
)

// checkEvery is how much work passes between looks at the context and the budget.
const checkEvery = 1 << 12

// state is what a branch restores when it ends.
type state struct {
	branch
	pose pose.Pose
}

// branch is the part of the state that no rule can read.
type branch struct {
	tropism mgl64.Vec3
	parent  int32
	// pen indexes the turtle's pens.
	pen int32
}

type turtle struct {
	ctx     context.Context
	program *compile.Program
	// state is stack[depth]. Those above it are kept for the next branches.
	*state
	stack []state
	depth int
	// assigns is set if a rule may change more of the pose than the symbols do.
	assigns bool
	// halts are those that apply to a rule's successor.
	halts   halt
	actions []action
	guides  []guide
	pens    []pen
	word    *word.Word
	// index and offset are the next module and its parameters.
	index, offset int
	budget        *budget
	// yielded and parts are what has been used since the budget was last charged.
	yielded, parts int
	// args holds the arguments of the successors being read.
	args []float64
	// cut is 1 more than the branches opened since a %, or 0.
	cut int
	// blocked is 1 more than the last module that ran into an obstacle.
	blocked int
	// unended is set while a ! would still reach the last segment's end.
	unended bool
	// answers is set to fill in queries, and casts to note what casts shade.
	answers, casts bool
	// surveys is set for a Surveyor's turtle, which never builds.
	surveys bool
	// piped is set if the widths are not known yet, and a segment casts the shade of a twig.
	piped bool
	twig  float64

	// Each of these may be nil. query holds the parameters of the word's query
	// that is being read.
	query    []float64
	blocks   []block
	builder  *builder
	readings *word.Readings
	findings *Findings
	trace    func(kind word.Kind, params []float64) error

	err error
	// memory holds what has been drawn, until it is joined.
	memory store

	layers    [2]layer
	following compile.Following
	selector  compile.Selector
	angles    angles
}

// newTurtle returns a turtle that reads through two sections of rules, once it has begun a word.
func newTurtle(ctx context.Context, program *compile.Program, sections [2]*compile.Section) *turtle {
	t := &turtle{ctx: ctx, program: program, halts: rare | ruled | asks, stack: make([]state, 0, 16)}
	t.angles[0].cos, t.piped, t.twig = 1, program.Pipe > 0, program.Twig
	t.actions = make([]action, len(program.Kinds))
	for number := range program.Kinds {
		t.actions[number] = actionOf(program, &program.Kinds[number])
	}
	for number, section := range sections {
		t.addLayer(number, section)
	}
	env := &t.selector.Env
	t.following, t.selector.Context = compile.Following{Program: program, Env: env}, &t.following
	env.Context, env.Salt, env.Seed = ctx, random.Salt(program.Seed, -1, program.Variant), random.Salt(program.Seed)
	return t
}

func newDrawingTurtle(ctx context.Context, program *compile.Program, w *word.Word) *turtle {
	t := newTurtle(ctx, program, [2]*compile.Section{&program.Draw, &program.Turtle})
	t.begin(w, w.Steps)
	t.readings = w.Readings
	for kind := range t.actions {
		if w.Readings != nil && w.Readings.Columns[kind] != 0 {
			t.actions[kind].halts |= loads
		}
	}
	return t
}

// Trace calls emit for each module that the `draw:` rules yield.
func Trace(ctx context.Context, program *compile.Program, w *word.Word, emit func(kind word.Kind, params []float64) error) error {
	t := newDrawingTurtle(ctx, program, w)
	t.trace, t.halts = emit, t.halts|always
	t.readTo(len(w.Codes))
	return cmp.Or(ctx.Err(), t.err)
}

// begin puts the turtle at the start of a word that has been through some steps.
func (t *turtle) begin(w *word.Word, steps int) {
	t.word, t.budget, t.selector.Env.Iteration = w, newBudget(w, 0), float64(steps)
	t.forgetRules()
	t.rewind()
}

func (t *turtle) rewind() {
	t.stack, t.depth = append(t.stack[:0], state{branch{parent: plant.None}, pose.Start()}), 0
	t.state, t.guides, t.pens = &t.stack[0], t.guides[:0], append(t.pens[:0], firstPen(t.program))
	t.pose[pose.Step], t.pose[pose.Angle], t.pose[pose.Width] = t.program.Step, t.program.Angle, t.program.Width
	t.index, t.offset, t.yielded, t.parts, t.cut, t.blocked, t.err = 0, 0, 0, 0, 0, 0, nil
	env := &t.selector.Env
	env.Pose, env.Vars, env.Fault = &t.pose, append(env.Vars[:0], t.word.Vars...), nil
	env.Key, env.Index, env.Born = 0, 0, 0
	if t.program.Begin.Run(env); env.Fault != nil {
		t.err = env.Fault
	}
}

// readTo reads on until the module numbered end.
func (t *turtle) readTo(end int) {
	w, env, halts := t.word, &t.selector.Env, t.halts&^asks|loads
	if t.findings != nil {
		halts |= notes
	}
	for t.index < end && t.err == nil {
		stretch := w.Codes[:min(t.index+checkEvery, end)]
		for t.index < len(stretch) && t.err == nil {
			if t.cut > 0 {
				t.skipBranch(end)
				continue
			}
			if t.actions[stretch[t.index].Kind()].halts&halts&^notes == 0 {
				if t.index, t.offset = stride(t, stretch, w.Params, t.index, t.offset, halts); t.index == len(stretch) || t.err != nil {
					break
				}
			}
			code := stretch[t.index]
			kind := code.Kind()
			a := &t.actions[kind]
			params, met := w.Params[t.offset:t.offset+int(a.arity)], a.halts&halts
			env.Born, env.Index = code.Birth(), t.index
			if met&loads != 0 {
				t.readings.Load(t.index, kind, &env.Readings)
			} else if met&notes != 0 {
				t.note(a)
			}
			if t.answers {
				if t.query = nil; a.op == compile.OpQuery {
					t.query = params
				}
			}
			switch {
			case met&(ruled|always) == 0:
				t.execute(kind, params, w.Key(t.index))
			case t.layers[0].Joins:
				t.joinModules(kind, params)
			default:
				t.module(0, kind, params, w.Key(t.index), 0)
			}
			if t.cut > 0 && t.findings != nil {
				t.noteCut(kind)
			}
			t.index, t.offset = t.index+1, t.offset+len(params)
		}
		if t.err == nil {
			t.err = t.ctx.Err()
		}
	}
}

// skipBranch passes over the rest of a cut branch, and stops at its ] or at end.
func (t *turtle) skipBranch(end int) {
	for t.index < end && t.cut > 0 {
		stop := end
		if t.blocks != nil {
			b := &t.blocks[t.index/blockSize]
			if stop = min(t.index-t.index%blockSize+blockSize, end); stop-t.index == blockSize && t.cut+int(b.least) > 0 {
				t.index, t.offset, t.cut = stop, t.offset+int(b.params), t.cut+int(b.net)
				continue
			}
		}
		codes, cut, skipped := t.word.Codes[t.index:stop], t.cut, 0
		for ; skipped < len(codes); skipped++ {
			if cut += int(compile.Nesting[codes[skipped].Kind()]); cut == 0 {
				break
			}
		}
		if len(t.word.Params) > 0 {
			t.offset += t.program.CountParams(codes[:skipped])
		}
		t.index, t.cut = t.index+skipped, cut
	}
}
