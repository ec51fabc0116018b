package column

import (
	"math"

	"sylva/lsystem/internal/random"
)

// GatherNumbers is Gather for numbers. It adds offset to each: 0 turns -0 into 0, and -0 changes nothing.
func GatherNumbers(table []float64, at []int32, offset float64, out []float64) {
	switch out = out[:len(at)]; {
	case len(table) == 0:
	case wide:
		gatherNumbers(table, at, offset, out)
	default:
		for i, index := range at {
			out[i] = table[min(uint(index), uint(len(table)-1))] + offset
		}
	}
}

// Scatter writes values to their places in out. It reports whether all are finite and within out.
func Scatter(values []float64, at []int32, out []float64) (sound bool) {
	if values = values[:len(at)]; wide {
		return scatter(values, at, out)
	}
	var witness uint64
	for i, index := range at {
		if uint(index) >= uint(len(out)) {
			return false
		}
		out[index] = values[i]
		witness |= math.Float64bits(values[i] - values[i])
	}
	return witness == 0
}

// Fill writes one number to every lane.
func Fill(number float64, out []float64) {
	if wide {
		fill(number, out)
		return
	}
	for i := range out {
		out[i] = number
	}
}

// Linear writes x*scale + offset, rounded twice.
func Linear(x []float64, scale, offset float64, out []float64) {
	if x = x[:len(out)]; wide {
		linear(x, scale, offset, out)
		return
	}
	for i := range out {
		out[i] = float64(x[i]*scale) + offset
	}
}

// Blend copies some lanes of x.
func Blend(m *Mask, x, out []float64) {
	if checkLanes(len(out)); wide {
		blend((*[len(m)]uint64)(m), x[:len(out)], out)
		return
	}
	for lane := range m.All() {
		out[lane] = x[lane]
	}
}

// Test returns the lanes whose numbers are not 0, and those whose are not finite.
func Test(x []float64) (holds, faults Mask) {
	if checkLanes(len(x)); wide {
		test(x, (*[len(holds)]uint64)(&holds), (*[len(faults)]uint64)(&faults))
		return holds, faults
	}
	for from := 0; from < len(x); from += 64 {
		var held, faulty uint64
		for i := min(from+64, len(x)) - 1; i >= from; i-- {
			size := math.Float64bits(x[i]) << 1
			held, faulty = held<<1|uint64(bit(size != 0)), faulty<<1|uint64(bit(size >= 0x7ff<<53))
		}
		holds[from/64], faults[from/64] = held, faulty
	}
	return holds, faults
}

// Weigh adds the weights of some lanes to before, and removes the lanes whose weight is 0.
// It reports whether none is negative, and no sum too large to be a number.
func Weigh(lanes *Mask, weights, before, after []float64) (sound bool) {
	weights, before = weights[:len(after)], before[:len(after)]
	if checkLanes(len(after)); wide {
		return weigh((*[len(lanes)]uint64)(lanes), weights, before, after)
	}
	copy(after, before)
	for lane := range lanes.All() {
		if after[lane] += weights[lane]; !(weights[lane] >= 0 && after[lane] <= math.MaxFloat64) {
			return false
		} else if weights[lane] == 0 {
			lanes[lane/64] &^= 1 << (lane % 64)
		}
	}
	return true
}

// BelowShare returns the lanes in which x < part/whole.
func BelowShare(x, part, whole []float64) (m Mask) {
	part, whole = part[:len(x)], whole[:len(x)]
	if checkLanes(len(x)); wide {
		belowShare(x, part, whole, (*[len(m)]uint64)(&m))
		return m
	}
	for from := 0; from < len(x); from += 64 {
		var found uint64
		for i := min(from+64, len(x)) - 1; i >= from; i-- {
			found = found<<1 | uint64(bit(x[i] < part[i]/whole[i]))
		}
		m[from/64] = found
	}
	return m
}

// Units writes random.Unit of each key.
func Units(salt uint64, keys []uint32, site uint32, out []float64) {
	if keys = keys[:len(out)]; wide {
		units(salt+uint64(site)<<32, keys, out)
		return
	}
	for i, key := range keys {
		out[i] = random.Unit(salt, key, site)
	}
}

// An Op is what Combine does with x and y.
type Op uint8

// From Over on, an Op gives NaN where it could hide that a number is not finite.
// Those from Less to Unequal give 0 or 1, and those from Root on read x alone.
const (
	Plus Op = iota
	Minus
	Times
	Over
	Less
	AtMost
	Equal
	Unequal
	Least
	Greatest
	Root
	Magnitude
	// Single rounds to single precision.
	Single
	// Checked changes no finite number.
	Checked
)

// Spoiled returns number, or NaN unless witness is finite. It has no branch.
func Spoiled(number, witness float64) float64 { return number - (witness - witness) }

// Combine writes x op y. Out may be x or y.
func Combine(op Op, x, y, out []float64) {
	if x, y = x[:len(out)], y[:len(out)]; wide {
		combine(uint8(op), x, y, out)
		return
	}
	switch op {
	case Plus:
		each(x, y, out, func(x, y float64) float64 { return x + y })
	case Minus:
		each(x, y, out, func(x, y float64) float64 { return x - y })
	case Times:
		each(x, y, out, func(x, y float64) float64 { return x * y })
	case Over:
		each(x, y, out, func(x, y float64) float64 { return Spoiled(x/y, x/y) })
	case Less:
		each(x, y, out, func(x, y float64) float64 { return Spoiled(float64(bit(x < y)), x-y) })
	case AtMost:
		each(x, y, out, func(x, y float64) float64 { return Spoiled(float64(bit(x <= y)), x-y) })
	case Equal:
		each(x, y, out, func(x, y float64) float64 { return Spoiled(float64(bit(x == y)), x-y) })
	case Unequal:
		each(x, y, out, func(x, y float64) float64 { return Spoiled(float64(bit(x != y)), x-y) })
	case Least:
		each(x, y, out, func(x, y float64) float64 { return Spoiled(min(x, y), x-y) })
	case Greatest:
		each(x, y, out, func(x, y float64) float64 { return Spoiled(max(x, y), x-y) })
	case Root:
		each(x, y, out, func(x, _ float64) float64 { return Spoiled(math.Sqrt(x), x) })
	case Magnitude:
		each(x, y, out, func(x, _ float64) float64 { return Spoiled(math.Abs(x), x) })
	case Single:
		each(x, y, out, func(x, _ float64) float64 { return Spoiled(float64(float32(x)), x) })
	case Checked:
		each(x, y, out, func(x, _ float64) float64 { return Spoiled(x, x) })
	}
}

// each is inlined together with its function.
func each(x, y, out []float64, of func(x, y float64) float64) {
	for i := range out {
		out[i] = of(x[i], y[i])
	}
}
