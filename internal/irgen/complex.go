package irgen

import (
	"minijit/internal/cc/ast"
	"minijit/internal/cc/types"
	"minijit/internal/ir"
)

// The library's routines for the hard cases of C17 G.5.1, by element type.
var complexRoutines = [...]struct{ multiply, divide string }{
	ir.F32: {"__mulsc3", "__divsc3"},
	ir.F64: {"__muldc3", "__divdc3"},
	ir.F80: {"__mulxc3", "__divxc3"},
}

func (g *Generator) complexPart(e *ast.Part) value {
	if ast.IsLvalue(e.X) {
		return g.read(e)
	}
	z := g.expr(e.X)
	if e.Imag {
		return one(z.second)
	}
	return one(z.first)
}

func (g *Generator) convertComplex(x value, from, to *types.Type) value {
	switch {
	case !to.IsComplex():
		return g.convert(one(x.first), from.Elem, to)
	case !from.IsComplex():
		return value{g.convert(x, from, to.Elem).first, g.f.Zero(machineType(to.Elem))}
	}
	re := g.convert(one(x.first), from.Elem, to.Elem)
	return value{re.first, g.convert(one(x.second), from.Elem, to.Elem).first}
}

// complexBinary returns x op y. An operand without a second part is real.
func (g *Generator) complexBinary(op ast.Op, t *types.Type, x, y value) value {
	apply := func(a, b ir.Value) ir.Value { return g.arithmetic(op, t.Elem, a, b, 0) }
	xReal, yReal := x.second == ir.None, y.second == ir.None
	switch additive := op == ast.Add || op == ast.Sub; {
	case additive && yReal:
		return value{apply(x.first, y.first), x.second}
	case op == ast.Add && xReal:
		return value{apply(x.first, y.first), y.second}
	case op == ast.Sub && xReal:
		return value{apply(x.first, y.first), g.negate(t.Elem, y.second, 0)}
	case additive:
		return value{apply(x.first, y.first), apply(x.second, y.second)}
	case yReal:
		return value{apply(x.first, y.first), apply(x.second, y.first)}
	case xReal:
		return value{apply(x.first, y.first), apply(x.first, y.second)}
	case op == ast.Mul:
		return g.complexMultiply(t, x, y)
	case t.Elem.IsFloat():
		return g.callComplexRoutine(complexRoutines[machineType(t.Elem)].divide, t, x, y)
	}
	return g.complexIntDivide(t, x, y)
}

func (g *Generator) callComplexRoutine(name string, t *types.Type, x, y value) value {
	return g.callRoutine(name, t, t.Elem, one(x.first), one(x.second), one(y.first), one(y.second))
}

// complexMultiply uses the schoolbook formula, and asks the library to recover
// infinities only if that gives a NaN.
func (g *Generator) complexMultiply(t *types.Type, x, y value) value {
	apply := func(op ast.Op, a, b ir.Value) ir.Value { return g.arithmetic(op, t.Elem, a, b, 0) }
	product := value{
		apply(ast.Sub, apply(ast.Mul, x.first, y.first), apply(ast.Mul, x.second, y.second)),
		apply(ast.Add, apply(ast.Mul, x.first, y.second), apply(ast.Mul, x.second, y.first)),
	}
	if !t.Elem.IsFloat() {
		return product
	}
	return g.unless(t, product, g.b.Cmp(ir.Ne, product.first, product.first), func() value {
		return g.callComplexRoutine(complexRoutines[machineType(t.Elem)].multiply, t, x, y)
	})
}

// complexIntDivide uses Smith's method as gcc does, truncated ratio and all. It
// divides through by the larger part of the divisor.
func (g *Generator) complexIntDivide(t *types.Type, x, y value) value {
	apply := func(op ast.Op, a, b ir.Value) ir.Value { return g.arithmetic(op, t.Elem, a, b, 0) }
	magnitude := func(a ir.Value) ir.Value {
		return g.b.Select(g.relate(ast.Lt, t.Elem, a, g.f.Zero(g.f.Type(a))), g.negate(t.Elem, a, 0), a)
	}
	// Exchanging the parts of both operands conjugates the quotient.
	exchange := g.relate(ast.Lt, t.Elem, magnitude(y.first), magnitude(y.second))
	ordered := func(p, q ir.Value) (ir.Value, ir.Value) {
		return g.b.Select(exchange, q, p), g.b.Select(exchange, p, q)
	}
	a, b := ordered(x.first, x.second)
	c, d := ordered(y.first, y.second)
	ratio := apply(ast.Div, d, c)
	divisor := apply(ast.Add, apply(ast.Mul, d, ratio), c)
	minuend, subtrahend := ordered(b, apply(ast.Mul, a, ratio))
	re, im := apply(ast.Add, apply(ast.Mul, b, ratio), a), apply(ast.Sub, minuend, subtrahend)
	return value{apply(ast.Div, re, divisor), apply(ast.Div, im, divisor)}
}
