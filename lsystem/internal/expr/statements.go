package expr

import (
	"fmt"
	"slices"

	"sylva/lsystem/internal/ast"
	"sylva/lsystem/internal/column"
	"sylva/lsystem/internal/pose"
)

// MaxTurns is how often the loops of one block may turn, all together.
const MaxTurns = 10_000_000

// A Block is compiled statements.
type Block []statement

type statement struct {
	run func(*Env)
	// runLanes is nil if a Batch cannot run the statement.
	runLanes func(b *Batch, lanes column.Mask) (sound bool)
}

// Run executes the block.
func (b Block) Run(e *Env) {
	b.run(e)
	e.turns = 0
}

func (b Block) run(e *Env) {
	for i := range b {
		b[i].run(e)
	}
}

// Batches reports whether a Batch can run the block: it has no loop, and sets only the rule's own variables.
func (b Block) Batches() bool {
	return !slices.ContainsFunc(b, func(s statement) bool { return s.runLanes == nil })
}

// RunLanes runs a block that Batches in some lanes. It gives up if one may be at fault.
func (b Block) RunLanes(batch *Batch, lanes column.Mask) (sound bool) {
	return !lanes.Any() || !slices.ContainsFunc(b, func(s statement) bool { return !s.runLanes(batch, lanes) })
}

// CompileBlock turns statements into a Block. Mistakes are left in s.Err.
func (s *Scope) CompileBlock(nodes []ast.Stmt) Block {
	s.Fingerprint.Count("{", len(nodes))
	var block Block
	for _, node := range nodes {
		switch node := node.(type) {
		case *ast.Assign:
			block = append(block, s.assign(node))
		case *ast.If:
			s.Fingerprint.Word("if")
			block = append(block, s.branch(node))
		case *ast.While:
			s.Fingerprint.Word("while")
			block = append(block, statement{run: s.loop(node)})
		}
	}
	return block
}

func (s *Scope) branch(node *ast.If) statement {
	condition, then, otherwise := s.Compile(node.Condition), s.CompileBlock(node.Then), s.CompileBlock(node.Else)
	made := statement{run: func(e *Env) {
		if condition.Eval(e) != 0 {
			then.run(e)
		} else {
			otherwise.run(e)
		}
	}}
	if condition.Batches() && then.Batches() && otherwise.Batches() {
		made.runLanes = func(b *Batch, lanes column.Mask) bool {
			holds, sound := Holds(b.Eval(&condition), lanes)
			fails := lanes
			fails.Remove(&holds)
			return sound && then.RunLanes(b, holds) && otherwise.RunLanes(b, fails)
		}
	}
	return made
}

// Holds returns those of some lanes whose numbers are not 0, and whether the numbers of all are finite.
func Holds(numbers []float64, lanes column.Mask) (holds column.Mask, sound bool) {
	holds, faults := column.Test(numbers)
	holds.Intersect(&lanes)
	faults.Intersect(&lanes)
	return holds, !faults.Any()
}

func (s *Scope) loop(node *ast.While) func(*Env) {
	condition, body := s.Compile(node.Condition), s.CompileBlock(node.Body)
	return func(e *Env) {
		for e.Fault == nil && condition.Eval(e) != 0 {
			e.turns++
			if e.turns > MaxTurns {
				e.Fail(node.Pos, fmt.Sprintf("the loop passes the limit of %d turns", MaxTurns))
			} else if e.turns%4096 == 0 && e.Context != nil && e.Context.Err() != nil {
				e.Fail(node.Pos, "the loop was stopped")
			}
			body.run(e)
		}
	}
}

func (s *Scope) assign(node *ast.Assign) statement {
	s.Fingerprint.Count(node.Target.Name+"=", len(node.Target.Indices))
	value, target := s.Compile(node.Value), node.Target
	slot, local := s.slot(target.Name)
	if variable, ok := s.Names.Vars[target.Name]; ok && !local {
		place, _ := s.element(target, variable)
		s.Uses |= WritesVars
		return statement{run: func(e *Env) { e.Vars[place(e)] = value.Finite(e) }}
	}
	if len(target.Indices) > 0 {
		s.fail(target.Pos, "%q is not an array; declare one as: var %s[10]", target.Name, target.Name)
	}
	if !local {
		_, constant := s.Names.Constants[target.Name]
		place, ofTurtle := s.turtlePlace(target.Name)
		_, state := s.Names.States[target.Name]
		switch {
		case constant:
			s.fail(target.Pos, "%q is fixed and cannot be assigned; declare a var or a state", target.Name)
		case (ofTurtle || state) && s.Access != IsTurtle:
			s.fail(target.Pos, "only drawing rules can assign %q", target.Name)
		case ofTurtle && pose.Assignable(place):
			return statement{run: func(e *Env) { e.Pose[place] = value.Finite(e) }}
		}
		slot = s.Declare(target.Name, target.Pos)
	}
	s.Uses |= Slots
	made := statement{run: func(e *Env) { e.Slots[slot] = value.Finite(e) }}
	if value.Batches() {
		made.runLanes = func(b *Batch, lanes column.Mask) bool {
			// Reading a variable turns -0 into 0, which a column does once and for all.
			values, stored := b.operand(&value), b.take()
			column.Linear(values, 1, 0, stored)
			column.Blend(&lanes, stored, b.Slot(int(slot)))
			_, sound := Holds(stored, lanes)
			b.depth = 0
			return sound
		}
	}
	return made
}
