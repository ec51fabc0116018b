package turtle

import (
	"cmp"
	"context"
	"math"
	"math/bits"
	"slices"

	"github.com/go-gl/mathgl/mgl64"

	"sylva/internal/base/bulk"
	"sylva/internal/base/vec"
	"sylva/lsystem/internal/compile"
	"sylva/lsystem/internal/environment"
	"sylva/lsystem/internal/expr"
	"sylva/lsystem/internal/pose"
	"sylva/lsystem/internal/word"
)

// Findings is what the turtle finds in one chunk of a word that it surveys.
type Findings struct {
	// Casters is empty unless a rule reads the light.
	Casters []environment.Caster
	Probes  [expr.FieldCount][]environment.Probe
	Queries []environment.Query
	// Cuts lists each % and each module that ran into an obstacle.
	Cuts []int32
	// End and EndOfParams are where the chunk ends.
	End, EndOfParams int

	err error
	// Two chunks must not share a cache line.
	_ [64]byte
}

// renew empties the lists, whose memory may have been lent again.
func (f *Findings) renew(memory, scratch *bulk.Arena, growth float64) {
	f.Casters, f.Cuts, f.Queries = environment.Renew(scratch, f.Casters, growth), f.Cuts[:0], f.Queries[:0]
	for field := range f.Probes {
		f.Probes[field] = environment.Renew(memory, f.Probes[field], growth)
	}
}

// A Surveyor walks the words of one derivation without drawing them, and keeps
// its memory from one to the next. The zero value is ready.
type Surveyor struct {
	findings [maxChunks]Findings
	turtles  []*turtle
	// lastLength is that of the last word, to which the findings were fitted.
	lastLength int

	ctx     context.Context
	program *compile.Program
	word    *word.Word
	blocks  []block
	// widths holds how many readings each kind has.
	widths [word.MaxKinds]uint8
}

// Measure takes up a word, and returns how many values its modules read. Columns may be nil.
func (s *Surveyor) Measure(ctx context.Context, program *compile.Program, w *word.Word, columns *[word.MaxKinds]word.Columns) (values int) {
	for kind := range program.Kinds {
		if s.widths[kind] = 0; columns != nil {
			s.widths[kind] = uint8(bits.OnesCount64(uint64(columns[kind])))
		}
	}
	s.ctx, s.program, s.word, s.blocks = ctx, program, w, blocksOf(program, w, &s.widths)
	return marksIn(s.blocks)
}

// Survey walks that word, which has been through the given number of steps. It lays
// out the readings, and stores the poses among them. The result lasts until the next call,
// with its probes in memory and its casters in scratch.
func (s *Surveyor) Survey(iteration, maxParts int, readings *word.Readings, casts bool, memory, scratch *bulk.Arena) ([]Findings, error) {
	ctx, program, w := s.ctx, s.program, s.word
	count, budget := chunkCount(program, w, minChunk), newBudget(w, maxParts)
	workers := program.Workers.Workers(count)
	for len(s.turtles) < workers {
		s.turtles = append(s.turtles, newTurtle(ctx, program, program.Surveying))
	}
	for _, t := range s.turtles[:workers] {
		t.begin(w, iteration)
		t.heed(readings)
		t.blocks, t.surveys = s.blocks, true
	}
	for i := range count {
		s.findings[i].renew(memory, scratch, float64(len(w.Codes)+1)/float64(s.lastLength+1))
	}
	s.lastLength = len(w.Codes)
	bulk.Striped(count, workers, func(worker, i int) {
		t, found := s.turtles[worker], &s.findings[i]
		first, last := len(s.blocks)*i/count, len(s.blocks)*(i+1)/count
		from, to := first*blockSize, min(last*blockSize, len(w.Codes))
		if readings != nil {
			start := marksIn(s.blocks[:first])
			end := layOut(w.Codes[from:to], &s.widths, readings.Starts[from:to], start)
			clear(readings.Values[start:end]) // for the modules that the turtle never reaches
		}
		t.findings, t.casts = nil, false
		t.seek(from)
		t.findings, t.casts, t.budget = found, casts, budget
		t.readTo(to)
		found.End, found.EndOfParams, found.err = to, t.offset, t.err
	})
	for i := range count {
		if err := cmp.Or(ctx.Err(), s.findings[i].err); err != nil {
			return nil, err
		}
	}
	return s.findings[:count], nil
}

// layOut gives each module its place in the readings, and returns where they end.
func layOut(codes []word.Code, widths *[word.MaxKinds]uint8, starts []int32, at int) int {
	starts = starts[:len(codes)]
	for i, code := range codes {
		starts[i] = int32(at)
		at += int(widths[code.Kind()])
	}
	return at
}

// heed has the turtle take notes for the kinds that read its pose or a field.
func (t *turtle) heed(readings *word.Readings) {
	if t.readings = readings; readings == nil {
		readings = &word.Readings{Columns: &noColumns}
	}
	for kind, columns := range readings.Columns[:len(t.actions)] {
		a := &t.actions[kind]
		a.halts, a.poses, a.fields = a.halts&^notes, columns&expr.PoseColumns, 0
		for field := range expr.FieldCount {
			if columns&expr.FieldColumns(field) != 0 {
				a.fields |= 1 << field
			}
		}
		if a.poses != 0 || a.fields != 0 {
			a.halts |= notes
		}
	}
}

var noColumns [word.MaxKinds]word.Columns

// note stores the values of the pose that the word's module reads, and sets its probes.
func (t *turtle) note(a *action) {
	at := t.readings.Starts[t.index]
	for columns := uint64(a.poses); columns != 0; columns &= columns - 1 {
		t.readings.Values[at] = t.pose[bits.TrailingZeros64(columns)]
		at++
	}
	for fields := a.fields; fields != 0; fields &= fields - 1 {
		// A stride may have set some before it stopped at this module.
		if probes := &t.findings.Probes[bits.TrailingZeros8(fields)]; len(*probes) == 0 || (*probes)[len(*probes)-1].Module != int32(t.index) {
			probe := extend(probes)
			probe.At, probe.Module = t.point(), int32(t.index)
		}
	}
}

// ask notes a ?E. One that a drawing rule made is heard, but its answer is lost.
func (t *turtle) ask(params []float64) {
	if t.findings == nil || len(params) == 0 {
		return
	}
	if t.offset == len(t.word.Params) || &params[0] != &t.word.Params[t.offset] {
		params = slices.Clone(params)
	}
	t.findings.Queries = append(t.findings.Queries, environment.Query{At: t.point(), Params: params})
	t.count()
}

// noteCut records where the word is to be cut, if a module's cut is more than drawing.
func (t *turtle) noteCut(kind word.Kind) {
	if t.actions[kind].op != compile.OpCut && t.blocked != t.index+1 {
		return
	}
	start := int32(t.index)
	if compile.Nesting[kind] != 0 {
		start++ // a bracket keeps its partner
	}
	t.findings.Cuts = append(t.findings.Cuts, start)
}

// organOutline is an organ's mean outline, as a share of the square of its size.
// A flat leaf half as wide as it is long has about this.
const organOutline = 0.2

func ballOutline(diameter float64) float64 {
	diameter = max(diameter, 0)
	return math.Pi / 4 * diameter * diameter
}

// castSegment moves the turtle along a segment, and adds its shade.
func (t *turtle) castSegment(length float64) {
	p, width := &t.pose, t.twig
	if !t.piped {
		width = p[pose.Width]
	}
	caster := extend(&t.findings.Casters)
	caster.Start = narrow(p.Position())
	p.Advance(length)
	caster.End, caster.Area = narrow(p.Position()), extent(math.Pi/4*math.Abs(width*length))
	t.count()
}

// cast adds the shade of something at the turtle.
func (t *turtle) cast(area float64) {
	caster, at := extend(&t.findings.Casters), t.point()
	caster.Start, caster.End, caster.Area = at, at, extent(area)
	t.count()
}

// extend adds a value, which may hold anything. A list that grows with the plant
// would be copied in every step if it grew by append's quarters.
func extend[T any](values *[]T) *T {
	count := len(*values)
	if count == cap(*values) {
		*values = slices.Grow(*values, count+256)
	}
	*values = (*values)[:count+1]
	return &(*values)[count]
}

func (t *turtle) point() vec.Vec { return narrow(t.pose.Position()) }

// narrow reads one number at a time. A copy of the array would stall on the stores that just changed it.
func narrow(v *mgl64.Vec3) vec.Vec {
	return vec.Vec{X: float32(v[0]), Y: float32(v[1]), Z: float32(v[2])}
}
