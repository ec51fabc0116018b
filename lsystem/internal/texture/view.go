package texture

import (
	"image"
	"image/color"
	"math"
	"math/bits"

	"github.com/go-gl/mathgl/mgl32"

	"sylva/internal/base/bulk"
	"sylva/internal/base/vec"
	"sylva/lsystem/plant"
)

// A View is the rectangle that just holds a shape, seen from one side.
type View struct {
	// Center ± U ± V are the corners, and U × V points along Normal.
	Center, U, V, Normal mgl32.Vec3
	// Area is that of the shape's outline.
	Area float32
	// Relief, from 0 to 1, is how much its picture lights what is near and shades what is far.
	Relief float32
}

// An outline is measured on a square of outlineSide pixels, so that a row fits in a word.
const outlineSide = 48

// NewView looks at a shape against a direction.
func NewView(shape *plant.Shape, normal mgl32.Vec3) View {
	v := boxOf(shape, normal)
	var covered [outlineSide * outlineSide]bool
	var depth, fragments, pixels float32
	depths := v.depths(shape)
	v.Scan(shape, outlineSide, func(f *Fragment) {
		depth += f.Weights[0]*depths[f.Face[0]] + f.Weights[1]*depths[f.Face[1]] + f.Weights[2]*depths[f.Face[2]]
		if fragments++; !covered[f.Pixel] {
			covered[f.Pixel] = true
			pixels++
		}
	})
	// It stands where most of the surface does, such as at the head of a stalked flower.
	v.Center, v.Area = v.Center.Add(normal.Mul(depth/max(fragments, 1))), pixels*v.pixelArea()
	return v
}

// boxOf is a view through the shape's centre, without its area.
func boxOf(shape *plant.Shape, normal mgl32.Vec3) View {
	axes := [2]mgl32.Vec3{vec.Perpendicular(normal)}
	axes[1] = normal.Cross(axes[0])
	var center, half mgl32.Vec3
	for i, axis := range axes {
		low, high, along := float32(math.MaxFloat32), float32(-math.MaxFloat32), vec.From(axis)
		for k := range shape.Vertices {
			place := vec.Load(&shape.Vertices[k].Position).Dot(along)
			if place < low {
				low = place
			}
			if place > high {
				high = place
			}
		}
		center, half[i] = center.Add(axis.Mul((low+high)/2)), max((high-low)/2, 1e-3)
	}
	return View{Center: center.Add(normal.Mul(shape.Center.Dot(normal))), U: axes[0].Mul(half[0]), V: axes[1].Mul(half[1]), Normal: normal}
}

func (v *View) pixelArea() float32 { return 4 * v.U.Len() * v.V.Len() / (outlineSide * outlineSide) }

// depths lists how far each vertex stands before the view.
func (v *View) depths(shape *plant.Shape) []float32 {
	depths, center, normal := make([]float32, len(shape.Vertices)), vec.From(v.Center), vec.From(v.Normal)
	for i := range depths {
		depths[i] = vec.Load(&shape.Vertices[i].Position).Sub(center).Dot(normal)
	}
	return depths
}

// MeanOutline averages a shape's outline over the axes of an icosahedron.
func MeanOutline(shape *plant.Shape) float32 {
	axes := [...]mgl32.Vec3{{0, 1, math.Phi}, {0, -1, math.Phi}, {1, math.Phi, 0}, {-1, math.Phi, 0}, {math.Phi, 0, 1}, {math.Phi, 0, -1}}
	var areas [len(axes)]float32
	bulk.Each(len(axes), bulk.Workers(len(axes)), func(_, i int) { areas[i] = outline(shape, axes[i].Normalize()) })
	var sum float32
	for _, area := range areas {
		sum += area
	}
	return sum / float32(len(axes))
}

// outline is the Area of NewView, sooner: it looks at no pixel that is covered already.
func outline(shape *plant.Shape, normal mgl32.Vec3) float32 {
	v := boxOf(shape, normal)
	var rows [outlineSide]uint64
	v.eachFace(shape, outlineSide, func(f *flatFace) {
		for y := f.top; y < f.bottom; y++ {
			if (1<<f.right-1<<f.left)&^rows[y] == 0 {
				continue
			}
			from, to := f.span(y)
			fresh := (1<<to - 1<<from) &^ rows[y]
			rows[y] |= fresh
			for ; fresh != 0 && f.picture != nil; fresh &= fresh - 1 {
				if x := bits.TrailingZeros64(fresh); f.texel(f.weights(x, y))[3] < 128 {
					rows[y] &^= 1 << x
				}
			}
		}
	})
	pixels := 0
	for _, row := range rows {
		pixels += bits.OnesCount64(row)
	}
	return float32(pixels) * v.pixelArea()
}

// Flatten gives a point's place on the view, each way from -1 to 1.
func (v *View) Flatten(point mgl32.Vec3) mgl32.Vec2 {
	offset := point.Sub(v.Center)
	return mgl32.Vec2{offset.Dot(v.U) / v.U.LenSqr(), offset.Dot(v.V) / v.V.LenSqr()}
}

// A flatFace is a face of a shape, in pixels.
type flatFace struct {
	triangle
	corners []uint32
	// picture is nil for a shape without a skin. The first corner lies at (u, v) in it,
	// in texels, and the others that much further.
	picture              *image.NRGBA
	u, v, uB, vB, uC, vC float32
}

// texel returns the one at a point with those weights of the second and third corner.
func (f *flatFace) texel(b, c float32) *[4]uint8 {
	x, y, size := int(f.u+b*f.uB+c*f.uC), int(f.v+b*f.vB+c*f.vC), f.picture.Rect.Max
	return (*[4]uint8)(f.picture.Pix[min(max(y, 0), size.Y-1)*f.picture.Stride+4*min(max(x, 0), size.X-1):])
}

// eachFace visits the faces that may cover a pixel of a square of that side.
func (v *View) eachFace(shape *plant.Shape, side int, visit func(*flatFace)) {
	flat, half := make([]point, len(shape.Vertices)), float32(side)/2
	center, right, up := vec.From(v.Center), vec.From(v.U).Mul(half/v.U.LenSqr()), vec.From(v.V).Mul(half/v.V.LenSqr())
	for i := range flat {
		offset := vec.Load(&shape.Vertices[i].Position).Sub(center)
		flat[i] = point{offset.Dot(right) + half, offset.Dot(up) + half}
	}
	var levels []*image.NRGBA
	if shape.Skin != nil {
		levels = shape.Skin.Mipmaps()
	}
	var f flatFace
	for at := 0; at < len(shape.Triangles); at += 3 {
		f.corners = shape.Triangles[at : at+3]
		if !f.set(image.Rect(0, 0, side, side), flat[f.corners[0]], flat[f.corners[1]], flat[f.corners[2]]) {
			continue
		}
		if levels != nil {
			a, b, c := &shape.UVs[f.corners[0]], &shape.UVs[f.corners[1]], &shape.UVs[f.corners[2]]
			uB, vB, uC, vC := b[0]-a[0], b[1]-a[1], c[0]-a[0], c[1]-a[1]
			// This is the copy with about a texel for each pixel.
			octaves := int(math.Float32bits(vec.Abs((uB*vC-vB*uC)*float32(len(levels[0].Pix)/4)/f.area))>>23) - 127
			f.picture = levels[min(max(octaves/2, 0), len(levels)-1)]
			width, height := float32(f.picture.Rect.Max.X), float32(f.picture.Rect.Max.Y)
			f.u, f.v, f.uB, f.vB, f.uC, f.vC = a[0]*width, a[1]*height, uB*width, vB*height, uC*width, vC*height
		}
		visit(&f)
	}
}

// A Fragment is a solid point of a shape, as one pixel shows it.
type Fragment struct {
	Pixel int
	// Face holds the indices of its corners, and Weights their shares.
	Face    []uint32
	Weights mgl32.Vec3
	// Texel is white for a shape without a skin.
	Texel color.NRGBA
	Back  bool
}

// Scan rasterises the shape's faces on a square of that side.
func (v *View) Scan(shape *plant.Shape, side int, plot func(*Fragment)) {
	f := Fragment{Texel: color.NRGBA{255, 255, 255, 255}}
	v.eachFace(shape, side, func(face *flatFace) {
		f.Face, f.Back = face.corners, face.area < 0
		for y := face.top; y < face.bottom; y++ {
			for x, to := face.span(y); x < to; x++ {
				b, c := face.weights(x, y)
				if face.picture != nil {
					texel := face.texel(b, c)
					if texel[3] < 128 {
						continue
					}
					f.Texel = color.NRGBA{texel[0], texel[1], texel[2], texel[3]}
				}
				f.Pixel, f.Weights[0], f.Weights[1], f.Weights[2] = y*side+x, 1-b-c, b, c
				plot(&f)
			}
		}
	})
}
