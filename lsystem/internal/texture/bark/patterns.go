package bark

import (
	"sylva/internal/base/noise"
	"sylva/internal/base/vec"
)

// A pattern is one kind of bark. Its lattices are tuned for a tile 0.6 m wide.
type pattern struct {
	// prepare returns the function that fills a row.
	prepare func() func(r *row)
	// depth is that of its relief at the full grain, in texels.
	depth float32
	// marks multiply the bark's colour to give the marks theirs, unless the file does.
	marks     []float32
	roughness float32
}

// patterns has an entry for each choice of the setting bark.pattern.
var patterns = map[string]*pattern{
	"fissured": {fissured, 17, nil, 0.9},
	"plated":   {plated, 15, nil, 0.9},
	"scaly":    {scaly, 8, nil, 0.9},
	"smooth":   {smooth, 5, nil, 0.75},
	"papery":   {papery, 5, []float32{0.2, 0.06}, 0.55},
	"flaking":  {flaking, 5, []float32{0.55, 1.3, 1.9}, 0.8},
	"fibrous":  {fibrous, 19, nil, 0.95},
	"ringed":   {ringed, 6, []float32{0.45}, 0.6},
	"shingled": {shingled, 24, nil, 0.95},
}

// grit is the roughness of all weathered bark.
func grit(r *row) *line {
	return r.noise(octave{64, 56, 0.5}, octave{128, 170, 0.5}, octave{230, 400, 0.4})
}

// fissured has two sets of wandering furrows, which cross and leave long ridges
// between them. Cracks break those into blocks, whose tops weather in flakes.
func fissured() func(*row) {
	const first, second, blocks = 11, 10, 23
	return func(r *row) {
		wanderA, wanderB := r.noise(octave{5, 5, 0.6}, octave{13, 17, 0.13}), r.noise(octave{4, 6, 0.6}, octave{12, 21, 0.13})
		ragged, gape := r.noise(octave{40, 60, 0.05}, octave{110, 170, 0.035}), r.noise(octave{9, 9, 1}, octave{26, 30, 0.6})
		cracks, flakes, grit := r.noise(octave{16, 12, 0.35}, octave{90, 50, 0.09}), r.noise(octave{84, 26, 1.5}, octave{150, 110, 0.8}), grit(r)
		for x := range r.texels {
			a, b := float32(x*first)/width+wanderA[x]+ragged[x]+first, float32(x*second)/width+wanderB[x]-ragged[x]+second
			inside := min(0.5-vec.Abs(fraction(a)-0.5), 0.55-vec.Abs(fraction(b)-0.5))
			ridge := noise.Stream(noise.At(int(a)%first, int(b)%second, 0))
			along := r.y*blocks + cracks[x] + ridge.Next() + blocks
			block := noise.Stream(noise.At(int(ridge), int(along)%blocks, 0))
			lift, tilt := block.Next(), block.Next()-0.5
			rise := vec.Clamp01(inside / (0.23 + 0.06*gape[x] + 0.06*tilt))
			// A furrow's wall shows the layers of the years.
			wall, flake := vec.Mix(rise, terraces(4*rise+0.7)/4, 0.5), terraces(flakes[x])
			crack := vec.Smoothstep(0.41, 0.49, vec.Abs(fraction(along)-0.5)) * vec.Smoothstep(-0.7, 0.3, gape[x])
			top := 0.8 + 0.16*lift + 0.3*tilt*(fraction(along)-0.5) - 0.35*crack + 0.3*inside + 0.075*flake
			shade := (0.1 + 0.9*wall*rise) * (0.8 + 0.4*lift + 0.13*flake) * (1 - 0.7*crack) * (1 + 0.5*grit[x])
			r.texels[x] = texel{wall*top + 0.09*grit[x], shade, 1 - vec.Smoothstep(0.5, 0.95, rise-crack), rise}
		}
	}
}

// plated has broad flat plates of thin layers, between narrow furrows.
func plated() func(*row) {
	plates := newCells(8, 6)
	return func(r *row) {
		wander, ragged := r.noise(octave{6, 10, 0.25}, octave{20, 36, 0.09}, octave{60, 110, 0.04}), r.noise(octave{18, 20, 0.1}, octave{60, 70, 0.04})
		flakes, grit := r.noise(octave{17, 19, 1.7}, octave{46, 60, 0.6}), grit(r)
		for x := range r.texels {
			plate := plates.at(r, x, wander[x], ragged[x])
			edge := plates.edge(plate)
			rise := vec.Clamp01(edge / (0.11 + 0.3*ragged[x]))
			level := flakes[x] + 7*min(edge, 0.25) + 5*plate.random
			layer := terraces(level)
			lip := vec.Smoothstep(0, 0.3, vec.Abs(level-layer-0.4))
			shade := (0.12 + 0.88*rise*rise) * (0.85 + 0.3*plate.random) * (1 + 0.09*(layer-5*plate.random-1.5)) * (1.08 - 0.22*lip) * (1 + 0.2*grit[x])
			r.texels[x] = texel{rise*(0.62+0.08*(layer-4*plate.random)) + 0.025*grit[x], shade, 0.8 * vec.Smoothstep(1.8, -0.6, layer-5*plate.random), plate.random}
		}
	}
}

// scaly has small thin scales that lift at their lower edges.
func scaly() func(*row) {
	scales := newCells(24, 30)
	return func(r *row) {
		wander, ragged := r.noise(octave{8, 14, 0.7}, octave{50, 80, 0.2}), r.noise(octave{10, 10, 0.6}, octave{70, 90, 0.2})
		patches, grit := r.noise(octave{5, 5, 1}, octave{19, 8, 0.8}), grit(r)
		for x := range r.texels {
			scale := scales.at(r, x, wander[x], ragged[x])
			rise := 1 - (1-vec.Smoothstep(0, 0.11, scales.edge(scale)))*vec.Clamp01(0.7+0.5*patches[x]+0.5*scale.y)
			shade := (0.3 + 0.7*rise) * (0.72 + 0.5*scale.random) * (1 + 0.12*patches[x] + 0.25*grit[x])
			r.texels[x] = texel{rise*(0.55+0.3*scale.random+0.3*scale.y) + 0.12*patches[x] + 0.06*grit[x], shade, vec.Smoothstep(0.3, 0.1, scale.random), 3 * scale.random}
		}
	}
}

// scar is 1 inside the diamond that a lost twig leaves, in a share of the cells.
func (scars *cells) scar(c cell, share, fray float32) float32 {
	if c.random > share {
		return 0
	}
	size := 0.35 + 0.65*c.random/share
	inside := vec.Smoothstep(1, 0.8, (vec.Abs(c.x)/0.42+vec.Abs(c.y-0.5*c.x*c.x)/0.2)/size+fray)
	if inside == 0 {
		return 0
	}
	return inside * vec.Smoothstep(0, 0.04, scars.edge(c))
}

// smooth is mottled and finely wrinkled, with a few scars.
func smooth() func(*row) {
	scars := newCells(4, 7)
	return func(r *row) {
		mottle := r.noise(octave{3, 4, 0.6}, octave{9, 16, 0.5}, octave{26, 60, 0.35})
		wrinkles, fray, grit := r.noise(octave{5, 46, 0.6}, octave{14, 190, 0.4}), r.noise(octave{40, 90, 0.3}, octave{110, 120, 0.3}), grit(r)
		for x := range r.texels {
			scar := scars.scar(scars.at(r, x, 0, 0.05*mottle[x]), 0.4, fray[x])
			shade := (1 + 0.2*mottle[x] + 0.14*vec.Smoothstep(0.2, 0.28, mottle[x]) + 0.1*wrinkles[x] + 0.2*grit[x]) * (1 - 0.3*scar)
			r.texels[x] = texel{0.5 + 0.14*wrinkles[x] + 0.1*grit[x] + scar*(0.2+fray[x]), shade, scar, 0}
		}
	}
}

// papery peels in level strips. Lenticels take the first colour of the marks, and scars the last.
func papery() func(*row) {
	scars, lenticels := newCells(4, 7), newCells(10, 64)
	return func(r *row) {
		bands, strips := r.noise(octave{2, 22, 0.7}, octave{5, 90, 0.5}, octave{12, 300, 0.35}), r.noise(octave{4, 38, 1.5}, octave{30, 90, 0.25})
		wander, fray := r.noise(octave{4, 8, 0.8}, octave{40, 60, 0.06}), r.noise(octave{12, 150, 0.5}, octave{80, 60, 0.4})
		grit := grit(r)
		for x := range r.texels {
			dash := lenticels.at(r, x, 0, wander[x])
			long, thick := 0.12+0.5*dash.random*dash.random, 0.07+0.09*dash.random
			lenticel := vec.Smoothstep(1.1, 0.5, dash.x*dash.x/(long*long)+dash.y*dash.y/(thick*thick)+0.6*grit[x]) * vec.Smoothstep(-0.6, 0, bands[x])
			scar, peel := scars.scar(scars.at(r, x, 0, 0.1*wander[x]), 0.6, fray[x]), vec.Smoothstep(0.7, 0.76, strips[x])
			shade := 1 + 0.15*bands[x] - 0.2*peel + 0.06*grit[x]
			r.texels[x] = texel{0.5 + 0.06*bands[x] - 0.2*peel + 0.25*lenticel + scar*(0.3+0.6*grit[x]+0.6*fray[x]), shade, max(0.85*lenticel, scar*(0.94+0.1*grit[x])), scar}
		}
	}
}

// flaking sheds thin sheets, and each bares a paler one: the marks' ramp runs from old to new.
func flaking() func(*row) {
	return func(r *row) {
		sheet := func() *line { return r.noise(octave{5, 7, 1}, octave{13, 19, 0.5}, octave{34, 56, 0.13}) }
		sheets, mottle, grit := [...]*line{sheet(), sheet(), sheet()}, r.noise(octave{8, 12, 0.6}, octave{30, 44, 0.4}), grit(r)
		for x := range r.texels {
			t := texel{height: 0.6, shade: 1 + 0.14*mottle[x] + 0.12*grit[x]}
			for i, sheet := range sheets {
				inside := vec.Smoothstep(0.22, 0.26, sheet[x])
				t.height, t.pick = vec.Mix(t.height, 0.9-0.45*float32(i), inside), vec.Mix(float32(i)/2, t.pick, min(t.mark, 1-inside))
				t.mark, t.shade = max(t.mark, inside), t.shade*(1-0.9*inside*(1-inside))
			}
			t.height += 0.07 * grit[x]
			r.texels[x] = t
		}
	}
}

// fibrous has long soft ridges of stringy fibres.
func fibrous() func(*row) {
	ridges, strands := newCells(8, 2), newCells(46, 4)
	return func(r *row) {
		wander := r.noise(octave{4, 5, 0.42}, octave{14, 12, 0.11}, octave{50, 44, 0.02})
		fibres, weather := r.noise(octave{110, 12, 0.6}, octave{230, 36, 0.6}, octave{150, 260, 0.5}), r.noise(octave{9, 4, 0.7}, octave{30, 10, 0.5})
		for x := range r.texels {
			ridge, strand := ridges.at(r, x, wander[x], 0), strands.at(r, x, 3.5*wander[x], 0)
			rise, cord := vec.Smoothstep(-0.03, 0.22, ridges.edge(ridge)), vec.Smoothstep(0, 0.2, strands.edge(strand))
			shade := (0.25 + 0.75*rise) * (0.6 + 0.4*cord) * (0.7 + 0.6*strand.random) * (1 + 0.45*fibres[x] + 0.3*weather[x])
			r.texels[x] = texel{0.7*rise + 0.1*cord*(0.5+strand.random) + 0.045*fibres[x], shade, rise * vec.Smoothstep(0, 0.7, weather[x]+strand.random-0.5), strand.random}
		}
	}
}

// ringed has eight nodes or leaf scars to the tile, with fine splits between them.
func ringed() func(*row) {
	const rings = 8
	return func(r *row) {
		wander, splits := r.noise(octave{3, 9, 0.045}, octave{20, 30, 0.012}), r.noise(octave{90, 14, 0.7}, octave{210, 30, 0.5})
		mottle := r.noise(octave{3, 8, 0.7}, octave{16, 14, 0.4})
		for x := range r.texels {
			along := r.y*rings + wander[x] + 1
			along = fraction(along) - 0.5
			groove, swell := vec.Smoothstep(0.035, 0.012, vec.Abs(along)), vec.Smoothstep(0.16, 0, vec.Abs(along))
			shade := 1 + 0.12*mottle[x] + 0.12*splits[x] + 0.4*vec.Smoothstep(0.2, 0.03, along)*vec.Smoothstep(0, 0.03, along)
			r.texels[x] = texel{0.3 + 0.9*swell - 0.6*groove + 0.07*splits[x], shade, groove, 0}
		}
	}
}

// shingled has the stumps of old leaves, in crossing spirals.
func shingled() func(*row) {
	const across, down = 4, 11
	return func(r *row) {
		wander, ragged := r.noise(octave{6, 12, 0.09}, octave{20, 30, 0.02}), r.noise(octave{9, 14, 0.09}, octave{70, 30, 0.035})
		fibres, mottle := r.noise(octave{120, 30, 0.6}, octave{230, 90, 0.5}), r.noise(octave{7, 18, 1})
		for x := range r.texels {
			u, v := float32(x)*across/width+wander[x], r.y*down+ragged[x]+2*across
			left, right := fraction(v+u), fraction(v-u)
			// A stump stands out most at its cut upper edge, and runs down under the next.
			below := min(left, right)
			face := vec.Smoothstep(0, 0.16, below) * vec.Smoothstep(1, 0.8, max(left, right))
			cut := vec.Smoothstep(0.3, 0.22, below) * face
			r.texels[x] = texel{face*(1.1-0.45*(left+right)) + 0.03*fibres[x], (0.15 + 0.85*face) * (1 - 0.3*below + 0.5*cut) * (1 + 0.3*fibres[x] + 0.2*mottle[x]), cut, 0}
		}
	}
}
