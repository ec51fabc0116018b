package foliage

import (
	"slices"

	"github.com/go-gl/mathgl/mgl32"

	"sylva/internal/base/skygrid"
	"sylva/internal/base/vec"
	"sylva/lsystem/model"
	"sylva/lsystem/plant"
)

const (
	skyCells = 36
	// deepestShade is the share of its colour that a surface keeps where it sees no sky,
	// beside what the organs hand on.
	deepestShade = 0.38
	// A point that sees openSky of the sky keeps all its colour.
	openSky = 0.85
)

func (f *Foliage) newSky() *skygrid.Grid {
	grid := skygrid.New(f.Low, f.High, f.Size, skyCells)
	var most float32
	for _, l := range f.batches {
		if o, ok := l.(*organs); ok {
			// Pale petals hand most of their light on.
			color := o.Ramp.At(0.25)
			cover := o.outline * (1 - o.Glow*vec.Clamp01(0.3+max(color[0], color[1], color[2])))
			if o.total > most {
				most = o.total
				for channel, value := range color {
					f.bounced[channel] = deepestShade + 0.4*o.Glow*value*value
				}
			}
			for _, i := range o.placed {
				grid.Cover(o.all[i].Position, cover*o.all[i].Size*o.all[i].Size)
			}
		}
	}
	grid.Sweep()
	return grid
}

// Shade bakes the crown's darkness into the vertex colours of all but instanced parts.
func (f *Foliage) Shade(parts []*model.Part) {
	if len(f.Organs) == 0 {
		return
	}
	sky := f.sky()
	for i, original := range parts {
		if original.Instances != nil {
			continue
		}
		// Levels may share a part.
		part := *original
		if part.Colors = slices.Clone(part.Colors); part.Colors == nil {
			part.Colors = slices.Repeat([][4]uint16{Opaque(plant.White)}, len(part.Positions))
		}
		for vertex, position := range part.Positions {
			seen := sky.At(position)
			// Most light comes from above.
			light := vec.Smoothstep(0.1, openSky, seen[3]+0.5*seen[1])
			for channel, bounced := range f.bounced {
				part.Colors[vertex][channel] = uint16(vec.Mix(bounced, 1, light) * float32(part.Colors[vertex][channel]))
			}
		}
		parts[i] = &part
	}
}

// outward is the way out of the foliage at a point: out of its own bough, and of the whole crown.
func (f *Foliage) outward(point, middle mgl32.Vec3) mgl32.Vec3 {
	seen := f.sky().At(point)
	return vec.Direction(seen.Vec3().Mul(1/(seen.Vec3().Len()+0.04)).Add(vec.Direction(point.Sub(middle), up).Mul(0.6)), up)
}
