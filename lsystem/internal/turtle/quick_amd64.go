package turtle

import (
	"unsafe"

	"golang.org/x/sys/cpu"

	"sylva/lsystem/internal/word"
)

//go:generate go run ./asmgen -out walk_amd64.s -stubs walk_amd64.go -pkg turtle

var useAVX2 = cpu.X86.HasAVX2 && cpu.X86.HasBMI1

// stride is walk, but it may stop before any module, and may take the notes itself.
func stride[Module ~uint16](t *turtle, modules []Module, params []float64, i, offset int, halts halt) (int, int) {
	if !useAVX2 {
		return walk(t, modules, params, i, offset, halts)
	}
	return strideAVX2((*byte)(unsafe.Pointer(t)), (*uint16)(unsafe.Pointer(unsafe.SliceData(modules))), unsafe.SliceData(params), i, len(modules), offset, uint8(halts))
}

// sumQuickly is sumBlock.
func (c *counter) sumQuickly(codes []word.Code) block {
	const mostKinds = 256
	if !useAVX2 || len(codes) < blockSize || len(c.program.Kinds) > mostKinds {
		return c.sumBlock(codes)
	}
	params, marks, net, least := sumBlockAVX2((*uint16)(&codes[0]), blockSize, &c.program.Arity[0], &c.marks[0], len(c.program.Kinds))
	return block{int32(params), net, least, int32(marks)}
}
