package compile

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"sylva/internal/base/diag"
	"sylva/internal/base/setting"
	"sylva/lsystem/internal/ast"
	"sylva/lsystem/internal/config"
	"sylva/lsystem/internal/expr"
	"sylva/lsystem/internal/pose"
	"sylva/lsystem/internal/syntax"
	"sylva/lsystem/internal/word"
)

type compiler struct {
	*Program
	file   *ast.File
	config *config.Config
	names  expr.Names
	kinds  map[kindKey]word.Kind
	// uses and fingerprint gather what the stage being compiled depends on.
	uses        expr.Uses
	fingerprint expr.Fingerprint
	// forAllSystems is set from the turtle's rules on.
	forAllSystems bool
	err           *diag.Error
}

// Compile checks a file and prepares it to run. Errors are *diag.Error.
func Compile(file *ast.File, settings *config.Config) (*Program, error) {
	number := func(name string) float64 { return settings.Get(name).Number }
	c := &compiler{file: file, config: settings, names: settings.Names, kinds: map[kindKey]word.Kind{}, Program: &Program{
		Iterations: int(number("iterations")), Seed: int64(number("seed")), Variant: int64(number("variant")),
		Step: number("step"), Angle: number("angle"), Width: number("width"), Pipe: number("pipe"), Twig: number("twig"),
		PaletteSize: len(settings.Palette), PixelWidths: settings.Get("width.unit").Text == "pixel", Single: settings.Get("precision").Text == "single",
	}}
	for _, organ := range settings.Organs {
		c.OrganSizes = append(c.OrganSizes, settings.Own(organ+".size").Number)
	}
	for _, symbol := range []string{Open: "[", Close: "]", Cut: "%", BranchEnd: ast.BranchEnd} {
		c.kind(symbol, 0, diag.Pos{})
	}
	c.names.Read = map[string]bool{}
	c.readOutline()
	c.declareVariables()
	// Rewriting comes first, so that an edit of the drawing renumbers no kind
	// of the word.
	c.rewriting()
	c.drawing()
	c.edits()
	if c.err != nil {
		return nil, c.err
	}
	if (c.RewriteUses|c.DrawUses)&expr.Born != 0 && c.Iterations > word.MaxBirth {
		return nil, settings.Get("iterations").Errorf("rules that read a module's age allow at most %d iterations", word.MaxBirth)
	}
	if c.planSurveys(); c.Walks() {
		c.WordCacheKey += c.DrawCacheKey + fmt.Sprint(c.Sky, c.LightCell, settings.Get(setting.Outline).Text)
	}
	c.DrawsAtRandom = c.drawsAtRandom()
	c.WordCacheKey += fmt.Sprint(c.DrawsAtRandom)
	c.findIdleSettings()
	if len(c.Edits) > 0 {
		c.TraceAncestry()
	}
	c.warnOfSlips()
	c.dropDeadRules()
	return c.Program, nil
}

func (c *compiler) fail(pos diag.Pos, format string, args ...any) {
	if c.err == nil {
		c.err = diag.At(pos, format, args...)
	}
}

func (c *compiler) rewriting() {
	file, answering := c.file, c.environment()
	c.Ring = c.config.Get("ring").Text == "on"
	c.Setup = c.block(slices.Concat(firstValues(file.Vars), file.Start), expr.NoTurtle, 1)
	c.fixVars()
	c.StartEach = c.block(file.StartEach, expr.NoTurtle, 2)
	c.EndEach = c.block(file.EndEach, expr.NoTurtle, 3)
	c.End = c.block(file.End, expr.NoTurtle, 4)
	c.until()
	c.Axiom = c.rule(ast.Rule{Successor: c.surroundings()}, expr.NoTurtle, 0)
	rules := file.Rules
	if c.config.Get("order").Text == "context" {
		free := func(rule ast.Rule) int { return 1 - min(len(rule.Left)+len(rule.Right), 1) }
		rules = slices.Clone(rules)
		slices.SortStableFunc(rules, func(a, b ast.Rule) int { return free(a) - free(b) })
	}
	c.section(&c.Rules, ast.Section{Rules: rules}, expr.ReadsTurtle)
	c.section(&c.Decompose, file.Decompose, expr.NoTurtle)
	for _, rule := range slices.Concat([]*Rule{c.Axiom}, c.Rules.All, c.Decompose.All) {
		for _, kind := range rule.Kinds {
			c.Kinds[kind].Written = true
			c.PoseQueries = c.PoseQueries || c.Kinds[kind].Op == OpQuery
		}
	}
	c.Queries = c.PoseQueries || c.Environment != nil
	c.flows()

	c.RewriteUses = c.uses
	c.WordCacheKey = c.endStage(fmt.Sprint(c.Single, c.Ring, answering, c.names.Vars, c.Skipped[:len(c.Kinds)]))
}

func (c *compiler) until() {
	entry := c.config.Get("until")
	if entry.Text == "" {
		return
	}
	node, err := syntax.ParseExpr(entry.Text, entry.Pos)
	if cause, failed := errors.AsType[*diag.Error](err); failed {
		c.err = cmp.Or(c.err, entry.Errorf("%s", cause.Cause))
		return
	}
	scope := c.scope(expr.NoTurtle, 2*MaxRulesPerKind)
	defer c.closeScope(scope)
	scope.Fingerprint.Word(entry.Name)
	c.Until = new(scope.Compile(node))
}

func (c *compiler) drawing() {
	file := c.file
	c.Begin = c.block(firstValues(file.States), expr.IsTurtle, 5)
	c.section(&c.Draw, file.Draw, expr.IsTurtle)
	c.sharedSection(&c.Turtle, file.Turtle)
	c.sharedSection(&c.Shade, file.Shade)
	for _, rule := range c.Shade.All {
		if rule.Columns != 0 {
			c.fail(rule.Pos, "light, obstacles, sums and shares are not yet known when shade rules apply; pass them on in a parameter")
		}
	}
	for _, kind := range c.Kinds {
		if kind.drawsShade() {
			c.uses |= expr.Random
		}
	}
	c.DrawUses = c.uses
	c.DrawCacheKey = c.endStage(fmt.Sprint(c.shaping(), c.PixelWidths, c.names.States, c.Variant, c.Step, c.Angle, c.Width, c.Pipe, c.Twig, c.config.Organs, c.OrganSizes, c.PaletteSize))
}

// endStage describes all that the result of the stage just compiled depends on.
func (c *compiler) endStage(settings string) string {
	c.fingerprint.Count(settings, c.Iterations)
	if c.uses&(expr.Random|expr.Seed) != 0 {
		c.fingerprint.Number(float64(c.Seed))
	}
	text := string(c.fingerprint)
	c.uses, c.fingerprint = 0, c.fingerprint[:0]
	return text
}

// sitesPerRule keeps the random numbers of different rules apart.
const sitesPerRule = 1 << 16

func (c *compiler) scope(access expr.Access, ordinal int) *expr.Scope {
	return &expr.Scope{Names: &c.names, Access: access, Site: uint32(ordinal)*sitesPerRule + firstFreeSite}
}

func (c *compiler) closeScope(scope *expr.Scope) {
	if c.err == nil {
		c.err = scope.Err
	}
	c.uses |= scope.Uses
	c.fingerprint = append(c.fingerprint, scope.Fingerprint...)
}

func (c *compiler) block(statements []ast.Stmt, access expr.Access, ordinal int) expr.Block {
	scope := c.scope(access, MaxRulesPerKind+ordinal)
	defer c.closeScope(scope)
	return scope.CompileBlock(statements)
}

func (c *compiler) declareVariables() {
	c.names.Vars, c.names.States = map[string]expr.Var{}, map[string]int{}
	taken := map[string]bool{}
	for _, variable := range slices.Concat(c.file.Vars, c.file.States) {
		if _, constant := c.names.Constants[variable.Name]; constant || taken[variable.Name] {
			c.fail(variable.Pos, "%q is already declared", variable.Name)
		}
		taken[variable.Name] = true
	}
	c.declareFlows(taken)
	for _, variable := range c.file.Vars {
		count := 1
		for _, size := range variable.Sizes {
			count = min(count*min(max(size, 0), MaxVars+1), MaxVars+1)
		}
		c.names.Vars[variable.Name] = expr.Var{Offset: c.VarCount, Sizes: variable.Sizes}
		c.VarCount += count
		if count == 0 || c.VarCount > MaxVars {
			c.fail(variable.Pos, "variables and arrays hold from 1 to %d numbers in all", MaxVars)
		} else if len(variable.Values) > count {
			c.fail(variable.Pos, "%s has room for %d values, not %d", variable.Name, count, len(variable.Values))
		}
	}
	for i, state := range c.file.States {
		if i == pose.MaxStates || len(state.Sizes) > 0 {
			c.fail(state.Pos, "a file may have %d states, each a single number", pose.MaxStates)
		}
		c.names.States[state.Name] = pose.FirstState + i
	}
}

// firstValues restates declarations as assignments.
func firstValues(variables []ast.Var) []ast.Stmt {
	var statements []ast.Stmt
	for _, variable := range variables {
		at := ast.Node{Pos: variable.Pos}
		for element, value := range variable.Values {
			indices := make([]ast.Expr, len(variable.Sizes))
			for axis, size := range slices.Backward(variable.Sizes) {
				indices[axis] = &ast.Number{Node: at, Value: float64(element % max(size, 1))}
				element /= max(size, 1)
			}
			statements = append(statements, &ast.Assign{Node: at, Target: &ast.Name{Node: at, Name: variable.Name, Indices: indices}, Value: value})
		}
	}
	return statements
}
