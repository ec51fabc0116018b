package column

import (
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"sylva/lsystem/internal/word"
)

func draw[T any](count int, next func() T) []T {
	values := make([]T, count)
	for i := range values {
		values[i] = next()
	}
	return values
}

// An inputs makes arguments, the same ones for the same seed.
type inputs struct {
	*rand.Rand
	count int
}

// below has a table's padding half of the time, filled with what must not be read.
func (in inputs) below(count int, limit int32) []int32 {
	spare := TablePadding * in.IntN(2)
	return draw(count+spare, func() int32 { return in.Int32N(limit) })[:count]
}

func (in inputs) places(size int) []int32 {
	return draw(in.count, func() int32 { return in.Int32N(int32(size)+4) - 2 })
}

func (in inputs) numbers() []float64 {
	odd := []float64{0, math.Copysign(0, -1), 1, -1, math.Inf(1), math.Inf(-1), math.NaN(), math.MaxFloat64, 5e-324, 1e300}
	return draw(in.count, func() float64 {
		if in.IntN(3) == 0 {
			return odd[in.IntN(len(odd))]
		}
		return in.NormFloat64()
	})
}

func (in inputs) mask() *Mask {
	var m Mask
	copy(m[:], draw(len(m), in.Uint64))
	m[in.IntN(len(m))] = math.MaxUint64
	m.Intersect(new(First(in.count)))
	return &m
}

// codes starts at either half of 32 bits.
func (in inputs) codes(count, kinds int) []word.Code {
	return draw(count+1, func() word.Code { return word.Born(word.Kind(in.IntN(kinds)), in.IntN(64)) })[in.IntN(2):][:count]
}

// modules also returns how many productions there are.
func (in inputs) modules() (Modules, int) {
	kinds, productions := 1+in.IntN([]int{32, 200, 1024}[in.IntN(3)]), 3+in.IntN([]int{30, 200, 3000}[in.IntN(3)])
	count := in.count * (1 + in.IntN(4))
	return Modules{in.codes(count, kinds), draw(count, func() uint8 { return uint8(in.IntN(3)) }), in.below(kinds, int32(productions-2))}, productions
}

// spans lays out spans that do not overlap, and returns the room that they take.
func (in inputs) spans() (to, lengths []int32, room int) {
	lengths = in.below(in.count, []int32{3, 20, 100}[in.IntN(3)])
	for _, length := range lengths {
		to, room = append(to, int32(room)), room+int(length)+in.IntN(2)
	}
	return to, lengths, room
}

// bitsOf takes all NaNs for one.
func bitsOf(numbers []float64) (all []uint64) {
	for _, number := range numbers {
		if math.IsNaN(number) {
			number = math.NaN()
		}
		all = append(all, math.Float64bits(number))
	}
	return all
}

func widen[T word.Code | uint8 | uint32 | int32 | int | uint64](lists ...[]T) (all []uint64) {
	for _, value := range slices.Concat(lists...) {
		all = append(all, uint64(value))
	}
	return all
}

// numbersFrom gives a function a column with a lane after it, which it must leave.
func (in inputs) numbersFrom(write func(out []float64)) []uint64 {
	out := append(in.numbers(), 7)
	write(out[:in.count])
	return bitsOf(out)
}

func (in inputs) integersFrom(write func(out []int32)) []uint64 {
	out := in.below(in.count+1, 1000)
	write(out[:in.count])
	return widen(out)
}

var cases = map[string]func(in inputs) []uint64{
	"Tally": func(in inputs) []uint64 {
		m, productions := in.modules()
		a, b := m.Tally(in.below(productions, math.MaxInt32), in.below(productions, 5))
		return widen([]int{a, b})
	},
	"List": func(in inputs) (all []uint64) {
		m, productions := in.modules()
		table, from, offset := in.below(productions, 256), int32(0), int32(0)
		for i := range table {
			table[i] |= Listed * int32(min(in.IntN(4), 1))
		}
		for list := new(List); len(m.Codes) > 0; {
			count, modules, params := m.List(table, list)
			for i := range count {
				all = append(all, widen([]int32{from + list.Indices[i], offset + list.Offsets[i], list.Productions[i]})...)
			}
			m.Codes, m.Choices, from, offset = m.Codes[modules:], m.Choices[modules:], from+int32(modules), offset+int32(params)
		}
		return append(all, uint64(offset))
	},
	"Rename": func(in inputs) []uint64 {
		m, productions := in.modules()
		out := make([]word.Code, len(m.Codes)+1)
		m.Rename(draw(productions, func() int32 { return int32(in.Uint32()) }), out)
		return widen(out)
	},
	"Offsets": func(in inputs) []uint64 {
		return in.integersFrom(func(out []int32) { Offsets(in.codes(in.count, 70), in.below(70, 256), 9, out) })
	},
	"Choose": func(in inputs) []uint64 {
		left, right, next := in.IntN(7), in.IntN(7), func() uint8 { return uint8(in.Uint32()) }
		lefts := draw(in.count+1, next)
		Choose(in.codes(in.count, 9), lefts, draw(in.count, next), left, right, in.below(9, 20), in.below(20+1<<(left+right), 256))
		return widen(lefts)
	},
	"Kinds": func(in inputs) []uint64 {
		size := 1 + in.IntN(40)
		return in.integersFrom(func(out []int32) { Kinds(in.codes(size, 1024), in.places(size), out) })
	},
	"Gather": func(in inputs) []uint64 {
		size := in.IntN(250)
		return in.integersFrom(func(out []int32) { Gather(in.below(size, 1000), in.places(size), out) })
	},
	"Sum and Difference": func(in inputs) []uint64 {
		return in.integersFrom(func(out []int32) { Difference(Sum(in.places(99), in.places(99), out), in.places(99), out) })
	},
	"Displace": func(in inputs) []uint64 {
		var total int32
		return append(in.integersFrom(func(out []int32) { total = Displace(in.places(99), in.places(3), out) }), uint64(total))
	},
	"Within": func(in inputs) []uint64 {
		return new(Within(in.places(5), []int32{math.MinInt32, -1, 0}[in.IntN(3)], in.Int32N(3)))[:]
	},
	"Compress": func(in inputs) []uint64 {
		values := in.below(in.count, 1000)
		return widen(Compress(values, in.mask(), values))
	},
	"Spans": func(in inputs) []uint64 {
		to, lengths, room := in.spans()
		codes, numbers := make([]word.Code, room), make([]float64, room)
		Spans(codes, in.codes(200, 1024), to, in.below(in.count, 100), lengths)
		Spans(numbers, draw(200, in.Float64), to, in.below(in.count, 100), lengths)
		keys := make([]uint32, room)
		Spans(keys, draw(200, in.Uint32), to, in.below(in.count, 100), lengths)
		return slices.Concat(widen(codes), widen(keys), bitsOf(numbers))
	},
	"Bits and Children": func(in inputs) []uint64 {
		to, lengths, room := in.spans()
		keys, families := make([]uint32, room), make([]uint32, in.count+1)
		Children(keys, Bits(in.Uint64(), draw(in.count, in.Uint32), in.Uint32(), families), to, lengths)
		return widen(keys, families)
	},
	"GatherNumbers": func(in inputs) []uint64 {
		return in.numbersFrom(func(out []float64) {
			GatherNumbers(in.numbers(), in.places(in.count), math.Copysign(0, in.NormFloat64()), out)
		})
	},
	"Scatter": func(in inputs) []uint64 {
		values, sound := [][]float64{in.numbers(), draw(in.count, in.Float64)}[in.IntN(2)], false
		all := in.numbersFrom(func(out []float64) { sound = Scatter(values, in.below(in.count, int32(max(in.count, 1))), out) })
		return append(all, uint64(bit(sound)))
	},
	"Fill": func(in inputs) []uint64 { return in.numbersFrom(func(out []float64) { Fill(in.Float64(), out) }) },
	"Linear": func(in inputs) []uint64 {
		return in.numbersFrom(func(out []float64) { Linear(in.numbers(), in.NormFloat64(), in.NormFloat64(), out) })
	},
	"Blend": func(in inputs) []uint64 {
		return in.numbersFrom(func(out []float64) { Blend(in.mask(), in.numbers(), out) })
	},
	"Test and BelowShare": func(in inputs) []uint64 {
		holds, faults := Test(in.numbers())
		return slices.Concat(holds[:], faults[:], new(BelowShare(in.numbers(), in.numbers(), in.numbers()))[:])
	},
	"Weigh": func(in inputs) []uint64 {
		lanes, weights, after := in.mask(), draw(in.count, func() float64 { return max(in.NormFloat64(), 0) }), make([]float64, in.count)
		if odd := in.numbers(); in.count > 0 {
			weights[in.IntN(in.count)] = odd[0]
		}
		if !Weigh(lanes, weights, draw(in.count, in.Float64), after) {
			return nil
		}
		return append(bitsOf(after), lanes[:]...)
	},
	"Units": func(in inputs) []uint64 {
		return in.numbersFrom(func(out []float64) { Units(in.Uint64(), draw(in.count, in.Uint32), in.Uint32(), out) })
	},
	"Combine": func(in inputs) (all []uint64) {
		for op := range Checked + 1 {
			all = append(all, in.numbersFrom(func(out []float64) { Combine(op, out, in.numbers(), out) })...)
		}
		return all
	},
}

func TestKernelsGiveTheBitsOfTheLoops(t *testing.T) {
	if !wide {
		t.Skip("this processor has no AVX-512")
	}
	defer func() { wide = true }()
	for name, run := range cases {
		for seed := range uint64(150) {
			count := []int{int(seed) / 2, Lanes - int(seed)/2}[seed%2]
			var results [2][]uint64
			for i := range results {
				wide = i == 1
				results[i] = run(inputs{rand.New(rand.NewPCG(seed, 1)), count})
			}
			if !reflect.DeepEqual(results[0], results[1]) {
				t.Errorf("%s differs on %d lanes, seed %d", name, count, seed)
				break
			}
		}
	}
}

func TestNothingIsWrittenOutOfBounds(t *testing.T) {
	memory := make([]uint32, 8)
	for name, write := range map[string]func(){
		"Spans":    func() { Spans(memory[:4:4], []uint32{1, 1, 1}, []int32{2}, []int32{0}, []int32{3}) },
		"Children": func() { Children(memory[:4:4], []uint32{1}, []int32{2}, []int32{3}) },
	} {
		func() {
			defer func() {
				if recover() == nil || slices.Max(memory) != 0 {
					t.Errorf("%s did not refuse, and left %v", name, memory)
				}
			}()
			write()
		}()
	}
	numbers := make([]float64, 3)
	if Scatter([]float64{1}, []int32{2}, numbers[:2]) || numbers[2] != 0 {
		t.Errorf("Scatter did not refuse, and left %v", numbers)
	}
}

func TestMasks(t *testing.T) {
	m := First(130)
	m.Remove(new(First(127)))
	m.Add(&Mask{1 << 5})
	if got := slices.Collect(m.All()); !slices.Equal(got, []int{5, 127, 128, 129}) || m.Lowest() != 5 || new(Mask).Any() {
		t.Errorf("the lanes are %v, from %d", got, m.Lowest())
	}
}
