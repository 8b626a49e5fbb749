package sema

import (
	"minijit/internal/cc/ast"
	"minijit/internal/cc/attr"
	"minijit/internal/cc/source"
	"minijit/internal/cc/token"
	"minijit/internal/cc/types"
)

// The attribute aligned means one of three things, as in gcc:
//
//   - On a type or a typedef it replaces the alignment, and the last one counts.
//   - On a variable it replaces that of the type, and the greatest one counts.
//   - On a member, or the definition of a struct, it can only raise the alignment.
//
// _Alignas is for variables and members alone, and may not lower the alignment.
// A variable that asks for less than its type has is given the type's all the
// same, so only __alignof__ can tell.

// alignment evaluates the operand of _Alignas or aligned. Zero asks for nothing.
func (c *Checker) alignment(e ast.Expr) int32 {
	n := c.boundedConstant(e, "alignment", 0, maxAlignment)
	if n&(n-1) != 0 {
		c.errorf(e.Pos(), "alignment %d is not a power of 2", n)
		return 0
	}
	return int32(n)
}

// AlignAs adds _Alignas(e) to s.
func (c *Checker) AlignAs(s *Specifiers, e ast.Expr) {
	s.hasAlignas, s.alignas = true, max(s.alignas, c.alignment(e))
}

// AlignofType returns _Alignof(t), which may be less than __alignof__(t).
func (c *Checker) AlignofType(pos source.Pos, t TypeName) ast.Expr {
	if !c.checkSized(pos, token.Alignof, t.Type) {
		return Bad(pos)
	}
	return c.intConst(c.sizeType(), t.Type.RequiredAlign(), pos)
}

// HasAlignas reports whether s has _Alignas.
func (s *Specifiers) HasAlignas() bool { return s.hasAlignas }

// applyAlignas hands the _Alignas of s to an object of type t with attributes a.
func (c *Checker) applyAlignas(s *Specifiers, a *attr.Set, t *types.Type) {
	if s.alignas != 0 && int64(s.alignas) < t.RequiredAlign() {
		c.errorf(s.Pos, "'_Alignas' cannot reduce the alignment of '%s', which is %d", t, t.RequiredAlign())
	}
	a.Align = max(a.Align, s.alignas)
}

// refuseAlignas reports an error if s has _Alignas, which what cannot have.
func (c *Checker) refuseAlignas(s *Specifiers, what string) {
	if s.hasAlignas {
		c.errorf(s.Pos, "'_Alignas' cannot be applied to %s", what)
	}
}

// realign returns t with the alignment n, unless that is zero.
func (c *Checker) realign(t *types.Type, n int32) *types.Type {
	if n == 0 || t.IsInvalid() {
		return t
	}
	return c.types.Aligned(t, int64(n))
}

// alignLocal gives local the alignment n that its declaration asks for, if any.
func (c *Checker) alignLocal(local *ast.Local, n int32) {
	if n != 0 && n < local.Align {
		c.lower(local, n)
	}
	local.Align = max(local.Align, n)
}

// alignEntity merges the alignment that one more declaration gives e: n, or if
// that is zero, the alignment of the declared type t.
func (c *Checker) alignEntity(e *Entity, n int32, t *types.Type) {
	if n == 0 && t.Innermost().IsComplete() {
		n = int32(t.Align())
	}
	e.Align, e.declaredAlign = max(e.Align, n), max(e.declaredAlign, n)
	if e.declaredAlign != 0 && int64(e.declaredAlign) < e.Type.Align() {
		c.lower(&e.Object, e.declaredAlign)
	} else {
		delete(c.lowered, &e.Object)
	}
}

func (c *Checker) lower(variable any, n int32) {
	if c.lowered == nil {
		c.lowered = map[any]int32{}
	}
	c.lowered[variable] = n
}

func (c *Checker) loweredOr(variable any, usual int64) int64 {
	if n := c.lowered[variable]; n != 0 {
		return int64(n)
	}
	return usual
}

// alignmentOf returns __alignof__ e, or 0 if the type of e decides.
func (c *Checker) alignmentOf(e ast.Expr) int64 {
	switch e := e.(type) {
	case *ast.Member:
		return int64(e.Field.Align)
	case *ast.LocalRef:
		return c.loweredOr(e.Local, int64(e.Local.Align))
	case *ast.GlobalRef:
		return c.loweredOr(e.Object, max(int64(e.Object.Align), e.T.Align()))
	case *ast.Deref:
		return alignmentThroughCast(e)
	}
	return 0
}

// alignmentThroughCast serves __alignof__(*(char *)p), for which gcc takes the
// alignment of *p if that is greater.
func alignmentThroughCast(e *ast.Deref) (align int64) {
	x := e.X
	for cast, ok := x.(*ast.Convert); ok && cast.X.Type().IsPointer(); cast, ok = x.(*ast.Convert) {
		x = cast.X
	}
	if align = x.Type().Elem.Align(); align <= e.T.Align() {
		return 0
	}
	return align
}
