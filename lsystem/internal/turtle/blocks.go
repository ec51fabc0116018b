package turtle

import (
	"sylva/internal/base/bulk"
	"sylva/lsystem/internal/compile"
	"sylva/lsystem/internal/word"
)

// blockSize is how many modules a block sums up.
const blockSize = 512

// A block sums up a stretch of a word, so that a turtle can pass it unread.
type block struct {
	params int32
	// net is how many more branches are open after it, and least the fewest within it.
	net, least int16
	// marks adds up a number that the caller gives each kind.
	marks int32
}

// blocksOf returns the blocks of a word.
func blocksOf(program *compile.Program, w *word.Word, marks *[word.MaxKinds]uint8) []block {
	c := newCounter(program, marks)
	blocks := make([]block, (len(w.Codes)+blockSize-1)/blockSize)
	const perTask = 16
	tasks := (len(blocks) + perTask - 1) / perTask
	bulk.Striped(tasks, program.Workers.Workers(tasks), func(_, task int) {
		for i := task * perTask; i < min((task+1)*perTask, len(blocks)); i++ {
			blocks[i] = c.sumQuickly(w.Codes[i*blockSize : min((i+1)*blockSize, len(w.Codes))])
		}
	})
	return blocks
}

func marksIn(blocks []block) (marks int) {
	for i := range blocks {
		marks += int(blocks[i].marks)
	}
	return marks
}

// blocksToShare returns the blocks of a word, if several turtles must pass each other's chunks.
func blocksToShare(program *compile.Program, w *word.Word, turtles int) []block {
	if turtles == 1 {
		return nil
	}
	return blocksOf(program, w, new([word.MaxKinds]uint8))
}

// A counter holds what each kind adds to a block.
type counter struct {
	program *compile.Program
	marks   *[word.MaxKinds]uint8
	// sums lets one addition count parameters, marks and, in the top bits, open branches.
	sums [word.MaxKinds]int64
}

const markShift, depthShift = 24, 48

func newCounter(program *compile.Program, marks *[word.MaxKinds]uint8) *counter {
	c := &counter{program: program, marks: marks}
	for number, kind := range program.Kinds {
		c.sums[number] = int64(kind.Arity) + int64(marks[number])<<markShift + int64(compile.Nesting[number])<<depthShift
	}
	return c
}

func (c *counter) sumBlock(codes []word.Code) block {
	var sum, least int64
	sums := &c.sums
	// Four at a time, the minimum keeps up with the additions.
	for ; len(codes) >= 4; codes = codes[4:] {
		a := sum + sums[codes[0].Kind()]
		b := a + sums[codes[1].Kind()]
		c := b + sums[codes[2].Kind()]
		sum = c + sums[codes[3].Kind()]
		least = min(least, min(min(a, b), min(c, sum)))
	}
	for _, code := range codes {
		sum += sums[code.Kind()]
		least = min(least, sum)
	}
	const mask = 1<<markShift - 1
	return block{int32(sum & mask), int16(sum >> depthShift), int16(least >> depthShift), int32(sum >> markShift & mask)}
}
