// Package bulk allocates and fills large arrays quickly.
//
// Touching fresh memory 4 kB at a time costs more than deriving a word into it,
// so large arrays ask for large pages.
package bulk

import (
	"slices"
	"unsafe"
)

// hugePage is the size of a large page on common processors.
const hugePage = 2 << 20

// Make is the built-in make, with large pages for arrays of many megabytes.
func Make[T any](length int) []T {
	return onHugePages(length, func(length int) []T { return make([]T, length) })
}

// onHugePages allocates more than a large array needs, to start it on a large page.
// The small pages around an array of 10 MB would take as long as all its large ones.
func onHugePages[T any](length int, allocate func(length int) []T) []T {
	size, each := sizeOf[T](length), sizeOf[T](1)
	if size < hugePage {
		return allocate(length)
	}
	// A short tail is quicker on small pages.
	advised := (size + hugePage - hugePage/8) &^ (hugePage - 1)
	values := allocate((max(size, advised)+hugePage)/each + 2)
	skipped := int(-uintptr(unsafe.Pointer(&values[0])) % hugePage)
	adviseHugePages(unsafe.Slice((*byte)(unsafe.Add(unsafe.Pointer(&values[0]), skipped)), advised))
	return values[(skipped+each-1)/each:][:length:length]
}

// Extend adds an element to a list, to be filled in place. It holds what the spare capacity did.
func Extend[T any](list *[]T) *T {
	if len(*list) == cap(*list) {
		*list = slices.Grow(*list, 1)
	}
	*list = (*list)[:len(*list)+1]
	return &(*list)[len(*list)-1]
}

func sizeOf[T any](length int) int {
	var zero T
	return length * int(unsafe.Sizeof(zero))
}

func valuesIn[T any](memory []byte, length int) []T {
	return unsafe.Slice((*T)(unsafe.Pointer(&memory[0])), length)
}
