//go:build cgo

package stage

import (
	"context"
	"errors"
	"image"
	"image/color"
	"image/draw"
	"math"
	"slices"

	"github.com/go-gl/mathgl/mgl32"

	"sylva/internal/base/bulk"
	"sylva/lsystem/geometry"
	"sylva/lsystem/model"
	"sylva/lsystem/plant"
	"sylva/scene/internal/render/anatomy"
	"sylva/scene/internal/render/detail"
	"sylva/scene/internal/render/land"
	"sylva/scene/internal/render/look"
)

// A Plant is a model with what the screen adds to it. It is not changed once made.
type Plant struct {
	*model.Model
	*textures
	source *plant.Plant
	footing
	sky *anatomy.SkyGrid
}

// A footing is what a plant's foot meets. The zero value is level ground.
type footing struct {
	// stem is as in geometry.Options.
	stem       float32
	ground     look.Ground
	groundSize float32
}

func (f footing) height(size float32) func(x, z float32) float32 {
	if f.ground == "" {
		return func(x, z float32) float32 { return 0 }
	}
	return land.NewTerrain(look.Look{Ground: f.ground, GroundSize: f.groundSize}, size, 0).Height
}

// textures are a plant's colours and pictures, which a species shares.
type textures struct {
	table             *detail.MaterialTable
	bark, barkNormals *image.NRGBA
	// cards has a tile for each kind of organ, and painted what each shows.
	cards   *image.RGBA
	painted []tileKey
}

// holds reports whether a picture, known by its first byte, is one of the textures.
func (t *textures) holds(picture *byte) bool {
	return picture == &t.bark.Pix[0] || picture == &t.barkNormals.Pix[0] || picture == &t.cards.Pix[0]
}

// A tileKey is what a tile depends on.
type tileKey struct {
	shape *plant.Shape
	color plant.Color
}

// The layout of a tile, as views.glsl has it: views a side, pixels a side, and halvings.
const cardViews, cardTile, cardLevels = 8, 512, 5

// preparePlants builds plants of one grammar, and takes what it can from those before.
func preparePlants(ctx context.Context, before []*Plant, sources []*plant.Plant, foot footing) ([]*Plant, error) {
	plants := make([]*Plant, len(sources))
	for i, source := range sources {
		p, options := &Plant{source: source, footing: foot}, geometry.Options{Stem: foot.stem, Ground: foot.height}
		if i < len(before) && before[i].footing == foot && sameShape(before[i].source, source) {
			options.Axes, p.sky = before[i].Axes, before[i].sky
		}
		var err error
		if p.Model, err = geometry.Build(ctx, source, options); errors.Is(err, geometry.ErrEmpty) && source != nil && source.Skeleton != nil {
			// The scene still shows, around a point of wood.
			seed := *source
			seed.Skeleton = &plant.Skeleton{Segments: []plant.Segment{{Parent: plant.None, Next: plant.None}}}
			p.Model, err = geometry.Build(ctx, &seed, geometry.Options{})
		}
		if err != nil {
			return nil, err
		}
		plants[i], foot.ground = p, "" // the rest of a grove stands elsewhere
	}
	if err := checkMemory(plants, 0); err != nil {
		return nil, err
	}
	var shared *textures
	bulk.Together(func() { shared = newTextures(ctx, plants, before) }, func() {
		for _, p := range plants {
			if p.sky == nil {
				p.sky = anatomy.NewSkyGrid(p.Axes, p.Kinds)
			}
		}
	})
	for _, p := range plants {
		p.textures = shared
	}
	return plants, ctx.Err()
}

func sameShape(a, b *plant.Plant) bool {
	return b != nil && a.Skeleton == b.Skeleton && a.Flare == b.Flare && a.Bark.SameShape(&b.Bark) && a.Diagram == b.Diagram && a.FlatEnds == b.FlatEnds && len(a.Kinds) == len(b.Kinds) && len(a.Palette) == len(b.Palette)
}

func newTextures(ctx context.Context, plants, before []*Plant) *textures {
	p, old := plants[0], &textures{}
	var models []*model.Model
	for _, p := range plants {
		models = append(models, p.Model)
	}
	t := &textures{table: detail.NewMaterialTable(models...)}
	if len(before) > 0 {
		old = before[0].textures
		if before[0].source.Grain == p.source.Grain && before[0].Figure == p.Figure && before[0].source.Bark.SameTexture(&p.source.Bark) {
			if t.barkNormals = old.barkNormals; before[0].Palette[0] == p.Palette[0] && before[0].BarkColors.Base == p.BarkColors.Base {
				t.bark = old.bark
			}
		}
	}
	bulk.Together(func() { t.paintCards(old) }, func() {
		if t.bark == nil {
			t.bark = p.Bark.Texture.Paint(ctx)
		}
		if t.barkNormals == nil {
			t.barkNormals = p.Bark.NormalMap.Paint(ctx)
		}
	})
	return t
}

// tiles is how many kinds lie along a side of the cards' texture.
func (t *textures) tiles() float32 {
	return float32(math.Ceil(math.Sqrt(float64(max(len(t.painted), 1)))))
}

func (t *textures) tile(kind int) image.Rectangle {
	across := int(t.tiles())
	return image.Rect(0, 0, cardTile*3/2, cardTile).Add(image.Pt(kind%across*cardTile*3/2, kind/across*cardTile))
}

// paintCards paints the tiles whose mesh or colour has changed. Beside each stand
// its halved copies. A card picks one for all its pixels, which costs a software
// driver far less than mipmapping does.
func (t *textures) paintCards(old *textures) {
	kinds := t.table.Shown[:min(len(t.table.Shown), detail.MaxCardKinds)]
	for _, kind := range kinds {
		key := tileKey{shape: kind.Shape}
		if kind.Shape.Skin != nil && kind.Shape.Skin.Paling > 0 || slices.ContainsFunc(kind.Shape.Vertices, func(v plant.Vertex) bool { return v.Tint < 1 }) {
			key.color = kind.Typical
		}
		t.painted = append(t.painted, key)
	}
	if t.cards = old.cards; t.cards != nil && slices.Equal(t.painted, old.painted) {
		return
	}
	t.cards = image.NewRGBA(image.Rectangle{Max: t.tile(0).Max.Mul(int(t.tiles()))})
	for i, key := range t.painted {
		tile, source, at := t.tile(i), old, slices.Index(old.painted, key)
		if at < 0 {
			source, at = t, slices.Index(t.painted[:i], key)
		}
		switch {
		case at >= 0:
			draw.Draw(t.cards, tile, source.cards, source.tile(at).Min, draw.Src)
		default:
			picture := geometry.Impostor(key.shape, mgl32.Vec3{0, kinds[i].Lift * kinds[i].Radius, 0}, kinds[i].Radius, key.color, cardViews, cardTile)
			draw.Draw(t.cards, tile, picture, image.Point{}, draw.Src)
			t.boundViews(tile, picture)
			for range cardLevels - 1 {
				corner := tile.Min.Add(image.Pt(cardTile, cardTile-picture.Rect.Dy()))
				picture = halved(picture)
				draw.Draw(t.cards, picture.Rect.Add(corner), picture, image.Point{}, draw.Src)
			}
		}
	}
}

// boundViews writes the box around what each view shows, as shares of its side,
// into a texel below the halved copies.
func (t *textures) boundViews(tile image.Rectangle, picture *image.RGBA) {
	const side, faintest = cardTile / cardViews, 16
	for view := range cardViews * cardViews {
		at, box := image.Pt(view%cardViews, view/cardViews), image.Rectangle{}
		for texel := range side * side {
			if x, y := texel%side, texel/side; picture.RGBAAt(at.X*side+x, at.Y*side+y).A >= faintest {
				box = box.Union(image.Rect(x, y, x+1, y+1))
			}
		}
		share := func(texels int) uint8 { return uint8(255 * texels / side) }
		t.cards.SetRGBA(tile.Min.X+cardTile+at.X, tile.Max.Y-cardViews+at.Y, color.RGBA{share(box.Min.X), share(box.Min.Y), share(box.Max.X), share(box.Max.Y)})
	}
}

func halved(picture *image.RGBA) *image.RGBA {
	half := image.NewRGBA(image.Rectangle{Max: picture.Rect.Max.Div(2)})
	for y := range half.Rect.Max.Y {
		row, above, below := half.Pix[y*half.Stride:][:half.Stride], picture.Pix[2*y*picture.Stride:], picture.Pix[(2*y+1)*picture.Stride:]
		for i := range row {
			at := 2*i - i%4
			row[i] = uint8((int(above[at]) + int(above[at+4]) + int(below[at]) + int(below[at+4]) + 2) / 4)
		}
	}
	return half
}
