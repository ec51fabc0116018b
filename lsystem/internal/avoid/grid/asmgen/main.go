// Asmgen writes the grid's filter for AVX2, with avo. Run it by `go generate`.
package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

func main() {
	// For each set of eight entries, the lanes that hold their numbers, a byte each.
	lanes := GLOBL("lanes", RODATA|NOPTR)
	for set := range 256 {
		var packed uint64
		for entry := 7; entry >= 0; entry-- {
			if set>>entry&1 != 0 {
				packed = packed<<8 | [8]uint64{0, 1, 4, 5, 2, 3, 6, 7}[entry]
			}
		}
		DATA(8*set, U64(packed))
	}

	TEXT("filterAVX2", NOSPLIT, "func(entries *uint64, count int, sought, guards uint64, room *int32) (found int)")
	Doc("filterAVX2 is filterEntries. It reads and writes up to eight values too many.")
	Pragma("noescape")
	entries, count, room := Load(Param("entries"), GP64()), Load(Param("count"), GP64()), Load(Param("room"), GP64())
	sought, guards, zero, found, table := YMM(), YMM(), YMM(), GP64(), GP64()
	for _, argument := range []struct {
		name string
		into Op
	}{{"sought", sought}, {"guards", guards}} {
		at, _ := Param(argument.name).Resolve()
		VPBROADCASTQ(at.Addr, argument.into)
	}
	VPXOR(zero, zero, zero)
	XORL(found.As32(), found.As32())
	LEAQ(lanes, table)
	eight := func(last bool) {
		halves := [2]Op{YMM(), YMM()}
		set, upper, order := GP64(), GP64(), YMM()
		sets := [2]Op{set.As32(), upper.As32()}
		for i, half := range halves {
			borrowed := YMM()
			VMOVDQU(Mem{Base: entries, Disp: 32 * i}, half)
			VPSUBQ(half, sought, borrowed)
			VPANDN(guards, borrowed, borrowed)
			VPCMPEQQ(zero, borrowed, borrowed)
			VMOVMSKPD(borrowed, sets[i])
		}
		SHLL(Imm(4), upper.As32())
		ORL(upper.As32(), set.As32())
		if last {
			BZHIQ(count, set, set)
		}
		// A number starts at bit 4 of its entry's upper half.
		numbers := YMM()
		VSHUFPS(Imm(0b11_01_11_01), halves[1], halves[0], numbers)
		VPSRLD(Imm(4), numbers, numbers)
		VPMOVZXBD(Mem{Base: table, Index: set, Scale: 8}, order)
		VPERMD(numbers, order, numbers)
		VMOVDQU(numbers, Mem{Base: room, Index: found, Scale: 4})
		POPCNTQ(set, set)
		ADDQ(set, found)
	}
	Label("more")
	CMPQ(count, Imm(8))
	JLE(LabelRef("last"))
	eight(false)
	ADDQ(Imm(64), entries)
	SUBQ(Imm(8), count)
	JMP(LabelRef("more"))
	Label("last")
	eight(true)
	Store(found, Return("found"))
	VZEROUPPER()
	RET()
	Generate()
}
