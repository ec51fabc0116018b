package main

import (
	"math"

	asm "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

func loadNumbers(from operand.Mem, k reg.OpmaskVirtual) reg.VecVirtual {
	v := asm.ZMM()
	asm.VMOVUPD_Z(from, k, v)
	return v
}

// produce fills the argument out with what body returns.
func produce(body func(i reg.GPVirtual, k reg.OpmaskVirtual) reg.VecVirtual) {
	out := slice("out", 8)
	loop(length("out"), 8, func(i reg.GPVirtual, k reg.OpmaskVirtual) { asm.VMOVUPD(body(i, k), k, out.at(i)) })
}

// notFinite selects both kinds of NaN and both infinities for VFPCLASSPD.
const notFinite = 0x99

func numberKernels() {
	kernel("gatherNumbers", "(table []float64, at []int32, offset float64, out []float64)", func() {
		entries, at, offset, last, index := slice("table", 8), slice("at", 4), broadcastNumber("offset"), asm.YMM(), copyOf(length("table"))
		asm.DECQ(index)
		asm.VPBROADCASTD(index.As32(), last)
		produce(func(i reg.GPVirtual, k reg.OpmaskVirtual) reg.VecVirtual {
			places, v := asm.YMM(), zeros()
			asm.VPMINUD_Z(at.at(i), last, k, places)
			entries.prefetchAfter(places)
			asm.VGATHERDPD(entries.at(places), copyMask(k), v)
			asm.VADDPD(offset, v, v)
			return v
		})
	})
	kernel("scatter", "(values []float64, at []int32, out []float64) (sound bool)", scatter)
	kernel("fill", "(number float64, out []float64)", func() {
		number := broadcastNumber("number")
		produce(func(reg.GPVirtual, reg.OpmaskVirtual) reg.VecVirtual { return number })
	})
	kernel("linear", "(x []float64, scale, offset float64, out []float64)", func() {
		x, scale, offset := slice("x", 8), broadcastNumber("scale"), broadcastNumber("offset")
		produce(func(i reg.GPVirtual, k reg.OpmaskVirtual) reg.VecVirtual {
			v := loadNumbers(x.at(i), k)
			asm.VMULPD(scale, v, v)
			asm.VADDPD(offset, v, v)
			return v
		})
	})
	kernel("blend", "(mask *[8]uint64, x, out []float64)", func() {
		mask, x, old := pointer("mask", 1), slice("x", 8), slice("out", 8)
		produce(func(i reg.GPVirtual, k reg.OpmaskVirtual) reg.VecVirtual {
			v, taken := loadNumbers(old.at(i), k), asm.K()
			asm.KMOVB(nextBits(mask, 1), taken)
			asm.VMOVAPD(loadNumbers(x.at(i), k), taken, v)
			return v
		})
	})
	kernel("test", "(x []float64, holds, faults *[8]uint64)", func() {
		x, holds, faults, zero := slice("x", 8), pointer("holds", 1), pointer("faults", 1), zeros()
		loop(length("x"), 8, func(i reg.GPVirtual, k reg.OpmaskVirtual) {
			v, found := loadNumbers(x.at(i), k), asm.K()
			asm.VCMPPD(operand.U8(unequal), zero, v, found)
			asm.KMOVB(found, nextBits(holds, 1))
			asm.VFPCLASSPDZ(operand.U8(notFinite), v, found)
			asm.KMOVB(found, nextBits(faults, 1))
		})
	})
	kernel("weigh", "(lanes *[8]uint64, weights, before, out []float64) (sound bool)", weigh)
	kernel("belowShare", "(x, part, whole []float64, mask *[8]uint64)", func() {
		x, part, whole, mask := slice("x", 8), slice("part", 8), slice("whole", 8), pointer("mask", 1)
		loop(length("x"), 8, func(i reg.GPVirtual, k reg.OpmaskVirtual) {
			share, found := loadNumbers(part.at(i), k), asm.K()
			asm.VDIVPD(loadNumbers(whole.at(i), k), share, share)
			asm.VCMPPD(operand.U8(less), share, loadNumbers(x.at(i), k), found)
			asm.KMOVB(found, nextBits(mask, 1))
		})
	})
	kernel("units", "(salt uint64, keys []uint32, out []float64)", func() {
		h, half, scale := newHasher(), every64(math.Float64bits(0.5)), every64(math.Float64bits(1.0/(1<<32)))
		produce(func(i reg.GPVirtual, k reg.OpmaskVirtual) reg.VecVirtual {
			v := h.bits(i, k)
			asm.VCVTQQ2PD(v, v)
			asm.VADDPD(half, v, v)
			asm.VMULPD(scale, v, v)
			return v
		})
	})
	kernel("combine", "(op uint8, x, y, out []float64)", combine)
}

func scatter() {
	values, at, out, size, faults := slice("values", 8), slice("at", 4), slice("out", 8), asm.YMM(), asm.K()
	asm.VPBROADCASTD(copyOf(length("out")).As32(), size)
	asm.KXORB(reg.K0, reg.K0, faults)
	loop(length("at"), 8, func(i reg.GPVirtual, k reg.OpmaskVirtual) {
		v, places, found := loadNumbers(values.at(i), k), asm.YMM(), asm.K()
		asm.VFPCLASSPDZ(operand.U8(notFinite), v, found)
		asm.KORB(found, faults, faults)
		asm.VMOVDQU32_Z(at.at(i), k, places)
		asm.VPCMPUD(operand.U8(notLess), size, places, k, found)
		asm.KORB(found, faults, faults)
		asm.KANDNB(k, found, found)
		out.prefetchAfter(places)
		asm.VSCATTERDPD(v, found, out.at(places))
	})
	returnSound(faults)
}

func weigh() {
	mask, weights, before, zero, faults := pointer("lanes", 1), slice("weights", 8), slice("before", 8), zeros(), asm.K()
	asm.KXORB(reg.K0, reg.K0, faults)
	produce(func(i reg.GPVirtual, k reg.OpmaskVirtual) reg.VecVirtual {
		bits, lanes, found, weight, sum := nextBits(mask, 1), asm.K(), asm.K(), loadNumbers(weights.at(i), k), loadNumbers(before.at(i), k)
		asm.KMOVB(bits, lanes)
		asm.VADDPD(weight, sum, lanes, sum)
		asm.VFPCLASSPDZ(operand.U8(notFinite), sum, lanes, found)
		asm.KORB(found, faults, faults)
		asm.VCMPPD(operand.U8(less), zero, weight, lanes, found)
		asm.KORB(found, faults, faults)
		asm.VCMPPD(operand.U8(unequal), zero, weight, lanes, found)
		asm.KMOVB(found, bits)
		return sum
	})
	returnSound(faults)
}

func returnSound(faults reg.OpmaskVirtual) {
	sound := asm.GP8()
	asm.KORTESTB(faults, faults)
	asm.SETEQ(sound)
	asm.Store(sound, asm.ReturnIndex(0))
}

// An operation leaves its result in x.
type operation func(x, y reg.VecVirtual)

func plain(instruction func(...operand.Op)) operation {
	return func(x, y reg.VecVirtual) { instruction(y, x, x) }
}

func spoil(number, witness reg.VecVirtual) {
	gap := asm.ZMM()
	asm.VSUBPD(witness, witness, gap)
	asm.VSUBPD(gap, number, number)
}

// spoiledByBoth and spoiledByX take the witness that Combine's loop does.
func spoiledByBoth(op operation) operation {
	return func(x, y reg.VecVirtual) {
		witness := asm.ZMM()
		asm.VSUBPD(y, x, witness)
		op(x, y)
		spoil(x, witness)
	}
}

func spoiledByX(op func(x reg.VecVirtual)) operation {
	return func(x, _ reg.VecVirtual) {
		witness := asm.ZMM()
		asm.VMOVAPD(x, witness)
		op(x)
		spoil(x, witness)
	}
}

func combine() {
	op, xs, ys, one, done := asm.Load(asm.Param("op"), asm.GP64()), slice("x", 8), slice("y", 8), every64(math.Float64bits(1)), newLabel()
	compare := func(predicate uint8) operation {
		return spoiledByBoth(func(x, y reg.VecVirtual) {
			holds := asm.K()
			asm.VCMPPD(operand.U8(predicate), y, x, holds)
			asm.VMOVAPD_Z(one, holds, x)
		})
	}
	// VRANGEPD, unlike VMINPD, takes -0 to be below 0, as Go does.
	const least, greatest, magnitude = 0b0100, 0b0101, 0b1000
	choose := func(which uint8) operation {
		return spoiledByBoth(func(x, y reg.VecVirtual) { asm.VRANGEPD(operand.U8(which), y, x, x) })
	}
	// These are in the order of column.Op.
	for number, apply := range []operation{
		plain(asm.VADDPD), plain(asm.VSUBPD), plain(asm.VMULPD),
		func(x, y reg.VecVirtual) { asm.VDIVPD(y, x, x); spoil(x, x) },
		compare(less), compare(atMost), compare(equal), compare(unequal), choose(least), choose(greatest),
		spoiledByX(func(x reg.VecVirtual) { asm.VSQRTPD(x, x) }),
		spoiledByX(func(x reg.VecVirtual) { asm.VRANGEPD(operand.U8(magnitude), x, x, x) }),
		spoiledByX(func(x reg.VecVirtual) { asm.VCVTPD2PS(x, x.AsY()); asm.VCVTPS2PD(x.AsY(), x) }),
		spoiledByX(func(reg.VecVirtual) {}),
	} {
		other := newLabel()
		asm.CMPQ(op, operand.U8(number))
		asm.JNE(other)
		produce(func(i reg.GPVirtual, k reg.OpmaskVirtual) reg.VecVirtual {
			x := loadNumbers(xs.at(i), k)
			apply(x, loadNumbers(ys.at(i), k))
			return x
		})
		asm.JMP(done)
		mark(other)
	}
	mark(done)
}
