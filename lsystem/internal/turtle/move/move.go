// Package move numbers what the turtle's walk does with a kind of module. The
// walk and the generator of its assembly both take the numbers from here.
package move

// A Move is one of the commonest things that a symbol means.
type Move = uint8

// The turns come last.
const (
	Stay Move = iota
	Forward
	Open
	Shut
	Query
	Widen
	Bend
	Pull
	// Shade is for a module that is no more than a ball of shade.
	Shade
	Yaw
	Pitch
	Roll
)
