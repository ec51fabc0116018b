package main

import (
	asm "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"sylva/lsystem/internal/word"
)

// modules reads the argument codes, 16 at a time.
type modules struct {
	codes    array
	kindBits reg.VecVirtual
}

func newModules() modules { return modules{slice("codes", 2), every32(word.MaxKinds - 1)} }

func (m modules) read(i reg.Register, k reg.OpmaskVirtual) (codes, kinds reg.VecVirtual) {
	codes, kinds = asm.ZMM(), asm.ZMM()
	m.codes.prefetch(i, 1)
	asm.VPMOVZXWD_Z(m.codes.at(i), k, codes)
	asm.VPANDD(m.kindBits, codes, kinds)
	return codes, kinds
}

// chosenModules reads the arguments choices and first too.
type chosenModules struct {
	modules
	choices array
	first   table
}

const chosenArguments = "codes []uint16, choices []uint8, first []int32, "

func newChosenModules() chosenModules {
	return chosenModules{newModules(), slice("choices", 1), newTable("first")}
}

func (m chosenModules) read(i reg.Register, k reg.OpmaskVirtual) (codes, productions reg.VecVirtual) {
	codes, kinds := m.modules.read(i, k)
	productions = loadBytes(m.choices, i, k)
	asm.VPADDD(m.first.lookUp(kinds), productions, productions)
	return codes, productions
}

func loadBytes(from array, i reg.Register, k reg.OpmaskVirtual) reg.VecVirtual {
	v := asm.ZMM()
	from.prefetch(i, 1)
	asm.VPMOVZXBD_Z(from.at(i), k, v)
	return v
}

func moduleKernels() {
	kernel("tally", "("+chosenArguments+"a, b []int32) (sumA, sumB int)", tally)
	kernel("list", "("+chosenArguments+"table []int32, indices, offsets, productions *[512]int32) (count, modules, params int)", list)
	kernel("rename", "("+chosenArguments+"table []int32, out []uint16)", func() {
		m, entries, out := newChosenModules(), newTable("table"), slice("out", 2)
		loop(length("codes"), 16, func(i reg.GPVirtual, k reg.OpmaskVirtual) {
			codes, productions := m.read(i, k)
			entry, kept := entries.lookUp(productions), asm.ZMM()
			asm.VPSRLD(operand.U8(16), entry, kept)
			asm.VPANDD(codes, kept, kept)
			asm.VPORD(entry, kept, kept)
			asm.VPMOVDW(kept, kept.AsY())
			asm.VMOVDQU16(kept.AsY(), k, out.at(i))
		})
	})
	kernel("offsets", "(codes []uint16, arities []int32, offset int32, out []int32)", func() {
		m, arities, offset, out := newModules(), newTable("arities"), newTotal(broadcast32("offset")), slice("out", 4)
		loop(length("codes"), 16, func(i reg.GPVirtual, k reg.OpmaskVirtual) {
			_, kinds := m.read(i, k)
			out.prefetch(i, 1)
			asm.VMOVDQU32(offset.add(arities.lookUp(kinds)), k, out.at(i))
		})
	})
	kernel("choose", "(codes []uint16, lefts, rights []uint8, leftMask, rightMask int32, rows, table []int32)", choose)
	kernel("kinds", "(codes []uint16, at, out []int32)", kinds)
}

func tally() {
	m, lowHalves := newChosenModules(), every64(1<<32-1)
	tables, sums := []table{newTable("a"), newTable("b")}, []reg.VecVirtual{zeros(), zeros()}
	loop(length("codes"), 16, func(i reg.GPVirtual, k reg.OpmaskVirtual) {
		_, productions := m.read(i, k)
		for which, t := range tables {
			// Pairs of entries add up in 64 bits.
			entries, high := t.lookUp(productions), asm.ZMM()
			asm.VMOVDQA32_Z(entries, k, entries)
			asm.VPSRLQ(operand.U8(32), entries, high)
			asm.VPANDQ(lowHalves, entries, entries)
			asm.VPADDQ(high, entries, entries)
			asm.VPADDQ(entries, sums[which], sums[which])
		}
	})
	for which, sum := range sums {
		turned, result := asm.ZMM(), asm.GP64()
		for distance := 1; distance < 8; distance *= 2 {
			asm.VALIGNQ(operand.U8(distance), sum, sum, turned)
			asm.VPADDQ(turned, sum, sum)
		}
		asm.VMOVQ(sum.AsX(), result)
		asm.Store(result, asm.ReturnIndex(which))
	}
}

func list() {
	const lanes = 512
	m, entries, count, read := newChosenModules(), newTable("table"), counter(), copyOf(length("codes"))
	columns := []array{pointer("indices", 4), pointer("offsets", 4), pointer("productions", 4)}
	indices, sixteen, lowBytes, params := laneNumbers(), every32(16), every32(255), newTotal(zeros())
	room, full := newLabel(), newLabel()
	loop(read, 16, func(i reg.GPVirtual, k reg.OpmaskVirtual) {
		asm.CMPQ(count, operand.U32(lanes-16))
		asm.JBE(room)
		asm.MOVQ(i, read)
		asm.JMP(full)
		mark(room)
		_, productions := m.read(i, k)
		entry, listed, found := entries.lookUp(productions), asm.K(), asm.GP64()
		asm.VPMOVD2M(entry, listed)
		asm.KANDW(k, listed, listed)
		asm.VPANDD_Z(lowBytes, entry, k, entry)
		for which, values := range []reg.VecVirtual{indices, params.add(entry), productions} {
			asm.VMOVDQU32(compressed(values, listed), columns[which].at(count))
		}
		asm.KMOVW(listed, found.As32())
		asm.POPCNTL(found.As32(), found.As32())
		asm.ADDQ(found, count)
		asm.VPADDD(sixteen, indices, indices)
	})
	mark(full)
	sum := asm.GP64()
	asm.VMOVD(params.sum.AsX(), sum.As32())
	for which, result := range []reg.Register{count, read, sum} {
		asm.Store(result, asm.ReturnIndex(which))
	}
}

// compressed works in a register, since some processors take many times as long to compress into memory.
func compressed(values reg.VecVirtual, k reg.OpmaskVirtual) reg.VecVirtual {
	v := zeros()
	asm.VPCOMPRESSD(values, k, v)
	return v
}

func choose() {
	m, lefts, rights, rows, entries := newModules(), slice("lefts", 1), slice("rights", 1), newTable("rows"), newTable("table")
	leftMask, rightMask, stride := broadcast32("leftMask"), broadcast32("rightMask"), every32(1)
	asm.VPADDD(rightMask, stride, stride)
	loop(length("codes"), 16, func(i reg.GPVirtual, k reg.OpmaskVirtual) {
		_, kinds := m.read(i, k)
		place, right := loadBytes(lefts, i, k), loadBytes(rights, i, k)
		asm.VPANDD(leftMask, place, place)
		asm.VPANDD(rightMask, right, right)
		asm.VPMULLD(stride, place, place)
		asm.VPADDD(right, place, place)
		asm.VPADDD(rows.lookUp(kinds), place, place)
		chosen := entries.lookUp(place)
		asm.VPMOVDB(chosen, chosen.AsX())
		asm.VMOVDQU8(chosen.AsX(), k, lefts.at(i))
	})
}

// kinds gathers the aligned 32 bits that hold each code, so it never leaves the word's pages.
func kinds() {
	m, at, out, count, odd := newModules(), slice("at", 4), slice("out", 4), asm.ZMM(), asm.ZMM()
	start, one, none := copyOf(m.codes.base), every32(1), every32(1<<32-1)
	asm.VPBROADCASTD(copyOf(length("codes")).As32(), count)
	asm.SHRQ(operand.U8(1), start)
	asm.VPBROADCASTD(start.As32(), odd)
	asm.VPANDD(one, odd, odd)
	asm.ANDQ(operand.I8(-4), m.codes.base)
	loop(length("at"), 16, func(i reg.GPVirtual, k reg.OpmaskVirtual) {
		places, inside, pairs, codes := load(at.at(i), k), asm.K(), asm.ZMM(), zeros()
		asm.VPCMPUD(operand.U8(less), count, places, k, inside)
		asm.VPADDD(odd, places, places)
		asm.VPSRLD(operand.U8(1), places, pairs)
		asm.VPGATHERDD(array{m.codes.base, 4}.at(pairs), copyMask(inside), codes)
		asm.VPANDD(one, places, places)
		asm.VPSLLD(operand.U8(4), places, places)
		asm.VPSRLVD(places, codes, codes)
		asm.VPANDD(m.kindBits, codes, codes)
		asm.VPBLENDMD(codes, none, inside, codes)
		asm.VMOVDQU32(codes, k, out.at(i))
	})
}
