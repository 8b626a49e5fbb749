package sema

import (
	"minijit/internal/cc/ast"
	"minijit/internal/cc/attr"
	"minijit/internal/cc/constant"
	"minijit/internal/cc/fold"
	"minijit/internal/cc/source"
	"minijit/internal/cc/token"
	"minijit/internal/cc/types"
)

// Enumerators is the list of an enumeration that is being defined.
type Enumerators struct {
	typ         *types.Type
	fixed       bool // the underlying type was given
	next        constant.Int128
	last        *types.Type // of the latest value, if next follows from one
	least, most constant.Int128
	symbols     []int32 // the constants that do not fit an int
}

// FixEnum gives the enumeration t the underlying type that s specifies.
func (c *Checker) FixEnum(t *types.Type, s *Specifiers) {
	switch {
	case t.IsInvalid() || s.typ.IsInvalid():
	case !s.typ.IsInteger() || s.typ.Enum != nil || s.typ.Size() > 8:
		c.errorf(s.Pos, "'%s' cannot be the underlying type of an enumeration", s.typ)
	case t.IsComplete() && t.Kind != s.typ.Kind:
		c.errorf(s.Pos, "'%s' was declared with another underlying type", t)
	default:
		c.types.CompleteEnum(t, s.typ)
	}
}

// BeginEnumerators starts the list of the enumeration t.
func (c *Checker) BeginEnumerators(t *types.Type) Enumerators {
	return Enumerators{typ: t, fixed: t.IsComplete()}
}

// Enumerator declares an enumeration constant. value may be nil.
func (c *Checker) Enumerator(e *Enumerators, tok token.Token, a *attr.Set, value ast.Expr) {
	v, name := e.next, c.names.Text(tok.Name)
	if value != nil {
		v, _ = c.integerConstant(value, "enumerator value")
		e.last = typeOf(value)
	} else if e.last != nil && !e.fixed && !fold.Fits(v, e.last) && !c.dialect.EnumeratorsWiden {
		c.errorf(tok.Pos, "the value of '%s' overflows '%s'", name, e.last)
	}
	if fold.Fits(v, c.intType) {
		e.last = c.intType
	}
	if v.Cmp(e.least, true) < 0 {
		e.least = v
	}
	if v.Cmp(e.most, true) > 0 {
		e.most = v
	}
	e.next = v.Add(constant.FromInt64(1))

	t := c.intType
	switch {
	case e.fixed:
		t = e.typ
	case !fold.Fits(v, t):
		t = types.Integer(8, v.IsNegative())
		e.symbols = append(e.symbols, int32(len(c.symbols)))
	}
	if !fold.Fits(v, t) {
		c.errorf(tok.Pos, "the value of '%s' is outside the range of its enumeration's type", name)
	}
	c.checkUnique(tok.Name, tok.Pos, enumSymbol)
	c.bind(symbol{kind: enumSymbol, name: tok.Name, pos: tok.Pos, typ: t, value: int64(v.Lo), unavailable: a.Traits&attr.Unavailable != 0})
	e.typ.Enum.Members = append(e.typ.Enum.Members, types.Enumerator{Name: name, Value: int64(v.Lo)})
}

// EndEnumerators chooses the underlying type as gcc does: unsigned unless a
// value is negative, and as wide as int unless it must be wider or is packed.
func (c *Checker) EndEnumerators(e *Enumerators, pos source.Pos, a *attr.Set) {
	c.applyTagAttributes(e.typ.Enum.Tag, a)
	if e.fixed {
		return
	}
	size := c.intType.Size()
	if a.Traits&(attr.Packed|attr.PackedLate) == attr.Packed {
		size = 1
	}
	t := types.Integer(size, e.least.IsNegative())
	for t.Size() < 8 && (!fold.Fits(e.least, t) || !fold.Fits(e.most, t)) {
		t = types.Integer(2*t.Size(), t.IsSigned())
	}
	if a.Mode != token.NoName {
		if m := c.applyMode(t, a.Mode, pos); !m.IsInvalid() {
			t = m
		}
		if !fold.Fits(e.least, t) || !fold.Fits(e.most, t) {
			c.errorf(pos, "the mode of '%s' is too small for its values", e.typ)
		}
	}
	c.types.CompleteEnum(e.typ, t)
	for _, i := range e.symbols {
		c.symbols[i].typ = e.typ
	}
}
