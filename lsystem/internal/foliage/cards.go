package foliage

import (
	"context"
	"image"
	"slices"

	"github.com/go-gl/mathgl/mgl32"

	"sylva/internal/base/vec"
	"sylva/lsystem/internal/texture"
	"sylva/lsystem/model"
	"sylva/lsystem/plant"
)

const (
	cardTriangles = 2
	// A kind's sheet has a tile for each view in each tone.
	sheetSide, largestTile, tileMargin = 1024, 256, 4
	// overlap makes up for flat organs hiding each other more than real ones.
	overlap = 1.05
	// thinView is the share of the largest view below which a card is only a fin.
	thinView = 0.45
)

var (
	cardCorners = [4]mgl32.Vec2{{-1, -1}, {1, -1}, {1, 1}, {-1, 1}}
	cardIndices = [3 * cardTriangles]uint32{0, 1, 2, 0, 2, 3}
	// shownShare is how much of a first, second and third crossed card adds to
	// the outline, on average. The first is exact, by Cauchy's formula.
	shownShare = [3]float32{0.5, 0.33, 0.2}
)

// enlarged scales crossed cards until their outline is that of the real organ.
func (o *organs) enlarged(views ...texture.View) []texture.View {
	shown := float32(1e-9)
	for i, v := range views {
		shown += shownShare[i] * v.Area
	}
	scale, larger := mgl32.Clamp(overlap*vec.Sqrt(o.outline/shown), 1, 1.45), slices.Clone(views)
	for i, v := range views {
		larger[i].U, larger[i].V = v.U.Mul(scale), v.V.Mul(scale)
	}
	return larger
}

// cardLevels returns the levels of three, two and one crossed cards, as far as
// the shape has sides worth showing. Organs take turns at which sides they
// keep, so that a crown of upright flowers is as full from any direction. A
// flat organ has a bent card and a plain one.
func (o *organs) cardLevels() []lodLevel {
	views := len(o.views)
	columns := 1
	for columns*columns < views*o.tones {
		columns *= 2
	}
	tile := min(sheetSide/columns, largestTile)
	place := func(view, tone int) image.Rectangle {
		index := tone*views + view
		return image.Rect(0, 0, tile, tile).Add(image.Pt(index%columns*tile, index/columns*tile))
	}
	material := cutout(o.Name+" cards", o.roughness(), func(context.Context) *image.NRGBA {
		sheet := image.NewNRGBA(image.Rect(0, 0, columns*tile, columns*tile))
		middle, half := float32(tile)/2, float32(tile/2-tileMargin)
		var c texture.Canvas
		for view := range views {
			picture := o.views[view].Picture(o.Shape, 2*tile)
			for tone := range o.tones {
				c.Reset(place(view, tone).Size())
				c.Draw(picture, o.Ramp.At(o.shade(tone)), 1, mgl32.Vec2{middle, middle}, mgl32.Vec2{half, 0}, mgl32.Vec2{0, half})
				c.CopyTo(sheet, place(view, tone).Min)
			}
		}
		return sheet
	})
	addUVs := func(f *form, view int, corners []mgl32.Vec2) {
		for tone := range f.uvs {
			for _, corner := range corners {
				f.uvs[tone] = append(f.uvs[tone], cornerUV(place(view, tone).Inset(tileMargin), corner, columns*tile))
			}
		}
	}
	cross := func(first, cards int) *form {
		f := &form{Shape: &plant.Shape{}, material: material, uvs: make([][][2]float32, o.tones)}
		for i, v := range o.enlarged(slices.Concat(o.views, o.views)[first:][:cards]...) {
			for _, index := range cardIndices {
				f.Triangles = append(f.Triangles, uint32(len(f.Vertices))+index)
			}
			for _, corner := range cardCorners {
				f.Vertices = append(f.Vertices, plant.Vertex{Position: v.Center.Add(v.U.Mul(corner[0])).Add(v.V.Mul(corner[1])), Normal: v.Normal})
			}
			addUVs(f, (first+i)%views, cardCorners[:])
		}
		return f
	}
	var levels []lodLevel
	if views == 1 {
		bent := &form{Shape: bentCard(&o.views[0], o.Shape), material: material, uvs: make([][][2]float32, o.tones)}
		addUVs(bent, 0, bentCorners[:])
		levels = append(levels, lodLevel{bent})
	}
	levels = append(levels, lodLevel{cross(0, views)})
	for cards := views - 1; cards > 0; cards-- {
		var turns lodLevel
		for first := range views {
			turns = append(turns, cross(first, cards))
		}
		levels = append(levels, turns)
	}
	return levels
}

func cutout(name string, roughness float32, paint func(context.Context) *image.NRGBA) *model.Material {
	return &model.Material{
		Name: name, Color: plant.White, Roughness: roughness, TwoSided: true,
		Texture: &model.Texture{Name: name, Cutout: true, Paint: paint},
	}
}

// cornerUV finds a card's corner on a tile of a square texture.
func cornerUV(tile image.Rectangle, corner mgl32.Vec2, side int) [2]float32 {
	return [2]float32{
		(float32(tile.Min.X) + (corner[0]+1)/2*float32(tile.Dx())) / float32(side),
		(float32(tile.Min.Y) + (corner[1]+1)/2*float32(tile.Dy())) / float32(side),
	}
}
