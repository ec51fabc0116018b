package bark

import (
	"math"

	"sylva/internal/base/noise"
	"sylva/internal/base/vec"
)

// The tile's size in texels.
const width, height = 512, 1024

// A texel says what the bark is like at one place, whatever its colours.
type texel struct {
	// height runs from about 0 to 1, and shade is about 1.
	height, shade float32
	// mark is the share of the marks' colour, and pick its place on their ramp.
	mark, pick float32
}

// A line holds a value for each texel of a row.
type line [width]float32

// A row is one line of the tile while it is worked out. Noise is made a line at a
// time, which hashes each lattice point once and not for every texel.
type row struct {
	// y runs from 0 to 1 down the tile.
	y      float32
	texels *[width]texel
	lines  []*line
	used   int
	// lattices has one for each octave of the row in their order, and octaves counts those so far.
	lattices []lattice
	octaves  int
}

func (r *row) start(y int, texels *[width]texel) {
	r.y, r.texels, r.used, r.octaves = (float32(y)+0.5)/height, texels, 0, 0
}

// An octave is gradient noise on a lattice of columns by rows that repeats with the tile.
type octave struct {
	columns, rows int
	strength      float32
}

// noise sums octaves, each from about -1 to 1 times its strength. Each call in a
// row gives another field.
func (r *row) noise(octaves ...octave) *line {
	if r.used == len(r.lines) {
		r.lines = append(r.lines, new(line))
	}
	sum := r.lines[r.used]
	*sum, r.used = line{}, r.used+1
	for _, o := range octaves {
		// The offset keeps the octaves' lattices, where all are 0, apart.
		y := r.y*float32(o.rows) + 0.37*float32(r.used+o.columns)
		if r.octaves == len(r.lattices) {
			r.lattices = append(r.lattices, lattice{})
		}
		l := &r.lattices[r.octaves]
		r.octaves++
		l.hold(o, r.used, int(y))
		l.addTo(sum, fraction(y))
	}
	return sum
}

// A lattice is an octave's part of the rows that lie between two rows of its points. Along a
// column of texels the noise is a blend of two straight lines, which are the same for all those rows.
type lattice struct {
	octave
	field, top   int
	above, below *slopes
}

// slopes holds the noise on one row of points, for each texel, and its rate down the tile.
type slopes [width]struct{ level, rate float32 }

func (l *lattice) hold(o octave, field, top int) {
	same := l.octave == o && l.field == field
	if same && l.top == top {
		return
	}
	if l.above == nil {
		l.above, l.below = new(slopes), new(slopes)
	}
	if l.above, l.below = l.below, l.above; !same || l.top != top-1 {
		l.above.fill(o, field, top)
	}
	l.below.fill(o, field, top+1)
	l.octave, l.field, l.top = o, field, top
}

func (s *slopes) fill(o octave, field, row int) {
	row, field = row%o.rows, field+o.columns<<8
	gradient := func(column int) (x, y float32) {
		hash := noise.At(column, row, field)
		return float32(int8(hash)) * o.strength / 64, float32(int8(hash>>8)) * o.strength / 64
	}
	leftX, leftY := gradient(0)
	for i, at, step := 0, 0, float32(o.columns)/width; i < o.columns; i++ {
		next := i + 1
		if next == o.columns {
			next = 0
		}
		rightX, rightY := gradient(next)
		for ; at*o.columns < (i+1)*width; at++ {
			x := float32(at)*step - float32(i)
			across := x * x * (3 - 2*x)
			s[at].level, s[at].rate = vec.Mix(leftX*x, rightX*(x-1), across), vec.Mix(leftY, rightY, across)
		}
		leftX, leftY = rightX, rightY
	}
}

// addTo adds the noise at a share y of the way down.
func (l *lattice) addTo(sum *line, y float32) {
	down, above, below := y*y*(3-2*y), l.above, l.below
	a, b, c := 1-down, (1-down)*y, down*(y-1)
	for x := range sum {
		sum[x] += a*above[x].level + b*above[x].rate + down*below[x].level + c*below[x].rate
	}
}

// cells is a Voronoi diagram that repeats with the tile, as in Worley's cellular
// texture (1996, known at second hand). Each site lies in its own square of a lattice.
type cells struct {
	columns, rows int
	// squash is a square's width over its height.
	squash float32
	sites  []site
}

type site struct{ x, y, random float32 }

// border is how many squares are repeated around the lattice, so that a lookup need not wrap.
const border = 3

func newCells(columns, rows int) *cells {
	c := &cells{columns: columns, rows: rows, squash: float32(rows*width) / float32(columns*height)}
	for row := -border; row < rows+border; row++ {
		for column := -border; column < columns+border; column++ {
			random := noise.Stream(noise.At((column+border*columns)%columns, (row+border*rows)%rows, columns))
			c.sites = append(c.sites, site{float32(column) + random.Between(0.05, 0.95), float32(row) + random.Between(0.05, 0.95), random.Next()})
		}
	}
	return c
}

// A cell is where a point lies in the diagram, in squares.
type cell struct {
	// x and y lead from the nearest site.
	x, y, random float32
	// corner is the first of the nine squares around the point, and site the nearest one's.
	corner, site int32
}

// at looks up texel x of a row, pushed by some squares across and down.
func (c *cells) at(r *row, x int, across, down float32) cell {
	within := func(push float32) float32 {
		if vec.Abs(push) > 1.9 {
			return min(max(push, -1.9), 1.9)
		}
		return push
	}
	px, py, stride := float32(x*c.columns)/width+within(across), r.y*float32(c.rows)+within(down), c.columns+2*border
	corner, nearest := (int(py+border)-1)*stride+int(px+border)-1, uint64(math.MaxUint64)
	// A distance's bits sort as it does, and carry its site along without a branch.
	key := func(s *site, at int) uint64 {
		return uint64(math.Float32bits((s.x-px)*(s.x-px)+(s.y-py)*(s.y-py)))<<32 | uint64(at)
	}
	for start := corner; start < corner+3*stride; start += stride {
		three := c.sites[start : start+3]
		nearest = min(nearest, key(&three[0], start), key(&three[1], start+1), key(&three[2], start+2))
	}
	a := &c.sites[uint32(nearest)]
	return cell{px - a.x, py - a.y, a.random, int32(corner), int32(nearest)}
}

// edge is the distance to a cell's side, in widths.
func (c *cells) edge(in cell) float32 {
	// The sides are the bisectors. They are measured on the tile, where a square is stretched.
	a, stride, edge := c.sites[in.site], c.columns+2*border, math.Float32bits(1)
	for start := int(in.corner); start < int(in.corner)+3*stride; start += stride {
		for _, s := range c.sites[start : start+3] {
			x, y := s.x-a.x, s.y-a.y
			gap := x*(0.5*x-in.x) + y*(0.5*y-in.y)
			// The site itself gives no number, whose bits sort last.
			edge = min(edge, math.Float32bits(gap*gap/(x*x+y*y*c.squash*c.squash)))
		}
	}
	return vec.Sqrt(math.Float32frombits(edge))
}

// terraces turns a slope into steps, a whole number apart.
func terraces(x float32) float32 {
	floor := float32(int(x+64)) - 64
	return floor + vec.Smoothstep(0.75, 1, x-floor)
}

func fraction(x float32) float32 { return x - float32(int(x)) }
