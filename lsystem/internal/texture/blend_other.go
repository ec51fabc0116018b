//go:build !amd64

package texture

func blendAVX2(*float32, int, *float32, int, *float32) { panic("texture: no AVX2") }
