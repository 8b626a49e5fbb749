package irgen

import (
	"minijit/internal/cc/ast"
	"minijit/internal/cc/types"
	"minijit/internal/ir"
)

// Code that nothing leads to is still walked, since it may hold a label. It is
// emitted into limbo, a block without edges that the final cleaning discards.

func (g *Generator) reachable() bool { return g.b.Block != g.limbo }

// leave marks the code that follows as unreachable.
func (g *Generator) leave() {
	if g.limbo == ir.NoBlock {
		g.limbo = g.f.NewBlock()
		g.vars.Seal(g.limbo)
	}
	g.b.Block = g.limbo
}

func (g *Generator) jump(to ir.BlockID) {
	if g.reachable() {
		g.b.Jump(to)
		g.leave()
	}
}

// enter continues in b, which has all of its predecessors.
func (g *Generator) enter(b ir.BlockID) {
	g.vars.Seal(b)
	if len(g.f.Blocks[b].Preds) == 0 {
		g.leave()
	} else {
		g.b.Block = b
	}
}

// fallInto jumps to b, as its last predecessor, and continues there.
func (g *Generator) fallInto(b ir.BlockID) {
	g.jump(b)
	g.enter(b)
}

// fallIntoOpen jumps to b, which may gain more predecessors, and continues there.
func (g *Generator) fallIntoOpen(b ir.BlockID) {
	g.jump(b)
	g.b.Block = b
}

func (g *Generator) unreachable() {
	if g.reachable() {
		g.b.Unreachable()
		g.leave()
	}
}

// A hint says whether a condition is expected to hold.
type hint int8

const (
	unlikely hint = iota - 1
	noHint
	likely
)

// branchOn ends the block with a branch on the integer cond.
func (g *Generator) branchOn(cond ir.Value, then, otherwise ir.BlockID, h hint) {
	const often, seldom = 99, 1
	if !g.reachable() {
		return
	}
	switch h {
	case likely:
		g.b.WeightedBranch(cond, then, otherwise, often, seldom)
	case unlikely:
		g.b.WeightedBranch(cond, then, otherwise, seldom, often)
	default:
		g.b.Branch(cond, then, otherwise)
	}
	g.leave()
}

// branch goes to then if the condition e holds, else to otherwise.
func (g *Generator) branch(e ast.Expr, then, otherwise ir.BlockID, h hint) {
	switch e := e.(type) {
	case *ast.Logical:
		g.branchLogical(e, then, otherwise, h)
		return
	case *ast.Cond:
		first, second := g.f.NewBlock(), g.f.NewBlock()
		g.branch(e.Cond, first, second, noHint)
		g.enter(first)
		g.branch(e.Then, then, otherwise, h)
		g.enter(second)
		g.branch(e.Else, then, otherwise, h)
		return
	case *ast.Comma:
		g.discard(e.X)
		g.branch(e.Y, then, otherwise, h)
		return
	}
	if inner, negated, expected := simplerCondition(e); inner != nil {
		if expected != noHint {
			h = expected
		}
		if negated {
			then, otherwise, h = otherwise, then, -h
		}
		g.branch(inner, then, otherwise, h)
		return
	}
	v := g.expr(e)
	g.at(e.Pos())
	g.branchOn(g.truth(v), then, otherwise, h)
}

func (g *Generator) branchLogical(e *ast.Logical, then, otherwise ir.BlockID, h hint) {
	// A likely && and an unlikely || say something about both operands.
	right := g.f.NewBlock()
	if e.Op == ast.LogAnd {
		g.branch(e.X, right, otherwise, max(h, noHint))
	} else {
		g.branch(e.X, then, right, min(h, noHint))
	}
	g.enter(right)
	g.branch(e.Y, then, otherwise, h)
}

// simplerCondition returns the operand of e, if that is true exactly when e is
// or, with negated set, exactly when e is not. Otherwise it returns nil.
func simplerCondition(e ast.Expr) (inner ast.Expr, negated bool, expected hint) {
	switch e := e.(type) {
	case *ast.Unary:
		if e.Op == ast.LogNot {
			return e.X, true, noHint
		}
	case *ast.Convert:
		from := e.X.Type()
		if e.T.Kind == types.KindBool || e.T.IsInteger() && from.IsInteger() && e.T.Size() >= from.Size() {
			return e.X, false, noHint
		}
	case *ast.Compare:
		if zero, ok := e.Y.(*ast.IntConst); ok && zero.Value == 0 && (e.Op == ast.Eq || e.Op == ast.Ne) {
			if isControlFlow(e.X) {
				return e.X, e.Op == ast.Eq, noHint
			}
		}
	case *ast.Builtin:
		if e.ID != ast.Expect {
			break
		}
		if c, ok := e.Args[1].(*ast.IntConst); ok && c.Value == 0 {
			return e.Args[0], false, unlikely
		} else if ok {
			return e.Args[0], false, likely
		}
	}
	return nil, false, noHint
}

// isControlFlow reports whether branching on e beats computing its value.
func isControlFlow(e ast.Expr) bool {
	switch e.(type) {
	case *ast.Logical, *ast.Builtin:
		return true
	}
	return false
}

// logical returns the value of && or ||.
func (g *Generator) logical(e *ast.Logical) ir.Value {
	result := g.vars.New(ir.I32)
	right, join := g.f.NewBlock(), g.f.NewBlock()
	g.vars.Write(result, g.b.Block, g.f.Bool(e.Op == ast.LogOr))
	if e.Op == ast.LogAnd {
		g.branch(e.X, right, join, noHint)
	} else {
		g.branch(e.X, join, right, noHint)
	}
	g.enter(right)
	v := g.truth(g.expr(e.Y))
	g.vars.Write(result, g.b.Block, v)
	g.fallInto(join)
	return g.vars.Read(result, g.b.Block)
}

// conditional returns the value of ?:, or nothing if t is void.
func (g *Generator) conditional(e *ast.Cond, t *types.Type) value {
	then, otherwise, join := g.f.NewBlock(), g.f.NewBlock(), g.f.NewBlock()
	result := g.scratch(t)
	arm := func(b ir.BlockID, x ast.Expr) {
		g.enter(b)
		if t.IsVoid() {
			g.discard(x)
		} else {
			g.evaluateInto(result, x)
		}
		g.jump(join)
	}
	g.branch(e.Cond, then, otherwise, noHint)
	arm(then, e.Then)
	arm(otherwise, e.Else)
	g.enter(join)
	return g.load(result)
}

// unless returns usual, a scalar or pair of type t, or if cond is not zero what
// special computes.
func (g *Generator) unless(t *types.Type, usual value, cond ir.Value, special func() value) value {
	result := g.scratch(t)
	g.store(result, usual)
	rare, join := g.f.NewBlock(), g.f.NewBlock()
	g.branchOn(cond, rare, join, unlikely)
	g.enter(rare)
	g.store(result, special())
	g.fallInto(join)
	return g.load(result)
}
