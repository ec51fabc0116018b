// Package column works on many numbers at once, as a column database does.
//
// Each function is one plain loop, which says what it does. Where the processor
// has AVX-512, a kernel from asmgen takes the loop's place and gives the same
// bits. GODEBUG=cpu.avx512f=off turns the kernels off.
package column

import (
	"iter"
	"math/bits"
	"unsafe"

	"golang.org/x/sys/cpu"
)

//go:generate go run ./asmgen -out kernels_amd64.s -stubs kernels_amd64.go -pkg column

var wide = cpu.X86.HasAVX512F && cpu.X86.HasAVX512BW && cpu.X86.HasAVX512DQ && cpu.X86.HasAVX512VL && cpu.X86.HasBMI2

// Lanes is the longest column that a Mask covers. Some such columns fit the first-level cache.
const Lanes = 512

// A Mask is a set of lanes.
type Mask [Lanes / 64]uint64

// First returns the lanes below count.
func First(count int) (m Mask) {
	for i := 0; count > 0; i, count = i+1, count-64 {
		m[i] = 1<<min(count, 64) - 1
	}
	return m
}

// Intersect removes the lanes that other lacks.
func (m *Mask) Intersect(other *Mask) {
	for i := range m {
		m[i] &= other[i]
	}
}

// Add adds the lanes of other.
func (m *Mask) Add(other *Mask) {
	for i := range m {
		m[i] |= other[i]
	}
}

// Remove removes the lanes of other.
func (m *Mask) Remove(other *Mask) {
	for i := range m {
		m[i] &^= other[i]
	}
}

// Lowest returns the first lane, or -1.
func (m *Mask) Lowest() int {
	for i, lanes := range m {
		if lanes != 0 {
			return 64*i + bits.TrailingZeros64(lanes)
		}
	}
	return -1
}

// Count returns how many lanes there are.
func (m *Mask) Count() (count int) {
	for _, lanes := range m {
		count += bits.OnesCount64(lanes)
	}
	return count
}

// Any reports whether the set has a lane.
func (m *Mask) Any() bool { return m.Lowest() >= 0 }

// All yields the lanes in order.
func (m *Mask) All() iter.Seq[int] {
	return func(yield func(int) bool) {
		for i, lanes := range m {
			for ; lanes != 0; lanes &= lanes - 1 {
				if !yield(64*i + bits.TrailingZeros64(lanes)) {
					return
				}
			}
		}
	}
}

func bit(condition bool) int {
	if condition {
		return 1
	}
	return 0
}

// as gives a kernel a slice as one of a built-in type of the same size.
func as[To, From ~uint16 | ~int32 | ~uint32 | ~float64](values []From) []To {
	return unsafe.Slice((*To)(unsafe.Pointer(unsafe.SliceData(values))), cap(values))[:len(values)]
}

// checkLanes keeps a kernel from writing past the end of a Mask.
func checkLanes(count int) {
	if count > Lanes {
		panic("column: too many lanes for a mask")
	}
}
