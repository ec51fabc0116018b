package expr

import (
	"math"

	"sylva/lsystem/internal/column"
	"sylva/lsystem/internal/word"
)

// A Batch evaluates an expression for many modules of one kind, an operator at a
// time, so that the cost of interpreting it is shared (the vectorized execution
// of column databases). The bits are those of Value.Eval.
//
// It reports no faults. A lane that may have one comes out as NaN or infinite,
// and the caller then asks Eval.
type Batch struct {
	// Env holds what is the same for all lanes.
	Env *Env
	// Lanes is how many modules there are.
	Lanes int
	// Keys must be set for an expression that uses Random.
	Keys [column.Lanes]uint32

	slots    [MaxSlots]*numbers
	readings [word.MaxColumns]*numbers
	// spare is a stack of columns for operands, of which depth are in use.
	spare []*numbers
	depth int
}

type numbers = [column.Lanes]float64

// A formula restates a Value's function for a Batch.
type formula func(b *Batch, out []float64)

// madeOf gives a Value its formula, if a Batch can evaluate all the operands.
func (v Value) madeOf(f formula, operands ...Value) Value {
	v.formula = f
	for i := range operands {
		if !operands[i].Batches() {
			v.formula = nil
		}
	}
	return v
}

// Batches reports whether a Batch can evaluate the value. It may read variables,
// so nothing must change them meanwhile.
func (v *Value) Batches() bool { return v.function == nil || v.formula != nil || v.IsUniform() }

// IsUniform reports whether the value is the same in all lanes.
func (v *Value) IsUniform() bool { return (v.Uses &^ (ReadsVars | mayFail)).FixedInStep() }

// Slot returns the column of a parameter, for the caller to fill.
func (b *Batch) Slot(slot int) []float64 { return b.made(&b.slots[slot]) }

// Reading returns the column of a reading, for the caller to fill.
func (b *Batch) Reading(reading int) []float64 { return b.made(&b.readings[reading]) }

func (b *Batch) made(values **numbers) []float64 {
	if *values == nil {
		*values = new(numbers)
	}
	return (*values)[:b.Lanes]
}

// Eval computes a value that Batches. The caller may read the column until its next call.
func (b *Batch) Eval(v *Value) []float64 {
	values := b.eval(v, b.take())
	b.depth--
	return values
}

// take returns a spare column, which stays in use until depth is put back.
func (b *Batch) take() []float64 {
	if b.depth++; b.depth > len(b.spare) {
		b.spare = append(b.spare, nil)
	}
	return b.made(&b.spare[b.depth-1])
}

// eval returns out, or a slot's own column.
func (b *Batch) eval(v *Value, out []float64) []float64 {
	switch {
	case v.IsUniform():
		number := v.Eval(b.Env)
		if b.Env.Fault != nil {
			b.Env.Fault, number = nil, math.NaN()
		}
		column.Fill(number, out)
	case v.isSlot():
		return b.Slot(int(v.slot))
	case v.function == nil:
		column.Linear(b.Slot(int(v.slot)), v.scale, v.offset, out)
	default:
		depth := b.depth
		v.formula(b, out)
		b.depth = depth
	}
	return out
}

// operand evaluates into a spare column.
func (b *Batch) operand(v *Value) []float64 { return b.eval(v, b.take()) }

var (
	negativeZero = math.Copysign(0, -1)

	columnOps = map[string]column.Op{
		"+": column.Plus, "-": column.Minus, "*": column.Times, "/": column.Over,
		"<": column.Less, "<=": column.AtMost, "==": column.Equal, "!=": column.Unequal,
		"min": column.Least, "max": column.Greatest, "sqrt": column.Root, "abs": column.Magnitude,
	}
)

func operatorFormula(op string, x, y Value) formula {
	switch {
	case y.Uses == 0 && op == "*":
		return linearFormula(x, y.offset, negativeZero)
	case y.Uses == 0 && op == "+":
		return linearFormula(x, 1, y.offset)
	case x.Uses == 0 && op == "-":
		return linearFormula(y, -1, x.offset)
	case op == ">":
		return operatorFormula("<", y, x)
	case op == ">=":
		return operatorFormula("<=", y, x)
	case op == "&&":
		return choiceFormula(x, truthOf(y), Constant(0))
	case op == "||":
		return choiceFormula(x, Constant(1), truthOf(y))
	case op == "%":
		return callFormula(binary(2, remainder), 0, x, y)
	case op == "^":
		return callFormula(function{apply: func(e *Env, _ uint32, a, b, _ float64) float64 { return e.powers[0].of(a, b) }}, 0, x, y)
	}
	return combiningFormula(columnOps[op], x, y)
}

func linearFormula(x Value, scale, offset float64) formula {
	return func(b *Batch, out []float64) { column.Linear(b.eval(&x, out), scale, offset, out) }
}

// combiningFormula folds the operands with an Op, or applies it to a single one.
func combiningFormula(op column.Op, operands ...Value) formula {
	return func(b *Batch, out []float64) {
		result := b.eval(&operands[0], out)
		if len(operands) == 1 {
			column.Combine(op, result, result, out)
		}
		for i := 1; i < len(operands); i, result = i+1, out {
			column.Combine(op, result, b.Eval(&operands[i]), out)
		}
	}
}

func truthOf(x Value) Value {
	if x.isTruth {
		return x
	}
	return Value{Uses: x.Uses, function: func(e *Env) float64 { return truth(x.Eval(e) != 0) }, formula: combiningFormula(column.Unequal, x, Constant(0))}
}

// choiceFormula lets a branch count, with its faults, only in the lanes that take it.
func choiceFormula(condition, then, otherwise Value) formula {
	return func(b *Batch, out []float64) {
		holds, faults := column.Test(b.eval(&condition, out))
		first := &otherwise
		if holds == column.First(b.Lanes) {
			first, holds = &then, column.Mask{}
		}
		if values := b.eval(first, out); first.isSlot() {
			copy(out, values)
		}
		if holds.Any() {
			column.Blend(&holds, b.operand(&then), out)
		}
		for lane := range faults.All() {
			out[lane] = math.NaN()
		}
	}
}

func randFormula(site uint32, low, high Value) formula {
	return func(b *Batch, out []float64) {
		from, drawn := b.operand(&low), b.take()
		column.Combine(column.Minus, b.eval(&high, out), from, out)
		column.Units(b.Env.Salt, b.Keys[:], site, drawn)
		column.Combine(column.Times, out, drawn, out)
		column.Combine(column.Plus, from, out, out)
		column.Combine(column.Checked, out, out, out)
	}
}

var noArgument numbers

// callFormula calls a function lane by lane.
func callFormula(f function, site uint32, operands ...Value) formula {
	call := func(b *Batch, x, y, z, out []float64) {
		x, y, z, env := x[:len(out)], y[:len(out)], z[:len(out)], b.Env
		for i, key := range b.Keys[:len(out)] {
			env.Key = key
			result := f.apply(env, site, x[i], y[i], z[i])
			out[i] = column.Spoiled(result, result+x[i]+y[i]+z[i])
		}
	}
	return func(b *Batch, out []float64) {
		args := [3][]float64{b.eval(&operands[0], out), noArgument[:], noArgument[:]}
		for i := 1; i < len(operands); i++ {
			if f.most != anyNumber {
				args[i] = b.operand(&operands[i])
			} else if args[1] = b.Eval(&operands[i]); i < len(operands)-1 {
				call(b, args[0], args[1], args[2], out)
				args[0] = out
			}
		}
		call(b, args[0], args[1], args[2], out)
	}
}
