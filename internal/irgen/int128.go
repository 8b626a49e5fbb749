package irgen

import (
	"minijit/internal/cc/ast"
	"minijit/internal/cc/constant"
	"minijit/internal/cc/types"
	"minijit/internal/ir"
)

func (g *Generator) int128(c constant.Int128) value {
	return value{g.f.Int(ir.I64, int64(c.Lo)), g.f.Int(ir.I64, int64(c.Hi))}
}

// widen extends an integer to 128 bits.
func (g *Generator) widen(x ir.Value, signed bool) value {
	x = g.resize(x, ir.I64, signed)
	if signed {
		return value{x, g.b.BinaryInt(ir.AShr, x, 63)}
	}
	return value{x, g.f.Zero(ir.I64)}
}

// The library's conversions, by floating type.
var int128Conversions = [...]struct{ fromSigned, fromUnsigned, toSigned, toUnsigned string }{
	ir.F32: {"__floattisf", "__floatuntisf", "__fixsfti", "__fixunssfti"},
	ir.F64: {"__floattidf", "__floatuntidf", "__fixdfti", "__fixunsdfti"},
	ir.F80: {"__floattixf", "__floatuntixf", "__fixxfti", "__fixunsxfti"},
}

func pick(signed bool, ifSigned, ifUnsigned string) string {
	if signed {
		return ifSigned
	}
	return ifUnsigned
}

// convertInt128 converts between real types, one of which has 128 bits.
func (g *Generator) convertInt128(x value, from, to *types.Type) value {
	switch {
	case from.IsFloat():
		names := &int128Conversions[machineType(from)]
		return g.callRoutine(pick(to.IsSigned(), names.toSigned, names.toUnsigned), to, from, x)
	case to.IsFloat():
		names := &int128Conversions[machineType(to)]
		return g.callRoutine(pick(from.IsSigned(), names.fromSigned, names.fromUnsigned), to, from, x)
	case !isInt128(from):
		return g.widen(x.first, from.IsSigned() || from.IsPointer())
	case !isInt128(to):
		return one(g.convertScalar(x.first, types.ULong, to))
	}
	return x
}

func (g *Generator) int128Binary(op ast.Op, t *types.Type, x, y value) value {
	b := &g.b
	switch op {
	case ast.Add:
		low := b.Binary(ir.Add, x.first, y.first)
		carry := g.resize(b.Cmp(ir.Ult, low, x.first), ir.I64, false)
		return value{low, b.Binary(ir.Add, b.Binary(ir.Add, x.second, y.second), carry)}
	case ast.Sub:
		borrow := g.resize(b.Cmp(ir.Ult, x.first, y.first), ir.I64, false)
		return value{b.Binary(ir.Sub, x.first, y.first), b.Binary(ir.Sub, b.Binary(ir.Sub, x.second, y.second), borrow)}
	case ast.Mul:
		return g.int128Multiply(x, y)
	case ast.Div:
		return g.callRoutine(pick(t.IsSigned(), "__divti3", "__udivti3"), t, t, x, y)
	case ast.Rem:
		return g.callRoutine(pick(t.IsSigned(), "__modti3", "__umodti3"), t, t, x, y)
	case ast.Shl:
		return g.int128ShiftLeft(x, g.resize(y.first, ir.I32, false))
	case ast.Shr:
		return g.int128ShiftRight(x, g.resize(y.first, ir.I32, false), t.IsSigned())
	}
	code := arithmeticOps[op].unsigned
	return value{b.Binary(code, x.first, y.first), b.Binary(code, x.second, y.second)}
}

func (g *Generator) int128Multiply(x, y value) value {
	b := &g.b
	low := b.Binary(ir.Mul, x.first, y.first)
	if g.isSignExtended(x) && g.isSignExtended(y) {
		return value{low, b.Binary(ir.SMulHi, x.first, y.first)}
	}
	cross := b.Binary(ir.Add, b.Binary(ir.Mul, x.first, y.second), b.Binary(ir.Mul, x.second, y.first))
	return value{low, b.Binary(ir.Add, b.Binary(ir.UMulHi, x.first, y.first), cross)}
}

// isSignExtended reports whether x is visibly a signed 64-bit number.
func (g *Generator) isSignExtended(x value) bool {
	if low, ok := g.f.IntConst(x.first); ok {
		return g.f.IsInt(x.second, low>>63)
	}
	shifted, count, ok := g.f.Match(x.second, ir.AShr)
	return ok && count == 63 && shifted == x.first
}

// crossing returns the bits that leave one half of a number for the other when
// it is shifted by count modulo 64. op shifts the opposite way.
func (g *Generator) crossing(op ir.Op, half, count ir.Value) ir.Value {
	return g.b.Binary(op, g.b.BinaryInt(op, half, 1), g.b.Unary(ir.Not, count))
}

func (g *Generator) int128ShiftLeft(x value, count ir.Value) value {
	b := &g.b
	low := b.Binary(ir.Shl, x.first, count)
	high := b.Binary(ir.Or, b.Binary(ir.Shl, x.second, count), g.crossing(ir.LShr, x.first, count))
	far := g.isNonZero(b.BinaryInt(ir.And, count, 64))
	return value{b.Select(far, g.f.Zero(ir.I64), low), b.Select(far, low, high)}
}

func (g *Generator) int128ShiftRight(x value, count ir.Value, signed bool) value {
	b := &g.b
	op, fill := ir.LShr, g.f.Zero(ir.I64)
	if signed {
		op, fill = ir.AShr, b.BinaryInt(ir.AShr, x.second, 63)
	}
	high := b.Binary(op, x.second, count)
	low := b.Binary(ir.Or, b.Binary(ir.LShr, x.first, count), g.crossing(ir.Shl, x.second, count))
	far := g.isNonZero(b.BinaryInt(ir.And, count, 64))
	return value{b.Select(far, high, low), b.Select(far, fill, high)}
}

func (g *Generator) int128Compare(op ast.Op, signed bool, x, y value) ir.Value {
	b, relation := &g.b, relations[op]
	if op == ast.Eq || op == ast.Ne {
		difference := b.Binary(ir.Or, b.Binary(ir.Xor, x.first, y.first), b.Binary(ir.Xor, x.second, y.second))
		return b.Cmp(relation.signed, difference, g.f.Zero(ir.I64))
	}
	highRelation := relation.unsigned
	if signed {
		highRelation = relation.signed
	}
	byLow, byHigh := b.Cmp(relation.unsigned, x.first, y.first), b.Cmp(highRelation, x.second, y.second)
	return b.Select(b.Cmp(ir.Eq, x.second, y.second), byLow, byHigh)
}
