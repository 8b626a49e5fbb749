package sema

import (
	"strconv"

	"minijit/internal/cc/ast"
	"minijit/internal/cc/constant"
	"minijit/internal/cc/fold"
	"minijit/internal/cc/source"
	"minijit/internal/cc/types"
)

func (c *Checker) infinity(call *builtinCall) ast.Expr {
	return c.floatConst(types.Basic(call.kind), constant.Inf(), call.pos)
}

func (c *Checker) nan(call *builtinCall) ast.Expr {
	t, literal := types.Basic(call.kind), stringObject(call.args[0])
	if literal == nil {
		return c.badf(call.pos, "the argument of '%s' must be a string literal", call.name)
	}
	payload, _ := strconv.ParseUint(stringText(literal), 0, 64)
	return c.floatConst(t, constant.NaN(payload, fold.FormatOf(t)), call.pos)
}

// floatArgument returns a leaf with the value of argument i, a real floating number.
func (c *Checker) floatArgument(call *builtinCall, i int) ast.Expr {
	x := call.args[i]
	if !x.Type().IsFloat() {
		return c.badf(x.Pos(), "'%s' needs a floating-point argument, not '%s'", call.name, typeOf(x))
	}
	return c.evaluateOnce(&call.setup, x)
}

// quietly returns x op y as a comparison that raises no exception for a NaN.
func (c *Checker) quietly(pos source.Pos, op ast.Op, x, y ast.Expr) ast.Expr {
	e := c.Binary(pos, op, x, y)
	if comparison, ok := e.(*ast.Compare); ok {
		comparison.Quiet = true
	}
	return e
}

// against returns x op v, quietly.
func (c *Checker) against(op ast.Op, x ast.Expr, v constant.Float) ast.Expr {
	return c.quietly(x.Pos(), op, x, c.floatConst(typeOf(x), v, x.Pos()))
}

func (c *Checker) testNaN(x ast.Expr) ast.Expr { return c.Binary(x.Pos(), ast.Ne, x, x) }

// testBelow returns -limit < x && x < limit.
func (c *Checker) testBelow(x ast.Expr, limit constant.Float) ast.Expr {
	return c.Binary(x.Pos(), ast.And, c.against(ast.Gt, x, limit.Neg()), c.against(ast.Lt, x, limit))
}

func (c *Checker) testTiny(x ast.Expr) ast.Expr {
	return c.testBelow(x, constant.SmallestNormal(fold.FormatOf(x.Type())))
}

func (c *Checker) isNaN(call *builtinCall) ast.Expr {
	return c.testNaN(c.floatArgument(call, 0))
}

func (c *Checker) isInf(call *builtinCall) ast.Expr {
	x := c.floatArgument(call, 0)
	return c.Binary(call.pos, call.op, c.against(ast.Eq, x, constant.Inf()), c.against(ast.Eq, x, constant.Inf().Neg()))
}

func (c *Checker) isFinite(call *builtinCall) ast.Expr {
	return c.testBelow(c.floatArgument(call, 0), constant.Inf())
}

func (c *Checker) isNormal(call *builtinCall) ast.Expr {
	x := c.floatArgument(call, 0)
	return c.Binary(call.pos, ast.Xor, c.testBelow(x, constant.Inf()), c.testTiny(x))
}

func (c *Checker) fpClassify(call *builtinCall) ast.Expr {
	const nan, infinite, normal, subnormal, zero, value = 0, 1, 2, 3, 4, 5
	class := func(i int) ast.Expr { return c.argument(call, i, types.Int) }
	x, pos := c.floatArgument(call, value), call.pos
	tiny := c.Conditional(pos, c.against(ast.Eq, x, constant.Float{}), class(zero), class(subnormal))
	finite := c.Conditional(pos, c.testTiny(x), tiny, class(normal))
	special := c.Conditional(pos, c.testNaN(x), class(nan), class(infinite))
	return c.Conditional(pos, c.testBelow(x, constant.Inf()), finite, special)
}

func (c *Checker) signBit(call *builtinCall) ast.Expr {
	x := c.floatArgument(call, 0)
	if k, ok := x.(*ast.FloatConst); ok {
		return c.intConst(c.intType, fold.Bit(k.Value.SignBit()), call.pos)
	}
	switch t := x.Type(); t.Kind {
	case types.KindInvalid:
		return x
	case types.KindLongDouble:
		return c.withNumber(ast.Lt, c.reinterpret(x, types.Short, 8), 0)
	default:
		return c.withNumber(ast.Lt, c.reinterpret(x, types.Integer(t.Size(), true), 0), 0)
	}
}

// floatPair returns leaves with the values of both arguments, which must be real.
func (c *Checker) floatPair(call *builtinCall) (x, y ast.Expr) {
	x, y = call.args[0], call.args[1]
	if a, b := x.Type(), y.Type(); !a.IsReal() || !b.IsReal() || !a.IsFloat() && !b.IsFloat() {
		x = c.badf(call.pos, "'%s' needs floating-point arguments", call.name)
		return x, x
	}
	return c.evaluateOnce(&call.setup, x), c.evaluateOnce(&call.setup, y)
}

func (c *Checker) quietCompare(call *builtinCall) ast.Expr {
	x, y := c.floatPair(call)
	return c.quietly(call.pos, call.op, x, y)
}

func (c *Checker) isLessGreater(call *builtinCall) ast.Expr {
	x, y := c.floatPair(call)
	return c.Binary(call.pos, ast.Or, c.quietly(call.pos, ast.Lt, x, y), c.quietly(call.pos, ast.Gt, x, y))
}

func (c *Checker) isUnordered(call *builtinCall) ast.Expr {
	x, y := c.floatPair(call)
	return c.Binary(call.pos, ast.Or, c.testNaN(x), c.testNaN(y))
}

func (c *Checker) complexFromParts(call *builtinCall) ast.Expr {
	re, im := call.args[0], call.args[1]
	if !re.Type().IsFloat() || re.Type().Kind != im.Type().Kind {
		return c.badf(call.pos, "'%s' needs two arguments of the same floating type", call.name)
	}
	return c.makeComplex(c.types.Complex(typeOf(re)), call.pos, re, im)
}

func (c *Checker) conjugate(call *builtinCall) ast.Expr {
	return c.Unary(call.pos, ast.Not, c.argument(call, 0, c.types.Complex(types.Basic(call.kind))))
}
