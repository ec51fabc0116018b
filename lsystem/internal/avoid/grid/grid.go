// Package grid finds the boxes that may touch a given one.
//
// It is a spatial hash: cubic cells are hashed into a table. A cell lists
// its boxes side by side in memory, each as one word: its number, and its
// extent within that cell in sixteenths. One subtraction compares all six faces
// at once, so a search reads little and takes no branch for each box.
package grid

import (
	"math"
	"math/bits"

	"golang.org/x/sys/cpu"

	"sylva/internal/base/bulk"
	"sylva/internal/base/vec"
)

// MaxItems is how many different numbers boxes can have.
const MaxItems = 1 << (64 - idShift)

// Each axis takes twelve bits of an entry: the low face, the high face counted
// from the far side, and whether the box began in an earlier cell. Above each
// of the three lies a guard bit, which survives the subtraction if the entry's
// value is no greater than the search's.
const (
	fineBits = 4
	fineMask = 1<<fineBits - 1
	axisBits = 12
	idShift  = 3 * axisBits

	highShift  = fineBits + 1
	earlier    = 1 << (2 * highShift)
	axisGuards = 1<<fineBits | 1<<(highShift+fineBits) | earlier<<1
	guards     = axisGuards | axisGuards<<axisBits | axisGuards<<(2*axisBits)
)

// Rows along X stay side by side in the table; Y and Z scatter them.
const strideY, strideZ = 0x9E3779B1, 0x7FEB352D

// firstRoom is how many entries a cell has room for at first. It then doubles.
const firstRoom = 4

//go:generate go run ./asmgen -out filter_amd64.s -stubs filter_amd64.go -pkg grid

// overrun is how far filterAVX2 may go past the end of its arrays.
const overrun = 8

var useAVX2 = cpu.X86.HasAVX2 && cpu.X86.HasBMI2

// A Grid holds numbered boxes. Searches may run side by side, but not with Add.
type Grid struct {
	scale   float32
	cells   []cell
	entries []uint64
	// A box with a side above longest, in sixteenths, is an outlier. It would fill
	// too many cells, so it is listed apart.
	longest  int64
	outliers []numbered
	// others lists the rest, if there may be outliers to meet them.
	others []numbered
}

type numbered struct {
	Box
	id int32
}

type cell struct{ first, count uint32 }

// New returns a grid with cells of the given side, for about so many boxes.
func New(side float32, boxes int) *Grid {
	return &Grid{
		scale:   (fineMask + 1) / side,
		longest: math.MaxInt64,
		cells:   bulk.Make[cell](1 << bits.Len(uint(boxes+64))),
		entries: bulk.Dirty[uint64](6*boxes + 64)[:0],
	}
}

// HasOutliers reports whether the cells are finer than the Side for all boxes.
func (g *Grid) HasOutliers() bool { return g.longest < math.MaxInt64 }

// IsOutlier reports whether a box is far larger than the grid's cells.
func (g *Grid) IsOutlier(box *Box) bool {
	return max(box.x.high-box.x.low, box.y.high-box.y.low, box.z.high-box.z.low) > g.longest
}

func (b *Box) touches(other *Box) bool {
	return b.x.touches(other.x) && b.y.touches(other.y) && b.z.touches(other.z)
}

func (s span) touches(other span) bool { return s.low <= other.high && other.low <= s.high }

// A Box spans whole sixteenths of its grid's cells.
type Box struct{ x, y, z span }

type span struct{ low, high int64 }

// Capsule returns the box around a line with a radius.
func (g *Grid) Capsule(start, end vec.Vec, radius float32) Box {
	return Box{g.span(start.X, end.X, radius), g.span(start.Y, end.Y, radius), g.span(start.Z, end.Z, radius)}
}

// Sphere returns the box around a sphere.
func (g *Grid) Sphere(center vec.Vec, radius float32) Box {
	return Box{g.around(center.X, radius), g.around(center.Y, radius), g.around(center.Z, radius)}
}

func (g *Grid) span(a, b, radius float32) span {
	one, other := g.around(a, radius), g.around(b, radius)
	return span{min(one.low, other.low), max(one.high, other.high)}
}

// Rounding toward zero makes the two sixteenths beside each axis one, which is
// harmless: the order of coordinates is kept.
func (g *Grid) around(center, radius float32) span {
	return span{int64((center - radius) * g.scale), int64((center + radius) * g.scale)}
}

// stored encodes the span within the cell that starts at origin.
func (s span) stored(origin int64) uint64 {
	low, high := s.low-origin, s.high-origin
	return uint64(max(low, 0) | max(fineMask-high, 0)<<highShift | low>>63&earlier)
}

// sought encodes the greatest stored values that meet the span. Two boxes that
// both began in an earlier cell have met there, and are not reported again.
func (s span) sought(origin int64) uint64 {
	low, high := s.low-origin, s.high-origin
	return uint64(min(high, fineMask) | min(fineMask-low, fineMask)<<highShift | ^low>>63&earlier | axisGuards)
}

func (g *Grid) cell(x, y, z int64) *cell {
	return &g.cells[(x+y*strideY+z*strideZ)>>fineBits&int64(len(g.cells)-1)]
}

// Add stores a box under a number, which may have other boxes too.
func (g *Grid) Add(box *Box, id int32) {
	if g.HasOutliers() {
		if g.IsOutlier(box) {
			g.outliers = append(g.outliers, numbered{*box, id})
			return
		}
		g.others = append(g.others, numbered{*box, id})
	}
	for z := box.z.low &^ fineMask; z <= box.z.high; z += fineMask + 1 {
		plane := uint64(id)<<idShift | box.z.stored(z)<<(2*axisBits)
		for y := box.y.low &^ fineMask; y <= box.y.high; y += fineMask + 1 {
			row := plane | box.y.stored(y)<<axisBits
			for x := box.x.low &^ fineMask; x <= box.x.high; x += fineMask + 1 {
				c := g.cell(x, y, z)
				if c.count&(c.count-1)|c.count%firstRoom == 0 {
					g.enlarge(c)
				}
				g.entries[c.first+c.count] = row | box.x.stored(x)
				c.count++
			}
		}
	}
}

func (g *Grid) enlarge(c *cell) {
	first := len(g.entries)
	end := first + max(2*int(c.count), firstRoom)
	if end+overrun > cap(g.entries) {
		g.entries = append(bulk.Dirty[uint64](2 * end)[:0], g.entries...)
	}
	g.entries = g.entries[:end]
	copy(g.entries[first:], g.entries[c.first:c.first+c.count])
	c.first = uint32(first)
}

// Near returns the number of every box that touches this one, and of a few that
// do not. A number may repeat. The result takes the place of room's contents.
func (g *Grid) Near(box *Box, room []int32) []int32 {
	if room = appendTouching(room[:0], g.outliers, box); g.IsOutlier(box) {
		return appendTouching(room, g.others, box)
	}
	found := len(room)
	room = room[:cap(room)]
	for z := box.z.low &^ fineMask; z <= box.z.high; z += fineMask + 1 {
		plane := box.z.sought(z) << (2 * axisBits)
		for y := box.y.low &^ fineMask; y <= box.y.high; y += fineMask + 1 {
			row := plane | box.y.sought(y)<<axisBits
			for x := box.x.low &^ fineMask; x <= box.x.high; x += fineMask + 1 {
				c := g.cell(x, y, z)
				if need := found + int(c.count) + overrun; need > len(room) {
					room = append(room[:found], make([]int32, need+64)...)
				}
				if useAVX2 {
					found += filterAVX2(&g.entries[:cap(g.entries)][c.first], int(c.count), row|box.x.sought(x), guards, &room[found])
				} else {
					found += filterEntries(g.entries[c.first:c.first+c.count], row|box.x.sought(x), room[found:])
				}
			}
		}
	}
	return room[:found]
}

// NearSphere is Near for the box around a sphere, and spares its copy, which would stall.
func (g *Grid) NearSphere(center vec.Vec, radius float32, room []int32) []int32 {
	var box Box
	box.x, box.y, box.z = g.around(center.X, radius), g.around(center.Y, radius), g.around(center.Z, radius)
	return g.Near(&box, room)
}

func appendTouching(room []int32, boxes []numbered, box *Box) []int32 {
	for i := range boxes {
		if boxes[i].touches(box) {
			room = append(room, boxes[i].id)
		}
	}
	return room
}

// filterEntries stays a function of its own, so that its loop has the registers.
//
//go:noinline
func filterEntries(entries []uint64, sought uint64, room []int32) (found int) {
	for _, entry := range entries {
		room[found] = int32(entry >> idShift)
		if (sought-entry)&guards == guards {
			found++
		}
	}
	return found
}
