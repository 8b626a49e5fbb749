package irgen

import (
	"minijit/internal/cc/types"
	"minijit/internal/ir"
	"minijit/internal/sysv"
)

// A form is the way in which values of a C type are represented.
type form uint8

const (
	// A scalar is one IR value. An integer narrower than 32 bits is an I32,
	// sign- or zero-extended as its C type demands.
	scalar form = iota
	// A pair is two: the low and high halves of an __int128, or the real and
	// imaginary parts of a complex number.
	pair
	// An aggregate (struct, union, array or vector) is the address of its bytes.
	aggregate
	nothing // void
)

// A value is the result of an expression. Only a pair has a second part.
type value struct{ first, second ir.Value }

func one(v ir.Value) value { return value{first: v} }

func formOf(t *types.Type) form {
	switch t.Kind {
	case types.KindVoid, types.KindFunc:
		return nothing
	case types.KindInt128, types.KindUInt128, types.KindComplex:
		return pair
	case types.KindStruct, types.KindUnion, types.KindArray, types.KindVector, types.KindFloat128:
		return aggregate
	}
	return scalar
}

func isInt128(t *types.Type) bool { return t.Kind == types.KindInt128 || t.Kind == types.KindUInt128 }

// partType returns the type of both parts of a pair.
func partType(t *types.Type) *types.Type {
	if t.IsComplex() {
		return t.Elem
	}
	return types.ULong
}

// machineType returns the IR type of a scalar.
func machineType(t *types.Type) ir.Type { return sysv.ScalarType(t) }

// narrowWidth returns the ir.Access.Width of a scalar.
func narrowWidth(t *types.Type) uint8 {
	if t.Kind < types.KindInt {
		return uint8(t.Size())
	}
	return 0
}

// normalize extends v from the width of the scalar type t.
func (g *Generator) normalize(t *types.Type, v ir.Value) ir.Value {
	switch t.Kind {
	case types.KindChar, types.KindSChar:
		return g.b.Unary(ir.Sext8, v)
	case types.KindShort:
		return g.b.Unary(ir.Sext16, v)
	case types.KindBool, types.KindUChar:
		return g.b.BinaryInt(ir.And, v, 0xff)
	case types.KindUShort:
		return g.b.BinaryInt(ir.And, v, 0xffff)
	}
	return v
}

// resize converts the integer v to the IR type to.
func (g *Generator) resize(v ir.Value, to ir.Type, signed bool) ir.Value {
	switch {
	case g.f.Type(v) == to:
		return v
	case to == ir.I32:
		return g.b.Convert(ir.Trunc, to, v)
	case signed:
		return g.b.Convert(ir.Sext32, to, v)
	}
	return g.b.Convert(ir.Zext32, to, v)
}

// isNonZero returns 1 if the scalar v is not zero, else 0.
func (g *Generator) isNonZero(v ir.Value) ir.Value { return g.b.Cmp(ir.Ne, v, g.f.Zero(g.f.Type(v))) }

// truth returns 1 if the scalar or pair v is not zero, else 0.
func (g *Generator) truth(v value) ir.Value {
	switch {
	case v.second == ir.None:
		return g.isNonZero(v.first)
	case g.f.Type(v.first).IsInt():
		return g.isNonZero(g.b.Binary(ir.Or, v.first, v.second))
	}
	return g.b.Binary(ir.Or, g.isNonZero(v.first), g.isNonZero(v.second))
}

// Alias classes. Types that differ only in sign share one, as do all pointers.
const (
	anyClass uint8 = iota
	shortClass
	intClass
	longClass
	floatClass
	doubleClass
	longDoubleClass
	pointerClass
	boolClass
)

var aliasClasses = [types.KindFunc + 1]uint8{
	types.KindBool:       boolClass,
	types.KindShort:      shortClass,
	types.KindUShort:     shortClass,
	types.KindInt:        intClass,
	types.KindUInt:       intClass,
	types.KindLong:       longClass,
	types.KindULong:      longClass,
	types.KindLongLong:   longClass,
	types.KindULongLong:  longClass,
	types.KindFloat:      floatClass,
	types.KindDouble:     doubleClass,
	types.KindLongDouble: longDoubleClass,
	types.KindPointer:    pointerClass,
}

// aliasOf returns the tag for accesses to an object of type t (C17 6.5p7). The
// teaching dialects have no such rule, and keep pointers in their ints.
func (g *Generator) aliasOf(t *types.Type) ir.Alias {
	if t.MayAlias || g.options.NoStrictAliasing || g.options.Dialect.AliasesFreely {
		return 0
	}
	if t.IsComplex() {
		t = t.Elem
	}
	return ir.AliasOf(aliasClasses[t.Kind])
}
