package loopgen

import (
	"fmt"
	"strings"
)

// This file writes the set phrases that optimisers look out for, and that
// chance alone would hardly ever produce.

// membership returns a test of one value against a range or a few constants.
func (g *generator) membership() string {
	x, least := g.integer(0), g.IntN(12)-4
	if g.oneIn(2) {
		format := pick(g, "(%s >= %d && %[1]s <= %[3]d)", "(%s < %d || %[1]s > %[3]d)", "(%s > %d && %[1]s < %[3]d)")
		return fmt.Sprintf(format, x, least, least+g.IntN(pick(g, 4, 200)))
	}
	relation, connective := "==", " || "
	if g.oneIn(3) {
		relation, connective = "!=", " && "
	}
	var tests []string
	for range 2 + g.IntN(4) {
		tests = append(tests, fmt.Sprint(x, " ", relation, " ", least))
		least += g.IntN(pick(g, 3, 25))
	}
	return "(" + strings.Join(tests, connective) + ")"
}

// bitIdiom returns a rotation, a wide product or a bit-field of an integer.
func (g *generator) bitIdiom(x expr) expr {
	t := x.typ.wrapping()
	x = convert(x, t)
	switch count := 1 + g.IntN(t.width-1); g.IntN(5) {
	case 0:
		return newExpr(t, t.width, "(%s << %d | %[1]s >> %[3]d)", x, count, t.width-count)
	case 1:
		return newExpr(t, t.width, "(%s >> (%s & %d) | %[1]s << (-(unsigned)%[2]s & %[3]d))", x, g.integer(0), t.width-1)
	case 2:
		return newExpr(ulongType, 64, "(unsigned long)((unsigned __int128)%s * %s >> %d)", x, g.integer(0), pick(g, 64, count, 64+count))
	case 3:
		return newExpr(t, t.width, "(%s & (%[1]s - 1))", x)
	default:
		return newExpr(t, t.width, "(%s >> %d & %d)", x, count, 1<<g.IntN(17)-1)
	}
}

func (g *generator) idiom() {
	switch g.IntN(6) {
	case 0, 1:
		g.lookup()
	case 2:
		g.blockOperation()
	case 3:
		o := g.find(func(o object) bool { return o.record == nil })
		if !o.scalar.float {
			g.line("flip(&%s);", g.element(o))
			return
		}
		fallthrough
	default:
		g.exchange()
	}
}

// lookup writes a switch that only chooses constants.
func (g *generator) lookup() {
	first, second := g.fresh("chosen"), g.fresh("chosen")
	choose := func() {
		size := pick(g, 7, 8, 16, 40)
		g.line("%s = %dL; %s = %d; break;", first, g.Int64N(1<<size)-g.Int64N(2)<<(size-1), second, g.IntN(3))
	}
	g.open("")
	g.line("%s %s = 1, %s = %s;", pick(g, integerTypes...).name, first, second, pick(g, "7", g.integer(0).text))
	g.open("switch (%s %% %d)", g.integer(1), 6+g.IntN(10))
	label := -g.IntN(4)
	for range 4 + g.IntN(8) {
		g.line("case %d:", label)
		label += pick(g, 1, 1, 1, 1, 2)
		choose()
	}
	if g.oneIn(2) {
		g.line("default:")
		choose()
	}
	g.close()
	g.line("result = result * 31 + %s + %s;", first, second)
	g.close()
}

// blockOperation writes a move or a fill of part of an array, as a loop or a call.
func (g *generator) blockOperation() {
	to := g.find(func(o object) bool { return o.length >= arrayLength && o.record == nil })
	from := g.find(func(o object) bool { return o.length >= arrayLength && o.scalar == to.scalar })
	target := fmt.Sprintf("(%s + %d)", to.name, g.IntN(4))
	source := fmt.Sprintf("(%s + %d)", from.name, g.IntN(4))
	g.open("")
	defer g.close()
	count, i := g.frozen(g.limit()), g.fresh("i")
	g.cost += g.trips * count.most
	value := pick(g, source+"["+i+"]", source+"["+i+"]", source+"[0]", "0", "-1", "n")
	switch g.IntN(5) {
	case 0:
		g.line("__builtin_memmove(%s, %s, %s * sizeof *%[1]s);", target, source, count.expr)
	case 1:
		g.line("__builtin_memset(%s, 0, %s * sizeof *%[1]s);", target, count.expr)
	case 2:
		g.line("for (int %s = (int)%s - 1; %[1]s >= 0; %[1]s--) %[3]s[%[1]s] = %[4]s;", i, count.expr, target, value)
	default:
		g.line("for (int %s = 0; %[1]s < %[2]s; %[1]s++) %[3]s[%[1]s] = %[4]s;", i, count.expr, target, value)
	}
}

// exchange writes a conditional swap, as in sorting.
func (g *generator) exchange() {
	o := g.find(func(o object) bool { return o.record == nil })
	x, y := g.element(o), g.element(g.find(func(other object) bool { return other.scalar == o.scalar }))
	g.open("if (%s > %s)", x, y)
	g.line("%s old = %s;", o.scalar.name, x)
	g.line("%s = %s;", x, y)
	g.line("%s = old;", y)
	g.close()
}
