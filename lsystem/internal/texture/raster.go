package texture

import (
	"image"
	"math"

	"github.com/go-gl/mathgl/mgl32"
)

// Triangle calls plot for each pixel inside clip whose centre the triangle
// covers, with the weights of its corners there.
func Triangle(clip image.Rectangle, a, b, c mgl32.Vec2, plot func(x, y int, weights mgl32.Vec3)) {
	var t triangle
	if !t.set(clip, point{a[0], a[1]}, point{b[0], b[1]}, point{c[0], c[1]}) {
		return
	}
	for y := t.top; y < t.bottom; y++ {
		for x, to := t.span(y); x < to; x++ {
			towardB, towardC := t.weights(x, y)
			plot(x, y, mgl32.Vec3{1 - towardB - towardC, towardB, towardC})
		}
	}
}

type point struct{ x, y float32 }

// A triangle is ready to be scanned row by row.
type triangle struct {
	left, top, right, bottom int
	// area is doubled, and has the sign of the winding.
	area float32
	// origin is the pixel whose centre the first corner is. The other corners' weights grow by b and c a pixel.
	origin, b, c point
}

// set reports whether the triangle's box holds the centre of a pixel inside clip.
func (t *triangle) set(clip image.Rectangle, a, b, c point) bool {
	t.top, t.bottom = centres(a.y, b.y, c.y, clip.Min.Y, clip.Max.Y)
	t.left, t.right = centres(a.x, b.x, c.x, clip.Min.X, clip.Max.X)
	if t.area = (b.x-a.x)*(c.y-a.y) - (b.y-a.y)*(c.x-a.x); min(t.bottom-t.top, t.right-t.left) <= 0 || t.area == 0 {
		return false
	}
	scale := 1 / t.area
	t.origin, t.b, t.c = point{a.x - 0.5, a.y - 0.5}, point{(c.y - a.y) * scale, (a.x - c.x) * scale}, point{(a.y - b.y) * scale, (b.x - a.x) * scale}
	return true
}

// centres returns the pixels from low up to high whose centres lie between the outer two of three places.
func centres(a, b, c float32, low, high int) (from, to int) {
	i, j, k := firstCentre(a), firstCentre(b), firstCentre(c)
	return max(min(i, j, k), low), min(max(i, j, k), high)
}

func firstCentre(edge float32) int { return int(math.Ceil(float64(edge) - 0.5)) }

// weights are those of the second and third corner at a pixel.
func (t *triangle) weights(x, y int) (b, c float32) {
	across, down := float32(x)-t.origin.x, float32(y)-t.origin.y
	return across*t.b.x + down*t.b.y, across*t.c.x + down*t.c.y
}

// span returns the pixels of a row that the triangle covers.
func (t *triangle) span(y int) (from, to int) {
	// The slack keeps rounding from opening a crack between neighbours.
	const slack = 1e-5
	b, c := t.weights(t.left, y)
	from, to = 0, t.right-t.left
	from, to = narrow(from, to, b+slack, t.b.x)
	from, to = narrow(from, to, c+slack, t.c.x)
	from, to = narrow(from, to, 1+slack-b-c, -t.b.x-t.c.x)
	return t.left + min(from, to), t.left + to
}

// narrow leaves of a run the places x at which level + x·slope is not below 0.
func narrow(from, to int, level, slope float32) (int, int) {
	const far = 1 << 30
	switch zero := -level / slope; {
	case !(zero*zero < far*far):
		if level < 0 {
			return from, 0
		}
	case slope > 0:
		return max(from, int(math.Ceil(float64(zero)))), to
	default:
		return from, max(min(to, int(math.Floor(float64(zero)))+1), 0)
	}
	return from, to
}

// pixelsIn returns the pixels whose centres lie in a box.
func pixelsIn(left, top, right, bottom float32) image.Rectangle {
	return image.Rectangle{image.Pt(firstCentre(left), firstCentre(top)), image.Pt(firstCentre(right), firstCentre(bottom))}
}
