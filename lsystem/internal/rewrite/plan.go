package rewrite

import (
	"slices"

	"sylva/lsystem/internal/column"
	"sylva/lsystem/internal/compile"
	"sylva/lsystem/internal/expr"
	"sylva/lsystem/internal/turtle"
	"sylva/lsystem/internal/word"
)

// A choice is what becomes of one module: what is usual for its kind, nothing, or
// the successor of its kind's rule number choice - firstRule. It is usual to
// stay, unless one rule is sure to apply.
type choice = uint8

const (
	usual choice = iota
	erased
	firstRule
)

// A method is how the modules of a kind get their choices, from the cheapest.
type method uint8

const (
	// certain kinds all do what is usual.
	certain method = iota
	// byNeighbours needs only the kinds around a module.
	byNeighbours
	// inBatches tests contexts, conditions and weights for many modules at a time.
	// A kind that takes this method or the next is called open.
	inBatches
	// oneByOne is for all else, such as loops.
	oneByOne
)

// A production is a choice of one kind. It has no rule if the module stays or is erased.
type production struct {
	rule *compile.Rule
	// early is set if the rule is applied while choosing, and batched if it computes anything while writing.
	early, batched bool
	// inPlace is set if it only changes the module's code and parameters.
	inPlace bool
}

// tables restates the productions of one step for package column.
type tables struct {
	// arities is of the predecessors, and modules and params are the sizes of the successors.
	arities, modules, params, moduleGrowth, paramGrowth []int32
	// sources holds where each successor's codes are in the plan.
	sources []int32
	// These hold 1 for a module that is not changed in place, and for one that takes more than copying.
	reshapes, finishes []int32
	// marks holds openMark, resizeMark or 0.
	marks []int32
	// For Modules.List, asked lists the open modules and changed those that writing must look at.
	// renames is for Modules.Rename.
	asked, changed, renames []int32
}

// A plan is all that is the same for every module of a kind in one step.
type plan struct {
	// rules lists by kind those that the steps apply, and all lists them together.
	rules [][]*compile.Rule
	all   []*compile.Rule
	// neighbours is nil if no kind is chosen by them.
	neighbours *neighbours
	// contextual is set if any rule has a context.
	contextual bool
	// serial is set if the order of the modules matters.
	serial bool
	// surveyed is set if a rule reads the turtle, the environment, a sum or a share.
	surveyed bool

	// These are by kind. first indexes a kind's productions, and decomposes is for Modules.List.
	methods                             []method
	kinds, kindArity, first, decomposes []int32
	productions                         []production
	tables
	codes []word.Code
	// allMarks has each mark that a module may have.
	allMarks int
	// renamed is set if a code changes in place.
	renamed bool
	// linked is set if an open kind needs links to choose, and bindsLate if one does to write.
	linked, bindsLate bool
}

// setRules works out what is the same in all steps.
func (p *plan) setRules(program *compile.Program) {
	*p = plan{rules: program.Rules.ByKind[:len(program.Kinds)], all: program.Rules.All, methods: make([]method, len(program.Kinds))}
	// Where only rules that never apply read the environment, a survey may still cut the word, or leave its mark on the last.
	p.surveyed = program.Senses() && (!turtle.AnswersAll(program) || program.DrawNeeds.All != 0)
	for number, kind := range program.Kinds {
		p.kinds, p.kindArity, p.first = padded(p.kinds, number), padded(p.kindArity, kind.Arity), padded(p.first, 0)
		p.decomposes = padded(p.decomposes, listed(kind.Arity, program.Decompose.ByKind[number] != nil))
	}
	for _, rule := range p.all {
		p.contextual = p.contextual || len(rule.Left)+len(rule.Right) > 0
		p.serial = p.serial || rule.Uses&expr.WritesVars != 0 || len(rule.Strict) > 1
		p.surveyed = p.surveyed || rule.Columns != 0
	}
	p.neighbours = newNeighbours(program, p)
}

// padded appends an entry to a table.
func padded(table []int32, entry int) []int32 {
	return append(slices.Grow(table, 1+column.TablePadding), int32(entry))
}

// build readies the plan for a step, whose word will be keyed or not.
func (p *plan) build(program *compile.Program, env *expr.Env, step int, keyed bool) {
	t := &p.tables
	*t = tables{t.arities[:0], t.modules[:0], t.params[:0], t.moduleGrowth[:0], t.paramGrowth[:0], t.sources[:0], t.reshapes[:0], t.finishes[:0], t.marks[:0], t.asked[:0], t.changed[:0], t.renames[:0]}
	p.productions, p.codes = p.productions[:0], p.codes[:0]
	p.allMarks, p.renamed, p.linked, p.bindsLate = 0, false, false, false
	// The kinds that stay share productions by their arity, so that the tables are small. This holds each one's first, plus 1.
	var staying [256]int32
	for number, rules := range p.rules {
		kind, arity := word.Kind(number), int(program.Arity[number])
		sure, how := p.method(kind, env)
		p.methods[kind], p.first[kind] = how, int32(len(p.productions))
		if how == certain && sure == nil && kind != compile.Cut {
			if staying[arity] > 0 {
				p.first[kind] = staying[arity] - 1
				continue
			}
			staying[arity] = p.first[kind] + 1
		}
		if sure != nil {
			p.addRule(program, sure, step, keyed)
		} else {
			p.add(production{inPlace: true}, arity, size{1, arity}, keepsCode)
			t.asked[len(t.asked)-1] = int32(listed(arity, how >= inBatches))
			p.mark(openMark * bit(how >= inBatches || kind == compile.Cut && program.Cuts))
		}
		p.add(production{}, arity, size{}, 0)
		for i := 0; how != certain && i < len(rules); i++ {
			p.addRule(program, rules[i], step, keyed)
			p.linked = p.linked || how >= inBatches && !rules[i].Lone()
		}
	}
}

// keepsCode is the entry for Rename that changes nothing.
const keepsCode = 0xffff << 16

func (p *plan) addRule(program *compile.Program, rule *compile.Rule, step int, keyed bool) {
	arity, early := int(program.Arity[rule.Strict[0].Kind]), p.evaluatesEarly(rule)
	made := production{rule: rule, early: early, batched: !early && computes(rule)}
	made.inPlace = len(rule.Kinds) == 1 && rule.Args.Len() == arity && (!keyed || rule.Self == 0)
	rename := uint32(0)
	if made.inPlace {
		if rename, p.renamed = uint32(word.Born(rule.Kinds[0], step)), true; rule.KeepsBirth {
			rename = uint32(rule.Kinds[0]) | uint32(word.BirthMask)<<16
		}
	}
	p.add(made, arity, size{len(rule.Kinds), rule.Args.Len()}, rename)
	for _, kind := range rule.Kinds {
		p.codes = append(p.codes, word.Born(kind, step))
	}
	// What the predecessor hands on is written afterwards.
	if !made.inPlace && (rule.KeepsBirth || keyed && rule.Self >= 0) {
		p.finishes[len(p.finishes)-1] = 1
	}
	p.bindsLate = p.bindsLate || made.batched && bindsContext(program, rule)
	p.mark(resizeMark * bit(!made.inPlace && p.methods[rule.Strict[0].Kind] < inBatches))
}

// A chunk's marks add up to how many of its modules are open or a %, and how many a table resizes.
const openMark, resizeMark = 1, 2 * mostChunk

// mark marks the last production.
func (p *plan) mark(mark int) { p.marks[len(p.marks)-1], p.allMarks = int32(mark), p.allMarks|mark }

func (p *plan) add(made production, arity int, successor size, rename uint32) {
	t := &p.tables
	p.productions = append(p.productions, made)
	t.arities, t.modules, t.params = padded(t.arities, arity), padded(t.modules, successor.modules), padded(t.params, successor.params)
	t.moduleGrowth, t.paramGrowth = padded(t.moduleGrowth, successor.modules-1), padded(t.paramGrowth, successor.params-arity)
	t.sources, t.renames = padded(t.sources, len(p.codes)), padded(t.renames, int(int32(rename)))
	t.marks, t.reshapes, t.finishes = padded(t.marks, 0), padded(t.reshapes, bit(!made.inPlace)), padded(t.finishes, bit(made.batched))
	t.asked, t.changed = padded(t.asked, arity), padded(t.changed, listed(arity, !made.inPlace || made.batched || made.early))
}

func listed(arity int, is bool) int { return arity + column.Listed*bit(is) }

func bit(condition bool) int {
	if condition {
		return 1
	}
	return 0
}

// method also returns the rule that is sure to apply, if any. Faults are left to the module that meets them.
func (p *plan) method(kind word.Kind, env *expr.Env) (sure *compile.Rule, _ method) {
	if p.neighbours != nil && p.neighbours.decides[kind] {
		return nil, byNeighbours
	}
	rules := p.rules[kind]
	for ; len(rules) > 0; rules = rules[1:] {
		rule := rules[0]
		if !rule.Lone() || rule.Weight != nil || p.evaluatesEarly(rule) || rule.Condition != nil && (rule.Before != nil || !rule.Condition.Uses.FixedInStep()) {
			break
		}
		holds := rule.Condition == nil || rule.Condition.Finite(env) != 0
		if env.Fault != nil {
			env.Fault = nil
			break
		}
		if holds {
			return rule, certain
		}
	}
	switch {
	case len(rules) == 0:
		return nil, certain
	case slices.ContainsFunc(p.rules[kind], p.evaluatesEarly):
		return nil, oneByOne
	}
	return nil, inBatches
}

// of returns what a choice makes of a module.
func (p *plan) of(code word.Code, chosen choice) *production {
	return &p.productions[int(p.first[code.Kind()])+int(chosen)]
}

// growth returns what a choice adds to the word's size.
func (p *plan) growth(code word.Code, chosen choice) size {
	production := int(p.first[code.Kind()]) + int(chosen)
	return size{int(p.moduleGrowth[production]), int(p.paramGrowth[production])}
}

// evaluatesEarly reports whether a rule must be applied by itself, at the moment it is chosen.
func (p *plan) evaluatesEarly(rule *compile.Rule) bool {
	return !rule.Batches || p.serial && rule.Uses&expr.ReadsVars != 0
}

func computes(rule *compile.Rule) bool {
	return rule.Args.Len() > 0 || rule.Before != nil || rule.After != nil
}

// bindsContext reports whether what a rule computes may read its context's parameters.
func bindsContext(program *compile.Program, rule *compile.Rule) bool {
	return computes(rule) && rule.FirstLocal > int(program.Arity[rule.Strict[0].Kind])
}
