package sema

import (
	"minijit/internal/cc/ast"
	"minijit/internal/cc/fold"
	"minijit/internal/cc/source"
	"minijit/internal/cc/token"
	"minijit/internal/cc/types"
)

// sizeType returns the type of sizeof.
func (c *Checker) sizeType() *types.Type {
	if c.dialect.SignedSizeof {
		return c.intType
	}
	return types.ULong
}

// endTypeOperand ends the operand e of sizeof or typeof, and returns what must
// be evaluated for it, or nil.
func (c *Checker) endTypeOperand(r Region, e ast.Expr, evaluated bool) ast.Expr {
	if !evaluated {
		c.EndRegion(r)
		return nil
	}
	c.keepRegion(r)
	return c.rvalue(e)
}

// checkSized reports whether t can be the operand of sizeof or _Alignof.
func (c *Checker) checkSized(pos source.Pos, operator token.Kind, t *types.Type) bool {
	if !t.IsComplete() && !t.IsVoid() {
		c.errorf(pos, "'%s' cannot be applied to incomplete type '%s'", operator, t)
		return false
	}
	return !t.IsInvalid()
}

// MeasureType returns sizeof(t) or __alignof__(t).
func (c *Checker) MeasureType(pos source.Pos, operator token.Kind, t TypeName) ast.Expr {
	switch {
	case !c.checkSized(pos, operator, t.Type):
		return Bad(pos)
	case operator == token.Alignof:
		return c.intConst(c.sizeType(), t.Type.Align(), pos)
	case t.Type.IsVLA():
		return c.sequence(t.sizes, c.convertExactly(c.sizeOf(t.Type, pos), c.sizeType()))
	}
	return c.intConst(c.sizeType(), t.Type.Size(), pos)
}

// MeasureExpr returns sizeof e or __alignof__ e, where e began at r.
func (c *Checker) MeasureExpr(pos source.Pos, operator token.Kind, r Region, e ast.Expr) ast.Expr {
	sizes := c.endTypeOperand(r, e, operator == token.Sizeof && e.Type().IsVLA())
	if isBitField(e) {
		return c.badf(pos, "'%s' cannot be applied to a bit-field", operator)
	}
	if operator == token.Alignof {
		if align := c.alignmentOf(e); align != 0 {
			return c.intConst(c.sizeType(), align, pos)
		}
	}
	return c.MeasureType(pos, operator, TypeName{Type: c.operandType(e), sizes: sizes})
}

// BeginOffsetof returns an object of type t at address 0, for the member
// designator of offsetof to be applied to.
func (c *Checker) BeginOffsetof(pos source.Pos, t TypeName) ast.Expr {
	return c.deref(pos, c.intConst(c.types.Pointer(t.Type), 0, pos))
}

// EndOffsetof returns the offset of the designated member.
func (c *Checker) EndOffsetof(pos source.Pos, member ast.Expr) ast.Expr {
	return c.markFolded(c.convertExactly(c.AddressOf(pos, member), types.ULong), false)
}

// TypesCompatible returns __builtin_types_compatible_p(a, b).
func (c *Checker) TypesCompatible(pos source.Pos, a, b TypeName) ast.Expr {
	return c.intConst(c.intType, fold.Bit(types.CompatibleUnqualified(a.Type, b.Type)), pos)
}

// ConstantP returns __builtin_constant_p(e), where e began at r.
func (c *Checker) ConstantP(pos source.Pos, r Region, e ast.Expr) ast.Expr {
	known := fold.IsConstant(c.rvalue(e)) || stringObject(e) != nil
	c.EndRegion(r)
	return c.intConst(c.intType, fold.Bit(known), pos)
}

// Choice returns the value of the first operand of __builtin_choose_expr.
func (c *Checker) Choice(e ast.Expr) bool {
	v, _ := c.integerConstant(e, "the condition of '__builtin_choose_expr'")
	return !v.IsZero()
}
