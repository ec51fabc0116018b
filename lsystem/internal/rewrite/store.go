package rewrite

import (
	"sylva/internal/base/bulk"
	"sylva/lsystem/internal/word"
)

// A store holds the words before the last, which take turns in two arenas.
// Fresh memory for each would cost more than the rewriting.
type store struct {
	// old holds the word that a step reads, and its choices.
	old, new bulk.Arena
	// context holds what a step needs to match contexts.
	context bulk.Arena
}

// turn makes the word that was made last the old one.
func (s *store) turn() { s.old, s.new = s.new, s.old }

// startStep returns room for the choices of the word that was made last.
func (s *store) startStep(modules int, last bool) []choice {
	s.turn()
	s.context.Reset(modules)
	if last {
		s.new.Free()
	}
	return bulk.Borrow[choice](&s.old, modules)
}

// newWord returns a word to fill. Only the last outlives the store.
func (s *store) newWord(total size, keys, last bool) *word.Word {
	if last {
		return heapWord(total, keys)
	}
	s.new.Reset(total.bytes(keys) + total.modules) // and a choice for each
	return borrowWord(&s.new, total, keys)
}

func (s *store) free() {
	s.old.Free()
	s.new.Free()
	s.context.Free()
}

func heapWord(total size, keys bool) *word.Word {
	return borrowWord(bulk.HeapArena(total.bytes(keys), 3), total, keys)
}

func borrowWord(arena *bulk.Arena, total size, keys bool) *word.Word {
	w := &word.Word{Codes: bulk.Borrow[word.Code](arena, total.modules), Params: bulk.Borrow[float64](arena, total.params)}
	if keys {
		w.Keys = bulk.Borrow[uint32](arena, total.modules)
	}
	return w
}

func (s size) bytes(keys bool) int {
	const code, key, param = 2, 4, 8
	if keys {
		return (code+key)*s.modules + param*s.params
	}
	return code*s.modules + param*s.params
}
