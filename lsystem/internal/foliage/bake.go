package foliage

import (
	"image"
	"math"
	"slices"

	"github.com/go-gl/mathgl/mgl32"

	"sylva/internal/base/bulk"
	"sylva/lsystem/internal/texture"
	"sylva/lsystem/internal/wind"
	"sylva/lsystem/model"
	"sylva/lsystem/plant"
)

// instance makes a part for each form and tone, as instances cannot differ in colour.
func (o *organs) instance(r lodLevel, placed []model.Organ) []*model.Part {
	parts := make([]*model.Part, o.tones*len(r))
	for i, organ := range placed {
		tone, turn := o.tone(organ.Shade), i%len(r)
		slot := tone*len(r) + turn
		if parts[slot] == nil {
			parts[slot] = o.bake(r[turn:][:1], []model.Organ{{Frame: mgl32.QuatIdent(), Size: 1, Shade: o.shade(tone)}})[0]
		}
		parts[slot].Instances = append(parts[slot].Instances, model.Instance{
			Position: organ.Position, Rotation: organ.Frame.Normalize(), Scale: organ.Size,
			Sway: o.channels.At(&organ.Position, &organ.Sway), Phase: wind.Phase(organ.Hash),
		})
	}
	return slices.DeleteFunc(parts, func(p *model.Part) bool { return p == nil })
}

// bake copies a form to each organ's place, on all cores.
func (o *organs) bake(r lodLevel, placed []model.Organ) []*model.Part {
	part := newPart(r[0].material, len(placed)*len(r[0].Vertices), len(placed)*r.triangles(), r[0].uvs == nil)
	var patterns []*pattern
	for _, f := range r {
		patterns = append(patterns, o.patternOf(f))
	}
	chunk := 1<<16/len(r[0].Vertices) + 1
	chunks := (len(placed) + chunk - 1) / chunk
	bulk.Each(chunks, bulk.Workers(chunks), func(_, task int) {
		for index := task * chunk; index < min((task+1)*chunk, len(placed)); index++ {
			o.place(part, patterns[index%len(patterns)], &placed[index], index)
		}
	})
	return []*model.Part{part}
}

// A pattern is a form with all that does not depend on the organ worked out.
type pattern struct {
	*form
	flutter []float32
	// fixed and tinted give vertex colours, packed and relative to the material's.
	fixed, tinted []plant.Color
	// planar maps the shape's largest side to the unit square, for an artist's
	// own texture. A skin has its own coordinates.
	planar [][2]float32
}

func (o *organs) patternOf(f *form) *pattern {
	p, side := &pattern{form: f}, &o.views[0]
	var packing plant.Color
	for channel, value := range f.material.Color {
		packing[channel] = math.MaxUint16 / value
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

// place writes the organ's share of part. Most of an export's time goes here,
// so it works on plain numbers, which stay in registers.
func (o *organs) place(part *model.Part, p *pattern, organ *model.Organ, index int) {
	first, count := index*len(p.Vertices), len(p.Vertices)
	x, y, z := axesOf(organ.Frame)
	positions, normals := part.Positions[first:][:count], part.Normals[first:][:count]
	for i := range p.Vertices {
		vertex, position, normal := &p.Vertices[i], &positions[i], &normals[i]
		a, b, c := vertex.Position[0]*organ.Size, vertex.Position[1]*organ.Size, vertex.Position[2]*organ.Size
		position[0] = organ.Position[0] + x[0]*a + y[0]*b + z[0]*c
		position[1] = organ.Position[1] + x[1]*a + y[1]*b + z[1]*c
		position[2] = organ.Position[2] + x[2]*a + y[2]*b + z[2]*c
		a, b, c = vertex.Normal[0], vertex.Normal[1], vertex.Normal[2]
		normal[0], normal[1], normal[2] = x[0]*a+y[0]*b+z[0]*c, x[1]*a+y[1]*b+z[1]*c, x[2]*a+y[2]*b+z[2]*c
	}
	motion, phase := o.channels.At(&organ.Position, &organ.Sway), wind.Phase(organ.Hash)
	sways, flutters := part.Sway[first:][:count], part.Flutter[first:][:count]
	for i, flutter := range p.flutter {
		sways[i], flutters[i][0], flutters[i][1] = motion, flutter, phase
	}
	indices := part.Indices[index*len(p.Triangles):][:len(p.Triangles)]
	for i, corner := range p.Triangles {
		indices[i] = uint32(first) + corner
	}
	if p.uvs != nil {
		copy(part.UVs[first:], p.uvs[o.tone(organ.Shade)])
		return
	}
	copy(part.UVs[first:], p.planar)
	tint, colors := o.Ramp.At(organ.Shade), part.Colors[first:][:count]
	for i := range colors {
		color, fixed, tinted := &colors[i], &p.fixed[i], &p.tinted[i]
		pack := func(c int) uint16 { return uint16(min(int32(fixed[c]+tinted[c]*tint[c]), math.MaxUint16)) }
		color[0], color[1], color[2], color[3] = pack(0), pack(1), pack(2), math.MaxUint16
	}
}

// newPart has that many vertices and triangles, to be filled in any order.
func newPart(material *model.Material, vertices, triangles int, colored bool) *model.Part {
	part := &model.Part{
		Material: material, Positions: bulk.Make[[3]float32](vertices), Normals: bulk.Make[[3]float32](vertices), UVs: bulk.Make[[2]float32](vertices),
		Sway: bulk.Make[[2]float32](vertices), Flutter: bulk.Make[[2]float32](vertices), Indices: bulk.Make[uint32](3 * triangles),
	}
	if colored {
		part.Colors = bulk.Make[[4]uint16](vertices)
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
