// Package rewrite derives a word from a program.
//
// A step cuts the word into chunks and makes its passes over them on all cores:
//  1. Tables settle what becomes of most modules, by their kind and perhaps their
//     neighbours' kinds. The pass counts what each chunk will write.
//  2. The rules are asked about the kinds that no table settles, which are called
//     open: in batches where they can be, and else one module at a time.
//  3. After a prefix sum, and a check against the size limit, each chunk's
//     successors are written straight into their final place.
//
// The last two list the modules that concern them, a window at a time, and work on
// the lists with package column. So a feature costs only where it is used.
// A word that mostly repeats itself takes no steps at all: see memo.
package rewrite

import (
	"context"
	"slices"

	"sylva/internal/base/diag"
	"sylva/lsystem/internal/compile"
	"sylva/lsystem/internal/expr"
	"sylva/lsystem/internal/random"
	"sylva/lsystem/internal/survey"
	"sylva/lsystem/internal/turtle"
	"sylva/lsystem/internal/word"
)

// axiomKey is the ancestor of every module.
const axiomKey = 1

type deriver struct {
	ctx     context.Context
	program *compile.Program
	limit   limit
	plan    plan
	store   store
	// serial runs what is not shared among workers.
	serial  compile.Selector
	workers []*worker
	// decompositions and earlyArgs keep their memory from step to step.
	decompositions []decomposition
	earlyArgs      [][]float64
	// survey is nil until a rule needs one.
	survey *survey.Survey
	unmet  []*diag.Error
	// asksOnce is set if only the last word is looked at, so that only its queries need answers.
	asksOnce bool
	// forecast is set once the sizes of the coming steps have been estimated.
	forecast bool
}

// Derive rewrites the axiom for the program's number of steps. Progress may be nil.
// So may stepped, which is given each step's word, ready to draw, until it returns.
func Derive(ctx context.Context, program *compile.Program, maxModules int, progress func(done float64), stepped func(*word.Word) error) (*word.Word, error) {
	d := &deriver{ctx: ctx, program: program, limit: newLimit(maxModules)}
	defer func() {
		if d.store.free(); d.survey != nil {
			d.survey.Free()
		}
	}()
	w, err := d.derive(progress, stepped)
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	return w, err
}

func (d *deriver) derive(progress func(done float64), stepped func(*word.Word) error) (*word.Word, error) {
	d.plan.setRules(d.program)
	d.asksOnce = stepped == nil && !d.readsQueries()
	axiom, err := d.axiom()
	if err != nil {
		return nil, err
	}
	var w *word.Word
	steps := d.program.Iterations
	if d.canMemoize() {
		w, err = d.memoize(axiom)
	}
	if w == nil && err == nil {
		w, steps, err = d.takeSteps(axiom, progress, stepped)
	}
	if err == nil {
		err = d.run(d.program.End, w, steps)
	}
	if err != nil {
		return nil, err
	}
	return d.report(w, steps, stepped)
}

// takeSteps returns the last word, and how many steps made it.
func (d *deriver) takeSteps(w *word.Word, progress func(done float64), stepped func(*word.Word) error) (_ *word.Word, steps int, err error) {
	steps = d.program.Iterations
	for step := 1; step <= steps && err == nil; step++ {
		if progress != nil {
			progress(float64(step-1) / float64(d.program.Iterations))
		}
		if w, err = d.advance(w, step); err == nil && d.stops() {
			// Only the last step's word outlives the store.
			w, steps = new(*w), step
			w.Codes, w.Params, w.Keys = slices.Clone(w.Codes), slices.Clone(w.Params), slices.Clone(w.Keys)
		}
		if err == nil && d.serial.Env.Fault != nil {
			err = d.serial.Env.Fault
		}
		if err == nil && stepped != nil && step < steps {
			_, err = d.report(w, step, stepped)
		}
	}
	return w, steps, err
}

// stops reports whether the step just taken is to be the last.
func (d *deriver) stops() bool {
	return d.program.Until != nil && d.program.Until.Finite(&d.serial.Env) != 0
}

func (d *deriver) report(w *word.Word, steps int, stepped func(*word.Word) error) (*word.Word, error) {
	w, err := d.readyToDraw(w, steps)
	if err != nil || stepped == nil || steps == 0 {
		return w, err
	}
	return w, stepped(w)
}

func (d *deriver) axiom() (*word.Word, error) {
	axiom := d.program.Axiom
	w := &word.Word{Vars: make([]float64, d.program.VarCount)}
	err := d.run(d.program.Setup, w, 0)
	if err != nil {
		return nil, err
	}
	if w.Params, err = d.serial.Apply(axiom, nil); err != nil {
		return nil, err
	}
	if err := d.limit.check(size{len(axiom.Kinds), len(w.Params)}, 0); err != nil {
		return nil, err
	}
	for i, kind := range axiom.Kinds {
		w.Codes = append(w.Codes, word.Born(kind, 0))
		if d.needsKeys(0) {
			w.Keys = append(w.Keys, random.Child(random.Family(axiomKey, 0), i))
		}
	}
	if d.program.Ancestry {
		w.Origins = slices.Repeat([]word.Origin{{Line: int32(axiom.Pos.Line)}}, len(w.Codes))
	}
	return d.finishStep(w, 0)
}

// advance takes one whole step, with all that comes before and after the rules.
func (d *deriver) advance(w *word.Word, step int) (*word.Word, error) {
	if err := d.askEnvironment(w, step-1); err != nil {
		return nil, err
	}
	if err := d.run(d.program.StartEach, w, step); err != nil {
		return nil, err
	}
	w, err := d.step(w, step)
	if err != nil {
		return nil, err
	}
	if w, err = d.finishStep(w, step); err != nil {
		return nil, err
	}
	return w, d.run(d.program.EndEach, w, step)
}

// finishStep decomposes a new word, makes its edits and answers its queries.
func (d *deriver) finishStep(w *word.Word, step int) (*word.Word, error) {
	w, err := d.decompose(w, step)
	if err == nil && w.Origins != nil {
		w, err = d.edit(w, step)
	}
	if err != nil || !d.program.PoseQueries || d.asksOnce && step < d.program.Iterations {
		return w, err
	}
	return w, turtle.Answer(d.ctx, d.program, w, step)
}

// readsQueries reports whether the answers between the steps can matter.
func (d *deriver) readsQueries() bool {
	program := d.program
	isQuery := func(pattern compile.Pattern) bool { return program.Kinds[pattern.Kind].Op == compile.OpQuery }
	return program.PoseQueries && (program.Until != nil || program.Ancestry || !turtle.AnswersAll(program) ||
		slices.ContainsFunc(slices.Concat(d.plan.all, program.Decompose.All), func(rule *compile.Rule) bool {
			return slices.ContainsFunc(slices.Concat(rule.Left, rule.Strict, rule.Right), isQuery)
		}))
}

func usesRandom(rule *compile.Rule) bool { return rule.Uses&expr.Random != 0 }

// needsKeys reports whether any rule will draw a random number for the modules
// that the given step writes.
func (d *deriver) needsKeys(step int) bool {
	program := d.program
	if program.DrawsAtRandom {
		return true
	}
	return slices.ContainsFunc(program.Decompose.All, usesRandom) ||
		step < program.Iterations && slices.ContainsFunc(d.plan.all, usesRandom)
}

// prepare readies an environment for the given step.
func (d *deriver) prepare(env *expr.Env, w *word.Word, step int) {
	env.Vars, env.Context, env.Iteration = w.Vars, d.ctx, float64(step)
	env.Salt, env.Seed = random.Salt(d.program.Seed, int64(step)), random.Salt(d.program.Seed)
	env.Key, env.Index, env.Born, env.Fault = axiomKey, 0, 0, nil
}

func (d *deriver) run(block expr.Block, w *word.Word, step int) error {
	env := &d.serial.Env
	d.prepare(env, w, step)
	if block.Run(env); env.Fault != nil {
		return env.Fault
	}
	return d.ctx.Err()
}
