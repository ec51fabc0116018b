// Asmgen writes the turtle's walk for AVX2, with avo. Run it by `go generate`.
// It restates the Go code that it names, with the same operations in the same order.
package main

import (
	. "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/ir"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/pass"
	. "github.com/mmcloughlin/avo/reg"

	"sylva/lsystem/internal/pose"
	"sylva/lsystem/internal/turtle/move"
	"sylva/lsystem/internal/word"
)

// These are package turtle's, since avo takes only numbers as operands.
const notes, checkEvery = 1, 1 << 12

// These registers last throughout the walk. The vectors are the top state's, and end in a 0.
var (
	turtle, state, action, modules, params, index, halts = RDI, RSI, RBX, R8, R9, R10, R11
	position, heading, left, up                          = Y12, Y13, Y14, Y15
)

func main() {
	stride()
	sumBlock()
	pass.Compile = pass.Concat(pass.Compile, pass.Func(func(file *ir.File) error {
		file.Includes = append(file.Includes, "go_asm.h")
		return nil
	}))
	Generate()
}

func stride() {
	TEXT("strideAVX2", NOSPLIT, "func(t *byte, modules *uint16, params *float64, from, to, offset int, halts uint8) (i, next int)")
	Doc("strideAVX2 is walk. It takes the notes itself, and stops at any module that it cannot do.")
	Pragma("noescape")
	Load(Param("t"), turtle)
	Load(Param("modules"), modules)
	Load(Param("from"), index)
	Load(Param("halts"), halts)
	end, actions := Load(Param("to"), GP64()), GP64()
	LEAQ(Mem{Base: Load(Param("params"), params), Index: Load(Param("offset"), GP64()), Scale: 8}, params)
	MOVQ(field(turtle, "turtle_state"), state)
	MOVQ(field(turtle, "turtle_actions"), actions)
	loadPose()
	JMP(LabelRef("module"))

	Label("next")
	arity := GP64()
	MOVBQZX(field(action, "action_arity"), arity)
	LEAQ(Mem{Base: params, Index: arity, Scale: 8}, params)
	INCQ(index)
	Label("module")
	CMPQ(index, end)
	JGE(LabelRef("leave"))
	kind, met := GP64(), GP64()
	MOVWQZX(Mem{Base: modules, Index: index, Scale: 2}, kind)
	ANDL(U32(word.MaxKinds-1), kind.As32())
	LEAQ(Mem{Base: kind, Index: kind, Scale: 2}, kind)
	LEAQ(Mem{Base: actions, Index: kind, Scale: 8}, action)
	MOVBQZX(field(action, "action_halts"), met)
	ANDQ(halts, met)
	JNZ(LabelRef("halted"))
	Label("act")
	number := GP32()
	MOVBLZX(field(action, "action_move"), number)
	CMPL(number, Imm(uint64(move.Yaw)))
	JAE(LabelRef("turn"))
	for own, label := range []string{move.Stay: "next", move.Forward: "forward", move.Open: "open", move.Shut: "shut", move.Query: "query", move.Widen: "widen", move.Bend: "bend", move.Pull: "pull"} {
		CMPL(number, Imm(uint64(own)))
		JE(LabelRef(label))
	}
	castBall()
	for _, handle := range []func(){goForward, openBranch, shutBranch, answer, setWidth, bendBy, setTropism} {
		JMP(LabelRef("next"))
		handle()
	}
	JMP(LabelRef("next"))
	Label("turn")
	turn(number)

	Label("halted")
	CMPQ(met, Imm(notes))
	JNE(LabelRef("leave"))
	note()
	JMP(LabelRef("act"))

	// A module that needs more than this code can do comes here before it has moved the turtle.
	Label("leave")
	storePose()
	MOVQ(state, field(turtle, "turtle_state"))
	SUBQ(Load(Param("params"), GP64()), params)
	SHRQ(Imm(3), params)
	Store(index, Return("i"))
	Store(params, Return("next"))
	VZEROUPPER()
	RET()
}

// field addresses a field by its name in go_asm.h.
func field(base Register, name string) Mem { return Mem{Base: base, Symbol: Symbol{Name: name}} }

func posed(base Register, place int) Mem { return field(base, "state_pose").Offset(8 * place) }

func vectors(each func(at Mem, v Register)) {
	for i, v := range []Register{position, heading, left, up} {
		each(field(state, "state_pose").Offset(24*i), v)
	}
}

func loadPose()  { vectors(func(at Mem, v Register) { load(at, v) }) }
func storePose() { vectors(func(at Mem, v Register) { store(v, at) }) }

// argument returns the address of the module's first parameter, or else of a value of the pose.
func argument(otherwise int) Mem {
	at := GP64()
	LEAQ(posed(state, otherwise), at)
	CMPB(field(action, "action_arity"), Imm(0))
	CMOVQNE(params, at)
	return Mem{Base: at}
}

// jumpIf compares a flag of the turtle with false.
func jumpIf(jump func(Op), flag, label string) {
	CMPB(field(turtle, "turtle_"+flag), Imm(0))
	jump(LabelRef(label))
}

func setTropism() {
	Label("pull")
	store(times(spread(Mem{Base: params}), numbers(0, -1, 0, 0)), field(state, "branch_tropism"))
}

func setWidth() {
	Label("widen")
	jumpIf(JNE, "unended", "leave")
	VMOVSD(scalar(Mem{Base: params}), posed(state, pose.Width))
}

func answer() {
	Label("query")
	jumpIf(JE, "answers", "next")
	store(position, Mem{Base: params})
}

func openBranch() {
	Label("open")
	depth, inner, asNumber := GP64(), GP64(), XMM()
	MOVQ(field(turtle, "turtle_depth"), depth)
	INCQ(depth)
	CMPQ(depth, field(turtle, "turtle_stack").Offset(8))
	JE(LabelRef("leave"))
	MOVQ(depth, field(turtle, "turtle_depth"))
	MOVB(Imm(0), field(turtle, "turtle_unended"))
	storePose()
	LEAQ(field(state, "state__size"), inner)
	// Each value is copied at the size at which it was stored, or the load would stall.
	inherit := func(move func(...Op), at Mem) {
		value := XMM()
		move(at, value)
		at.Base = inner
		move(value, at)
	}
	inherit(VMOVUPD, field(state, "branch_tropism"))
	for _, at := range []Mem{field(state, "branch_tropism").Offset(16), field(state, "branch_parent"), posed(state, pose.Distance), posed(state, pose.Width)} {
		inherit(VMOVSD, at)
	}
	VCVTSI2SDQ(depth, low(position), asNumber)
	VMOVSD(asNumber, posed(inner, pose.Depth))
	jumpIf(JE, "assigns", "opened")
	for place := pose.Step; place < len(pose.Pose{}); place += 4 {
		value := YMM()
		VMOVUPD(posed(state, place), value)
		VMOVUPD(value, posed(inner, place))
	}
	Label("opened")
	MOVQ(inner, state)
}

func shutBranch() {
	Label("shut")
	CMPQ(field(turtle, "turtle_guides").Offset(8), Imm(0))
	JNE(LabelRef("leave"))
	CMPQ(field(turtle, "turtle_depth"), Imm(0))
	JE(LabelRef("leave"))
	DECQ(field(turtle, "turtle_depth"))
	MOVB(Imm(0), field(turtle, "turtle_unended"))
	LEAQ(field(state, "-state__size"), state)
	loadPose()
}
