package texture

import (
	"image"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/go-gl/mathgl/mgl32"

	"sylva/lsystem/plant"
)

func TestTheKernelBlendsAsThePlainLoopDoes(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	four := func() [4]float32 { return [4]float32{r.Float32(), r.Float32(), r.Float32(), r.Float32()} }
	for range 200 {
		sprite := newSprite(1 << r.IntN(5))
		for i := range sprite.texels {
			if a, b := four(), four(); r.IntN(3) > 0 {
				sprite.texels[i] = texel{fixed: plant.Color(a[:]), alpha: a[3], tinted: plant.Color(b[:])}
			}
		}
		// It starts and ends off the sprite, at times.
		side, got := float32(sprite.side), NewCanvas(image.Pt(1+r.IntN(40), 1)).pixels
		s := stroke{[4]float32{2*side*r.Float32() - 2, side * r.Float32()}, [4]float32{r.Float32() - 0.3, r.Float32() - 0.5}, [4]float32{side - 1, side - 1}, four(), four(), four()}
		want := slices.Clone(got)
		for range 2 {
			s.drawOn(got, sprite)
			s.blend(want, sprite)
		}
		if !slices.Equal(got, want) {
			t.Fatalf("got %v, want %v", got, want)
		}
	}
}

func TestAShadowDarkensOnlyWhatIsDrawnBehindIt(t *testing.T) {
	c, u, v := NewCanvas(image.Pt(2, 1)), mgl32.Vec2{1, 0}, mgl32.Vec2{0, 0.5}
	c.Draw(Solid, plant.Color{1, 0, 0}, 1, mgl32.Vec2{0, 0.5}, u, v)
	c.Darken(Solid, 0.75, mgl32.Vec2{1, 0.5}, u, v)
	c.Draw(Solid, plant.Color{0, 1, 0}, 1, mgl32.Vec2{1, 0.5}, u, v)
	for i, want := range []mgl32.Vec4{{1, 0, 0, 1}, {0, 0.25, 0, 1}} {
		if got := mgl32.Vec4(c.pixels[i].color); math.IsNaN(float64(got.Len())) || got.Sub(want).Len() > 1e-6 {
			t.Errorf("pixel %d is %v, want %v", i, got, want)
		}
	}
}
