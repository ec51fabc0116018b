package survey

import (
	"context"

	"sylva/lsystem/internal/environment"
	"sylva/lsystem/internal/word"
)

// Ask walks a word that has been through the given number of steps, and lets the
// program's environment answer its ?E modules.
func (s *Survey) Ask(ctx context.Context, w *word.Word, steps int) error {
	s.surveyor.Measure(ctx, s.program, w, nil)
	s.memory.Reset(0)
	s.scratch.Reset(0)
	findings, err := s.surveyor.Survey(steps, s.maxParts, nil, false, &s.memory, &s.scratch)
	if err != nil {
		return err
	}
	var queries []environment.Query
	for i := range findings {
		queries = append(queries, findings[i].Queries...)
	}
	if s.respond == nil {
		s.respond = s.program.Environment.Start()
	}
	s.respond(ctx, queries)
	for _, query := range queries {
		for i, value := range query.Params {
			if s.program.Single {
				query.Params[i] = float64(float32(value))
			}
		}
	}
	return ctx.Err()
}
