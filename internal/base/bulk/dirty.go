package bulk

import (
	"strings"
	"unsafe"
)

// Dirty is Make without the clearing, for an array that is written in full before
// it is read. T must hold no pointer.
func Dirty[T any](length int) []T {
	size := sizeOf[T](length)
	if size < leastBorrowed {
		return make([]T, length)
	}
	// A Builder is the standard library's only way to memory that is not cleared.
	var b strings.Builder
	b.Grow(size)
	b.WriteByte(0)
	first := unsafe.StringData(b.String())
	if size >= hugePage {
		adviseHugePages(unsafe.Slice(first, size))
	}
	return unsafe.Slice((*T)(unsafe.Pointer(first)), length)
}
