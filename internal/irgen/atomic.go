package irgen

import (
	"minijit/internal/cc/ast"
	"minijit/internal/cc/types"
	"minijit/internal/ir"
)

// An atomic object of 1, 2, 4 or 8 bytes, whatever its type, is accessed as
// an integer of that size. Every access is sequentially consistent: on x86 that
// takes a locked instruction to store, and nothing special to load. Objects of
// other sizes are left to the library.

// bitsOf returns the scalar v as an integer of its size.
func (g *Generator) bitsOf(v ir.Value) ir.Value {
	if t := g.f.Type(v); t.IsFloat() {
		return g.b.Convert(ir.Bitcast, integerOfSize(int64(t.Size())), v)
	}
	return v
}

// toBits returns v, a value of type t, as an integer.
func (g *Generator) toBits(t *types.Type, v value) ir.Value {
	if formOf(t) == scalar {
		return g.bitsOf(v.first)
	}
	return g.loadBytes(g.addressOf(t, v), t.Size(), 0)
}

// fromBits undoes toBits.
func (g *Generator) fromBits(t *types.Type, bits ir.Value) value {
	switch {
	case t.IsFloat():
		return one(g.b.Convert(ir.Bitcast, machineType(t), bits))
	case formOf(t) == scalar:
		return one(g.normalize(t, bits))
	}
	p := g.temp(t)
	g.storeBytes(p.addr, bits, t.Size(), 0)
	return g.load(p)
}

// atomicLoad returns the bits at p.
func (g *Generator) atomicLoad(p place) ir.Value {
	bits := g.loadBytes(p.addr, p.t.Size(), ir.Volatile)
	g.effect(ir.Barrier)
	return bits
}

// atomic applies op to the bits at p, and returns the old ones. y is None
// except for AtomicCas.
func (g *Generator) atomic(op ir.Op, p place, x, y ir.Value) ir.Value {
	size := p.t.Size()
	return g.b.Emit(ir.Inst{Op: op, Type: integerOfSize(size), Width: uint8(size), Args: [3]ir.Value{p.addr, x, y}})
}

// atomicModify replaces the bits at p with what modify makes of them, trying
// until no other thread has interfered, and returns the old ones.
func (g *Generator) atomicModify(p place, modify func(old ir.Value) ir.Value) ir.Value {
	retry, done := g.f.NewBlock(), g.f.NewBlock()
	g.fallIntoOpen(retry)
	old := g.atomicLoad(p)
	found := g.atomic(ir.AtomicCas, p, old, modify(old))
	g.branchOn(g.b.Cmp(ir.Eq, found, old), done, retry, likely)
	g.vars.Seal(retry)
	g.enter(done)
	return old
}

// atomicAdd adds or subtracts the integer x at p, and returns the old bits.
func (g *Generator) atomicAdd(op ast.Op, p place, x ir.Value) ir.Value {
	if x = g.resize(x, machineType(p.t), false); op == ast.Sub {
		x = g.b.Unary(ir.Neg, x)
	}
	return g.atomic(ir.AtomicAdd, p, x, ir.None)
}

// atomicUpdate performs e on an _Atomic object.
func (g *Generator) atomicUpdate(e *ast.Update, p place, y value) (before, after value) {
	var old ir.Value
	wraps := p.t.IsPointer() || e.Compute.IsInteger() && p.t.Kind != types.KindBool
	if wraps && (e.Op == ast.Add || e.Op == ast.Sub) {
		old = g.atomicAdd(e.Op, p, y.first)
	} else {
		old = g.atomicModify(p, func(old ir.Value) ir.Value {
			return g.toBits(p.t, g.updated(e, g.fromBits(p.t, old), y))
		})
	}
	before = g.fromBits(p.t, old)
	return before, g.updated(e, before, y)
}

// atomicBuiltin performs an atomic builtin on the evaluated arguments.
func (g *Generator) atomicBuiltin(e *ast.Builtin, args [3]ir.Value) value {
	if e.ID == ast.AtomicStore {
		g.atomic(ir.AtomicSwap, untyped(e.Args[1].Type(), args[0]), args[1], ir.None)
		return value{}
	}
	p, old := untyped(e.T, args[0]), ir.None
	switch {
	case e.ID == ast.AtomicLoad:
		old = g.atomicLoad(p)
	case e.ID == ast.AtomicExchange:
		old = g.atomic(ir.AtomicSwap, p, args[1], ir.None)
	case e.ID == ast.AtomicCompareSwap:
		old = g.atomic(ir.AtomicCas, p, args[1], args[2])
	case e.Op == ast.Add || e.Op == ast.Sub:
		old = g.atomicAdd(e.Op, p, args[1])
	default:
		old = g.atomicModify(p, func(old ir.Value) ir.Value {
			if e.Op == ast.Nand {
				return g.b.Unary(ir.Not, g.b.Binary(ir.And, old, args[1]))
			}
			return g.b.Binary(arithmeticOps[e.Op].unsigned, old, args[1])
		})
	}
	return g.fromBits(e.T, old)
}

func (p *place) isWideAtomic() bool {
	size := p.t.Size()
	return p.isAtomic() && (size > 8 || size&(size-1) != 0)
}

// wideAtomic calls a routine with the size and address of p, and then pointers.
func (g *Generator) wideAtomic(routine string, result *types.Type, p place, pointers ...ir.Value) value {
	args := []value{one(g.f.Int(ir.I64, p.t.Size())), one(p.addr)}
	for _, pointer := range pointers {
		args = append(args, one(pointer))
	}
	return g.callRoutine(routine, result, types.ULong, args...)
}

// wideAtomicLoad returns a copy of the object at p.
func (g *Generator) wideAtomicLoad(p place) place {
	copied := g.temp(p.t)
	g.wideAtomic("__wide_atomic_load", types.Void, p, copied.addr)
	return copied
}

// wideAtomicUpdate is atomicUpdate through the library.
func (g *Generator) wideAtomicUpdate(e *ast.Update, p place, y value) (before, after value) {
	expected := g.wideAtomicLoad(p)
	retry, done := g.f.NewBlock(), g.f.NewBlock()
	g.fallIntoOpen(retry)
	before = g.load(expected)
	after = g.updated(e, before, y)
	stored := g.wideAtomic("__wide_atomic_compare_exchange", types.Int, p, expected.addr, g.addressOf(p.t, after))
	g.branchOn(stored.first, done, retry, likely)
	g.vars.Seal(retry)
	g.enter(done)
	return before, after
}
