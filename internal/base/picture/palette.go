package picture

import (
	"encoding/binary"
	"image"
	"image/color"
	"math"
)

// Colours are counted, and looked up, by the two highest bits of their alpha and
// the six highest of each channel.
const colorBins, alphaSteps = 1 << 18, 4

func binOf(pixel []uint8) int {
	return int(pixel[3]>>6)<<18 | int(pixel[0]>>2)<<12 | int(pixel[1]>>2)<<6 | int(pixel[2]>>2)
}

func middleOf(bin int) [3]int { return [3]int{bin>>12&63<<2 + 2, bin>>6&63<<2 + 2, bin&63<<2 + 2} }

func alphaOf(bin int) uint8 { return uint8(bin / colorBins * 255 / (alphaSteps - 1)) }

// A Histogram counts colours. The zero value is empty.
type Histogram struct{ counts []uint32 }

// Add counts pixels of four bytes each, whose alpha is not premultiplied.
func (h *Histogram) Add(pixels []uint8) {
	if h.counts == nil {
		h.counts = make([]uint32, colorBins*alphaSteps)
	}
	// Most of a cutout is runs of one clear colour, which are counted at once.
	for len(pixels) >= 4 {
		run := runOf(pixels)
		h.counts[binOf(pixels)] += uint32(run)
		pixels = pixels[4*run:]
	}
}

// runOf counts the pixels at the start that are equal.
func runOf(pixels []uint8) (run int) {
	for first := binary.LittleEndian.Uint32(pixels); len(pixels) >= 4 && binary.LittleEndian.Uint32(pixels) == first; pixels = pixels[4:] {
		run++
	}
	return run
}

// A box is some bins of one alpha, with their mean and the channel in which they differ most.
type box struct {
	bins    []int
	mean    [3]float64
	channel int
	spread  float64
}

// newBox weighs a bin by the root of its count, so that a wide sky leaves some
// colours to the flowers, and by its alpha.
func (h *Histogram) newBox(bins []int) box {
	b := box{bins: bins}
	var total float64
	var squares [3]float64
	for _, bin := range bins {
		weight := math.Sqrt(float64(h.counts[bin])) * float64(max(alphaOf(bin), 8))
		total += weight
		for channel, value := range middleOf(bin) {
			b.mean[channel] += weight * float64(value)
			squares[channel] += weight * float64(value*value)
		}
	}
	for channel := range b.mean {
		b.mean[channel] /= total
		if spread := squares[channel] - total*b.mean[channel]*b.mean[channel]; spread > b.spread && len(bins) > 1 {
			b.channel, b.spread = channel, spread
		}
	}
	return b
}

// Palette splits the most varied box at its mean until there are count colours,
// from 4 to 255. No colour stands for two steps of alpha, so cutouts keep their outline.
func (h *Histogram) Palette(count int) *Palette {
	var used [alphaSteps][]int
	for bin, pixels := range h.counts {
		if pixels > 0 {
			used[bin/colorBins] = append(used[bin/colorBins], bin)
		}
	}
	var boxes []box
	for _, bins := range used {
		if bins != nil {
			boxes = append(boxes, h.newBox(bins))
		}
	}
	for len(boxes) < count {
		widest := 0
		for i := range boxes {
			if boxes[i].spread > boxes[widest].spread {
				widest = i
			}
		}
		var low, high []int
		b := boxes[widest]
		for _, bin := range b.bins {
			if float64(middleOf(bin)[b.channel]) < b.mean[b.channel] {
				low = append(low, bin)
			} else {
				high = append(high, bin)
			}
		}
		if len(low) == 0 || len(high) == 0 {
			break
		}
		boxes = append(boxes, h.newBox(high))
		boxes[widest] = h.newBox(low)
	}
	p := &Palette{known: make([]uint8, len(h.counts))}
	for _, b := range boxes {
		p.colors = append(p.colors, color.NRGBA{uint8(b.mean[0] + 0.5), uint8(b.mean[1] + 0.5), uint8(b.mean[2] + 0.5), alphaOf(b.bins[0])})
	}
	return p
}

// A Palette is a few colours that stand for many.
type Palette struct {
	colors []color.NRGBA
	// known holds for each bin 1 more than its nearest colour, once that is found.
	known []uint8
}

// Colors lists the palette.
func (p *Palette) Colors() (colors color.Palette) {
	for _, c := range p.colors {
		colors = append(colors, c)
	}
	return colors
}

// Nearest returns the index of the colour to use for a pixel of four bytes.
func (p *Palette) Nearest(pixel []uint8) uint8 {
	bin := binOf(pixel)
	if p.known[bin] == 0 {
		middle, least := middleOf(bin), math.MaxInt
		for i, c := range p.colors {
			r, g, b, a := int(c.R)-middle[0], int(c.G)-middle[1], int(c.B)-middle[2], 8*(int(c.A)-int(alphaOf(bin)))
			if distance := r*r + g*g + b*b + a*a; distance < least {
				least, p.known[bin] = distance, uint8(i+1)
			}
		}
	}
	return p.known[bin] - 1
}

// Paletted redraws a whole picture in at most count colours, without dithering.
func Paletted(source *image.NRGBA, count int) *image.Paletted {
	var colors Histogram
	colors.Add(source.Pix)
	palette := colors.Palette(count)
	result := image.NewPaletted(source.Rect, palette.Colors())
	for i := 0; i < len(result.Pix); {
		index := palette.Nearest(source.Pix[4*i:][:4])
		for end := i + runOf(source.Pix[4*i:4*len(result.Pix)]); i < end; i++ {
			result.Pix[i] = index
		}
	}
	return result
}
