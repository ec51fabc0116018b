package bulk

import (
	"strings"
	"unsafe"
)

// Dirty is Make without the clearing, for an array that is written in full before
// it is read. T must hold no pointer.
func Dirty[T any](length int) []T {
	if sizeOf[T](length) < leastBorrowed {
		return make([]T, length)
	}
	return onHugePages(length, func(length int) []T {
		// A Builder is the standard library's only way to memory that is not cleared.
		var b strings.Builder
		b.Grow(sizeOf[T](length))
		b.WriteByte(0)
		return unsafe.Slice((*T)(unsafe.Pointer(unsafe.StringData(b.String()))), length)
	})
}

// A Slab is Dirty memory for arrays that live and die together. As one block they
// lie on large pages, and start the collector at most once.
type Slab struct{ free []uint64 }

// NewSlab has room for size bytes, in up to 32 arrays.
func NewSlab(size int) *Slab { return &Slab{Dirty[uint64](size/8 + 33)} }

// Carve takes an array from a slab, or makes one if that is used up. T must hold no pointer.
func Carve[T any](s *Slab, length int) []T {
	words := (sizeOf[T](length) + 7) / 8
	if words == 0 || words >= len(s.free) {
		return Dirty[T](length)
	}
	values := unsafe.Slice((*T)(unsafe.Pointer(&s.free[0])), length)
	s.free = s.free[words:]
	return values
}
