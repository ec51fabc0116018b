// Package houdini reads the rule files of Houdini's L-System node.
package houdini

import (
	"errors"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"sylva/internal/base/diag"
	"sylva/lsystem/internal/ast"
	"sylva/lsystem/internal/dialect/translate"
	"sylva/lsystem/internal/syntax"
	"sylva/lsystem/internal/syntax/scan"
)

var (
	// A label is followed by a colon, an equals sign, or just a space where it
	// was copied from a table.
	labelLine = regexp.MustCompile(`^(?i)(premise|rules|rule ?[0-9]*|context[ _]ignore|generations|random seed|angle scale|angle|` +
		`step size scale|step size|thickness scale|thickness|gravity|variable name|variable value|variable [a-z])(?: *[:=]| |$)`)
	// otherLabel is one more of the node's settings, such as `Random Scale: 0`.
	otherLabel  = regexp.MustCompile(`^\pL{3}[\pL ]*:[^=→>]*$`)
	premiseLine = regexp.MustCompile(`(?im)^[\s\pZ]*premise\b.*`)
	ruleLine    = regexp.MustCompile(`(?im)^[\s\pZ]*(rule[\s\pZ]?[0-9]*:?)?([^#\n<=]*<)?[\t\pZ]*[^#\s\pZ][\t\pZ]*(\([^()\n]*\))?[\t\pZ]*([>:].*)?=`)
	plantLine   = regexp.MustCompile(`(?im)^[\s\pZ]*((axiom|start|ω)[\s\pZ]*[:=]|[^#\s\pZ].*([-−–—=]>|[→⟶⇒]))`)
	// plantKey is a setting or a declaration that no Houdini file has.
	plantKey = regexp.MustCompile(`(?im)^[^\pL\n]*(?:(?:axiom|start|initiator|extends|symbols|iterations|ω)\b|[ωwnδ][\t\pZ]*[:=]|(?:param|organ|paint|var|state) )|ω`)
	// ownSign is what only Houdini writes: one of its settings, a rule with = whose
	// word has a turtle command, or, before any #, one of its commands or tests.
	ownSign = regexp.MustCompile(`(?m)^[\t\pZ]*(?:(?i:context[ _]ignore|step size scale|thickness scale|angle scale|variable [a-z]\b)|` +
		`\S[\t\pZ]*=[^>=\n]*[F\[][^>=\n]*$|[^#\n]*(?:->[^#\n]*(?:"|~\(|;\(|[JKM]\])|rand\(i\)|:[ (]*[tgAW] *[<>=][^#\n]*->))`)
)

// Matches reports whether a text looks like a Houdini rule file.
func Matches(text string) bool {
	if translate.HasKeyword(text, "premise", premiseLine) {
		return true
	}
	if !plantLine.MatchString(text) {
		return ruleLine.MatchString(text)
	}
	// Houdini takes -> for =, but so does a .plant file that lacks its axiom.
	return !plantKey.MatchString(text) && ownSign.MatchString(text)
}

type reader struct {
	translate.Draft
	hasPremise bool
	// values are the node's settings that the file gives, by the names of our params.
	values map[string]float64
	// used holds the params that rules read.
	used map[string]bool
	// own lists the variables that the user has added to the node, as rules first read them.
	own []*ast.Name
	// named is the letter of the last `Variable Name:` line.
	named string
	// marked is the number of arguments of a module that leaves one out.
	marked int
	// selfLimiting is set if a rule reads the turtle, to know when to stop.
	selfLimiting bool
	guesses      guesses
	comment      []string
}

// Read translates a rule file. Its errors are *diag.Error.
func Read(in translate.Input) (*ast.File, error) {
	r := &reader{values: map[string]float64{}, used: map[string]bool{}}
	for _, line := range in.Lines() {
		if r.readLine(line.Trim()); r.Failed() {
			return r.Result()
		}
	}
	if in.Axiom != "" {
		r.Check(diag.Locate(r.readPremise(in.AxiomText()), translate.AxiomName, in.Axiom))
	}
	if len(r.Rules) == 0 && !r.hasPremise {
		r.Fail(diag.Pos{}, "the file has neither a premise nor a rule")
		return r.Result()
	}
	if !r.hasPremise {
		first := r.Rules[0].Strict[0]
		r.Axiom = []ast.Module{{Symbol: first.Symbol, Pos: first.Pos}}
		r.Warn(first.Pos, "there is no premise, so the plant starts from %s, the first rule's symbol", first.Symbol)
	}
	r.readBareNumbers()
	if r.guesses = guess(&r.File); r.Has("step") {
		r.guesses.step = usualStep
	}
	r.markOmitted()
	r.translateExpressions()
	r.matchAnyArity()
	r.addTurtle()
	r.addSettings()
	return r.Result()
}

func (r *reader) readLine(line scan.Text) {
	if line.At(0) == '#' {
		if text := strings.Trim(line.Typed(), "#-=* "); text != "" {
			r.comment = append(r.comment, text)
		}
		return
	}
	if at := line.Index(scan.Quote); at >= 0 {
		r.Fail(line[at].Pos(), "a back-quoted expression is not supported: Houdini works it out from the scene, which a rule file does not hold; write its value, or a variable such as b")
		return
	}
	match := labelLine.FindStringSubmatch(line[:min(len(line), scan.MaxNameLength)].String())
	isFirst := len(r.Rules)+len(r.Settings)+len(r.values) == 0 && !r.hasPremise
	switch {
	case len(line) == 0:
	case match != nil:
		r.readLabelled(match[1], line.Pos(), line[utf8.RuneCountInString(match[0]):].Trim())
	case isFirst && syntax.IsTitle(syntax.WithoutComment(line)):
		r.Set("name", syntax.WithoutComment(line).Typed(), line.Pos())
	case otherLabel.MatchString(syntax.WithoutComment(line).String()):
		r.Warn(line.Pos(), "the setting %s is not supported, and has no effect", line[:line.Index(':')].Typed())
	default:
		r.readRule(line)
	}
}

func (r *reader) readLabelled(typed string, pos diag.Pos, value scan.Text) {
	switch label := strings.ToLower(typed); {
	case len(value) == 0:
	case label == "premise":
		if r.hasPremise {
			r.Fail(pos, "the file has a second premise")
		}
		r.Check(r.readPremise(value))
	case strings.HasPrefix(label, "rule"):
		r.readRule(value)
	case strings.HasPrefix(label, "context"):
		s := r.scanner(value)
		for !s.Done() {
			r.Ignore = append(r.Ignore, s.Symbol())
		}
		r.Check(s.Err())
	case label == "variable name":
		r.named = value.String()
	default:
		// After a number, a # can only be a remark.
		number, err := translate.Number(syntax.WithoutComment(value))
		r.Check(err)
		r.setValue(typed, number, value.Pos())
	}
}

func (r *reader) scanner(text scan.Text) *scan.Scanner {
	return scan.New(text, scan.Notation{Foreign: true, Slip: r.Note})
}

func (r *reader) readPremise(text scan.Text) error {
	s := r.scanner(text)
	r.Axiom, r.hasPremise = s.Modules(), true
	s.ExpectEnd()
	return r.explainHash(text, s.Err())
}

// explainHash adds to a mistake, or else warns, if a # looks meant as a comment.
func (r *reader) explainHash(line scan.Text, err error) error {
	const why = "in Houdini a # within a line is a turtle command, and what follows it is read as symbols; a comment needs a line of its own"
	hash := len(syntax.WithoutComment(line)) + 1
	if hash > len(line) {
		return err
	}
	mistake, failed := errors.AsType[*diag.Error](err)
	if !failed {
		r.Warn(line[hash].Pos(), why)
	} else if mistake.Column >= line[hash].Pos().Column {
		mistake.Cause += "; " + why
	}
	return err
}

func (r *reader) readRule(line scan.Text) {
	if at := equalsSign(line); at >= 0 {
		line = slices.Concat(line[:at], translate.Pin(scan.NewText(" →", diag.Pos{}), line[at].Pos()), line[at+1:])
	} else if line.IndexArrow() < 0 {
		r.Fail(line.Pos(), "this line is no rule: it has neither = nor ->")
		return
	}
	s := r.scanner(line)
	rule := s.Rule()
	r.Check(r.explainHash(line, s.Err()))
	switch {
	case len(rule.Strict) > 1:
		r.Fail(rule.Strict[1].Pos, "a Houdini rule rewrites one symbol, and this is a second")
	case len(rule.Before)+len(rule.After) > 0:
		r.Fail(rule.Pos, "a Houdini rule has no statements")
	}
	rule.Comment, r.comment = strings.Join(r.comment, "\n"), nil
	r.Rules = append(r.Rules, rule)
}

// equalsSign finds the = that stands for a rule's arrow, or returns -1.
func equalsSign(line scan.Text) int {
	// What follows " # " may be meant as a comment, and hold any sign.
	if code := syntax.WithoutComment(line); code.Index('=') >= 0 || code.IndexArrow() >= 0 {
		line = code
	}
	// In A<->B=C, the arrow is a symbol and the start of its context.
	if arrow := line.IndexArrow(); arrow >= 0 && (line[arrow:].Index('=') <= 0 || line[arrow:].Index(':') >= 0) {
		return -1
	}
	return separator(line)
}

// separator finds the = before the successor. A condition may compare with =
// too, so after a colon it is the last one that is not part of an operator.
func separator(line scan.Text) int {
	first, colon := line.Index('='), line.Index(':')
	if colon < 0 || first < colon {
		return first
	}
	last, depth := -1, 0
	for i := colon; i < len(line); i++ {
		switch r := line.At(i); {
		case r == '(':
			depth++
		case r == ')':
			depth--
		case strings.ContainsRune("<>!=", r) && line.At(i+1) == '=':
			i++
		case r == '=' && depth <= 0:
			last = i
		}
	}
	return last
}
