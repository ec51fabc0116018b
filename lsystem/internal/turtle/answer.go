package turtle

import (
	"cmp"
	"context"
	"slices"

	"sylva/internal/base/bulk"
	"sylva/lsystem/internal/compile"
	"sylva/lsystem/internal/word"
)

// SkipsBranches reports whether a branch that has ended leaves no trace on the turtle.
func SkipsBranches(program *compile.Program) bool {
	return !branchesHaveSideEffects(program) && !program.Draw.Joins
}

// AnswersAll reports whether every query of a word gets an answer that does not
// depend on its last one.
func AnswersAll(program *compile.Program) bool {
	interferes := func(rule *compile.Rule) bool {
		return program.Kinds[rule.Strict[0].Kind].Op == compile.OpQuery || slices.ContainsFunc(rule.Kinds, func(kind word.Kind) bool { return program.Kinds[kind].Op == compile.OpCut })
	}
	return !program.Cuts && program.Obstacles == nil && !program.Draw.Joins && !slices.ContainsFunc(slices.Concat(program.Surveying[0].All, program.Surveying[1].All), interferes)
}

// Answer fills in the queries of a word that has been through the given number
// of steps. Each is answered when the turtle reads it, so a drawing rule may
// move it or drop it. The turtle reads little but the way to the queries.
func Answer(ctx context.Context, program *compile.Program, w *word.Word, iteration int) error {
	newAnswerer := func() *turtle {
		t := newTurtle(ctx, program, program.Surveying)
		t.begin(w, iteration)
		return t
	}
	// A rule for a query would read it while another turtle writes it.
	readsQuery := func(rule *compile.Rule) bool { return program.Kinds[rule.Strict[0].Kind].Op == compile.OpQuery }
	if !SkipsBranches(program) || len(w.Codes) < minChunk || slices.ContainsFunc(slices.Concat(program.Surveying[0].All, program.Surveying[1].All), readsQuery) {
		t := newAnswerer()
		t.answers = true
		t.readTo(len(w.Codes))
		return cmp.Or(ctx.Err(), t.err)
	}
	var queries [word.MaxKinds]uint8
	for number, kind := range program.Kinds {
		if kind.Op == compile.OpQuery {
			queries[number] = 1
		}
	}
	blocks := blocksOf(program, w, &queries)
	var asking []int
	for i := range blocks {
		if blocks[i].marks > 0 {
			asking = append(asking, i)
		}
	}
	parts := slices.Collect(slices.Chunk(asking, len(asking)/maxChunks+1))
	turtles, errs := make([]*turtle, program.Workers.Workers(len(parts))), make([]error, len(parts))
	bulk.Striped(len(parts), len(turtles), func(worker, part int) {
		if turtles[worker] == nil {
			turtles[worker] = newAnswerer()
		}
		t := turtles[worker]
		t.blocks = blocks
		for _, i := range parts[part] {
			if t.answers, t.query = false, nil; t.index != i*blockSize {
				t.seek(i * blockSize)
			}
			t.answers = true
			if t.readTo(min((i+1)*blockSize, len(w.Codes))); t.err != nil {
				break
			}
		}
		errs[part] = t.err
	})
	return cmp.Or(ctx.Err(), cmp.Or(errs...))
}
