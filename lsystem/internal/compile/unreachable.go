package compile

import (
	"fmt"
	"slices"

	"sylva/internal/base/diag"
	"sylva/lsystem/internal/ast"
	"sylva/lsystem/internal/word"
)

// warnOfDeadRules points out the rules that can never apply.
func (c *compiler) warnOfDeadRules() {
	reached := c.reachable(&c.Rules, &c.Decompose)
	// fixed holds the places of the rules whose weight is a number above 0.
	fixed := map[diag.Pos]bool{}
	for _, rule := range slices.Concat(c.file.Rules, c.file.Decompose.Rules) {
		weight, isNumber := rule.Weight.(*ast.Number)
		fixed[rule.Pos] = isNumber && weight.Value > 0
	}
	// A reader may make several rules of one line, and the line is dead only if all are.
	alive := map[int]bool{}
	for _, warning := range c.Warnings {
		alive[warning.Line] = true
	}
	causes := map[*Rule]string{}
	sections := []*Section{&c.Rules, &c.Decompose}
	for _, section := range sections {
		for _, rule := range section.All {
			causes[rule] = c.whyDead(rule, section, reached, fixed)
			alive[rule.Pos.Line] = alive[rule.Pos.Line] || causes[rule] == ""
		}
	}
	for _, section := range sections {
		for _, rule := range section.All {
			// A file need not use all of the rules that it inherits.
			if rule.Pos != (diag.Pos{}) && rule.Pos.File() == 0 && !alive[rule.Pos.Line] {
				c.warn(rule.Pos, "this rule never applies, for %s", causes[rule])
				alive[rule.Pos.Line] = true
			}
		}
	}
}

// whyDead returns "" for a rule that may apply.
func (c *compiler) whyDead(rule *Rule, section *Section, reached *[word.MaxKinds]bool, fixed map[diag.Pos]bool) string {
	for _, pattern := range slices.Concat(rule.Strict, rule.Left, rule.Right) {
		if kind := c.Kinds[pattern.Kind]; !reached[pattern.Kind] && pattern.Kind != BranchEnd {
			if kind.Arity > 0 {
				return fmt.Sprintf("the axiom never leads to %s with %d arguments", kind.Symbol, kind.Arity)
			}
			return fmt.Sprintf("the axiom never leads to %q", kind.Symbol)
		}
	}
	weighted := false
	for _, earlier := range section.ByKind[rule.Strict[0].Kind] {
		always := earlier.Lone() && earlier.Condition == nil
		switch {
		case earlier == rule:
			return ""
		case earlier.Weight != nil:
			if weighted = true; always && rule.Weight == nil && fixed[earlier.Pos] {
				return fmt.Sprintf("it has no weight, and its rival on line %d has one", earlier.Pos.Line)
			}
		case always && (rule.Weight == nil || !weighted) && earlier.Pos.File() == 0:
			return fmt.Sprintf("the rule on line %d always comes first; to choose at random, give each a weight, as in: A -> B : 0.5", earlier.Pos.Line)
		}
	}
	return ""
}
