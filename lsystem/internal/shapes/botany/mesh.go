package botany

import (
	"math"

	"github.com/go-gl/mathgl/mgl32"

	"sylva/internal/base/vec"
	"sylva/lsystem/plant"
)

// A mesh is a shape in the making, whose vertices are mapped in pixels of the atlas.
type mesh struct {
	vertices  []plant.Vertex
	pixels    [][2]float32
	triangles []uint32
}

// A surface takes a point of a drawing into space.
type surface func(x, y float32) mgl32.Vec3

// addGrid lays a grid of points of a tile on a surface. Columns run toward +X
// and rows toward +Y, so that the front is the side from which the drawing is seen.
func (m *mesh) addGrid(t *tile, columns, rows int, point func(column, row int) mgl32.Vec2, on surface) {
	first, tint := len(m.vertices), float32(0)
	if t.tinted {
		tint = 1
	}
	middle := point(0, 0).Add(point(columns, rows)).Mul(0.5)
	for row := range rows + 1 {
		for column := range columns + 1 {
			p := point(column, row)
			// The normal is taken a little way in, clear of a crease or a pole.
			const inset, step = 0.02, 1e-3
			x, y := vec.Mix(p[0], middle[0], inset), vec.Mix(p[1], middle[1], inset)
			normal := vec.Direction(on(x+step, y).Sub(on(x, y)).Cross(on(x, y+step).Sub(on(x, y))), zAxis)
			m.vertices = append(m.vertices, plant.Vertex{Position: on(p[0], p[1]), Normal: normal, Color: plant.White, Tint: tint})
			m.pixels = append(m.pixels, t.pixel(p))
			if at := uint32(first + row*(columns+1) + column); row > 0 && column > 0 {
				below := at - uint32(columns+1)
				m.addFace(below-1, below, at)
				m.addFace(below-1, at, at-1)
			}
		}
	}
}

// addFace leaves out a face without area, as at a pole.
func (m *mesh) addFace(a, b, c uint32) {
	if from := m.vertices[a].Position; m.vertices[b].Position.Sub(from).Cross(m.vertices[c].Position.Sub(from)).Len() > 1e-7 {
		m.triangles = append(m.triangles, a, b, c)
	}
}

// A row is a line across a card, and how far the card reaches left and right on it.
type row struct {
	y     float32
	reach [2]float32
}

func rowsBetween(low, high float32, count int) []row {
	rows := make([]row, count+1)
	for i := range rows {
		rows[i].y = vec.Mix(low, high, float32(i)/float32(count))
	}
	return rows
}

// trim widens rows until the card through them holds all the points.
func trim(points []mgl32.Vec2, rows []row) []row {
	// Each band between two rows has its points, with y as a share of the way up it.
	bands := make([][]mgl32.Vec2, len(rows)-1)
	for i := range bands {
		for _, p := range points {
			if t := (p[1] - rows[i].y) / (rows[i+1].y - rows[i].y); t >= -1e-4 && t <= 1+1e-4 {
				bands[i] = append(bands[i], mgl32.Vec2{p[0], t})
			}
		}
	}
	// Small steps share out the widening between a point's two rows. The last step is whole.
	for _, step := range []float32{0.3, 0.3, 0.5, 0.5, 1} {
		for i := range rows[1:] {
			below, above := &rows[i], &rows[i+1]
			for side, sign := range [2]float32{-1, 1} {
				for range 3 {
					var worst, at float32
					from, to, band := below.reach[side], above.reach[side], bands[i]
					for k := range band {
						if p := &band[k]; sign*p[0]-vec.Mix(from, to, p[1]) > worst {
							worst, at = sign*p[0]-vec.Mix(from, to, p[1]), vec.Clamp01(p[1])
						}
					}
					push := step * worst / (at*at + (1-at)*(1-at))
					below.reach[side], above.reach[side] = below.reach[side]+push*(1-at), above.reach[side]+push*at
				}
			}
		}
	}
	return rows
}

// addCard adds the halves of a card, each with its own vertices on the midrib, so that it creases there.
func (m *mesh) addCard(t *tile, rows []row, on surface) {
	m.addGrid(t, 1, len(rows)-1, func(column, i int) mgl32.Vec2 { return t.clamp(-rows[i].reach[0]*float32(1-column), rows[i].y) }, on)
	m.addGrid(t, 1, len(rows)-1, func(column, i int) mgl32.Vec2 { return t.clamp(rows[i].reach[1]*float32(column), rows[i].y) }, on)
}

// addStrip adds a card without a midrib.
func (m *mesh) addStrip(t *tile, rows []row, on surface) {
	m.addGrid(t, 1, len(rows)-1, func(side, i int) mgl32.Vec2 { return t.clamp(rows[i].reach[side]*float32(2*side-1), rows[i].y) }, on)
}

func (t *tile) clamp(x, y float32) mgl32.Vec2 {
	return mgl32.Vec2{mgl32.Clamp(x, t.Low[0], t.High[0]), y}
}

// addCrossed adds strips that cross along the Y axis.
func (m *mesh) addCrossed(t *tile, rows []row, count int, curl bend) {
	for i := range count {
		sin, cos := sinCos(180 * float32(i) / float32(count))
		// Every other strip is mirrored, so that no two look alike.
		way := float32(1 - 2*(i%2))
		m.addStrip(t, rows, func(x, y float32) mgl32.Vec3 { return curl.along(way*x*cos, y, way*x*sin) })
	}
}

// addLathe turns a profile, from its base at 0 to its tip at 1, about the Y axis. The tile is the unit square.
func (m *mesh) addLathe(t *tile, sides, rings int, profile func(t float32) (radius, y float32), place func(x, y, z float32) mgl32.Vec3) {
	m.addGrid(t, sides, rings, func(column, row int) mgl32.Vec2 {
		return mgl32.Vec2{float32(column) / float32(sides), float32(row) / float32(rings)}
	}, func(u, v float32) mgl32.Vec3 {
		radius, y := profile(v)
		sin, cos := sinCos(360 * u)
		return place(radius*sin, y, radius*cos)
	})
}

// addTwig adds a tapering rod of three sides, or of one flat one.
func (m *mesh) addTwig(t *tile, from, to mgl32.Vec3, radius float32, round bool) {
	length := vec.Distance(&from, &to)
	if length < 1e-4 {
		return
	}
	frame := facing(to.Sub(from), zAxis)
	place := func(x, y, z float32) mgl32.Vec3 { return from.Add(frame.Mul3x1(mgl32.Vec3{x, y, z})) }
	if round {
		m.addLathe(t, 3, 1, func(v float32) (float32, float32) { return radius * (1.35 - 0.5*v), v * length }, place)
		return
	}
	m.addGrid(t, 1, 1, func(column, row int) mgl32.Vec2 { return mgl32.Vec2{float32(column), float32(row)} },
		func(u, v float32) mgl32.Vec3 { return place(radius*(2.4*u-1.2), v*length, 0) })
}

// addCopy adds another mesh, scaled, turned, moved and darkened.
func (m *mesh) addCopy(other *mesh, at mgl32.Vec3, frame mgl32.Mat3, scale, light float32) {
	first := uint32(len(m.vertices))
	for _, v := range other.vertices {
		v.Position, v.Normal = at.Add(frame.Mul3x1(v.Position.Mul(scale))), frame.Mul3x1(v.Normal)
		v.Color = scaled(v.Color, light)
		m.vertices = append(m.vertices, v)
	}
	for _, index := range other.triangles {
		m.triangles = append(m.triangles, first+index)
	}
	m.pixels = append(m.pixels, other.pixels...)
}

// A bend shapes a flat leaf: its halves fold up about the midrib, its edges
// wave, and it curls back by so many degrees over its length.
type bend struct{ fold, curl, wave, length float32 }

func (b bend) at(x, y float32) mgl32.Vec3 {
	// A half rises steeply from the midrib and levels out toward the edge.
	out := mgl32.Abs(x)
	sin, cos := sinCos(b.fold)
	ripple, _ := sinCos(430*y/b.length + 60*float32(math.Copysign(1, float64(x))))
	return b.along(x*cos, y, out*(sin*(1-0.5*min(out, 1))+0.3*b.wave*ripple))
}

// along curls the Y axis toward -Z, and carries a point with it.
func (b bend) along(x, y, z float32) mgl32.Vec3 {
	if mgl32.Abs(b.curl) < 1 {
		return mgl32.Vec3{x, y, z}
	}
	radius := b.length / mgl32.DegToRad(b.curl)
	sin, cos := sinCos(b.curl * y / b.length)
	return mgl32.Vec3{x, (radius + z) * sin, z*cos - radius*(1-cos)}
}

var yAxis, zAxis = mgl32.Vec3{0, 1, 0}, mgl32.Vec3{0, 0, 1}

// facing turns +Y into a heading, and +Z as near to a face as it can.
func facing(heading, face mgl32.Vec3) mgl32.Mat3 {
	y := vec.From(heading).Unit()
	z := y.Across(vec.From(face))
	return mgl32.Mat3FromCols(y.Cross(z).Vec3(), y.Vec3(), z.Vec3())
}

func sinCos(degrees float32) (sin, cos float32) { return vec.SinCos(mgl32.DegToRad(degrees)) }

func sqrt(x float32) float32 { return vec.Sqrt(max(x, 0)) }

func pow(x, y float32) float32 { return float32(math.Pow(float64(max(x, 0)), float64(y))) }

func scaled(c plant.Color, by float32) plant.Color {
	return plant.Color{c[0] * by, c[1] * by, c[2] * by}
}

func atan2(y, x float32) float32 { return float32(math.Atan2(float64(y), float64(x))) }
