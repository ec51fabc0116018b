package rewrite

import (
	"slices"

	"sylva/lsystem/internal/column"
	"sylva/lsystem/internal/compile"
	"sylva/lsystem/internal/random"
	"sylva/lsystem/internal/word"
)

// A writer holds the columns that place a window's successors.
type writer struct {
	// starts and paramStarts are where each lane's successor goes.
	starts, paramStarts integers
	// These are of the lanes that are not changed in place.
	productions, at, to, lengths integers
	// These are of the runs of modules between those.
	runFrom, runTo, runLengths [column.Lanes + 1]int32
	spare                      integers
	renamed                    []word.Code
}

// write fills a chunk's part of the new word. It copies the runs of modules that
// stay or change in place, and then fills the gaps between them.
func (s *stepper) write(w *worker, c *chunk) error {
	if s.new.Origins != nil {
		s.writeOrigins(c)
	}
	p, x, start, earlyArgs := &s.plan, &w.writer, c.start, c.earlyArgs
	for v := range s.windows(w, c, p.changed) {
		made := size{
			v.to - v.from + int(column.Displace(v.indices, column.Gather(p.moduleGrowth, v.productions, x.spare[:]), x.starts[:])),
			v.params + int(column.Displace(v.offsets, column.Gather(p.paramGrowth, v.productions, x.spare[:]), x.paramStarts[:])),
		}
		out := word.Word{Codes: s.new.Codes[start.modules:][:made.modules], Params: s.new.Params[start.params:][:made.params]}
		if s.new.Keys != nil {
			out.Keys = s.new.Keys[start.modules:][:made.modules]
		}
		s.splice(w, &v, &out)
		for lane := 0; len(earlyArgs) > 0 && lane < len(v.productions); lane++ {
			if production := v.productions[lane]; p.productions[production].early {
				earlyArgs = earlyArgs[copy(out.Params[x.paramStarts[lane]:], earlyArgs[:p.params[production]]):]
			}
		}
		if err := s.finish(w, &v, &out); err != nil {
			return err
		}
		start = start.plus(made)
	}
	return nil
}

var ones = slices.Repeat([]int32{1}, column.Lanes)

// splice writes all that does not depend on the predecessors' parameters and births.
func (s *stepper) splice(w *worker, v *window, out *word.Word) {
	p, x, count := &s.plan, &w.writer, len(v.indices)
	lanes := column.Within(column.Gather(p.reshapes, v.productions, x.spare[:]), 1, 1)
	productions := column.Compress(v.productions, &lanes, x.productions[:])
	at, to := column.Compress(v.indices, &lanes, x.at[:]), column.Compress(x.starts[:count], &lanes, x.to[:])
	lengths := column.Gather(p.modules, productions, x.lengths[:])

	codes := s.old.Codes[v.from:v.to]
	if p.renamed {
		x.renamed = slices.Grow(x.renamed[:0], len(codes))[:len(codes)]
		s.modules(v.from, v.to).Rename(p.renames, x.renamed)
		codes = x.renamed
	}
	runTo, runFrom, runLengths := x.runs(at, ones, to, len(codes), len(out.Codes))
	column.Spans(out.Codes, codes, runTo, runFrom, runLengths)
	column.Spans(out.Codes, p.codes, to, column.Gather(p.sources, productions, x.spare[:]), lengths)
	if out.Keys != nil {
		keys, parents := s.old.Keys[v.from:v.to], w.batch.Keys[:]
		column.Spans(out.Keys, keys, runTo, runFrom, runLengths)
		column.Children(out.Keys, column.Bits(random.FamilySalt, column.Gather(keys, at, parents), uint32(s.number), parents), to, lengths)
	}
	if v.params > 0 {
		at, to = column.Compress(v.offsets, &lanes, x.at[:]), column.Compress(x.paramStarts[:count], &lanes, x.to[:])
		runTo, runFrom, runLengths = x.runs(at, column.Gather(p.arities, productions, x.spare[:]), to, v.params, len(out.Params))
		column.Spans(out.Params, s.old.Params[v.offset:][:v.params], runTo, runFrom, runLengths)
	}
}

// runs returns the spans that lie around some gaps. Gap i takes taken[i] values
// from at[i] on, and starts at to[i] in the result.
func (x *writer) runs(at, taken, to []int32, oldLength, newLength int) (runTo, runFrom, lengths []int32) {
	last := len(at)
	column.Sum(at, taken, x.runFrom[1:])
	column.Difference(to, column.Difference(at, x.runFrom[:], x.runLengths[:]), x.runTo[:])
	x.runLengths[last] = int32(oldLength) - x.runFrom[last]
	x.runTo[last] = int32(newLength) - x.runLengths[last]
	return x.runTo[:last+1], x.runFrom[:last+1], x.runLengths[:last+1]
}

// finish writes the rest, one production at a time.
func (s *stepper) finish(w *worker, v *window, out *word.Word) error {
	p, x := &s.plan, &w.writer
	// A batch that may have a fault is applied again in order, to find the first.
	var singly column.Mask
	for lanes, production := range v.groups(column.Within(column.Gather(p.finishes, v.productions, x.spare[:]), 1, 1)) {
		made := &p.productions[production]
		if w.batch.start(v, &lanes); !made.inPlace {
			s.handOn(made.rule, v, w.batch.indices, column.Compress(x.starts[:len(v.indices)], &lanes, x.to[:]), out)
		}
		if made.batched && (w.batch.Lanes < leastBatch || !s.applyBatch(w, made.rule, column.Compress(x.paramStarts[:len(v.indices)], &lanes, x.to[:]), out.Params)) {
			singly.Add(&lanes)
		}
	}
	for lane := range singly.All() {
		if err := s.applyOne(w, v, lane, out.Params[x.paramStarts[lane]:]); err != nil {
			return err
		}
	}
	return nil
}

// handOn gives the child that stands for each predecessor its key and birth.
func (s *stepper) handOn(rule *compile.Rule, v *window, indices, starts []int32, out *word.Word) {
	indices = indices[:len(starts)]
	if rule.KeepsBirth {
		from, to, code := s.old.Codes[v.from:], out.Codes[rule.Self:], word.Code(rule.Kinds[rule.Self])
		for lane, start := range starts {
			to[start] = code | from[indices[lane]]&word.BirthMask
		}
	}
	if rule.Self >= 0 && out.Keys != nil {
		from, to := s.old.Keys[v.from:], out.Keys[rule.Self:]
		for lane, start := range starts {
			to[start] = from[indices[lane]]
		}
	}
}
