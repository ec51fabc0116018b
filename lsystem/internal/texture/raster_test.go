package texture

import (
	"image"
	"math/rand/v2"
	"testing"

	"github.com/go-gl/mathgl/mgl32"
)

func TestATriangleCoversThePixelsWhoseCentresItHolds(t *testing.T) {
	r, clip := rand.New(rand.NewPCG(1, 2)), image.Rect(2, 1, 14, 12)
	for round := range 2000 {
		var corners [3]mgl32.Vec2
		for i := range corners {
			// Whole numbers make level and upright edges.
			if corners[i] = (mgl32.Vec2{20*r.Float32() - 2, 20*r.Float32() - 2}); round%2 == 0 {
				corners[i] = mgl32.Vec2{float32(4 * r.IntN(5)), float32(4 * r.IntN(5))}
			}
		}
		plotted := map[image.Point]bool{}
		Triangle(clip, corners[0], corners[1], corners[2], func(x, y int, _ mgl32.Vec3) { plotted[image.Pt(x, y)] = true })
		area := func(a, b, c mgl32.Vec2) float32 { return (b[0]-a[0])*(c[1]-a[1]) - (b[1]-a[1])*(c[0]-a[0]) }
		whole := area(corners[0], corners[1], corners[2])
		for i := 0; i < 16*16 && whole != 0; i++ {
			at, p := image.Pt(i%16, i/16), mgl32.Vec2{float32(i%16) + 0.5, float32(i/16) + 0.5}
			least := min(area(p, corners[1], corners[2])/whole, area(corners[0], p, corners[2])/whole, area(corners[0], corners[1], p)/whole)
			if want := least >= 0 && at.In(clip); plotted[at] != want && (least >= 0 || least < -1e-3) {
				t.Fatalf("%v: the pixel %v is plotted: %v", corners, at, !want)
			}
		}
	}
}
