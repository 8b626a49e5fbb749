package sema

import (
	"minijit/internal/cc/ast"
	"minijit/internal/cc/fold"
	"minijit/internal/cc/types"
)

// The checker folds more than C calls constant, which is harmless but for one
// rule: c ? p : (void *)x has the type of p only if x is an integer constant
// expression that equals zero. Macros use that to ask whether x is a constant.
// So a constant remembers, in Folded, that it came of anything else.

// isNull reports whether e is a zero that converts to any pointer type in silence.
func isNull(e ast.Expr) bool {
	t := e.Type()
	if v, ok := fold.IntValue(e); ok && v.IsZero() {
		return t.IsInteger() || t.Elem.IsVoid() && t.Elem.Qual == 0
	}
	return t.Unqualified() == types.NullPtr
}

// isNullConstant reports whether e is a null pointer constant (C17 6.3.2.3).
func isNullConstant(e ast.Expr) bool {
	return e.Type().Unqualified() == types.NullPtr || isNull(e) && !isFolded(e)
}

func isFolded(e ast.Expr) bool {
	switch e := e.(type) {
	case *ast.IntConst:
		return e.Folded
	case *ast.FloatConst:
		return e.Folded
	}
	return false
}

// markFolded returns e with Folded set as given, if e is a constant.
func (c *Checker) markFolded(e ast.Expr, folded bool) ast.Expr {
	if isFolded(e) == folded {
		return e
	}
	switch e := e.(type) {
	case *ast.IntConst:
		marked := c.nodes.intConsts.New(*e)
		marked.Folded = folded
		return marked
	case *ast.FloatConst:
		marked := c.nodes.floatConsts.New(*e)
		marked.Folded = folded
		return marked
	}
	return e
}

// resultOf returns the result of an operator, marked as its operands demand (C17 6.6p6).
func (c *Checker) resultOf(result ast.Expr, operands ...ast.Expr) ast.Expr {
	if !fold.IsConstant(result) {
		return result
	}
	for _, x := range operands {
		if !isMadeOfIntegerConstants(x) {
			return c.markFolded(result, true)
		}
	}
	return result
}

// isMadeOfIntegerConstants allows for what cannot be folded but may stand in an
// operand that is not evaluated, as in 1 ? 2 : 3 / 0.
func isMadeOfIntegerConstants(e ast.Expr) bool {
	switch e := e.(type) {
	case *ast.Comma:
		return isMadeOfIntegerConstants(e.Y) && isMadeOfIntegerConstants(e.X)
	case *ast.Binary:
		return isMadeOfIntegerConstants(e.Y) && isMadeOfIntegerConstants(e.X)
	}
	return e.Type().IsInteger() && fold.IsConstant(e) && !isFolded(e)
}

// castResult is resultOf for a cast of x, which may also be a floating literal.
func (c *Checker) castResult(result, x ast.Expr) ast.Expr {
	from, to := x.Type(), result.Type()
	allowed := from.IsInteger() && (to.IsInteger() || to.IsPointer()) || from.IsFloat() && to.IsInteger()
	return c.markFolded(result, !allowed || isFolded(x))
}
