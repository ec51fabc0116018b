package compile

import (
	"slices"

	"sylva/lsystem/internal/expr"
	"sylva/lsystem/internal/word"
)

// reachable marks the kinds that the axiom can lead to by some sections' rules, whatever the conditions.
func (p *Program) reachable(sections ...*Section) *[word.MaxKinds]bool {
	var reached [word.MaxKinds]bool
	pending := slices.Concat(p.Axiom.Kinds, p.leftByEdits())
	if len(p.Edits) > 0 {
		pending = append(pending, Open, Close) // around a drawn limb
	}
	for len(pending) > 0 {
		kind := pending[len(pending)-1]
		if pending = pending[:len(pending)-1]; reached[kind] {
			continue
		}
		reached[kind] = true
		for _, section := range sections {
			for _, rule := range section.ByKind[kind] {
				pending = append(pending, rule.Kinds...)
			}
		}
	}
	return &reached
}

// dropDeadRules removes the rules for kinds that never occur, so that nothing they use has a cost.
func (p *Program) dropDeadRules() {
	reached := p.reachable(&p.Rules, &p.Decompose)
	for _, section := range []*Section{&p.Rules, &p.Decompose} {
		section.All = slices.DeleteFunc(section.All, func(rule *Rule) bool { return !reached[rule.Strict[0].Kind] })
	}
	for number, kind := range p.Kinds {
		if p.Cuts = p.Cuts || reached[number] && kind.Op == OpCut; !reached[number] {
			p.Rules.ByKind[number], p.Decompose.ByKind[number] = nil, nil
		}
	}
}

// drawsAtRandom reports whether the drawing can draw a random number for a module.
func (p *Program) drawsAtRandom() bool {
	reached := p.reachable(&p.Rules, &p.Decompose, &p.Draw, &p.Turtle, &p.Shade)
	for number, kind := range p.Kinds {
		if reached[number] && kind.drawsShade() {
			return true
		}
	}
	return slices.ContainsFunc(slices.Concat(p.Draw.All, p.Turtle.All, p.Shade.All), func(rule *Rule) bool {
		return reached[rule.Strict[0].Kind] && rule.Uses&expr.Random != 0
	})
}

// drawsShade reports whether the kind is an organ that is given no shade of its own.
func (k Kind) drawsShade() bool { return k.Op == OpOrgan && k.Arity < 2 }
