// Package survey finds out, between steps, what the modules of a word read:
//
//  1. The turtle walks the word, and notes poses and what casts shade.
//  2. The environment answers with light, obstacles and room.
//  3. Sums are gathered from the tips to the root.
//  4. Shares are passed out from the root.
//
// Only what some rule reads is worked out, and only for the kinds that read it.
package survey

import (
	"context"

	"sylva/internal/base/bulk"
	"sylva/lsystem/internal/compile"
	"sylva/lsystem/internal/environment"
	"sylva/lsystem/internal/expr"
	"sylva/lsystem/internal/outline"
	"sylva/lsystem/internal/turtle"
	"sylva/lsystem/internal/word"
	"sylva/lsystem/plant"
)

// A Survey serves the steps of one derivation. Its results last until the next Run or Ask.
type Survey struct {
	Readings word.Readings
	// Cuts lists, in order, the modules that a % or an obstacle has cut off.
	Cuts []Span

	program  *compile.Program
	maxParts int
	fields   [expr.FieldCount]environment.Field
	respond  environment.Responder
	surveyor turtle.Surveyor
	findings []turtle.Findings
	flow     flow
	// work counts the modules surveyed so far, and workPerWord more for each word.
	work int
	// scratch holds the casters and the light, and then the forks, since fresh memory costs more than either.
	memory, scratch bulk.Arena
}

// A Span is the modules from From up to To.
type Span struct{ From, To int }

// New returns a Survey, which its user must Free. It refuses a plant of which
// more than maxParts segments and organs cast shade.
func New(program *compile.Program, maxParts int) *Survey {
	s := &Survey{program: program, maxParts: maxParts}
	s.flow = flow{program: program, memory: &s.scratch}
	s.fields = [expr.FieldCount]environment.Field{
		expr.LightField:    environment.NewLight(program.Sky, float32(program.LightCell), program.Obstacles, program.Workers, &s.scratch),
		expr.ObstacleField: environment.Proximity{Obstacles: program.Obstacles, Workers: program.Workers},
		expr.RoomField:     &outline.Room{Shape: program.Outline},
	}
	if program.Outline != nil {
		s.fields[expr.LightField] = outline.Dimmed{Light: s.fields[expr.LightField], Shape: program.Outline}
	}
	return s
}

// Free gives up the memory of the readings and the findings.
func (s *Survey) Free() {
	s.memory.Free()
	s.scratch.Free()
}

// reset takes back an arena's memory. Once there has been some work it gives the
// arena a block, or the many short lists would come from the heap in every step.
func (s *Survey) reset(arena *bulk.Arena) {
	if arena.Reset(0); s.work > worthABlock {
		bulk.Borrow[byte](arena, 1<<20)
		arena.Reset(0)
	}
}

const workPerWord, worthABlock = 1024, 8192

// Run surveys a word that has been through the given number of steps. env has
// the step's variables. allow may refuse the number of values before they take memory.
func (s *Survey) Run(ctx context.Context, w *word.Word, steps int, needs *compile.Needs, env *expr.Env, allow func(values int) error) (err error) {
	values := s.surveyor.Measure(ctx, s.program, w, &needs.ByKind)
	if err := allow(values); err != nil {
		return err
	}
	s.work += workPerWord + len(w.Codes)
	s.reset(&s.memory)
	s.reset(&s.scratch)
	s.Readings = word.Readings{Columns: &needs.ByKind, Starts: bulk.Borrow[int32](&s.memory, len(w.Codes)), Values: bulk.Borrow[float64](&s.memory, values)}
	lit := needs.All&expr.FieldColumns(expr.LightField) != 0
	if s.findings, err = s.surveyor.Survey(steps, s.maxParts, &s.Readings, lit, &s.memory, &s.scratch); err != nil {
		return err
	}
	s.findCuts(w.Codes)
	for field := range s.fields {
		if needs.All&expr.FieldColumns(field) != 0 {
			s.sample(field, w)
		}
	}
	s.reset(&s.scratch)
	ends := make([]place, len(s.findings))
	for i := range ends {
		ends[i] = place{s.findings[i].End, s.findings[i].EndOfParams}
	}
	return s.flow.run(w, &s.Readings, needs, ends, s.Cuts, env)
}

// findCuts follows each cut to the end of its branch. A branch that is cut at
// its very start goes with its brackets, or shedding would fill the word with them.
func (s *Survey) findCuts(codes []word.Code) {
	s.Cuts = s.Cuts[:0]
	for i := range s.findings {
		for _, start := range s.findings[i].Cuts {
			cut := Span{int(start), compile.EndOfBranch(codes, int(start))}
			if cut.From > 0 && codes[cut.From-1].Kind() == compile.Open {
				cut.From, cut.To = cut.From-1, cut.To+1
			}
			s.Cuts = append(s.Cuts, cut)
		}
	}
}

func (s *Survey) sample(field int, w *word.Word) {
	casters, probes := make([][]environment.Caster, len(s.findings)), make([][]environment.Probe, len(s.findings))
	for i := range s.findings {
		casters[i], probes[i] = s.findings[i].Casters, s.findings[i].Probes[field]
	}
	if field == expr.NeighbourField {
		s.fields[field] = s.neighbours(w)
	}
	s.fields[field].Sample(casters, probes)
	bulk.Striped(len(probes), s.program.Workers.Workers(len(probes)/4), func(_, batch int) { s.store(probes[batch], w.Codes, field) })
}

// store gives each probe's module what it reads of a field.
func (s *Survey) store(probes []environment.Probe, codes []word.Code, field int) {
	first, last, place, reads := expr.FirstField+field*expr.FieldWidth, word.Kind(word.MaxKinds), 0, word.Columns(0)
	for i := range probes {
		p := &probes[i]
		if kind := codes[p.Module].Kind(); kind != last {
			last, place, reads = kind, s.Readings.Columns[kind].Place(first), s.Readings.Columns[kind]>>first
		}
		values := s.Readings.Values[int(s.Readings.Starts[p.Module])+place:]
		for column, value := range [expr.FieldWidth]float32{p.Value, p.Direction.X, p.Direction.Y, p.Direction.Z} {
			if reads.Has(column) {
				values[0], values = float64(value), values[1:]
			}
		}
	}
}

// neighbours takes each jump for the start of a plant, as sums do.
func (s *Survey) neighbours(w *word.Word) *environment.Neighbours {
	field := &environment.Neighbours{Workers: s.program.Workers}
	for i, code := range w.Codes {
		if s.program.Kinds[code.Kind()].Op == compile.OpJump {
			field.Roots = append(field.Roots, int32(i))
		}
	}
	return field
}

// Buds returns the light at each module that read it.
func (s *Survey) Buds() []plant.Bud {
	var count int
	for i := range s.findings {
		count += len(s.findings[i].Probes[expr.LightField])
	}
	buds := make([]plant.Bud, 0, count)
	for i := range s.findings {
		for _, probe := range s.findings[i].Probes[expr.LightField] {
			buds = append(buds, plant.Bud{Position: probe.At.Vec3(), Light: probe.Value})
		}
	}
	return buds
}
