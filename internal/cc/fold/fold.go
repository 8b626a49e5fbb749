// Package fold works out what is known of a typed expression before the program runs: its
// value, the static object that it points into, or the bytes that represent it.
//
// The checker folds each operator as it builds it, so a constant expression is always a
// single node, and asking for its value needs no walk. Addresses are the exception, since
// only the linker knows them. They stay as trees, which [Pointer] reduces to an object and
// an offset. With
//
//	struct { int id; short marks[4]; } s;
//
// the tree of &s.marks[2] reduces to the object s and the offset 8.
//
// Nothing here builds a node or reports an error.
package fold

import (
	"minijit/internal/cc/ast"
	"minijit/internal/cc/constant"
	"minijit/internal/cc/types"
)

// Bit returns the value that C gives a truth: 1 or 0.
func Bit(b bool) int64 {
	if b {
		return 1
	}
	return 0
}

// Wrap returns v converted to the integer type t.
func Wrap(v constant.Int128, t *types.Type) constant.Int128 {
	return v.Wrap(uint(8*t.Size()), t.IsSigned())
}

// Fits reports whether the integer type t can hold the signed number v.
func Fits(v constant.Int128, t *types.Type) bool { return Wrap(v, t) == v }

// FormatOf returns the format of the real floating type t.
func FormatOf(t *types.Type) constant.Format {
	switch t.Kind {
	case types.KindFloat:
		return constant.Single
	case types.KindDouble:
		return constant.Double
	}
	return constant.Extended
}

// IntValue returns the value of an integer or pointer constant.
func IntValue(e ast.Expr) (constant.Int128, bool) {
	switch e := e.(type) {
	case *ast.IntConst:
		if e.T.IsSigned() {
			return constant.FromInt64(e.Value), true
		}
		return constant.Int128{Lo: uint64(e.Value)}, true
	case *ast.Int128Const:
		return e.Value, true
	}
	return constant.Int128{}, false
}

// ComplexParts returns the parts of a complex constant.
func ComplexParts(e ast.Expr) (re, im ast.Expr, ok bool) {
	if z, ok := e.(*ast.MakeComplex); ok && IsConstant(z.Re) && IsConstant(z.Im) {
		return z.Re, z.Im, true
	}
	return nil, nil, false
}

// Truth returns whether e is non-zero, if it is a constant.
func Truth(e ast.Expr) (value, known bool) {
	switch e := e.(type) {
	case *ast.IntConst:
		return e.Value != 0, true
	case *ast.Int128Const:
		return !e.Value.IsZero(), true
	case *ast.FloatConst:
		return !e.Value.IsZero(), true
	case *ast.MakeComplex:
		re, reKnown := Truth(e.Re)
		im, imKnown := Truth(e.Im)
		return re || im, reKnown && imKnown
	}
	return false, false
}

// IsConstant reports whether e is an arithmetic or pointer constant.
func IsConstant(e ast.Expr) bool {
	_, known := Truth(e)
	return known
}

// IsTrue reports whether e is a non-zero constant.
func IsTrue(e ast.Expr) bool {
	value, known := Truth(e)
	return known && value
}

// IsFalse reports whether e is a constant zero.
func IsFalse(e ast.Expr) bool {
	value, known := Truth(e)
	return known && !value
}

// Integers returns a op b, unless that divides by zero or shifts by a negative count.
func Integers(op ast.Op, a, b constant.Int128, signed bool) (constant.Int128, bool) {
	switch op {
	case ast.Add:
		return a.Add(b), true
	case ast.Sub:
		return a.Sub(b), true
	case ast.Mul:
		return a.Mul(b), true
	case ast.And:
		return a.And(b), true
	case ast.Or:
		return a.Or(b), true
	case ast.Xor:
		return a.Xor(b), true
	case ast.Shl:
		return a.Shl(uint(b.Lo)), !b.IsNegative()
	case ast.Shr:
		return a.Shr(uint(b.Lo), signed), !b.IsNegative()
	}
	if b.IsZero() {
		return b, false
	}
	quo, rem := a.QuoRem(b, signed)
	if op == ast.Div {
		return quo, true
	}
	return rem, true
}

// Floats returns a op b, rounded to the format f.
func Floats(op ast.Op, a, b constant.Float, f constant.Format) constant.Float {
	switch op {
	case ast.Add:
		return a.Add(b, f)
	case ast.Sub:
		return a.Sub(b, f)
	case ast.Mul:
		return a.Mul(b, f)
	}
	return a.Quo(b, f)
}

// Comparison returns x op y for converted operands, if it is known. In a static
// initialiser, addresses can be compared too.
func Comparison(op ast.Op, x, y ast.Expr, static bool) (value, known bool) {
	if !IsConstant(y) || !IsConstant(x) {
		if !static || !x.Type().IsPointer() {
			return false, false
		}
		if distance, ok := Distance(x, y); ok {
			return holds(op, constant.FromInt64(distance).Cmp(constant.Int128{}, true)), true
		}
		return op == ast.Ne, (op == ast.Eq || op == ast.Ne) && IsNonNull(x) && IsFalse(y)
	}
	switch x := x.(type) {
	case *ast.MakeComplex:
		p, q, _ := ComplexParts(y)
		re, _ := Comparison(ast.Eq, x.Re, p, static)
		im, _ := Comparison(ast.Eq, x.Im, q, static)
		return (re && im) == (op == ast.Eq), true
	case *ast.FloatConst:
		a, b := x.Value, y.(*ast.FloatConst).Value
		if a.IsNaN() || b.IsNaN() {
			return op == ast.Ne, true
		}
		return holds(op, a.Cmp(b)), true
	}
	a, _ := IntValue(x)
	b, _ := IntValue(y)
	return holds(op, a.Cmp(b, x.Type().IsSigned())), true
}

// holds reports whether a comparison is true of operands whose order is -1, 0 or 1.
func holds(op ast.Op, order int) bool {
	switch op {
	case ast.Eq:
		return order == 0
	case ast.Ne:
		return order != 0
	case ast.Lt:
		return order < 0
	case ast.Le:
		return order <= 0
	case ast.Gt:
		return order > 0
	}
	return order >= 0
}
