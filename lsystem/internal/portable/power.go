package portable

import "math"

// The layout of a float64.
const mantissaBits, bias = 52, 1023

// Exp is e to the power of x: a Taylor series for a sixteenth of the reduced
// argument, squared four times (Shibata 2010, known through package math). Its
// products are fused on purpose, as amd64 has done since 2013.
func Exp(x float64) float64 {
	const ln2High, ln2Low = 0.69314718055966295651160180568695068359375, 0.28235290563031577122588448175013436025525412068e-12
	const least, most = -746, 709.78
	if !(x > least && x < most) {
		return math.Exp(x)
	}
	twos := math.RoundToEven(x * math.Log2E)
	small := math.FMA(-twos, ln2Low, math.FMA(-twos, ln2High, x)) / 16
	series := math.FMA(math.FMA(math.FMA(1.0/40320, small, 1.0/5040), small, 1.0/720), small, 1.0/120)
	series = math.FMA(math.FMA(math.FMA(math.FMA(series, small, 1.0/24), small, 1.0/6), small, 1.0/2), small, 1)
	less1 := float64(small * series)
	less1 = float64(less1 * (less1 + 2))
	less1 = float64(less1 * (less1 + 2))
	less1 = float64(less1 * (less1 + 2))
	result := math.FMA(less1, less1+2, 1)
	if twos > -1000 && twos < 1000 {
		return float64(result * math.Float64frombits(uint64(int64(twos)+bias)<<mantissaBits))
	}
	if twos > 1023 {
		return math.Inf(1) // amd64 gives up here, a little early
	}
	return math.Ldexp(result, int(twos))
}

// Log10 is the decimal logarithm.
func Log10(x float64) float64 { return Log(x) * (1 / math.Ln10) }

// Pow is x to the power of y: the fraction of y by Exp, and the rest by squaring.
func Pow(x, y float64) float64 {
	const largest = 1 << 40
	whole := math.Floor(math.Abs(y))
	fraction := math.Abs(y) - whole
	// Where nothing can overflow, the same products need no exponent kept apart.
	if size := math.Abs(x); size > 0x1p-30 && size < 0x1p30 && whole < 31 && (fraction == 0 || x > 0 && math.Abs(y) != 0.5) {
		result := 1.0
		if fraction > 0.5 {
			whole, fraction = whole+1, fraction-1
		}
		if fraction != 0 {
			result = Exp(fraction * Log(x))
		}
		for bits := int(whole); bits > 0; bits, x = bits/2, x*x {
			if bits%2 == 1 {
				result *= x
			}
		}
		if y < 0 {
			return 1 / result
		}
		return result
	}
	// What is left to package math takes no sum of products.
	if !(fraction > 0 && math.Abs(y) != 0.5 && x > 0 && x <= math.MaxFloat64 && whole < largest) {
		return math.Pow(x, y)
	}
	if fraction > 0.5 {
		whole, fraction = whole+1, fraction-1
	}
	// The exponents are kept apart, so that only the result can overflow.
	result, exponent := Exp(fraction*Log(x)), 0
	square, shift := math.Frexp(x)
	for bits := int64(whole); bits > 0; bits /= 2 {
		if shift < -4096 || shift > 4096 {
			exponent += shift
			break
		}
		if bits%2 == 1 {
			result, exponent = result*square, exponent+shift
		}
		if square, shift = float64(square*square), 2*shift; square < 0.5 {
			square, shift = 2*square, shift-1
		}
	}
	if y < 0 {
		return math.Ldexp(1/result, -exponent)
	}
	return math.Ldexp(result, exponent)
}
