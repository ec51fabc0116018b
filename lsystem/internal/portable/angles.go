package portable

import "math"

// The coefficients in this file are those of Cephes, known through package math.

// Sincos takes radians. It is portable up to 3/8 of a turn each way.
func Sincos(x float64) (sin, cos float64) {
	// An eighth of a turn, in three parts.
	const high, middle, low = 7.85398125648498535156e-1, 3.77489470793079817668e-8, 2.69515142907905952645e-15
	whole, eighths := x, math.Abs(x)*(4/math.Pi)
	if !(eighths < 1) {
		if !(eighths < 3) {
			return math.Sincos(x)
		}
		x = math.Abs(x) - 2*high - 2*middle - 2*low
	}
	square := x * x
	s, c := 1.58962301576546568060e-10, -1.13585365213876817300e-11
	s, c = float64(s*square)-2.50507477628578072866e-8, float64(c*square)+2.08757008419747316778e-9
	s, c = float64(s*square)+2.75573136213857245213e-6, float64(c*square)-2.75573141792967388112e-7
	s, c = float64(s*square)-1.98412698295895385996e-4, float64(c*square)+2.48015872888517045348e-5
	s, c = float64(s*square)+8.33333333332211858878e-3, float64(c*square)-1.38888888888730564116e-3
	s, c = float64(s*square)-1.66666666666666307295e-1, float64(c*square)+4.16666666666665929218e-2
	sin, cos = x+float64(x*square*s), 1-float64(0.5*square)+float64(square*square*c)
	if eighths < 1 {
		return sin, cos
	}
	return math.Copysign(cos, whole), -sin
}

// Atan is the arc tangent, in radians.
func Atan(x float64) float64 {
	const tan3Eighths, quarterLow = 2.41421356237309504880, 6.123233995736765886130e-17
	switch size := math.Abs(x); {
	case size > tan3Eighths:
		return math.Copysign(math.Pi/2-smallAtan(1/size)+quarterLow, x)
	case size > 0.66:
		return math.Copysign(math.Pi/4+smallAtan((size-1)/(size+1))+quarterLow/2, x)
	default:
		return math.Copysign(smallAtan(size), x)
	}
}

func smallAtan(x float64) float64 {
	square := float64(x * x)
	above := horner(square, -8.750608600031904122785e-01, -1.615753718733365076637e+01, -7.500855792314704667340e+01, -1.228866684490136173410e+02, -6.485021904942025371773e+01)
	below := horner(square, 1, 2.485846490142306297962e+01, 1.650270098316988542046e+02, 4.328810604912902668951e+02, 4.853903996359136964868e+02, 1.945506571482613964425e+02)
	return float64(x*(square*above/below)) + x
}

// Asin is the arc sine, in radians.
func Asin(x float64) float64 {
	size, cos := math.Abs(x), math.Sqrt(1-float64(x*x))
	if size > 0.7 {
		return math.Copysign(math.Pi/2-Atan(cos/size), x)
	}
	return Atan(x / cos)
}

// Acos is the arc cosine, in radians.
func Acos(x float64) float64 { return math.Pi/2 - Asin(x) }

// Atan2 is the direction of (x, y), in radians.
func Atan2(y, x float64) float64 {
	if x == 0 || y == 0 || math.IsInf(x, 0) || math.IsInf(y, 0) {
		return math.Atan2(y, x)
	}
	switch angle := Atan(y / x); {
	case x > 0:
		return angle
	case angle <= 0:
		return angle + math.Pi
	default:
		return angle - math.Pi
	}
}
