package bark

import (
	"image"
	"image/color"
	"sync"

	"github.com/go-gl/mathgl/mgl32"

	"sylva/internal/base/bulk"
	"sylva/internal/base/srgb"
	"sylva/internal/base/vec"
	"sylva/lsystem/plant"
)

// A tile is a pattern, worked out.
type tile struct {
	rows      [][width]texel
	meanShade float32
}

// last keeps one tile, since a slider asks for the same again and again.
var last struct {
	sync.Mutex
	pattern *pattern
	tile    *tile
}

// eachRow shares the rows of a picture out among the cores.
func eachRow(rows int, do func(r *row, y int)) {
	const batch = 16
	batches := (rows + batch - 1) / batch
	scratch := make([]row, bulk.Workers(batches))
	bulk.Each(batches, len(scratch), func(worker, i int) {
		for y := i * batch; y < min((i+1)*batch, rows); y++ {
			do(&scratch[worker], y)
		}
	})
}

func (p *pattern) tile() *tile {
	last.Lock()
	defer last.Unlock()
	if last.pattern != p {
		last.pattern, last.tile = p, p.fill(height, 1)
	}
	return last.tile
}

// fill works out so many rows, each stride after the one before.
func (p *pattern) fill(rows, stride int) *tile {
	t, fill, sums := &tile{rows: bulk.Make[[width]texel](rows)}, p.prepare(), make([]float32, rows)
	eachRow(rows, func(r *row, i int) {
		r.start(i*stride%height, &t.rows[i])
		fill(r)
		var sum float32
		for x := range r.texels {
			sum += r.texels[x].shade
		}
		sums[i] = sum
	})
	for _, sum := range sums {
		t.meanShade += sum / float32(width*rows)
	}
	return t
}

// A sample is some rows of a tile. The stride is a prime, so as not to keep step with rings.
const sampleRows, sampleStride = 64, 79

// samples gives a bark its mean colour without the whole tile, which only painting needs.
var samples = func() map[*pattern]func() *tile {
	samples := map[*pattern]func() *tile{}
	for _, p := range patterns {
		samples[p] = sync.OnceValue(func() *tile { return p.fill(sampleRows, sampleStride) })
	}
	return samples
}()

// A paint turns a tile into colours.
type paint struct {
	*pattern
	bark  plant.Color
	marks plant.Ramp
	// grain, from 0 to 1, is how much of the pattern's shade and relief shows.
	grain, lichen float32
}

// bleach is how much bluer a texel is for each unit of shade.
const bleach = 0.2

// lichenColors are the grey-green of its middle and the paler one of its rim.
var lichenColors = [2]vec.Vec{{X: 0.2, Y: 0.25, Z: 0.17}, {X: 0.38, Y: 0.42, Z: 0.33}}

// row gives the colours of the row in hand, in linear light.
func (p *paint) row(r *row, meanShade float32, colors *[width]vec.Vec) {
	bark, contrast, perShade := vec.From(mgl32.Vec3(p.bark)), min(1.3*p.grain, 1), 1/meanShade
	for x := range r.texels {
		texel, color := &r.texels[x], bark
		if len(p.marks) > 0 && texel.mark > 0 {
			place := vec.Clamp01(texel.pick) * float32(len(p.marks)-1)
			low, high := (*mgl32.Vec3)(&p.marks[int(place)]), (*mgl32.Vec3)(&p.marks[min(int(place)+1, len(p.marks)-1)])
			color = color.Toward(vec.Load(low).Toward(vec.Load(high), fraction(place)), vec.Clamp01(texel.mark))
		}
		// What stands out is bleached, and the hollows keep the warm colour of fresh bark.
		shade := vec.Mix(1, texel.shade*perShade, contrast)
		weathered := bleach * (min(shade, 1.6) - 1)
		colors[x] = vec.Vec{X: color.X * (shade - 0.4*weathered), Y: color.Y * shade, Z: color.Z * shade * (1 + weathered)}
	}
	if p.lichen > 0 {
		patches, crust := r.noise(octave{4, 7, 0.6}, octave{15, 27, 0.6}, octave{48, 90, 0.3}), grit(r)
		for x := range r.texels {
			// It grows on the ridges.
			if inside := patches[x] + 0.25*crust[x] + 0.9*p.lichen - 0.75 - max(0.55-r.texels[x].height, 0); inside > 0 {
				color := lichenColors[1].Toward(lichenColors[0], vec.Smoothstep(0.05, 0.35, inside)).Mul(1 + 0.4*crust[x])
				colors[x] = colors[x].Toward(color, 0.85*vec.Smoothstep(0, 0.1, inside))
			}
		}
	}
}

// mean is the tile's colour from afar, judged by some of its rows.
func (p *paint) mean() plant.Color {
	if len(p.marks) == 0 && p.lichen == 0 {
		return p.bark
	}
	var sums [sampleRows]vec.Vec
	t := samples[p.pattern]()
	eachRow(sampleRows, func(r *row, i int) {
		var colors [width]vec.Vec
		r.start(i*sampleStride%height, &t.rows[i])
		p.row(r, t.meanShade, &colors)
		var sum vec.Vec
		for x := range colors {
			sum = sum.Add(colors[x])
		}
		sums[i] = sum
	})
	var mean vec.Vec
	for _, sum := range sums {
		mean = mean.Add(sum.Mul(1.0 / (sampleRows * width)))
	}
	return plant.Color(mean.Vec3())
}

// colors paints the tile, times a gain for each channel.
func (p *paint) colors(gain plant.Color) *image.NRGBA {
	t, picture := p.tile(), image.NewNRGBA(image.Rect(0, 0, width, height))
	eachRow(height, func(r *row, y int) {
		var colors [width]vec.Vec
		r.start(y, &t.rows[y])
		p.row(r, t.meanShade, &colors)
		for x := range colors {
			c, pixel := colors[x], picture.Pix[4*(y*width+x):][:4]
			pixel[0], pixel[1], pixel[2], pixel[3] = srgb.Byte(c.X*gain[0]), srgb.Byte(c.Y*gain[1]), srgb.Byte(c.Z*gain[2]), 255
		}
	})
	return picture
}

func (p *paint) normals() *image.NRGBA {
	t := p.tile()
	return normalsOf(image.Pt(width, height), p.grain*p.depth, func(x, y int) float32 { return t.rows[y][x].height })
}

// normalsOf makes the normal map of a repeating relief that is depth texels deep.
// Green points up the picture, as glTF asks.
func normalsOf(size image.Point, depth float32, heightAt func(x, y int) float32) *image.NRGBA {
	picture := image.NewNRGBA(image.Rectangle{Max: size})
	eachRow(size.Y, func(_ *row, y int) {
		above, below := (y+size.Y-1)%size.Y, (y+1)%size.Y
		left, here := heightAt(size.X-1, y), heightAt(0, y)
		for x := range size.X {
			next := x + 1
			if next == size.X {
				next = 0
			}
			right := heightAt(next, y)
			n := vec.Vec{X: depth * (left - right), Y: depth * (heightAt(x, below) - heightAt(x, above)), Z: 2}.Unit().Mul(127)
			picture.SetNRGBA(x, y, color.NRGBA{uint8(128 + n.X), uint8(128 + n.Y), uint8(128 + n.Z), 255})
			left, here = here, right
		}
	})
	return picture
}
