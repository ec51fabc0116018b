package main

import (
	"fmt"
	"math"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

// A Y register holds a vector. An X register holds a number in its first half, or a pair.

var tables = map[string]Mem{}

// words returns the address of a table.
func words(values ...uint64) Mem {
	key := fmt.Sprint(values)
	if _, known := tables[key]; !known {
		tables[key] = GLOBL(fmt.Sprint("table", len(tables)), RODATA|NOPTR)
		for i, value := range values {
			DATA(8*i, U64(value))
		}
	}
	return tables[key]
}

func numbers(values ...float64) Mem {
	var bits []uint64
	for _, value := range values {
		bits = append(bits, math.Float64bits(value))
	}
	return words(bits...)
}

// number returns the address of a number in every lane.
func number(x float64) Mem { return numbers(x, x, x, x) }

// magnitude returns the address of all bits but the signs.
func magnitude() Mem { return words(math.MaxInt64, math.MaxInt64, math.MaxInt64, math.MaxInt64) }

// apply returns a new register of a's size, with the result of an instruction.
func apply(instruction func(...Op), a Register, b Op) Register {
	var result Register = XMM()
	if a.Size() == 32 {
		result = YMM()
	}
	instruction(b, a, result)
	return result
}

func plus(a Register, b Op) Register  { return apply(VADDPD, a, b) }
func minus(a Register, b Op) Register { return apply(VSUBPD, a, b) }
func times(a Register, b Op) Register { return apply(VMULPD, a, b) }
func over(a Register, b Op) Register  { return apply(VDIVPD, a, b) }
func root(a Register) Register        { return apply(VSQRTSD, a, a) }
func abs(a Register) Register         { return apply(VANDPD, a, magnitude()) }
func pairOf(a, b Register) Register   { return apply(VUNPCKLPD, a, b) }
func second(pair Register) Register   { return apply(VUNPCKHPD, pair, pair) }
func low(v Register) Register         { return v.(Vec).AsX() }

func high(v Register) Register {
	half := XMM()
	VEXTRACTF128(Imm(1), v, half)
	return half
}

func scalar(at Mem) Register {
	x := XMM()
	VMOVSD(at, x)
	return x
}

// spread returns a number in every lane.
func spread(x Op) Register {
	v := YMM()
	VBROADCASTSD(x, v)
	return v
}

// narrow rounds to float32.
func narrow(v Register) Register {
	x := XMM()
	VCVTPD2PSY(v, x)
	return x
}

func load(at Mem, v Register) {
	xy := XMM()
	VMOVUPD(at, xy)
	VINSERTF128(Imm(1), scalar(at.Offset(16)), xy.AsY(), v)
}

func store(v Register, at Mem) {
	VMOVUPD(low(v), at)
	VMOVSD(high(v), at.Offset(16))
}

func dot(a, b Register) Register {
	products := times(a, b)
	return plus(plus(low(products), second(low(products))), high(products))
}

func cross(a, b Register) Register {
	yzx := func(v Register) Register {
		turned := YMM()
		VPERMPD(Imm(0b11_00_10_01), v, turned)
		return turned
	}
	return yzx(minus(times(a, yzx(b)), times(yzx(a), b)))
}
