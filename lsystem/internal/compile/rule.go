package compile

import (
	"slices"
	"strconv"
	"strings"

	"sylva/internal/base/diag"
	"sylva/lsystem/internal/ast"
	"sylva/lsystem/internal/expr"
)

func (c *compiler) section(section *Section, source ast.Section, access expr.Access) {
	section.Depth = source.Depth
	c.fingerprint.Count("section", source.Depth)
	for _, node := range source.Rules {
		if len(node.Strict) == 0 {
			c.fail(node.Pos, "the rule has no symbol to replace")
		}
		if c.err != nil {
			return
		}
		first := node.Strict[0]
		kind := c.kindIn(node.System, first.Symbol, len(first.Formals), first.Pos)
		if len(section.ByKind[kind]) == MaxRulesPerKind {
			c.fail(node.Pos, "a symbol may have at most %d rules", MaxRulesPerKind)
		}
		rule := c.rule(node, access, len(section.ByKind[kind]))
		if section != &c.Rules && !rule.Lone() {
			c.checkJoin(section, rule)
		}
		section.ByKind[kind] = append(section.ByKind[kind], rule)
		section.All = append(section.All, rule)
	}
}

// checkJoin allows a predecessor of several modules where it can be matched by looking ahead.
func (c *compiler) checkJoin(section *Section, rule *Rule) {
	switch section.Joins = true; {
	case len(rule.Left)+len(rule.Right) > 0:
		c.fail(rule.Pos, "drawing and decomposing rules take no context")
	case section != &c.Draw && section != &c.Decompose:
		c.fail(rule.Pos, "turtle and shade rules take one symbol")
	case slices.ContainsFunc(rule.Strict, func(p Pattern) bool { return Nesting[p.Kind] != 0 }):
		c.fail(rule.Pos, "a drawing or decomposing rule of several modules cannot take in a bracket")
	}
}

// rule compiles the ordinal-th rule of its kind, or the axiom.
func (c *compiler) rule(node ast.Rule, access expr.Access, ordinal int) *Rule {
	scope := c.scope(access, ordinal)
	defer c.closeScope(scope)
	c.checkBrackets(node)
	rule := &Rule{Name: ruleName(node), Pos: node.Pos, Self: -1}
	// The strict predecessor comes first, so its parameters start at slot 0.
	rule.Strict = c.patterns(scope, node.System, node.Strict)
	rule.Left, rule.Right = c.patterns(scope, node.System, node.Left), c.patterns(scope, node.System, node.Right)
	rule.FirstLocal = scope.Declared()
	rule.Before = scope.CompileBlock(node.Before)
	if node.Condition != nil {
		scope.Fingerprint.Word("condition")
		rule.Condition = new(scope.Compile(node.Condition))
	}
	if node.Weight != nil {
		scope.Fingerprint.Word("weight")
		rule.Weight = new(scope.Compile(node.Weight))
		scope.Uses |= expr.Random
	}
	rule.After = scope.CompileBlock(node.After)
	rule.EndLocal = scope.Declared()
	var args []expr.Value
	systems := c.systemsOf(node)
	for i, module := range node.Successor {
		if module.Symbol == ast.BranchEnd {
			c.fail(module.Pos, "%s belongs in a right context", ast.BranchEnd)
		}
		scope.Fingerprint.Count(module.Symbol, len(module.Args))
		kind := c.kindIn(systems[i], module.Symbol, len(module.Args), module.Pos)
		if c.Kinds[kind].Pos.Line == 0 {
			c.Kinds[kind].Pos = module.Pos
		}
		rule.Kinds = append(rule.Kinds, kind)
		for _, arg := range module.Args {
			args = append(args, scope.Compile(arg))
		}
	}
	rule.Args = expr.NewArgs(args, c.Single)
	if len(rule.Strict) > 0 {
		symbol := node.Strict[0].Symbol
		rule.Self = slices.IndexFunc(node.Successor, func(m ast.Module) bool { return m.Symbol == symbol })
		rule.KeepsBirth = rule.Self >= 0 && c.Kinds[rule.Strict[0].Kind].Op == OpDraw
	}
	rule.Uses, rule.Columns = scope.Uses, scope.Columns
	rule.Batches = len(rule.Strict) == 1 && rule.Args.Batches() && rule.Before.Batches() && rule.After.Batches() &&
		(rule.Condition == nil || rule.Condition.Batches()) && (rule.Weight == nil || rule.Weight.Batches())
	return rule
}

func (c *compiler) patterns(scope *expr.Scope, system int, nodes []ast.Pattern) []Pattern {
	scope.Fingerprint.Count("patterns "+strconv.Itoa(system), len(nodes))
	var patterns []Pattern
	for _, node := range nodes {
		scope.Fingerprint.Count(node.Symbol, len(node.Formals))
		patterns = append(patterns, Pattern{Kind: c.kindIn(system, node.Symbol, len(node.Formals), node.Pos), Slot: scope.Declared()})
		for _, formal := range node.Formals {
			scope.Declare(formal, node.Pos)
		}
	}
	return patterns
}

func ruleName(node ast.Rule) string {
	if len(node.Strict) == 0 {
		return "the axiom"
	}
	name := "the rule for "
	for _, pattern := range node.Strict {
		name += pattern.Symbol
		if len(pattern.Formals) > 0 {
			name += "(" + strings.Join(pattern.Formals, ",") + ")"
		}
	}
	return name
}

// brackets holds the places of the brackets that a sequence leaves unpaired.
type brackets struct{ opens, closes []diag.Pos }

func (b *brackets) add(symbol string, pos diag.Pos) {
	switch {
	case symbol == "[":
		b.opens = append(b.opens, pos)
	case symbol == "]" && len(b.opens) > 0:
		b.opens = b.opens[:len(b.opens)-1]
	case symbol == "]":
		b.closes = append(b.closes, pos)
	}
}

// checkBrackets keeps every word balanced: a successor must leave unpaired just
// the brackets that its predecessor does.
func (c *compiler) checkBrackets(node ast.Rule) {
	var before, after brackets
	for _, pattern := range node.Strict {
		before.add(pattern.Symbol, pattern.Pos)
	}
	for _, module := range node.Successor {
		after.add(module.Symbol, module.Pos)
	}
	switch {
	case len(after.closes) > len(before.closes):
		c.fail(after.closes[len(before.closes)], "unbalanced brackets: this ] has no [ before it")
	case len(after.opens) > len(before.opens):
		c.fail(after.opens[len(after.opens)-1], "unbalanced brackets: this [ is never closed")
	case len(after.opens) < len(before.opens) || len(after.closes) < len(before.closes):
		c.fail(node.Pos, "unbalanced brackets: a rule for a bracket must keep it")
	}
	for _, pattern := range node.Left {
		if pattern.Symbol == "[" || pattern.Symbol == "]" {
			c.fail(pattern.Pos, "a left context is the path to the root, and has no brackets")
		}
	}
}
