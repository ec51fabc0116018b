// Package lpy reads the models of L-Py that need no Python interpreter: those
// made of constants and of rules with plain arithmetic and branches.
package lpy

import (
	"maps"
	"regexp"
	"slices"
	"strings"

	"sylva/internal/base/diag"
	"sylva/lsystem/internal/ast"
	"sylva/lsystem/internal/dialect/translate"
	"sylva/lsystem/internal/syntax"
	"sylva/lsystem/internal/syntax/scan"
)

var (
	headLine       = regexp.MustCompile(`^(?i)(?:(axiom|derivation +length|maximum +depth|ignore|consider|production|interpretation|homomorphism|decomposition) *:|(module) +|(endlsystem)$)`)
	axiomLine      = regexp.MustCompile(`^(?i)axiom`)
	angleLine      = regexp.MustCompile(`^(?:execContext|context)\(\)\.turtle\.setAngleIncrement`)
	productionLine = regexp.MustCompile(`(?im)^[\s\pZ]*production[\t\pZ]*:[\t\pZ]*(#.*)?$`)
	lsystemLine    = regexp.MustCompile(`(?im)^[\s\pZ]*lsystem[\t\pZ]*:`)
	hasAxiom       = regexp.MustCompile(`(?m)^Axiom *:`)
	pythonOnly     = regexp.MustCompile(`(?m)^(?:__lpy_code_version__|def __initialiseContext__|from [\w.]+ import |import [\w.]+(?: as \w+)?[ \t]*$)`)
	// ownLine is one that a textbook's "Production:" does not come with.
	ownLine = regexp.MustCompile(`(?m)^[\s\pZ]*(?:(?i:derivation[\t\pZ]+length|interpretation|homomorphism|endlsystem)|production|import|from|def|module)\b|\bn?produce\b|-->`)
)

// Matches reports whether a text looks like an L-Py model.
func Matches(text string) bool {
	// A model that only draws its axiom needs no production line.
	if strings.Contains(text, "Axiom") && hasAxiom.MatchString(text) && pythonOnly.MatchString(text) {
		return true
	}
	return translate.Mentions(text, "production") && productionLine.MatchString(text) && !lsystemLine.MatchString(text) && ownLine.MatchString(text)
}

type reader struct {
	translate.Draft
	// globals are the model's constants, as expressions over its params.
	globals scope
	// modules gives the symbol for each name of several characters.
	modules map[string]string
	names   *scan.Names
	// rules and section are where the next rule goes. Productions have no section.
	rules   *[]ast.Rule
	section *ast.Section
}

// Read translates a model. Its errors are *diag.Error.
func Read(in translate.Input) (*ast.File, error) {
	r := &reader{globals: scope{}, modules: builtinModules()}
	r.Set("iterations", "1", diag.Pos{})
	r.Set("angle", "60", diag.Pos{})
	r.Set("order", "file", diag.Pos{})
	all := lines(in.Text)
	if len(all) > 0 && syntax.IsTitle(all[0].text) && !headLine.MatchString(head(all[0].text)) && !pythonLine.MatchString(head(all[0].text)) && !strings.ContainsAny(all[0].text.String(), "=(") {
		r.Set("name", all[0].text.Typed(), all[0].text.Pos())
		all = all[1:]
	}
	r.refusePython(all)
	// Rules run after the whole file, so they see the constants below them too.
	var later []func()
	for _, s := range r.nest(all, 0) {
		rules := r.rules
		if match := headLine.FindStringSubmatch(head(s.text)); match != nil {
			keyword := strings.ToLower(strings.Fields(match[1] + match[2] + match[3])[0])
			r.readKeyword(keyword, s, s.text[len(match[0]):].Trim())
		} else if rules != nil && !assignment.MatchString(head(s.text)) && !angleLine.MatchString(head(s.text)) {
			later = append(later, func() { r.readRule(s, rules) })
		} else {
			r.readGlobal(s)
		}
	}
	for _, read := range later {
		read()
	}
	if in.Axiom != "" && !r.Failed() {
		r.Axiom = r.word(in.AxiomText(), r.globals)
		if _, err := r.Result(); err != nil {
			return nil, diag.Locate(err, translate.AxiomName, in.Axiom)
		}
	}
	if len(r.Axiom) == 0 {
		r.Fail(diag.Pos{}, "the L-Py model has no Axiom, or an empty one")
	}
	for _, section := range []*ast.Section{&r.Draw, &r.Decompose} {
		if section.Depth = max(section.Depth, 1); len(section.Rules) == 0 {
			section.Depth = 0
		}
	}
	if !r.Failed() {
		r.addTurtle()
	}
	return r.Result()
}

func (r *reader) needsPython(pos diag.Pos, what string) {
	r.Fail(pos, "this L-Py model needs Python, which Sylva does not run: it uses %s", what)
}

func (r *reader) readKeyword(keyword string, s statement, value scan.Text) {
	pos := s.text.Pos()
	switch keyword {
	case "axiom":
		r.readAxiom(s, value)
	case "derivation":
		r.Set("iterations", syntax.FormatExpr(r.wholeExpr(value, pos)), value.Pos())
	case "maximum":
		const deepest = 5000
		if depth := r.constant(r.wholeExpr(value, pos)); r.section == nil || depth < 1 || depth > deepest {
			r.Fail(pos, "a maximum depth is from 1 to %d, and stands below interpretation: or decomposition:", deepest)
		} else {
			r.section.Depth = int(depth)
		}
	case "ignore", "consider":
		list := map[string]*[]string{"ignore": &r.Ignore, "consider": &r.Consider}[keyword]
		for s := r.scanner(value); !s.Done(); r.Check(s.Err()) {
			*list = append(*list, r.symbol(s))
		}
	case "module":
		r.readModules(value)
	case "production":
		r.rules, r.section = &r.Rules, nil
	case "interpretation", "homomorphism":
		r.rules, r.section = &r.Draw.Rules, &r.Draw
	case "decomposition":
		r.rules, r.section = &r.Decompose.Rules, &r.Decompose
	case "endlsystem":
		r.rules, r.section = nil, nil
	}
}

// readAxiom reads a word, or a block that produces one.
func (r *reader) readAxiom(s statement, value scan.Text) {
	if len(value) > 0 || len(s.body) == 0 {
		r.Axiom = r.word(withBody(value, s.body), r.globals)
		return
	}
	paths := r.run(s.body, []path{{locals: maps.Clone(r.globals)}})
	if len(paths) != 1 {
		r.needsPython(s.text.Pos(), "a choice between axioms")
		return
	}
	r.Axiom = paths[0].word
}

// readModules reads `module Bud(age), Stem` and `module Stem = F`.
func (r *reader) readModules(text scan.Text) {
	s := r.scanner(text)
	for more := true; more; more = s.Accept(",") {
		pos, name := s.Pos(), s.Name("a module's name")
		skipArguments(s)
		symbol := name
		if s.Accept("=") {
			symbol = r.symbol(s)
		}
		if len([]rune(name)) > scan.MaxNameLength || len(r.modules) == maxModules {
			r.Fail(pos, "a model may declare %d modules, with names of up to %d characters", maxModules, scan.MaxNameLength)
			return
		}
		r.modules[name] = symbol
	}
	if r.names = nil; s.Peek() == ':' {
		r.needsPython(s.Pos(), "a module's scale or base")
	}
	s.ExpectEnd()
	r.Check(s.Err())
}

const maxModules = 1000

// readGlobal reads a line outside the rules. A name's first number becomes a slider.
func (r *reader) readGlobal(s statement) {
	if call := angleLine.FindString(head(s.text)); call != "" {
		r.Set("angle", syntax.FormatExpr(r.wholeExpr(s.text[len(call):], s.text.Pos())), s.text.Pos())
		return
	}
	if s.text.HasPrefix("__") {
		return // The editor's notes, such as __authors__.
	}
	if len(s.body) > 0 {
		r.needsPython(s.text.Pos(), "a block outside the rules")
	}
	known := len(r.globals)
	name := r.simple(s.text, r.globals)
	if len(r.globals) == known || !isLiteral(r.globals[name]) {
		return
	}
	value := r.constant(r.globals[name])
	param := ast.Param{Name: r.unused(name), Value: value, Pos: s.text.Pos()}
	param.Min, param.Max = syntax.DefaultRange(value)
	r.Params, r.globals[name] = append(r.Params, param), &ast.Name{Node: ast.Node{Pos: param.Pos}, Name: param.Name}
}

func isLiteral(x ast.Expr) bool {
	if negated, ok := x.(*ast.Unary); ok {
		x = negated.X
	}
	_, ok := x.(*ast.Number)
	return ok
}

// taken are names that mean something else in a .plant file, or in our turtle rules.
var taken = []string{"angle", "step", "width", "iterations", "iteration", "seed", "variant", "avoid", "order", "name", "bark", "palette", "scale", "elasticity", "leaf", "pull_x", "pull_y", "pull_z"}

// unused returns a name like the given one that hides nothing.
func (r *reader) unused(name string) string {
	for slices.Contains(taken, name) || slices.ContainsFunc(r.Params, func(p ast.Param) bool { return p.Name == name }) {
		name += "_"
	}
	return name
}

// constant works an expression out with the params' first values.
func (r *reader) constant(x ast.Expr) float64 {
	value, err := translate.Constant(translate.Mapping(func(x ast.Expr) ast.Expr {
		if name, ok := x.(*ast.Name); ok {
			if at := slices.IndexFunc(r.Params, func(p ast.Param) bool { return p.Name == name.Name }); at >= 0 {
				return translate.Literal(name.Pos, r.Params[at].Value)
			}
		}
		return x
	}).Expr(x))
	r.Check(err)
	return value
}
