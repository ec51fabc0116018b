package rewrite

import (
	"iter"
	"slices"
	"sync/atomic"

	"sylva/internal/base/bulk"
	"sylva/lsystem/internal/column"
	"sylva/lsystem/internal/compile"
	"sylva/lsystem/internal/word"
)

// A word is cut into about chunksPerWord chunks, within these sizes.
const chunksPerWord, leastChunk, mostChunk = 16, 1 << 11, 1 << 14

// A size counts modules and parameters.
type size struct{ modules, params int }

func (s size) plus(other size) size { return size{s.modules + other.modules, s.params + other.params} }

func (s size) minus(other size) size { return size{s.modules - other.modules, s.params - other.params} }

func sizeOf(w *word.Word) size { return size{len(w.Codes), len(w.Params)} }

// A stretch is some modules of the old word, with their parameters.
type stretch struct{ from, to, offset, params int }

// A chunk is the stretch that a core takes at a time.
type chunk struct {
	stretch
	number int
	// start and size place its successors in the new word.
	start, size size
	// open is set if the chunk may have a % or a module of an open kind.
	open      bool
	earlyArgs []float64
	err       error
}

// A window is a stretch with as many listed modules as a batch can take.
type window struct {
	stretch
	indices, offsets, productions []int32
}

// A worker is one goroutine's scratch space.
type worker struct {
	compile.Selector
	matcher matcher
	list    column.List
	batch   batch
	writer  writer
	// args holds the arguments of the successors being decomposed.
	args  []float64
	stack []int32
}

// A stepper holds one step's data.
type stepper struct {
	*deriver
	number   int
	old, new *word.Word
	chunks   []chunk
	choices  []choice
	// Each of these is nil unless the rules need it.
	rights      []history
	links       *links
	readings    *word.Readings
	earlyParams atomic.Int64
}

// step applies the rules to every module once, and uses up the old word.
func (d *deriver) step(old *word.Word, number int) (*word.Word, error) {
	d.prepare(&d.serial.Env, old, number)
	last, keyed := number == d.program.Iterations, d.needsKeys(number)
	d.plan.build(d.program, &d.serial.Env, number, keyed)
	s := &stepper{deriver: d, number: number, old: old, choices: d.store.startStep(len(old.Codes), last)}
	s.split()
	if err := s.choose(); err != nil {
		return nil, err
	}
	d.earlyArgs = d.earlyArgs[:0]
	for i := range s.chunks {
		d.earlyArgs = append(d.earlyArgs, s.chunks[i].earlyArgs)
	}
	total := s.placeChunks()
	if err := d.limit.check(total, number); err != nil {
		return nil, err
	}
	if err := d.checkForecast(old, total, number); err != nil {
		return nil, err
	}
	if err := d.checkMemory(total, number); err != nil {
		return nil, err
	}
	if last && !d.plan.bindsLate {
		d.store.context.Free()
	}
	s.makeWord(total, keyed)
	return s.new, s.each(false, s.write)
}

// placeParams finds where each chunk's parameters start in the old word.
func (s *stepper) placeParams() {
	for i := 1; i < len(s.chunks); i++ {
		s.chunks[i].offset = s.chunks[i-1].offset + s.chunks[i-1].params
	}
}

// placeChunks finds where each chunk's successors start in the new word.
func (s *stepper) placeChunks() (total size) {
	for i := range s.chunks {
		s.chunks[i].start, total = total, total.plus(s.chunks[i].size)
	}
	return total
}

func (s *stepper) makeWord(total size, keyed bool) {
	s.new = s.store.newWord(total, keyed, s.number == s.program.Iterations)
	if s.new.Vars = s.old.Vars; s.old.Origins != nil {
		s.new.Origins = bulk.Make[word.Origin](total.modules)
	}
}

// stretches cuts a word. The cores have no part in that, so neither do they in the first error.
func stretches(modules int) []chunk {
	length := min(max(modules/chunksPerWord, leastChunk), mostChunk)
	chunks := make([]chunk, (modules+length-1)/length)
	for i := range chunks {
		chunks[i].number, chunks[i].from, chunks[i].to = i, i*length, min((i+1)*length, modules)
	}
	return chunks
}

func (s *stepper) split() {
	s.chunks = stretches(len(s.old.Codes))
	for i := range min(len(s.chunks), len(s.earlyArgs)) {
		s.chunks[i].earlyArgs = s.earlyArgs[i][:0]
		s.earlyParams.Add(int64(cap(s.earlyArgs[i])))
	}
}

var noChoices [mostChunk]choice

// modules returns up to mostChunk of the old word. While decomposing there are no
// choices, and a module's production is its kind.
func (s *stepper) modules(from, to int) column.Modules {
	if s.choices == nil {
		return column.Modules{Codes: s.old.Codes[from:min(to, from+mostChunk)], Choices: noChoices[:], First: s.plan.kinds}
	}
	return column.Modules{Codes: s.old.Codes[from:to], Choices: s.choices[from:to], First: s.plan.first}
}

// windows yields the whole chunk in turn, with the modules that a table lists.
func (s *stepper) windows(w *worker, c *chunk, table []int32) iter.Seq[window] {
	return func(yield func(window) bool) {
		for from, offset, l := c.from, c.offset, &w.list; from < c.to; {
			count, modules, params := s.modules(from, c.to).List(table, l)
			if !yield(window{stretch{from, from + modules, offset, params}, l.Indices[:count], l.Offsets[:count], l.Productions[:count]}) {
				return
			}
			from, offset = from+modules, offset+params
		}
	}
}

// groups yields the productions of some of a window's lanes, each with all of its lanes.
func (v *window) groups(lanes column.Mask) iter.Seq2[column.Mask, int32] {
	return func(yield func(column.Mask, int32) bool) {
		rest := lanes
		for lane := rest.Lowest(); lane >= 0; lane = rest.Lowest() {
			group := column.Within(v.productions, v.productions[lane], v.productions[lane])
			if rest.Remove(&group); !yield(group, v.productions[lane]) {
				return
			}
		}
	}
}

// choose fills in the choices and the chunks' sizes. What only open kinds need
// is done only if the word has some, and only in the chunks that do.
func (s *stepper) choose() error {
	p := &s.plan
	if p.neighbours != nil {
		s.rights = bulk.Borrow[history](&s.store.context, len(s.old.Codes))
		p.neighbours.look(s.old.Codes, s.choices, s.rights, s.program.Workers)
	}
	if err := s.each(false, s.settle); err != nil {
		return err
	}
	if s.placeParams(); p.surveyed {
		if err := s.runSurvey(s.old, s.number-1, &s.program.StepNeeds); err != nil {
			return err
		}
		s.readings = &s.survey.Readings
	}
	s.eraseCuts()
	if !slices.ContainsFunc(s.chunks, func(c chunk) bool { return c.open }) {
		return nil
	}
	if p.linked {
		if err := s.link(); err != nil {
			return err
		}
	}
	return s.each(p.serial, s.decide)
}

// each runs a pass over all chunks, and returns the first chunk's error.
func (s *stepper) each(serial bool, pass func(*worker, *chunk) error) error {
	count := s.program.Workers.Workers(len(s.chunks))
	if serial {
		count = 1
	}
	for len(s.workers) < count {
		s.workers = append(s.workers, new(worker))
	}
	for _, w := range s.workers[:count] {
		s.prepare(&w.Env, s.old, s.number)
		w.matcher = matcher{links: s.links, word: s.old, arity: &s.program.Arity, env: &w.Env}
		w.Context, w.batch.Env = &w.matcher, &w.Env
	}
	// Only the chunks before a failed one can still hold the first error.
	var failed atomic.Int64
	failed.Store(int64(len(s.chunks)))
	bulk.Striped(len(s.chunks), count, func(w, i int) {
		if int64(i) > failed.Load() || s.ctx.Err() != nil {
			return
		}
		if s.chunks[i].err = pass(s.workers[w], &s.chunks[i]); s.chunks[i].err != nil {
			s.workers[w].Env.Fault = nil
			failed.Store(int64(i))
		}
	})
	for i := range s.chunks {
		if err := s.chunks[i].err; err != nil {
			return err
		}
	}
	return s.ctx.Err()
}
