package main

import (
	"unsafe"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	. "github.com/mmcloughlin/avo/reg"

	"sylva/lsystem/internal/environment"
	"sylva/lsystem/internal/word"
)

func castBall() {
	jumpIf(JE, "casts", "next")
	cast(position, scalar(field(action, "action_value")))
}

// cast is turtle.cast, from the turtle to an end.
func cast(end, area Register) {
	CMPQ(field(turtle, "turtle_parts"), U32(checkEvery-1))
	JGE(LabelRef("leave"))
	list := GP64()
	MOVQ(field(turtle, "turtle_findings"), list)
	var c environment.Caster
	caster, least := extend(field(list, "Findings_Casters"), unsafe.Sizeof(c)), XMM()
	INCQ(field(turtle, "turtle_parts"))
	VMOVUPS(narrow(position), caster)
	VMOVUPS(narrow(end), caster.Offset(int(unsafe.Offsetof(c.End))))
	VMINPD(number(1e15), area, least)
	VCVTSD2SS(least, least, least)
	VMOVSS(least, caster.Offset(int(unsafe.Offsetof(c.Area))))
}

// extend adds a value to a slice that has room for it, and returns its address.
func extend(slice Mem, size uintptr) Mem {
	at := GP64()
	MOVQ(slice.Offset(8), at)
	CMPQ(at, slice.Offset(16))
	JE(LabelRef("leave"))
	INCQ(slice.Offset(8))
	IMUL3Q(Imm(uint64(size)), at, at)
	ADDQ(slice, at)
	return Mem{Base: at}
}

// note is turtle.note.
func note() {
	columns, at, place, value := GP64(), GP64(), GP64(), XMM()
	MOVQ(field(action, "action_poses"), columns)
	TESTQ(columns, columns)
	JZ(LabelRef("probes"))
	storePose()
	MOVQ(field(turtle, "turtle_readings"), place)
	MOVQ(Mem{Base: place, Disp: int(unsafe.Offsetof(word.Readings{}.Starts))}, at)
	MOVLQSX(Mem{Base: at, Index: index, Scale: 4}, at)
	SHLQ(Imm(3), at)
	ADDQ(Mem{Base: place, Disp: int(unsafe.Offsetof(word.Readings{}.Values))}, at)
	eachBit(columns, "pose", func(column Register) {
		VMOVSD(field(state, "state_pose").Idx(column, 8), value)
		VMOVSD(value, Mem{Base: at})
		ADDQ(Imm(8), at)
	})
	Label("probes")
	MOVBQZX(field(action, "action_fields"), columns)
	TESTQ(columns, columns)
	JZ(LabelRef("act"))
	probe := narrow(position)
	VPINSRD(Imm(3), index.As32(), probe, probe)
	eachBit(columns, "probe", func(number Register) {
		const sliceSize, probeSize = 24, unsafe.Sizeof(environment.Probe{})
		IMUL3Q(Imm(sliceSize), number, number)
		ADDQ(field(turtle, "turtle_findings"), number)
		VMOVUPS(probe, extend(field(number, "Findings_Probes"), probeSize))
	})
}

// eachBit uses up a set that is not empty.
func eachBit(set Register, label string, visit func(bit Register)) {
	Label(label)
	bit := GP64()
	TZCNTQ(set, bit)
	visit(bit)
	BLSRQ(set, set)
	JNZ(LabelRef(label))
}
