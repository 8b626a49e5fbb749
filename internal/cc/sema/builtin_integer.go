package sema

import (
	"math/bits"

	"minijit/internal/cc/ast"
	"minijit/internal/cc/source"
	"minijit/internal/cc/types"
)

// operand returns the only argument, in the type that the table gives.
func (c *Checker) operand(call *builtinCall) ast.Expr {
	return c.argument(call, 0, types.Basic(call.kind))
}

// bitCount returns Clz, Ctz or Popcount of x.
func (c *Checker) bitCount(id ast.BuiltinID, pos source.Pos, x ast.Expr) ast.Expr {
	k, ok := x.(*ast.IntConst)
	if !ok {
		return c.builtin(id, types.Int, pos, x)
	}
	v, width := uint64(k.Value), int(8*k.T.Size())
	n := bits.OnesCount64(v)
	switch id {
	case ast.Clz:
		n = width - bits.Len64(v)
	case ast.Ctz:
		n = min(bits.TrailingZeros64(v), width)
	}
	return c.intConst(types.Int, int64(n), pos)
}

// withNumber returns x op n.
func (c *Checker) withNumber(op ast.Op, x ast.Expr, n int64) ast.Expr {
	return c.Binary(x.Pos(), op, x, c.intConst(types.Int, n, x.Pos()))
}

func (c *Checker) countBits(call *builtinCall) ast.Expr {
	return c.bitCount(call.id, call.pos, c.operand(call))
}

func (c *Checker) parity(call *builtinCall) ast.Expr {
	return c.withNumber(ast.And, c.bitCount(ast.Popcount, call.pos, c.operand(call)), 1)
}

// ffs is x ? ctz(x) + 1 : 0.
func (c *Checker) ffs(call *builtinCall) ast.Expr {
	x := c.evaluateOnce(&call.setup, c.operand(call))
	position := c.withNumber(ast.Add, c.bitCount(ast.Ctz, call.pos, x), 1)
	return c.Conditional(call.pos, x, position, c.zero(types.Int, call.pos))
}

// clrsb is clz(x ^ x<<1 | 1): the first 1 marks where the sign bits end.
func (c *Checker) clrsb(call *builtinCall) ast.Expr {
	x := c.evaluateOnce(&call.setup, c.operand(call))
	changes := c.Binary(call.pos, ast.Xor, x, c.withNumber(ast.Shl, x, 1))
	return c.bitCount(ast.Clz, call.pos, c.convert(c.withNumber(ast.Or, changes, 1), x.Type()))
}

func (c *Checker) bswap(call *builtinCall) ast.Expr {
	t, x := types.Basic(call.kind), c.operand(call)
	if k, ok := x.(*ast.IntConst); ok {
		return c.intConst(t, int64(bits.ReverseBytes64(uint64(k.Value))>>(64-8*t.Size())), call.pos)
	}
	if t.Size() > 2 {
		return c.builtin(ast.Bswap, t, call.pos, x)
	}
	swapped := c.builtin(ast.Bswap, types.UInt, call.pos, c.convert(x, types.UInt))
	return c.convert(c.withNumber(ast.Shr, swapped, 16), t)
}

// exactResult returns a leaf with the mathematical result of an overflow
// builtin, in a type wide enough for it and for every value of result.
func (c *Checker) exactResult(call *builtinCall, result *types.Type) ast.Expr {
	x, y := call.args[0], call.args[1]
	if call.kind != types.KindInvalid {
		x, y = c.argument(call, 0, types.Basic(call.kind)), c.argument(call, 1, types.Basic(call.kind))
	}
	a, b := x.Type(), y.Type()
	size := max(a.Size(), b.Size(), result.Size())
	switch {
	case !a.IsInteger() || !b.IsInteger() || !result.IsInteger() || result.Kind == types.KindBool:
		return c.badf(call.pos, "'%s' needs integer operands and an integer result", call.name)
	case size > 8:
		return c.badf(call.pos, "'%s' is not supported for 128-bit integers", call.name)
	}
	wide := types.Integer(2*max(size, 4), call.op != ast.Mul || a.IsSigned() || b.IsSigned())
	return c.evaluateOnce(&call.setup, c.arithmetic(call.op, call.pos, wide, c.convert(x, wide), c.convert(y, wide)))
}

// differs returns whether narrowed has lost part of exact.
func (c *Checker) differs(pos source.Pos, narrowed, exact ast.Expr) ast.Expr {
	return c.convert(c.Binary(pos, ast.Ne, c.convert(narrowed, exact.Type()), exact), types.Bool)
}

func (c *Checker) overflow(call *builtinCall) ast.Expr {
	result := c.Deref(call.pos, call.args[2])
	if !c.checkModifiable(result, call.pos, "the result") {
		return Bad(call.pos)
	}
	exact := c.exactResult(call, result.Type())
	return c.differs(call.pos, c.store(call.pos, result, c.convert(exact, result.Type())), exact)
}

func (c *Checker) wouldOverflow(call *builtinCall) ast.Expr {
	t := typeOf(call.args[2])
	exact := c.exactResult(call, t)
	narrowed := c.convert(exact, t)
	if f := ast.BitFieldOf(call.args[2]); f != nil {
		spare := 64 - int64(f.Width)
		shifted := c.withNumber(ast.Shl, c.convert(exact, types.ULong), spare)
		narrowed = c.withNumber(ast.Shr, c.convert(shifted, types.Integer(8, t.IsSigned())), spare)
	}
	c.evaluateFrom(call, 2)
	return c.differs(call.pos, narrowed, exact)
}
