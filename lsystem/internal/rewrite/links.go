package rewrite

import (
	"math"
	"slices"

	"sylva/internal/base/bulk"
	"sylva/lsystem/internal/column"
	"sylva/lsystem/internal/compile"
	"sylva/lsystem/internal/word"
)

// links make each move of context matching one look-up, however long the
// ignored runs and side branches in between. Only those that the rules need are
// made. Each has an entry for the end of the word, which also stands for "none".
type links struct {
	// offset is where each module's parameters start.
	offset []int32
	// left is the module before each on the path to the root.
	left []int32
	// next is the first module from each on, past side branches: perhaps a ].
	next []int32
	// seen is the same, but stops at a side branch.
	seen []int32
	// end is the ] of the branch that each module is in.
	end []int32
}

// A move is what a module does to the target that a scan carries along.
type move uint8

const (
	// becomes makes the module the target, after the other moves.
	becomes move = 1 << iota
	saves
	restores
)

// A scan fills one array of links, all chunks at once. Until the chunks are joined,
// a target from before a chunk is written as -1 less the number of restores that lead to it.
type scan struct {
	targets  []int32
	moves    [word.MaxKinds]move
	backward bool
	// wraps is set if the ends of the word meet.
	wraps  bool
	chunks []scanned
}

// scanned is what a chunk leaves open. Its stack ends with its last target, and
// outer has a place for each that it takes from before.
type scanned struct{ stack, outer []int32 }

// link makes the links that the open kinds need.
func (s *stepper) link() error {
	program, count := s.program, len(s.old.Codes)
	var left, right, branches, params bool
	for _, rule := range s.plan.all {
		if s.plan.methods[rule.Strict[0].Kind] < inBatches {
			continue
		}
		left, right = left || len(rule.Left) > 0, right || len(rule.Right) > 0
		for _, pattern := range slices.Concat(rule.Left, rule.Strict[1:], rule.Right) {
			branches = branches || compile.Nesting[pattern.Kind] != 0
			params = params || program.Arity[pattern.Kind] > 0
		}
	}
	var scans []*scan
	add := func(needed, backward, sees bool, open, close move) []int32 {
		if !needed {
			return nil
		}
		n := &scan{targets: bulk.Borrow[int32](&s.store.context, count+1), backward: backward, wraps: sees && program.Ring, chunks: make([]scanned, len(s.chunks))}
		for kind := range program.Kinds {
			n.moves[kind] = becomes * move(bit(sees && !program.Skipped[kind]))
		}
		n.moves[compile.Open], n.moves[compile.Close], scans = open, close, append(scans, n)
		return n.targets
	}
	// To a right context, a bracket that is ignored is none.
	opens, closes := move(bit(!program.Skipped[compile.Open])), move(bit(!program.Skipped[compile.Close]))
	l := &links{
		left: add(left, false, true, saves, restores),
		next: add(right, true, true, restores*opens, saves*opens|becomes*closes),
		seen: add(right && branches, true, true, becomes*opens, becomes*closes),
		end:  add(right && branches, true, false, restores*(opens|closes), (saves|becomes)*(opens|closes)),
	}
	if s.links = l; params {
		l.offset = bulk.Borrow[int32](&s.store.context, count)
	}
	err := s.each(false, func(w *worker, c *chunk) error {
		if params {
			column.Offsets(s.old.Codes[c.from:c.to], s.plan.kindArity, int32(c.offset), l.offset[c.from:])
		}
		for _, n := range scans {
			n.read(w, s.old.Codes[c.from:c.to], c)
		}
		return nil
	})
	if err != nil {
		return err
	}
	for _, n := range scans {
		n.join()
	}
	return s.each(false, func(_ *worker, c *chunk) error {
		for _, n := range scans {
			n.resolve(c)
		}
		return nil
	})
}

// of returns the targets that a chunk's modules leave. A module's left link is what the one before it leaves.
func (n *scan) of(c *chunk) []int32 { return n.targets[c.from+bit(!n.backward):][:c.to-c.from] }

func (n *scan) read(w *worker, codes []word.Code, c *chunk) {
	w.stack = slices.Grow(w.stack, mostChunk+1)
	first, step := 0, 1
	if n.backward {
		first, step = len(codes)-1, -1
	}
	stack, outer := carry(&n.moves, codes, n.of(c), first, step, c.from, w.stack[:len(codes)+1])
	n.chunks[c.number] = scanned{slices.Clone(stack), make([]int32, outer)}
}

// carry reads from module i on. The stack has room for the worst case, so that the loop makes no call.
func carry(moves *[word.MaxKinds]move, codes []word.Code, targets []int32, i, step, from int, stack []int32) (_ []int32, outer int) {
	targets, target, depth := targets[:len(codes)], -1, 0
	for outer = 1; uint(i) < uint(len(codes)); i += step {
		m := moves[codes[i].Kind()]
		switch {
		case m <= becomes:
		case m&saves != 0:
			stack[depth], depth = int32(target), depth+1
		case depth > 0:
			target, depth = int(stack[depth-1]), depth-1
		default:
			target, outer = -1-outer, outer+1
		}
		if own := from + i; m&becomes != 0 {
			target = own
		}
		targets[i] = int32(target)
	}
	stack[depth] = int32(target)
	return stack[:depth+1], outer
}

// join finds each chunk's outer targets, from what the chunks before it have left open.
func (n *scan) join() {
	none := int32(len(n.targets) - 1)
	stack, chunks := []int32{none}, slices.All(n.chunks)
	if n.backward {
		chunks = slices.Backward(n.chunks)
	}
	for _, c := range chunks {
		for level := range c.outer {
			c.outer[level] = stack[max(len(stack)-1-level, 0)]
		}
		stack = stack[:max(len(stack)-len(c.outer), 0)]
		for _, target := range c.stack {
			if target < 0 {
				target = c.outer[-1-target]
			}
			stack = append(stack, target)
		}
	}
	beyond := none
	if n.wraps {
		beyond = stack[len(stack)-1]
	}
	n.targets[int(none)*bit(n.backward)] = beyond
	for _, c := range n.chunks {
		for level, target := range c.outer {
			if target == none {
				c.outer[level] = beyond
			}
		}
	}
}

func (n *scan) resolve(c *chunk) {
	outer := n.chunks[c.number].outer
	for targets := range slices.Chunk(n.of(c), column.Lanes) {
		for lane := range new(column.Within(targets, math.MinInt32, -1)).All() {
			targets[lane] = outer[-1-targets[lane]]
		}
	}
}
