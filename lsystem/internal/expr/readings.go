package expr

import (
	"sylva/lsystem/internal/pose"
	"sylva/lsystem/internal/word"
)

// The columns of Env.Readings: the turtle's pose, then a value and a direction
// for each field of the environment, then the file's sums and shares.
const (
	FirstField = len(pose.Pose{})
	FieldWidth = 4
	FirstFlow  = FirstField + FieldCount*FieldWidth
	// MaxFlows is how many sums and shares a file may have.
	MaxFlows = 12

	// PoseColumns holds the columns before FirstField.
	PoseColumns word.Columns = 1<<FirstField - 1
)

// The fields of the environment.
const (
	LightField = iota
	ObstacleField
	RoomField
	NeighbourField
	FieldCount
)

var fieldNames = [FieldCount * FieldWidth]string{
	"light", "light.x", "light.y", "light.z",
	"obstacle.distance", "obstacle.x", "obstacle.y", "obstacle.z",
	"room", "room.x", "room.y", "room.z",
	"neighbour.distance", "neighbour.x", "neighbour.y", "neighbour.z",
}

// FieldNames returns the names by which rules read one field.
func FieldNames(field int) []string { return fieldNames[field*FieldWidth:][:FieldWidth] }

// FieldColumns returns the columns of one field.
func FieldColumns(field int) word.Columns {
	return (1<<FieldWidth - 1) << (FirstField + field*FieldWidth)
}

// reading compiles the value in one column of the current module's readings.
func (s *Scope) reading(column int) Value {
	s.Columns |= 1 << column
	return Value{
		Uses:     Reading,
		function: func(e *Env) float64 { return e.Readings[uint(column)%word.MaxColumns] },
		formula:  func(b *Batch, out []float64) { copy(out, b.Reading(column)) },
	}
}
