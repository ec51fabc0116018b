package rewrite

import (
	"math"
	"math/bits"
	"slices"

	"sylva/lsystem/internal/column"
	"sylva/lsystem/internal/compile"
	"sylva/lsystem/internal/expr"
)

type (
	integers = [column.Lanes]int32
	numbers  = [column.Lanes]float64
)

// leastBatch is the fewest modules that are quicker together than one by one.
const leastBatch = 5

// A batch holds modules of one kind from a window.
type batch struct {
	expr.Batch
	stretch
	indices, offsets []int32
	// These are room for those two, and for a column of the moment.
	indexRoom, offsetRoom, found integers
	left, right, far             hop
	// loaded is set while the slots hold the modules' parameters, which a statement may change.
	loaded bool
	// reaches holds the running sum of the weights, from 0 on.
	reaches []*numbers
	drawn   numbers
}

func (b *batch) start(v *window, lanes *column.Mask) {
	b.indices, b.offsets = column.Compress(v.indices, lanes, b.indexRoom[:]), column.Compress(v.offsets, lanes, b.offsetRoom[:])
	b.stretch, b.Lanes, b.loaded = v.stretch, len(b.indices), false
	b.left.known, b.right.known = false, false
}

func (s *stepper) loadKeys(b *batch) {
	column.Gather(s.old.Keys[b.from:], b.indices, b.Keys[:])
}

// load gives a batch what a rule reads of the modules themselves, and runs its first statements.
func (s *stepper) load(b *batch, rule *compile.Rule, lanes column.Mask) (sound bool) {
	kind := rule.Strict[0].Kind
	for slot := 0; !b.loaded && slot < int(s.program.Arity[kind]); slot++ {
		column.GatherNumbers(s.old.Params[b.offset+slot:], b.offsets, 0, b.Slot(slot))
	}
	b.loaded = rule.Before == nil
	for slot := rule.FirstLocal; slot < rule.EndLocal; slot++ {
		clear(b.Slot(slot))
	}
	if rule.Columns != 0 {
		starts := column.Gather(s.readings.Starts[b.from:], b.indices, b.found[:])
		for rest := uint64(rule.Columns); rest != 0; rest &= rest - 1 {
			reading := bits.TrailingZeros64(rest)
			column.GatherNumbers(s.readings.Values[s.readings.Columns[kind].Place(reading):], starts, math.Copysign(0, -1), b.Reading(reading))
		}
	}
	return rule.Before.RunLanes(&b.Batch, lanes)
}

// decideBatch chooses as Selector.Select would. It gives up if a rule may be at fault.
func (s *stepper) decideBatch(w *worker, c *chunk, v *window, lanes *column.Mask, rules []*compile.Rule) (sound bool) {
	b := &w.batch
	if b.start(v, lanes); s.old.Keys != nil && slices.ContainsFunc(rules, usesRandom) {
		s.loadKeys(b)
	}
	// No rule has been chosen for the open lanes, and one with a weight applies in the weighed.
	open, weighed := column.First(b.Lanes), column.Mask{}
	weighted := make([]choice, 0, compile.MaxRulesPerKind)
	for number := 0; number < len(rules) && open.Any(); number++ {
		rule, holds := rules[number], open
		if rule.Weight == nil {
			holds.Remove(&weighed)
		}
		if !s.test(w, rule, &holds) {
			return false
		}
		switch own := firstRule + choice(number); {
		case rule.Weight == nil:
			s.take(b, c, own, &holds, &open)
		case holds.Any():
			for weighted = append(weighted, own); len(b.reaches) <= len(weighted); {
				b.reaches = append(b.reaches, new(numbers))
			}
			if !column.Weigh(&holds, b.Eval(rule.Weight), b.reaches[len(weighted)-1][:], b.reaches[len(weighted)][:b.Lanes]) {
				return false
			}
			weighed.Add(&holds)
		}
	}
	if weighed.Any() {
		drawn, total := b.drawn[:b.Lanes], b.reaches[len(weighted)][:]
		column.Units(w.Env.Salt, b.Keys[:], compile.SiteChoice, drawn)
		for i, own := range weighted[:len(weighted)-1] {
			wins := column.BelowShare(drawn, b.reaches[i+1][:], total)
			wins.Intersect(&weighed)
			s.take(b, c, own, &wins, &weighed)
		}
		s.take(b, c, weighted[len(weighted)-1], &weighed, &open)
	}
	return true
}

// take gives some lanes their choice, and removes them from the rest.
func (s *stepper) take(b *batch, c *chunk, chosen choice, lanes, rest *column.Mask) {
	choices, indices := s.choices[b.from:], column.Compress(b.indices, lanes, b.found[:])
	for _, index := range indices {
		choices[index] = chosen
	}
	growth := s.plan.growth(s.old.Codes[b.from+int(b.indices[0])], chosen)
	c.size = c.size.plus(size{len(indices) * growth.modules, len(indices) * growth.params})
	rest.Remove(lanes)
}

// test removes the lanes in which a rule's context or condition fails.
func (s *stepper) test(w *worker, rule *compile.Rule, lanes *column.Mask) (sound bool) {
	b := &w.batch
	varies := func(v *expr.Value) bool { return v != nil && !v.IsUniform() }
	reads := varies(rule.Condition) || varies(rule.Weight) || rule.Before != nil && (rule.Condition != nil || rule.Weight != nil)
	if w.matcher.matchAll(rule, b, lanes, reads); !lanes.Any() {
		return true
	}
	if sound = !reads || s.load(b, rule, *lanes); sound && rule.Condition != nil {
		*lanes, sound = expr.Holds(b.Eval(rule.Condition), *lanes)
	}
	return sound
}

// applyBatch writes the parameters of the batch's successors, each from its start on.
func (s *stepper) applyBatch(w *worker, rule *compile.Rule, starts []int32, out []float64) (sound bool) {
	b := &w.batch
	if usesRandom(rule) {
		s.loadKeys(b)
	}
	if bindsContext(s.program, rule) {
		w.matcher.matchAll(rule, b, nil, true)
	}
	all := column.First(b.Lanes)
	return s.load(b, rule, all) && rule.After.RunLanes(&b.Batch, all) && rule.Args.Scatter(&b.Batch, starts, out)
}

// applyOne is applyBatch for one module, and reports its fault.
func (s *stepper) applyOne(w *worker, v *window, lane int, out []float64) error {
	rule := s.plan.productions[v.productions[lane]].rule
	if w.Env.Bind(s.bind(w, v, lane)); bindsContext(s.program, rule) {
		w.matcher.Matches(rule)
	}
	clear(w.Env.Slots[rule.FirstLocal:rule.EndLocal])
	rule.Before.Run(&w.Env)
	_, err := w.Apply(rule, out[:0])
	return err
}
