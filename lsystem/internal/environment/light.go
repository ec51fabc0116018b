package environment

import (
	"math"
	"slices"

	"sylva/internal/base/bulk"
)

// Light is the Field of the sky's light. A reading is the share of the open
// sky's light that arrives, and the mean direction from which it does.
//
// Casters are spread over a grid of cubes. For each ray of the sky, the grid's
// layers are sheared so that the ray runs straight down one column, as in
// shear-warp volume rendering, and the cells that hold anything are visited from
// the top down. The work is in proportion to those cells, not to the volume.
type Light struct {
	sky       Sky
	rays      [rayCount]skyRay
	side      float32
	obstacles *Obstacles
	workers   bulk.Limit

	grid  grid
	cells []cell
	// arrives holds, for each ray and each of cells, the share that reaches it.
	arrives [rayCount][]float32
	// readings is valid for those of cells that have a probe.
	readings []Reading
	// columns is each worker's scratch space.
	columns [][]float32
	// hidden remembers which rays the obstacles hide from a cell.
	hidden map[cellKey]uint16
}

// A cell is a cube of the grid that holds a caster or a probe.
type cell struct {
	x, y, z int32
	// passes is the share of light that it lets through, for each band of the sky.
	passes [len(bands)]float32
	// within is the mean share of light that its own contents leave.
	within float32
	// batch and probe find the first probe in it, which stands for all.
	probe  int32
	batch  int16
	hidden uint16
}

const noProbe = -1

type cellKey struct {
	side    float32
	x, y, z int32
}

// NewLight returns the light under a sky. side is that of a cell, in metres, or
// 0 to suit it to the plant. Obstacles may be nil. Each Sample borrows from memory,
// and is then done with it.
func NewLight(sky Sky, side float32, obstacles *Obstacles, workers bulk.Limit, memory *bulk.Arena) *Light {
	return &Light{
		sky: sky, rays: sky.rays(), side: side, obstacles: obstacles, workers: workers,
		grid: grid{memory: memory}, columns: make([][]float32, workers.Workers(rayCount)), hidden: map[cellKey]uint16{},
	}
}

// Sample implements Field.
func (l *Light) Sample(casters [][]Caster, probes [][]Probe) {
	if !slices.ContainsFunc(probes, func(batch []Probe) bool { return len(batch) > 0 }) {
		return
	}
	g := &l.grid
	g.fill(l.side, casters, probes, l.workers)
	l.listCells(probes)
	if l.obstacles != nil {
		l.findHidden(probes)
	}
	workers := 1
	if len(l.cells) > cellsPerTask {
		workers = len(l.columns)
	}
	most := 0
	for number := range l.rays {
		_, _, columns := l.shear(&l.rays[number])
		most, l.arrives[number] = max(most, columns), bulk.Borrow[float32](g.memory, len(l.cells))
	}
	for worker := range workers {
		l.columns[worker] = bulk.Borrow[float32](g.memory, most)
	}
	bulk.Each(rayCount, workers, l.sweep)
	l.readings = bulk.Borrow[Reading](g.memory, len(l.cells))
	l.workers.Ranges(len(l.cells), cellsPerTask, func(low, high int) { l.gather(low, high, probes) })
	eachBatch(len(probes), l.workers, func(batch int) {
		for i, home := range g.homes[batch] {
			probes[batch][i].Reading = l.readings[g.numbers[home]]
		}
	})
}

// cellsPerTask is the least work that is worth waking another core for.
const cellsPerTask = 512

// listCells lists the cells that hold anything, from the top down.
func (l *Light) listCells(probes [][]Probe) {
	g := &l.grid
	var perArea [len(bands)]float32
	for _, ray := range l.rays {
		// A slanting ray stands for a narrower column.
		perArea[ray.band] = g.scale * g.scale / ray.toward.Y
	}
	l.cells = bulk.Borrow[cell](g.memory, len(g.occupied))
	l.workers.Ranges(len(l.cells), cellsPerTask, func(low, high int) {
		for i := low; i < high; i++ {
			c := &l.cells[i]
			c.x, c.y, c.z = g.occupied[i].coordinates()
			index := (c.y*g.size[2]+c.z)*g.size[0] + c.x
			area := g.areas[index]
			for band, factor := range perArea {
				c.passes[band], _ = transmittance(min(area*factor, opaque))
			}
			_, c.within = transmittance(min(area*g.scale*g.scale, opaque))
			g.numbers[index], c.batch, c.hidden = int32(i), noProbe, 0
		}
	})
	for batch := range slices.Backward(probes) {
		for i, home := range slices.Backward(g.homes[batch]) {
			c := &l.cells[g.numbers[home]]
			c.batch, c.probe = int16(batch), int32(i)
		}
	}
}

// opaque is an optical depth that nothing passes, and whose cube is finite.
const opaque = 1e6

// findHidden traces the rays from each cell's first probe, the first time that
// the cell has one. The middle of the cell may lie within an obstacle.
func (l *Light) findHidden(probes [][]Probe) {
	g := &l.grid
	key := func(c *cell) cellKey {
		return cellKey{g.scale, c.x + g.origin[0], c.y + g.origin[1], c.z + g.origin[2]}
	}
	var fresh []*cell
	for i := range l.cells {
		if c := &l.cells[i]; c.batch != noProbe {
			var known bool
			if c.hidden, known = l.hidden[key(c)]; !known {
				fresh = append(fresh, c)
			}
		}
	}
	l.workers.Ranges(len(fresh), 64, func(low, high int) {
		for _, c := range fresh[low:high] {
			for number, ray := range l.rays {
				if _, hit := l.obstacles.Trace(probes[c.batch][c.probe].At, ray.toward, Far); hit {
					c.hidden |= 1 << number
				}
			}
		}
	})
	for _, c := range fresh {
		l.hidden[key(c)] = c.hidden
	}
}

// shift returns how many cells a ray goes across while it rises to a layer.
func (r *skyRay) shift(layer int32) (x, z int32) {
	along := func(across float32) int32 { return int32(math.Round(float64(float32(layer) * across / r.toward.Y))) }
	return along(r.toward.X), along(r.toward.Z)
}

// shear lays out the columns of a ray in rows of some width, and returns that of the lowest layer's first cell.
func (l *Light) shear(ray *skyRay) (width, first int32, columns int) {
	size := l.grid.size
	farX, farZ := ray.shift(size[1])
	width = size[0] + max(farX, -farX)
	return width, max(farZ, 0)*width + max(farX, 0), int(width * (size[2] + max(farZ, -farZ)))
}

// sweep works out how much of one ray's light reaches each cell.
func (l *Light) sweep(worker, number int) {
	ray, arrives := &l.rays[number], l.arrives[number]
	width, first, columns := l.shear(ray)
	// A column holds the share of its light that is lost, so that it starts at 0.
	lost := l.columns[worker][:columns]
	clear(lost)
	layer, offset, cells, band := int32(-1), int32(0), l.cells[:len(arrives)], uint(ray.band)%uint(len(bands))
	for i := range cells {
		c := &cells[i]
		if c.y != layer {
			x, z := ray.shift(c.y)
			layer, offset = c.y, first-z*width-x
		}
		column := &lost[offset+c.z*width+c.x]
		share := 1 - *column
		arrives[i], *column = share, 1-float32(share*c.passes[band])
	}
}

// gather adds up the rays for a range of cells.
func (l *Light) gather(low, high int, probes [][]Probe) {
	for i := low; i < high; i++ {
		c := &l.cells[i]
		if c.batch == noProbe {
			continue
		}
		open := ^c.hidden
		if c.y+l.grid.origin[1] < 0 {
			open = 0 // The ground hides all of the sky.
		}
		var shares [rayCount]float32
		for number := range shares {
			shares[number] = float32(l.rays[number].weight * l.arrives[number][i])
		}
		for number := 0; number < rayCount && (open != 1<<rayCount-1 || l.sky.Crowding > 0); number++ {
			if open&(1<<number) == 0 {
				shares[number] = 0
			} else if l.sky.Crowding > 0 {
				shares[number] = float32(shares[number] * l.sky.throughWood(probes[c.batch][c.probe].At, &l.rays[number], l.grid.top))
			}
		}
		var sum Reading
		for number := range shares {
			sum.Value += shares[number]
			sum.Direction = sum.Direction.Add(l.rays[number].toward.Mul(shares[number]))
		}
		l.readings[i] = Reading{min(sum.Value*c.within, 1), sum.Direction.Unit()}
	}
}
