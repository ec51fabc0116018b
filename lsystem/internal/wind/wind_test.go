package wind

import (
	"math"
	"testing"
)

func TestTurnsFollowsAtan2(t *testing.T) {
	for i := range 10_000 {
		want, length := (float64(i)+0.5)/10_000-0.5, math.Pow(10, float64(i%13-9))
		sin, cos := math.Sincos(2 * math.Pi * want)
		if got := turns(float32(length*sin), float32(length*cos)); math.Abs(float64(got)-want) > 1e-5 {
			t.Fatalf("got %g turns, want %g", got, want)
		}
	}
	for _, y := range []float32{0, 1e-20, -1e-20} {
		if none, back := turns(0, 0), turns(y, -1); math.Abs(float64(none)) > 1e-5 || math.Abs(float64(back)) > 0.5 {
			t.Errorf("no direction gives %g, and straight back %g", none, back)
		}
	}
}
