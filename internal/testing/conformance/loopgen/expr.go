package loopgen

import (
	"fmt"
	"math/bits"
	"slices"
)

// expr is an expression without side effects.
type expr struct {
	text string
	typ  scalar
	// bits bounds an integer: its magnitude is less than 2^bits. Signed
	// arithmetic is used wherever the bounds show that it cannot overflow.
	bits int
}

func newExpr(t scalar, bits int, format string, args ...any) expr {
	if t.unsigned && t.width >= intType.width {
		bits = t.width // it may have wrapped around
	}
	return expr{fmt.Sprintf(format, args...), t, min(bits, t.width)}
}

func (e expr) String() string { return e.text }

// convert returns e as a t. A float that t cannot hold becomes zero.
func convert(e expr, t scalar) expr {
	if e.typ.float && !t.float {
		e = newExpr(intType, 30, "whole(%s)", e)
	}
	if t.unsigned {
		e.bits = t.width
	}
	return newExpr(t, e.bits, "(%s)%s", t.name, e)
}

// assignable returns e in a form that may be assigned to a t.
func assignable(e expr, t scalar) expr {
	if e.typ.float && !t.float {
		return convert(e, intType)
	}
	return e
}

func (g *generator) expr(depth int) expr {
	if depth <= 0 {
		return g.operand()
	}
	x := g.expr(depth - 1)
	switch g.IntN(16) {
	case 0:
		return convert(x, g.scalarType())
	case 1:
		return g.unary(x)
	case 2:
		return choice(g.condition(depth-1), x, g.expr(depth-1))
	case 3: // a minimum or maximum
		y := g.operand()
		return choice(g.compare(x, y), x, y)
	case 4:
		return newExpr(intType, 1, "%s", g.condition(depth-1))
	case 5:
		if len(g.formulas) > 0 && g.focus == nil {
			return newExpr(longType, 64, "%s(%s, %s)", g.formula(), g.integer(0), assignable(x, longType))
		}
	case 6:
		if !x.typ.float {
			return g.bitIdiom(x)
		}
	}
	op, y, result := g.operation(x, g.IntN(depth))
	return newExpr(result.typ, result.bits, "(%s %s %s)", x, op, y)
}

// formula returns a pure function of two longs, by name or from the table.
func (g *generator) formula() string {
	switch g.IntN(6) {
	case 0:
		return fmt.Sprintf("formulas[%s]", g.index(len(g.formulas)))
	case 1: // nearly always the same one
		return fmt.Sprintf("formulas[%s %% 29 == 28]", pick(g, g.counters...).expr)
	}
	return pick(g, g.formulas...)
}

func (g *generator) integer(depth int) expr { return assignable(g.expr(depth), longType) }

func choice(condition string, x, y expr) expr {
	return newExpr(common(x.typ, y.typ), max(x.bits, y.bits), "(%s ? %s : %s)", condition, x, y)
}

func (g *generator) unary(x expr) expr {
	t := x.typ.promoted()
	if t.float {
		return newExpr(t, 0, pick(g, "(- %s)", "MAGNITUDE(%s)"), x)
	}
	if x.bits >= t.width {
		x, t = convert(x, t.wrapping()), t.wrapping()
	}
	if g.oneIn(4) {
		return newExpr(intType, 32, pick(g, "__builtin_popcountl(%s)", "__builtin_clz(%s | 1)", "__builtin_ctz(%s | 256)", "(int)__builtin_bswap32(%s)"), x)
	}
	return newExpr(t, x.bits+1, pick(g, "(- %s)", "(~%s)", "MAGNITUDE(%s)"), x)
}

// operation returns an operator and a right operand that are defined with x on
// the left, and the type and bound of the result.
func (g *generator) operation(x expr, depth int) (op string, y, result expr) {
	y = g.expr(depth)
	t := common(x.typ, y.typ)
	if t.float {
		return pick(g, "+", "+", "-", "-", "*", "/"), y, expr{typ: t}
	}
	bound := max(x.bits, y.bits) + 1
	switch op = pick(g, "+", "+", "+", "-", "-", "*", "*", "&", "|", "^", "^", "/", "%", "<<", ">>"); op {
	case "&", "|", "^":
		return op, y, expr{typ: t, bits: bound}
	case "/", "%":
		y = g.divisor(y)
		return op, y, expr{typ: common(x.typ, y.typ), bits: x.bits}
	case "<<", ">>":
		if t = x.typ.promoted(); !t.unsigned {
			op = ">>"
		}
		return op, g.shiftCount(y, t.width), expr{typ: t, bits: x.bits}
	case "*":
		bound = x.bits + y.bits
	}
	if !t.unsigned && bound >= t.width {
		t = t.wrapping()
		y = convert(y, t)
	}
	return op, y, expr{typ: t, bits: bound}
}

// divisor returns something that is neither 0 nor -1.
func (g *generator) divisor(y expr) expr {
	if g.oneIn(4) {
		return newExpr(y.typ.promoted(), 9, "((%s & 255) + 1)", y)
	}
	return constant(pick[int64](g, 2, 3, 4, 7, 10, 16, 255, 1000, 1000003, -2, -5, 1<<33+1))
}

func (g *generator) shiftCount(y expr, width int) expr {
	if g.oneIn(4) {
		return newExpr(intType, 6, "(%s & %d)", y, width-1)
	}
	return constant(int64(g.IntN(pick(g, 4, 9, width))))
}

func constant(c int64) expr {
	size := bits.Len64(uint64(max(c, -c)))
	if size >= intType.width {
		return newExpr(longType, size, "(%dL)", c)
	}
	return newExpr(intType, size, "(%d)", c)
}

func (g *generator) operand() expr {
	switch g.IntN(12) {
	case 0:
		return constant(int64(g.IntN(12) - 3))
	case 1:
		return constant(pick[int64](g, 1, -1, 1)<<g.IntN(pick(g, 17, 33, 62)) - int64(g.IntN(2)))
	case 2:
		if g.focus == nil || g.focus.float {
			return newExpr(floatTypes[0], 0, "%s", pick(g, "0.5f", "1.0f", "2.0f", "(-0.25f)", "0.1f", "3.0f"))
		}
	case 3, 4:
		if len(g.counters) > 0 {
			return pick(g, g.counters...).expr
		}
	}
	return g.place()
}

func (g *generator) compare(x, y expr) string {
	return fmt.Sprintf("(%s %s %s)", x, pick(g, "<", "<", ">", ">", "<=", ">=", "==", "!="), y)
}

func (g *generator) condition(depth int) string {
	switch g.IntN(8) {
	case 0:
		if depth > 0 {
			return fmt.Sprintf("(%s %s %s)", g.condition(depth-1), pick(g, "&&", "||", "&"), g.condition(depth-1))
		}
	case 1:
		return fmt.Sprintf("(%s(%s & %d))", pick(g, "!", "!!"), g.integer(depth), 1+g.IntN(8))
	case 2, 3:
		if len(g.counters) > 0 {
			c := pick(g, g.counters...)
			return g.compare(c.expr, pick(g, constant(int64(g.IntN(c.most+2))), pick(g, g.counters...).expr))
		}
	case 4:
		return g.membership()
	}
	return g.compare(g.expr(depth), g.operand())
}

// place returns a scalar that may be read or written.
func (g *generator) place() expr {
	if g.focus != nil {
		return g.focusedPlace()
	}
	// Recent declarations are favoured, so that statements depend on one another.
	o := g.scope[max(g.IntN(len(g.scope)), g.IntN(len(g.scope)))]
	text := g.element(o)
	if o.record != nil {
		o = pick(g, o.record.members...)
		text += "." + g.element(o)
	}
	return newExpr(o.scalar, o.scalar.width, "%s", text)
}

// focusedPlace returns a variable, or an element that the innermost loop steps
// through. Most have the type in focus.
func (g *generator) focusedPlace() expr {
	anyType := g.oneIn(5)
	o := g.find(func(o object) bool {
		return (o.scalar == *g.focus || anyType && o.record == nil) && (o.length == 0 || o.length >= arrayLength)
	})
	text := o.name
	if c := g.counters[len(g.counters)-1]; o.length > 0 {
		text = fmt.Sprintf("%s[%s + %d]", o.name, c.expr, g.IntN(pick(g, 1, 1, 3, arrayLength-c.most)))
	}
	return newExpr(o.scalar, o.scalar.width, "%s", text)
}

// find returns an object in scope that is suitable. There must be one.
func (g *generator) find(suitable func(object) bool) object {
	found := slices.DeleteFunc(slices.Clone(g.scope), func(o object) bool { return !suitable(o) })
	return found[max(g.IntN(len(found)), g.IntN(len(found)))]
}

// element returns o itself, or an element if it is an array.
func (g *generator) element(o object) string {
	if o.length == 0 {
		return o.name
	}
	return fmt.Sprintf("%s[%s]", o.name, g.index(o.length))
}

// index returns an expression from 0 to length-1, mostly affine in the counters.
func (g *generator) index(length int) string {
	if g.oneIn(8) {
		return fmt.Sprintf("(unsigned)%s %% %d", g.integer(0), length)
	}
	text, room := "", length-1
	for i, c := range slices.Backward(g.counters) {
		stride := pick(g, 1, 1, 1, 1, 2, 3, 8)
		if stride*c.most > room || g.oneIn(pick(g, 2, 8)) && i < len(g.counters)-1 || g.oneIn(8) {
			continue
		}
		room -= stride * c.most
		switch {
		case g.oneIn(6):
			text += fmt.Sprintf("(%d - %d * %s) + ", stride*c.most, stride, c.expr)
		case stride > 1:
			text += fmt.Sprintf("%s * %d + ", c.expr, stride)
		default:
			text += fmt.Sprintf("%s + ", c.expr)
		}
	}
	return fmt.Sprint(text, g.IntN(min(room, pick(g, 0, 2, room))+1))
}
