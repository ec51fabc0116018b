// Package portable has functions of package math that give the same bits on any
// processor: those that math gives on amd64.
//
// Elsewhere Go may fuse a product with a sum, which rounds once and not twice, and
// a tree that competes for light turns that last bit into another crown. Converting
// the product, as in float64(a*b) + c, forbids it.
package portable

import "math"

// horner evaluates a polynomial, whose highest coefficient comes first.
func horner(x float64, coefficients ...float64) float64 {
	sum := coefficients[0]
	for _, c := range coefficients[1:] {
		sum = float64(sum*x) + c
	}
	return sum
}

// Hypot is the length of (x, y).
func Hypot(x, y float64) float64 {
	long, short := math.Abs(x), math.Abs(y)
	if long < short {
		long, short = short, long
	}
	if !(long > 0 && long <= math.MaxFloat64) {
		return math.Hypot(x, y)
	}
	ratio := short / long
	return long * math.Sqrt(1+float64(ratio*ratio))
}

// Log is the natural logarithm, by the series in f/(2+f) and the coefficients of FreeBSD's libm.
func Log(x float64) float64 {
	const ln2High, ln2Low = 6.93147180369123816490e-01, 1.90821492927058770002e-10
	if !(x > 0 && x <= math.MaxFloat64) {
		return math.Log(x)
	}
	// Subtracting the bits of the least mantissa finds the exponent without a branch.
	const leastMantissa, leastNormal = 0x3fe6a09e667f3bcd + 1, 0x1p-1022 // just above √½
	var exponent int64
	if x < leastNormal {
		x, exponent = x*(1<<mantissaBits), -mantissaBits
	}
	twos := int64(math.Float64bits(x)-leastMantissa) >> mantissaBits
	mantissa, exponent := math.Float64frombits(math.Float64bits(x)-uint64(twos)<<mantissaBits), exponent+twos
	f, k := mantissa-1, float64(exponent)
	s := f / (2 + f)
	square := s * s
	fourth := square * square
	odd := float64(square * (float64((float64((float64(1.479819860511658591e-01*fourth)+1.818357216161805012e-01)*fourth)+2.857142874366239149e-01)*fourth) + 6.666666666666735130e-01))
	even := float64(fourth * (float64((float64(1.531383769920937332e-01*fourth)+2.222219843214978396e-01)*fourth) + 3.999999999940941908e-01))
	half := float64(0.5 * f * f)
	return float64(k*ln2High) - ((half - (float64(s*(half+(odd+even))) + float64(k*ln2Low))) - f)
}

// Erfinv is the inverse error function, by the rational approximations of package math.
// It is portable to within 2.8e-11 of -1 and 1, which no random number of 32 bits passes.
func Erfinv(x float64) float64 {
	const central, farTail = 0.85, 5
	if math.Abs(x) <= central {
		r := 0.180625 - float64(0.25*x*x)
		return x * horner(r, 8.8709406962545514830200e2, 1.1819493347062294404278e4, 2.3782041382114385731252e4, 1.6235862515167575384252e4,
			4.8548868893843886794648e3, 6.9706266534389598238465e2, 4.7072688112383978012285e1, 1.1975323115670912564578e0) /
			horner(r, 5.2264952788528545610e3, 2.8729085735721942674e4, 3.9307895800092710610e4, 2.1213794301586595867e4,
				5.3941960214247511077e3, 6.8718700749205790830e2, 4.2313330701600911252e1, 1)
	}
	r := math.Sqrt(math.Ln2 - Log(1-math.Abs(x)))
	if !(r <= farTail) {
		return math.Erfinv(x)
	}
	r -= 1.6
	return math.Copysign(horner(r, 7.74545014278341407640e-4, 2.27238449892691845833e-2, 2.41780725177450611770e-1, 1.27045825245236838258e0,
		3.64784832476320460504e0, 5.76949722146069140550e0, 4.63033784615654529590e0, 1.42343711074968357734e0)/
		horner(r, 1.4859850019840355905497876e-9, 7.7441459065157709165577218e-4, 2.1494160384252876777097297e-2, 2.0945065210512749128288442e-1,
			9.7547832001787427186894837e-1, 2.3707661626024532365971225e0, 2.9036514445419946173133295e0, math.Sqrt2), x)
}
