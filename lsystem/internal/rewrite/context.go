package rewrite

import (
	"slices"

	"sylva/lsystem/internal/column"
	"sylva/lsystem/internal/compile"
	"sylva/lsystem/internal/expr"
	"sylva/lsystem/internal/word"
)

// A matcher tests the contexts of the module at env.Index.
type matcher struct {
	*links
	word  *word.Word
	arity *[word.MaxKinds]uint8
	env   *expr.Env
}

// Matches implements compile.Context.
func (m *matcher) Matches(rule *compile.Rule) bool {
	at := m.env.Index
	for i := len(rule.Left) - 1; i >= 0; i-- {
		if at = int(m.left[at]); !m.bind(rule.Left[i], at) {
			return false
		}
	}
	at = m.env.Index + 1
	for _, pattern := range rule.Strict[1:] {
		if !m.bind(pattern, at) {
			return false
		}
		at++
	}
	for _, pattern := range rule.Right {
		if at = int(m.forward(pattern.Kind)[at]); pattern.Kind == compile.BranchEnd {
			if at < len(m.word.Codes) && m.word.Codes[at].Kind() != compile.Close {
				return false
			}
			continue
		}
		if !m.bind(pattern, at) {
			return false
		}
		at++
	}
	return true
}

func (m *matcher) bind(pattern compile.Pattern, index int) bool {
	if uint(index) >= uint(len(m.word.Codes)) || m.word.Codes[index].Kind() != pattern.Kind {
		return false
	}
	for i := range int(m.arity[pattern.Kind%word.MaxKinds]) {
		m.env.Slots[uint8(pattern.Slot+i)] = m.word.Params[int(m.offset[index])+i]
	}
	return true
}

// matchAll is Matches for a batch: it removes the lanes that miss. Lanes is nil if
// all are known to match. The context's slots may hold anything unless binds is set.
func (m *matcher) matchAll(rule *compile.Rule, b *batch, lanes *column.Mask, binds bool) {
	// The first move starts from the batch's indices, which count from its stretch.
	places, from := b.indices[:b.Lanes], b.from
	follow := func(links []int32, pattern compile.Pattern) {
		places = column.Gather(links[from:], places, b.places[:])
		if lanes != nil {
			column.Kinds(m.word.Codes, places, b.found[:])
			matches := column.Within(b.found[:b.Lanes], int32(pattern.Kind), int32(pattern.Kind))
			if pattern.Kind == compile.BranchEnd {
				matches = column.Within(b.found[:b.Lanes], -1, -1)
				matches.Add(new(column.Within(b.found[:b.Lanes], int32(compile.Close), int32(compile.Close))))
			}
			lanes.Intersect(&matches)
		}
		if arity := int(m.arity[pattern.Kind%word.MaxKinds]); binds && arity > 0 {
			offsets := column.Gather(m.offset, places, b.found[:])
			for i := range arity {
				column.GatherNumbers(m.word.Params[min(i, len(m.word.Params)):], offsets, 0, b.Slot(pattern.Slot+i))
			}
		}
	}
	for _, pattern := range slices.Backward(rule.Left) {
		follow(m.left, pattern)
		from = 0
	}
	places, from = b.indices[:b.Lanes], b.from+1
	for _, pattern := range rule.Right {
		follow(m.forward(pattern.Kind), pattern)
		from = bit(pattern.Kind != compile.BranchEnd)
	}
}

// forward returns the links that lead to a right context's pattern.
func (l *links) forward(kind word.Kind) []int32 {
	switch kind {
	case compile.Open:
		return l.seen
	case compile.Close:
		return l.end
	}
	return l.next
}
