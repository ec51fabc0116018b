package environment

import (
	"math"

	"sylva/internal/base/bulk"
	"sylva/internal/base/vec"
)

const (
	// autoCells is the most cells along the plant's longest side, where the
	// caller names no size. The side is then a power of two, in metres.
	autoCells = 48
	// maxCells bounds the cells along any side, and with them the memory.
	maxCells = 160
	// leastSide is the finest cell, in metres.
	leastSide = 1.0 / 1024
	// trace is an area, in square metres, that marks a cell and shades nothing.
	trace = 1e-20
	// batchesPerTask is the least work that is worth waking another core for.
	batchesPerTask = 4
)

// A grid holds the casters' area in each cube of a box around the plant. Its
// cubes stay in place as the plant grows.
type grid struct {
	memory *bulk.Arena
	// scale is cells to the metre, and top the plant's height.
	scale, top float32
	// origin is the first cell's place in the world, and size counts the cells.
	origin, size [3]int32
	low          vec.Vec
	areas        []float32
	// occupied lists the cells that hold anything, from the top down.
	occupied []place
	// numbers is valid where areas is not 0.
	numbers []int32
	// deposits has one for each caster, and homes the cell of each probe, in batches.
	deposits [][]deposit
	homes    [][]int32
}

// A place is that of a cell in the grid, with a byte for each axis.
type place int32

func placeOf(y, z int32) place { return place(y<<16 | z<<8) }

func (p place) coordinates() (x, y, z int32) {
	return int32(p & 255), int32(p >> 16), int32(p >> 8 & 255)
}

// A deposit is the area of a caster, and the cell that takes it.
type deposit struct {
	cell int32
	area float32
}

// severalCells is the cell of a caster that is longer than one.
const severalCells = -1

func (g *grid) fill(side float32, casters [][]Caster, probes [][]Probe, workers bulk.Limit) {
	if b := bounds(casters, probes, workers); side > 0 {
		g.place(b, max(side, leastSide), maxCells)
	} else {
		g.place(b, sideFor(casters), autoCells)
	}
	g.locate(casters, probes, workers)
	// Rounding depends on the order of the additions, so one core makes them all.
	areas := g.areas
	for batch := range casters {
		for i, d := range g.deposits[batch] {
			if d.cell == severalCells {
				g.spread(&casters[batch][i])
			} else {
				areas[d.cell] += d.area
			}
		}
	}
	for batch := range probes {
		for _, cell := range g.homes[batch] {
			areas[cell] += trace
		}
	}
	g.listOccupied()
}

// eachBatch gives a core the batches that it had in the last pass.
func eachBatch(count int, workers bulk.Limit, task func(batch int)) {
	bulk.Striped(count, workers.Workers(count/batchesPerTask), func(_, batch int) { task(batch) })
}

// listOccupied has no branch to mispredict.
func (g *grid) listOccupied() {
	list, count := g.occupied[:cap(g.occupied)], 0
	for y := g.size[1] - 1; y >= 0; y-- {
		for z := range g.size[2] {
			if len(list) < count+int(g.size[0]) {
				list = append(list, make([]place, count+maxCells*2)...)
			}
			at := placeOf(y, z)
			for _, area := range g.areas[(y*g.size[2]+z)*g.size[0]:][:g.size[0]] {
				list[count] = at
				at++
				count += int((math.Float32bits(area)<<1>>1 + math.MaxInt32) >> 31)
			}
		}
	}
	g.occupied = list[:count]
}

// locate finds the cell of each caster and probe.
func (g *grid) locate(casters [][]Caster, probes [][]Probe, workers bulk.Limit) {
	g.deposits, g.homes = g.deposits[:0], g.homes[:0]
	for _, batch := range casters {
		g.deposits = append(g.deposits, bulk.Borrow[deposit](g.memory, len(batch)))
	}
	for _, batch := range probes {
		g.homes = append(g.homes, bulk.Borrow[int32](g.memory, len(batch)))
	}
	eachBatch(max(len(casters), len(probes)), workers, func(batch int) {
		if batch < len(casters) {
			deposits := g.deposits[batch]
			for i := range deposits {
				c := &casters[batch][i]
				line, cell := c.End.Sub(c.Start), int32(severalCells)
				if line.Dot(line)*g.scale*g.scale <= 1 {
					cell = g.index(c.Start.Add(line.Mul(0.5)))
				}
				deposits[i] = deposit{cell, c.Area}
			}
		}
		if batch < len(probes) {
			homes := g.homes[batch]
			for i := range homes {
				homes[i] = g.index(probes[batch][i].At)
			}
		}
	})
}

// bounds spans the origin too, so that the cells' numbers stay small.
func bounds(casters [][]Caster, probes [][]Probe, workers bulk.Limit) (all box) {
	boxes := make([]box, max(len(casters), len(probes)))
	eachBatch(len(boxes), workers, func(number int) {
		var b box
		if number < len(casters) {
			for i := range casters[number] {
				if c := &casters[number][i]; !b.holds(&c.Start) || !b.holds(&c.End) {
					b.include(c.Start)
					b.include(c.End)
				}
			}
		}
		if number < len(probes) {
			for i := range probes[number] {
				if at := &probes[number][i].At; !b.holds(at) {
					b.include(*at)
				}
			}
		}
		boxes[number] = b
	})
	for _, b := range boxes {
		all.include(b.low)
		all.include(b.high)
	}
	return all
}

// sideFor returns the side of a cell in which a typical caster hardly shades itself.
func sideFor(casters [][]Caster) float32 {
	const mostCovered = 0.25 // of a cell's face
	var sum, squares float64
	for _, batch := range casters {
		for i := range batch {
			area := float64(batch[i].Area)
			sum, squares = sum+area, squares+float64(area*area)
		}
	}
	side := float32(leastSide)
	for mostCovered*float64(side*side)*sum < squares {
		side *= 2
	}
	return side
}

// place doubles the side of the cells until at most so many span the box.
func (g *grid) place(b box, side, most float32) {
	for b.longestSide() > most*side {
		side *= 2
	}
	g.scale, g.top = 1/side, b.high.Y
	low, high := b.low.Mul(g.scale).Vec3(), b.high.Mul(g.scale).Vec3()
	for axis := range g.size {
		// A cell to spare on each side absorbs rounding.
		g.origin[axis] = int32(math.Floor(float64(low[axis]))) - 1
		g.size[axis] = int32(math.Floor(float64(high[axis]))) + 2 - g.origin[axis]
	}
	g.low = vec.Vec{X: float32(g.origin[0]), Y: float32(g.origin[1]), Z: float32(g.origin[2])}
	count := int(g.size[0] * g.size[1] * g.size[2])
	g.areas, g.numbers = bulk.Borrow[float32](g.memory, count), bulk.Borrow[int32](g.memory, count)
	clear(g.areas)
}

func (g *grid) index(p vec.Vec) int32 {
	x, y, z := int32(float32(p.X*g.scale)-g.low.X), int32(float32(p.Y*g.scale)-g.low.Y), int32(float32(p.Z*g.scale)-g.low.Z)
	return (y*g.size[2]+z)*g.size[0] + x
}

// spread divides a caster among points at most a cell apart.
func (g *grid) spread(c *Caster) {
	line := c.End.Sub(c.Start)
	pieces := float32(int(vec.Sqrt(line.Dot(line)*g.scale*g.scale)) + 1)
	for k := float32(0.5); k < pieces; k++ {
		g.areas[g.index(c.Start.Add(line.Mul(k/pieces)))] += c.Area / pieces
	}
}
