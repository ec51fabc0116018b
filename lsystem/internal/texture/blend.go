package texture

import (
	"golang.org/x/sys/cpu"

	"sylva/internal/base/vec"
)

//go:generate go run ./asmgen -out blend_amd64.s -stubs blend_amd64.go -pkg texture

// A pixel of a canvas has a premultiplied colour and an alpha, and for each the
// share that is still open to what comes behind.
type pixel struct{ color, open [4]float32 }

// A stroke is a sprite along a row of pixels. The kernel reads its fields in this order.
type stroke struct {
	// The first pixel lies at place among the texels' middles, whose last is at last. These use two numbers.
	place, step, last [4]float32
	// A texel's colour and alpha are multiplied by gain, and it closes cover times its alpha.
	tint, gain, cover [4]float32
}

// drawOn lays the stroke behind one or more pixels.
func (s *stroke) drawOn(pixels []pixel, sprite *Sprite) {
	if cpu.X86.HasAVX2 {
		blendAVX2(&pixels[0].color[0], len(pixels), &sprite.texels[0].fixed[0], sprite.side, &s.place[0])
	} else {
		s.blend(pixels, sprite)
	}
}

func (s *stroke) blend(pixels []pixel, sprite *Sprite) {
	texels, x, y, last := sprite.texels[:cap(sprite.texels)], s.place[0], s.place[1], s.last[0]
	within := func(place float32) (int, float32) {
		if !(place > 0) {
			return 0, 0
		}
		place = min(place, last)
		return int(place), place - float32(int(place))
	}
	for i := range pixels {
		column, across := within(x)
		row, down := within(y)
		x, y = x+s.step[0], y+s.step[1]
		above, below, p := texels[row*sprite.side+column:][:2], texels[(row+1)*sprite.side+column:][:2], &pixels[i]
		mix := func(a, b, c, d float32) float32 { return vec.Mix(vec.Mix(a, b, across), vec.Mix(c, d, across), down) }
		alpha := mix(above[0].alpha, above[1].alpha, below[0].alpha, below[1].alpha)
		for k := 0; k < len(p.color) && alpha > 0; k++ {
			own := alpha
			if k < 3 {
				own = mix(above[0].fixed[k], above[1].fixed[k], below[0].fixed[k], below[1].fixed[k]) +
					float32(s.tint[k]*mix(above[0].tinted[k], above[1].tinted[k], below[0].tinted[k], below[1].tinted[k]))
			}
			p.color[k] += float32(own * s.gain[k] * p.open[k])
			p.open[k] -= float32(alpha * s.cover[k] * p.open[k])
		}
	}
}
