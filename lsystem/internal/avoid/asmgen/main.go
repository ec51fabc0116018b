// Asmgen writes the placing and testing of an organ's poses for AVX2, with avo. Run it by `go generate`.
package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"
)

func main() {
	place()
	within()
	Generate()
}

func pointer(name string) Mem { return Mem{Base: Load(Param(name), GP64())} }

// row addresses one axis of eight points, which end at some offset.
func row(points Mem, end Register, axis int) Mem { return points.Idx(end, 1).Offset(256*axis - 32) }

func apply(instruction func(...Op), operands ...Op) Op {
	result := YMM()
	instruction(append(operands, result)...)
	return result
}

func spread(at Mem) Op {
	v := YMM()
	VBROADCASTSS(at, v)
	return v
}

// sum adds three terms in the order of vec.Vec.Dot.
func sum(term func(axis int) Op) Op { return apply(VADDPS, apply(VADDPS, term(0), term(1)), term(2)) }

// shiftIn appends to a set the lanes in which a is less than b.
func shiftIn(set GPVirtual, a, b Op) {
	holds, found := YMM(), GP64()
	VCMPPS(Imm(1), b, a, holds)
	VMOVMSKPS(holds, found.As32())
	SHLQ(Imm(8), set)
	ORQ(found, set)
}

func place() {
	TEXT("placeAVX2", NOSPLIT, "func(centers, feet, headings, out *[3][64]float32, slides *[64]int32, axes *[9]float32, limits *[2]float32) (below, above uint64)")
	Doc("placeAVX2 is trial.place for all poses. slides holds 1 less than each one's slide.")
	Pragma("noescape")
	centers, feet, headings, out := pointer("centers"), pointer("feet"), pointer("headings"), pointer("out")
	slides, axes, limits, end, below, above := pointer("slides"), pointer("axes"), pointer("limits"), GP64(), GP64(), GP64()
	MOVL(U32(256), end.As32())
	XORL(below.As32(), below.As32())
	XORL(above.As32(), above.As32())
	Label("eight")
	slide := YMM()
	VMOVDQU(row(slides, end, 0), slide)
	// A permutation picks among eight slides, and the sign of -1 picks the ninth.
	pick := func(points Mem, axis int) Op {
		value := YMM()
		VPERMPS(points.Offset(256*axis+4), slide, value)
		VBLENDVPS(slide, spread(points.Offset(256*axis)), value, value)
		return value
	}
	along := sum(func(axis int) Op {
		offset := sum(func(own int) Op { return apply(VMULPS, row(centers, end, own), spread(axes.Offset(12*own+4*axis))) })
		VMOVUPS(apply(VADDPS, offset, pick(feet, axis)), row(out, end, axis))
		return apply(VMULPS, offset, pick(headings, axis))
	})
	shiftIn(below, along, spread(limits))
	shiftIn(above, spread(limits.Offset(4)), along)
	SUBQ(Imm(32), end)
	JG(LabelRef("eight"))
	Store(below, Return("below"))
	Store(above, Return("above"))
	VZEROUPPER()
	RET()
}

func within() {
	TEXT("withinAVX2", NOSPLIT, "func(points *[3][64]float32, eights int, ball *[4]float32) (set uint64)")
	Doc("withinAVX2 tests the first points, eight at a time, against a centre and the square of a radius.")
	Pragma("noescape")
	points, ball, end, set := pointer("points"), pointer("ball"), Load(Param("eights"), GP64()), GP64()
	center, square := []Op{spread(ball), spread(ball.Offset(4)), spread(ball.Offset(8))}, spread(ball.Offset(12))
	XORL(set.As32(), set.As32())
	SHLQ(Imm(5), end)
	Label("eight")
	shiftIn(set, sum(func(axis int) Op {
		between := apply(VSUBPS, row(points, end, axis), center[axis])
		return apply(VMULPS, between, between)
	}), square)
	SUBQ(Imm(32), end)
	JG(LabelRef("eight"))
	Store(set, Return("set"))
	VZEROUPPER()
	RET()
}
