package texture

import (
	"image"
	"image/color"

	"github.com/go-gl/mathgl/mgl32"

	"sylva/internal/base/bulk"
	"sylva/internal/base/srgb"
	"sylva/internal/base/vec"
	"sylva/lsystem/model"
	"sylva/lsystem/plant"
)

// A Canvas is one card's picture, in linear light. Sprites go on it from front to back.
type Canvas struct {
	size   image.Point
	pixels []pixel
}

// NewCanvas is clear.
func NewCanvas(size image.Point) *Canvas {
	c := &Canvas{}
	c.Reset(size)
	return c
}

// Reset makes it a clear one of some size, in the same memory if that is enough.
func (c *Canvas) Reset(size image.Point) {
	if c.size = size; cap(c.pixels) < size.X*size.Y {
		c.pixels = bulk.Dirty[pixel](size.X * size.Y)
	}
	c.pixels = c.pixels[:size.X*size.Y]
	for i := range c.pixels {
		c.pixels[i] = clearPixel
	}
}

var clearPixel = pixel{open: [4]float32{1, 1, 1, 1}}

// Draw lays the sprite over the parallelogram center ± u ± v, in pixels, behind what is
// drawn already. Light scales all of its colour, and tint only the tinted part.
func (c *Canvas) Draw(s *Sprite, tint plant.Color, light float32, center, u, v mgl32.Vec2) {
	c.scan(s, &stroke{tint: [4]float32{tint[0], tint[1], tint[2]}, gain: [4]float32{light, light, light, 1}, cover: [4]float32{1, 1, 1, 1}}, center, u, v)
}

// Darken casts the sprite's soft shadow, of that depth, on what will be drawn behind it.
func (c *Canvas) Darken(s *Sprite, depth float32, center, u, v mgl32.Vec2) {
	const shadowSide = 16
	for s.side > shadowSide {
		s = s.half
	}
	c.scan(s, &stroke{cover: [4]float32{depth, depth, depth}}, center, u, v)
}

func (p *pixel) light() vec.Vec { return vec.Vec{X: p.color[0], Y: p.color[1], Z: p.color[2]} }

// scan draws a stroke on each row that a sprite covers.
func (c *Canvas) scan(s *Sprite, row *stroke, center, u, v mgl32.Vec2) {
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
	box := pixelsIn(center[0]-wide, center[1]-tall, center[0]+wide, center[1]+tall).Intersect(image.Rectangle{Max: c.size})
	stepU, stepV, half := v[1]/area, -u[1]/area, float32(s.side)/2
	row.step, row.last = [4]float32{stepU * half, stepV * half}, [4]float32{float32(s.side - 1), float32(s.side - 1)}
	for k := range row.gain {
		row.gain[k], row.cover[k] = row.gain[k]*opacity, row.cover[k]*opacity
	}
	for y := box.Min.Y; y < box.Max.Y; y++ {
		px, py := float32(box.Min.X)+0.5-center[0], float32(y)+0.5-center[1]
		alongU, alongV := (px*v[1]-py*v[0])/area, (py*u[0]-px*u[1])/area
		from, to := narrow(0, box.Dx(), 1+alongU, stepU)
		from, to = narrow(from, to, 1-alongU, -stepU)
		from, to = narrow(from, to, 1+alongV, stepV)
		if from, to = narrow(from, to, 1-alongV, -stepV); from >= to {
			continue
		}
		row.place[0], row.place[1] = (alongU+stepU*float32(from)+1)*half-0.5, (alongV+stepV*float32(from)+1)*half-0.5
		row.drawOn(c.pixels[y*c.size.X+box.Min.X:][from:to], s)
	}
}

// threshold finds the alpha that, as a cutoff, keeps the picture's coverage.
// Without it fine twigs and needles would vanish.
func (c *Canvas) threshold() float32 {
	const steps = 64
	var counts [steps + 1]int32
	var missing float32
	for i := range c.pixels {
		if alpha := c.pixels[i].color[3]; alpha > 0 {
			counts[min(int(alpha*steps+1e-3), steps)]++
			missing += alpha
		}
	}
	step := steps
	for missing -= float32(counts[step]); step > 1 && (step > steps/2 || missing > float32(counts[step-1])/2); missing -= float32(counts[step]) {
		step--
	}
	return float32(step) / steps
}

// CopyTo fills clear texels with the mean colour, which keeps filtering from
// drawing a dark fringe.
func (c *Canvas) CopyTo(sheet *image.NRGBA, at image.Point) {
	var sum vec.Vec
	total := float32(1e-9)
	for i := range c.pixels {
		sum, total = sum.Add(c.pixels[i].light()), total+c.pixels[i].color[3]
	}
	mean, gain := encode(sum, total), 255*model.Cutoff/c.threshold()
	for y := range c.size.Y {
		row, pixels := sheet.Pix[sheet.PixOffset(at.X, at.Y+y):], c.pixels[y*c.size.X:][:c.size.X]
		for x := range pixels {
			texel := mean
			if alpha := pixels[x].color[3]; alpha*gain >= 8 {
				texel = encode(pixels[x].light(), alpha)
				texel.A = uint8(min(int(alpha*gain+0.5), 255))
			}
			to := row[4*x:][:4]
			to[0], to[1], to[2], to[3] = texel.R, texel.G, texel.B, texel.A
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
