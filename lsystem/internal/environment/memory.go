package environment

import (
	"unsafe"

	"sylva/internal/base/bulk"
)

// Renew returns an empty list with room for one of the last step, if the word has
// grown by some factor. That is a guess, so it gives no room where memory is short.
func Renew[T any](memory *bulk.Arena, last []T, growth float64) []T {
	room := int(1.2*min(growth, 4)*float64(len(last))) + 32
	if size := room * int(unsafe.Sizeof(last[0])); cap(last) == 0 || size > 1<<20 && !bulk.Fits(4*size) {
		return nil
	}
	return bulk.Borrow[T](memory, room)[:0]
}
