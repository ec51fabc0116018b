package turtle

import (
	"cmp"
	"context"
	"slices"

	"sylva/internal/base/bulk"
	"sylva/lsystem/internal/compile"
	"sylva/lsystem/internal/word"
)

// blockSize is how many modules a block sums up.
const blockSize = 512

// A block sums up a stretch of a word, so that a turtle can pass it unread.
type block struct {
	params int32
	// net is how many more branches are open after it, and least the fewest within it.
	net, least int16
	hasQuery   bool
}

// blocksOf returns the blocks of a word.
func blocksOf(program *compile.Program, w *word.Word) []block {
	// One addition counts parameters, queries and, in the top bits, open branches.
	const queryShift, depthShift = 24, 48
	var sums [word.MaxKinds]int64
	for number, kind := range program.Kinds {
		if sums[number] = int64(kind.Arity) + int64(compile.Nesting[number])<<depthShift; kind.Op == compile.OpQuery {
			sums[number] += 1 << queryShift
		}
	}
	blocks := make([]block, (len(w.Codes)+blockSize-1)/blockSize)
	program.Workers.Ranges(len(blocks), 64, func(low, high int) {
		for i := low; i < high; i++ {
			sum, least := sumAndLeast(w.Codes[i*blockSize:min((i+1)*blockSize, len(w.Codes))], &sums)
			blocks[i] = block{int32(sum & (1<<queryShift - 1)), int16(sum >> depthShift), int16(least >> depthShift), uint16(sum>>queryShift) > 0}
		}
	})
	return blocks
}

// blocksToShare returns the blocks of a word, if several turtles must pass each other's chunks.
func blocksToShare(program *compile.Program, w *word.Word, turtles int) []block {
	if turtles == 1 {
		return nil
	}
	return blocksOf(program, w)
}

//go:noinline
func sumAndLeast(codes []word.Code, sums *[word.MaxKinds]int64) (sum, least int64) {
	// Four at a time, the minimum keeps up with the additions.
	for ; len(codes) >= 4; codes = codes[4:] {
		a := sum + sums[codes[0].Kind()]
		b := a + sums[codes[1].Kind()]
		c := b + sums[codes[2].Kind()]
		sum = c + sums[codes[3].Kind()]
		least = min(least, min(min(a, b), min(c, sum)))
	}
	for _, code := range codes {
		sum += sums[code.Kind()]
		least = min(least, sum)
	}
	return sum, least
}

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
	blocks := blocksOf(program, w)
	var asking []int
	for i := range blocks {
		if blocks[i].hasQuery {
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
