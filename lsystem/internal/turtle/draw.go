package turtle

import (
	"cmp"
	"context"
	"slices"
	"sync/atomic"

	"sylva/internal/base/bulk"
	"sylva/lsystem/internal/compile"
	"sylva/lsystem/internal/expr"
	"sylva/lsystem/internal/word"
	"sylva/lsystem/plant"
)

const (
	// A word is drawn in up to maxChunks, of at least minChunk modules.
	maxChunks = 32
	minChunk  = 1024
	// minRuledChunk is for drawing rules, which can make a whole frond of one module.
	minRuledChunk = 16
)

// A chunk is a part of the word that one turtle draws.
//
// A branch that has ended has no effect on the turtle. So a turtle reaches the
// start of any chunk quickly, by skipping all such branches, and chunks can
// be drawn side by side.
type chunk struct {
	from, to int
	builder
	// parents holds the turtle's parent segment at the chunk's end, for each
	// open branch and then for its own.
	parents []int32
	err     error
}

// inherited stands for the parent that a chunk takes over from the one before
// it, at the given level of branching. It is its own inverse.
func inherited(level int32) int32 { return plant.None - 1 - level }

// Draw builds the skeleton of a word, with at most maxParts segments, organs,
// balls and polygon corners. Progress may be nil.
func Draw(ctx context.Context, program *compile.Program, w *word.Word, maxParts int, progress func(done float64)) (*plant.Skeleton, error) {
	chunks, budget := split(program, w), newBudget(w, maxParts)
	segments, err := reserveSegments(program, w, chunks, budget)
	if err != nil {
		return nil, err
	}
	turtles := make([]*turtle, program.Workers.Workers(len(chunks)))
	blocks := blocksToShare(program, w, len(turtles))
	for i := range turtles {
		turtles[i] = newDrawingTurtle(ctx, program, w)
		turtles[i].blocks = blocks
		defer turtles[i].memory.Free()
	}
	if progress == nil {
		progress = func(float64) {}
	}
	progress(0)
	var started atomic.Int32
	bulk.Striped(len(chunks), len(turtles), func(worker, i int) {
		if before := started.Add(1) - 1; worker == 0 {
			progress(float64(before) / float64(len(chunks)))
		}
		turtles[worker].draw(&chunks[i], budget)
	})
	for i := range chunks {
		if err := cmp.Or(ctx.Err(), chunks[i].err); err != nil {
			return nil, err
		}
	}
	skeleton := join(chunks, segments, program.Workers)
	if program.Pipe > 0 {
		applyPipeModel(skeleton.Segments, program)
	}
	joinLimbs(skeleton.Segments, program.Pipe > 0 || program.Taper == compile.TaperToLimb)
	if program.Pipe > 0 {
		easeTapers(skeleton.Segments)
	}
	if program.PixelWidths {
		widthsFromPixels(skeleton)
	}
	chunks[0].wrapSleeves(skeleton)
	return skeleton, nil
}

func chunkCount(program *compile.Program, w *word.Word, least int) int {
	if branchesHaveSideEffects(program) || program.Draw.Joins || program.Taper == compile.TaperToTurtle {
		return 1
	}
	return min(max(len(w.Codes)/least, 1), maxChunks)
}

func split(program *compile.Program, w *word.Word) []chunk {
	count := chunkCount(program, w, minChunk)
	if len(program.Draw.All) > 0 {
		count = chunkCount(program, w, minRuledChunk)
	}
	chunks := make([]chunk, count)
	for i := range chunks {
		chunks[i].from, chunks[i].to = len(w.Codes)*i/count, len(w.Codes)*(i+1)/count
	}
	return chunks
}

// branchesHaveSideEffects reports whether what a branch holds can matter after its
// end: through a variable, an open polygon or sweep, or a rule for the ] that looks at
// the turtle before the branch is closed.
func branchesHaveSideEffects(program *compile.Program) bool {
	closing := slices.Concat(program.Draw.ByKind[compile.Close], program.Shade.ByKind[compile.Close], program.Turtle.ByKind[compile.Close])
	return program.DrawUses&expr.WritesVars != 0 ||
		slices.ContainsFunc(program.Kinds, func(kind compile.Kind) bool { return kind.Op == compile.OpPolygon || kind.Op >= compile.OpSweep }) ||
		slices.ContainsFunc(closing, func(rule *compile.Rule) bool { return rule.Uses&expr.Turtle != 0 || rule.Kinds[0] != compile.Close })
}

// reserveSegments allocates all segments at once, if no rule or obstacle alters how
// many the word has. Otherwise it returns nil.
func reserveSegments(program *compile.Program, w *word.Word, chunks []chunk, budget *budget) ([]plant.Segment, error) {
	sweeps := slices.ContainsFunc(program.Kinds, func(kind compile.Kind) bool { return kind.Op >= compile.OpSweep })
	if sweeps || len(program.Edits) > 0 || program.Obstacles != nil || len(program.Draw.All)+len(program.Turtle.All) > 0 {
		return nil, nil
	}
	var draws [word.MaxKinds]uint8
	var cuts [word.MaxKinds]bool
	for number, kind := range program.Kinds {
		if cuts[number] = kind.Op == compile.OpCut; kind.Op == compile.OpDraw {
			draws[number] = 1
		}
	}
	starts := make([]int, len(chunks)+1)
	cut := 0 // 1 more than the branches opened since a %
	for i := range chunks {
		count := starts[i]
		for _, code := range w.Codes[chunks[i].from:chunks[i].to] {
			switch kind := code.Kind(); {
			case cut > 0:
				cut += int(compile.Nesting[kind])
			case cuts[kind]:
				cut = 1
			default:
				count += int(draws[kind])
			}
		}
		starts[i+1] = count
	}
	if err := budget.allow(int64(starts[len(chunks)])); err != nil {
		return nil, err
	}
	segments := bulk.Dirty[plant.Segment](starts[len(chunks)])
	budget.reserved = int64(len(segments))
	for i := range chunks {
		chunks[i].segments.current = segments[starts[i]:starts[i]:starts[i+1]]
	}
	return segments, nil
}

func (t *turtle) draw(s *chunk, shared *budget) {
	t.builder, t.halts = nil, t.halts&^builds
	t.seek(s.from)
	for level := range t.depth + 1 {
		t.stack[level].parent = inherited(int32(level))
	}
	t.builder, t.halts, t.budget = &s.builder, t.halts|builds, shared
	t.readTo(s.to)
	for level := range t.depth + 1 {
		s.parents = append(s.parents, t.stack[level].parent)
	}
	s.err = t.err
}

// seek goes to the module numbered end, drawing nothing, and skipping
// the inside of each branch that ends before it.
func (t *turtle) seek(end int) {
	if end < t.index {
		t.rewind()
	}
	// Seeking has its own budget, or the limits would depend on the cores.
	codes := t.word.Codes
	t.budget = newBudget(t.word, 0)
	// Seen from the end, a [ is still open where the depth reaches a new low.
	var stillOpen []int
	for i, depth, lowest := end-1, 0, 0; i >= t.index; i-- {
		if t.blocks != nil && (i+1)%blockSize == 0 && i+1-blockSize >= t.index {
			if b := &t.blocks[i/blockSize]; depth-int(b.net)+int(b.least) >= lowest {
				i, depth = i+1-blockSize, depth-int(b.net)
				continue
			}
		}
		if depth -= int(compile.Nesting[codes[i].Kind()]); depth < lowest {
			lowest, stillOpen = depth, append(stillOpen, i)
		}
	}
	for t.index < end && t.err == nil {
		if t.cut > 0 {
			if t.skipBranch(end); t.index == end {
				break
			}
		}
		at := t.index
		for at < end-1 && codes[at].Kind() != compile.Open {
			at++
		}
		t.readTo(at + 1)
		if codes[at].Kind() != compile.Open || t.cut > 0 {
			continue
		}
		for len(stillOpen) > 0 && stillOpen[len(stillOpen)-1] < at {
			stillOpen = stillOpen[:len(stillOpen)-1]
		}
		if len(stillOpen) == 0 || stillOpen[len(stillOpen)-1] != at {
			t.cut = 1
		}
	}
}

// join puts the chunks together, and numbers the segments through.
func join(chunks []chunk, segments []plant.Segment, workers bulk.Limit) *plant.Skeleton {
	type start struct {
		segment, organ, ball int
		parents              []int32
	}
	starts := []start{{parents: []int32{plant.None}}}
	renumber := func(from *start, segment int32) int32 {
		if segment < plant.None {
			return from.parents[inherited(segment)]
		}
		return segment + int32(from.segment)
	}
	for i := range chunks {
		s, from := &chunks[i], &starts[i]
		for level, parent := range s.parents {
			s.parents[level] = renumber(from, parent)
		}
		starts = append(starts, start{from.segment + s.segments.count, from.organ + s.organs.count, from.ball + s.balls.count, s.parents})
	}
	total := starts[len(chunks)]
	if segments == nil {
		segments = bulk.Dirty[plant.Segment](total.segment)
	}
	// Only a word in one chunk has polygons and sheets.
	skeleton := &plant.Skeleton{Segments: segments, Organs: bulk.Dirty[plant.Organ](total.organ), Balls: bulk.Make[plant.Ball](total.ball), Polygons: chunks[0].polygons, Sheets: chunks[0].sheets}
	for _, sheet := range skeleton.Sheets {
		for i := range sheet.Rows {
			sheet.Rows[i].Segment = renumber(&starts[0], sheet.Rows[i].Segment)
		}
	}
	for i := range chunks {
		skeleton.Modules = append(skeleton.Modules, chunks[i].modules...)
	}
	for i := range skeleton.Polygons {
		skeleton.Polygons[i].Segment = renumber(&starts[0], skeleton.Polygons[i].Segment)
	}
	workers.Ranges(len(chunks), 1, func(i, _ int) {
		s, from := &chunks[i], &starts[i]
		segments, organs, balls := s.segments.copyTo(segments[from.segment:]), s.organs.copyTo(skeleton.Organs[from.organ:]), s.balls.copyTo(skeleton.Balls[from.ball:])
		for i := range segments {
			segments[i].Parent = renumber(from, segments[i].Parent)
		}
		for i := range organs {
			organs[i].Segment = renumber(from, organs[i].Segment)
		}
		for i := range balls {
			balls[i].Segment = renumber(from, balls[i].Segment)
		}
	})
	return skeleton
}
