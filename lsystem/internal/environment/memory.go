package environment

import (
	"sylva/internal/base/bulk"
)

// Renew returns an empty list with room for one of the last step, if the word has grown by some factor.
func Renew[T any](memory *bulk.Arena, last []T, growth float64) []T {
	if cap(last) == 0 {
		return nil
	}
	return bulk.Borrow[T](memory, int(1.2*min(growth, 4)*float64(len(last)))+32)[:0]
}
