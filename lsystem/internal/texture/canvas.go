package texture

import (
	"image"
	"image/color"

	"github.com/go-gl/mathgl/mgl32"

	"sylva/internal/base/srgb"
	"sylva/internal/base/vec"
	"sylva/lsystem/model"
	"sylva/lsystem/plant"
)

// A Canvas is one card's picture, in linear light premultiplied by alpha. Sprites
// go on it from front to back, so that what is hidden costs little.
type Canvas struct {
	size   image.Point
	colors []plant.Color
	// dimmed is the share of a pixel that is covered or in shadow for what comes next.
	alphas, dimmed []float32
}

// NewCanvas is clear.
func NewCanvas(size image.Point) *Canvas {
	return &Canvas{size, make([]plant.Color, size.X*size.Y), make([]float32, size.X*size.Y), make([]float32, size.X*size.Y)}
}

// covered is the alpha from which nothing behind shows in eight bits.
const covered = 0.997

// Draw lays the sprite over the parallelogram center ± u ± v, in pixels, behind what is
// drawn already. Light scales all of its colour, and tint only the tinted part.
func (c *Canvas) Draw(s *Sprite, tint plant.Color, light float32, center, u, v mgl32.Vec2) {
	c.scan(s, center, u, v, func(r *run) {
		colors, alphas, dimmed := c.colors[r.first:r.end], c.alphas[r.first:r.end], c.dimmed[r.first:r.end]
		for i := range alphas {
			if alphas[i] > covered {
				continue
			}
			t0, t1, t2, t3, x, y := r.at(i)
			if t0.alpha+t1.alpha+t2.alpha+t3.alpha == 0 {
				continue
			}
			w0, w1, w2, w3 := (1-x)*(1-y), x*(1-y), (1-x)*y, x*y
			alpha, lit := r.opacity*(t0.alpha*w0+t1.alpha*w1+t2.alpha*w2+t3.alpha*w3), light*r.opacity*(1-dimmed[i])
			for k := range tint {
				fixed := t0.fixed[k]*w0 + t1.fixed[k]*w1 + t2.fixed[k]*w2 + t3.fixed[k]*w3
				colors[i][k] += lit * (fixed + tint[k]*(t0.tinted[k]*w0+t1.tinted[k]*w1+t2.tinted[k]*w2+t3.tinted[k]*w3))
			}
			alphas[i], dimmed[i] = 1-(1-alphas[i])*(1-alpha), 1-(1-dimmed[i])*(1-alpha)
		}
	})
}

// Darken casts the sprite's soft shadow, of that depth, on what will be drawn behind it.
func (c *Canvas) Darken(s *Sprite, depth float32, center, u, v mgl32.Vec2) {
	const shadowSide = 16
	for s.side > shadowSide {
		s = s.half
	}
	c.scan(s, center, u, v, func(r *run) {
		dimmed := c.dimmed[r.first:r.end]
		for i := range dimmed {
			if dimmed[i] <= covered {
				t0, t1, t2, t3, x, y := r.at(i)
				dimmed[i] += (1 - dimmed[i]) * depth * r.opacity * vec.Mix(vec.Mix(t0.alpha, t1.alpha, x), vec.Mix(t2.alpha, t3.alpha, x), y)
			}
		}
	})
}

func rgb(c *plant.Color) vec.Vec { return vec.Vec{X: c[0], Y: c[1], Z: c[2]} }

// A run is the pixels of one row that a sprite covers.
type run struct {
	sprite     *Sprite
	first, end int
	// The first pixel's middle lies at (x, y) among the texels' middles, counted from one before the first.
	x, y, stepX, stepY, opacity float32
}

// at returns the four texels around a pixel of the run, and its place among them.
func (r *run) at(pixel int) (t0, t1, t2, t3 *texel, x, y float32) {
	s := r.sprite
	x, y = r.x+float32(pixel)*r.stepX, r.y+float32(pixel)*r.stepY
	column, row, last := int(x), int(y), s.side-1
	left, right, top, bottom := min(max(column-1, 0), last), max(min(column, last), 0), min(max(row-1, 0), last)*s.side, max(min(row, last), 0)*s.side
	return &s.texels[top+left], &s.texels[top+right], &s.texels[bottom+left], &s.texels[bottom+right], x - float32(column), y - float32(row)
}

// scan visits the rows that a sprite covers.
func (c *Canvas) scan(s *Sprite, center, u, v mgl32.Vec2, visit func(*run)) {
	// What is under a pixel wide is drawn a pixel wide and fainter.
	opacity := float32(1)
	for _, axis := range []*mgl32.Vec2{&u, &v} {
		if width := 2 * axis.Len(); width < 1 && width > 0 {
			*axis, opacity = axis.Mul(1/width), opacity*width
		}
	}
	area := u[0]*v[1] - u[1]*v[0]
	if mgl32.Abs(area) < 1e-6 {
		return
	}
	for s.half != nil && float32(s.side*s.side) > 12*mgl32.Abs(area) {
		s = s.half
	}
	wide, tall := mgl32.Abs(u[0])+mgl32.Abs(v[0]), mgl32.Abs(u[1])+mgl32.Abs(v[1])
	box := Centres(center[0]-wide, center[1]-tall, center[0]+wide, center[1]+tall).Intersect(image.Rectangle{Max: c.size})
	stepU, stepV, half := v[1]/area, -u[1]/area, float32(s.side)/2
	r := run{sprite: s, stepX: stepU * half, stepY: stepV * half, opacity: opacity}
	for y := box.Min.Y; y < box.Max.Y; y++ {
		px, py := float32(box.Min.X)+0.5-center[0], float32(y)+0.5-center[1]
		alongU, alongV := (px*v[1]-py*v[0])/area, (py*u[0]-px*u[1])/area
		from, to := narrow(0, box.Dx(), 1+alongU, stepU)
		from, to = narrow(from, to, 1-alongU, -stepU)
		from, to = narrow(from, to, 1+alongV, stepV)
		if from, to = narrow(from, to, 1-alongV, -stepV); from >= to {
			continue
		}
		r.first, r.end = y*c.size.X+box.Min.X+from, y*c.size.X+box.Min.X+to
		r.x, r.y = (alongU+stepU*float32(from)+1)*half+0.5, (alongV+stepV*float32(from)+1)*half+0.5
		visit(&r)
	}
}

// threshold finds the alpha that, as a cutoff, keeps the picture's coverage.
// Without it fine twigs and needles would vanish.
func (c *Canvas) threshold() float32 {
	const steps = 64
	var counts [steps + 1]float32
	var missing float32
	for _, alpha := range c.alphas {
		counts[int(alpha*steps)]++
		missing += alpha
	}
	step := steps
	for missing -= counts[step]; step > 1 && (step > steps/2 || missing > counts[step-1]/2); missing -= counts[step] {
		step--
	}
	return float32(step) / steps
}

// CopyTo fills clear texels with the mean colour, which keeps filtering from
// drawing a dark fringe.
func (c *Canvas) CopyTo(sheet *image.NRGBA, at image.Point) {
	var sum vec.Vec
	total := float32(1e-9)
	for pixel, alpha := range c.alphas {
		sum, total = sum.Add(rgb(&c.colors[pixel])), total+alpha
	}
	mean, gain := encode(sum, total), 255*model.Cutoff/c.threshold()
	for y := range c.size.Y {
		row := sheet.Pix[sheet.PixOffset(at.X, at.Y+y):]
		for x, alpha := range c.alphas[y*c.size.X:][:c.size.X] {
			texel := mean
			if alpha*gain >= 8 {
				texel = encode(rgb(&c.colors[y*c.size.X+x]), alpha)
				texel.A = uint8(min(int(alpha*gain+0.5), 255))
			}
			pixel := row[4*x:][:4]
			pixel[0], pixel[1], pixel[2], pixel[3] = texel.R, texel.G, texel.B, texel.A
		}
	}
}

const encodingSteps = 4095

var encoding = func() (table [encodingSteps + 1]uint8) {
	for i := range table {
		table[i] = srgb.Coarse(float32(i) / encodingSteps)
	}
	return table
}()

// encode returns a clear texel of the premultiplied colour.
func encode(light vec.Vec, alpha float32) color.NRGBA {
	// What is too bright keeps its hue.
	if light.X > alpha || light.Y > alpha || light.Z > alpha {
		alpha = max(light.X, light.Y, light.Z)
	}
	scale := encodingSteps / alpha
	channel := func(value float32) uint8 { return encoding[min(max(int(value*scale+0.5), 0), encodingSteps)] }
	return color.NRGBA{R: channel(light.X), G: channel(light.Y), B: channel(light.Z)}
}
