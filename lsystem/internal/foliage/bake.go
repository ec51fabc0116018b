package foliage

import (
	"image"
	"math"
	"slices"

	"github.com/go-gl/mathgl/mgl32"

	"sylva/internal/base/bulk"
	"sylva/internal/base/vec"
	"sylva/lsystem/internal/texture"
	"sylva/lsystem/internal/wind"
	"sylva/lsystem/model"
	"sylva/lsystem/plant"
)

// instance makes a part for each form and tone, as instances cannot differ in colour.
func (o *organs) instance(r lodLevel, all []model.Organ, placed []int32) []*model.Part {
	parts := make([]*model.Part, o.tones*len(r))
	for i, at := range placed {
		organ := &all[at]
		tone, turn := o.tone(organ.Shade), i%len(r)
		slot := tone*len(r) + turn
		if parts[slot] == nil {
			parts[slot] = o.bake(r[turn:][:1], []model.Organ{{Frame: mgl32.QuatIdent(), Size: 1, Shade: o.shade(tone)}}, []int32{0})[0]
		}
		parts[slot].Instances = append(parts[slot].Instances, model.Instance{
			Position: organ.Position, Rotation: organ.Frame.Normalize(), Scale: organ.Size,
			Sway: o.channels.At(&organ.Position, &organ.Sway), Phase: wind.Phase(organ.Hash),
		})
	}
	return slices.DeleteFunc(parts, func(p *model.Part) bool { return p == nil })
}

// verticesAtOnce is about how many a core takes on at a time.
const verticesAtOnce = 1 << 13

// bake copies a form to each organ's place, on all cores.
func (o *organs) bake(r lodLevel, all []model.Organ, placed []int32) []*model.Part {
	part := newPart(r[0].material, len(placed)*len(r[0].Vertices), len(placed)*r.triangles(), r[0].uvs == nil)
	var patterns []*pattern
	for _, f := range r {
		patterns = append(patterns, o.patternOf(f))
	}
	// Many organs share the colours of the steps of their ramp.
	for index := 0; part.Colors != nil && len(placed) > rampSteps && index < len(placed); index++ {
		p := patterns[index%len(patterns)]
		if step := p.stepOf(all[placed[index]].Shade); p.colors[step] == nil {
			p.colors[step] = make([][4]uint16, len(p.Vertices))
			p.paint(p.colors[step], o.Ramp.At(float32(step)/float32(len(p.colors)-1)))
		}
	}
	bulk.Limit(0).Ranges(len(placed), verticesAtOnce/len(r[0].Vertices)+1, func(low, high int) {
		for index := low; index < high; index++ {
			o.place(part, patterns[index%len(patterns)], &all[placed[index]], index)
		}
	})
	return []*model.Part{part}
}

// A pattern is a form with all that does not depend on the organ worked out.
type pattern struct {
	*form
	flutter []float32
	// fixed and tinted give vertex colours, relative to the material's.
	fixed, tinted []plant.Color
	// colors holds them for the steps of the ramp that organs share, if they do.
	colors [][][4]uint16
	// planar maps the shape's largest side to the unit square, for an artist's
	// own texture. A skin has its own coordinates.
	planar [][2]float32
}

func (o *organs) patternOf(f *form) *pattern {
	gaps := max(len(o.Ramp)-1, 1)
	p, side := &pattern{form: f, colors: make([][][4]uint16, gaps*(rampSteps/gaps+1)+1)}, &o.views[0]
	var packing plant.Color
	for channel, value := range f.material.Color {
		packing[channel] = 1 / value
	}
	for i := range f.Vertices {
		vertex, flutter := &f.Vertices[i], float32(0)
		if !o.rigid {
			flutter = min(vertex.Position.Len(), 1)
		}
		own, flat := mgl32.Vec3(texture.Times(vertex.Color, packing)), side.Flatten(vertex.Position)
		p.flutter = append(p.flutter, flutter)
		fixed, tinted := own.Mul(1-vertex.Tint), own.Mul(vertex.Tint)
		if f.Skin != nil {
			tinted = mgl32.Vec3(texture.Over(plant.Color(tinted), f.baked))
		}
		if f.undersideFrom > 0 && i >= f.undersideFrom {
			fixed, tinted = fixed.Add(mgl32.Vec3(texture.Times(plant.Color(tinted), f.Skin.Under)).Mul(f.Skin.Paling)), tinted.Mul(1-f.Skin.Paling)
		}
		p.fixed, p.tinted = append(p.fixed, plant.Color(fixed)), append(p.tinted, plant.Color(tinted))
		p.planar = append(p.planar, cornerUV(image.Rect(0, 0, 1, 1), mgl32.Vec2{flat[1], flat[0]}.Mul(-1), 1))
	}
	if f.Skin != nil {
		p.planar = f.UVs
	}
	return p
}

// rampSteps is about how many colours of a ramp are told apart. Each of its stops is one.
const rampSteps = 128

func (p *pattern) stepOf(shade float32) int {
	return int(vec.Clamp01(shade)*float32(len(p.colors)-1) + 0.5)
}

func (p *pattern) paint(colors [][4]uint16, tint plant.Color) {
	for i := range p.fixed {
		fixed, tinted := &p.fixed[i], &p.tinted[i]
		Pack(&colors[i], fixed[0]+tinted[0]*tint[0], fixed[1]+tinted[1]*tint[1], fixed[2]+tinted[2]*tint[2])
	}
}

// place writes the organ's share of part. Most of an export's time goes here,
// so it works on plain numbers, which stay in registers.
func (o *organs) place(part *model.Part, p *pattern, organ *model.Organ, index int) {
	first, count := index*len(p.Vertices), len(p.Vertices)
	x, y, z := axesOf(&organ.Frame)
	turn(part.Normals[first:][:count], p.Vertices, x, y, z)
	move(part.Positions[first:][:count], p.Vertices, x.Mul(organ.Size), y.Mul(organ.Size), z.Mul(organ.Size), vec.Load(&organ.Position))
	freedom, limbPhase := o.channels.Of(organ.Position[1], &organ.Sway)
	sways, flutters, phase := part.Sway[first:][:len(p.flutter)], part.Flutter[first:][:len(p.flutter)], wind.Phase(organ.Hash)
	for i, flutter := range p.flutter {
		sways[i][0], sways[i][1], flutters[i][0], flutters[i][1] = freedom, limbPhase, flutter, phase
	}
	corners, base := p.Triangles, uint32(first)
	indices := part.Indices[index*len(corners):][:len(corners)]
	for i := 2; i < len(indices); i += 3 {
		indices[i-2], indices[i-1], indices[i] = base+corners[i-2], base+corners[i-1], base+corners[i]
	}
	if p.uvs != nil {
		copy(part.UVs[first:], p.uvs[o.tone(organ.Shade)])
		return
	}
	copy(part.UVs[first:], p.planar)
	if shared := p.colors[p.stepOf(organ.Shade)]; shared != nil {
		copy(part.Colors[first:], shared)
	} else {
		p.paint(part.Colors[first:], o.Ramp.At(organ.Shade))
	}
}

// axesOf returns the images of X, Y and Z under a rotation, which need not have length 1.
func axesOf(q *mgl32.Quat) (x, y, z vec.Vec) {
	a, b, c, w := q.V[0], q.V[1], q.V[2], q.W
	s := 2 / (a*a + b*b + c*c + w*w)
	return vec.Vec{X: 1 - s*(b*b+c*c), Y: s * (a*b + w*c), Z: s * (a*c - w*b)},
		vec.Vec{X: s * (a*b - w*c), Y: 1 - s*(a*a+c*c), Z: s * (b*c + w*a)},
		vec.Vec{X: s * (a*c + w*b), Y: s * (b*c - w*a), Z: 1 - s*(a*a+b*b)}
}

func turn(normals [][3]float32, vertices []plant.Vertex, x, y, z vec.Vec) {
	for i := range normals {
		n := &vertices[i].Normal
		x.Mul(n[0]).Add(y.Mul(n[1])).Add(z.Mul(n[2])).Put(&normals[i])
	}
}

func move(positions [][3]float32, vertices []plant.Vertex, x, y, z, origin vec.Vec) {
	for i := range positions {
		p := &vertices[i].Position
		origin.Add(x.Mul(p[0])).Add(y.Mul(p[1])).Add(z.Mul(p[2])).Put(&positions[i])
	}
}

// newPart has that many vertices and triangles, all of which must be written.
func newPart(material *model.Material, vertices, triangles int, colored bool) *model.Part {
	vertexBytes := 48 // position, normal, UV, sway and flutter
	if colored {
		vertexBytes += 8
	}
	s := bulk.NewSlab(vertices*vertexBytes + 12*triangles)
	part := &model.Part{
		Material: material, Positions: bulk.Carve[[3]float32](s, vertices), Normals: bulk.Carve[[3]float32](s, vertices), UVs: bulk.Carve[[2]float32](s, vertices),
		Sway: bulk.Carve[[2]float32](s, vertices), Flutter: bulk.Carve[[2]float32](s, vertices), Indices: bulk.Carve[uint32](s, 3*triangles),
	}
	if colored {
		part.Colors = bulk.Carve[[4]uint16](s, vertices)
	}
	return part
}

func addVertex(p *model.Part, position, normal mgl32.Vec3, uv, sway, flutter [2]float32) {
	p.Positions, p.Normals = append(p.Positions, position), append(p.Normals, normal)
	p.UVs, p.Sway, p.Flutter = append(p.UVs, uv), append(p.Sway, sway), append(p.Flutter, flutter)
}

// Opaque packs a colour for model.Part.Colors.
func Opaque(c plant.Color) (packed [4]uint16) {
	Pack(&packed, c[0], c[1], c[2])
	return packed
}

// Pack is Opaque for a tight loop.
func Pack(to *[4]uint16, r, g, b float32) {
	const full = math.MaxUint16
	to[0], to[1], to[2], to[3] = uint16(min(int64(r*full), full)), uint16(min(int64(g*full), full)), uint16(min(int64(b*full), full)), full
}
