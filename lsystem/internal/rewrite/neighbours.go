package rewrite

import (
	"math/bits"
	"slices"

	"sylva/internal/base/bulk"
	"sylva/lsystem/internal/compile"
	"sylva/lsystem/internal/word"
)

// A history holds the classes of the modules on one side, the nearest in the
// lowest bits. Classes number the kinds that contexts name. All others, and the
// lack of a neighbour, are class 0.
type history = uint8

const (
	historyBits = 8
	// mostTableBits bounds the histories of both sides together.
	mostTableBits = 12
)

// neighbours matches the contexts that name kinds and nothing else. It takes two
// bytes a module, where links take eight or more.
type neighbours struct {
	// decides marks the kinds that have a row of the table.
	decides [word.MaxKinds]bool
	// A module turns a history into history<<shift | class. One that is skipped has neither.
	moves               [word.MaxKinds]struct{ shift, class uint8 }
	plain               word.Kind
	leftBits, rightBits int
	// table gives the choice by a kind's row, then by the left and right histories.
	table, rows []int32
}

// newNeighbours returns nil if they would decide nothing.
func newNeighbours(program *compile.Program, p *plan) *neighbours {
	if !p.contextual || program.Ring || program.Skipped[compile.Open] != program.Skipped[compile.Close] {
		return nil
	}
	n := &neighbours{plain: program.FirstPlain()}
	var named []word.Kind
	var left, right int
	for kind, rules := range p.rules {
		n.decides[kind] = slices.ContainsFunc(rules, func(rule *compile.Rule) bool { return !rule.Lone() }) &&
			!slices.ContainsFunc(rules, func(rule *compile.Rule) bool { return !p.needsOnlyKinds(program, rule) })
		for i := 0; n.decides[kind] && i < len(rules); i++ {
			left, right = max(left, len(rules[i].Left)), max(right, len(rules[i].Right))
			for _, pattern := range slices.Concat(rules[i].Left, rules[i].Right) {
				named = append(named, pattern.Kind)
			}
		}
	}
	slices.Sort(named)
	named = slices.Compact(named)
	width := bits.Len(uint(len(named)))
	if width == 0 || width == historyBits || max(left, right)*width > historyBits || (left+right)*width > mostTableBits {
		return nil
	}
	for kind := range program.Kinds {
		if !program.Skipped[kind] {
			n.moves[kind].shift, n.moves[kind].class = uint8(width), uint8(slices.Index(named, word.Kind(kind))+1)
		}
	}
	n.leftBits, n.rightBits = left*width, right*width
	n.tabulate(p, named, width)
	return n
}

func (p *plan) needsOnlyKinds(program *compile.Program, rule *compile.Rule) bool {
	return rule.Condition == nil && rule.Weight == nil && !p.evaluatesEarly(rule) && !bindsContext(program, rule) &&
		!slices.ContainsFunc(rule.Right, func(p compile.Pattern) bool { return p.Kind == compile.BranchEnd || compile.Nesting[p.Kind] != 0 })
}

func (n *neighbours) tabulate(p *plan, named []word.Kind, width int) {
	is := func(pattern compile.Pattern, classes, distance int) bool {
		return classes>>(distance*width)&(1<<width-1) == slices.Index(named, pattern.Kind)+1
	}
	fits := func(rule *compile.Rule, both int) bool {
		all := true
		for i, pattern := range rule.Left {
			all = all && is(pattern, both>>n.rightBits, len(rule.Left)-1-i)
		}
		for i, pattern := range rule.Right {
			all = all && is(pattern, both, i)
		}
		return all
	}
	row := 1 << (n.leftBits + n.rightBits)
	n.table = make([]int32, row) // for all other kinds
	for kind, rules := range p.rules {
		n.rows = padded(n.rows, len(n.table)*bit(n.decides[kind]))
		for both := 0; n.decides[kind] && both < row; both++ {
			number := slices.IndexFunc(rules, func(rule *compile.Rule) bool { return fits(rule, both) })
			n.table = padded(n.table, (int(firstRule)+number)*bit(number >= 0))
		}
	}
}

// look finds each module's histories. A side that no rule looks to may hold anything.
func (n *neighbours) look(codes []word.Code, lefts, rights []history, workers bulk.Limit) {
	bulk.Each(2, workers.Workers(min(len(codes)/leastChunk, 2)), func(_, side int) {
		switch {
		case side == 0 && n.leftBits > 0:
			n.lookLeft(codes, lefts)
		case side == 1 && n.rightBits > 0:
			n.lookRight(codes, rights)
		}
	})
}

func (n *neighbours) lookLeft(codes []word.Code, lefts []history) {
	var last history
	var stack []history
	lefts = lefts[:len(codes)]
	for i, code := range codes {
		lefts[i] = last
		switch kind := code.Kind(); {
		case kind > compile.Close:
			last = last<<(n.moves[kind].shift%8) | n.moves[kind].class
		case kind == compile.Open:
			stack = append(stack, last)
		case len(stack) > 0:
			last, stack = stack[len(stack)-1], stack[:len(stack)-1]
		}
	}
}

func (n *neighbours) lookRight(codes []word.Code, rights []history) {
	var last history
	var stack []history
	plain, rights := n.plain, rights[:len(codes)]
	for i := len(codes) - 1; i >= 0; i-- {
		rights[i] = last
		switch kind := codes[i].Kind(); {
		case kind >= plain:
			last = last<<(n.moves[kind].shift%8) | n.moves[kind].class
		case kind == compile.Close:
			stack, last = append(stack, last), 0
		case len(stack) > 0:
			last, stack = stack[len(stack)-1], stack[:len(stack)-1]
		}
	}
}
