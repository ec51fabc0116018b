package expr

import (
	"math"
	"strings"
	"sync"

	"sylva/internal/base/diag"
	"sylva/lsystem/internal/ast"
	"sylva/lsystem/internal/portable"
)

// scratchEnvs serve to fold constants; an Env is too large to make for each.
var scratchEnvs = sync.Pool{New: func() any { return new(Env) }}

// Compile turns an expression into a Value. Mistakes are left in s.Err.
func (s *Scope) Compile(node ast.Expr) Value {
	value := s.translate(node)
	if s.Err != nil {
		return Value{}
	}
	if value.Uses == 0 && value.function != nil {
		env := scratchEnvs.Get().(*Env)
		defer scratchEnvs.Put(env)
		env.Fault = nil
		if number := value.function(env); env.Fault == nil && finite(number) {
			value = Constant(number)
		} else {
			value.Uses = mayFail
		}
	}
	value.Pos = node.Place()
	s.Uses |= value.Uses
	return value
}

// Evaluate works out an expression that needs no module, step or seed.
func Evaluate(node ast.Expr, names *Names) (float64, *diag.Error) {
	scope := Scope{Names: names}
	value := scope.Compile(node)
	if scope.Err != nil {
		return 0, scope.Err
	}
	if value.Uses&^mayFail != 0 {
		return 0, diag.At(value.Pos, "this must be a constant, so it can use only numbers, params and iterations")
	}
	var env Env
	number := value.Finite(&env)
	return number, env.Fault
}

func (s *Scope) compileAll(nodes []ast.Expr) ([]Value, Uses) {
	values := make([]Value, len(nodes))
	var uses Uses
	for i, node := range nodes {
		values[i] = s.Compile(node)
		uses |= values[i].Uses
	}
	return values, uses
}

func (s *Scope) translate(node ast.Expr) Value {
	switch node := node.(type) {
	case *ast.Number:
		s.Fingerprint.Number(node.Value)
		if !finite(node.Value) {
			return s.fail(node.Pos, "the number is too large")
		}
		return Constant(node.Value)
	case *ast.Name:
		return s.name(node)
	case *ast.Unary:
		s.Fingerprint.Count(node.Op, 1)
		x := s.Compile(node.X)
		if node.Op == "!" {
			return Value{Uses: x.Uses, function: func(e *Env) float64 { return truth(x.Eval(e) == 0) }}.madeOf(operatorFormula("==", x, Constant(0)), x)
		}
		return s.binary("*", x, Constant(-1), node.Pos)
	case *ast.Binary:
		s.Fingerprint.Count(node.Op, 2)
		return s.binary(node.Op, s.Compile(node.X), s.Compile(node.Y), node.Pos)
	case *ast.Choice:
		s.Fingerprint.Word("?")
		condition, then, otherwise := s.Compile(node.If), s.Compile(node.Then), s.Compile(node.Else)
		if condition.Uses == 0 && condition.offset != 0 {
			return then
		} else if condition.Uses == 0 {
			return otherwise
		}
		return Value{Uses: condition.Uses | then.Uses | otherwise.Uses, function: func(e *Env) float64 {
			if condition.Eval(e) != 0 {
				return then.Eval(e)
			}
			return otherwise.Eval(e)
		}}.madeOf(choiceFormula(condition, then, otherwise), condition, then, otherwise)
	case *ast.Call:
		s.Fingerprint.Count(node.Name+"(", len(node.Args))
		return s.call(node)
	}
	return s.fail(diag.Pos{}, "an expression is missing")
}

func (s *Scope) binary(op string, x, y Value, pos diag.Pos) Value {
	if x.Uses == 0 && (op == "*" || op == "+") {
		x, y = y, x
	}
	value := s.combined(op, x, y, pos)
	if value.isTruth = !strings.Contains("+-*/%^", op); value.function == nil {
		return value
	}
	return value.madeOf(operatorFormula(op, x, y), x, y)
}

func (s *Scope) combined(op string, x, y Value, pos diag.Pos) Value {
	if value, ok := linear(op, x, y); ok {
		return value
	}
	if y.Uses == 0 {
		if function := withConstant(op, &x, y.offset); function != nil {
			return Value{Uses: x.Uses, function: function}
		}
	}
	function := operator(op, &x, &y, pos)
	if function == nil {
		return s.fail(pos, "unknown operator %q", op)
	}
	return Value{Uses: x.Uses | y.Uses, function: function}
}

// linear finds short forms for a slot with a constant, which round as written.
// Like every other reading of a slot, they turn -0 into 0.
func linear(op string, x, y Value) (Value, bool) {
	if !x.isSlot() || y.Uses != 0 {
		return Value{}, false
	}
	switch op {
	case "*":
		x.scale = y.offset
	case "+":
		x.offset = y.offset
	case "-":
		x.offset = 0 - y.offset
	case "/":
		slot, divisor := x.slot, y.offset
		x.function = func(e *Env) float64 { return (e.Slots[slot] + 0) / divisor }
		return x, divisor != 0
	default:
		x.function = comparison(op, x.slot, y.offset)
		return x, x.function != nil
	}
	return x, true
}

// comparison is the commonest condition, or nil if op compares nothing.
func comparison(op string, slot uint8, number float64) func(*Env) float64 {
	switch op {
	case "<":
		return func(e *Env) float64 { return truth(e.Slots[slot] < number) }
	case "<=":
		return func(e *Env) float64 { return truth(e.Slots[slot] <= number) }
	case ">":
		return func(e *Env) float64 { return truth(e.Slots[slot] > number) }
	case ">=":
		return func(e *Env) float64 { return truth(e.Slots[slot] >= number) }
	case "==":
		return func(e *Env) float64 { return truth(e.Slots[slot] == number) }
	}
	return nil
}

const divisionByZero = "division by zero"

func operator(op string, x, y *Value, pos diag.Pos) func(*Env) float64 {
	switch op {
	case "+":
		return func(e *Env) float64 { return x.Eval(e) + y.Eval(e) }
	case "-":
		return func(e *Env) float64 { return x.Eval(e) - y.Eval(e) }
	case "*":
		return func(e *Env) float64 { return x.Eval(e) * y.Eval(e) }
	case "/":
		return func(e *Env) float64 {
			a, b := x.Eval(e), y.Eval(e)
			if b == 0 {
				return e.Fail(pos, divisionByZero)
			}
			return a / b
		}
	case "%":
		return func(e *Env) float64 {
			a, b := x.Eval(e), y.Eval(e)
			if b == 0 {
				return e.Fail(pos, divisionByZero)
			}
			return remainder(a, b)
		}
	case "^":
		place := uint(pos.Line*7+pos.Column) % cachedPowers
		return func(e *Env) float64 { return checked(e, pos, "the power", e.powers[place].of(x.Eval(e), y.Eval(e))) }
	case "<":
		return func(e *Env) float64 { return truth(x.Eval(e) < y.Eval(e)) }
	case "<=":
		return func(e *Env) float64 { return truth(x.Eval(e) <= y.Eval(e)) }
	case ">":
		return func(e *Env) float64 { return truth(x.Eval(e) > y.Eval(e)) }
	case ">=":
		return func(e *Env) float64 { return truth(x.Eval(e) >= y.Eval(e)) }
	case "==":
		return func(e *Env) float64 { return truth(x.Eval(e) == y.Eval(e)) }
	case "!=":
		return func(e *Env) float64 { return truth(x.Eval(e) != y.Eval(e)) }
	case "&&":
		return func(e *Env) float64 { return truth(x.Eval(e) != 0 && y.Eval(e) != 0) }
	case "||":
		return func(e *Env) float64 { return truth(x.Eval(e) != 0 || y.Eval(e) != 0) }
	}
	return nil
}

// cachedPowers is how many ^ operators can each keep their last result.
const cachedPowers = 31

// A power remembers a result, as Pow is slow and the pieces of one limb
// mostly ask for the same.
type power struct {
	base, exponent, result float64
	known                  bool
}

func (p *power) of(base, exponent float64) float64 {
	if base != p.base || exponent != p.exponent || !p.known {
		*p = power{base, exponent, portable.Pow(base, exponent), true}
	}
	return p.result
}

// remainder is math.Mod, which is slow, with a short cut for small integers.
func remainder(a, b float64) float64 {
	if wholeA, wholeB := int32(a), int32(b); float64(wholeA) == a && float64(wholeB) == b && wholeB != 0 {
		return float64(wholeA % wholeB)
	}
	return math.Mod(a, b)
}

func checked(e *Env, pos diag.Pos, what string, result float64) float64 {
	switch {
	case finite(result):
		return result
	case math.IsNaN(result):
		return e.Fail(pos, what+" is not a number (NaN)")
	}
	return e.Fail(pos, what+" is infinite")
}
