//go:build !amd64

package grid

func filterAVX2(*uint64, int, uint64, uint64, *int32) int { panic("grid: no AVX2") }
