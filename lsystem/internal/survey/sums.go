package survey

import (
	"slices"

	"sylva/lsystem/internal/compile"
	"sylva/lsystem/internal/expr"
	"sylva/lsystem/internal/word"
)

// A part is what one kind of module does in the sums.
type part struct {
	arity int
	// nesting is that of a bracket. A root starts a new plant, by a jump.
	nesting    int8
	root, idle bool
	duties     []duty
}

// A duty is what one kind of module does in one sum.
type duty struct {
	// sum indexes a level, and place the module's readings.
	sum, place uint8
	role       role
	// divides is set if a share needs a fork here.
	divides bool
	// term is nil if the module adds the constant.
	term     *compile.Term
	constant float64
}

type role uint8

const (
	opens    role = 1 << iota // a branch
	closes                    // one
	roots                     // a new plant
	adds                      // a term
	reads                     // the sum
	receives                  // a share that is divided by the sum
)

// plan finds each kind's part in the sums that are needed.
func (f *flow) plan(needs *compile.Needs, env *expr.Env) {
	f.needs, f.sums, f.parts = needs, nil, make([]part, len(f.program.Kinds))
	for kind, k := range f.program.Kinds {
		f.parts[kind] = part{arity: k.Arity, nesting: compile.Nesting[kind], root: k.Op == compile.OpJump}
	}
	for number := range f.program.Sums {
		sum := &f.program.Sums[number]
		if !needs.All.Has(sum.Column) {
			continue
		}
		var shares word.Columns
		for _, share := range f.program.Shares {
			if share.By == number {
				shares |= 1 << share.Column & needs.All
			}
		}
		for kind := range f.parts {
			p, columns, term := &f.parts[kind], needs.ByKind[kind], sum.Terms[kind]
			d := duty{sum: uint8(len(f.sums)), place: uint8(columns.Place(sum.Column)), term: term}
			for bit, has := range [...]bool{p.nesting > 0, p.nesting < 0, p.root, term != nil, columns.Has(sum.Column), columns&shares != 0} {
				if has {
					d.role |= 1 << bit
				}
			}
			if term != nil && term.Value.Uses == 0 {
				d.term, d.constant = nil, term.Value.Eval(env)
			}
			if d.divides = shares != 0 && d.role&^reads != 0; d.divides || d.role&(opens|adds|reads) != 0 {
				p.duties = append(p.duties, d)
			}
		}
		f.sums = append(f.sums, sum)
	}
	for kind := range f.parts {
		p := &f.parts[kind]
		p.idle = p.duties == nil && p.nesting == 0 && !p.root
	}
}

func (p *piece) reset() {
	p.levels, p.totals, p.left, p.branches, p.err = append(p.levels[:0], level{}), p.totals[:0], p.left[:0], p.branches[:0], nil
	for sum := range p.forks {
		p.forks[sum] = p.forks[sum][:0]
	}
}

// aBranch stands in piece.left for the next of piece.branches.
const aBranch = -1

// gather reads a piece backward, so that a module comes after all that it carries.
func (p *piece) gather(from int, end place, cuts []Span) {
	p.reset()
	after, _ := slices.BinarySearchFunc(cuts, end.module, func(cut Span, module int) int { return cut.From - module })
	for _, cut := range slices.Backward(cuts[:after]) {
		if cut.To <= from {
			break
		}
		end = p.gatherUncut(min(cut.To, end.module), end)
		start := max(cut.From, from)
		end = place{start, end.params - p.program.CountParams(p.word.Codes[start:end.module])}
	}
	p.gatherUncut(from, end)
	for _, sums := range p.levels[1:] {
		p.left, p.branches = append(p.left, place{module: aBranch}), append(p.branches, sums)
	}
}

func (p *piece) gatherUncut(from int, end place) (start place) {
	codes, parts, params := p.word.Codes[:end.module], p.parts, end.params
	for i := len(codes) - 1; i >= from; i-- {
		part := &parts[codes[i].Kind()]
		if params -= part.arity; part.idle {
			continue
		}
		if len(p.levels)-int(part.nesting) > 1 {
			p.add(part, i, params)
			continue
		}
		if len(p.levels) > 1 {
			p.left, p.branches, p.levels = append(p.left, place{module: aBranch}), append(p.branches, p.levels[1]), p.levels[:1]
		}
		p.left = append(p.left, place{i, params})
	}
	return place{from, params}
}

// gatherTrunk reads what the pieces have left.
func (p *piece) gatherTrunk(pieces []piece) {
	p.reset()
	for i := range slices.Backward(pieces) {
		branches := pieces[i].branches
		for _, at := range pieces[i].left {
			if at.module != aBranch {
				p.add(&p.parts[p.word.Codes[at.module].Kind()], at.module, at.params)
				continue
			}
			p.levels, branches = append(p.levels, branches[0]), branches[1:]
			for _, d := range p.parts[compile.Close].duties {
				if d.divides {
					p.forks[d.sum] = append(p.forks[d.sum], fork{module: aBranch, role: closes})
				}
			}
		}
	}
	p.totals = append(p.totals, p.levels[0])
}

// add takes one module into the sums.
func (p *piece) add(part *part, module, params int) {
	last := len(p.levels) - 1
	carried, branch := &p.levels[last], &p.levels[last]
	if part.nesting < 0 {
		p.levels = append(p.levels, level{})
		carried = &p.levels[last+1]
	} else if part.nesting > 0 {
		carried, p.levels = &p.levels[last-1], p.levels[:last]
	}
	for i := range part.duties {
		d := &part.duties[i]
		own, rest := d.constant, carried[d.sum]
		if d.term != nil {
			own = p.evaluate(d, module, p.word.Params[params:params+part.arity])
		}
		read := own + rest
		if d.role&opens != 0 {
			own, read = branch[d.sum], branch[d.sum]
		}
		carried[d.sum] = own + rest
		if d.role&reads != 0 {
			p.readings.Values[int(p.readings.Starts[module])+int(d.place)] = read
		}
		if d.divides {
			forks := &p.forks[d.sum]
			*forks = append(*forks, fork{})
			f := &(*forks)[len(*forks)-1]
			f.module, f.role, f.own, f.rest = int32(module), d.role, own, rest
		}
	}
	if part.root {
		p.totals, *carried = append(p.totals, *carried), level{}
	}
}

func (p *piece) evaluate(d *duty, module int, params []float64) float64 {
	env, code := p.env, p.word.Codes[module]
	env.Bind(params)
	if env.Index, env.Born = module, code.Birth(); d.term.Columns != 0 {
		p.readings.LoadOnly(d.term.Columns, module, code.Kind(), &env.Readings)
	}
	value := d.term.Value.Finite(env)
	if env.Fault != nil {
		p.noteFault("sum", p.sums[d.sum].Name)
	}
	return value
}
