package irgen

import (
	"math"

	"minijit/internal/cc/ast"
	"minijit/internal/cc/types"
	"minijit/internal/ir"
)

func (g *Generator) conversion(e *ast.Convert) value {
	if e.T.IsVoid() {
		g.discard(e.X)
		return value{}
	}
	x := g.expr(e.X)
	g.at(e.At)
	return g.convert(x, e.X.Type(), e.T)
}

// convert converts x from one type to another.
func (g *Generator) convert(x value, from, to *types.Type) value {
	switch {
	case from.Kind == to.Kind && !to.IsComplex():
		return x
	case from.IsVector():
		return g.load(untyped(to, x.first))
	case to.IsVector():
		return g.copyOf(from, x)
	case to.Kind == types.KindBool:
		return one(g.truth(x))
	case from.IsComplex() || to.IsComplex():
		return g.convertComplex(x, from, to)
	case isInt128(from) || isInt128(to):
		return g.convertInt128(x, from, to)
	}
	return one(g.convertScalar(x.first, from, to))
}

func (g *Generator) convertScalar(x ir.Value, from, to *types.Type) ir.Value {
	t := machineType(to)
	switch {
	case from.IsFloat() && to.IsFloat():
		return g.b.Convert(ir.FloatConv, t, x)
	case from.IsFloat():
		return g.floatToInt(x, to)
	case to.IsFloat():
		return g.intToFloat(x, from, to)
	}
	x = g.resize(x, t, from.IsSigned())
	if from.Size() < to.Size() && (to.IsSigned() || !from.IsSigned()) {
		return x // every value fits
	}
	return g.normalize(to, x)
}

func (g *Generator) intToFloat(x ir.Value, from, to *types.Type) ir.Value {
	t := machineType(to)
	switch {
	case from.IsSigned() || from.Size() < 4:
		return g.b.Convert(ir.IntToFloat, t, x)
	case from.Size() == 4:
		return g.b.Convert(ir.IntToFloat, t, g.resize(x, ir.I64, false))
	}
	asSigned := g.b.Convert(ir.IntToFloat, t, x)
	return g.unless(to, one(asSigned), g.b.Cmp(ir.Lt, x, g.f.Zero(ir.I64)), func() value {
		if t == ir.F80 {
			return one(g.b.Binary(ir.FAdd, asSigned, g.f.Float(t, 1<<64)))
		}
		// Halve it, keeping the lost bit so that it still decides the rounding.
		half := g.b.Binary(ir.Or, g.b.BinaryInt(ir.LShr, x, 1), g.b.BinaryInt(ir.And, x, 1))
		half = g.b.Convert(ir.IntToFloat, t, half)
		return one(g.b.Binary(ir.FAdd, half, half))
	}).first
}

func (g *Generator) floatToInt(x ir.Value, to *types.Type) ir.Value {
	switch {
	case to.IsSigned() || to.Size() < 4:
		return g.normalize(to, g.b.Convert(ir.FloatToInt, machineType(to), x))
	case to.Size() == 4:
		return g.resize(g.b.Convert(ir.FloatToInt, ir.I64, x), ir.I32, false)
	}
	limit := g.f.Float(g.f.Type(x), 1<<63)
	// Only one of the two conversions may run: the other could raise an exception.
	result := g.scratch(to)
	large, small, join := g.f.NewBlock(), g.f.NewBlock(), g.f.NewBlock()
	g.branchOn(g.b.Cmp(ir.Ge, x, limit), large, small, unlikely)
	g.enter(large)
	excess := g.b.Convert(ir.FloatToInt, ir.I64, g.b.Binary(ir.FSub, x, limit))
	g.store(result, one(g.b.BinaryInt(ir.Xor, excess, math.MinInt64)))
	g.jump(join)
	g.enter(small)
	g.store(result, one(g.b.Convert(ir.FloatToInt, ir.I64, x)))
	g.fallInto(join)
	return g.load(result).first
}
