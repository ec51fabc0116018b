package vec

import "github.com/go-gl/mathgl/mgl32"

// Go copies an array in wider pieces than it wrote its elements, and the processor
// then waits until those writes have landed. So tight loops use these in place of
// From, Vec3 and Mix4.

// Load reads three numbers, such as a vector of mathgl's, an attribute of a vertex or a colour.
func Load[V ~[3]float32](v *V) Vec { return Vec{(*v)[0], (*v)[1], (*v)[2]} }

// Store writes a vector of mathgl's.
func (a Vec) Store(v *mgl32.Vec3) { v[0], v[1], v[2] = a.X, a.Y, a.Z }

// Put writes an attribute of a vertex.
func (a Vec) Put(v *[3]float32) { v[0], v[1], v[2] = a.X, a.Y, a.Z }

// MixInto sets mix to Mix4 of a and b.
func MixInto(mix, a, b *mgl32.Vec4, t float32) {
	mix[0], mix[1], mix[2], mix[3] = Mix(a[0], b[0], t), Mix(a[1], b[1], t), Mix(a[2], b[2], t), Mix(a[3], b[3], t)
}

// UnitOr returns a at length 1, or the fallback where it has no direction.
func (a Vec) UnitOr(fallback Vec) Vec {
	if square := a.Dot(a); square > 1e-30 {
		return a.Mul(1 / Sqrt(square))
	}
	return fallback
}
