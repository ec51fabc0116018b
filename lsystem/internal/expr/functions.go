package expr

import (
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/go-gl/mathgl/mgl64"

	"sylva/internal/base/spell"
	"sylva/lsystem/internal/ast"
	"sylva/lsystem/internal/portable"
	"sylva/lsystem/internal/pose"
	"sylva/lsystem/internal/random"
)

// A function takes from least to most arguments; those left out are 0.
type function struct {
	least, most int
	uses        Uses
	apply       func(e *Env, site uint32, a, b, c float64) float64
}

const anyNumber = math.MaxInt

func unary(f func(float64) float64) function {
	return function{1, 1, 0, func(_ *Env, _ uint32, a, _, _ float64) float64 { return f(a) }}
}

func binary(most int, f func(a, b float64) float64) function {
	return function{2, most, 0, func(_ *Env, _ uint32, a, b, _ float64) float64 { return f(a, b) }}
}

func ternary(f func(a, b, c float64) float64) function {
	return function{3, 3, 0, func(_ *Env, _ uint32, a, b, c float64) float64 { return f(a, b, c) }}
}

var functions = map[string]function{
	"sin":   unary(func(x float64) float64 { sin, _ := pose.SinCos(x); return sin }),
	"cos":   unary(func(x float64) float64 { _, cos := pose.SinCos(x); return cos }),
	"tan":   unary(func(x float64) float64 { sin, cos := pose.SinCos(x); return sin / cos }),
	"asin":  unary(func(x float64) float64 { return mgl64.RadToDeg(portable.Asin(clampNearUnit(x))) }),
	"acos":  unary(func(x float64) float64 { return mgl64.RadToDeg(portable.Acos(clampNearUnit(x))) }),
	"atan":  unary(func(x float64) float64 { return mgl64.RadToDeg(portable.Atan(x)) }),
	"atan2": binary(2, func(y, x float64) float64 { return mgl64.RadToDeg(portable.Atan2(y, x)) }),
	"sqrt":  unary(math.Sqrt),
	"exp":   unary(portable.Exp),
	"log":   unary(portable.Log),
	"log10": unary(portable.Log10),
	"pow":   binary(2, portable.Pow),
	"hypot": binary(anyNumber, portable.Hypot),
	"abs":   unary(math.Abs),
	"sign":  unary(func(x float64) float64 { return truth(x > 0) - truth(x < 0) }),
	"floor": unary(math.Floor),
	"ceil":  unary(math.Ceil),
	"round": unary(math.Round),
	"trunc": unary(math.Trunc),
	"min":   binary(anyNumber, func(a, b float64) float64 { return min(a, b) }),
	"max":   binary(anyNumber, func(a, b float64) float64 { return max(a, b) }),
	"clamp": ternary(mgl64.Clamp),
	"mix":   ternary(func(a, b, t float64) float64 { return a + float64((b-a)*t) }),
	"smoothstep": ternary(func(low, high, x float64) float64 {
		if low == high {
			return truth(x >= high)
		}
		t := mgl64.Clamp((x-low)/(high-low), 0, 1)
		return t * t * (3 - 2*t)
	}),
	"rand": {0, 2, Random, func(e *Env, site uint32, low, high, _ float64) float64 {
		return low + float64((high-low)*random.Unit(e.Salt, e.Key, site))
	}},
	"normal": {2, 2, Random, func(e *Env, site uint32, mean, deviation, _ float64) float64 {
		return mean + float64(deviation*math.Sqrt2*portable.Erfinv(float64(2*random.Unit(e.Salt, e.Key, site))-1))
	}},
	"beta": {2, 2, Random, func(e *Env, site uint32, a, b, _ float64) float64 {
		if !(a > 0 && b > 0) {
			return math.NaN()
		}
		return random.Beta(e.Salt, e.Key, site, a, b)
	}},
	"hash":  {1, 1, Seed, func(e *Env, _ uint32, x, _, _ float64) float64 { return random.Of(e.Seed, x) }},
	"noise": {1, 3, Seed, func(e *Env, _ uint32, x, y, z float64) float64 { return random.Noise(e.Seed, x, y, z) }},
}

// clampNearUnit lets acos(hy) work where a unit vector is a hair too long.
func clampNearUnit(x float64) float64 {
	if math.Abs(x) < 1+1e-9 {
		return mgl64.Clamp(x, -1, 1)
	}
	return x
}

func (f function) wants() string {
	switch f.most {
	case 1:
		return "1 argument"
	case f.least:
		return fmt.Sprintf("%d arguments", f.least)
	case anyNumber:
		return fmt.Sprintf("at least %d arguments", f.least)
	}
	return fmt.Sprintf("%d to %d arguments", f.least, f.most)
}

func (s *Scope) call(node *ast.Call) Value {
	f, ok := functions[node.Name]
	own, defined := s.Names.Functions[node.Name]
	if defined {
		f = unary(own.At)
		s.Fingerprint.Word(own.Key)
	} else if !ok {
		known := slices.Concat(slices.Sorted(maps.Keys(s.Names.Functions)), slices.Sorted(maps.Keys(functions)))
		return s.fail(node.Pos, "unknown function %q%s", node.Name, spell.Hint(node.Name, known))
	}
	if len(node.Args) < f.least || len(node.Args) > f.most {
		return s.fail(node.Pos, "%s takes %s, not %d", node.Name, f.wants(), len(node.Args))
	}
	args, uses := s.compileAll(node.Args)
	if defined {
		return Value{Uses: uses, function: func(e *Env) float64 { return own.At(args[0].Eval(e)) }}
	}
	if node.Name == "rand" && len(args) < 2 {
		args = []Value{Constant(0), append(args, Constant(1))[0]}
	}
	site := s.Site
	if f.uses&Random != 0 {
		s.Site++
	}
	call := directCall(node, args, site)
	if call == nil {
		call = f.bind(node, args, site)
	}
	made := callFormula(f, site, args...)
	if op, ok := columnOps[node.Name]; ok {
		made = combiningFormula(op, args...)
	} else if node.Name == "rand" {
		made = randFormula(site, args[0], args[1])
	}
	return Value{Uses: uses | f.uses, function: call}.madeOf(made, args...)
}

// bind returns a call of the function with the given arguments.
func (f function) bind(node *ast.Call, args []Value, site uint32) func(*Env) float64 {
	if f.most == anyNumber {
		return func(e *Env) float64 {
			result := args[0].Eval(e)
			for i := 1; i < len(args); i++ {
				result = f.apply(e, 0, result, args[i].Eval(e), 0)
			}
			return result
		}
	}
	what := "the result of " + node.Name
	var padded [3]Value
	copy(padded[:], args)
	return func(e *Env) float64 {
		// Each turn of a loop draws anew.
		result := f.apply(e, site+uint32(e.turns)*loopStride, padded[0].Eval(e), padded[1].Eval(e), padded[2].Eval(e))
		if finite(result) {
			return result
		}
		return checked(e, node.Pos, what, result)
	}
}

// loopStride is odd and large, so that turns of a loop do not meet other sites.
const loopStride = 0x2545f491

// IsFunction reports whether a name is that of a built-in function.
func IsFunction(name string) bool { return functions[name].apply != nil }
