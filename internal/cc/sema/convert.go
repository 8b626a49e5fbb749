package sema

import (
	"strconv"

	"minijit/internal/cc/ast"
	"minijit/internal/cc/diag"
	"minijit/internal/cc/fold"
	"minijit/internal/cc/source"
	"minijit/internal/cc/types"
)

// rvalue returns e as a value: arrays and functions decay (C17 6.3.2.1). Any
// other lvalue stays as it is, since the tree implies its load.
func (c *Checker) rvalue(e ast.Expr) ast.Expr {
	t := e.Type()
	switch {
	case t.Qual == 0 && !c.static && (t.IsPointer() || t.Kind <= types.KindLongDouble && t.Enum == nil), t.IsVoid():
		return e
	case t.IsArray():
		return c.addressOf(e.Pos(), e, t.Elem)
	case t.IsFunc():
		return c.addressOf(e.Pos(), e, t)
	case !t.IsComplete():
		return c.badf(e.Pos(), "a value cannot have incomplete type '%s'", t.Unqualified())
	case !c.checkValueType(t, e.Pos()):
		return Bad(e.Pos())
	}
	return c.knownOr(e)
}

// checkValueType reports whether values of type t can be loaded, stored and passed.
func (c *Checker) checkValueType(t *types.Type, pos source.Pos) bool {
	switch {
	case c.skipping > 0:
		return true
	case t.Kind == types.KindFloat128, t.IsComplex() && t.Elem.Size() == 16 && t.Elem.Kind != types.KindLongDouble:
		c.unsupportedf(pos, "values of type '%s' are not supported", t.Unqualified())
	default:
		return true
	}
	return false
}

// convert returns the value e in the representation of t.
func (c *Checker) convert(e ast.Expr, t *types.Type) ast.Expr {
	from := e.Type()
	if t.Precision != 0 && (!from.IsInteger() || from.IsSigned() && !t.IsSigned() || precision(from) > precision(t)) {
		return c.wrapToPrecision(c.convertExactly(e, t))
	}
	if from.Kind == t.Kind && (!t.IsComplex() && !t.IsVector() || from.Elem.Kind == t.Elem.Kind) {
		return e
	}
	return c.convertExactly(e, t)
}

// convertExactly returns the value e as a non-lvalue of the very type t.
func (c *Checker) convertExactly(e ast.Expr, t *types.Type) ast.Expr {
	t = t.Unqualified()
	switch {
	case isBad(e) || t.IsInvalid():
		return Bad(e.Pos())
	case e.Type() == t && !ast.IsLvalue(e) && ast.BitFieldOf(e) == nil:
		return e
	}
	if folded := c.foldConversion(e, t); folded != nil {
		return folded
	}
	return c.nodes.converts.New(ast.Convert{Typed: typed(t, e.Pos()), X: e})
}

// standardType returns the predeclared type of a real kind.
func (c *Checker) standardType(kind types.Kind) *types.Type {
	if kind == c.intType.Kind {
		return c.intType
	}
	return types.Basic(kind)
}

// promotesToInt reports whether the integer type t is narrower than int. In the
// teaching dialects, that includes the int of the library's headers.
func (c *Checker) promotesToInt(t *types.Type) bool { return t.Size() < c.intType.Size() }

// promotedType returns the type of e after the integer promotions (C17 6.3.1.1).
func (c *Checker) promotedType(e ast.Expr) *types.Type {
	t := e.Type()
	switch {
	case !t.IsInteger():
		return t.Unqualified()
	case c.promotesToInt(t) || t.Kind == c.intType.Kind:
		return c.intType
	}
	width := precision(t)
	if f := ast.BitFieldOf(e); f != nil {
		width = int64(f.Width)
	}
	switch intWidth := precision(c.intType); {
	case width < intWidth, width == intWidth && t.IsSigned():
		return c.intType
	case width < 8*t.Size():
		return c.valueType(e)
	}
	return types.Basic(t.Kind)
}

func (c *Checker) promote(e ast.Expr) ast.Expr {
	return c.convert(e, c.promotedType(e))
}

// promotedArgument returns the type that t is passed as where there is no prototype.
func (c *Checker) promotedArgument(t *types.Type) *types.Type {
	switch {
	case t.Kind == types.KindFloat:
		return types.Double
	case t.IsInteger() && c.promotesToInt(t):
		return c.intType
	}
	return t
}

// commonType returns the result of the usual arithmetic conversions (C17 6.3.1.8).
func (c *Checker) commonType(x, y ast.Expr) *types.Type {
	a, b := c.promotedType(x), c.promotedType(y)
	if !a.IsComplex() && !b.IsComplex() {
		return c.commonReal(a, b)
	}
	elem := c.commonReal(realType(a), realType(b))
	for _, t := range [...]*types.Type{a, b} {
		if t.IsComplex() && t.Elem.Kind == elem.Kind {
			return t
		}
	}
	return c.types.Complex(elem)
}

func realType(t *types.Type) *types.Type {
	if t.IsComplex() {
		return t.Elem
	}
	return t
}

// commonReal relies on the order of the kinds, in which the later one wins
// unless it is signed and no wider than an unsigned rival.
func (c *Checker) commonReal(a, b *types.Type) *types.Type {
	if a.Kind < b.Kind {
		a, b = b, a
	}
	if a.IsInteger() && a.Precision|b.Precision != 0 {
		if p, q := precision(a), precision(b); p < q || p == q && a.IsSigned() {
			return b
		}
		return a
	}
	if a.IsSigned() && !b.IsSigned() && a.Size() == b.Size() {
		return types.Unsigned(a)
	}
	return c.standardType(a.Kind)
}

// condition returns e as a value that can be tested against zero.
func (c *Checker) condition(e ast.Expr) ast.Expr {
	switch e = c.rvalue(e); {
	case e.Type().IsComplex(), c.static && e.Type().IsPointer():
		return c.convert(e, types.Bool)
	case e.Type().IsScalar() || isBad(e):
		return e
	}
	return c.badf(e.Pos(), "a condition must be a number or a pointer, not '%s'", typeOf(e))
}

// A purpose says why a value is converted as if by assignment.
type purpose struct {
	kind     purposeKind
	argument int // from 1
	callee   *ast.Object
}

type purposeKind uint8

const (
	assigning purposeKind = iota
	initializing
	returning
	passing
)

func (p purpose) String() string {
	switch p.kind {
	case assigning:
		return "assignment"
	case initializing:
		return "initialization"
	case returning:
		return "return"
	}
	text := "argument " + strconv.Itoa(p.argument)
	if p.callee != nil {
		text += " of '" + p.callee.Name + "'"
	}
	return text
}

// assignable converts e to t under the rules of simple assignment (C17 6.5.16.1).
func (c *Checker) assignable(e ast.Expr, t *types.Type, why purpose) ast.Expr {
	e, t = c.rvalue(e), t.Unqualified()
	from, pos := typeOf(e), e.Pos()
	switch {
	case from == t:
		return e
	case from.IsInvalid() || t.IsInvalid() || !c.checkValueType(t, pos):
		return Bad(pos)
	case t.IsArithmetic() && from.IsArithmetic():
		c.warnOverflow(e, t)
	case t.Kind == types.KindBool && from.IsPointer(), t.IsPointer() && isNull(e):
	case t.IsPointer() && from.IsPointer() && t != types.NullPtr:
		c.checkPointerAssignment(pos, from, t, why)
	case t.IsPointer() && from.IsInteger():
		c.laxf(diag.IntConversion, pos, "%s makes pointer '%s' from integer '%s' without a cast", why, t, from)
	case t.IsInteger() && from.IsPointer():
		c.laxf(diag.IntConversion, pos, "%s makes integer '%s' from pointer '%s' without a cast", why, t, from)
	case t.IsRecord() && t.Record == from.Record, t.IsVector() && from.IsVector() && sameLanes(t, from):
	case why.kind == passing && t.IsRecord() && t.Record.Transparent:
		return c.toUnion(pos, t, e, true)
	case from.IsVoid():
		return c.badf(pos, "%s needs a value of type '%s', but the expression is void", why, t)
	default:
		return c.badf(pos, "incompatible types in %s: expected '%s', but the value has type '%s'", why, t, from)
	}
	if t.IsPointer() {
		c.notePointerConversion(e, t)
	}
	return c.convert(e, t)
}

func (c *Checker) warnOverflow(e ast.Expr, t *types.Type) {
	v, ok := fold.IntValue(e)
	if !ok || !t.IsInteger() || t.Kind == types.KindBool || t.Size() >= e.Type().Size() || c.skipping > 0 {
		return
	}
	if width := uint(8 * t.Size()); v.Wrap(width, true) != v && v.Wrap(width, false) != v {
		c.warnf(diag.Overflow, e.Pos(), "conversion to '%s' changes the value from %s to %s",
			t, v.Text(e.Type().IsSigned()), fold.Wrap(v, t).Text(t.IsSigned()))
	}
}

func sameLanes(a, b *types.Type) bool {
	return a.Len == b.Len && a.Size() == b.Size() && a.Elem.IsFloat() == b.Elem.IsFloat()
}

// pointsAlike reports whether pointers to a and b mix without a cast.
func pointsAlike(a, b *types.Type) bool {
	return a.IsVoid() || b.IsVoid() || sameTarget(a, b)
}

// sameTarget reports whether a and b are compatible but for qualifiers, of which
// _Atomic is not one here (C17 6.2.5p27).
func sameTarget(a, b *types.Type) bool {
	return types.CompatibleUnqualified(a, b) && (a.Innermost().Qual^b.Innermost().Qual)&types.Atomic == 0
}

func (c *Checker) checkPointerAssignment(pos source.Pos, from, to *types.Type, why purpose) {
	have, want := from.Elem, to.Elem
	differInSign := have.IsInteger() && want.IsInteger() && types.Unsigned(have) == types.Unsigned(want)
	if !pointsAlike(have, want) && !differInSign {
		c.laxf(diag.IncompatiblePointerTypes, pos, "incompatible pointer types in %s: expected '%s', but the value has type '%s'", why, to, from)
	} else if lost := have.Qual &^ want.Innermost().Qual & (types.Const | types.Volatile); lost != 0 {
		c.warnf(diag.DiscardedQualifiers, pos, "%s discards '%s' from the target of '%s'", why, lost, from)
	}
}

// Cast returns (t)e.
func (c *Checker) Cast(pos source.Pos, name TypeName, e ast.Expr) ast.Expr {
	e = c.rvalue(e)
	t, from := name.Type.Unqualified(), typeOf(e)
	switch {
	case t.IsInvalid() || from.IsInvalid() || !c.checkValueType(t, pos):
		return Bad(pos)
	case t.IsVoid(),
		t.IsArithmetic() && from.IsArithmetic() && t.IsComplete(),
		t.IsPointer() && (from.IsPointer() || from.IsInteger()),
		t.IsInteger() && from.IsPointer(),
		t.IsRecord() && t.Record == from.Record,
		t.IsVector() && (from.IsVector() || from.IsInteger()) && t.Size() == from.Size(),
		t.IsInteger() && from.IsVector() && t.Size() == from.Size():
		if t.Precision != 0 {
			e = c.convert(e, t)
		} else if t.IsPointer() {
			c.notePointerConversion(e, t)
		}
		return c.sequence(name.sizes, c.castResult(c.convertExactly(e, t), e))
	case t.Kind == types.KindUnion:
		return c.toUnion(pos, t, e, false)
	}
	return c.badf(pos, "cannot cast '%s' to '%s'", from, t)
}

// toUnion returns a union whose member of e's type holds e. If lenient, as for
// a transparent union, any pointer member that e could be assigned to will do.
func (c *Checker) toUnion(pos source.Pos, union *types.Type, e ast.Expr, lenient bool) ast.Expr {
	from := typeOf(e)
	for i := range union.Record.Fields {
		t := union.Record.Fields[i].Type
		takesPointer := t.IsPointer() && (isNull(e) || from.IsPointer() && pointsAlike(t.Elem, from.Elem))
		if types.CompatibleUnqualified(t, from) || lenient && takesPointer {
			in := c.BeginCompoundLiteral(pos, TypeName{Type: union})
			in.OpenBrace(pos)
			in.choose(i)
			in.Value(e)
			in.CloseBrace()
			return c.convertExactly(c.EndCompoundLiteral(in), union)
		}
	}
	return c.badf(pos, "'%s' has no member of type '%s'", union, from)
}
