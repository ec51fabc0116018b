package botany

import (
	"image"
	"slices"
	"sync"

	"github.com/go-gl/mathgl/mgl32"

	"sylva/lsystem/internal/texture"
	"sylva/lsystem/plant"
)

// Build makes the shape that a text describes, all but its collision sphere. The
// text must start with a form. A fault in it is a *Mistake.
func Build(text string) (*plant.Shape, error) {
	d, err := parse(text)
	if err != nil {
		return nil, err
	}
	a := &atlas{mean: leafMean}
	a.twig = a.add(swatch(d.twig), swatchPixels, false)
	one, loose := forms[d.form].build(d, a)
	whole, fine := arrange(d, one, a), len(one.triangles)
	skin := &plant.Skin{Mipmaps: sync.OnceValue(a.paint), Mean: a.mean, Under: d.under, Paling: d.pale, Gloss: d.gloss}
	for _, t := range a.tiles {
		if !t.tinted {
			skin.Plain = append(skin.Plain, t.area)
		}
	}
	shape := whole.shape(d.form, skin, a.size)
	shape.Members, shape.Loose = d.repeats(), loose.shape(d.form, skin, a.size)
	d.coarse, a.again = true, a.tiles[1:]
	if one, _ = forms[d.form].build(d, a); 2*len(one.triangles) <= fine {
		shape.Coarse = arrange(d, one, a).shape(d.form, skin, a.size)
	}
	return shape, nil
}

// These are the texels that stand for the organ's own colour. A leaf's leave
// room for veins twice as bright.
var leafMean, petalMean = plant.Color{0.42, 0.5, 0.45}, plant.Color{0.85, 0.85, 0.85}

// An atlas is drawings side by side in one picture.
type atlas struct {
	tiles []*tile
	size  image.Point
	mean  plant.Color
	twig  *tile
	// again holds the tiles that a second mesh of the same drawings will ask for.
	again []*tile
}

// A tile is a drawing and its place in an atlas.
type tile struct {
	*texture.Drawing
	area   image.Rectangle
	tinted bool
}

// Tiles are whole blocks of tileBlock pixels, so that they stay apart in the
// halved copies, and have a clear rim.
const tileBlock, tileRim, swatchPixels, longestTile = 32, 4, 32, 1024

// add gives a drawing about as many pixels as a square of that side has.
func (a *atlas) add(d *texture.Drawing, side float32, tinted bool) *tile {
	if len(a.again) > 0 {
		t := a.again[0]
		a.again = a.again[1:]
		return t
	}
	if d.Low == d.High {
		d.Low, d.High = texture.Bounds(solidPoints(d.Marks))
	}
	span := d.High.Sub(d.Low)
	density := min(side/sqrt(span[0]*span[1]), longestTile/max(span[0], span[1]))
	blocks := func(length float32) int { return max(int(length*density/tileBlock+0.5), 1) * tileBlock }
	t := &tile{d, image.Rect(a.size.X, 0, a.size.X+blocks(span[0]), blocks(span[1])), tinted}
	rim := mgl32.Vec2{span[0] * tileRim / float32(t.area.Dx()-2*tileRim), span[1] * tileRim / float32(t.area.Dy()-2*tileRim)}
	d.Low, d.High = d.Low.Sub(rim), d.High.Add(rim)
	a.tiles, a.size = append(a.tiles, t), image.Pt(t.area.Max.X, max(a.size.Y, t.area.Max.Y))
	if len(a.tiles) == 1 {
		a.size.X += tileBlock // The first is the twig's, which is solid to its edge.
	}
	return t
}

func (a *atlas) paint() []*image.NRGBA {
	picture := image.NewNRGBA(image.Rectangle{Max: a.size})
	for _, t := range a.tiles {
		gain := plant.White
		if t.tinted {
			gain = a.mean
		}
		t.Paint(picture, t.area, gain)
	}
	return texture.Mipmaps(picture)
}

// pixel finds a point of the drawing in the atlas.
func (t *tile) pixel(p mgl32.Vec2) [2]float32 {
	return [2]float32{
		float32(t.area.Min.X) + (p[0]-t.Low[0])/(t.High[0]-t.Low[0])*float32(t.area.Dx()),
		float32(t.area.Min.Y) + (t.High[1]-p[1])/(t.High[1]-t.Low[1])*float32(t.area.Dy()),
	}
}

// swatch is the unit square in one colour, which runs on over the tile's rim.
func swatch(color plant.Color) *texture.Drawing {
	return &texture.Drawing{High: mgl32.Vec2{1, 1}, Marks: []texture.Mark{{Points: []mgl32.Vec2{{-1, -1}, {2, -1}, {2, 2}, {-1, 2}}, Color: color}}}
}

func solidPoints(marks []texture.Mark) []mgl32.Vec2 {
	most := 0
	for i := range marks {
		most += len(marks[i].Points)
	}
	points := make([]mgl32.Vec2, 0, most)
	for _, mark := range marks {
		if mark.Wash == 0 {
			points = append(points, mark.Points...)
		}
	}
	return points
}

// shape restates a mesh's pixels as shares of the picture. A nil mesh has no shape.
func (m *mesh) shape(name string, skin *plant.Skin, size image.Point) *plant.Shape {
	if m == nil {
		return nil
	}
	shape := &plant.Shape{Name: name, Vertices: m.vertices, Triangles: m.triangles, Skin: skin, UVs: slices.Clone(m.pixels)}
	for i, p := range shape.UVs {
		shape.UVs[i] = [2]float32{p[0] / float32(size.X), p[1] / float32(size.Y)}
	}
	return shape
}

// Card is a gently bent leaf that just holds the solid part of a skin's
// picture. The middle of that part's lower edge is at the origin.
func Card(name string, skin *plant.Skin) *plant.Shape {
	picture := skin.Mipmaps()[0]
	var points []mgl32.Vec2
	for y := range picture.Rect.Dy() {
		row := picture.Pix[y*picture.Stride:][:picture.Stride]
		first, last := 0, picture.Rect.Dx()-1
		for first <= last && row[4*first+3] < 128 {
			first++
		}
		for first < last && row[4*last+3] < 128 {
			last--
		}
		if left, right, top := float32(first), float32(last+1), float32(-y); first <= last {
			// A picture of few rows needs points within them too.
			for step, steps := 0, 1+32/picture.Rect.Dy(); step <= steps; step++ {
				y := top - float32(step)/float32(steps)
				points = append(points, mgl32.Vec2{left, y}, mgl32.Vec2{right, y})
			}
		}
	}
	low, high := texture.Bounds(points)
	foot, longest := mgl32.Vec2{(low[0] + high[0]) / 2, low[1]}, max(high[0]-low[0], high[1]-low[1])
	fit := func(p mgl32.Vec2) mgl32.Vec2 { return p.Sub(foot).Mul(1 / longest) }
	for i, p := range points {
		points[i] = fit(p)
	}
	size := picture.Rect.Max
	whole := &tile{&texture.Drawing{Low: fit(mgl32.Vec2{0, float32(-size.Y)}), High: fit(mgl32.Vec2{float32(size.X), 0})}, picture.Rect, true}
	m := &mesh{}
	m.addCard(whole, trim(points, rowsBetween(0, (high[1]-low[1])/longest, 4)), bend{fold: 10, curl: 20, length: 1}.at)
	shape := m.shape(name, skin, size)
	shape.Loose = m.shape(name, skin, size)
	return shape
}
