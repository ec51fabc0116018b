package noise

import (
	"math"
	"sync"

	"sylva/internal/base/bulk"
	"sylva/internal/base/vec"
)

// The sides of the textures, in texels. Each texel is four bytes, and each
// texture repeats.
const (
	GustSide    = 32
	PatternSide = 512
)

// fill makes texels from values between -1 and 1, on all cores.
func fill(count int, value func(i int, cells *cells) [4]float32) []byte {
	const batch = 4096
	texels := make([]byte, 4*count)
	batches := (count + batch - 1) / batch
	bulk.Each(batches, bulk.Workers(batches), func(_, index int) {
		var cells cells
		for i := index * batch; i < min((index+1)*batch, count); i++ {
			for channel, x := range value(i, &cells) {
				texels[4*i+channel] = byte(vec.Clamp01(0.5+0.5*x)*255 + 0.5)
			}
		}
	})
	return texels
}

// Gusts is a volume of FBM: an eddy's direction, then the gust's strength.
var Gusts = sync.OnceValue(func() []byte {
	const period, step = 4, 4.0 / GustSide
	return fill(GustSide*GustSide*GustSide, func(i int, _ *cells) [4]float32 {
		x, y, z := float32(i%GustSide)*step, float32(i/GustSide%GustSide)*step, float32(i/GustSide/GustSide)*step
		return [4]float32{1.5 * Gradient(x+1.5, y, z, period), 1.5 * Gradient(x, y+2.5, z, period), 1.5 * Gradient(x, y, z+1.5, period), 1.7 * FBM(x, y, z, period, 3)}
	})
})

// Patterns is a plane of four kinds of FBM: billows, wisps, speckle and hills.
var Patterns = sync.OnceValue(func() []byte {
	return fill(PatternSide*PatternSide, func(i int, c *cells) [4]float32 {
		x, y := float32(i%PatternSide)/PatternSide, float32(i/PatternSide)/PatternSide
		warp := 0.22 * flat(c[0][:1], 8*x, 8*y, 1, 8, 1)
		return [4]float32{
			1.35 * flat(c[1][:7], 4*x+warp, 4*y-warp, 0, 4, 0.7), 1.35 * flat(c[2][:5], 8*x-warp, 8*y, 3, 8, 0.7),
			flat(c[3][:1], 64*x, 64*y, 5, 64, 0.4) + flat(c[4][:1], 256*x+0.5, 256*y+0.5, 7, 256, 0.8), 1.35 * flat(c[5][:4], 8*x, 8*y, 2, 8, 0.7),
		}
	})
})

// A cell is the square that an octave was last in, with the slopes at its corners. The next texel is mostly there too.
type cell struct {
	known        bool
	left, bottom float32
	x, y         [4]float32
}

// cells has those of each field of a texture.
type cells [6][7]cell

// flat is FBM at a whole z, with an octave for each cell and the first of that strength.
func flat(octaves []cell, x, y float32, z, period int, strength float32) (sum float32) {
	for i := range octaves {
		c := &octaves[i]
		if !c.known || x < c.left || x >= c.left+1 || y < c.bottom || y >= c.bottom+1 {
			c.known, c.left, c.bottom = true, float32(math.Floor(float64(x))), float32(math.Floor(float64(y)))
			for k := range c.x {
				hash := At((int(c.left)+k&1)&(period-1), (int(c.bottom)+k>>1)&(period-1), z&(period-1))
				c.x[k], c.y[k] = slopes[uint8(hash)], slopes[uint8(hash>>8)]
			}
		}
		u, v := x-c.left, y-c.bottom
		across := fade(u)
		sum += strength * (1.0 / 80) * vec.Mix(vec.Mix(c.x[0]*u+c.y[0]*v, c.x[1]*(u-1)+c.y[1]*v, across), vec.Mix(c.x[2]*u+c.y[2]*(v-1), c.x[3]*(u-1)+c.y[3]*(v-1), across), fade(v))
		x, y, z, period, strength = 2*x+0.37, 2*y+0.61, 2*z, 2*period, strength/2
	}
	return sum
}
