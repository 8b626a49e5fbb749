package sema

import (
	"minijit/internal/cc/ast"
	"minijit/internal/cc/types"
)

// A wideAtomic is an object of a size that no instruction handles atomically.
// Builtins that load, store or exchange one call the library, which takes a lock.
type wideAtomic struct {
	*Checker
	call *builtinCall
	typ  *types.Type // of the object, unqualified
}

// wideOperand is atomicOperand for a wideAtomic. It reports whether the first
// argument points to one.
func (c *Checker) wideOperand(call *builtinCall, orders int) (wideAtomic, bool) {
	t := call.args[0].Type()
	if !pointsToValue(t) || isAtomicSize(t.Elem.Size()) {
		return wideAtomic{}, false
	}
	c.evaluateFrom(call, orders)
	return wideAtomic{c, call, t.Elem.Unqualified()}, true
}

// routine calls the library with the object's size and address, and then operands.
func (w wideAtomic) routine(name string, operands ...ast.Expr) ast.Expr {
	pos := w.call.pos
	args := []ast.Expr{w.intConst(types.ULong, w.typ.Size(), pos), w.convertExactly(w.call.args[0], types.VoidPtr)}
	return w.callLibrary(name, pos, append(args, operands...)...)
}

// inMemory returns the address of a copy of argument i.
func (w wideAtomic) inMemory(i int) ast.Expr {
	pos := w.call.pos
	temp := w.temporary(w.typ, pos)
	return w.sequence(w.store(pos, temp, w.argument(w.call, i, w.typ)), w.AddressOf(pos, temp))
}

// oldValue returns what a routine leaves at its last operand, which is added here.
func (w wideAtomic) oldValue(name string, operands ...ast.Expr) ast.Expr {
	old := w.temporary(w.typ, w.call.pos)
	return w.sequence(w.routine(name, append(operands, w.AddressOf(w.call.pos, old))...), old)
}

func (w wideAtomic) load() ast.Expr { return w.oldValue("__wide_atomic_load") }

// write is a store or an exchange.
func (w wideAtomic) write() ast.Expr {
	old := w.oldValue("__wide_atomic_exchange", w.inMemory(1))
	if w.call.id == ast.AtomicStore {
		return w.convert(old, types.Void)
	}
	return old
}

func (w wideAtomic) compareExchange() ast.Expr {
	return w.convert(w.routine("__wide_atomic_compare_exchange", w.call.args[1], w.inMemory(2)), types.Bool)
}
