package sema

import (
	"minijit/internal/cc/ast"
	"minijit/internal/cc/diag"
	"minijit/internal/cc/fold"
	"minijit/internal/cc/source"
	"minijit/internal/cc/types"
)

// Plus returns +x.
func (c *Checker) Plus(pos source.Pos, x ast.Expr) ast.Expr {
	x = c.rvalue(x)
	if t := x.Type(); !t.IsArithmetic() && !t.IsVector() && !t.IsInvalid() {
		return c.badf(pos, "invalid operand of type '%s' for unary '+'", typeOf(x))
	}
	return c.resultOf(c.convertExactly(x, c.promotedType(x)), x)
}

// Unary returns -x, ~x or !x.
func (c *Checker) Unary(pos source.Pos, op ast.Op, x ast.Expr) ast.Expr {
	var t *types.Type
	operand := x
	if op == ast.LogNot {
		x, t = c.condition(x), c.intType
	} else {
		x = c.rvalue(x)
		t = c.promotedType(x)
		x = c.convert(x, t)
	}
	switch lane := laneType(t); {
	case isBad(x):
		return x
	case op == ast.Not && t.IsComplex():
		op = ast.Conj
	case !lane.IsArithmetic() || op == ast.Not && !lane.IsInteger():
		return c.badf(pos, "invalid operand of type '%s' for unary '%s'", t, op)
	}
	if folded := c.foldUnary(op, pos, t, x); folded != nil {
		return c.resultOf(c.truncate(folded), operand)
	}
	return c.truncate(c.nodes.unaries.New(ast.Unary{Typed: typed(t, pos), Op: op, X: x}))
}

func laneType(t *types.Type) *types.Type {
	if t.IsVector() {
		return t.Elem
	}
	return t
}

// Binary returns x op y for any operator but && and ||.
func (c *Checker) Binary(pos source.Pos, op ast.Op, x, y ast.Expr) ast.Expr {
	x, y = c.rvalue(x), c.rvalue(y)
	return c.resultOf(c.operate(pos, op, x, y), x, y)
}

func (c *Checker) operate(pos source.Pos, op ast.Op, x, y ast.Expr) ast.Expr {
	switch a, b := x.Type(), y.Type(); {
	case isComparison(op):
		return c.comparison(pos, op, x, y)
	case op == ast.Add && a.IsPointer() && b.IsInteger():
		return c.pointerAdd(pos, x, y, 1)
	case op == ast.Add && a.IsInteger() && b.IsPointer():
		return c.pointerAdd(pos, y, x, 1)
	case op == ast.Sub && a.IsPointer() && b.IsInteger():
		return c.pointerAdd(pos, x, y, -1)
	case op == ast.Sub && a.IsPointer() && b.IsPointer() && sameTarget(a.Elem, b.Elem):
		return c.pointerDiff(pos, x, y)
	}
	t, x, y := c.operands(pos, op, x, y)
	return c.arithmetic(op, pos, t, x, y)
}

func isComparison(op ast.Op) bool { return ast.Eq <= op && op <= ast.Ge }

func isShift(op ast.Op) bool { return op == ast.Shl || op == ast.Shr }

func needsIntegers(op ast.Op) bool { return ast.Rem <= op && op <= ast.Shr }

// arithmetic returns x op y for operands that are already converted.
func (c *Checker) arithmetic(op ast.Op, pos source.Pos, t *types.Type, x, y ast.Expr) ast.Expr {
	if t.IsInvalid() {
		return Bad(pos)
	}
	return c.truncate(c.binary(op, pos, t, x, y))
}

func (c *Checker) binary(op ast.Op, pos source.Pos, t *types.Type, x, y ast.Expr) ast.Expr {
	if folded := c.foldBinary(op, pos, t, x, y); folded != nil {
		return folded
	}
	return c.nodes.binaries.New(ast.Binary{Typed: typed(t, pos), Op: op, X: x, Y: y})
}

func (c *Checker) badOperands(pos source.Pos, op ast.Op, x, y ast.Expr) ast.Expr {
	if isBad(x) || isBad(y) {
		return Bad(pos)
	}
	return c.badf(pos, "invalid operands for '%s': '%s' and '%s'", op, typeOf(x), typeOf(y))
}

// operands converts the operands of an arithmetic, bitwise or comparison
// operator, and returns the type that it works in.
func (c *Checker) operands(pos source.Pos, op ast.Op, x, y ast.Expr) (*types.Type, ast.Expr, ast.Expr) {
	a, b := x.Type(), y.Type()
	switch {
	case a.IsVector() || b.IsVector():
		if t := vectorType(op, a, b); t != nil {
			return t, c.toVector(x, t), c.toVector(y, t)
		}
	case a.IsInteger() && b.IsInteger():
		t := c.promotedType(x)
		if isShift(op) {
			return t, c.convert(x, t), c.shiftCount(pos, y, t)
		}
		if (op == ast.Div || op == ast.Rem) && fold.IsFalse(y) && c.skipping == 0 {
			c.warnf(diag.DivByZero, pos, "division by zero")
		}
		fallthrough
	case a.IsReal() && b.IsReal() && !needsIntegers(op):
		t := c.commonType(x, y)
		return t, c.convert(x, t), c.convert(y, t)
	case a.IsArithmetic() && b.IsArithmetic() && (op <= ast.Div || op == ast.Eq || op == ast.Ne):
		t := c.commonType(x, y)
		xType, yType := t, t
		if t.Elem.IsFloat() && a.IsReal() && op < ast.Div {
			xType = t.Elem
		}
		if t.Elem.IsFloat() && b.IsReal() && op <= ast.Div {
			yType = t.Elem
		}
		return t, c.convert(x, xType), c.convert(y, yType)
	}
	bad := c.badOperands(pos, op, x, y)
	return types.Invalid, bad, bad
}

func (c *Checker) shiftCount(pos source.Pos, count ast.Expr, shifted *types.Type) ast.Expr {
	if v, ok := fold.IntValue(count); ok && c.skipping == 0 && (v.Hi != 0 || v.Lo >= uint64(8*shifted.Size())) {
		c.warnf(diag.ShiftCountOverflow, pos, "shift count %s is out of range for type '%s'", v.Text(count.Type().IsSigned()), shifted)
	}
	if count.Type().Size() > 8 {
		return c.convert(count, types.Long)
	}
	return c.promote(count)
}

// vectorType returns the type that op works in when a or b is a vector, or nil.
func vectorType(op ast.Op, a, b *types.Type) *types.Type {
	if !a.IsVector() {
		a, b = b, a
	}
	mixes := b.IsInteger() || b.IsFloat() && a.Elem.IsFloat() || b.IsVector() && sameLanes(a, b)
	if !mixes || needsIntegers(op) && a.Elem.IsFloat() {
		return nil
	}
	if isComparison(op) && b.IsVector() && a.Elem.IsSigned() {
		a = b // unsigned wins
	}
	return a.Unqualified()
}

func (c *Checker) toVector(e ast.Expr, t *types.Type) ast.Expr {
	if e.Type().IsVector() {
		return c.convert(e, t)
	}
	return &ast.Splat{Typed: typed(t, e.Pos()), X: c.convert(e, t.Elem)}
}

func (c *Checker) comparison(pos source.Pos, op ast.Op, x, y ast.Expr) ast.Expr {
	result := c.intType
	switch a, b := typeOf(x), typeOf(y); {
	case a.IsPointer() && b.IsPointer():
		if !pointsAlike(a.Elem, b.Elem) {
			c.laxf(diag.IncompatiblePointerTypes, pos, "comparison of distinct pointer types '%s' and '%s' lacks a cast", a, b)
		}
	case a.IsPointer() && b.IsInteger():
		y = c.integerAsPointer(pos, y, a, "comparison")
	case a.IsInteger() && b.IsPointer():
		x = c.integerAsPointer(pos, x, b, "comparison")
	default:
		var t *types.Type
		if t, x, y = c.operands(pos, op, x, y); t.IsInvalid() {
			return x
		}
		if t.IsVector() {
			result = c.types.Vector(types.Integer(t.Elem.Size(), true), t.Len)
		}
	}
	if value, ok := fold.Comparison(op, x, y, c.static); ok {
		return c.intConst(result, fold.Bit(value), pos)
	}
	return c.nodes.compares.New(ast.Compare{Typed: typed(result, pos), Op: op, X: x, Y: y})
}

func (c *Checker) integerAsPointer(pos source.Pos, e ast.Expr, t *types.Type, context string) ast.Expr {
	if !isNull(e) {
		c.laxf(diag.IntConversion, pos, "%s mixes pointer '%s' and integer '%s'", context, t, typeOf(e))
	}
	return c.convert(e, t)
}

// stride returns a 64-bit index and a scale whose product is the size of i
// elements of what the pointer type t points to.
func (c *Checker) stride(pos source.Pos, t *types.Type, i ast.Expr) (ast.Expr, int64) {
	if !c.checkStride(pos, t) {
		return Bad(pos), 1
	}
	if i.Type().Size() != 8 {
		i = c.convert(i, types.Long)
	}
	if t.Elem.IsVLA() {
		size := c.convert(c.sizeOf(t.Elem, pos), types.Long)
		return c.arithmetic(ast.Mul, pos, types.Long, c.convert(i, types.Long), size), 1
	}
	return i, t.Elem.Size()
}

func (c *Checker) checkStride(pos source.Pos, t *types.Type) bool {
	if t.Elem.IsComplete() || t.Elem.IsVoid() {
		return true
	}
	c.errorf(pos, "arithmetic on a pointer to incomplete type '%s'", t.Elem)
	return false
}

// pointerAdd returns pointer + sign×i.
func (c *Checker) pointerAdd(pos source.Pos, pointer, i ast.Expr, sign int64) ast.Expr {
	index, scale := c.stride(pos, pointer.Type(), i)
	if isBad(index) {
		return index
	}
	return c.offsetPointer(pos, pointer, index, sign*scale)
}

func (c *Checker) offsetPointer(pos source.Pos, pointer, index ast.Expr, scale int64) ast.Expr {
	if base, ok := pointer.(*ast.IntConst); ok {
		if i, ok := index.(*ast.IntConst); ok {
			return c.intConst(base.T, base.Value+i.Value*scale, pos)
		}
	}
	return c.nodes.ptrAdds.New(ast.PtrAdd{Typed: typed(typeOf(pointer), pos), Ptr: pointer, Index: index, Scale: scale})
}

func (c *Checker) pointerDiff(pos source.Pos, x, y ast.Expr) ast.Expr {
	elem := x.Type().Elem
	scale := elem.Size()
	switch {
	case !c.checkStride(pos, x.Type()):
		return Bad(pos)
	case elem.IsVLA():
		bytes := &ast.PtrDiff{Typed: typed(types.Long, pos), X: x, Y: y, Scale: 1}
		return c.arithmetic(ast.Div, pos, types.Long, bytes, c.convert(c.sizeOf(elem, pos), types.Long))
	case scale == 0:
		return c.badf(pos, "subtraction of pointers to '%s', which has size 0", elem)
	}
	if distance, ok := fold.Distance(x, y); ok {
		return c.intConst(types.Long, distance/scale, pos)
	}
	return &ast.PtrDiff{Typed: typed(types.Long, pos), X: x, Y: y, Scale: scale}
}

// BeginLogical checks the left operand of && or ||, and starts the right one.
func (c *Checker) BeginLogical(op ast.Op, x ast.Expr) (ast.Expr, Region) {
	x = c.condition(x)
	return x, c.BeginRegion(op == ast.LogAnd && fold.IsFalse(x) || op == ast.LogOr && fold.IsTrue(x))
}

// EndLogical returns x && y or x || y.
func (c *Checker) EndLogical(r Region, pos source.Pos, op ast.Op, x, y ast.Expr) ast.Expr {
	y = c.condition(y)
	c.EndRegion(r)
	switch {
	case isBad(x) || isBad(y):
		return Bad(pos)
	case r.dead:
		return c.resultOf(c.intConst(c.intType, fold.Bit(fold.IsTrue(x)), pos), x, y)
	case fold.IsConstant(x) && fold.IsConstant(y):
		return c.resultOf(c.intConst(c.intType, fold.Bit(fold.IsTrue(y)), pos), x, y)
	}
	return c.nodes.logicals.New(ast.Logical{Typed: typed(c.intType, pos), Op: op, X: x, Y: y})
}

// SharedCondition splits the first operand of GNU's x ?: y into the condition
// and the value.
func (c *Checker) SharedCondition(x ast.Expr) (cond, value ast.Expr) {
	x = c.rvalue(x)
	if !x.Type().IsScalar() || c.static {
		return c.condition(x), x
	}
	var setup ast.Expr
	if x.Type().IsInteger() {
		x = c.resultOf(c.convertExactly(x, c.promotedType(x)), x)
	}
	value = c.evaluateOnce(&setup, x)
	return c.condition(c.sequence(setup, value)), value
}

// Conditional returns cond ? x : y, where cond is checked already.
func (c *Checker) Conditional(pos source.Pos, cond, x, y ast.Expr) ast.Expr {
	x, y = c.rvalue(x), c.rvalue(y)
	var t *types.Type
	switch a, b := typeOf(x), typeOf(y); {
	case isBad(cond) || a.IsInvalid() || b.IsInvalid():
		return Bad(pos)
	case a.IsArithmetic() && b.IsArithmetic():
		t = c.commonType(x, y)
	case a.IsVoid() || b.IsVoid():
		t = types.Void
	case a.IsPointer() && b.IsPointer():
		t = c.commonPointer(pos, x, y)
	case a.IsPointer() && b.IsInteger():
		t, y = a, c.integerAsPointer(pos, y, a, "'?:'")
	case a.IsInteger() && b.IsPointer():
		t, x = b, c.integerAsPointer(pos, x, b, "'?:'")
	case a.IsRecord() && a.Record == b.Record, a.IsVector() && b.IsVector() && sameLanes(a, b):
		t = a
	default:
		return c.badf(pos, "the arms of '?:' have incompatible types '%s' and '%s'", a, b)
	}
	switch {
	case fold.IsTrue(cond):
		return c.resultOf(c.convertExactly(c.convert(x, t), t), cond, x, y)
	case fold.IsFalse(cond):
		return c.resultOf(c.convertExactly(c.convert(y, t), t), cond, x, y)
	}
	return c.nodes.conds.New(ast.Cond{Typed: typed(t, pos), Cond: cond, Then: c.convert(x, t), Else: c.convert(y, t)})
}

// commonPointer returns the type of a ?: between two pointers (C17 6.5.15p6).
func (c *Checker) commonPointer(pos source.Pos, x, y ast.Expr) *types.Type {
	a, b := typeOf(x), typeOf(y)
	target := types.Void
	switch {
	case a == b || isNullConstant(y):
		return a
	case isNullConstant(x):
		return b
	case a.Elem.IsVoid() || b.Elem.IsVoid():
	case sameTarget(a.Elem, b.Elem):
		target = c.types.Composite(a.Elem, b.Elem)
	default:
		c.laxf(diag.IncompatiblePointerTypes, pos, "the arms of '?:' have incompatible pointer types '%s' and '%s'", a, b)
		return types.VoidPtr
	}
	qual := (a.Elem.Innermost().Qual | b.Elem.Innermost().Qual) &^ types.Atomic
	return c.types.Pointer(c.types.Qualified(target, qual))
}

// Comma returns x, y.
func (c *Checker) Comma(x, y ast.Expr) ast.Expr {
	return c.sequence(c.rvalue(x), c.rvalue(y))
}

// sequence evaluates first, then second. Either may be nil.
func (c *Checker) sequence(first, second ast.Expr) ast.Expr {
	switch {
	case first == nil:
		return second
	case second == nil:
		return first
	}
	return c.nodes.commas.New(ast.Comma{Typed: typed(typeOf(second), second.Pos()), X: first, Y: second})
}

// discard is sequence, but keeps a constant result constant if it can.
func (c *Checker) discard(first, second ast.Expr) ast.Expr {
	if fold.IsConstant(first) {
		return second
	}
	return c.sequence(first, second)
}
