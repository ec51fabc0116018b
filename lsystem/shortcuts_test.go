package lsystem_test

import (
	"fmt"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"

	"sylva/lsystem"
)

// randomFormula may divide by zero or leave the numbers, in branches taken or not.
func randomFormula(r *rand.Rand, names []string, depth int) string {
	if depth == 0 || r.IntN(4) == 0 {
		return append([]string{"0", "1", "2", "0.7", "iteration"}, names...)[r.IntN(5+len(names))]
	}
	forms := []string{"# + #", "# - #", "# * #", "# / #", "# % #", "# ^ 2", "# < #", "# >= #", "# == #", "# != #", "# && #", "# || #", "!#", "-#",
		"# ? # : #", "min(#, #, #)", "max(#, #)", "hypot(#, #, #)", "abs(#)", "sqrt(#)", "sin(#)", "atan2(#, #)", "mix(#, #, #)", "hash(#)"}
	if names[len(names)-1] == "rand()" {
		forms = append(forms, "rand(#, #)", "normal(#, #)")
	}
	formula := forms[r.IntN(len(forms))]
	for strings.Contains(formula, "#") {
		formula = strings.Replace(formula, "#", randomFormula(r, names, depth-1), 1)
	}
	return "(" + formula + ")"
}

// randomParametricRule has BLOCK where a first statement could stand.
func randomParametricRule(r *rand.Rand, contexts, chance bool) string {
	head, names := []string{"A(a, b)", "F(a)"}[r.IntN(2)], []string{"a", "a"}
	if contexts {
		sides := [][3]string{{"", "", "a"}, {"F(c) < ", "", "c"}, {"", " > A(c, d)", "d"}, {"A(c, d) F(e) < ", "", "c"}, {"", " > [F(c)] F(d)", "c"}, {"F(c) < ", " > F(d)", "d"}}[r.IntN(6)]
		head, names = sides[0]+head+sides[1], append(names, sides[2])
	}
	if r.IntN(6) == 0 {
		names = append(names, "turtle.y")
	}
	before, after := "", ""
	if r.IntN(2) == 0 {
		before, names = "u = "+randomFormula(r, names, 1), append(names, "u")
	}
	if chance {
		names = append(names, "rand()")
	}
	if r.IntN(3) == 0 {
		after = "{if (#) {a = #; v = #} else {v = -a}}"
	}
	rule := head + " : {BLOCK" + before + "} " + []string{"1", randomFormula(r, names, 2)}[r.IntN(2)] + after + " ->"
	if after != "" {
		rule += " f(v)"
	}
	for range r.IntN(4) {
		rule += []string{" F(#)", " A(#, #)", " [F(#) A(#, 1)]", " [A(a, 2)] F(a)"}[r.IntN(4)]
	}
	for strings.Contains(rule, "#") {
		rule = strings.Replace(rule, "#", randomFormula(r, names, 2), 1)
	}
	if chance && r.IntN(2) == 0 {
		rule += " : abs(" + randomFormula(r, names, 1) + ")"
	}
	return rule
}

// A statement that reads the index makes every module ask its rules by itself, in
// every step. Batches and the memo must give the same plant, or fail too.
func TestBatchesAndTheMemoAgreeWithOneModuleAtATime(t *testing.T) {
	r, grown := rand.New(rand.NewPCG(7, 8)), 0
	for trial := range 400 {
		text := "iterations: 4\naxiom: " + strings.Repeat("F(1) [F(3) A(0, 2)] F(0.5) A(2, 1) ", []int{3, 3, 3, 300}[trial/4%4])
		for range 1 + r.IntN(4) {
			text += "\n" + randomParametricRule(r, trial%2 == 1, trial%4 > 1)
		}
		fast, fastErr := lsystem.Grow(t.Context(), sourceOf(strings.ReplaceAll(strings.ReplaceAll(text, "{BLOCK}", ""), "BLOCK", "")), lsystem.Options{})
		slow, slowErr := lsystem.Grow(t.Context(), sourceOf(strings.ReplaceAll(text, "BLOCK", "i = index; ")), lsystem.Options{})
		if (fastErr == nil) != (slowErr == nil) {
			t.Fatalf("%v against %v for\n%s", fastErr, slowErr, text)
		}
		if fastErr != nil {
			continue
		}
		if grown++; fast.Word.String() != slow.Word.String() || !reflect.DeepEqual(fast.Plant.Segments, slow.Plant.Segments) {
			t.Fatalf("the paths differ for\n%s", text)
		}
	}
	if grown < 200 {
		t.Errorf("only %d grammars grew", grown)
	}
}

// These words are long enough to be copied in pieces, and skipped in blocks. A
// drawing rule that assigns makes one turtle read all of every step's word.
func TestQueriesAreAnsweredAsByATurtleThatReadsEverything(t *testing.T) {
	const plant = "X -> F+[[X]-X]&F[-FX]+X\nF -> FF\n"
	for _, text := range []string{
		"iterations: 7\naxiom: ?P(0,0,0) X [+X ?H(0,0,0) F] ?P(0,0,0) X\n" + plant,
		"iterations: 6\naxiom: X Y\nY -> [&X ?P(0,0,0)] X Y\n" + plant,
		"iterations: 6\naxiom: X X ?P(0,0,0)\nX -> F[+X]F[&X]-X : 1\nX -> F[X[X]]+(rand(9))X : 1\n",
		"iterations: 10\naxiom: A ?P(0,0,0)\nA > ?P(x,y,z) : x < 2 -> F(1 + y/9) [+A ?P(0,0,0)] /(100) -A\n",
		"iterations: 6\naxiom: X ?P(0,0,0) C ?P(0,0,0)\nC : iteration == 6 -> %\n" + plant,
	} {
		text = "symbols: ?P ?H\nvar seen = 0\n" + text
		fast := growText(t, text).Word.String()
		slow := growText(t, text+"?H(x,y,z) : index < 0 -> ?H(x,y,z)\n?P(x,y,z) : index < 0 -> ?P(x,y,z)\ndraw:\nZ : {seen = 1} ->").Word.String()
		if fast != slow || strings.HasSuffix(fast, "?P(0,0,0)") {
			t.Errorf("the answers differ, or are missing, for\n%s", text)
		}
	}
}

// A rule that assigns to a variable makes one core decompose the whole word.
func TestDecomposingInChunksAgreesWithOneCore(t *testing.T) {
	const text = `iterations: 3
var calls = 0
axiom: S(900)
A(n) -> F [+S(n)] B(n)
B(n) -> A(rand(3))
decompose:
S(n) : n >= 1 -> F(rand()) [&A(rand(4)) B(index % 3)] S(n - 1)
B(n) : n > 2 && born > 1 -> F(n)
`
	shared, alone := growText(t, text), growText(t, text+"Z : {calls = calls + 1} ->")
	if shared.Word.Len() < 30_000 || shared.Word.String() != alone.Word.String() || !reflect.DeepEqual(shared.Plant.Segments, alone.Plant.Segments) {
		t.Errorf("%d modules against %d, or they differ", shared.Word.Len(), alone.Word.Len())
	}
}

// Each context lies many chunks away, past nested branches and ignored modules.
func TestContextsReachAcrossTheWholeWord(t *testing.T) {
	const n = 9000
	far := strings.Repeat("+", n) + strings.Repeat("[C", n) + strings.Repeat("]+", n)
	for _, c := range []struct{ text, want string }{
		{"axiom: A(1)" + far + "B(2)\nA(x) < B(y) -> D(x + y)\nA(x) > B(y) -> E(x - y)", "E(-1)" + far + "D(3)"},
		{"axiom: A(1)" + strings.Repeat("[B(2)]", n) + "\nA(x) < B(y) -> D(x + y)", "A(1)" + strings.Repeat("[D(3)]", n)},
		{"axiom: A(1)[B(2)" + far + "]B(4)\nA(x) > [B(y)]B(z) -> D(y * z)", "D(8)[B(2)" + far + "]B(4)"},
		{"ring: on\naxiom: " + far + "A(1)B(2)" + far + "\nB(y) < A(x) -> D(y)\nB(y) > A(x) -> E(x)", far + "D(2)E(1)" + far},
	} {
		if got := deriveText(t, "ignore: +\n"+c.text, 1).String(); got != c.want {
			t.Errorf("the word is wrong for the rules %q", c.text[strings.LastIndex(c.text, "\n"):])
		}
	}
}

func TestRulesForASymbolThatNeverOccursChangeNothing(t *testing.T) {
	for _, text := range []string{"axiom: X\nX -> F[+X]F[-X]+X\nF -> FF\ndraw:\nX -> F", randomTree} {
		want := growText(t, text, "iterations", "5")
		for _, unused := range []string{"Q(x) : x > 1 -> %\ndraw:", "Q(x) : light > x -> Q(x)\ndraw:", "decompose:\nQ(x) : rand() > x -> F\ndraw:", "draw:\nQ(x) : rand() > x -> F"} {
			got := growText(t, strings.Replace(text, "draw:", unused, 1), "iterations", "5")
			if got.Word.String() != want.Word.String() || !reflect.DeepEqual(got.Plant.Segments, want.Plant.Segments) || !reflect.DeepEqual(got.Plant.Organs, want.Plant.Organs) {
				t.Errorf("%q changes the plant", unused)
			}
		}
	}
}

// Only atan2 tells -0 from 0. The rule is applied in batches, unless it has a loop.
func TestVariablesAndConstantsHaveNoNegativeZero(t *testing.T) {
	const modules = 600
	for _, loop := range []string{"", "; while (0) {y = 1}"} {
		text := "param none = 0\naxiom: " + strings.Repeat("A(-1)", modules) +
			"\nA(x) : {y = -floor(x + 1)" + loop + "} rand() < 2 -> B(atan2(y / 2, x), atan2(y - 0, x), atan2(-none, x))"
		if got := deriveText(t, text, 1).String(); got != strings.Repeat("B(180,180,180)", modules) {
			t.Errorf("with %q the word starts %.40s", loop, got)
		}
	}
}

func TestAMemoReportsTheStepThatPassesTheLimit(t *testing.T) {
	_, err := lsystem.Grow(t.Context(), sourceOf("iterations: 60\naxiom: A(1)\nA(x) : x > 0 -> A(x/2) A(x/2)"), lsystem.Options{MaxModules: 1 << 20})
	if want := fmt.Sprintf("step 21 would make %d modules", 1<<21); err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("got %v, want %s", err, want)
	}
}
