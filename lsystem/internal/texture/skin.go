package texture

import (
	"image"
	"image/color"
	"slices"

	"sylva/internal/base/srgb"
	"sylva/lsystem/plant"
)

// Linear decodes a texel's colour.
func Linear(texel color.NRGBA) plant.Color {
	return plant.Color{srgb.FromByte(texel.R), srgb.FromByte(texel.G), srgb.FromByte(texel.B)}
}

// Over divides one colour by another.
func Over(a, b plant.Color) plant.Color { return plant.Color{a[0] / b[0], a[1] / b[1], a[2] / b[2]} }

// Tinted is a skin's picture as it looks on an organ of one colour.
func Tinted(skin *plant.Skin, tint plant.Color) *image.NRGBA {
	source := skin.Mipmaps()[0]
	var tables [3][256]uint8
	for channel, gain := range Over(tint, skin.Mean) {
		for value := range tables[channel] {
			tables[channel][value] = srgb.Byte(srgb.FromByte(uint8(value)) * gain)
		}
	}
	picture := &image.NRGBA{Pix: slices.Clone(source.Pix), Stride: source.Stride, Rect: source.Rect}
	for p := range slices.Chunk(picture.Pix, 4) {
		p[0], p[1], p[2] = tables[0][p[0]], tables[1][p[1]], tables[2][p[2]]
	}
	for _, area := range skin.Plain {
		for y := area.Min.Y; y < area.Max.Y; y++ {
			at := source.PixOffset(area.Min.X, y)
			copy(picture.Pix[at:], source.Pix[at:][:4*area.Dx()])
		}
	}
	return picture
}
