package rewrite

import (
	"sylva/lsystem/internal/column"
	"sylva/lsystem/internal/compile"
)

// settle makes the choices that tables give, and counts what the chunk has.
func (s *stepper) settle(_ *worker, c *chunk) error {
	p, modules := &s.plan, s.modules(c.from, c.to)
	if n := p.neighbours; n != nil {
		column.Choose(modules.Codes, modules.Choices, s.rights[c.from:], n.leftBits, n.rightBits, n.rows, n.table)
	} else {
		clear(modules.Choices)
	}
	marks := p.allMarks
	if s.program.Cuts || len(s.old.Params) > 0 {
		c.params, marks = modules.Tally(p.arities, p.marks)
	}
	if c.size, c.open = (size{c.to - c.from, c.params}), marks%resizeMark > 0; marks >= resizeMark {
		c.size.modules, c.size.params = modules.Tally(p.modules, p.params)
	}
	return nil
}

// eraseCuts erases each % with the rest of its branch, and what the survey has cut.
func (s *stepper) eraseCuts() {
	if s.plan.surveyed && s.program.Senses() {
		for _, cut := range s.survey.Cuts {
			s.erase(cut.From, cut.To)
		}
		return
	}
	codes, end := s.old.Codes, 0
	for _, c := range s.chunks {
		for i := max(c.from, end); s.program.Cuts && c.open && i < c.to; i = max(i+1, end) {
			if codes[i].Kind() == compile.Cut {
				end = compile.EndOfBranch(codes, i)
				s.erase(i, end)
			}
		}
	}
}

func (s *stepper) erase(from, to int) {
	for i := from; i < to; i++ {
		s.change(&s.chunks[i/s.chunks[0].to], i, erased)
	}
}

// change replaces a module's choice, and corrects the size of its chunk.
func (s *stepper) change(c *chunk, index int, chosen choice) {
	code := s.old.Codes[index]
	c.size, s.choices[index] = c.size.plus(s.plan.growth(code, chosen)).minus(s.plan.growth(code, s.choices[index])), chosen
}

// decide asks the rules about the chunk's modules of open kinds.
func (s *stepper) decide(w *worker, c *chunk) error {
	if !c.open {
		return nil
	}
	for v := range s.windows(w, c, s.plan.asked) {
		var singly column.Mask
		for lanes := range v.groups(column.First(len(v.indices))) {
			kind := s.old.Codes[v.from+int(v.indices[lanes.Lowest()])].Kind()
			// A batch that may have a fault is asked again in order, to find the first.
			if s.plan.methods[kind] == oneByOne || lanes.Count() < leastBatch || !s.decideBatch(w, c, &v, &lanes, s.plan.rules[kind]) {
				singly.Add(&lanes)
			}
		}
		for lane := range singly.All() {
			if err := s.decideOne(w, c, &v, lane); err != nil {
				return err
			}
		}
	}
	return nil
}

// bind readies the worker's environment for one module, and returns its parameters.
func (s *stepper) bind(w *worker, v *window, lane int) []float64 {
	index, env := v.from+int(v.indices[lane]), &w.Env
	code := s.old.Codes[index]
	env.Key, env.Index, env.Born = s.old.Key(index), index, code.Birth()
	if s.readings != nil {
		s.readings.Load(index, code.Kind(), &env.Readings)
	}
	return s.old.Params[v.offset+int(v.offsets[lane]):][:s.program.Arity[code.Kind()]]
}

// decideOne also erases the other modules that the rule matches, and computes
// the parameters that cannot wait.
func (s *stepper) decideOne(w *worker, c *chunk, v *window, lane int) (err error) {
	index := v.from + int(v.indices[lane])
	if s.choices[index] == erased {
		return nil
	}
	code := s.old.Codes[index]
	number := w.Select(s.plan.rules[code.Kind()], s.bind(w, v, lane))
	if number < 0 {
		s.change(c, index, usual)
		return nil
	}
	s.change(c, index, firstRule+choice(number))
	made := s.plan.of(code, s.choices[index])
	if w.Env.Fault != nil {
		return made.rule.Fault(&w.Env)
	}
	if !made.early {
		return nil
	}
	s.erase(index+1, index+len(made.rule.Strict))
	room := cap(c.earlyArgs)
	if c.earlyArgs, err = w.Apply(made.rule, c.earlyArgs); err != nil || cap(c.earlyArgs) == room {
		return err
	}
	// The slice has up to twice the room that it needs.
	return s.limit.check(size{params: int(s.earlyParams.Add(int64(cap(c.earlyArgs)-room))) / 2}, s.number)
}
