// Package vectorize makes counted loops do several iterations at a time, one in
// each lane of a vector.
//
// It puts a vector loop ahead of the original, which does the iterations that
// are left over, or all of them if they are few or the arrays turn out to overlap:
//
//	done = 0
//	if count >= lanes and no store disturbs another lane:
//		for ; done+lanes <= count; done += lanes: vector body
//	for ; done < count; done++: original body
//
// Branches in the body become masks. The body may hold one loop that runs
// equally often in every iteration. That makes unit strides of a walk down the
// columns of a matrix, as interchanging the loops would, and keeps the order of
// each column's floating-point sum.
//
// The work has five phases, and only the last changes the function: finding the
// shape of the body (shape.go) and its dependences (dependence.go, phis.go),
// planning its vector form (plan.go), weighing that (cost.go), and emitting it
// (emit.go).
//
// Results keep their bits. No byte is touched that the original leaves alone, except
// that a load like a[2*i] also reads the few between its elements.
//
// Apart from all that, neighbours.go makes vectors of like operations within a block.
package vectorize

import (
	"minijit/internal/ir"
	"minijit/internal/opt/alias"
	"minijit/internal/opt/induction"
	"minijit/internal/util/dense"
)

// Context supplies the analyses of a function.
type Context interface {
	Loops() *ir.Loops
	Dominators() *ir.Dominators
	Frequencies() *ir.Frequencies
	Aliases() *alias.Analysis
}

// Vectorizer vectorises loops, one at a time. The zero Vectorizer is ready.
type Vectorizer struct {
	f       *ir.Func
	context Context

	loop, inner countedLoop
	nested      bool // there is an inner loop
	blocks      []blockShape
	place       dense.Table[int] // by block: its index in blocks
	assumptions []assumption
	values      dense.Table[valueInfo]

	accesses   []access
	checks     []check
	leastLead  int64   // the shortest dependence at a constant distance, in iterations
	states     []state // by phi of the header
	reductions []reduction
	plan
	emitter
}

// countedLoop is a loop whose only way out is a test that can be counted.
type countedLoop struct {
	induction.Loop
	test  induction.Test
	trips float64 // expected, per entry
}

// Loop vectorises a loop of the clean function f, if that is possible and pays.
// The loop must have a preheader. If Loop reports true, f needs cleaning and
// its analyses are out of date.
func (z *Vectorizer) Loop(f *ir.Func, context Context, id ir.LoopID) bool {
	z.f, z.context = f, context
	if !z.findLoops(id) || !z.isBusy() || !z.findShape() || !z.findAccesses() {
		return false
	}
	z.classifyPhis()
	z.surveyValues()
	if !z.findChecks() || !z.makePlan() || !z.leadsAreSafe() || !z.pays() {
		return false
	}
	z.emit()
	return true
}
