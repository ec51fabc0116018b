package dialect

import (
	"errors"
	"path/filepath"
	"slices"
	"strings"

	"sylva/internal/base/diag"
	"sylva/lsystem/internal/ast"
	"sylva/lsystem/internal/syntax"
	"sylva/lsystem/internal/syntax/scan"
	"sylva/lsystem/internal/tidy"
)

// A Reading says how a text was read.
type Reading struct {
	Dialect string
	// Tidied is set if the text as it stands would not mean the same.
	Tidied bool
	// Posted is set if the text was not written with Sylva's defaults in mind.
	Posted bool
}

// An attempt is one reading, with the file or the mistake that it gave.
type attempt struct {
	Reading
	file *ast.File
	err  error
	// parsed is set once the reader has accepted the text.
	parsed bool
	// lossy is set if more than prose was left out.
	lossy bool
	// doubt, unless nil, is a likelier reading that is tried first.
	doubt *attempt
}

func try(dialect string, in Input) *attempt {
	a := &attempt{Reading: Reading{Dialect: dialect}}
	a.file, a.err = Read(dialect, in)
	a.parsed = a.err == nil
	return a
}

// Open reads a text as written or as people post it, in the guessed notation.
// Dialect is "" unless the user has named that. It passes each likely reading to
// check, and stops at the first that is accepted. A file that is named .plant and
// opens as written is never read in another way.
func Open(dialect, guessed string, in Input, check func(*ast.File) error) (Reading, error) {
	written := try(guessed, in)
	attempts := []*attempt{written}
	if (dialect == "" || dialect == Houdini) && len(in.Ancestors) == 0 {
		attempts = readings(written, dialect, in)
	}
	for _, a := range attempts {
		if a.err == nil {
			if a.err = check(a.file); a.err == nil {
				a.warnOfDoubt()
				return a.Reading, nil
			}
		}
	}
	failed := written
	for _, a := range attempts {
		if a.explainsBetter(failed) {
			failed = a
		}
	}
	return failed.Reading, failed.err
}

// warnOfDoubt says why the likelier reading was given up.
func (a *attempt) warnOfDoubt() {
	if a.doubt == nil {
		return
	}
	if mistake, ok := errors.AsType[*diag.Error](a.doubt.err); ok {
		place := diag.Pos{Line: mistake.Line, Column: mistake.Column}
		a.file.Warnings = append(a.file.Warnings, diag.At(place, "every character of the rules is read as a symbol, since the tidied text fails: %s", mistake.Cause))
	}
}

// explainsBetter reports whether a's mistake is more likely the true one than
// b's: a reading that leaves nothing out, and gets further.
func (a *attempt) explainsBetter(b *attempt) bool {
	if a.parsed != b.parsed || a.parsed {
		return a.parsed && !b.parsed
	}
	return !a.lossy && lineOf(a.err) > lineOf(b.err)
}

func lineOf(err error) int {
	if mistake, ok := errors.AsType[*diag.Error](err); ok && mistake.Line > 0 {
		return mistake.Line
	}
	return maxLines // What is missing is found at the end.
}

// readings lists the attempts at a text, the likeliest first.
func readings(written *attempt, dialect string, in Input) []*attempt {
	if len(in.Text) > tidy.MaxSize {
		return []*attempt{written}
	}
	isPlantFile := strings.EqualFold(filepath.Ext(in.Name), ".plant")
	attempts := []*attempt{written}
	if isPlantFile && written.parsed && written.Dialect == Plant && tidy.IsPlain(in.Text) {
		written.Posted = syntax.IsTextbook(in.Text)
		return attempts
	}
	if dialect == "" {
		if blocks := blockReadings(in); isPlantFile || isStrict(written.Dialect) {
			attempts = append(attempts, blocks...)
		} else {
			attempts = append(blocks, written)
		}
	}
	// Notes with arrows can look like YAML, but like no other strict notation.
	isPreset := written.Dialect == YAML && !written.parsed && scan.NewText(in.Text, diag.Pos{}).IndexArrow() >= 0
	if isStrict(written.Dialect) && !isPreset || tidy.IsPlant(in.Text) {
		return attempts
	}
	tidied := tidiedReading(dialect, in)
	textbook := written.Dialect == Plant && syntax.IsTextbook(in.Text)
	written.Posted = written.Dialect == Plant && (textbook || !isPlantFile)
	switch {
	case tidied.lossy && (isPlantFile || isPreset):
		// What cannot be read in such a file is a mistake, and no chatter.
		return attempts
	case isPlantFile:
		if written.parsed && tidied.parsed {
			warnOfOtherReading(written.file, tidied.file)
		}
		return append(attempts, tidied)
	case written.parsed && tidied.parsed && syntax.Format(written.file) == syntax.Format(tidied.file):
		written.file.Warnings = tidied.file.Warnings
		written.Tidied = written.Dialect == Plant && tidy.BookWidths(written.file, textbook)
		return attempts
	case tidied.parsed && tidied.Dialect == Plant:
		tidy.BookWidths(tidied.file, true)
	}
	if tidied.lossy && written.parsed && (!tidied.parsed || firstDifference(written.file, tidied.file) < 0) {
		return append(attempts, tidied)
	}
	written.doubt = tidied
	return slices.Insert(attempts, slices.Index(attempts, written), tidied)
}

// isStrict reports whether a notation is a program's, which people post whole.
func isStrict(dialect string) bool { return dialect != Plant && dialect != Houdini }

// blockReadings reads the files of strict notations, or of Sylva's own, that a
// text quotes.
func blockReadings(in Input) []*attempt {
	var attempts []*attempt
	blocks := tidy.Blocks(in.Text)
	whole := blocks[len(blocks)-1]
	for _, block := range blocks {
		if block == in.Text {
			continue
		}
		dialect := Guess(block)
		if !isStrict(dialect) && (dialect != Plant || !tidy.IsPlant(block)) {
			continue
		}
		quoted := in
		quoted.Text = block
		a := try(dialect, quoted)
		a.Tidied = true
		if body := strings.TrimSpace(block); a.parsed && body != strings.TrimSpace(whole) {
			first := 1 + strings.Count(block[:strings.Index(block, body)], "\n")
			a.file.Warnings = append(a.file.Warnings, diag.At(diag.Pos{Line: first}, "only the block that starts here is read; the lines around it are skipped"))
		}
		attempts = append(attempts, a)
	}
	return attempts
}

func tidiedReading(dialect string, in Input) *attempt {
	result := tidy.Text(in.Text, dialect == Houdini)
	if dialect = Plant; result.Houdini {
		dialect = Houdini
	}
	in.Tidied = result.Lines
	a := try(dialect, in)
	a.Tidied, a.Posted, a.lossy = true, true, result.Lossy
	if a.parsed {
		a.file.Warnings = append(result.Warnings, a.file.Warnings...)
	} else if lineOf(a.err) == maxLines && !slices.ContainsFunc(result.Lines, func(line scan.Text) bool { return line.IndexArrow() >= 0 }) {
		a.lossy = true // Nothing was understood, and the plain reader says where.
	}
	return a
}

// warnOfOtherReading finds the first rule of a .plant file that holds markup, a
// remark or a chance, and has them for symbols.
func warnOfOtherReading(written, tidied *ast.File) {
	if at := firstDifference(written, tidied); at >= 0 {
		written.Warnings = append(written.Warnings, diag.At(written.Rules[at].Pos,
			"in a .plant file every character of this rule is a symbol; if it is pasted and means %s, write that, or end the file's name in .txt", syntax.FormatRule(tidied.Rules[at])))
	}
}

// firstDifference returns the index of the first rule that two readings spell
// differently, apart from a sentence's punctuation, or -1.
func firstDifference(a, b *ast.File) int {
	spelling := func(rule ast.Rule) string { return strings.TrimRight(syntax.FormatRule(rule), " .,;`") }
	for i := range min(len(a.Rules), len(b.Rules)) {
		if spelling(a.Rules[i]) != spelling(b.Rules[i]) {
			return i
		}
	}
	return -1
}
