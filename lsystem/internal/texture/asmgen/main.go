// Asmgen writes blendAVX2 of package texture, with avo. Run it by `go generate`.
package main

import (
	"github.com/mmcloughlin/avo/attr"
	asm "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// A pixel and a texel are each one vector of so many bytes, or 1 << shift.
const size, shift = 32, 5

func main() {
	asm.TEXT("blendAVX2", attr.NOSPLIT, "func(pixels *float32, count int, texels *float32, side int, stroke *float32)")
	asm.Doc("blendAVX2 is blend, for at least one pixel.")
	asm.Pragma("noescape")
	argument := func(name string) reg.Register { return asm.Load(asm.Param(name), asm.GP64()) }
	pixels, count, texels, side, stroke := argument("pixels"), argument("count"), argument("texels"), argument("side"), argument("stroke")
	field := func(number int) reg.VecVirtual {
		v := asm.XMM()
		asm.VMOVUPS(operand.Mem{Base: stroke, Disp: 16 * number}, v)
		return v
	}
	place, step, last, tint, gain, cover := field(0), field(1), field(2), field(3), field(4), field(5)
	zero, below := asm.XMM(), asm.GP64()
	asm.VXORPS(zero, zero, zero)
	asm.MOVQ(side, below)
	asm.SHLQ(operand.U8(shift), below)
	asm.ADDQ(texels, below)

	asm.Label("pixel")
	within, whole, at, row := asm.XMM(), asm.XMM(), asm.GP64(), asm.GP64()
	asm.VMAXPS(zero, place, within)
	asm.VMINPS(last, within, within)
	asm.VADDPS(step, place, place)
	asm.VCVTTPS2DQ(within, whole)
	asm.VMOVD(whole, at.As32())
	asm.VPEXTRD(operand.U8(1), whole, row.As32())
	asm.IMULQ(side, row)
	asm.ADDQ(row, at)
	asm.SHLQ(operand.U8(shift), at)
	asm.VCVTDQ2PS(whole, whole)
	asm.VSUBPS(whole, within, within)
	across, down := asm.YMM(), asm.YMM()
	asm.VBROADCASTSS(within, across)
	asm.VMOVSHDUP(within, within)
	asm.VBROADCASTSS(within, down)
	mix := func(a, b, share reg.VecVirtual) reg.VecVirtual {
		asm.VSUBPS(a, b, b)
		asm.VMULPS(share, b, b)
		asm.VADDPS(a, b, b)
		return b
	}
	pair := func(row reg.Register) reg.VecVirtual {
		left, right := asm.YMM(), asm.YMM()
		asm.VMOVUPS(operand.Mem{Base: row, Index: at, Scale: 1}, left)
		asm.VMOVUPS(operand.Mem{Base: row, Index: at, Scale: 1, Disp: size}, right)
		return mix(left, right, across)
	}
	texel, own, hidden, open := mix(pair(texels), pair(below), down), asm.XMM(), asm.XMM(), asm.XMM()
	asm.VEXTRACTF128(operand.U8(1), texel, own)
	asm.VMULPS(tint, own, own)
	asm.VADDPS(texel.AsX(), own, own)
	asm.VPERMILPS(operand.U8(0xff), own, hidden)
	asm.VMULPS(cover, hidden, hidden)
	asm.VMULPS(gain, own, own)
	asm.VMOVUPS(operand.Mem{Base: pixels, Disp: 16}, open)
	asm.VMULPS(open, own, own)
	asm.VADDPS(operand.Mem{Base: pixels}, own, own)
	asm.VMOVUPS(own, operand.Mem{Base: pixels})
	asm.VMULPS(open, hidden, hidden)
	asm.VSUBPS(hidden, open, open)
	asm.VMOVUPS(open, operand.Mem{Base: pixels, Disp: 16})
	asm.ADDQ(operand.U8(size), pixels)
	asm.DECQ(count)
	asm.JG(operand.LabelRef("pixel"))
	asm.VZEROUPPER()
	asm.RET()
	asm.Generate()
}
