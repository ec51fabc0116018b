package rewrite

import (
	"sylva/lsystem/internal/compile"
	"sylva/lsystem/internal/edit"
	"sylva/lsystem/internal/word"
)

// originOf returns the origin of a rule's child, whose parent has the given one.
func originOf(rule *compile.Rule, child, step int, parent word.Origin) word.Origin {
	if child == rule.Self {
		return parent
	}
	return word.Origin{Line: int32(rule.Pos.Line), Step: int32(step)}
}

func (d *deriver) edit(w *word.Word, step int) (*word.Word, error) {
	w, unmet, err := edit.Apply(d.ctx, d.program, w, step, func(modules, params int) error { return d.limit.check(size{modules, params}, step) })
	d.unmet = append(d.unmet, unmet...)
	return w, err
}

func (s *stepper) writeOrigins(c *chunk) {
	out := s.new.Origins[c.start.modules:][:0]
	for i := c.from; i < c.to; i++ {
		if made := s.plan.of(s.old.Codes[i], s.choices[i]); made.rule != nil {
			for child := range made.rule.Kinds {
				out = append(out, originOf(made.rule, child, s.number, s.old.Origins[i]))
			}
		} else if made.inPlace {
			out = append(out, s.old.Origins[i])
		}
	}
}
