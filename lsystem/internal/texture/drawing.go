package texture

import (
	"image"
	"image/draw"

	"github.com/go-gl/mathgl/mgl32"
	"golang.org/x/image/vector"

	"sylva/internal/base/vec"
	"sylva/lsystem/plant"
)

// A Mark is a filled polygon.
type Mark struct {
	Points []mgl32.Vec2
	Color  plant.Color
	// Wash, if above 0, is the opacity of a mark that only colours what is there
	// already. Any other mark adds to the outline.
	Wash float32
}

// A Drawing is marks, the lowest first, on the rectangle from Low to High. Y is up.
type Drawing struct {
	Marks     []Mark
	Low, High mgl32.Vec2
	// Shade, unless nil, multiplies the colour at each point.
	Shade func(x, y float32) plant.Color
}

// Paint fills an area of a picture with the drawing, its colours multiplied by gain.
func (d *Drawing) Paint(picture *image.NRGBA, area image.Rectangle, gain plant.Color) {
	c := NewCanvas(area.Size())
	scale := mgl32.Vec2{float32(c.size.X) / (d.High[0] - d.Low[0]), float32(c.size.Y) / (d.High[1] - d.Low[1])}
	var f filler
	var points []mgl32.Vec2
	for _, mark := range d.Marks {
		points = points[:0]
		for _, p := range mark.Points {
			points = append(points, mgl32.Vec2{(p[0] - d.Low[0]) * scale[0], (d.High[1] - p[1]) * scale[1]})
		}
		c.apply(f.fill(points, c.size), &mark)
	}
	for pixel := range c.pixels {
		alpha := c.pixels[pixel].color[3]
		if alpha == 0 {
			continue
		}
		x, y, color := pixel%c.size.X, pixel/c.size.X, Times(plant.Color(c.pixels[pixel].color[:]), gain)
		if d.Shade != nil {
			color = Times(color, d.Shade(d.Low[0]+(float32(x)+0.5)/scale[0], d.High[1]-(float32(y)+0.5)/scale[1]))
		}
		texel := encode(vec.Vec{X: color[0], Y: color[1], Z: color[2]}, alpha)
		texel.A = uint8(255*alpha + 0.5)
		picture.SetNRGBA(area.Min.X+x, area.Min.Y+y, texel)
	}
}

// Times multiplies two colours.
func Times(a, b plant.Color) plant.Color { return plant.Color{a[0] * b[0], a[1] * b[1], a[2] * b[2]} }

// A filler finds how much of each pixel a polygon covers, and keeps its memory between polygons.
type filler struct {
	rasterizer vector.Rasterizer
	room       []uint8
}

func (f *filler) fill(points []mgl32.Vec2, size image.Point) *image.Alpha {
	low, high := Bounds(points)
	box := image.Rect(int(low[0]), int(low[1]), int(high[0])+1, int(high[1])+1).Intersect(image.Rectangle{Max: size})
	if box.Empty() {
		return &image.Alpha{}
	}
	if len(f.room) < size.X*size.Y {
		f.room = make([]uint8, size.X*size.Y)
	}
	f.rasterizer.Reset(box.Dx(), box.Dy())
	f.rasterizer.DrawOp = draw.Src
	left, top := float32(box.Min.X), float32(box.Min.Y)
	f.rasterizer.MoveTo(points[0][0]-left, points[0][1]-top)
	for _, p := range points[1:] {
		f.rasterizer.LineTo(p[0]-left, p[1]-top)
	}
	f.rasterizer.ClosePath()
	mask := &image.Alpha{Pix: f.room[:box.Dx()*box.Dy()], Stride: box.Dx(), Rect: image.Rectangle{Max: box.Size()}}
	f.rasterizer.Draw(mask, mask.Rect, image.Opaque, image.Point{})
	mask.Rect = box
	return mask
}

// Bounds returns the corners of the box that holds some points.
func Bounds(points []mgl32.Vec2) (low, high mgl32.Vec2) {
	low, high = points[0], points[0]
	for _, p := range points {
		vec.Extend(&low, &high, p)
	}
	return low, high
}

func (c *Canvas) apply(mask *image.Alpha, mark *Mark) {
	for row := range mask.Rect.Dy() {
		first := (mask.Rect.Min.Y+row)*c.size.X + mask.Rect.Min.X
		for column, covered := range mask.Pix[row*mask.Stride:][:mask.Stride] {
			if covered == 0 {
				continue
			}
			share, color, alpha := float32(covered)/255, &c.pixels[first+column].color, &c.pixels[first+column].color[3]
			added := share
			if mark.Wash > 0 {
				share *= mark.Wash
				added = share * *alpha
			}
			for channel, value := range mark.Color {
				color[channel] = color[channel]*(1-share) + value*added
			}
			*alpha = *alpha*(1-share) + added
		}
	}
}
