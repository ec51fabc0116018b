// Package cpfg reads models written for cpfg, the simulator of the Virtual
// Laboratory, with the view, colours, shapes and environment beside them.
package cpfg

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"sylva/internal/base/diag"
	"sylva/lsystem/internal/ast"
	"sylva/lsystem/internal/dialect/translate"
	"sylva/lsystem/internal/syntax"
	"sylva/lsystem/internal/syntax/scan"
)

var (
	notation = scan.Notation{Foreign: true, TightSigns: true}
	marks    = regexp.MustCompile(`(?im)^[\s\pZ]*(lsystem[\t\pZ]*:|endlsystem\b).*`)
)

// Matches reports whether a text looks like a cpfg model.
func Matches(text string) bool { return translate.HasKeyword(text, "lsystem", marks) }

type reader struct {
	translate.Draft
	source *preprocessor
	// rules and section are where productions go; section is nil for the main ones.
	rules   *[]ast.Rule
	section *ast.Section
	// seeded holds the lists of rules that have a seed, and so are stochastic.
	seeded map[seededList]bool
	// block is the one being read, unless ended is set.
	block block
	ended bool
	// model is the file's path, and companions counts the files read beside it.
	model      string
	companions int
	view       *view
	// pendingComments are the comments that no production has taken yet.
	pendingComments []comment
}

type seededList struct {
	rules  *[]ast.Rule
	system int
}

func (r *reader) set(key, value string) { r.Set(key, value, diag.Pos{}) }

// Read translates a model. Its errors are *diag.Error.
func Read(in translate.Input) (*ast.File, error) {
	if cause := refusal(in.Text); cause != "" {
		return nil, diag.At(diag.Pos{}, "%s", cause)
	}
	r := &reader{seeded: map[seededList]bool{}, model: in.Name}
	r.source, r.rules = newPreprocessor(&r.Draft, in.Companion), &r.Rules
	files := r.findFiles()
	r.view = r.readView(files.view)
	for i, name := range r.view.macros {
		r.source.macros[name] = &macro{name: name, body: scan.NewText(strconv.Itoa(i+1), diag.Pos{Line: 1, Column: 1}), fixed: true}
	}
	statements := join(r.source.lines(in.Text))
	r.pendingComments = r.source.comments
	if len(statements) > 1 && statements[0].keyword == "" && syntax.IsTitle(statements[0].text) {
		r.Set("name", syntax.WithoutComment(statements[0].text).Typed(), statements[0].pos)
		statements = statements[1:]
	}
	for _, statement := range statements {
		if (!r.ended || statement.keyword == "lsystem") && !r.Failed() {
			r.read(statement)
		}
	}
	r.endBlock()
	if in.Axiom != "" && !r.Failed() {
		s := scan.New(r.source.expand(in.AxiomText()), notation)
		r.Axiom = s.Modules()
		s.ExpectEnd()
		r.Check(diag.Locate(s.Err(), translate.AxiomName, in.Axiom))
	}
	if len(r.Axiom) == 0 {
		r.Fail(diag.Pos{}, "the model has no axiom")
	}
	if r.Failed() {
		return r.Result()
	}
	r.joinSymbols()
	r.translateRules()
	r.translateExpressions()
	r.skipAxiomInDecomposition()
	r.Set("order", "file", diag.Pos{})
	// Rounding can change a word's symbols only through a condition.
	if slices.ContainsFunc(slices.Concat(r.Rules, r.Decompose.Rules, r.Draw.Rules), func(rule ast.Rule) bool { return rule.Condition != nil }) {
		r.Set("precision", "single", diag.Pos{})
	}
	for _, kind := range translate.Kinds(&r.File) {
		if kind.Symbol == ast.Question {
			r.readEnvironment(files.environment, kind.Pos)
			break
		}
	}
	r.addTurtle(r.readColors(files))
	return r.Result()
}

func (r *reader) read(st statement) {
	s := scan.New(st.text, notation)
	main := r.block.number == 0
	switch st.keyword {
	case "":
		r.readProduction(s, st)
	case "lsystem":
		if !r.ended {
			return
		}
		r.startBlock(s, st)
	case "endlsystem":
		r.endBlock()
		return
	case "derivation length":
		if length := r.readInteger(s, st); main {
			r.Set("iterations", syntax.FormatNumber(length), st.pos)
		}
	case "seed":
		seed := syntax.FormatNumber(r.readInteger(s, st))
		if r.seeded[seededList{r.rules, r.block.number}] = true; r.section == nil && main {
			r.Set("seed", seed, st.pos)
		}
	case "axiom":
		if axiom := withoutStar(s.Modules()); main {
			r.Axiom = axiom
		}
	case "ignore", "consider":
		lists := r.skipping(r.block.number)
		list := map[string]*[]string{"ignore": lists.ignore, "consider": lists.consider}[st.keyword]
		for !s.Done() {
			*list = append(*list, s.Symbol())
		}
	case "define":
		r.readArrays(s, st)
	case "start", "starteach", "endeach", "end":
		event := &r.block.events[slices.Index([]string{"start", "starteach", "endeach", "end"}, st.keyword)]
		*event = append(*event, s.Block()...)
		s.Accept(";")
	case "decomposition", "homomorphism":
		r.section = map[string]*ast.Section{"decomposition": &r.Decompose, "homomorphism": &r.Draw}[st.keyword]
		r.rules, r.section.Depth = &r.section.Rules, max(r.section.Depth, 1)
		s.AcceptWord("no")
		s.AcceptWord("warnings")
	case "maximum depth":
		if r.section == nil {
			r.Fail(st.pos, "maximum depth belongs to a decomposition or a homomorphism")
			return
		}
		// All blocks share the greatest depth.
		if depth := int(min(max(r.readInteger(s, st), 0), math.MaxInt32)); main || depth > r.section.Depth {
			r.section.Depth = depth
		}
	default:
		r.Set("ring", "on", st.pos)
	}
	if s.ExpectEnd(); s.Err() != nil && len(st.text) == 0 {
		r.Fail(st.pos, "nothing follows %q", st.keyword)
	}
	r.Check(s.Err())
}

// readInteger reads a constant and cuts off its fraction.
func (r *reader) readInteger(s *scan.Scanner, st statement) float64 {
	x := s.Expr()
	if s.Err() != nil {
		return 0
	}
	number, err := translate.Constant(x)
	if err != nil {
		r.Fail(st.pos, "%s needs a constant number here", st.keyword)
	}
	return math.Trunc(number)
}

// readArrays reads `{ array NAME[SIZE] = {VALUES}; … }`.
func (r *reader) readArrays(s *scan.Scanner, st statement) {
	s.Expect("{")
	for !s.Done() && s.Peek() != '}' {
		// An external array is the main block's.
		external := s.AcceptWord("external")
		if !s.AcceptWord("array") && !external {
			s.Expect("array")
		}
		for more := true; more; more = s.Accept(",") {
			if array := r.readArray(s, st); !external {
				r.block.arrays = append(r.block.arrays, array)
			}
		}
		s.Accept(";")
	}
	s.Expect("}")
	s.Accept(";")
}

func (r *reader) readArray(s *scan.Scanner, st statement) ast.Var {
	array := ast.Var{Pos: s.Pos(), Name: s.Name("the array's name")}
	s.Expect("[")
	for more := true; more; more = s.Accept(",") || s.Accept("]") && s.Accept("[") {
		size := r.readInteger(s, st)
		if size < 1 || size > math.MaxInt32 {
			s.Fail(array.Pos, "the array %s cannot have a size of %g", array.Name, size)
		}
		array.Sizes = append(array.Sizes, int(size))
	}
	if s.Accept("=") {
		array.Values = s.List()
	}
	return array
}

func (r *reader) readProduction(s *scan.Scanner, st statement) {
	rule := s.Rule()
	rule.Successor, rule.System = withoutStar(rule.Successor), r.block.number
	var lines []string
	for ; len(r.pendingComments) > 0 && r.pendingComments[0].line <= st.pos.Line; r.pendingComments = r.pendingComments[1:] {
		if !r.source.defineLines[r.pendingComments[0].line] {
			lines = append(lines, r.pendingComments[0].text)
		}
	}
	rule.Comment = strings.Join(lines, "\n")
	*r.rules = append(*r.rules, rule)
}

// withoutStar reads * as the empty word.
func withoutStar(modules []ast.Module) []ast.Module {
	if len(modules) == 1 && modules[0].Symbol == "*" {
		return nil
	}
	return modules
}
