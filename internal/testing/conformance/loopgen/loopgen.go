// Package loopgen generates C programs that spend their time in loops: nests
// with many kinds of index, over arrays and overlapping pointers, with structs,
// unions, switches, gotos, calls and floating point.
//
// No program has undefined or unspecified behaviour, given IEEE arithmetic and
// gcc's rule that a conversion to a signed type wraps around. Each prints a
// checksum of its data after each function, so the first line that differs
// between two compilers names the function at fault.
package loopgen

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
)

const (
	maxTrips    = 70  // with any step added, an index still fits a signed char
	arrayLength = 100 // what may be reached through a pointer parameter
	slack       = 40  // global arrays are longer by this, to leave room for offsets
)

const prelude = `int printf(const char *, ...);

#define MAGNITUDE(x) ({ __auto_type x_ = +(x); x_ < 0 ? -x_ : x_; })

static unsigned long state = 1;

static long noise(void) {
	state = state * 6364136223846793005UL + 1442695040888963407UL;
	return (long)(state ^ state >> 29) >> (state >> 63) * 58;
}

__attribute__((noinline)) static void flip(void *p) { *(unsigned char *)p ^= 1; }

static int whole(double x) { return x > -1e9 && x < 1e9 ? (int)x : 0; }

/* The sign and payload of a NaN depend on the order of operands. */
static unsigned long pattern(double x) {
	union { double value; unsigned long bits; } u = { x };
	return x == x ? u.bits ^ u.bits >> 32 : 1;
}
`

// Program returns the text of the program that has the given seed.
func Program(seed uint64) string {
	g := generator{Rand: rand.New(rand.NewPCG(seed, 0))}
	g.text.WriteString(prelude)
	g.defineGlobals()
	g.defineFormulas()
	for range 6 {
		g.defineFunction()
	}
	g.defineMain()
	return g.text.String()
}

type generator struct {
	*rand.Rand
	text  strings.Builder
	names int

	structs   []*record
	union     *record
	formulas  []string
	functions []function

	context
	enclosing []context // one for each open brace

	// Of the function being written:
	room   int // how many more statements may be compound
	budget int // about how often one statement may run
	cost   int // about how many statements run in a call
}

// context is what holds within a pair of braces.
type context struct {
	scope    []object
	counters []counter
	exits    []string // labels ahead
	trips    int      // how often this point may run in a call
	inLoop   bool
	focus    *scalar // if set, the type that most places have
}

// function takes a pointer to a checksum, a count up to maxTrips, and params.
type function struct {
	name   string
	params []object
	result *record
	cost   int
}

func pick[T any](g *generator, choices ...T) T { return choices[g.IntN(len(choices))] }

func (g *generator) oneIn(n int) bool { return g.IntN(n) == 0 }

func (g *generator) fresh(prefix string) string {
	g.names++
	return fmt.Sprint(prefix, g.names)
}

func (g *generator) line(format string, args ...any) {
	g.text.WriteString(strings.Repeat("\t", len(g.enclosing)) + fmt.Sprintf(format, args...) + "\n")
}

// open starts a block, after a heading that may be empty.
func (g *generator) open(format string, args ...any) {
	g.line("%s", strings.TrimSpace(fmt.Sprintf(format, args...)+" {"))
	g.enclosing = append(g.enclosing, g.context)
}

func (g *generator) close() { g.closeWith("}") }

func (g *generator) closeWith(text string) {
	last := len(g.enclosing) - 1
	g.context, g.enclosing = g.enclosing[last], g.enclosing[:last]
	g.line("%s", text)
}

func (g *generator) defineGlobals() {
	g.structs, g.union = []*record{g.defineStruct(), g.defineStruct()}, g.defineUnion()
	globals := []object{{record: g.union}, {record: g.structs[0], length: arrayLength}, {record: g.structs[1], length: 3}}
	for range 4 {
		t := g.scalarType()
		globals = append(globals, object{scalar: t, length: arrayLength + slack}, object{scalar: t, length: pick(g, 0, 0, arrayLength)})
	}
	for _, o := range globals {
		o.name = g.fresh("g")
		g.line("%s%s;", pick(g, "static ", ""), o.declaration())
		g.scope = append(g.scope, o)
	}
}

// defineFormulas writes small functions that read memory but do not write it.
func (g *generator) defineFormulas() {
	var names []string
	for range 2 {
		name := g.fresh("formula")
		g.open("static long %s(long x, long y)", name)
		x, y := object{name: "x", scalar: longType}, object{name: "y", scalar: longType}
		g.scope = append(g.scope, x, y, x, y, x, y)
		if g.oneIn(2) {
			g.line("if (x & 7) return %s%s((unsigned long)x >> 1 & 15, %s);", pick(g, "", "3UL + ", "y ^ "), name, g.integer(1))
		}
		if len(names) > 0 && g.oneIn(2) {
			g.line("static long (*volatile next)(long, long) = %s;", names[0])
			g.line("if (%s) return next(y, %s);", g.condition(0), g.integer(1))
		}
		g.line("return %s;", g.integer(2))
		g.close()
		names = append(names, name)
	}
	g.formulas = names
	g.line("static long (*formulas[])(long, long) = { %s };", strings.Join(names, ", "))
}

func (g *generator) newParameter() object {
	p := object{name: g.fresh("a")}
	switch g.IntN(5) {
	case 0:
		p.record = pick(g, g.structs...)
	case 1:
		p.scalar = g.scalarType()
	default:
		p.scalar, p.length = g.find(func(o object) bool { return o.length > arrayLength }).scalar, arrayLength
	}
	return p
}

func (g *generator) defineFunction() {
	f := function{name: g.fresh("f"), result: pick(g, g.structs...)}
	heading := "unsigned long *checksum, int n"
	for range 1 + g.IntN(7) {
		p := g.newParameter()
		f.params = append(f.params, p)
		if p.length > 0 {
			heading += ", " + p.typeName() + " *" + p.name
		} else {
			heading += ", " + p.declaration()
		}
	}
	g.open("static %s%s %s(%s)", pick(g, "", "__attribute__((noinline)) "), f.result.name, f.name, heading)
	g.room, g.budget, g.cost, g.trips = pick(g, 3, 8, 20), pick(g, 300, 6000, 30000), 0, 1
	g.counters, g.exits = []counter{newCounter(intType, maxTrips, "n")}, []string{"done"}
	g.line("unsigned long result = 0;")
	locals := g.defineLocals(f.params)
	g.loop(g.statements)
	for range g.IntN(4) {
		g.arrayLoop()
	}
	g.statements()
	g.line("done:")
	for _, o := range locals {
		g.absorbObject(o)
	}
	g.line("*checksum = *checksum * 33 + result;")
	if g.oneIn(2) {
		g.line("if (%s) return %s;", g.condition(0), g.recordValue(f.result))
	}
	g.line("return %s;", g.recordChoice(f.result))
	g.close()
	f.cost = g.cost + arrayLength
	g.functions = append(g.functions, f)
}

// defineLocals declares some variables, and brings them and params into scope.
func (g *generator) defineLocals(params []object) (locals []object) {
	g.scope = slices.Concat(g.scope, params)
	for range pick(g, 2, 4, 6, 18) {
		o := object{name: g.fresh("v"), scalar: g.scalarType()}
		switch g.IntN(24) {
		case 0, 1:
			o.length = pick(g, 2, 4, 8, arrayLength)
			g.line("%s %s[%d%s];", o.scalar.name, o.name, o.length, pick(g, "", "", " + n"))
			g.fill(o)
		case 2, 3, 4:
			o.scalar, o.record = scalar{}, pick(g, g.union, g.structs[0], g.structs[1])
			g.line("%s = %s;", o.declaration(), g.recordValue(o.record))
		case 5:
			o.scalar = extendedType
			fallthrough
		default:
			g.line("%s = %s;", o.declaration(), assignable(g.expr(1), o.scalar))
		}
		g.scope, locals = append(g.scope, o), append(locals, o)
	}
	return locals
}

func (g *generator) defineMain() {
	globals := g.scope
	g.open("static void refill(void)")
	for _, o := range globals {
		g.fill(o)
	}
	g.close()
	g.open("static unsigned long digest(unsigned long result)")
	for _, o := range globals {
		g.absorbObject(o)
	}
	g.line("return result;")
	g.close()

	g.open("int main(void)")
	g.line("static const int counts[] = { %d, 0, 1, %d, %d, %d, %d, %d };", g.IntN(maxTrips), g.IntN(9), 8*g.IntN(9), g.IntN(maxTrips), g.IntN(maxTrips), maxTrips)
	g.open("for (int round = 0; round < 8; round++)")
	g.line("unsigned long result = 0;")
	g.counters = []counter{newCounter(intType, maxTrips, "counts[round]")}
	for _, f := range g.functions {
		g.line("refill();")
		g.callFunction(f)
		g.line(`printf("round %%d %s %%016lx\n", round, digest(result));`, f.name)
	}
	g.close()
	g.close()
}
