package sema

import (
	"minijit/internal/cc/ast"
	"minijit/internal/cc/constant"
	"minijit/internal/cc/fold"
	"minijit/internal/cc/source"
	"minijit/internal/cc/types"
)

// intConst returns a constant of at most 64 bits whose value is in the range of t.
func (c *Checker) intConst(t *types.Type, value int64, pos source.Pos) ast.Expr {
	return c.nodes.intConsts.New(ast.IntConst{Typed: ast.Typed{T: t, At: pos, Folded: t.IsPointer()}, Value: value})
}

// integer returns v converted to the integer or pointer type t.
func (c *Checker) integer(t *types.Type, v constant.Int128, pos source.Pos) ast.Expr {
	if t.Size() == 16 {
		return &ast.Int128Const{Typed: typed(t, pos), Value: v}
	}
	return c.intConst(t, int64(fold.Wrap(v, t).Lo), pos)
}

func (c *Checker) floatConst(t *types.Type, v constant.Float, pos source.Pos) ast.Expr {
	return c.nodes.floatConsts.New(ast.FloatConst{Typed: typed(t, pos), Value: v})
}

func (c *Checker) makeComplex(t *types.Type, pos source.Pos, re, im ast.Expr) ast.Expr {
	return &ast.MakeComplex{Typed: typed(t, pos), Re: re, Im: im}
}

func (c *Checker) zero(t *types.Type, pos source.Pos) ast.Expr {
	return c.convertExactly(c.intConst(types.Int, 0, pos), t)
}

// integerConstant returns the value of what must be an integer constant expression.
func (c *Checker) integerConstant(e ast.Expr, what string) (constant.Int128, bool) {
	e = c.rvalue(e)
	v, ok := fold.IntValue(e)
	if ok = ok && e.Type().IsInteger(); !ok && !isBad(e) {
		c.errorf(e.Pos(), "%s is not an integer constant", what)
	}
	return v, ok
}

// boundedConstant is integerConstant for a value from least to most. After an
// error it returns least.
func (c *Checker) boundedConstant(e ast.Expr, what string, least, most int64) int64 {
	v, ok := c.integerConstant(e, what)
	if !ok {
		return least
	}
	if v.Cmp(constant.FromInt64(least), true) < 0 || v.Cmp(constant.FromInt64(most), true) > 0 {
		c.errorf(e.Pos(), "%s %s is outside the range %d to %d", what, v.Text(e.Type().IsSigned()), least, most)
		return least
	}
	return int64(v.Lo)
}

// foldConversion returns the constant e converted to t, or nil.
func (c *Checker) foldConversion(e ast.Expr, t *types.Type) ast.Expr {
	pos := e.Pos()
	value, known := fold.Truth(e)
	switch {
	case t.Kind == types.KindBool && !known && c.static && fold.IsNonNull(e):
		return c.intConst(t, 1, pos)
	case !known || !t.IsScalar() || t.Kind == types.KindFloat128:
		return nil
	case t.Kind == types.KindBool:
		return c.intConst(t, fold.Bit(value), pos)
	}
	re, im, isComplex := fold.ComplexParts(e)
	switch {
	case isComplex && t.IsComplex():
		return c.makeComplex(t, pos, c.convertExactly(re, t.Elem), c.convertExactly(im, t.Elem))
	case isComplex:
		return c.convertExactly(re, t)
	case t.IsComplex():
		return c.makeComplex(t, pos, c.convertExactly(e, t.Elem), c.zero(t.Elem, pos))
	}
	if f, ok := e.(*ast.FloatConst); ok {
		if t.IsFloat() {
			return c.floatConst(t, f.Value.Round(fold.FormatOf(t)), pos)
		}
		return c.integer(t, f.Value.Int(uint(8*t.Size()), t.IsSigned()), pos)
	}
	v, _ := fold.IntValue(e)
	if t.IsFloat() {
		return c.floatConst(t, constant.FromInt(v, e.Type().IsSigned(), fold.FormatOf(t)), pos)
	}
	return c.integer(t, v, pos)
}

// foldUnary returns op x if x is a constant, or nil.
func (c *Checker) foldUnary(op ast.Op, pos source.Pos, t *types.Type, x ast.Expr) ast.Expr {
	value, known := fold.Truth(x)
	switch {
	case !known:
		return nil
	case op == ast.LogNot:
		return c.intConst(t, fold.Bit(!value), pos)
	}
	if re, im, ok := fold.ComplexParts(x); ok {
		if op == ast.Neg {
			re = c.foldUnary(ast.Neg, pos, t.Elem, re)
		}
		return c.makeComplex(t, pos, re, c.foldUnary(ast.Neg, pos, t.Elem, im))
	}
	if f, ok := x.(*ast.FloatConst); ok {
		return c.floatConst(t, f.Value.Neg(), pos)
	}
	v, _ := fold.IntValue(x)
	if op == ast.Neg {
		return c.integer(t, v.Neg(), pos)
	}
	return c.integer(t, v.Not(), pos)
}

// foldBinary returns x op y if that is a constant, or nil.
func (c *Checker) foldBinary(op ast.Op, pos source.Pos, t *types.Type, x, y ast.Expr) ast.Expr {
	switch {
	case !fold.IsConstant(y) || !fold.IsConstant(x):
		if c.static && op == ast.Sub && t.IsInteger() && !fold.IsConstant(y) {
			if distance, ok := fold.Distance(x, y); ok {
				return c.integer(t, constant.FromInt64(distance), pos)
			}
		}
	case t.IsInteger():
		a, _ := fold.IntValue(x)
		b, _ := fold.IntValue(y)
		if v, ok := fold.Integers(op, a, b, t.IsSigned()); ok {
			return c.integer(t, v, pos)
		}
	case t.IsFloat():
		a, b := x.(*ast.FloatConst).Value, y.(*ast.FloatConst).Value
		// As in gcc, a new NaN or infinity is made here only where there is no run
		// time. The hardware raises an exception, and gives the NaN another sign.
		v := fold.Floats(op, a, b, fold.FormatOf(t))
		if raises := v.IsNaN() && !a.IsNaN() && !b.IsNaN() || v.IsInf() && !a.IsInf() && !b.IsInf(); c.static || !raises {
			return c.floatConst(t, v, pos)
		}
	case t.IsComplex():
		return c.foldComplex(op, pos, t, x, y)
	}
	return nil
}

// foldSmithDivision returns (a + bi) / (p + qi) in integers, by the steps that
// compiled code takes.
func (c *Checker) foldSmithDivision(pos source.Pos, a, b, p, q ast.Expr) (re, im ast.Expr) {
	t := a.Type()
	calc := func(op ast.Op, x, y ast.Expr) ast.Expr { return c.arithmetic(op, pos, t, x, y) }
	magnitude := func(x ast.Expr) ast.Expr {
		if fold.IsTrue(c.Binary(pos, ast.Lt, x, c.zero(t, pos))) {
			return c.foldUnary(ast.Neg, pos, t, x)
		}
		return x
	}
	exchange := fold.IsTrue(c.Binary(pos, ast.Lt, magnitude(p), magnitude(q)))
	if exchange {
		a, b, p, q = b, a, q, p
	}
	ratio := calc(ast.Div, q, p)
	divisor := calc(ast.Add, calc(ast.Mul, q, ratio), p)
	minuend, subtrahend := b, calc(ast.Mul, a, ratio)
	if exchange {
		minuend, subtrahend = subtrahend, minuend
	}
	re, im = calc(ast.Add, calc(ast.Mul, b, ratio), a), calc(ast.Sub, minuend, subtrahend)
	return calc(ast.Div, re, divisor), calc(ast.Div, im, divisor)
}

// foldComplex returns x op y for constants, of which one may be real, or nil.
func (c *Checker) foldComplex(op ast.Op, pos source.Pos, t *types.Type, x, y ast.Expr) ast.Expr {
	a, b, xComplex := fold.ComplexParts(x)
	p, q, yComplex := fold.ComplexParts(y)
	calc := func(op ast.Op, x, y ast.Expr) ast.Expr { return c.arithmetic(op, pos, x.Type(), x, y) }
	var re, im ast.Expr
	switch additive := op == ast.Add || op == ast.Sub; {
	case !yComplex && additive:
		re, im = calc(op, a, y), b
	case !yComplex:
		re, im = calc(op, a, y), calc(op, b, y)
	case !xComplex && op == ast.Add:
		re, im = calc(op, x, p), q
	case !xComplex && op == ast.Sub:
		re, im = calc(op, x, p), c.foldUnary(ast.Neg, pos, t.Elem, q)
	case !xComplex:
		re, im = calc(op, x, p), calc(op, x, q)
	case additive:
		re, im = calc(op, a, p), calc(op, b, q)
	case op == ast.Div && t.Elem.IsInteger():
		re, im = c.foldSmithDivision(pos, a, b, p, q)
	default:
		wide := types.LongDouble // so that intermediate products neither overflow nor round much
		if t.Elem.IsInteger() {
			wide = t.Elem
		}
		product := func(x, y ast.Expr) ast.Expr { return calc(ast.Mul, c.convert(x, wide), c.convert(y, wide)) }
		if op == ast.Mul {
			re, im = calc(ast.Sub, product(a, p), product(b, q)), calc(ast.Add, product(a, q), product(b, p))
		} else {
			norm := calc(ast.Add, product(p, p), product(q, q))
			re = calc(ast.Div, calc(ast.Add, product(a, p), product(b, q)), norm)
			im = calc(ast.Div, calc(ast.Sub, product(b, p), product(a, q)), norm)
		}
		re, im = c.convert(re, t.Elem), c.convert(im, t.Elem)
	}
	if !fold.IsConstant(re) || !fold.IsConstant(im) {
		return nil
	}
	return c.makeComplex(t, pos, re, im)
}
