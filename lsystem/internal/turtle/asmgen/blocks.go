package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"

	"sylva/lsystem/internal/compile"
	"sylva/lsystem/internal/word"
)

// every returns a vector that repeats 16 bits.
func every(bits uint64) Register {
	v := YMM()
	VPBROADCASTW(words(bits), v)
	return v
}

func sumBlock() {
	TEXT("sumBlockAVX2", NOSPLIT, "func(codes *uint16, count int, arities, marks *uint8, kinds int) (params, marked int, net, least int16)")
	Doc("sumBlockAVX2 is sumBlock for a multiple of 32 modules, of up to 256 kinds.")
	Pragma("noescape")
	codes, count, kinds := Load(Param("codes"), GP64()), Load(Param("count"), GP64()), Load(Param("kinds"), GP64())
	tables := []Register{Load(Param("arities"), GP64()), Load(Param("marks"), GP64())}
	zero, depth, least, sums := every(0), every(0), every(0), []Register{every(0), every(0)}
	kindBits, ones, sixteens, overflow, lastByte := every(word.MaxKinds-1), every(0x0101*uint64(compile.Close)), every(0x1010), every(0x7070), every(0x0f0f)

	Label("modules")
	kind := apply(VPACKUSWB, apply(VANDPD, kindBits, Mem{Base: codes}), apply(VANDPD, kindBits, Mem{Base: codes, Disp: 32}))
	VPERMQ(Imm(0b11_01_10_00), kind, kind)
	// Each half sums up its own brackets, a byte for each module.
	opened := apply(VPSUBB, apply(VPCMPEQB, kind, ones), apply(VPCMPEQB, kind, zero))
	for shift := uint64(1); shift < 16; shift *= 2 {
		VPADDB(apply(variadic(VPSLLDQ), opened, Imm(shift)), opened, opened)
	}
	totals := apply(VPSHUFB, opened, lastByte)
	for _, half := range []func(Register) Register{low, high} {
		within, total := YMM(), YMM()
		VPMOVSXBW(half(opened), within)
		VPMOVSXBW(half(totals), total)
		VPMINSW(apply(VPADDW, within, depth), least, least)
		VPADDW(total, depth, depth)
	}
	// A shuffle looks up sixteen kinds, and gives 0 for a byte with its top bit set.
	first := GP64()
	XORL(first.As32(), first.As32())
	Label("kinds")
	place := apply(VPADDUSB, kind, overflow)
	for i, table := range tables {
		entries := YMM()
		VBROADCASTI128(Mem{Base: table, Index: first, Scale: 1}, entries)
		VPADDQ(apply(variadic(VPSADBW), apply(VPSHUFB, entries, place), zero), sums[i], sums[i])
	}
	VPSUBB(sixteens, kind, kind)
	ADDQ(Imm(16), first)
	CMPQ(first, kinds)
	JL(LabelRef("kinds"))
	ADDQ(Imm(64), codes)
	SUBQ(Imm(32), count)
	JG(LabelRef("modules"))

	result, lowest := GP64(), XMM()
	for i, sum := range sums {
		halves := apply(VPADDQ, low(sum), high(sum))
		VMOVQ(apply(VPADDQ, halves, second(halves)), result)
		Store(result, ReturnIndex(i))
	}
	VMOVQ(low(depth), result)
	Store(result.As16(), Return("net"))
	// The instruction finds the least of unsigned numbers.
	VPHMINPOSUW(apply(VXORPD, apply(VPMINSW, low(least), high(least)), low(every(0x8000))), lowest)
	VMOVQ(lowest, result)
	XORW(U16(0x8000), result.As16())
	Store(result.As16(), Return("least"))
	VZEROUPPER()
	RET()
}

func variadic(instruction func(a, b, c Op)) func(...Op) {
	return func(operands ...Op) { instruction(operands[0], operands[1], operands[2]) }
}
