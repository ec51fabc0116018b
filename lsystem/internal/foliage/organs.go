package foliage

import (
	"github.com/go-gl/mathgl/mgl32"

	"sylva/internal/base/vec"
	"sylva/lsystem/internal/shapes"
	"sylva/lsystem/internal/wind"
	"sylva/lsystem/model"
	"sylva/lsystem/plant"
)

// maxTones is how many steps a ramp has where organs share a picture or a mesh.
const maxTones = 16

// organs is the batch of one kind of organ.
type organs struct {
	plant.OrganKind
	look
	// placed holds their places among all.
	all      []model.Organ
	placed   []int32
	channels wind.Channels
	// levels runs from the finest to the coarsest.
	levels []lodLevel
	// total is the outline of them all, and middle their mean position.
	total  float32
	middle vec.Vec
	tones  int
	rigid  bool
}

// A lodLevel is one level of an organ's detail: forms of equal cost, taken in turn.
type lodLevel []*form

func (r lodLevel) triangles() int { return len(r[0].Triangles) / 3 }

// A form is one way to draw an organ.
type form struct {
	*plant.Shape
	material *model.Material
	// uvs holds each tone's texture coordinates. A form without has vertex colours.
	uvs [][][2]float32
	// baked is the colour that a skin's texture already has, where it is tinted.
	baked plant.Color
	// undersideFrom, if above 0, is the first vertex of the underside.
	undersideFrom int
}

func newOrgans(kind plant.OrganKind, look look, all []model.Organ, placed []int32, channels wind.Channels) *organs {
	o := &organs{OrganKind: kind, look: look, all: all, placed: placed, channels: channels}
	o.tones = min(4*max(len(kind.Ramp)-1, 0)+1, maxTones)
	total, middle, share := float32(0), vec.Vec{}, 1/float32(len(placed))
	for _, i := range placed {
		total, middle = total+o.outline*all[i].Size*all[i].Size, middle.Add(vec.Load(&all[i].Position).Mul(share))
	}
	o.total, o.middle = total, middle
	if kind.Shape.Skin != nil {
		o.levels = o.skinLevels()
	} else {
		o.levels = []lodLevel{{{Shape: kind.Shape, material: o.meshMaterial()}}}
	}
	for _, cards := range o.cardLevels() {
		if cards.triangles() < o.levels[len(o.levels)-1].triangles() {
			o.levels = append(o.levels, cards)
		}
	}
	return o
}

// asBalls makes the levels ever coarser spheres, which neither flutter nor are instanced.
func (o *organs) asBalls() {
	material := o.levels[0][0].material
	o.levels, o.rigid, material.TwoSided = o.levels[:1], true, false
	for quarterings := shapes.FinestSphere - 1; quarterings >= 0; quarterings-- {
		o.levels = append(o.levels, lodLevel{{Shape: shapes.Sphere(quarterings), material: material}})
	}
}

// meshMaterial holds as much of the colour as it can, so that a reader that
// ignores vertex colours still shows a green leaf.
func (o *organs) meshMaterial() *model.Material {
	const floor = 1e-3
	brightest, color := plant.Color{}, plant.Color{floor, floor, floor}
	for _, stop := range append(plant.Ramp{o.Ramp.At(0)}, o.Ramp...) {
		brightest = plant.Color{max(brightest[0], stop[0]), max(brightest[1], stop[1]), max(brightest[2], stop[2])}
	}
	for _, vertex := range o.Shape.Vertices {
		for channel, value := range vertex.Color {
			color[channel] = min(max(color[channel], value*vec.Mix(1, brightest[channel], vertex.Tint)), 1)
		}
	}
	return &model.Material{Name: o.Name, Color: color, Roughness: o.roughness(), TwoSided: true}
}

// roughness makes what lets no light through, such as fruit, a little glossy.
func (o *organs) roughness() float32 {
	if skin := o.Shape.Skin; skin != nil {
		return 0.9 - 0.55*skin.Gloss
	}
	return 0.5 + 0.4*o.Glow
}

func (o *organs) area() float32 { return o.total }

func (o *organs) costs() []int {
	costs := make([]int, len(o.levels))
	for i, r := range o.levels {
		costs[i] = len(o.placed) * r.triangles()
	}
	return costs
}

func (o *organs) tone(shade float32) int {
	return int(mgl32.Clamp(shade, 0, 1)*float32(o.tones-1) + 0.5)
}

func (o *organs) shade(tone int) float32 { return float32(tone) / float32(max(o.tones-1, 1)) }

func (o *organs) mesh(level, spare int, instanced bool) []*model.Part {
	build := o.bake
	if instanced && !o.rigid {
		build = o.instance
	}
	if level == 0 {
		return build(o.levels[0], o.all, o.placed)
	}
	finer, coarser := o.levels[level-1], o.levels[level]
	prominent, rest := o.mostProminent(spare / (finer.triangles() - coarser.triangles()))
	return append(build(finer, o.all, prominent), build(coarser, o.all, rest)...)
}

// mostProminent picks the organs that a close camera meets first: large ones,
// far from the middle of the crown.
func (o *organs) mostProminent(count int) (prominent, rest []int32) {
	scores, most := make([]float32, len(o.placed)), float32(1e-30)
	for i, at := range o.placed {
		if scores[i] = vec.Load(&o.all[at].Position).Sub(o.middle).Len() * o.all[at].Size; scores[i] > most {
			most = scores[i]
		}
	}
	// A histogram finds the bar nearly as well as sorting does, and far sooner.
	var counts [4096]int
	scale := float32(len(counts)-1) / most
	for _, score := range scores {
		counts[int(score*scale)]++
	}
	bar := len(counts) - 1
	for taken := counts[bar]; taken <= count; taken += counts[bar] {
		bar--
	}
	prominent, rest = make([]int32, 0, count), make([]int32, 0, len(scores))
	for i, score := range scores {
		if int(score*scale) > bar {
			prominent = append(prominent, o.placed[i])
		} else {
			rest = append(rest, o.placed[i])
		}
	}
	return prominent, rest
}
