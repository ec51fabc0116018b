package turtle

import (
	"unsafe"

	"golang.org/x/sys/cpu"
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
