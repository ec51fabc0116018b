// Package scan reads what all notations share: characters with source
// positions, expressions, statements, modules and rules.
package scan

import (
	"slices"
	"strings"
	"unicode"

	"sylva/internal/base/diag"
)

// A Char is a character of a file.
type Char struct {
	// Plain is the character as the notations know it, and Typed as it was saved.
	Plain, Typed rune
	Line, Column int32
}

// Pos returns where c stands.
func (c Char) Pos() diag.Pos { return diag.Pos{Line: int(c.Line), Column: int(c.Column)} }

// Text is a run of characters. It can be cut and joined, and each character
// keeps its source position.
type Text []Char

// NewText returns the characters of a text that starts at the given place.
func NewText(text string, at diag.Pos) Text {
	chars := make(Text, 0, len(text))
	line, column := int32(at.Line), int32(at.Column)
	for _, r := range text {
		if r >= ' ' && r <= '~' {
			chars = append(chars, Char{Plain: r, Typed: r, Line: line, Column: column})
		} else if !unicode.Is(invisible, r) {
			chars = append(chars, Char{Plain: plain(r), Typed: r, Line: line, Column: column})
		}
		column++
		if r == '\n' && line > 0 {
			line, column = line+1, 1
		}
	}
	return chars
}

// Lines cuts a file into its lines, without their ends.
func Lines(text string) []Text { return NewText(text, diag.Pos{Line: 1, Column: 1}).Split('\n') }

// invisible holds the soft hyphen, zero-width spaces and direction marks that
// come along when text is copied from a web page.
var invisible = &unicode.RangeTable{R16: []unicode.Range16{
	{Lo: 0xad, Hi: 0xad, Stride: 1}, {Lo: 0x200b, Hi: 0x200f, Stride: 1},
	{Lo: 0x2060, Hi: 0x2064, Stride: 1}, {Lo: 0xfeff, Hi: 0xfeff, Stride: 1},
}}

// plain maps typographic dashes, arrows, quotes and spaces to their usual forms.
func plain(r rune) rune {
	switch r {
	case '\n':
		return r
	case '−', '–', '—', '‐', '‑', '‒':
		return '-'
	case '⟶', '⇒', '⟹', '➔', '➝', '↦':
		return '→'
	case '“', '”', '„', '″':
		return '"'
	case '‘', '’', '′':
		return '\''
	case '∧', 'ˆ':
		return '^'
	case '∗', '×':
		return '*'
	case '∼', '˜':
		return '~'
	case '∣':
		return '|'
	case '∖':
		return '\\'
	case 'º', '◦', '˚':
		return '°'
	}
	if unicode.IsSpace(r) {
		return ' '
	}
	return r
}

// String returns the plain characters.
func (t Text) String() string {
	var text strings.Builder
	text.Grow(len(t))
	for _, c := range t {
		text.WriteRune(c.Plain)
	}
	return text.String()
}

// Typed returns the characters as they were saved, each run of white space as
// one space.
func (t Text) Typed() string {
	var text strings.Builder
	for _, c := range t {
		text.WriteRune(c.Typed)
	}
	return strings.Join(strings.Fields(text.String()), " ")
}

// Pos returns where t starts, or the zero Pos if it is empty.
func (t Text) Pos() diag.Pos {
	if len(t) == 0 {
		return diag.Pos{}
	}
	return t[0].Pos()
}

// End returns the place after the last character.
func (t Text) End() diag.Pos {
	if len(t) == 0 {
		return diag.Pos{}
	}
	end := t[len(t)-1].Pos()
	end.Column++
	return end
}

// At returns the plain character at i, or 0 outside the text.
func (t Text) At(i int) rune {
	if i < 0 || i >= len(t) {
		return 0
	}
	return t[i].Plain
}

// Index returns where r first stands, or -1.
func (t Text) Index(r rune) int {
	return slices.IndexFunc(t, func(c Char) bool { return c.Plain == r })
}

// HasPrefix reports whether t starts with prefix.
func (t Text) HasPrefix(prefix string) bool {
	i := 0
	for _, r := range prefix {
		if t.At(i) != r {
			return false
		}
		i++
	}
	return true
}

// Indent counts the white space at the start.
func (t Text) Indent() int {
	i := 0
	for isSpace(t.At(i)) {
		i++
	}
	return i
}

// Trim drops the white space at both ends.
func (t Text) Trim() Text {
	t = t[t.Indent():]
	for isSpace(t.At(len(t) - 1)) {
		t = t[:len(t)-1]
	}
	return slices.Clip(t)
}

// Split cuts t at each separator.
func (t Text) Split(separator rune) []Text {
	var parts []Text
	for i := t.Index(separator); i >= 0; i = t.Index(separator) {
		parts, t = append(parts, t[:i:i]), t[i+1:]
	}
	return append(parts, t)
}

// Continue appends a further line to t.
func (t Text) Continue(line Text) Text {
	if len(t) > 0 {
		t = append(t, NewText("\n", t.End())...)
	}
	return append(t, line...)
}

// Arrow returns the length of the arrow at the start of t, or 0.
func (t Text) Arrow() int {
	switch {
	case t.At(0) == '→':
		return 1
	case t.HasPrefix("->"), t.HasPrefix("=>"), t.HasPrefix("-→"):
		return 2
	case t.HasPrefix("-->"):
		return 3
	}
	return 0
}

// IndexArrow returns where the first arrow starts, or -1.
func (t Text) IndexArrow() int {
	for i := range t {
		if t[i:].Arrow() > 0 {
			return i
		}
	}
	return -1
}

// OpenBraces returns how many more { than } there are.
func (t Text) OpenBraces() int {
	count := 0
	for _, c := range t {
		switch c.Plain {
		case '{':
			count++
		case '}':
			count--
		}
	}
	return count
}

func isSpace(r rune) bool { return r == ' ' || r == '\n' }

// IsDigit reports whether r is one of 0 to 9.
func IsDigit(r rune) bool { return '0' <= r && r <= '9' }

// StartsName reports whether a variable's name may start with r.
func StartsName(r rune) bool { return r == '_' || unicode.IsLetter(r) }

// InName reports whether r may stand in a variable's name.
func InName(r rune) bool { return StartsName(r) || unicode.IsNumber(r) }
