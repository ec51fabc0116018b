package environment

import (
	"unsafe"

	"sylva/internal/base/bulk"
)

// Borrow is bulk.Borrow for structs, which must hold no pointer.
func Borrow[T any](memory *bulk.Arena, length int) []T {
	var value T
	words := bulk.Borrow[uint64](memory, (length*int(unsafe.Sizeof(value))+7)/8)
	return unsafe.Slice((*T)(unsafe.Pointer(unsafe.SliceData(words))), length)
}

// Renew returns an empty list with room for one of the last step, if the word has grown by some factor.
func Renew[T any](memory *bulk.Arena, last []T, growth float64) []T {
	if cap(last) == 0 {
		return nil
	}
	return Borrow[T](memory, int(1.2*min(growth, 4)*float64(len(last)))+256)[:0]
}
