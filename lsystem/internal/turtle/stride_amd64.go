package turtle

import (
	"unsafe"

	"golang.org/x/sys/cpu"

	"sylva/lsystem/internal/pose"
	"sylva/lsystem/internal/word"
)

// The assembly reads these from go_asm.h.
const (
	placeDepth, placeDistance, placeStep, placeAngle, placeWidth = pose.Depth, pose.Distance, pose.Step, pose.Angle, pose.Width

	startsAt, valuesAt = unsafe.Offsetof(word.Readings{}.Starts), unsafe.Offsetof(word.Readings{}.Values)
)

var useAVX2 = cpu.X86.HasAVX2 && cpu.X86.HasBMI1

// stride is walk, but it may stop before any module, and may take the notes itself.
func stride[Module ~uint16](t *turtle, modules []Module, params []float64, i, offset int, halts halt) (int, int) {
	if !useAVX2 {
		return walk(t, modules, params, i, offset, halts)
	}
	return strideAVX2((*byte)(unsafe.Pointer(t)), (*uint16)(unsafe.Pointer(unsafe.SliceData(modules))), unsafe.SliceData(params), i, len(modules), offset, uint8(halts))
}
