package survey

import (
	"cmp"
	"fmt"
	"slices"

	"sylva/internal/base/bulk"
	"sylva/lsystem/internal/compile"
	"sylva/lsystem/internal/environment"
	"sylva/lsystem/internal/expr"
	"sylva/lsystem/internal/word"
)

// A word's sums are gathered in up to maxPieces, of at least minPiece modules.
const maxPieces, minPiece = 8, 1024

// A flow works out the sums and shares of a word.
//
// What lies between a ] and its [ does not depend on what follows. So the word is
// cut into pieces that are read side by side, each from its end. They leave to the
// trunk the modules that carry something in a later piece. No sum changes the
// order of its additions, so the bits do not depend on the pieces.
type flow struct {
	program *compile.Program
	memory  *bulk.Arena
	// needs is what parts and sums were made for.
	needs *compile.Needs
	parts []part
	// sums lists those that are needed.
	sums []*compile.Sum

	word     *word.Word
	readings *word.Readings
	// lastLength is that of the last word, to which the forks were fitted.
	lastLength int
	trunk      piece
	pieces     []piece
	// envs has one for each worker, and granted is room for what the trunk grants.
	envs    []expr.Env
	granted []grant
}

// A piece is a stretch of the word, or the trunk.
type piece struct {
	*flow
	env *expr.Env
	// levels holds what is carried so far in each branch that is being read.
	levels []level
	// totals holds the sums at each root, and forks what shares need of each sum,
	// from the end of the word to its start.
	totals []level
	forks  [expr.MaxFlows][]fork
	// left lists what is left to the trunk, and branches the sums of the branches among that.
	left     []place
	branches []level
	// grants is a stack, with what each open branch has left to share out.
	grants []grant
	err    error
	// Two pieces must not share a cache line.
	_ [64]byte
}

// A level holds a number for each sum.
type level [expr.MaxFlows]float64

// A place is that of a module and of its parameters.
type place struct{ module, params int }

// run gathers the sums, and then passes out the shares. ends holds where some
// stretches of the word end, the last with the word.
func (f *flow) run(w *word.Word, readings *word.Readings, needs *compile.Needs, ends []place, cuts []Span, env *expr.Env) error {
	growth := float64(len(w.Codes)+1) / float64(f.lastLength+1)
	if f.word, f.readings, f.lastLength = w, readings, len(w.Codes); f.needs != needs {
		f.plan(needs, env)
	}
	if len(f.sums) == 0 {
		return nil
	}
	count := min(max(len(w.Codes)/minPiece, 1), maxPieces, len(ends))
	for len(f.pieces) < count {
		f.pieces = append(f.pieces, piece{flow: f})
	}
	pieces := f.pieces[:count]
	for i := range pieces {
		for sum, last := range pieces[i].forks {
			pieces[i].forks[sum] = environment.Renew(f.memory, last, growth)
		}
	}
	f.each(pieces, env, func(i int, p *piece) {
		from := 0
		if i > 0 {
			from = ends[len(ends)*i/count-1].module
		}
		p.gather(from, ends[len(ends)*(i+1)/count-1], cuts)
	})
	f.trunk.flow, f.trunk.env = f, env
	f.trunk.gatherTrunk(pieces)
	if err := f.firstError(pieces); err != nil {
		return err
	}
	return f.share(pieces, env)
}

// each runs a task for each piece, which has a copy of env meanwhile.
func (f *flow) each(pieces []piece, env *expr.Env, task func(i int, p *piece)) {
	workers := f.program.Workers.Workers(len(pieces))
	f.envs = slices.Grow(f.envs[:0], workers)[:workers]
	for i := range f.envs {
		f.envs[i] = *env
	}
	bulk.Striped(len(pieces), workers, func(worker, i int) {
		pieces[i].env, f.envs[worker].Fault = &f.envs[worker], nil
		task(i, &pieces[i])
	})
}

func (f *flow) firstError(pieces []piece) error {
	err := f.trunk.err
	for i := range pieces {
		err = cmp.Or(err, pieces[i].err)
	}
	return err
}

// noteFault makes the environment's fault the piece's error, unless it has one.
func (p *piece) noteFault(what, name string) {
	if p.env.Fault != nil && p.err == nil {
		fault := *p.env.Fault
		fault.Cause = fmt.Sprintf("%s in the %s %s", fault.Cause, what, name)
		p.err = &fault
	}
}
