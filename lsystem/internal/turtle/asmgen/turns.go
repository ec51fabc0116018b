package main

import (
	"math"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"

	"sylva/lsystem/internal/pose"
	"sylva/lsystem/internal/turtle/move"
)

// turn is Pose.Spin.
func turn(number Register) {
	pair := findAngle("turn", argument(pose.Angle))
	sin, cos := times(spread(pair), spread(field(action, "action_value"))), spread(second(pair))
	spin := func(from, to Register) {
		back := times(from, sin)
		VADDPD(times(to, sin), times(from, cos), from)
		VSUBPD(back, times(to, cos), to)
		JMP(LabelRef("next"))
	}
	CMPL(number, Imm(uint64(move.Pitch)))
	JE(LabelRef("pitch"))
	JA(LabelRef("roll"))
	spin(heading, left)
	Label("pitch")
	spin(heading, up)
	Label("roll")
	spin(up, left)
}

// findAngle is angles.find, and returns the sine and the cosine in one register.
func findAngle(name string, degrees Mem) Register {
	bits, known, pair := GP64(), GP64(), XMM()
	MOVQ(degrees, bits)
	MOVQ(U64(0x9e3779b97f4a7c15), known)
	IMULQ(bits, known)
	SHRQ(Imm(57), known)
	LEAQ(Mem{Base: known, Index: known, Scale: 2}, known)
	LEAQ(field(turtle, "turtle_angles").Idx(known, 8), known)
	VMOVUPD(field(known, "angle_sin"), pair)
	CMPQ(bits, field(known, "angle_bits"))
	JE(LabelRef(name + "Known"))
	VMOVAPD(sinCos(scalar(degrees)), pair)
	VMOVUPD(pair, field(known, "angle_sin"))
	MOVQ(bits, field(known, "angle_bits"))
	Label(name + "Known")
	return pair
}

// sinCos is pose.SinCos.
func sinCos(degrees Register) Register {
	leaveUnlessBelow(abs(degrees), 1e6)
	quarters, quadrant := XMM(), GP64()
	// This spares a division, and rounds alike but for a hair from half a right angle.
	VROUNDPD(Imm(8), times(degrees, number(1.0/90)), quarters)
	radians := times(minus(degrees, times(quarters, number(90))), number(math.Pi/180))
	leaveUnlessBelow(abs(radians), math.Pi/4-1e-9)
	pair, table := nearZero(radians), GP64()
	VCVTTSD2SIQ(quarters, quadrant)
	ANDL(Imm(3), quadrant.As32())
	SHLL(Imm(4), quadrant.As32())
	// For each quadrant, which of the two comes first, and then their signs.
	const sign = 1 << 63
	LEAQ(words(0, 2, 2, 0, 0, 2, 2, 0, 0, 0, 0, sign, sign, sign, sign, 0), table)
	VPERMILPD(Mem{Base: table, Index: quadrant, Scale: 1}, pair, pair)
	VXORPD(Mem{Base: table, Index: quadrant, Scale: 1, Disp: 64}, pair, pair)
	return pair
}

// nearZero is portable.Sincos within an eighth of a turn.
func nearZero(radians Register) Register {
	x := pairOf(radians, radians)
	square := times(x, x)
	sum := times(square, numbers(1.58962301576546568060e-10, -1.13585365213876817300e-11))
	for _, c := range [][2]float64{
		{-2.50507477628578072866e-8, 2.08757008419747316778e-9}, {2.75573136213857245213e-6, -2.75573141792967388112e-7},
		{-1.98412698295895385996e-4, 2.48015872888517045348e-5}, {8.33333333332211858878e-3, -1.38888888888730564116e-3},
	} {
		sum = times(plus(sum, numbers(c[0], c[1])), square)
	}
	sum = plus(sum, numbers(-1.66666666666666307295e-1, 4.16666666666665929218e-2))
	first := pairOf(x, minus(scalar(number(1)), times(square, number(0.5))))
	return plus(first, times(times(pairOf(x, square), square), sum))
}

func leaveUnlessBelow(value Register, limit float64) {
	VUCOMISD(value, scalar(number(limit)))
	JBE(LabelRef("leave"))
}

// leaveUnlessAllBelow tests the size of each coordinate.
func leaveUnlessAllBelow(v Register, limit float64) {
	beyond := YMM()
	VCMPPD(Imm(5), number(limit), abs(v), beyond)
	VTESTPD(beyond, beyond)
	JNZ(LabelRef("leave"))
}

func goForward() {
	Label("forward")
	length, force := spread(argument(pose.Step)), YMM()
	moved := plus(position, times(heading, length))
	leaveUnlessAllBelow(moved, 3e14)
	load(field(state, "branch_tropism"), force)
	// So weak a force turns the turtle by less than 44 degrees.
	leaveUnlessAllBelow(force, 0.4)
	jumpIf(JE, "casts", "advance")
	width, twig := GP64(), GP64()
	LEAQ(posed(state, pose.Width), width)
	LEAQ(field(turtle, "turtle_twig"), twig)
	CMPB(field(turtle, "turtle_piped"), Imm(0))
	CMOVQNE(twig, width)
	cast(moved, times(abs(times(scalar(Mem{Base: width}), low(length))), number(math.Pi/4)))
	Label("advance")
	VMOVAPD(moved, position)
	VMOVSD(plus(scalar(posed(state, pose.Distance)), abs(low(length))), posed(state, pose.Distance))

	// The rest is Pose.Yield.
	VPTEST(magnitude(), force)
	JZ(LabelRef("next"))
	torque := cross(heading, force)
	size := root(dot(torque, torque))
	VUCOMISD(number(tiny), size)
	JBE(LabelRef("next"))
	pair := nearZero(times(over(times(size, number(180)), number(math.Pi)), number(math.Pi/180)))
	rotate(times(torque, spread(over(scalar(number(1)), size))), pair)
}

const tiny = 1e-9

// rotate is Pose.rotate.
func rotate(unit, pair Register) {
	sin, cos := spread(pair), spread(second(pair))
	rest := minus(spread(number(1)), cos)
	for _, v := range []Register{heading, left, up} {
		VADDPD(times(unit, times(spread(dot(unit, v)), rest)), plus(times(v, cos), times(cross(unit, v), sin)), v)
	}
}

// bendBy is Pose.BendBy, for angles below a half turn and a direction that is not ahead or behind.
func bendBy() {
	Label("bend")
	degrees, toward := scalar(Mem{Base: params}), YMM()
	VUCOMISD(number(0), degrees)
	JE(LabelRef("next"))
	leaveUnlessBelow(degrees, 180)
	pair := findAngle("bend", Mem{Base: params})
	load(Mem{Base: params, Disp: 8}, toward)
	axis, along := cross(heading, toward), dot(heading, toward)
	across := root(dot(axis, axis))
	length := root(plus(times(across, across), times(along, along)))
	VUCOMISD(number(tiny), length)
	JBE(LabelRef("leave"))
	VUCOMISD(times(length, number(tiny)), across)
	JBE(LabelRef("leave"))
	arrives, positive := XMM(), XMM()
	VCMPPD(Imm(13), times(second(pair), length), along, arrives)
	VCMPPD(Imm(14), number(0), degrees, positive)
	VANDPD(positive, arrives, arrives)
	VBLENDVPD(pairOf(arrives, arrives), over(pairOf(across, along), pairOf(length, length)), pair, pair)
	rotate(times(axis, spread(over(scalar(number(1)), across))), pair)
}
