// Package compile checks a syntax tree and turns it into a Program: numbered
// kinds of module, and rules with compiled expressions, listed by kind.
package compile

import (
	"fmt"

	"sylva/internal/base/bulk"
	"sylva/internal/base/diag"
	"sylva/lsystem/internal/environment"
	"sylva/lsystem/internal/expr"
	"sylva/lsystem/internal/outline"
	"sylva/lsystem/internal/word"
)

// The kinds that every Program has.
const (
	Open word.Kind = iota
	Close
	Cut
	// BranchEnd occurs only in right contexts.
	BranchEnd
)

// Nesting is how each kind changes the number of open branches.
var Nesting = [word.MaxKinds]int8{Open: 1, Close: -1}

// EndOfBranch returns the place of the ] that ends the branch in which a module stands, or else the word's length.
func EndOfBranch(codes []word.Code, at int) int {
	for open := 1; at < len(codes); at++ {
		if open += int(Nesting[codes[at].Kind()]); open == 0 {
			break
		}
	}
	return at
}

// Limits on a grammar.
const (
	// MaxRulesPerKind leaves a byte room for "stays" and "is erased".
	MaxRulesPerKind = 254
	// MaxDepth is how many times over a section's rules may apply.
	MaxDepth = 5000
	// MaxNesting is how many branches may be open at once.
	MaxNesting = 200_000
	// MaxVars is how many numbers a file's variables and arrays may hold.
	MaxVars = 1_000_000
)

// A Program is a grammar ready to run.
type Program struct {
	Kinds []Kind
	// Arity repeats each kind's number of parameters, for the hot loops.
	Arity [word.MaxKinds]uint8
	// Skipped marks the kinds that context matching passes over.
	Skipped [word.MaxKinds]bool

	// Setup gives the variables their first values and runs `on start`, and
	// Begin the turtle's states theirs.
	Setup, StartEach, EndEach, End, Begin expr.Block
	// Until, unless nil, ends the rewriting early.
	Until                                 *expr.Value
	VarCount                              int
	Axiom                                 *Rule
	Rules, Decompose, Draw, Shade, Turtle Section

	Editing
	Shaping

	Sums   []Sum
	Shares []Share
	// StepNeeds is what the rules read before each step, and DrawNeeds what the
	// drawing reads of the last word.
	StepNeeds, DrawNeeds Needs
	// Surveying takes the place of Draw and Turtle during a survey.
	Surveying [2]*Section
	Sky       environment.Sky
	LightCell float64
	// Outline is nil unless the plant has one.
	Outline *outline.Shape
	// Environment, unless nil, answers ?E before each step.
	Environment *environment.Program
	// Obstacles, which may be nil, and Workers are for the caller to set.
	Obstacles *environment.Obstacles
	Workers   bulk.Limit

	// RewriteUses and DrawUses gather what each stage's expressions use.
	RewriteUses, DrawUses expr.Uses
	// DrawsAtRandom is set if the drawing needs the modules' keys.
	DrawsAtRandom bool
	// Cuts and Queries tell whether the word can hold % and ?P with its kin, or ?E.
	Cuts, Queries bool
	// PoseQueries is set for the former alone, and Ring if contexts wrap round.
	PoseQueries, Ring bool

	Iterations                     int
	Seed, Variant                  int64
	Step, Angle, Width, Pipe, Twig float64
	OrganSizes                     []float64
	PaletteSize                    int
	// Single rounds every parameter to single precision.
	PixelWidths, Single bool

	// Two programs with the same WordCacheKey derive the same word, and with the
	// same DrawCacheKey draw a word alike.
	WordCacheKey, DrawCacheKey string
	// Idle marks those settings that have no effect.
	Idle     map[string]bool
	Warnings []*diag.Error
}

// CountParams returns how many parameters the modules have together.
func (p *Program) CountParams(codes []word.Code) int {
	count := 0
	for _, code := range codes {
		count += int(p.Arity[code.Kind()])
	}
	return count
}

// FirstPlain returns the first kind that is no bracket to a right context. If both
// brackets are ignored, none is, and it reads the word as one row.
func (p *Program) FirstPlain() word.Kind {
	if p.Skipped[Open] && p.Skipped[Close] {
		return Open
	}
	return Close + 1
}

// A Kind is a symbol with a number of parameters.
type Kind struct {
	Symbol string
	Arity  int
	Op     Op
	// Operand is the organ of an OpOrgan, or the vector of an OpQuery.
	Operand int
	// Family is the first kind with the same symbol.
	Family word.Kind
	// Written is set if the kind can occur in a word, and Pos is where it is
	// first written or drawn.
	Written bool
	Pos     diag.Pos
}

// A Section lists rules by the kind that they replace, in the order of trial.
type Section struct {
	ByKind [word.MaxKinds][]*Rule
	All    []*Rule
	// Depth, if above 0, ends recursion quietly.
	Depth int
	// Joins is set if a drawing or decomposing rule replaces several modules.
	Joins bool
}

// A Rule is a compiled production.
type Rule struct {
	Name                string
	Pos                 diag.Pos
	Left, Strict, Right []Pattern
	Before, After       expr.Block
	// Condition and Weight may be nil.
	Condition, Weight *expr.Value
	// Slots from FirstLocal to EndLocal are the rule's own variables.
	FirstLocal, EndLocal int

	// Kinds is the successor, and Args all of its arguments in order.
	Kinds []word.Kind
	Args  expr.Args
	// Self is the module of the successor that keeps the predecessor's key, or
	// -1. If KeepsBirth, it keeps its birth step as well.
	Self       int
	KeepsBirth bool
	// Batches is set if an expr.Batch can test and apply the rule.
	Batches bool
	Uses    expr.Uses
	Columns word.Columns
}

// A Pattern matches one kind, and puts its parameters into slots from Slot on.
type Pattern struct {
	Kind word.Kind
	Slot int
}

// Lone reports whether the rule looks at one module only.
func (r *Rule) Lone() bool { return len(r.Left)+len(r.Strict)+len(r.Right) == 1 }

// Fault returns the environment's fault as an error that names the rule.
func (r *Rule) Fault(env *expr.Env) error {
	fault := *env.Fault
	fault.Cause = fmt.Sprintf("%s in %s", fault.Cause, r.Name)
	return &fault
}

// TooDeep returns the error for a rule that applies to its own results without end.
func (r *Rule) TooDeep() error {
	return diag.At(r.Pos, "rules apply to their own results past the depth limit of %d in %s", MaxDepth, r.Name)
}
