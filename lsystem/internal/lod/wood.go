package lod

import (
	"context"
	"math"

	"sylva/internal/base/bulk"
	"sylva/internal/base/vec"
	"sylva/lsystem/internal/foliage"
	"sylva/lsystem/internal/sweep"
	"sylva/lsystem/internal/texture"
	"sylva/lsystem/internal/wind"
	"sylva/lsystem/model"
	"sylva/lsystem/plant"
)

// A priority says what to give up first. It is the outline, in squares of the
// tolerance, that an axis must carry to be kept.
type priority float32

const (
	// keepCurves drops twigs early, which is truest to the outline from afar.
	keepCurves priority = 24
	// keepTwigs leaves organs on their stalks, for a close view.
	keepTwigs priority = 0.25
)

// A detail is one way to mesh the wood.
type detail struct {
	triangles int
	// kept and dropped are the outline areas of the axes that it has and lacks.
	kept, dropped           float32
	tolerance, leastCarried float32
	// unreached is how many of the last axes it lacks, whatever they carry.
	unreached int
}

// wood meshes a model's axes at one tolerance. Counting the triangles at a
// tolerance is cheap, so a ceiling is met by a search.
type wood struct {
	*model.Model
	// carried holds the outline of each axis and all that it carries.
	carried []float32
	finest  detail
	painted *model.Material
}

func newWood(m *model.Model) *wood {
	w := &wood{Model: m, carried: make([]float32, len(m.List)), painted: &model.Material{Name: "Painted wood", Color: plant.White, Roughness: 0.8}}
	for i := len(m.List) - 1; i >= 0; i-- {
		if w.carried[i] += m.List[i].Area; m.List[i].Parent != plant.None {
			w.carried[m.List[i].Parent] += w.carried[i]
		}
	}
	w.finest = w.count(m.Size*sweep.Finest, 0)
	return w
}

// within returns a detail with at most that many triangles, and if there is one, within a fiftieth of that.
func (w *wood) within(triangles int, first priority) detail {
	if w.finest.triangles <= triangles {
		return w.finest
	}
	// The count is about a power of the tolerance, so this is the secant method on their logarithms.
	// It bisects where that would leave the bracket, or has been slow.
	const usualPower, secantRounds = -0.8, 6
	goal, power := 0.99*float64(triangles)+0.1, usualPower
	fine, last, best := w.finest.tolerance, w.finest, detail{tolerance: math.MaxFloat32}
	for round := 0; best.tolerance > fine*1.01 && (best.triangles < triangles-triangles/50 || best.tolerance == math.MaxFloat32); round++ {
		tolerance := last.tolerance * float32(math.Pow(goal/float64(last.triangles), 1/power))
		if coarse := min(best.tolerance, 16*fine); round >= secantRounds || !(tolerance > fine && tolerance < coarse) {
			tolerance = vec.Sqrt(fine) * vec.Sqrt(coarse)
		}
		trial := w.count(tolerance, first)
		if trial.triangles <= triangles {
			best = trial
		} else {
			fine = tolerance
		}
		last, power = trial, math.Log(float64(trial.triangles)/float64(last.triangles))/math.Log(float64(tolerance/last.tolerance))
	}
	return best
}

// axesAtOnce is how many a core counts at a time.
const axesAtOnce = 256

func (w *wood) count(tolerance float32, first priority) detail {
	d := detail{tolerance: tolerance, leastCarried: float32(first) * tolerance * tolerance}
	sums := make([]detail, (len(w.List)+axesAtOnce-1)/axesAtOnce)
	bulk.Striped(len(sums), bulk.Workers(len(sums)), func(_, run int) {
		var sum detail
		for i := run * axesAtOnce; i < min((run+1)*axesAtOnce, len(w.List)); i++ {
			if a := &w.List[i]; w.keeps(&d, i) {
				sum.kept, sum.triangles = sum.kept+a.Area, sum.triangles+sweep.Triangles(w.Axes, a, tolerance)
			} else {
				sum.dropped += a.Area
			}
		}
		sums[run] = sum
	})
	for _, sum := range sums {
		d.triangles, d.kept, d.dropped = d.triangles+sum.triangles, d.kept+sum.kept, d.dropped+sum.dropped
	}
	return d
}

func (w *wood) keeps(d *detail, axis int) bool {
	return w.List[axis].Area > 0 && w.carried[axis] >= d.leastCarried && axis < len(w.List)-d.unreached
}

// firstAxes keeps as many as fit, in their order. It serves where so many are
// alike that any tolerance keeps all of them or none.
func (w *wood) firstAxes(triangles int) detail {
	d := detail{tolerance: w.Size / 64, unreached: len(w.List)}
	for ; d.unreached > 0; d.unreached-- {
		if a := &w.List[len(w.List)-d.unreached]; a.Area > 0 {
			more := sweep.Triangles(w.Axes, a, d.tolerance)
			if d.triangles+more > triangles {
				break
			}
			d.triangles += more
		}
	}
	return d
}

// mesh returns the tubes in bark and those in other paints. Either may be empty.
func (w *wood) mesh(ctx context.Context, d detail, channels wind.Channels) []*model.Part {
	tubes := make([]model.Tube, 0, len(w.List))
	for i := range w.List {
		if w.keeps(&d, i) {
			tubes = append(tubes, model.Tube{Axis: int32(i), Tolerance: d.tolerance})
		}
	}
	const extraBytes = 24 // sway, flutter and colour
	plan := sweep.NewPlan(w.Axes, tubes, extraBytes)
	for in, part := range plan.Parts {
		most := cap(part.Positions)
		part.Sway, part.Flutter = bulk.Carve[[2]float32](plan.Extra, most), bulk.Carve[[2]float32](plan.Extra, most)
		if in > 0 || !w.BarkColors.Even() {
			part.Colors = bulk.Carve[[4]uint16](plan.Extra, most)
		}
	}
	plan.Sweep(ctx, func(in, low, high int) { w.finish(plan.Wood, in, low, high, channels) })
	for _, part := range plan.Parts {
		count := len(part.Positions)
		if part.Sway, part.Flutter = part.Sway[:count:count], part.Flutter[:count:count]; part.Colors != nil {
			part.Colors = part.Colors[:count:count]
		}
	}
	bark, painted := plan.Parts[0], plan.Parts[1]
	bark.Material, painted.Material, painted.Tangents = w.Bark, w.painted, nil
	return plan.Parts[:]
}

// finish gives some vertices of a part their wind channels and colours.
func (w *wood) finish(swept *model.Wood, in, low, high int, channels wind.Channels) {
	part, ringOf, bark := swept.Parts[in], swept.RingOf[in], &w.BarkColors
	// A vertex's colour darkens the texture's.
	gain := texture.Over(plant.White, plant.Color{max(bark.Base[0], 1e-4), max(bark.Base[1], 1e-4), max(bark.Base[2], 1e-4)})
	young := foliage.Opaque(texture.Times(bark.Young, gain))
	clear(part.Flutter[low:high])
	for first := low; first < high; {
		// A weld's vertex has a ring with no sides.
		ring := &swept.Rings[ringOf[first]]
		end := first + int(ring.Sides) + 1
		freedom, phase := channels.Of(ring.Position[1], &ring.Sway)
		for i := first; i < end; i++ {
			part.Sway[i][0], part.Sway[i][1] = freedom, phase
		}
		switch {
		case part.Colors == nil:
		case in > 0:
			fill(part.Colors[first:end], foliage.Opaque(w.Palette[ring.Paint]))
		case ring.Radius <= bark.YoungRadius() && bark.Snowy == 0:
			fill(part.Colors[first:end], young)
		default:
			for i := first; i < end; i++ {
				color := bark.UnderSnow(part.Positions[i], part.Normals[i], ring.Radius)
				foliage.Pack(&part.Colors[i], color[0]*gain[0], color[1]*gain[1], color[2]*gain[2])
			}
		}
		first = end
	}
}

func fill(colors [][4]uint16, color [4]uint16) {
	for i := range colors {
		colors[i] = color
	}
}

// dropped lists the axes that d leaves out, but for roots.
func (w *wood) dropped(d detail) (axes []*model.Axis) {
	for i := range w.List {
		if !w.keeps(&d, i) && !w.List[i].Root {
			axes = append(axes, &w.List[i])
		}
	}
	return axes
}
