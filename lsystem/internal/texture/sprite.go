// Package texture paints what covers a plant: bark, and pictures of organs for
// cards and impostors.
package texture

import (
	"cmp"
	"image/color"
	"sync"

	"github.com/go-gl/mathgl/mgl32"

	"sylva/internal/base/srgb"
	"sylva/internal/base/vec"
	"sylva/lsystem/plant"
)

// A texel is part of an organ's picture before it has a colour: fixed stands
// alone, and tinted is multiplied. Both are premultiplied by alpha.
type texel struct {
	fixed  plant.Color
	alpha  float32
	tinted plant.Color
	_      float32 // fills a vector
}

func (t *texel) add(other *texel, weight float32) {
	for c := range t.fixed {
		t.fixed[c] += other.fixed[c] * weight
		t.tinted[c] += other.tinted[c] * weight
	}
	t.alpha += other.alpha * weight
}

// A Sprite is a square picture, with the next smaller one for minifying.
type Sprite struct {
	side   int
	texels []texel
	half   *Sprite
}

// newSprite is clear. It has a spare row and texel, which blending reads and gives no weight.
func newSprite(side int) *Sprite {
	return &Sprite{side: side, texels: make([]texel, side*side, side*side+side+1)}
}

func (s *Sprite) withHalves() *Sprite {
	if s.side > 1 {
		s.half = newSprite(s.side / 2)
		for i := range s.texels {
			s.half.texels[i/s.side/2*s.half.side+i%s.side/2].add(&s.texels[i], 0.25)
		}
		s.half.withHalves()
	}
	return s
}

// A hit is the surface that a pixel shows. Its texel is clear if there is none.
type hit struct {
	corners [3]uint32
	weights mgl32.Vec3
	depth   float32
	texel   color.NRGBA
	back    bool
}

func (h *hit) set(f *Fragment, depth float32, back bool) {
	vec.Load(&f.Weights).Store(&h.weights)
	h.corners[0], h.corners[1], h.corners[2], h.depth, h.texel, h.back = f.Face[0], f.Face[1], f.Face[2], depth, f.Texel, back
}

// trace finds the nearest surface at each pixel and, unless far is nil, the farthest. Both start clear.
func (v *View) trace(shape *plant.Shape, side int, near, far []hit) {
	depths := v.depths(shape)
	v.Scan(shape, side, func(f *Fragment) {
		depth := depths[f.Face[0]]*f.Weights[0] + depths[f.Face[1]]*f.Weights[1] + depths[f.Face[2]]*f.Weights[2]
		if old := &near[f.Pixel]; old.texel.A == 0 || depth > old.depth {
			old.set(f, depth, f.Back)
		}
		if far != nil && (far[f.Pixel].texel.A == 0 || depth < far[f.Pixel].depth) {
			far[f.Pixel].set(f, depth, !f.Back)
		}
	})
}

// A shader colours the hits of one shape, seen along one axis.
type shader struct {
	skin *plant.Skin
	gain plant.Color
	// vertices holds each one's colour and tint.
	vertices []mgl32.Vec4
}

// newShader darkens slopes a little, so that petals stay apart on a flat card.
func (v *View) newShader(shape *plant.Shape) shader {
	s := shader{skin: cmp.Or(shape.Skin, &plant.Skin{Mean: plant.White}), vertices: make([]mgl32.Vec4, len(shape.Vertices))}
	s.gain = Over(plant.White, s.skin.Mean)
	for i := range s.vertices {
		own := &shape.Vertices[i]
		s.vertices[i] = mgl32.Vec3(own.Color).Mul(0.75 + 0.25*mgl32.Abs(own.Normal.Dot(v.Normal))).Vec4(own.Tint)
	}
	return s
}

// add adds a hit's colour, in some light, to a texel.
func (s *shader) add(t *texel, h *hit, light float32) {
	a, b, c, x, y, z := &s.vertices[h.corners[0]], &s.vertices[h.corners[1]], &s.vertices[h.corners[2]], h.weights[0], h.weights[1], h.weights[2]
	tint, paling := a[3]*x+b[3]*y+c[3]*z, float32(0)
	if h.back {
		paling = s.skin.Paling
	}
	for i, encoded := range [3]uint8{h.texel.R, h.texel.G, h.texel.B} {
		value := (a[i]*x + b[i]*y + c[i]*z) * srgb.FromByte(encoded) * light
		tinted := value * tint * s.gain[i]
		t.fixed[i], t.tinted[i] = t.fixed[i]+value*(1-tint)+tinted*paling*s.skin.Under[i], t.tinted[i]+tinted*(1-paling)
	}
	t.alpha++
}

// Picture paints the shape on a square of that side.
func (v *View) Picture(shape *plant.Shape, side int) *Sprite {
	s, hits, shader := newSprite(side), make([]hit, side*side), v.newShader(shape)
	v.trace(shape, side, hits, nil)
	spread := float32(1e-3)
	for i := range shape.Vertices {
		spread += mgl32.Abs(shape.Vertices[i].Position.Sub(v.Center).Dot(v.Normal)) / float32(len(shape.Vertices))
	}
	for i := range hits {
		if h := &hits[i]; h.texel.A > 0 {
			shader.add(&s.texels[i], h, 1+v.Relief*mgl32.Clamp(0.4*h.depth/spread, -0.7, 0.7))
		}
	}
	return s.withHalves()
}

// Solid is a sprite that is all tint.
var Solid = &Sprite{side: 1, texels: append(newSprite(1).texels[:0], texel{tinted: plant.White, alpha: 1})}

// Wedge is a sprite of the triangle at the corner -u -v.
var Wedge = sync.OnceValue(func() *Sprite {
	const side = 128
	s := newSprite(side)
	for i := range s.texels {
		if i%side+i/side < side {
			s.texels[i] = Solid.texels[0]
		}
	}
	return s.withHalves()
})
