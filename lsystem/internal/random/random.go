// Package random makes random numbers as hashes, not as a stream: each depends
// only on what is named in the call, never on the order of calls.
package random

import "math"

// golden is 2^32 divided by the golden ratio; its multiples spread evenly.
const golden = 0x9e3779b9

// mix is the SplitMix64 finaliser.
func mix(x uint64) uint64 {
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}

// Salt combines numbers, such as a seed and a step, into one.
func Salt(parts ...int64) uint64 {
	var salt uint64
	for _, part := range parts {
		salt = mix(salt + uint64(part) + golden<<32 + golden)
	}
	return salt
}

// Bits returns 32 random bits for a module's key at one place in a rule.
func Bits(salt uint64, key, site uint32) uint32 {
	return uint32(mix(salt+(uint64(site)<<32|uint64(key))) >> 32)
}

// Unit is Bits as a number strictly between 0 and 1.
func Unit(salt uint64, key, site uint32) float64 {
	return float64((float64(Bits(salt, key, site)) + 0.5) / (1 << 32))
}

// Family returns what the keys of a module's children in one step start from.
func Family(parent, step uint32) uint32 { return Bits(FamilySalt, parent, step) }

// FamilySalt makes Bits give Family.
const FamilySalt = golden

// Child returns the key of a family's child.
func Child(family uint32, index int) uint32 { return family + uint32(index)*golden }

// Of returns a number from 0 to 1 that x and the salt fix.
func Of(salt uint64, x float64) float64 {
	return float64(mix(salt+mix(math.Float64bits(x+0)))>>11) / (1 << 53)
}

// Noise is smooth value noise from -1 to 1, with features one unit apart.
func Noise(salt uint64, x, y, z float64) float64 {
	var cell [3]uint64
	var ease [3]float64
	for axis, value := range [3]float64{x, y, z} {
		floor := math.Floor(value)
		t := value - floor
		cell[axis], ease[axis] = uint64(int64(max(-1e18, min(floor, 1e18)))), t*t*t*(float64(t*(float64(t*6)-15))+10)
	}
	// A corner's hash is a polynomial in its cell, so a step along an axis adds a constant.
	const stepY, stepX = 0x9e3779b97f4a7c15, 0x9e3779b97f4a7c15 * 0x9e3779b97f4a7c15 % (1 << 64)
	hash, sum := (salt*stepY+cell[0])*stepX+cell[1]*stepY+cell[2], 0.0
	for _, weightZ := range [2]float64{1 - ease[2], ease[2]} {
		for side, weightY := range [2]float64{1 - ease[1], ease[1]} {
			near := hash + uint64(side)*stepY
			sum += float64((1 - ease[0]) * weightY * weightZ * float64(int64(mix(near))))
			sum += float64(ease[0] * weightY * weightZ * float64(int64(mix(near+stepX))))
		}
		hash++
	}
	return sum / (1 << 63)
}
