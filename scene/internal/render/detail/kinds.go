package detail

import (
	"cmp"
	"math"
	"sync"

	"github.com/go-gl/mathgl/mgl32"

	"sylva/internal/base/vec"
	"sylva/lsystem/model"
	"sylva/lsystem/plant"
)

// Color is RGB in 8 bits at gamma 2. The fourth byte is translucency for organs
// and the share of the bark's texture for wood.
type Color [4]uint8

func encode(color plant.Color, fourth float32) (c Color) {
	for i, value := range color {
		c[i] = uint8(vec.Sqrt(vec.Clamp01(value))*255 + 0.5)
	}
	c[3] = uint8(vec.Clamp01(fourth) * 255)
	return c
}

// A Kind is a mesh with the colours that it comes in.
type Kind struct {
	Shape *plant.Shape
	// A sphere of Radius, Lift of that radius up the shape's Y axis, holds it.
	Radius, Lift float32
	// Typical is the colour in which its cards are painted.
	Typical plant.Color
	// colors are indexed by an organ's shade; their fourth part is the glow.
	colors         []Color
	form           [4]int8
	flutter, gloss uint8
	// tile is its place in the table's Shown.
	tile int
	// fill is the share of its sphere's disc that the shape hides, on average.
	fill float32
}

// A MaterialTable is a plant's organ meshes and packed colours.
type MaterialTable struct {
	// Kinds holds the model's kinds, then a loose petal for each. One that the
	// plant cannot show has no Shape.
	Kinds []Kind
	// Shown lists those that have one, in the order of their cards.
	Shown  []*Kind
	paints []Color
	Bark   model.BarkColors
	twig   Color
}

// rampShades is how many colours of a ramp are told apart, unless it has more.
const rampShades = 64

// typicalColor rounds a shade to one of about eight steps, so that a small change of
// the plant does not have its cards painted anew. Each stop of the ramp is a step.
func typicalColor(ramp plant.Ramp, shade float32) plant.Color {
	gaps := max(len(ramp)-1, 1)
	steps := float32(gaps * ((8 + gaps - 1) / gaps))
	return ramp.At(float32(int(steps*shade+0.5)) / steps)
}

// NewMaterialTable packs the colours of models of one grammar.
func NewMaterialTable(models ...*model.Model) *MaterialTable {
	m := models[0]
	w := &MaterialTable{Kinds: make([]Kind, 2*len(m.Kinds))}
	counts, shades := make([]float32, len(m.Kinds)), make([]float32, len(m.Kinds))
	for _, other := range models {
		for i := range other.Organs {
			organ := &other.Organs[i]
			counts[organ.Kind], shades[organ.Kind] = counts[organ.Kind]+1, shades[organ.Kind]+organ.Shade
		}
	}
	for i, kind := range m.Kinds {
		if counts[i] == 0 {
			continue
		}
		colors, flutter := make([]Color, rampShades), 0.25+0.75*kind.Glow
		if i == len(m.Kinds)-1 {
			colors, flutter = make([]Color, len(kind.Ramp)), 0
		}
		for shade := range colors {
			colors[shade] = encode(kind.Ramp.At(float32(shade)/float32(len(colors)-1)), kind.Glow)
		}
		typical := typicalColor(kind.Ramp, shades[i]/counts[i])
		if w.Kinds[i] = newKind(kind.Shape, typical, colors, flutter); kind.Fall > 0 {
			w.Kinds[len(m.Kinds)+i] = newKind(cmp.Or(kind.Shape.Loose, petal()), typical, colors, 0)
		}
	}
	for i := range w.Kinds {
		if kind := &w.Kinds[i]; kind.Shape != nil {
			kind.tile, w.Shown = len(w.Shown), append(w.Shown, kind)
		}
	}
	w.Bark, w.twig = m.BarkColors, encode(m.BarkColors.Young, leastGrain)
	for _, color := range m.Palette {
		w.paints = append(w.paints, encode(color, 0))
	}
	return w
}

// Loose is the kind of what an organ of the given kind sheds.
func (w *MaterialTable) Loose(kind uint16) uint16 { return kind + uint16(len(w.Kinds)/2) }

func newKind(shape *plant.Shape, typical plant.Color, colors []Color, flutter float32) Kind {
	low, high := float32(math.MaxFloat32), float32(-math.MaxFloat32)
	for _, vertex := range shape.Vertices {
		low, high = min(low, vertex.Position[1]), max(high, vertex.Position[1])
	}
	center, radius := mgl32.Vec3{0, (low + high) / 2, 0}, float32(1e-6)
	var facing mgl32.Vec3
	for _, vertex := range shape.Vertices {
		radius = max(radius, vec.Distance(&vertex.Position, &center))
		facing = facing.Add(vertex.Normal.Mul(127 / float32(len(shape.Vertices))))
	}
	radius = max(radius, mgl32.Abs(center[1])) * 1.04 // leaves a card a clear rim
	// A face shows half its area on average, and some faces hide others.
	fill := 0.6 * (1 - vec.Exp(-shape.Area()/2/(0.6*math.Pi*radius*radius)))
	lift := int8(127 * center[1] / radius)
	var gloss uint8
	if shape.Skin != nil {
		gloss = uint8(255 * vec.Clamp01(shape.Skin.Gloss))
	}
	return Kind{
		Shape: shape, Radius: radius, Lift: float32(lift) / 127, Typical: typical, colors: colors, fill: fill, gloss: gloss,
		form: [4]int8{int8(facing[0]), int8(facing[1]), int8(facing[2]), lift}, flutter: uint8(255 * vec.Clamp01(flutter)),
	}
}

// petal is a cupped oval around the origin, facing +Z, and half as long as its flower.
var petal = sync.OnceValue(func() *plant.Shape {
	const rim = 12
	shape := &plant.Shape{Name: "petal", Vertices: []plant.Vertex{{Normal: mgl32.Vec3{0, 0, 1}, Color: plant.Color{0.9, 0.9, 0.9}, Tint: 1}}}
	for i := range uint32(rim) {
		sin, cos := vec.SinCos(2 * math.Pi * float32(i) / rim)
		x, y := cos*(0.33+0.09*sin), 0.5*sin
		shape.Vertices = append(shape.Vertices, plant.Vertex{
			Position: mgl32.Vec3{x, y, 0.8*x*x + 0.3*y*y}.Mul(0.5), Normal: mgl32.Vec3{-1.6 * x, -0.6 * y, 1}.Normalize(), Color: plant.White, Tint: 1,
		})
		shape.Triangles = append(shape.Triangles, 0, 1+i, 1+(i+1)%rim)
	}
	return shape
})
