package avoid

import (
	"math/bits"

	"golang.org/x/sys/cpu"

	"sylva/internal/base/vec"
)

//go:generate go run ./asmgen -out points_amd64.s -stubs points_amd64.go -pkg avoid

var useAVX2 = cpu.X86.HasAVX2

// points holds the X, Y and Z of up to 64 points.
type points [3][64]float32

func (p *points) rows() *[3][64]float32 { return (*[3][64]float32)(p) }

func (p *points) at(i int) vec.Vec { return vec.Vec{X: p[0][i&63], Y: p[1][i&63], Z: p[2][i&63]} }

func (p *points) set(i int, to vec.Vec) { p[0][i&63], p[1][i&63], p[2][i&63] = to.X, to.Y, to.Z }

// within returns those of a set of points that are nearer than distance to center.
func (p *points) within(set uint64, center vec.Vec, distance float32) (near uint64) {
	if useAVX2 && set&(set-1) != 0 {
		return set & withinAVX2(p.rows(), (bits.Len64(set)+7)/8, &[4]float32{center.X, center.Y, center.Z, distance * distance})
	}
	for ; set != 0; set &= set - 1 {
		if within(p.at(bits.TrailingZeros64(set)).Sub(center), distance) {
			near |= set & -set
		}
	}
	return near
}
