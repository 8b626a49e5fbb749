package irgen

import (
	"minijit/internal/cc/ast"
	"minijit/internal/cc/types"
	"minijit/internal/ir"
)

var arithmeticOps = [...]struct{ signed, unsigned, float ir.Op }{
	ast.Add: {ir.Add, ir.Add, ir.FAdd},
	ast.Sub: {ir.Sub, ir.Sub, ir.FSub},
	ast.Mul: {ir.Mul, ir.Mul, ir.FMul},
	ast.Div: {ir.SDiv, ir.UDiv, ir.FDiv},
	ast.Rem: {ir.SRem, ir.URem, ir.Invalid},
	ast.And: {ir.And, ir.And, ir.Invalid},
	ast.Or:  {ir.Or, ir.Or, ir.Invalid},
	ast.Xor: {ir.Xor, ir.Xor, ir.Invalid},
	ast.Shl: {ir.Shl, ir.Shl, ir.Invalid},
	ast.Shr: {ir.AShr, ir.LShr, ir.Invalid},
}

var relations = [...]struct{ signed, unsigned ir.Cond }{
	ast.Eq: {ir.Eq, ir.Eq},
	ast.Ne: {ir.Ne, ir.Ne},
	ast.Lt: {ir.Lt, ir.Ult},
	ast.Le: {ir.Le, ir.Ule},
	ast.Gt: {ir.Gt, ir.Ugt},
	ast.Ge: {ir.Ge, ir.Uge},
}

// binary returns x op y in the type t.
func (g *Generator) binary(op ast.Op, t *types.Type, x, y value) value {
	switch {
	case formOf(t) == scalar:
		return one(g.arithmetic(op, t, x.first, y.first, g.overflowFlags(t)))
	case t.IsVector():
		return g.vectorBinary(op, t, x, y)
	case t.IsComplex():
		return g.complexBinary(op, t, x, y)
	}
	return g.int128Binary(op, t, x, y)
}

// overflowFlags says whether overflow is undefined in the scalar type t. The
// teaching dialects wrap, like the compilers of their courses.
func (g *Generator) overflowFlags(t *types.Type) ir.Flags {
	if t.IsSigned() && t.Kind >= types.KindInt && !g.options.Wrapv && !g.options.Dialect.WrapsOnOverflow {
		return ir.NoWrap
	}
	return 0
}

// arithmetic returns x op y in the scalar type t.
func (g *Generator) arithmetic(op ast.Op, t *types.Type, x, y ir.Value, overflow ir.Flags) ir.Value {
	ops := arithmeticOps[op]
	if t.IsFloat() {
		return g.b.Binary(ops.float, x, y)
	}
	code := ops.unsigned
	if t.IsSigned() {
		code = ops.signed
	}
	if code.IsShift() {
		y = g.resize(y, ir.I32, false)
	}
	if op > ast.Mul {
		overflow = 0 // gcc defines a left shift into the sign
	}
	return g.normalize(t, g.b.Arith(code, overflow, x, y))
}

// unary returns op x in the type t.
func (g *Generator) unary(op ast.Op, t *types.Type, x value) value {
	switch {
	case op == ast.LogNot:
		return g.boolean(t, g.b.Cmp(ir.Eq, g.truth(x), g.f.Zero(ir.I32)))
	case t.IsVector():
		return g.vectorUnary(op, t, x)
	case t.IsComplex():
		if op == ast.Neg {
			x.first = g.negate(t.Elem, x.first, 0)
		}
		return value{x.first, g.negate(t.Elem, x.second, 0)}
	case isInt128(t) && op == ast.Neg:
		return g.int128Binary(ast.Sub, t, value{g.f.Zero(ir.I64), g.f.Zero(ir.I64)}, x)
	case isInt128(t):
		return value{g.b.Unary(ir.Not, x.first), g.b.Unary(ir.Not, x.second)}
	case op == ast.Neg:
		return one(g.negate(t, x.first, g.overflowFlags(t)))
	}
	return one(g.normalize(t, g.b.Unary(ir.Not, x.first)))
}

func (g *Generator) negate(t *types.Type, x ir.Value, overflow ir.Flags) ir.Value {
	if t.IsFloat() {
		return g.b.Unary(ir.FNeg, x)
	}
	return g.normalize(t, g.b.Emit(ir.Inst{Op: ir.Neg, Type: machineType(t), Flags: overflow, Args: [3]ir.Value{x}}))
}

func (g *Generator) compare(e *ast.Compare, x, y value) value {
	switch t := e.X.Type(); {
	case t.IsVector():
		return g.vectorCompare(e, x, y)
	case t.IsComplex():
		combine := ir.And
		if e.Op == ast.Ne {
			combine = ir.Or
		}
		re := g.relate(e.Op, t.Elem, x.first, y.first)
		return g.boolean(e.T, g.b.Binary(combine, re, g.relate(e.Op, t.Elem, x.second, y.second)))
	case isInt128(t):
		return g.boolean(e.T, g.int128Compare(e.Op, t.IsSigned(), x, y))
	default:
		return g.boolean(e.T, g.compareScalars(e, t, x.first, y.first))
	}
}

// compareScalars applies e to two of its operands or their lanes, of type t.
func (g *Generator) compareScalars(e *ast.Compare, t *types.Type, x, y ir.Value) ir.Value {
	if !g.options.PinFloats || !t.IsFloat() || e.Quiet || e.Op == ast.Eq || e.Op == ast.Ne {
		return g.relate(e.Op, t, x, y)
	}
	relation := relations[e.Op].signed
	return g.b.Emit(ir.Inst{Op: ir.Cmp, Type: ir.I32, Flags: ir.Signaling, Args: [3]ir.Value{x, y}, Aux: int64(relation)})
}

// relate compares two scalars of type t.
func (g *Generator) relate(op ast.Op, t *types.Type, x, y ir.Value) ir.Value {
	if t.IsSigned() || t.IsFloat() {
		return g.b.Cmp(relations[op].signed, x, y)
	}
	return g.b.Cmp(relations[op].unsigned, x, y)
}
