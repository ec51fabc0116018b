// Package noise makes repeatable randomness: hashes, gradient noise after
// Perlin (2002, known at second hand), fractal sums of it, and the textures that the shaders read in its place.
package noise

import (
	"math"

	"github.com/go-gl/mathgl/mgl32"

	"sylva/internal/base/vec"
)

// Hash scrambles a number.
func Hash(x uint32) uint32 {
	x = (x ^ x>>16) * 0x7feb352d
	x = (x ^ x>>15) * 0x846ca68b
	return x ^ x>>16
}

// At hashes a cell of a grid.
func At(x, y, z int) uint32 {
	return Hash(uint32(x)*xFactor + uint32(y)*yFactor + uint32(z)*zFactor + offset)
}

const xFactor, yFactor, zFactor, offset = 0x8da6b343, 0xd8163841, 0xcb1ab31f, 0x9e3779b9

// A Stream yields numbers that depend only on where it starts.
type Stream uint32

// Next is from 0 to 1.
func (s *Stream) Next() float32 {
	*s = Stream(Hash(uint32(*s) + 0x9e3779b9))
	return float32(float32(*s>>8) / (1 << 24))
}

// Between is from low to high.
func (s *Stream) Between(low, high float32) float32 { return vec.Mix(low, high, s.Next()) }

// Jitter is a vector whose parts are each from -reach to reach.
func (s *Stream) Jitter(reach float32) mgl32.Vec3 {
	return mgl32.Vec3{s.Between(-reach, reach), s.Between(-reach, reach), s.Between(-reach, reach)}
}

// Gradient is smooth noise from about -1 to 1 that repeats every period, which
// is a power of two.
func Gradient(x, y, z float32, period int) float32 {
	left, right, x, across := locate(x, period, xFactor)
	bottom, top, y, up := locate(y, period, yFactor)
	back, front, z, deep := locate(z, period, zFactor)
	plane := func(cell uint32, z float32) float32 {
		return vec.Mix(vec.Mix(corner(cell+left+bottom, x, y, z), corner(cell+right+bottom, x-1, y, z), across),
			vec.Mix(corner(cell+left+top, x, y-1, z), corner(cell+right+top, x-1, y-1, z), across), up)
	}
	if deep == 0 { // flat noise takes whole numbers for z
		return plane(back, z)
	}
	return vec.Mix(plane(back, z), plane(front, z-1), deep)
}

// locate returns what the cells on either side of a coordinate add to a hash, the place between them, and the weight of the second.
func locate(value float32, period int, factor uint32) (low, high uint32, t, weight float32) {
	floor := math.Floor(float64(value))
	t = float32(value) - float32(floor)
	return uint32(int(floor)&(period-1)) * factor, uint32((int(floor)+1)&(period-1)) * factor, t, fade(t)
}

func fade(t float32) float32 { return t * t * t * (float32(t*(float32(t*6)-15)) + 10) }

func corner(cell uint32, x, y, z float32) float32 {
	hash := Hash(cell + offset)
	return (float32(slopes[uint8(hash)]*x) + float32(slopes[uint8(hash>>8)]*y) + float32(slopes[uint8(hash>>16)]*z)) / 80
}

// slopes holds each byte as a signed number, which is quicker to look up than to convert.
var slopes = func() (slopes [256]float32) {
	for i := range slopes {
		slopes[i] = float32(int8(i))
	}
	return slopes
}()

// Endless is a period too long to notice.
const Endless = 1 << 16

// FBM adds octaves of Gradient, each twice as fine and half as strong.
func FBM(x, y, z float32, period, octaves int) float32 {
	sum, strength := float32(0), float32(0.7)
	for range octaves {
		sum += float32(strength * Gradient(x, y, z, period))
		x, y, z, period, strength = 2*x+0.37, 2*y+0.61, 2*z, 2*period, strength/2
	}
	return sum
}

// Tiling is gradient noise in a plane, from about -1 to 1, that repeats every columns by rows.
func Tiling(x, y float32, columns, rows int) float32 {
	x, y = x+float32(columns), y+float32(rows) // a little below 0 is allowed
	left, top := int(x), int(y)
	x, y, left, top = x-float32(left), y-float32(top), left%columns, top%rows
	right, bottom := (left+1)%columns, (top+1)%rows
	corner := func(column, row int, x, y float32) float32 {
		hash := At(column, row, columns)
		return float32(float32(int8(hash))*x) + float32(float32(int8(hash>>8))*y)
	}
	across, down := x*x*(3-2*x), y*y*(3-2*y)
	return vec.Mix(vec.Mix(corner(left, top, x, y), corner(right, top, x-1, y), across), vec.Mix(corner(left, bottom, x, y-1), corner(right, bottom, x-1, y-1), across), down) / 64
}
