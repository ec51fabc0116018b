package axis

import (
	"math"

	"github.com/go-gl/mathgl/mgl32"

	"sylva/internal/base/noise"
	"sylva/internal/base/vec"
	"sylva/lsystem/model"
	"sylva/lsystem/plant"
)

const (
	discSides = 24
	// crease is the cosine below which sheets that meet keep their own normals.
	crease = 0.5
	// bladeWhip is how far a swept leaf's tip moves, in its own lengths a radian.
	bladeWhip = 0.3
	// colorError is the share of a sheet's length that a lost change of colour counts as.
	colorError = 0.05
)

// addDiscs makes polygons of the balls that are flat.
func (b *builder) addDiscs(balls []plant.Ball) {
	for _, ball := range balls {
		if ball.Facing == (mgl32.Vec3{}) || ball.Radius <= 0 {
			continue
		}
		normal, corners := vec.Direction(ball.Facing, up), make([]mgl32.Vec3, discSides)
		x := vec.Perpendicular(normal).Mul(ball.Radius)
		for i := range corners {
			sin, cos := vec.SinCos(2 * math.Pi * float32(i) / discSides)
			corners[i] = ball.Center.Add(x.Mul(cos)).Add(normal.Cross(x).Mul(sin))
		}
		b.addPolygons([]plant.Polygon{{Corners: corners, Segment: ball.Segment, Paint: ball.Paint}})
	}
}

func (b *builder) addSheets(sheets []plant.Sheet) {
	// seams holds the normals at the edges of the patches that one segment carries.
	seams := map[mgl32.Vec3]*mgl32.Vec3{}
	for i := range sheets {
		sheet := &sheets[i]
		face := model.Polygon{Corners: sheet.Points, Paint: uint16(sheet.Rows[len(sheet.Rows)/2].Paint), Mapping: sheet.Mapping, Grid: &model.Grid{}}
		rankGrid(face.Grid, sheet)
		if face.Triangles = face.Within(-1); len(face.Triangles) == 0 {
			continue
		}
		if i > 0 && sheets[i-1].Rows[0].Segment != sheet.Rows[0].Segment {
			clear(seams)
		}
		findNormals(&face, seams)
		face.Grid.Rows = b.rowsOf(sheet, noise.At(i, 2, 0))
		face.Node, face.Sway = face.Grid.Rows[0].Node, face.Grid.Rows[0].Sway
		b.Polygons = append(b.Polygons, face)
	}
}

// rowsOf sways each row with its segment. An open swept shape is a blade, which whips too.
func (b *builder) rowsOf(sheet *plant.Sheet, hash uint32) []model.Row {
	rows, columns := make([]model.Row, len(sheet.Rows)), sheet.Columns()
	middle := func(row int) *mgl32.Vec3 { return &sheet.Points[row*columns+columns/2] }
	lengths := make([]float32, len(rows))
	for i, row := range sheet.Rows {
		rows[i].Paint = row.Paint
		if rows[i].Node = b.hang(row.Segment, middle(i), &rows[i].Sway); i > 0 {
			lengths[i] = lengths[i-1] + vec.Distance(middle(i-1), middle(i))
		}
	}
	last := len(rows) - 1
	if blade := sheet.Wound && sheet.Points[last/2*columns] != sheet.Points[last/2*columns+columns-1]; blade && lengths[last] > 0 && !b.Rigid {
		sin, cos := vec.SinCos(float32(hash>>16) / (1 << 16) * 2 * math.Pi)
		for i, length := range lengths {
			rows[i].Sway = rows[i].Sway.Add(model.Sway{0, 0, cos, sin}.Mul(bladeWhip * length * length / lengths[last]))
		}
	}
	return rows
}

// findNormals averages those of the faces around each point, and across seams.
func findNormals(face *model.Polygon, seams map[mgl32.Vec3]*mgl32.Vec3) {
	points, columns := face.Corners, len(face.Grid.ColumnErrors)
	normals := make([]mgl32.Vec3, len(points))
	for _, t := range face.Triangles {
		area := points[t[1]].Sub(points[t[0]]).Cross(points[t[2]].Sub(points[t[0]]))
		face.Normal = face.Normal.Add(area)
		for _, corner := range t {
			normals[corner] = normals[corner].Add(area)
		}
	}
	face.Normal, face.Grid.Normals = unit(face.Normal, up), normals
	for i := range normals {
		// A point that no face uses lies on its neighbour.
		if normals[i] = unit(normals[i], face.Normal); i >= columns && i < len(points)-columns && i%columns != 0 && i%columns != columns-1 {
			continue
		}
		other, met := seams[points[i]]
		if !met {
			seams[points[i]] = &normals[i]
		} else if cos := other.Dot(normals[i]); mgl32.Abs(cos) > crease {
			// Neighbouring patches may be wound opposite ways.
			sign := float32(math.Copysign(1, float64(cos)))
			*other = unit(other.Add(normals[i].Mul(sign)), *other)
			normals[i] = other.Mul(sign)
		}
	}
}

// unit is vec.Direction for an area, which may be far smaller than any length.
func unit(area, fallback mgl32.Vec3) mgl32.Vec3 {
	if longest := max(mgl32.Abs(area[0]), mgl32.Abs(area[1]), mgl32.Abs(area[2])); longest > 1e-30 {
		return area.Mul(1 / longest).Normalize()
	}
	return fallback
}

// rankGrid finds how much each row and each column would be missed.
func rankGrid(grid *model.Grid, sheet *plant.Sheet) {
	rows, columns := len(sheet.Rows), sheet.Columns()
	stray := func(from, at, to, step, count int) (most float32) {
		for i := range count {
			a, point, c := sheet.Points[from+i*step], &sheet.Points[at+i*step], sheet.Points[to+i*step]
			most = max(most, vec.Distance(point, new(vec.Mix3(a, c, vec.Along(a, c, *point)))))
		}
		return most
	}
	grid.ColumnErrors = rankByHalves(columns, func(from, at, to int) float32 { return stray(from, at, to, columns, rows) })
	grid.RowErrors = rankByHalves(rows, func(from, at, to int) float32 {
		cost := stray(from*columns, at*columns, to*columns, 1, columns)
		if paint := sheet.Rows[at].Paint; paint != sheet.Rows[from].Paint || paint != sheet.Rows[to].Paint {
			cost = max(cost, colorError*vec.Distance(&sheet.Points[from*columns], &sheet.Points[to*columns]))
		}
		return cost
	})
}

// rankByHalves splits a run at its middle, again and again. An item is missed at
// least as much as those that depend on it.
func rankByHalves(count int, cost func(from, at, to int) float32) []float32 {
	errors := make([]float32, count)
	errors[0], errors[count-1] = math.MaxFloat32, math.MaxFloat32
	var split func(from, to int) float32
	split = func(from, to int) float32 {
		at := (from + to) / 2
		if at == from {
			return 0
		}
		errors[at] = max(cost(from, at, to), split(from, at), split(at, to))
		return errors[at]
	}
	split(0, count-1)
	return errors
}
