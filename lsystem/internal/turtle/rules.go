package turtle

import (
	"cmp"
	"slices"

	"sylva/lsystem/internal/compile"
	"sylva/lsystem/internal/random"
	"sylva/lsystem/internal/turtle/move"
	"sylva/lsystem/internal/word"
)

// A layer is one section of rules, whose results the next layer reads.
type layer struct {
	*compile.Section
	kinds []ruling
}

// A ruling is what a layer does with one kind.
type ruling struct {
	rules []*compile.Rule
	// once is set for a turtle symbol, which means itself while its rule is being read.
	// inside is set meanwhile, and all kinds of the symbol share it.
	once   bool
	inside *bool
	// fixed is set if all modules of a word get the same rule and arguments, and
	// known once those are in chosen and args.
	fixed, known bool
	chosen       *compile.Rule
	args         []float64
}

func (t *turtle) addLayer(number int, section *compile.Section) {
	assigns := func(rule *compile.Rule) bool { return rule.Before != nil || rule.After != nil }
	varies := func(rule *compile.Rule) bool { return assigns(rule) || !rule.Lone() || !rule.Uses.FixedInStep() }
	kinds, inside := make([]ruling, len(t.program.Kinds)), make([]bool, len(t.program.Kinds))
	for kind, rules := range section.ByKind[:len(kinds)] {
		if rules != nil {
			kinds[kind] = ruling{rules: rules, once: t.actions[kind].op != compile.OpNone && section.Depth == 0, inside: &inside[t.program.Kinds[kind].Family], fixed: !slices.ContainsFunc(rules, varies)}
			t.actions[kind].halts |= ruled
		}
	}
	t.layers[number], t.assigns = layer{section, kinds}, t.assigns || slices.ContainsFunc(section.All, assigns)
}

// forgetRules drops what was the same throughout the last word.
func (t *turtle) forgetRules() {
	for _, l := range t.layers {
		for kind := range l.kinds {
			if r := &l.kinds[kind]; r.known {
				r.known = false
				if a := &t.actions[kind]; a.op == compile.OpNone {
					a.move, a.halts = move.Stay, a.halts|ruled
				}
			}
		}
	}
}

// fix remembers a fixed rule. If that yields nothing that a turtle heeds, or only a
// ball of shade, walk passes the kind from now on.
func (t *turtle) fix(kind word.Kind, r *ruling, rule *compile.Rule, args []float64) {
	r.known, r.chosen, r.args = true, rule, append(r.args[:0], args...)
	a := &t.actions[kind]
	if a.op != compile.OpNone || t.trace != nil || t.layers[0].Depth != 0 || len(t.layers[1].All) > 0 {
		return
	}
	var kinds []word.Kind
	if r.chosen != nil {
		kinds = r.chosen.Kinds
	}
	switch {
	case !slices.ContainsFunc(kinds, func(made word.Kind) bool {
		return t.actions[made].op != compile.OpNone || t.layers[0].kinds[made].rules != nil
	}):
		a.move, a.halts = move.Stay, a.halts&^ruled
	case t.surveys && len(kinds) == 1 && len(r.args) == 1 && t.actions[kinds[0]].op == compile.OpBall && t.layers[0].kinds[kinds[0]].rules == nil:
		a.move, a.halts, a.value = move.Shade, a.halts&^ruled, ballOutline(r.args[0])
	}
}

// joinModules reads the word's module through rules that may replace more, and passes over those.
func (t *turtle) joinModules(kind word.Kind, params []float64) {
	w := t.word
	t.following.Codes, t.following.Kinds, t.following.Params = w.Codes[t.index+1:], nil, w.Params[t.offset+len(params):]
	modules, values := t.program.Joined(t.module(0, kind, params, w.Key(t.index), 0))
	t.index, t.offset = t.index+modules, t.offset+values
}

// module reads one module through the layers from number on, and returns the rule that applied, if any.
func (t *turtle) module(number int, kind word.Kind, params []float64, key uint32, depth int) *compile.Rule {
	for ; number < len(t.layers); number, depth = number+1, 0 {
		l := &t.layers[number]
		if r := &l.kinds[kind]; r.rules != nil && !*r.inside && (l.Depth == 0 || depth < l.Depth) {
			base, rule, args := len(t.args), r.chosen, r.args
			if !r.known {
				t.selector.Env.Key, t.selector.Env.Pose, rule = key, &t.pose, nil
				if chosen := t.selector.Select(r.rules, params); chosen >= 0 {
					rule = r.rules[chosen]
					t.args, t.err = t.selector.Apply(rule, t.args)
				}
				if args = t.args[base:]; r.fixed && t.err == nil {
					t.fix(kind, r, rule, args)
				}
			}
			if rule != nil {
				if t.yielded += 1 + len(rule.Kinds) + len(args); t.yielded >= checkEvery || depth >= compile.MaxDepth {
					t.account(rule, depth)
				}
				if len(rule.Kinds) > 0 {
					*r.inside = r.once
					t.expand(number, rule.Kinds, args, key, depth)
					*r.inside, t.args = false, t.args[:base]
				}
				return rule
			}
		}
		if number == 0 && t.trace != nil {
			if t.err = t.trace(kind, params); t.err != nil {
				return nil
			}
		}
	}
	if t.actions[kind].op != compile.OpNone {
		t.execute(kind, params, key)
	}
	return nil
}

// expand reads the successor of a rule in one of the layers.
func (t *turtle) expand(number int, kinds []word.Kind, args []float64, key uint32, depth int) {
	family := random.Family(key, ^uint32(number))
	for i, offset := 0, 0; i < len(kinds) && t.err == nil; {
		kind := kinds[i]
		a := &t.actions[kind]
		if t.cut > 0 {
			if t.cut += int(compile.Nesting[kind]); t.cut > 0 {
				i, offset = i+1, offset+int(a.arity)
				continue
			}
		}
		if a.halts&t.halts == 0 {
			if i, offset = stride(t, kinds, args, i, offset, t.halts); i == len(kinds) || t.err != nil {
				return
			}
			kind = kinds[i]
			a = &t.actions[kind]
		}
		params, key := args[offset:offset+int(a.arity)], random.Child(family, i)
		i, offset = i+1, offset+len(params)
		switch {
		case a.halts&t.halts&(ruled|always) == 0:
			t.execute(kind, params, key)
		case !t.layers[number].Joins:
			t.module(number, kind, params, key, depth+1)
		default:
			t.following.Codes, t.following.Kinds, t.following.Params = nil, kinds[i:], args[offset:]
			modules, values := t.program.Joined(t.module(number, kind, params, key, depth+1))
			i, offset = i+modules, offset+values
		}
	}
}

// account stops drawing rules that run away.
func (t *turtle) account(rule *compile.Rule, depth int) {
	switch {
	case t.err != nil:
	case depth >= compile.MaxDepth:
		t.err = rule.TooDeep()
	default:
		t.err, t.yielded = cmp.Or(t.budget.spendYield(t.yielded, rule), t.ctx.Err()), 0
	}
}
