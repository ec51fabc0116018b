package column

import (
	"math"
	"math/bits"
	"unsafe"

	"sylva/lsystem/internal/random"
	"sylva/lsystem/internal/word"
)

// Gather writes the table's entries at some places. One outside the table gives
// its last entry, and an empty table gives nothing.
func Gather[T int32 | uint32](table []T, at []int32, out []T) []T {
	switch out = out[:len(at)]; {
	case len(table) == 0:
	case wide:
		gather(as[int32](table), at, as[int32](out))
	default:
		for i, index := range at {
			out[i] = table[min(uint(index), uint(len(table)-1))]
		}
	}
	return out
}

// Sum writes x + y.
func Sum(x, y, out []int32) []int32 {
	if y, out = y[:len(x)], out[:len(x)]; wide {
		sum(x, y, out)
		return out
	}
	for i := range x {
		out[i] = x[i] + y[i]
	}
	return out
}

// Difference writes x - y.
func Difference(x, y, out []int32) []int32 {
	if y, out = y[:len(x)], out[:len(x)]; wide {
		difference(x, y, out)
		return out
	}
	for i := range x {
		out[i] = x[i] - y[i]
	}
	return out
}

// Displace writes each place plus the growth of all before it, and returns the growth of all.
func Displace(at, growth, out []int32) (total int32) {
	if growth, out = growth[:len(at)], out[:len(at)]; wide {
		return displace(at, growth, out)
	}
	for i := range at {
		out[i], total = at[i]+total, total+growth[i]
	}
	return total
}

// Within returns the lanes whose values are from low to high.
func Within(values []int32, low, high int32) (m Mask) {
	if checkLanes(len(values)); wide {
		within(values, low, high-low, (*[len(m)]uint64)(&m))
		return m
	}
	for from := 0; from < len(values); from += 64 {
		var found uint64
		for i := min(from+64, len(values)) - 1; i >= from; i-- {
			found = found<<1 | uint64(bit(uint32(values[i]-low) <= uint32(high-low)))
		}
		m[from/64] = found
	}
	return m
}

// Compress returns the values of some lanes side by side: in out, unless they are all.
func Compress(values []int32, m *Mask, out []int32) []int32 {
	if checkLanes(len(values)); m.Count() == len(values) {
		return values
	}
	if wide {
		return out[:compress(values, (*[len(m)]uint64)(m), out[:len(values)])]
	}
	count := 0
	for i, lanes := range m {
		if lanes == math.MaxUint64 {
			count += copy(out[count:], values[64*i:][:64])
			continue
		}
		for ; lanes != 0; lanes &= lanes - 1 {
			out[count] = values[64*i+bits.TrailingZeros64(lanes)]
			count++
		}
	}
	return out[:count]
}

// Spans copies lengths[i] values from in[from[i]:] to out[to[i]:], for each i.
func Spans[T word.Code | uint32 | float64](out, in []T, to, from, lengths []int32) {
	if to, from = to[:len(lengths)], from[:len(lengths)]; wide {
		var done int
		switch unsafe.Sizeof(out[0]) {
		case 2:
			done = spans16(as[uint16](out), as[uint16](in), to, from, lengths)
		case 4:
			done = spans32(as[uint32](out), as[uint32](in), to, from, lengths)
		default:
			done = spans64(as[float64](out), as[float64](in), to, from, lengths)
		}
		// The loop below takes over at a span that is out of bounds, to panic.
		to, from, lengths = to[done:], from[done:], lengths[done:]
	}
	for i, length := range lengths {
		copy(out[to[i]:][:length], in[from[i]:][:length])
	}
}

// Bits writes random.Bits of each key.
func Bits(salt uint64, keys []uint32, site uint32, out []uint32) []uint32 {
	if out = out[:len(keys)]; wide {
		hash(salt+uint64(site)<<32, keys, out)
		return out
	}
	for i, key := range keys {
		out[i] = random.Bits(salt, key, site)
	}
	return out
}

// Children writes the keys of lengths[i] children of families[i] to out[to[i]:], for each i.
func Children(out, families []uint32, to, lengths []int32) {
	if families, to = families[:len(lengths)], to[:len(lengths)]; wide {
		done := children(out, families, to, lengths, random.Child(0, 1))
		families, to, lengths = families[done:], to[done:], lengths[done:]
	}
	for i, length := range lengths {
		keys := out[to[i]:][:length]
		for child := range keys {
			keys[child] = random.Child(families[i], child)
		}
	}
}
