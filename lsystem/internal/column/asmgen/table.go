package main

import (
	asm "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

const (
	// block is how many entries one permutation chooses from.
	block = 32
	// mostPermuted is the longest table for which permuting beats gathering.
	mostPermuted = 6 * block
)

// A table is an argument of 32-bit entries, which must not be empty.
type table struct {
	array
	// bytes is the size of the table, or 0 if it must be gathered from.
	bytes           reg.GPVirtual
	last, low, high reg.VecVirtual
}

func newTable(name string) table {
	t := table{slice(name, 4), counter(), asm.ZMM(), zeros(), zeros()}
	entries, padded, ready := copyOf(length(name)), asm.GP64(), newLabel()
	asm.LEAQ(operand.Mem{Base: entries, Disp: -1}, padded)
	asm.VPBROADCASTD(padded.As32(), t.last)
	asm.ORQ(operand.U8(block-1), padded)
	asm.CMPQ(padded, asm.Load(asm.Param(name).Cap(), asm.GP64()))
	asm.JAE(ready)
	asm.CMPQ(entries, operand.U32(mostPermuted))
	asm.JA(ready)
	asm.IMUL3Q(operand.U8(4), entries, t.bytes)
	asm.VMOVDQU32(operand.Mem{Base: t.base}, t.low)
	asm.VMOVDQU32(operand.Mem{Base: t.base, Disp: 64}, t.high)
	mark(ready)
	return t
}

// lookUp returns the entries at some places, and the last one for a place outside the table.
func (t table) lookUp(places reg.VecVirtual) reg.VecVirtual {
	at, entries := asm.ZMM(), asm.ZMM()
	blocks, next, done := newLabel(), newLabel(), newLabel()
	asm.VPMINUD(t.last, places, at)
	asm.TESTQ(t.bytes, t.bytes)
	asm.JNE(blocks)
	all := asm.K()
	asm.KXNORW(reg.K0, reg.K0, all)
	asm.VPXORD(entries, entries, entries)
	t.prefetchAfter(at)
	asm.VPGATHERDD(t.at(at), all, entries)
	asm.JMP(done)

	mark(blocks)
	asm.VMOVDQA32(at, entries)
	asm.VPERMI2D(t.high, t.low, entries)
	asm.CMPQ(t.bytes, operand.U32(4*block))
	asm.JBE(done)
	offset, step, later, found := asm.GP64(), every32(block), asm.K(), asm.ZMM()
	asm.MOVL(operand.U32(4*block), offset.As32())
	mark(next)
	asm.VPCMPD(operand.U8(notLess), step, at, later)
	asm.VPSUBD(step, at, at)
	asm.VMOVDQU32(operand.Mem{Base: t.base, Index: offset, Scale: 1}, found)
	asm.VPERMT2D(operand.Mem{Base: t.base, Index: offset, Scale: 1, Disp: 64}, at, found)
	asm.VMOVDQA32(found, later, entries)
	asm.ADDQ(operand.U32(4*block), offset)
	asm.CMPQ(offset, t.bytes)
	asm.JB(next)
	mark(done)
	return entries
}

// The predicates of the comparing instructions. For numbers, only unequal holds of a NaN.
const (
	equal   = 0
	less    = 1
	atMost  = 2
	unequal = 4
	notLess = 5
)
