package turtle

import (
	"slices"

	"github.com/go-gl/mathgl/mgl32"

	"sylva/internal/base/bulk"
	"sylva/internal/base/spline"
	"sylva/internal/base/vec"
	"sylva/lsystem/plant"
)

// polygonCost is the memory of an empty polygon, counted in parts.
const polygonCost = 2

// A store lends one turtle the blocks of its lists.
type store struct {
	bulk.Arena
	// lent counts the values. Blocks grow with it, as small ones come from the heap.
	lent int
}

// A blockList collects values in blocks, so that growing it copies nothing.
type blockList[T any] struct {
	full    [][]T
	current []T
	count   int
}

func (p *blockList[T]) add(memory *store) *T {
	if len(p.current) == cap(p.current) {
		p.addBlock(memory)
	}
	p.count++
	p.current = p.current[:len(p.current)+1]
	return p.last()
}

func (p *blockList[T]) addBlock(memory *store) {
	p.full = append(p.full, p.current)
	p.current = bulk.Borrow[T](&memory.Arena, min(max(p.count/2, min(memory.lent, 512), 128), 1<<18))[:0]
	memory.lent += cap(p.current)
}

func (p *blockList[T]) last() *T { return &p.current[len(p.current)-1] }

// copyTo writes the values to the start of all, unless they are there already.
func (p *blockList[T]) copyTo(all []T) []T {
	values := all[:p.count]
	if p.count > 0 && &p.current[len(p.current)-1] == &values[p.count-1] {
		return values
	}
	for _, block := range p.full {
		all = all[copy(all, block):]
	}
	copy(all, p.current)
	return values
}

// An outline is a polygon that is still open. Until a corner is marked, the
// turtle's moves stand in for corners.
type outline struct {
	corners        []mgl32.Vec3
	marked         bool
	paint, texture uint16
	// frame is the turtle's at the first corner.
	frame mgl32.Quat
}

func (o *outline) add(corner mgl32.Vec3) {
	if len(o.corners) == 0 || o.corners[len(o.corners)-1] != corner {
		o.corners = append(o.corners, corner)
	}
}

// A builder collects what the turtle draws for one chunk of the word.
type builder struct {
	segments blockList[plant.Segment]
	organs   blockList[plant.Organ]
	balls    blockList[plant.Ball]
	polygons []plant.Polygon
	outlines []outline
	sheets   []plant.Sheet
	sleeves  []sleeve
	// sections holds the cross-sections met so far, by their number and sides.
	sections map[[2]int][]spline.Point
	// modules is empty unless the program traces ancestry.
	modules []int32
}

func (b *builder) openPolygon(at mgl32.Vec3, paint, texture uint16, frame mgl32.Quat) {
	b.outlines = append(b.outlines, outline{corners: []mgl32.Vec3{at}, paint: paint, texture: texture, frame: frame})
}

func (b *builder) markCorner(at mgl32.Vec3, frame mgl32.Quat) {
	if len(b.outlines) == 0 {
		return
	}
	open := &b.outlines[len(b.outlines)-1]
	if !open.marked {
		open.corners, open.marked, open.frame = open.corners[:0], true, frame
	}
	open.add(at)
}

func (b *builder) traceCorner(at mgl32.Vec3) bool {
	open := &b.outlines[len(b.outlines)-1]
	if !open.marked {
		open.add(at)
	}
	return !open.marked
}

func (b *builder) closePolygon(segment int32) {
	if len(b.outlines) == 0 {
		return
	}
	open := b.outlines[len(b.outlines)-1]
	b.outlines = b.outlines[:len(b.outlines)-1]
	corners := open.corners
	// An outline that walks back to its start arrives a rounding error away.
	if last := len(corners) - 1; last > 0 && vec.Distance(&corners[last], &corners[0]) < 1e-4*vec.Distance(&corners[1], &corners[0]) {
		corners = corners[:last]
	}
	if len(corners) >= 3 {
		b.polygons = append(b.polygons, plant.Polygon{Corners: slices.Clip(corners), Segment: segment, Paint: open.paint, Mapping: open.mapping(corners)})
	}
}
