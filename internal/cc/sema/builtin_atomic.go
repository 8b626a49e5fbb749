package sema

import (
	"minijit/internal/cc/ast"
	"minijit/internal/cc/types"
)

// An atomicObject is the object that an atomic builtin works on. The tree's
// atomic operations know only integers, so other types travel as their bits.
// Every operation is sequentially consistent, which satisfies any memory order.
type atomicObject struct {
	*Checker
	call    *builtinCall
	typ     *types.Type // of the object, unqualified
	bits    *types.Type // the unsigned integer of its size
	pointer ast.Expr    // to the object as bits
}

// atomicOperand checks the first argument. The arguments from orders on are
// memory orders and the like. After an error the object has the invalid type.
func (c *Checker) atomicOperand(call *builtinCall, orders int) atomicObject {
	c.evaluateFrom(call, orders)
	p := call.args[0]
	if t := p.Type(); pointsToValue(t) {
		if size := t.Elem.Size(); isAtomicSize(size) {
			bits := types.Integer(size, false)
			return atomicObject{c, call, t.Elem.Unqualified(), bits, c.convertExactly(p, c.types.Pointer(bits))}
		}
	}
	bad := c.badf(call.pos, "'%s' needs a pointer to an object of 1, 2, 4 or 8 bytes, not '%s'", call.name, typeOf(p))
	return atomicObject{c, call, types.Invalid, types.Invalid, bad}
}

func pointsToValue(t *types.Type) bool {
	return t.IsPointer() && t.Elem.IsComplete() && !t.Elem.IsFunc() && !t.Elem.IsArray()
}

func isAtomicSize(size int64) bool { return size == 1 || size == 2 || size == 4 || size == 8 }

// pun returns the value e as type t, keeping its bits.
func (a atomicObject) pun(e ast.Expr, t *types.Type) ast.Expr {
	if a.typ.IsInteger() || a.typ.IsPointer() || a.typ.IsInvalid() || isBad(e) {
		return a.convertExactly(e, t)
	}
	temp := a.temporary(typeOf(e), e.Pos())
	return a.sequence(a.store(e.Pos(), temp, e), a.reinterpret(temp, t, 0))
}

// value returns the bits of argument i.
func (a atomicObject) value(i int) ast.Expr {
	if a.typ.IsPointer() && a.call.args[i].Type().IsInteger() {
		return a.convert(a.call.args[i], a.bits)
	}
	return a.pun(a.argument(a.call, i, a.typ), a.bits)
}

func (a atomicObject) operation(id ast.BuiltinID, operands ...ast.Expr) *ast.Builtin {
	t := a.bits
	if id == ast.AtomicStore {
		t = types.Void
	}
	return a.builtin(id, t, a.call.pos, append([]ast.Expr{a.pointer}, operands...)...)
}

// buffer returns what argument i points to, as the type of the atomic object:
// the builtins that take values by address copy bytes and convert nothing.
func (c *Checker) buffer(call *builtinCall, i int) ast.Expr {
	object, p := call.args[0].Type(), call.args[i]
	switch t := p.Type(); {
	case !pointsToValue(object):
		return Bad(call.pos) // see atomicOperand
	case !t.IsPointer() || t.Elem.IsFunc() || t.Elem.Size() != object.Elem.Size():
		return c.badf(p.Pos(), "argument %d of '%s' must point to an object of %d bytes", i+1, call.name, object.Elem.Size())
	case !types.CompatibleUnqualified(t.Elem, object.Elem):
		target := c.types.Qualified(c.types.Aliasing(object.Elem.Unqualified()), t.Elem.Qual)
		p = c.convertExactly(p, c.types.Pointer(target))
	}
	return c.Deref(call.pos, p)
}

func (c *Checker) atomicLoad(call *builtinCall) ast.Expr {
	if w, ok := c.wideOperand(call, len(call.args)-1); ok {
		return w.load()
	}
	a := c.atomicOperand(call, len(call.args)-1)
	return a.pun(a.operation(ast.AtomicLoad), a.typ)
}

func (c *Checker) atomicLoadInto(call *builtinCall) ast.Expr {
	return c.convert(c.Assign(call.pos, c.buffer(call, 1), c.atomicLoad(call)), types.Void)
}

// atomicWrite is a store or an exchange.
func (c *Checker) atomicWrite(call *builtinCall) ast.Expr {
	if w, ok := c.wideOperand(call, 2); ok {
		return w.write()
	}
	a := c.atomicOperand(call, 2)
	result := a.operation(call.id, a.value(1))
	if call.id == ast.AtomicStore {
		return result
	}
	return a.pun(result, a.typ)
}

func (c *Checker) atomicStoreFrom(call *builtinCall) ast.Expr {
	call.args[1] = c.buffer(call, 1)
	return c.atomicWrite(call)
}

func (c *Checker) atomicExchangeInto(call *builtinCall) ast.Expr {
	result := c.buffer(call, 2)
	call.args = append(call.args[:2], call.args[3])
	return c.convert(c.Assign(call.pos, result, c.atomicStoreFrom(call)), types.Void)
}

// compareExchange is (old = swap(p, *expected, v)) == *expected ? 1 : (*expected = old, 0).
func (c *Checker) compareExchange(call *builtinCall) ast.Expr {
	if w, ok := c.wideOperand(call, 3); ok {
		return w.compareExchange()
	}
	a, pos := c.atomicOperand(call, 3), call.pos
	place := c.convertExactly(c.argument(call, 1, types.VoidPtr), c.types.Pointer(c.types.Aliasing(a.bits)))
	place = c.evaluateOnce(&call.setup, place)
	desired := c.evaluateOnce(&call.setup, a.value(2))
	expected := c.evaluateOnce(&call.setup, c.Deref(pos, place))
	old := c.evaluateOnce(&call.setup, a.operation(ast.AtomicCompareSwap, expected, desired))
	failure := c.sequence(c.store(pos, c.Deref(pos, place), old), c.BoolLiteral(pos, false))
	return c.convert(c.Conditional(pos, c.Binary(pos, ast.Eq, old, expected), c.BoolLiteral(pos, true), failure), types.Bool)
}

func (c *Checker) compareExchangeFrom(call *builtinCall) ast.Expr {
	call.args[2] = c.buffer(call, 2)
	return c.compareExchange(call)
}

func (c *Checker) valueCompareAndSwap(call *builtinCall) ast.Expr {
	a := c.atomicOperand(call, 3)
	return a.pun(a.operation(ast.AtomicCompareSwap, a.value(1), a.value(2)), a.typ)
}

func (c *Checker) boolCompareAndSwap(call *builtinCall) ast.Expr {
	a := c.atomicOperand(call, 3)
	expected := c.evaluateOnce(&call.setup, a.value(1))
	return c.convert(c.Binary(call.pos, ast.Eq, a.operation(ast.AtomicCompareSwap, expected, a.value(2)), expected), types.Bool)
}

// fetch returns the old bits of the object, which it combines with operand.
func (a atomicObject) fetch(operand ast.Expr) ast.Expr {
	if t := a.typ; t.Kind == types.KindBool || !t.IsInteger() && !t.IsPointer() && !t.IsInvalid() {
		return a.badf(a.call.pos, "'%s' needs an integer or a pointer, not '%s'", a.call.name, t)
	}
	old := a.operation(ast.AtomicFetchOp, operand)
	old.Op = a.call.op
	return old
}

func (c *Checker) fetchThenOp(call *builtinCall) ast.Expr {
	a := c.atomicOperand(call, 2)
	return a.pun(a.fetch(a.value(1)), a.typ)
}

func (c *Checker) opThenFetch(call *builtinCall) ast.Expr {
	a := c.atomicOperand(call, 2)
	operand := c.evaluateOnce(&call.setup, a.value(1))
	if call.op == ast.Nand {
		return a.pun(c.Unary(call.pos, ast.Not, c.Binary(call.pos, ast.And, a.fetch(operand), operand)), a.typ)
	}
	return a.pun(c.Binary(call.pos, call.op, a.fetch(operand), operand), a.typ)
}

// flagOperand is atomicOperand for the first byte of whatever the argument points to.
func (c *Checker) flagOperand(call *builtinCall) atomicObject {
	call.args[0] = c.Cast(call.pos, TypeName{Type: c.types.Pointer(types.UChar)}, call.args[0])
	return c.atomicOperand(call, 1)
}

func (c *Checker) testAndSet(call *builtinCall) ast.Expr {
	return c.convert(c.flagOperand(call).operation(ast.AtomicExchange, c.intConst(types.UChar, 1, call.pos)), types.Bool)
}

func (c *Checker) clearFlag(call *builtinCall) ast.Expr {
	return c.flagOperand(call).operation(ast.AtomicStore, c.zero(types.UChar, call.pos))
}

func (c *Checker) lockRelease(call *builtinCall) ast.Expr {
	a := c.atomicOperand(call, 1)
	return a.operation(ast.AtomicStore, c.zero(a.bits, call.pos))
}

func (c *Checker) fence(call *builtinCall) ast.Expr {
	c.evaluateFrom(call, 0)
	return c.statementBuiltin(call)
}

func (c *Checker) isLockFree(call *builtinCall) ast.Expr {
	return c.BoolLiteral(call.pos, isAtomicSize(c.boundedConstant(call.args[0], "the size", 0, maxTypeSize)))
}
