package rewrite

import (
	"slices"
	"sync/atomic"

	"sylva/internal/base/diag"
	"sylva/lsystem/internal/compile"
	"sylva/lsystem/internal/expr"
	"sylva/lsystem/internal/random"
	"sylva/lsystem/internal/word"
)

const (
	// In one step, decomposing rules may yield yieldPerModule modules for each
	// of the word's, and at least leastYield in all.
	yieldPerModule = 10
	leastYield     = 20_000_000
	// A core adds to the step's count after yielding this many.
	yieldBatch = 1 << 12
)

// A decomposition is what the decomposing rules make of one chunk.
type decomposition struct {
	replacements []replacement
	// modules holds what replaces them, side by side.
	modules word.Word
}

// A replacement is some modules of the word that decompose, and the size of what they become.
type replacement struct{ at, taken, made size }

// A decomposer applies the decomposing rules depth first.
type decomposer struct {
	*stepper
	*worker
	out       *word.Word
	following compile.Following
	yielded   int
	allYield  *atomic.Int64
}

func (d *deriver) decompose(w *word.Word, step int) (*word.Word, error) {
	section := &d.program.Decompose
	if len(section.All) == 0 {
		return w, nil
	}
	s := &stepper{deriver: d, number: step, old: w, chunks: stretches(len(w.Codes))}
	writes := func(rule *compile.Rule) bool { return rule.Uses&expr.WritesVars != 0 }
	// Which chunk passes a limit depends on the cores, so the error is found again on one.
	if section.Joins || slices.ContainsFunc(section.All, writes) || s.decomposeChunks() != nil {
		s.chunks = []chunk{{stretch: stretch{to: len(w.Codes)}}}
		if err := s.decomposeChunks(); err != nil {
			return nil, err
		}
	}
	if !slices.ContainsFunc(d.decompositions[:len(s.chunks)], func(own decomposition) bool { return len(own.replacements) > 0 }) {
		return w, nil
	}
	total := s.placeChunks()
	if err := d.limit.check(total, step); err != nil {
		return nil, err
	}
	d.store.turn()
	s.makeWord(total, w.Keys != nil)
	return s.new, s.each(false, s.replace)
}

func (s *stepper) decomposeChunks() error {
	for i := range s.chunks {
		c := &s.chunks[i]
		c.params = 0
		for from := c.from; from < c.to; from += mostChunk {
			params, _ := s.modules(from, c.to).Tally(s.plan.kindArity, s.plan.kindArity)
			c.params += params
		}
	}
	s.placeParams()
	s.decompositions = append(s.decompositions, make([]decomposition, max(len(s.chunks)-len(s.decompositions), 0))...)
	var allYield atomic.Int64
	return s.each(false, func(w *worker, c *chunk) error {
		own := &s.decompositions[c.number]
		out := &own.modules
		*own = decomposition{own.replacements[:0], word.Word{Codes: out.Codes[:0], Params: out.Params[:0], Keys: out.Keys[:0], Origins: out.Origins[:0]}}
		x := &decomposer{stepper: s, worker: w, out: out, allYield: &allYield}
		w.Env.Salt, w.Context = random.Salt(s.program.Seed, int64(s.number), 1), &x.following
		return x.chunk(c, own)
	})
}

func (x *decomposer) chunk(c *chunk, own *decomposition) error {
	old, next := x.old, 0
	c.size = size{c.to - c.from, c.params}
	for v := range x.windows(x.worker, c, x.plan.decomposes) {
		for lane, index := range v.indices {
			at := size{v.from + int(index), v.offset + int(v.offsets[lane])}
			if at.modules < next {
				continue
			}
			code := old.Codes[at.modules]
			arity, before := int(x.program.Arity[code.Kind()]), sizeOf(x.out)
			x.Env.Index = at.modules
			x.following = compile.Following{Program: x.program, Env: &x.Env, Codes: old.Codes[at.modules+1:], Params: old.Params[at.params+arity:]}
			applied, err := x.module(code, old.Params[at.params:][:arity], old.Key(at.modules), old.Origin(at.modules), 0)
			if err != nil {
				return err
			}
			if applied != nil {
				modules, params := x.program.Joined(applied)
				r := replacement{at, size{1 + modules, arity + params}, sizeOf(x.out).minus(before)}
				own.replacements, c.size, next = append(own.replacements, r), c.size.plus(r.made).minus(r.taken), at.modules+r.taken.modules
			}
		}
	}
	return nil
}

// module returns the rule that it applied, if any. A module of the word that no rule takes stays where it is.
func (x *decomposer) module(code word.Code, params []float64, key uint32, origin word.Origin, depth int) (*compile.Rule, error) {
	section, out := &x.program.Decompose, x.out
	if rules := section.ByKind[code.Kind()]; rules != nil && (section.Depth == 0 || depth < section.Depth) {
		x.Env.Key, x.Env.Born = key, code.Birth()
		if chosen := x.Select(rules, params); chosen >= 0 {
			return rules[chosen], x.expand(rules[chosen], key, origin, depth)
		}
	}
	if depth == 0 {
		return nil, nil
	}
	out.Codes, out.Params, out.Keys = append(out.Codes, code), append(out.Params, params...), append(out.Keys, key)
	if x.old.Origins != nil {
		out.Origins = append(out.Origins, origin)
	}
	return nil, x.limit.check(sizeOf(out), x.number)
}

func (x *decomposer) expand(rule *compile.Rule, key uint32, origin word.Origin, depth int) (err error) {
	if depth >= compile.MaxDepth {
		return rule.TooDeep()
	}
	if x.yielded += 1 + len(rule.Kinds) + rule.Args.Len(); x.yielded >= yieldBatch {
		if most := max(leastYield, yieldPerModule*len(x.old.Codes)); x.allYield.Add(int64(x.yielded)) > int64(most) {
			return diag.At(rule.Pos, "the decomposing rules pass the limit of %d modules a step in %s", most, rule.Name)
		}
		if x.yielded = 0; x.ctx.Err() != nil {
			return x.ctx.Err()
		}
	}
	base := len(x.args)
	if x.args, err = x.Apply(rule, x.args); err != nil {
		return err
	}
	// The offset keeps these children's keys apart from those of the rules.
	args, family := x.args[base:], random.Family(key, uint32(x.number)+1<<31)
	for i := 0; i < len(rule.Kinds); i++ {
		kind := rule.Kinds[i]
		arity := int(x.program.Arity[kind])
		if x.program.Decompose.Joins {
			x.following.Codes, x.following.Kinds, x.following.Params = nil, rule.Kinds[i+1:], args[arity:]
		}
		applied, err := x.module(word.Born(kind, x.number), args[:arity], random.Child(family, i), originOf(rule, i, x.number, origin), depth+1)
		if err != nil {
			return err
		}
		modules, params := x.program.Joined(applied)
		i, args = i+modules, args[arity+params:]
	}
	x.args = x.args[:base]
	return nil
}

// replace writes a chunk with its replacements.
func (s *stepper) replace(_ *worker, c *chunk) error {
	own, read, written := &s.decompositions[c.number], size{c.from, c.offset}, c.start
	take := func(from *word.Word, at, count size) {
		copy(s.new.Codes[written.modules:], from.Codes[at.modules:][:count.modules])
		copy(s.new.Params[written.params:], from.Params[at.params:][:count.params])
		if s.new.Keys != nil {
			copy(s.new.Keys[written.modules:], from.Keys[at.modules:][:count.modules])
		}
		if s.new.Origins != nil {
			copy(s.new.Origins[written.modules:], from.Origins[at.modules:][:count.modules])
		}
		written = written.plus(count)
	}
	var used size
	for _, r := range own.replacements {
		take(s.old, read, r.at.minus(read))
		take(&own.modules, used, r.made)
		read, used = r.at.plus(r.taken), used.plus(r.made)
	}
	take(s.old, read, size{c.to, c.offset + c.params}.minus(read))
	return nil
}
