// Package expr compiles expressions and statements to closures.
//
// Constants are folded, and the commonest forms, a*x and x+a, need no call at
// all. Evaluation never panics and returns no error: the first fault is noted
// in the Env, where the caller looks after a whole rule.
package expr

import (
	"context"

	"sylva/internal/base/diag"
	"sylva/lsystem/internal/pose"
	"sylva/lsystem/internal/word"
)

// MaxSlots is how many parameters and variables one rule may have.
const MaxSlots = 256

// An Env is all that an expression can read. Each goroutine has its own.
type Env struct {
	// Slots holds the current rule's parameters and variables.
	Slots [MaxSlots]float64
	Vars  []float64
	Pose  *pose.Pose
	// Readings holds what the last survey found for the current module.
	Readings [word.MaxColumns]float64
	// Key, Index and Born describe the current module.
	Key       uint32
	Born      uint8
	Index     int
	Iteration float64
	// Salt varies rand by seed and step; Seed varies hash and noise.
	Salt, Seed uint64
	// Context stops long loops. It may be nil.
	Context context.Context
	Fault   *diag.Error

	turns  int
	powers [cachedPowers]power
}

// Fail notes a fault, unless there is one already, and returns a harmless value.
func (e *Env) Fail(pos diag.Pos, cause string) float64 {
	if e.Fault == nil {
		e.Fault = diag.At(pos, "%s", cause)
	}
	return 0
}

// Bind puts a module's parameters into the first slots.
func (e *Env) Bind(params []float64) {
	for slot, value := range params {
		e.Slots[uint8(slot)] = value
	}
}

// Uses tells what an expression depends on or changes.
type Uses uint16

// What an expression may use. One that uses none is a constant.
const (
	Slots Uses = 1 << iota
	Iteration
	Random
	Seed
	Index
	Born
	Turtle
	Reading
	ReadsVars
	WritesVars
	// mayFail marks a constant whose evaluation is a fault. It stays unfolded,
	// because a rule that never applies is no error.
	mayFail
)

// FixedInStep reports whether the value is the same for all modules of a step.
func (u Uses) FixedInStep() bool { return u&^(Iteration|Seed) == 0 }

// A Value is a compiled expression.
type Value struct {
	Uses Uses
	Pos  diag.Pos
	// Without a function, the value is Slots[slot]*scale + offset.
	function      func(*Env) float64
	scale, offset float64
	slot          uint8
	// isTruth is set if the value can only be 0 or 1.
	isTruth bool
	// formula is nil if a Batch cannot compute the function.
	formula formula
}

// Constant returns the expression that is always number. It turns -0 into 0, to
// which Eval would otherwise give the sign of whatever the first slot holds.
func Constant(number float64) Value { return Value{offset: number + 0} }

// Eval computes the value. Its last sum or product may have overflowed.
func (v *Value) Eval(e *Env) float64 {
	if v.function != nil {
		return v.function(e)
	}
	return float64(e.Slots[v.slot]*v.scale) + v.offset
}

// isSlot reports whether the value is a slot and nothing more.
func (v *Value) isSlot() bool {
	return v.function == nil && v.Uses == Slots && v.scale == 1 && v.offset == 0
}

// Finite computes the value, and makes an overflow a fault.
func (v *Value) Finite(e *Env) float64 {
	number := v.Eval(e)
	if !finite(number) {
		return e.Fail(v.Pos, tooLarge)
	}
	return number
}

const tooLarge = "the result is too large to be a number"

func finite(x float64) bool { return x*0 == 0 }

func truth(condition bool) float64 {
	if condition {
		return 1
	}
	return 0
}
