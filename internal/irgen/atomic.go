package irgen

import (
	"minijit/internal/cc/ast"
	"minijit/internal/cc/types"
	"minijit/internal/ir"
)

// isLockFree reports whether the IR has atomic operations on the type t. Wider
// and aggregate _Atomic objects are accessed like volatile ones.
func isLockFree(t *types.Type) bool { return formOf(t) == scalar && t.Size() <= 8 }

// bitsOf returns the scalar v as an integer of its size.
func (g *Generator) bitsOf(v ir.Value) ir.Value {
	if t := g.f.Type(v); t.IsFloat() {
		return g.b.Convert(ir.Bitcast, integerOfSize(int64(t.Size())), v)
	}
	return v
}

// atomic applies op to the scalar at p, and returns its old value. y is None
// except for AtomicCas.
func (g *Generator) atomic(op ir.Op, p place, x, y ir.Value) ir.Value {
	size := p.t.Size()
	old := g.b.Emit(ir.Inst{
		Op: op, Type: integerOfSize(size), Width: uint8(size),
		Args: [3]ir.Value{p.addr, g.bitsOf(x), g.bitsOf(y)},
	})
	if p.t.IsFloat() {
		return g.b.Convert(ir.Bitcast, machineType(p.t), old)
	}
	return g.normalize(p.t, old)
}

// atomicModify replaces the scalar at p with what modify makes of it, trying
// until no other thread has interfered, and returns the old value.
func (g *Generator) atomicModify(p place, modify func(old ir.Value) ir.Value) ir.Value {
	retry, done := g.f.NewBlock(), g.f.NewBlock()
	g.fallIntoOpen(retry)
	old := g.load(p).first
	found := g.atomic(ir.AtomicCas, p, old, modify(old))
	g.branchOn(g.b.Cmp(ir.Eq, g.bitsOf(found), g.bitsOf(old)), done, retry, likely)
	g.vars.Seal(retry)
	g.enter(done)
	return old
}

// atomicAdd adds or subtracts the integer x at p, and returns the old value.
func (g *Generator) atomicAdd(op ast.Op, p place, x ir.Value) ir.Value {
	if x = g.resize(x, machineType(p.t), false); op == ast.Sub {
		x = g.b.Unary(ir.Neg, x)
	}
	return g.atomic(ir.AtomicAdd, p, x, ir.None)
}

// atomicUpdate performs e on an _Atomic scalar, and returns the old value.
func (g *Generator) atomicUpdate(e *ast.Update, p place, y value) ir.Value {
	wraps := p.t.IsPointer() || e.Compute.IsInteger() && p.t.Kind != types.KindBool
	if wraps && (e.Op == ast.Add || e.Op == ast.Sub) {
		return g.atomicAdd(e.Op, p, y.first)
	}
	return g.atomicModify(p, func(old ir.Value) ir.Value { return g.updated(e, one(old), y).first })
}

// atomicBuiltin performs an atomic builtin on the evaluated arguments.
func (g *Generator) atomicBuiltin(e *ast.Builtin, args [3]ir.Value) ir.Value {
	t := e.T
	if e.ID == ast.AtomicStore {
		t = e.Args[1].Type()
	}
	p := untyped(t, args[0])
	p.flags = ir.Volatile
	switch {
	case e.ID == ast.AtomicLoad:
		v := g.load(p).first
		g.effect(ir.Barrier)
		return v
	case e.ID == ast.AtomicCompareSwap:
		return g.atomic(ir.AtomicCas, p, args[1], args[2])
	case e.ID != ast.AtomicFetchOp:
		return g.atomic(ir.AtomicSwap, p, args[1], ir.None)
	case e.Op == ast.Add || e.Op == ast.Sub:
		return g.atomicAdd(e.Op, p, args[1])
	}
	return g.atomicModify(p, func(old ir.Value) ir.Value {
		if e.Op == ast.Nand {
			return g.b.Unary(ir.Not, g.b.Binary(ir.And, old, args[1]))
		}
		return g.b.Binary(arithmeticOps[e.Op].unsigned, old, args[1])
	})
}
