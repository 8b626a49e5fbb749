package sema

import (
	"minijit/internal/cc/ast"
	"minijit/internal/cc/constant"
	"minijit/internal/cc/types"
)

// In the tree, a bit-field has its declared type. In gcc it has an integer type
// of its own width, which shows in promotions, sizeof, typeof and _Generic, and
// makes arithmetic on an unsigned long x : 40 wrap at 40 bits.

// isBitField reports whether e names a bit-field.
func isBitField(e ast.Expr) bool {
	m, ok := e.(*ast.Member)
	return ok && m.Field.IsBitField
}

// valueType is typeOf as the program sees it.
func (c *Checker) valueType(e ast.Expr) *types.Type {
	t := typeOf(e)
	if f := ast.BitFieldOf(e); f != nil && t.Kind != types.KindBool && int64(f.Width) < precision(t) {
		return c.types.Narrowed(f.Width, t.IsSigned())
	}
	return t
}

// operandType returns the type that sizeof and typeof find in e.
func (c *Checker) operandType(e ast.Expr) *types.Type {
	if ast.BitFieldOf(e) != nil {
		return c.valueType(e)
	}
	return e.Type()
}

// precision returns the number of bits in the integer type t.
func precision(t *types.Type) int64 {
	if t.Precision != 0 {
		return int64(t.Precision)
	}
	return 8 * t.Size()
}

// truncate cuts the result e of an operation to the Precision of its type, if
// that has one. A signed result is left alone, since it may not overflow.
func (c *Checker) truncate(e ast.Expr) ast.Expr {
	if t := e.Type(); t.Precision == 0 || t.IsSigned() {
		return e
	}
	return c.wrapToPrecision(e)
}

// wrapToPrecision reduces e to the range of its type, which has a Precision.
func (c *Checker) wrapToPrecision(e ast.Expr) ast.Expr {
	t, pos := e.Type(), e.Pos()
	if isBad(e) {
		return e
	}
	wide := t
	if t.Size() < types.Int.Size() {
		wide = types.Int
	}
	one := constant.FromInt64(1)
	x := c.binary(ast.And, pos, wide, c.convertExactly(e, wide), c.integer(wide, one.Shl(uint(t.Precision)).Sub(one), pos))
	if t.IsSigned() {
		sign := c.integer(wide, one.Shl(uint(t.Precision-1)), pos)
		x = c.binary(ast.Sub, pos, wide, c.binary(ast.Xor, pos, wide, x, sign), sign)
	}
	return c.convertExactly(x, t)
}
