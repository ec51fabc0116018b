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

// A hop holds the modules that a batch's lanes have come to.
type hop struct {
	places, kinds integers
	// known is set once it holds the nearest neighbours, which all rules share.
	known bool
}

// matchAll is Matches for a batch: it removes the lanes that miss. Lanes is nil if
// all are known to match. The context's slots may hold anything unless binds is set.
func (m *matcher) matchAll(rule *compile.Rule, b *batch, lanes *column.Mask, binds bool) {
	// The first hop starts from the batch's indices, which count from its stretch.
	places, from, h := b.indices, b.from, &b.left
	for _, pattern := range slices.Backward(rule.Left) {
		places, from, h = m.follow(m.left[from:], places, pattern, h, b, lanes, binds), 0, &b.far
	}
	places, from, h = b.indices, b.from+1, &b.right
	for _, pattern := range rule.Right {
		if compile.Nesting[pattern.Kind] != 0 {
			h = &b.far
		}
		places, from, h = m.follow(m.forward(pattern.Kind)[from:], places, pattern, h, b, lanes, binds), bit(pattern.Kind != compile.BranchEnd), &b.far
	}
}

// follow moves each lane along a link, and matches the module there with a pattern.
func (m *matcher) follow(links, from []int32, pattern compile.Pattern, h *hop, b *batch, lanes *column.Mask, binds bool) (places []int32) {
	places, kinds := h.places[:len(from)], h.kinds[:len(from)]
	if !h.known {
		if column.Gather(links, from, places); lanes != nil {
			column.Kinds(m.word.Codes, places, kinds)
		}
		h.known = h != &b.far
	}
	if is := func(kind int32) column.Mask { return column.Within(kinds, kind, kind) }; lanes != nil && pattern.Kind == compile.BranchEnd {
		ends := is(column.NoKind)
		ends.Add(new(is(int32(compile.Close))))
		lanes.Intersect(&ends)
	} else if lanes != nil {
		lanes.Intersect(new(is(int32(pattern.Kind))))
	}
	if arity := int(m.arity[pattern.Kind%word.MaxKinds]); binds && arity > 0 && (lanes == nil || lanes.Any()) {
		offsets := column.Gather(m.offset, places, b.found[:])
		for i := range arity {
			column.GatherNumbers(m.word.Params[min(i, len(m.word.Params)):], offsets, 0, b.Slot(pattern.Slot+i))
		}
	}
	return places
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
