// Package preset reads the grammars that other programs keep as JSON or YAML.
package preset

import (
	"math"
	"regexp"
	"slices"
	"strings"

	"sylva/internal/base/diag"
	"sylva/lsystem/internal/ast"
	"sylva/lsystem/internal/dialect/translate"
	"sylva/lsystem/internal/syntax"
	"sylva/lsystem/internal/syntax/scan"
)

// The keys of each part, as node.name spells them, the likeliest first.
var (
	axiomKeys     = []string{"axiom", "start", "word", "premise", "initiator"}
	ruleKeys      = []string{"rules", "productions", "productionrules", "ruleset", "rule", "rule1"}
	angleKeys     = []string{"angle", "delta", "angledegrees", "angledeg", "rotationangle", "turnangle", "turningangle", "branchangle", "defaultangle", "theta"}
	iterationKeys = []string{"iterations", "generations", "depth", "n", "iter", "nbiter", "iters", "iteration", "numiterations", "order", "level", "levels", "recursion", "recursions", "recursiondepth", "defaultiterations", "maxiterations", "maxiter", "maxdepth"}
	stepKeys      = []string{"length", "step", "distance", "stepsize", "steplength", "segmentlength", "len"}
	drawKeys      = []string{"draw", "drawsymbols", "drawchars", "drawingsymbols"}
	factorKeys    = []string{"lengthfactor", "lengthscale"}
	settingKeys   = slices.Concat(angleKeys, iterationKeys, stepKeys)
)

var (
	// firstKey is how a literal starts. A key without quotes could also be a rule's symbol.
	firstKey = regexp.MustCompile(`^[\s\[]*\{(?:\s|//.*|#.*|/\*(?s:.*?)\*/)*(?:["'].*?["']\s*:|[\w$]{2,}\s*:|\w\s*:[^>→\n]*\n)`)
	axiomKey = regexp.MustCompile(`(?i)\b(` + strings.Join(axiomKeys, "|") + `)\b.?\s*:`)
	// hasAxiomString tells a preset from a type that describes one.
	hasAxiomString = regexp.MustCompile(`(?i)\b(axiom|premise|initiator|start)\b.?\s*[:=]\s*["'“‘]`)
	hasRuleLiteral = regexp.MustCompile(`(?i)(rules?|productions)\w*["']?[\s\pZ]*(=\s*[{\[]|:\s*[{\["'\x60])`)
	plantAxiom     = regexp.MustCompile(`(?m)^(?:axiom|extends) *: *[^"' ]`)
	rulesKey       = regexp.MustCompile(`(?i)(rules|productions).?[\s\pZ]*:`)
	// mapOfRules is a rule of YAML's own shape, which tells a broken file too.
	mapOfRules = regexp.MustCompile(`(?im)^[\s-]*(rules|productions):[ \t]*\n\s+["']?\S["']?:[ \t]+[^=>→\n]*$`)
)

// IsJSON reports whether a text starts with an object or a list of them, or is
// a program that holds a preset.
func IsJSON(text string) bool {
	const head = 8000 // bytes
	p := newJSONParser(scan.NewText(text[:min(len(text), head)], diag.Pos{}))
	p.next()
	rest := p.Rest().String()
	if match := literalHead.FindStringSubmatch(rest); match != nil && match[2] == "" &&
		firstKey.MatchString(rest[len(match[0])-1:]) && (match[1] == "" || axiomKey.MatchString(text) && !slices.Contains(ruleKeys, match[1])) {
		return true
	}
	if !mentionsRules(text) || plantAxiom.MatchString(text) || !hasAxiomString.MatchString(text) || !hasRuleLiteral.MatchString(text) || IsYAML(text) {
		return false
	}
	return len(find(readProgram(text).root, nil)) > 0
}

// mentionsRules spares most texts the patterns, which are slow on a long one.
func mentionsRules(text string) bool {
	return translate.Mentions(text, "rule") || translate.Mentions(text, "productions")
}

// IsYAML reports whether a text is a preset in YAML. Textbook notation has the
// same keys, but writes its rules bare, with arrows or equals signs.
func IsYAML(text string) bool {
	if !mentionsRules(text) || !rulesKey.MatchString(text) {
		return false
	}
	root, err := parseYAML(withoutTitle(text))
	if err != nil {
		return mapOfRules.MatchString(text)
	}
	presets := find(root, nil)
	return len(presets) > 1 || len(presets) == 1 && (presets[0].parent != root || isStructured(presets[0].node))
}

func isStructured(preset *node) bool {
	rules, axiom := preset.get(ruleKeys...), preset.get(axiomKeys...)
	if rules.kind == scalar || rules.kind == list && axiom.kind == scalar && !axiom.bare {
		return !rules.bare
	}
	return !slices.ContainsFunc(rules.items, func(rule *node) bool {
		return rule.bare && (rules.kind == list || rule.text.IndexArrow() >= 0 || rule.text.Index('=') >= 0) || rule.key.IndexArrow() >= 0 ||
			slices.ContainsFunc(rule.items, func(part *node) bool { return part.bare && part.text.IndexArrow() >= 0 || part.key.IndexArrow() >= 0 })
	})
}

// withoutTitle blanks a heading on the first line, which YAML has no place for.
func withoutTitle(text string) string {
	first, rest, _ := strings.Cut(text, "\n")
	if syntax.IsTitle(scan.NewText(first, diag.Pos{})) && !strings.Contains(first, ":") {
		return "\n" + rest
	}
	return text
}

var numberedRule = regexp.MustCompile(`^rule\d+$`)

type reader struct{ translate.Draft }

// ReadJSON translates one preset of a file. Its errors are *diag.Error.
func ReadJSON(in translate.Input) (*ast.File, error) {
	r, prog := &reader{}, readProgram(in.Text)
	if prog.err != nil {
		return nil, prog.err
	}
	if prog.skipped.Line > 0 {
		r.Warn(prog.skipped, "this line, and any other code that is no preset, is skipped")
	}
	return r.read("JSON", prog.root, in)
}

// ReadYAML is ReadJSON for YAML.
func ReadYAML(in translate.Input) (*ast.File, error) {
	root, err := parseYAML(withoutTitle(in.Text))
	if err != nil {
		return nil, err
	}
	return new(reader).read("YAML", root, in)
}

func (r *reader) read(format string, root *node, in translate.Input) (*ast.File, error) {
	presets := find(root, nil)
	if len(presets) == 0 {
		return nil, diag.At(diag.Pos{}, "this %s is no grammar: nothing in it has both an axiom and rules", format)
	}
	names := make([]string, len(presets))
	for i, preset := range presets {
		names[i] = preset.name
	}
	at := r.Pick(names, in.Entry, 0, presets[0].pos)
	if at < 0 {
		return r.Result()
	}
	preset := presets[at]
	if in.Axiom != "" {
		var apart reader
		r.Axiom = apart.modules(in.AxiomText())
		_, err := apart.Result()
		r.Check(diag.Locate(err, translate.AxiomName, in.Axiom))
	} else {
		r.Axiom = r.word(preset.get(axiomKeys...))
	}
	if len(r.Axiom) == 0 {
		r.Fail(preset.get(axiomKeys...).pos, "the axiom is empty")
	}
	if rules := preset.get(ruleKeys...); rules.name() != "rule1" {
		r.readRules(rules)
	} else {
		for _, item := range preset.items {
			if numberedRule.MatchString(item.name()) {
				r.readRules(item)
			}
		}
	}
	// Some list every symbol, and a bracket alone is no word.
	r.Rules = slices.DeleteFunc(r.Rules, func(rule ast.Rule) bool {
		return len(rule.Strict) == 1 && len(rule.Successor) == 1 && rule.Successor[0].Symbol == rule.Strict[0].Symbol && strings.Contains("[]", rule.Strict[0].Symbol)
	})
	if !r.Failed() {
		r.readConstants(preset)
		r.readSettings(preset)
	}
	return r.Result()
}

func (r *reader) readSettings(preset found) {
	const usualSteps, widthPerStep = 4, 0.1
	set := func(key string, value float64, pos diag.Pos) { r.Set(key, syntax.FormatNumber(value), pos) }
	if n := preset.setting(iterationKeys); n != nil {
		set("iterations", r.number(n), n.pos)
	} else {
		set("iterations", float64(translate.StepsThatFit(&r.File, usualSteps)), diag.Pos{})
	}
	if n := preset.setting(angleKeys); n != nil {
		set("angle", r.degrees(n), n.pos)
	} else if at := slices.IndexFunc(translate.Kinds(&r.File), isBareTurn); at >= 0 {
		r.Warn(translate.Kinds(&r.File)[at].Pos, "the preset names no angle, so that of this turn is a guess; give one with --set angle=DEGREES")
	}
	if n := preset.setting(stepKeys); n != nil {
		// A step is often in pixels, and the lines should stay as bold.
		step := r.number(n)
		set("step", step, n.pos)
		set("width", math.Abs(step)*widthPerStep, n.pos)
	}
	commands := map[string]translate.Command{}
	if n := preset.setting(factorKeys); n != nil && r.Writes("<", ">") {
		r.addParam("length_factor", n, "What > multiplies the step by")
		commands[">"] = translate.Do("", ": {turtle.step = turtle.step * length_factor} ->")
		commands["<"] = translate.Do("", ": {turtle.step = turtle.step / length_factor} ->")
	}
	if n := preset.get(drawKeys...); n != nil && n.kind != object && !n.bare {
		for _, module := range r.word(n) {
			if module.Symbol != "F" && scan.InName([]rune(module.Symbol)[0]) {
				commands[module.Symbol] = translate.Do("l", "-> F", "-> F(l)")
			}
		}
	}
	r.Commands("the preset", commands)
	r.Still()
	if n := preset.get("ignore", "ignoredsymbols"); n != nil {
		for _, module := range r.word(n) {
			r.Ignore = append(r.Ignore, module.Symbol)
		}
	}
}

func (r *reader) addParam(name string, n *node, help string) {
	value := r.number(n)
	low, high := syntax.DefaultRange(value)
	r.Params = append(r.Params, ast.Param{Name: name, Value: value, Min: low, Max: high, Help: help, Pos: n.pos})
}

// readConstants makes a slider of each number in the preset, or in one of its
// groups, that an expression names.
func (r *reader) readConstants(preset found) {
	numbers := map[string]*node{}
	for _, group := range append(slices.Clone(preset.items), preset.node) {
		for _, item := range group.items {
			if key := item.key.String(); isWeight(item) && key != "angle" && key != "step" && key != "iterations" {
				numbers[key] = item
			}
		}
	}
	for _, rule := range append([]ast.Rule{{Successor: r.Axiom}}, r.Rules...) {
		formals := translate.FormalsOf(&rule)
		translate.Mapping(func(x ast.Expr) ast.Expr {
			if name, ok := x.(*ast.Name); ok && numbers[name.Name] != nil && !formals[name.Name] {
				r.addParam(name.Name, numbers[name.Name], "")
				delete(numbers, name.Name)
			}
			return x
		}).Rule(rule)
	}
}

func isBareTurn(kind translate.Kind) bool {
	return kind.Arity == 0 && strings.Contains(`+-&^\/`, kind.Symbol)
}

func (r *reader) number(n *node) float64 {
	if n.kind != scalar || len(n.text.Trim()) == 0 {
		r.Fail(n.pos, "expected a number")
		return 0
	}
	number, err := translate.Number(n.text)
	r.Check(err)
	return number
}

var (
	piName  = regexp.MustCompile(`(?i)(\w+\.)?\bpi\b|π`)
	radians = regexp.MustCompile(`^[\w.]*(?i:radians|torad|deg2rad)\((.*)\)$|^(.*)\* *[\w.]*(?i:rad|radians?|deg)$`)
)

// degrees reads an angle. One that a program works out from π is in radians.
func (r *reader) degrees(n *node) float64 {
	text := piName.ReplaceAllString(radians.ReplaceAllString(n.text.String(), "$1$2"), "180")
	if text != n.text.String() {
		return r.number(&node{pos: n.pos, text: translate.Pin(scan.NewText(text, n.pos), n.pos)})
	}
	angle := r.number(n)
	if math.Abs(angle) < math.Pi/2+0.01 && angle != math.Trunc(angle) {
		r.Warn(n.pos, "the angle is read in degrees; if it is in radians, use --set angle=%.4g", angle*180/math.Pi)
	}
	return angle
}
