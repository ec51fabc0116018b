//go:build !amd64

package avoid

func placeAVX2(_, _, _, _ *[3][64]float32, _ *[64]int32, _ *[9]float32, _ *[2]float32) (_, _ uint64) {
	panic("avoid: no AVX2")
}

func withinAVX2(*[3][64]float32, int, *[4]float32) uint64 { panic("avoid: no AVX2") }
