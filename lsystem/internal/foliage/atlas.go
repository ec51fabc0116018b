package foliage

import (
	"cmp"
	"context"
	"fmt"
	"image"
	"math"
	"slices"

	"github.com/go-gl/mathgl/mgl32"

	"sylva/internal/base/bulk"
	"sylva/internal/base/noise"
	"sylva/lsystem/internal/texture"
	"sylva/lsystem/model"
)

const (
	smallestAtlas, smallestTile = 256, 8
	// leafPixels is the length in an atlas that one leaf or flower should have.
	leafPixels = 20
	// A shared atlas has so many tiles each way: enough that no pattern shows.
	fewestColumns, mostColumns = 4, 6
	// gutter is the clear rim of a tile, as a share of its side.
	gutter = 0.012
	// tintRoom is how much brighter a shared picture is painted, since vertex colours can only darken it.
	tintRoom = 1.2
)

// An atlas is a square grid of the pictures of cards.
type atlas struct {
	side, columns int
	// shown holds the card that each tile pictures. If shared is set, others show it too.
	shown  []*card
	shared bool
	// stem, unless nil, is the twig that is painted between organs.
	stem *stamp
}

// newAtlas gives each card a tile: its own if that shows its leaves, or if it must be exact.
func newAtlas(cards []card, exact bool) *atlas {
	var leaves, total float64
	for i := range cards {
		c := &cards[i]
		width := math.Sqrt(float64(c.high[0]-c.low[0]) * float64(c.high[1]-c.low[1]))
		for j := range c.stamps {
			// The mean is of logarithms, so that a few tiny organs do not decide it.
			leaves += c.stamps[j].weight() * math.Log(width/(float64(c.stamps[j].grain)+1e-30)+1e-30)
		}
		total += c.area
	}
	tile := max(leafPixels*math.Exp(leaves/total), smallestTile)
	a := &atlas{side: smallestAtlas, columns: int(math.Ceil(math.Sqrt(float64(len(cards)))))}
	for a.side < largestAtlas(len(cards)) && float64(a.side) < tile*float64(a.columns) || exact && a.side < smallestTile*a.columns {
		a.side *= 2
	}
	if fitting := max(int(float64(a.side)/tile), fewestColumns); !exact && 3*fitting < 2*a.columns {
		a.columns, a.shared = min(fitting, mostColumns), true
		for a.side > smallestAtlas && float64(a.side/2) >= tile*float64(a.columns) {
			a.side /= 2
		}
		a.shown = likeCards(cards, a.columns*a.columns)
		return a
	}
	for i := range cards {
		cards[i].tile, a.shown = i, append(a.shown, &cards[i])
	}
	return a
}

// largestAtlas is small for few cards, as those levels are seen from afar.
func largestAtlas(cards int) int {
	switch {
	case cards < 200:
		return 512
	case cards < 8000:
		return 1024
	case cards < 20_000:
		return 2048
	}
	return 4096
}

func (a *atlas) material() *model.Material {
	material := cutout("Foliage cards", 1, func(ctx context.Context) *image.NRGBA { return a.paint(ctx, a.side) })
	material.Texture.PaintAt, material.Texture.Unique = a.paint, !a.shared
	if a.shared {
		// Another seed's atlas of as many tiles has like pictures in like places.
		material.Texture.Name = fmt.Sprintf("Foliage cards %d", a.columns*a.columns)
	}
	return material
}

// rim is the gutter, or a pixel if that is more.
func (a *atlas) rim() float32 { return max(gutter, float32(a.columns)/float32(a.side)) }

// uv finds a point of a tile, whose coordinates run from -1 to 1.
func (a *atlas) uv(tile int, point mgl32.Vec2) [2]float32 {
	within := point.Mul(0.5 - a.rim()).Add(mgl32.Vec2{0.5, 0.5})
	return [2]float32{(float32(tile%a.columns) + within[0]) / float32(a.columns), (float32(tile/a.columns) + within[1]) / float32(a.columns)}
}

func (a *atlas) paint(ctx context.Context, side int) *image.NRGBA {
	side = max(side, a.columns)
	sheet, gain := image.NewNRGBA(image.Rect(0, 0, side, side)), float32(1)
	if a.shared {
		gain = tintRoom
	}
	tiles := len(a.shown)
	if a.shared {
		tiles = a.columns * a.columns
	}
	canvases := make([]texture.Canvas, bulk.Workers(tiles))
	bulk.Each(tiles, len(canvases), func(worker, tile int) {
		if ctx.Err() != nil {
			return
		}
		at := image.Pt(tile%a.columns, tile/a.columns)
		area := image.Rectangle{at.Mul(side).Div(a.columns), at.Add(image.Pt(1, 1)).Mul(side).Div(a.columns)}
		corner := func(end float32) mgl32.Vec2 {
			return mgl32.Vec2(a.uv(tile, mgl32.Vec2{end, end})).Mul(float32(side)).Sub(mgl32.Vec2{float32(area.Min.X), float32(area.Min.Y)})
		}
		picture := &canvases[worker]
		picture.Reset(area.Size())
		a.shown[min(tile, len(a.shown)-1)].paint(picture, corner(-1), corner(1), gain, a.stem)
		picture.CopyTo(sheet, area.Min)
	})
	return sheet
}

// paint draws the stamps between two corners, from front to back.
func (c *card) paint(picture *texture.Canvas, low, high mgl32.Vec2, gain float32, stem *stamp) {
	stamps := slices.Concat(c.stamps, c.stems(stem))
	slices.SortStableFunc(stamps, func(a, b *stamp) int {
		// Twigs go behind what they carry.
		return cmp.Or(cmp.Compare(b.pose, a.pose), cmp.Compare(a.center.Dot(c.axes[2]), b.center.Dot(c.axes[2])))
	})
	extent, random := c.high.Sub(c.low), noise.Stream(len(stamps))
	toPixels := mgl32.Diag2(mgl32.Vec2{(high[0] - low[0]) / max(extent[0], 1e-9), (high[1] - low[1]) / max(extent[1], 1e-9)})
	for _, s := range slices.Backward(stamps) {
		center, u, v := s.on(c.center, &c.axes)
		center, u, v = toPixels.Mul2x1(center.Sub(c.low)).Add(low), toPixels.Mul2x1(u), toPixels.Mul2x1(v)
		if s.pose != turned {
			picture.Draw(s.picture(), s.color, gain, center, u, v)
			continue
		}
		// This stands in for what flattening loses: each organ catches other light than its
		// neighbours, and shades those behind it. A bright colour leaves no room above it.
		contrast := contrastOf(s.color)
		picture.Draw(s.picture(), s.color, min(gain, 0.9/max(s.color[0], s.color[1], s.color[2], 0.1))*(1+contrast*random.Between(-0.4, 0.5)), center, u, v)
		picture.Darken(s.picture(), 0.55*contrast, center.Add(u.Add(v).Mul(0.07)), u.Mul(1.05), v.Mul(1.05))
	}
}
