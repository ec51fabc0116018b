package translate

import (
	"regexp"
	"slices"
	"strings"

	"sylva/internal/base/diag"
	"sylva/lsystem/internal/syntax"
	"sylva/lsystem/internal/syntax/scan"
)

// Mentions reports whether a text holds a word, in any case. It spares most texts
// a pattern that needs the word, which is far slower.
func Mentions(text, word string) bool {
	return strings.Contains(strings.ToUpper(text), strings.ToUpper(word))
}

// HasKeyword reports whether a line with the keyword that the pattern matches, to its
// end, has no arrow. One with an arrow is a rule whose symbols happen to spell a keyword.
func HasKeyword(text, keyword string, line *regexp.Regexp) bool {
	return Mentions(text, keyword) && slices.ContainsFunc(line.FindAllString(text, -1), func(match string) bool {
		return syntax.WithoutComment(scan.NewText(match, diag.Pos{})).IndexArrow() < 0
	})
}
