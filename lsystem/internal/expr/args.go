package expr

import (
	"slices"

	"sylva/lsystem/internal/column"
)

// Args are the arguments of a successor, laid out to be computed together.
type Args struct {
	values []Value
	single bool
}

// NewArgs gathers values. Single rounds their results to single precision.
func NewArgs(values []Value, single bool) Args { return Args{values, single} }

// Len returns how many arguments there are.
func (a *Args) Len() int { return len(a.values) }

// Eval computes each argument into results.
func (a *Args) Eval(e *Env, results []float64) {
	results = results[:len(a.values)]
	for i := range a.values {
		number := a.values[i].Eval(e)
		if a.single {
			number = float64(float32(number))
		}
		if !finite(number) {
			number = e.Fail(a.values[i].Pos, tooLarge)
		}
		results[i] = number
	}
}

// Batches reports whether a Batch can evaluate all the arguments.
func (a *Args) Batches() bool {
	return !slices.ContainsFunc(a.values, func(v Value) bool { return !v.Batches() })
}

// Scatter computes the arguments of each lane into results, from the lane's
// start on. It reports whether all are sound; if not, the caller must use Eval.
func (a *Args) Scatter(b *Batch, starts []int32, results []float64) (sound bool) {
	for i := range a.values {
		values := b.Eval(&a.values[i])
		if a.single {
			rounded := b.take()
			column.Combine(column.Single, values, values, rounded)
			values, b.depth = rounded, 0
		}
		if !column.Scatter(values, starts, results[i:]) {
			return false
		}
	}
	return true
}
