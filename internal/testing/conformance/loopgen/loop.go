package loopgen

import (
	"fmt"
	"math/bits"
)

// counter is an expression from 0 to most that nothing but its loop changes.
type counter struct {
	expr expr
	most int
}

func newCounter(t scalar, most int, format string, args ...any) counter {
	return counter{newExpr(t, bits.Len(uint(most)), format, args...), most}
}

// limit returns a bound for a loop, no larger than the budget allows. It may
// change while the loop runs.
func (g *generator) limit() counter {
	most := min(maxTrips, max(g.budget/g.trips/4, 2))
	switch c := pick(g, g.counters...); {
	case c.most <= most && !g.oneIn(3):
		return c
	case g.oneIn(3):
		most = min(most, pick(g, 3, 7, 31))
		return newCounter(intType, most, "(int)(%s & %d)", g.integer(0), most)
	}
	most = 1 + g.IntN(min(most, pick(g, 4, 17, most)))
	return newCounter(intType, most, "%d", most)
}

// frozen returns a variable that keeps the present value of a limit, for a loop
// that would otherwise miss its end.
func (g *generator) frozen(limit counter) counter {
	name := g.fresh("end")
	g.line("const %s %s = %s;", limit.expr.typ.name, name, limit.expr)
	return newCounter(limit.expr.typ, limit.most, "%s", name)
}

// loop writes a loop of any shape. body writes its statements.
func (g *generator) loop(body func()) {
	limit, i, t := g.limit(), g.fresh("i"), pick(g, intType, intType, pick(g, integerTypes...))
	c := newCounter(t, limit.most, "%s", i)
	g.open("")
	g.line("%s %s = 0;", t.name, i)
	closing := "}"
	switch step := pick(g, 1, 1, 1, 2, 3, 5); g.IntN(14) {
	case 0:
		g.open("for (%s = %s; %[1]s > 0; %[1]s--)", i, limit.expr)
	case 1:
		g.open("for (%s = %s; %[1]s-- != 0;)", i, limit.expr)
	case 2:
		g.open("for (; %s != %s; ++%[1]s)", i, g.frozen(limit).expr)
	case 3:
		g.open("do")
		closing = fmt.Sprintf("} while ((%s += %d) < %s);", i, step, limit.expr)
	case 4:
		g.open("for (%s = %d; %[1]s <= %[3]s; %[1]s += %[4]d)", i, g.IntN(3), limit.expr, step)
	case 5:
		g.open("for (; %s < %s; %[1]s += 1 + (%[3]s & 3))", i, limit.expr, g.integer(0))
	case 6:
		g.open("for (; %s < %s && %s; %[1]s++)", i, limit.expr, g.condition(0))
	case 7:
		c = g.openAtBoundary(i, t, g.frozen(limit))
	case 8:
		c = g.openDescending(i, limit, step)
	case 9:
		g.pointerLoop(g.frozen(limit), body)
		g.close()
		return
	default:
		g.open("for (%s = %d; %[1]s < %[3]s; %[1]s += %[4]d)", i, pick(g, 0, 0, 0, 1, 3), limit.expr, step)
	}
	g.iterate(c, true, body)
	g.closeWith(closing)
	if g.oneIn(3) {
		g.line("result += %s;", i)
	}
	g.close()
}

// openAtBoundary opens a loop whose variable wraps around or, if its type
// forbids that, stops just short.
func (g *generator) openAtBoundary(i string, t scalar, limit counter) counter {
	greatest := ^uint64(0) >> (64 - t.width)
	if !t.unsigned {
		greatest /= 2
	}
	before := g.IntN(limit.most + 1)
	if !t.unsigned && t == t.promoted() {
		before = limit.most
	}
	first := fmt.Sprintf("(%s)%dUL", t.name, greatest-uint64(before))
	g.open("for (%s = %s; %[1]s != (%[3]s)(%[2]s + %[4]s); %[1]s++)", i, first, t.name, limit.expr)
	return newCounter(t, limit.most, "(%s)(%s - %s)", t.name, i, first)
}

// openDescending opens a loop whose variable goes below zero.
func (g *generator) openDescending(i string, limit counter, step int) counter {
	below := g.IntN(limit.most + 1)
	t, j := pick(g, intType, longType), i+"down"
	g.open("for (%s %s = (int)%s - %d; %[2]s >= -%[4]d; %[2]s -= %[5]d)", t.name, j, limit.expr, below, step)
	return newCounter(t, limit.most, "(%s + %d)", j, below)
}

// pointerLoop writes a loop that walks a pointer along an array.
func (g *generator) pointerLoop(limit counter, body func()) {
	array := g.find(func(o object) bool { return o.length >= arrayLength })
	p := object{name: g.fresh("p"), scalar: array.scalar, record: array.record, length: 2}
	header := pick(g,
		"for (%s *%s = %s; %[2]s < %[3]s + %[4]s; %[2]s++)",
		"for (%s *%s = %s; %[2]s != %[3]s + %[4]s; %[2]s++)",
		"for (%s *%s = %s + %s; %[2]s > %[3]s; %[2]s--)")
	g.open(header, p.typeName(), p.name, array.name, limit.expr)
	g.scope = append(g.scope, p, p, p)
	g.iterate(newCounter(longType, limit.most, "(%s - %s)", p.name, array.name), true, body)
	g.close()
}

// iterate writes the body of a loop that is open.
func (g *generator) iterate(c counter, breakable bool, body func()) {
	outer := g.context
	g.counters = append(g.counters, c)
	g.trips *= c.most + 1
	g.inLoop = g.inLoop || breakable
	body()
	g.context = outer
}

// irreducibleLoop writes a loop of gotos that has two entries.
func (g *generator) irreducibleLoop() {
	limit, i, top, middle := g.limit(), g.fresh("i"), g.fresh("top"), g.fresh("middle")
	g.open("")
	g.line("int %s = 0;", i)
	g.line("if (%s) goto %s;", g.condition(0), middle)
	g.iterate(newCounter(intType, limit.most, "%s", i), false, func() {
		g.line("%s:;", top)
		g.statement()
		g.line("%s:;", middle)
		g.statement()
	})
	g.line("if (++%s < %s) goto %s;", i, limit.expr, top)
	g.close()
}

// arrayLoop writes the kind of loop that is vectorised or becomes a library
// call: element-wise work on arrays that may overlap.
func (g *generator) arrayLoop() {
	t := g.find(func(o object) bool { return o.length >= arrayLength && o.record == nil }).scalar
	limit, i, index := g.limit(), g.fresh("i"), pick(g, intType, intType, uintType, longType, ulongType)
	if g.trips*maxTrips <= g.budget && !g.oneIn(3) {
		limit = g.counters[0] // the function's count, which is long enough for vectors
	}
	total := newExpr(pick(g, t, t, g.scalarType()), 64, "%s", g.fresh("total"))
	g.open("")
	g.line("%s %s = %d;", total.typ.name, total, g.IntN(3))
	g.open("for (%s %s = %d; %[2]s < %[4]s; %[2]s++)", index.name, i, pick(g, 0, 0, 1), limit.expr)
	g.iterate(newCounter(index, limit.most, "%s", i), true, func() {
		g.focus = &t
		for range pick(g, 1, 1, 1, 2, 3) {
			if g.oneIn(3) {
				g.reduce(total)
			} else {
				g.assignment(g.IntN(3))
			}
		}
	})
	g.close()
	g.absorb(total)
	g.close()
}

// reduce writes a step of a search for an extreme, of a count or of a sum.
func (g *generator) reduce(total expr) {
	x := assignable(g.expr(g.IntN(2)), total.typ)
	switch sum := common(total.typ, x.typ); {
	case g.oneIn(3):
		g.line("if (%s %s %s) %[3]s = %[1]s;", x, pick(g, "<", ">"), total)
	case g.oneIn(5):
		g.line("if (%s) %s += 1UL;", g.condition(0), total)
	case sum.float:
		g.line("%s += %s;", total, x)
	default:
		g.line("%s %s= %s;", total, pick(g, "+", "+", "-", "^", "|"), convert(x, sum.wrapping()))
	}
}

// signedSum writes a loop that adds up in a signed type without overflowing.
func (g *generator) signedSum() {
	const headroom = 8 // in bits, for maxTrips terms
	t, sum := pick(g, intType, longType), g.fresh("sum")
	g.open("")
	g.line("%s %s = 0;", t.name, sum)
	g.loop(func() {
		term := g.integer(g.IntN(3))
		if term.bits+headroom >= t.width {
			term = newExpr(intType, 16, "(short)%s", term)
		}
		g.line("%s %s= %s;", sum, pick(g, "+", "+", "-"), term)
	})
	g.line("result += %s;", sum)
	g.close()
}
