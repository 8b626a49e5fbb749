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

// complexIntDivide returns x times the conjugate of y, over the norm of y.
func (g *Generator) complexIntDivide(t *types.Type, x, y value) value {
	conjugate := g.unary(ast.Conj, t, y)
	norm := g.complexMultiply(t, y, conjugate).first
	return g.complexBinary(ast.Div, t, g.complexMultiply(t, x, conjugate), one(norm))
}
