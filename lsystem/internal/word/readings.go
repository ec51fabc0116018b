package word

import "math/bits"

// MaxColumns is how many different values modules can read between steps.
const MaxColumns = 64

// Columns is a set of those values, with a bit for each.
type Columns uint64

// Has reports whether the set holds a column.
func (c Columns) Has(column int) bool { return c>>column&1 != 0 }

// Place returns how many of the set's columns come before one.
func (c Columns) Place(column int) int { return bits.OnesCount64(uint64(c) & (1<<column - 1)) }

// Readings holds what the modules of a word read of the turtle, the environment
// and each other. A module has room for just the columns that its kind needs.
type Readings struct {
	Columns *[MaxKinds]Columns
	// Starts holds each module's place in Values.
	Starts []int32
	Values []float64
}

// Load copies a module's values to their columns.
func (r *Readings) Load(index int, kind Kind, into *[MaxColumns]float64) {
	at := r.Starts[index]
	for columns := uint64(r.Columns[kind]); columns != 0; columns &= columns - 1 {
		into[bits.TrailingZeros64(columns)%MaxColumns] = r.Values[at]
		at++
	}
}

// LoadOnly is Load for some of the module's columns, while others may be being written.
func (r *Readings) LoadOnly(only Columns, index int, kind Kind, into *[MaxColumns]float64) {
	for columns := uint64(only & r.Columns[kind]); columns != 0; columns &= columns - 1 {
		column := bits.TrailingZeros64(columns) % MaxColumns
		into[column] = r.Values[int(r.Starts[index])+r.Columns[kind].Place(column)]
	}
}

// Set sets one of a module's columns, which it must have.
func (r *Readings) Set(index int, kind Kind, column int, value float64) {
	r.Values[int(r.Starts[index])+r.Columns[kind].Place(column)] = value
}
