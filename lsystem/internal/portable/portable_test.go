package portable

import (
	"math"
	"math/rand/v2"
	"runtime"
	"testing"

	"golang.org/x/sys/cpu"
)

func TestFunctionsHaveTheBitsOfPackageMathOnAmd64(t *testing.T) {
	check := func(name string, x, got, want float64) {
		t.Helper()
		near := runtime.GOARCH != "amd64" && math.Abs(got-want) <= 1e-14*math.Abs(want)
		if got != want && !near && !(math.IsNaN(got) && math.IsNaN(want)) {
			t.Fatalf("%s(%v) = %v, want %v", name, x, got, want)
		}
	}
	r := rand.New(rand.NewPCG(1, 2))
	values := []float64{0, 1, -1, 0.85, math.Sqrt2 / 2, 1 - 1e-13, math.MaxFloat64, math.Inf(1), math.NaN()}
	for range 100_000 {
		values = append(values, 2*r.Float64()-1, math.Exp(20*r.NormFloat64()))
	}
	for i, x := range values {
		check("Log", x, Log(x), math.Log(x))
		check("Log10", x, Log10(x), math.Log10(x))
		check("Asin", x, Asin(x), math.Asin(x))
		check("Acos", x, Acos(x), math.Acos(x))
		check("Atan", x, Atan(x), math.Atan(x))
		check("Atan2", x, Atan2(x, values[i/2]), math.Atan2(x, values[i/2]))
		for _, scaled := range []float64{x, 3 * x, 750 * x} {
			sin, cos := Sincos(scaled)
			check("Sin", scaled, sin, math.Sin(scaled))
			check("Cos", scaled, cos, math.Cos(scaled))
			if cpu.X86.HasFMA {
				check("Exp", scaled, Exp(scaled), math.Exp(scaled))
				check("Pow", scaled, Pow(values[i/2], scaled), math.Pow(values[i/2], scaled))
			}
		}
		check("Pow", x, Pow(x, float64(i%81-40)), math.Pow(x, float64(i%81-40)))
		check("Erfinv", x, Erfinv(x), math.Erfinv(x))
		check("Hypot", x, Hypot(x, values[i/2]), math.Hypot(x, values[i/2]))
	}
}
