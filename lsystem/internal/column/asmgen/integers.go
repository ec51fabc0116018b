package main

import (
	asm "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

func integerKernels() {
	kernel("gather", "(table, at, out []int32)", func() {
		entries, at, out := newTable("table"), slice("at", 4), slice("out", 4)
		loop(length("at"), 16, func(i reg.GPVirtual, k reg.OpmaskVirtual) {
			asm.VMOVDQU32(entries.lookUp(load(at.at(i), k)), k, out.at(i))
		})
	})
	for which, instruction := range []func(...operand.Op){asm.VPADDD, asm.VPSUBD} {
		kernel([]string{"sum", "difference"}[which], "(x, y, out []int32)", func() {
			x, y, out := slice("x", 4), slice("y", 4), slice("out", 4)
			loop(length("x"), 16, func(i reg.GPVirtual, k reg.OpmaskVirtual) {
				result := load(x.at(i), k)
				instruction(load(y.at(i), k), result, result)
				asm.VMOVDQU32(result, k, out.at(i))
			})
		})
	}
	kernel("displace", "(at, growth, out []int32) (total int32)", func() {
		at, growth, out, grown, result := slice("at", 4), slice("growth", 4), slice("out", 4), newTotal(zeros()), asm.GP32()
		loop(length("at"), 16, func(i reg.GPVirtual, k reg.OpmaskVirtual) {
			places := grown.add(load(growth.at(i), k))
			asm.VPADDD(load(at.at(i), k), places, places)
			asm.VMOVDQU32(places, k, out.at(i))
		})
		asm.VMOVD(grown.sum.AsX(), result)
		asm.Store(result, asm.ReturnIndex(0))
	})
	kernel("within", "(values []int32, low, span int32, mask *[8]uint64)", func() {
		values, low, span, mask := slice("values", 4), broadcast32("low"), broadcast32("span"), pointer("mask", 1)
		loop(length("values"), 16, func(i reg.GPVirtual, k reg.OpmaskVirtual) {
			values.prefetch(i, 1)
			v, found := load(values.at(i), k), asm.K()
			asm.VPSUBD(low, v, v)
			asm.VPCMPUD(operand.U8(atMost), span, v, k, found)
			asm.KMOVW(found, nextBits(mask, 2))
		})
	})
	kernel("compress", "(values []int32, mask *[8]uint64, out []int32) (count int)", func() {
		values, mask, out, count := slice("values", 4), pointer("mask", 1), slice("out", 4), counter()
		loop(length("values"), 16, func(i reg.GPVirtual, k reg.OpmaskVirtual) {
			kept, found := asm.K(), asm.GP64()
			asm.KMOVW(nextBits(mask, 2), kept)
			asm.KANDW(k, kept, kept)
			asm.VMOVDQU32(compressed(load(values.at(i), k), kept), k, out.at(count))
			asm.KMOVW(kept, found.As32())
			asm.POPCNTL(found.As32(), found.As32())
			asm.ADDQ(found, count)
		})
		asm.Store(count, asm.ReturnIndex(0))
	})
	const spanArguments = ", to, from, lengths []int32) (done int)"
	// Half a vector holds most spans of codes, and crosses half as many cache lines.
	kernel("spans16", "(out, in []uint16"+spanArguments, func() { spans(2, 32, asm.YMM, asm.VMOVDQU16, asm.VMOVDQU16_Z) })
	kernel("spans32", "(out, in []uint32"+spanArguments, func() { spans(4, 64, asm.ZMM, asm.VMOVDQU32, asm.VMOVDQU32_Z) })
	kernel("spans64", "(out, in []float64"+spanArguments, func() { spans(8, 64, asm.ZMM, asm.VMOVDQU64, asm.VMOVDQU64_Z) })
	kernel("children", "(out, families []uint32, to, lengths []int32, stride uint32) (done int)", children)
	kernel("hash", "(salt uint64, keys, out []uint32)", func() {
		h, out := newHasher(), slice("out", 4)
		loop(length("keys"), 8, func(i reg.GPVirtual, k reg.OpmaskVirtual) {
			bits := h.bits(i, k)
			asm.VPMOVQD(bits, bits.AsY())
			asm.VMOVDQU32(bits.AsY(), k, out.at(i))
		})
	})
}

// eachSpan runs body on the spans of the argument lengths, and returns how many
// it has finished. Body may jump to stop.
func eachSpan(body func(i, length reg.GPVirtual, stop operand.LabelRef)) {
	lengths, count, i, next, stop := slice("lengths", 4), length("lengths"), counter(), newLabel(), newLabel()
	asm.TESTQ(count, count)
	asm.JE(stop)
	mark(next)
	body(i, loadUnsigned(lengths.at(i)), stop)
	asm.INCQ(i)
	asm.CMPQ(i, count)
	asm.JB(next)
	mark(stop)
	asm.Store(i, asm.ReturnIndex(0))
}

func loadUnsigned(from operand.Mem) reg.GPVirtual {
	r := asm.GP64()
	asm.MOVL(from, r.As32())
	return r
}

// stopIfPast jumps if a span ends past a limit.
func stopIfPast(start, length, limit reg.Register, stop operand.LabelRef) {
	end := asm.GP64()
	asm.LEAQ(operand.Mem{Base: start, Index: length, Scale: 1}, end)
	asm.CMPQ(end, limit)
	asm.JA(stop)
}

// inVectors runs whole while more than width is left, and then last on the lanes that are.
func inVectors(left reg.GPVirtual, width uint8, whole func(), last func(k reg.OpmaskVirtual)) {
	more, rest, k := newLabel(), newLabel(), asm.K()
	asm.CMPQ(left, operand.U8(width))
	asm.JBE(rest)
	mark(more)
	whole()
	asm.SUBQ(operand.U8(width), left)
	asm.CMPQ(left, operand.U8(width))
	asm.JA(more)
	mark(rest)
	firstLanes(left, k)
	last(k)
}

// spans copies elements of some size in vectors of some width, both in bytes.
func spans(size, width uint8, vector func() reg.VecVirtual, move func(...operand.Op), moveOrZero func(from, k, to operand.Op)) {
	out, in, to, from := slice("out", size), slice("in", size), slice("to", 4), slice("from", 4)
	outSize, inSize := length("out"), length("in")
	eachSpan(func(i, count reg.GPVirtual, stop operand.LabelRef) {
		target, source, v := loadUnsigned(to.at(i)), loadUnsigned(from.at(i)), vector()
		stopIfPast(target, count, outSize, stop)
		stopIfPast(source, count, inSize, stop)
		in.prefetch(source, 1)
		out.prefetch(target, 1)
		inVectors(count, width/size, func() {
			move(in.at(source), v)
			move(v, out.at(target))
			asm.ADDQ(operand.U8(width/size), source)
			asm.ADDQ(operand.U8(width/size), target)
		}, func(k reg.OpmaskVirtual) {
			moveOrZero(in.at(source), k, v)
			move(v, k, out.at(target))
		})
	})
}

func children() {
	out, families, to, outSize := slice("out", 4), slice("families", 4), slice("to", 4), length("out")
	strides, sixteenStrides := broadcast32("stride"), asm.ZMM()
	asm.VPSLLD(operand.U8(4), strides, sixteenStrides)
	asm.VPMULLD(laneNumbers(), strides, strides)
	eachSpan(func(i, count reg.GPVirtual, stop operand.LabelRef) {
		target, keys := loadUnsigned(to.at(i)), asm.ZMM()
		stopIfPast(target, count, outSize, stop)
		asm.VPADDD_BCST(families.at(i), strides, keys)
		inVectors(count, 16, func() {
			asm.VMOVDQU32(keys, out.at(target))
			asm.VPADDD(sixteenStrides, keys, keys)
			asm.ADDQ(operand.U8(16), target)
		}, func(k reg.OpmaskVirtual) { asm.VMOVDQU32(keys, k, out.at(target)) })
	})
}

// A hasher works out random.Bits of the arguments salt and keys, 8 at a time.
type hasher struct {
	keys    array
	salt    reg.VecVirtual
	factors [2]reg.VecVirtual
}

func newHasher() hasher {
	h := hasher{slice("keys", 4), asm.ZMM(), [2]reg.VecVirtual{every64(0xbf58476d1ce4e5b9), every64(0x94d049bb133111eb)}}
	asm.VPBROADCASTQ(argument("salt"), h.salt)
	return h
}

func (h hasher) bits(i reg.Register, k reg.OpmaskVirtual) reg.VecVirtual {
	x, shifted := asm.ZMM(), asm.ZMM()
	asm.VPMOVZXDQ_Z(h.keys.at(i), k, x)
	asm.VPADDQ(h.salt, x, x)
	for round, shift := range []uint8{30, 27, 31} {
		asm.VPSRLQ(operand.U8(shift), x, shifted)
		if asm.VPXORQ(shifted, x, x); round < len(h.factors) {
			asm.VPMULLQ(h.factors[round], x, x)
		}
	}
	asm.VPSRLQ(operand.U8(32), x, x)
	return x
}
