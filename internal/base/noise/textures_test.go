package noise

import (
	"math"
	"testing"
)

func TestFlatNoiseIsFBM(t *testing.T) {
	var octaves [5]cell
	for i := range 5000 {
		x, y := float32(i%100)*0.093-1, float32(i/100)*0.17-1
		if got, want := flat(octaves[:], x, y, 3, 8, 0.7), FBM(x, y, 3, 8, len(octaves)); math.Abs(float64(got-want)) > 1e-5 {
			t.Fatalf("at %g, %g it is %g, want %g", x, y, got, want)
		}
	}
}
