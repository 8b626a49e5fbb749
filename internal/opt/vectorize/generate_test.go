//go:build linux && amd64

package vectorize_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// cType is an element type. A value of an integer type needs this many bits
// beside its sign.
type cType struct {
	name  string
	bits  int
	float bool
}

var cTypes = []cType{
	{"signed char", 7, false}, {"unsigned char", 8, false}, {"short", 15, false}, {"unsigned short", 16, false},
	{"int", 31, false}, {"unsigned", 32, false}, {"long", 63, false}, {"unsigned long", 64, false},
	{"float", 0, true}, {"double", 0, true},
}

// expr is C text, with a bound on its bits if it is an integer.
type expr struct {
	text string
	bits int
}

// kernel generates a function with a random loop over the arrays a, b and c. No
// signed arithmetic in it overflows.
type kernel struct {
	*rand.Rand
	types    [3]cType
	nested   bool
	elements [3]string // how the body names the current element of each array
	counters []string
}

func (k *kernel) pick(choices ...string) string { return choices[k.IntN(len(choices))] }

func newKernel(random *rand.Rand) *kernel {
	k := &kernel{Rand: random}
	for i := range k.types {
		if k.types[i] = k.types[0]; i == 0 || k.IntN(3) == 0 {
			k.types[i] = cTypes[k.IntN(len(cTypes))]
		}
	}
	return k
}

func (k *kernel) leaf() expr {
	switch i := k.IntN(9); {
	case i < 6 && k.types[i%3].float:
		return expr{"(int)" + k.elements[i%3], 31}
	case i < 6:
		return expr{k.elements[i%3], k.types[i%3].bits}
	case i == 6:
		return expr{k.pick(k.counters...), 32}
	case i == 7:
		return expr{k.pick("x", "(short)x", "(unsigned char)x"), 31}
	}
	return expr{k.pick("0", "1", "3", "(-1)", "(-128)", "100", "127", "128", "255", "256", "32767", "65535"), 16}
}

// arithmetic applies op in unsigned arithmetic if the result needs too many bits.
func (k *kernel) arithmetic(x expr, op string, y expr, bits int) expr {
	if bits < 31 {
		return expr{fmt.Sprintf("(%s %s %s)", x.text, op, y.text), bits}
	}
	if max(x.bits, y.bits) <= 32 && k.IntN(4) > 0 {
		return expr{fmt.Sprintf("%s((unsigned)%s %s (unsigned)%s)", k.pick("", "(int)"), x.text, op, y.text), 32}
	}
	return expr{fmt.Sprintf("%s((unsigned long)%s %s %s)", k.pick("", "(long)"), x.text, op, y.text), 64}
}

func (k *kernel) integer(depth int) expr {
	if depth == 0 {
		return k.leaf()
	}
	x, y := k.integer(depth-1), k.integer(k.IntN(depth))
	wider := max(x.bits, y.bits)
	format := func(bits int, pattern string) expr {
		return expr{strings.NewReplacer("X", x.text, "Y", y.text).Replace(pattern), bits}
	}
	switch k.IntN(12) {
	case 0, 1:
		return k.arithmetic(x, k.pick("+", "-"), y, wider+1)
	case 2:
		return k.arithmetic(x, "*", y, x.bits+y.bits+1)
	case 3:
		return format(wider, k.pick("(X & Y)", "(X | Y)", "(X ^ Y)", "(~X)"))
	case 4:
		return format(x.bits, "(X >> "+k.pick("1", "3", "7", "8", "9", "15", "16", "31", "(Y & 31)")+")")
	case 5:
		return format(64, k.pick("((unsigned)X << 3)", "((unsigned)X << 9)", "((unsigned long)X << (Y & 63))",
			"((unsigned)X << (Y & 7))", "((unsigned)X << 5 | (unsigned)X >> 27)", "((long)X >> 37)"))
	case 6:
		return format(max(x.bits, 17), "(X "+k.pick("/", "%")+" "+k.pick("2", "3", "7", "10", "16", "255", "40000", "65535")+")")
	case 7:
		return format(wider, "(X "+k.pick("<", "<=", ">", ">=")+" Y ? "+k.pick("X : Y)", "Y : X)"))
	case 8:
		return format(wider, "("+k.condition(depth-1)+" ? X : Y)")
	case 9:
		return expr{k.condition(depth - 1), 1}
	case 10:
		if wider < 29 {
			return format(wider+2, k.pick("(X < 0 ? -X : X)", "__builtin_abs(X - Y)", "(X > Y ? X - Y : Y - X)", "((X + Y) >> 1)", "((X + Y + 1) / 2)"))
		}
	}
	t := cTypes[k.IntN(8)]
	return format(t.bits, "("+t.name+")X")
}

func (k *kernel) condition(depth int) string {
	relation := k.pick("<", "<=", ">", ">=", "==", "!=")
	switch n := k.IntN(6); {
	case n == 0:
		return fmt.Sprintf("(%s %s %s)", k.condition(0), k.pick("&&", "||", "&", "|"), k.condition(0))
	case n < 3 && k.types[n].float:
		return fmt.Sprintf("%s(%s %s %s)", k.pick("", "!"), k.float(depth), relation, k.float(0))
	}
	return fmt.Sprintf("(%s %s %s)", k.integer(depth).text, relation, k.leaf().text)
}

func (k *kernel) float(depth int) string {
	if i := k.IntN(4); depth == 0 && i < 3 {
		return "(" + k.pick("1.0f", "1.0f", "1.0") + " * " + k.elements[i] + ")"
	} else if depth == 0 {
		return k.pick("0.3f", "(-2.5f)", "0.0f", "1.1", "(float)x")
	}
	pattern := k.pick("(X + Y)", "(X - Y)", "(X * Y)", "(X / Y)", "(-X)", "fabsf(X)", "fabs(X)", "sqrtf(X)", "sqrt(fabs(X))",
		"floor(X)", "(X < Y ? X : Y)", "(X > Y ? X : Y)", "(X >= Y ? Y : X)", "(float)X", "(C ? X : Y)", "(float)(int)I")
	return strings.NewReplacer("X", k.float(depth-1), "Y", k.float(k.IntN(depth)), "C", k.condition(0), "I", k.leaf().text).Replace(pattern)
}

func (k *kernel) valueFor(t cType) string {
	if t.float {
		return k.float(k.IntN(3))
	}
	return k.integer(k.IntN(3)).text
}

// statement stores an element or updates the accumulator s.
func (k *kernel) statement(update string) string {
	switch i := k.IntN(2); k.IntN(8) {
	case 0:
		return "if (" + k.condition(1) + ") { " + k.statement(update) + " }"
	case 1:
		return "if (" + k.condition(0) + ") { " + k.statement(update) + " } else { " + k.statement(update) + " }"
	case 2, 3, 4:
		return strings.ReplaceAll(update, "X", k.integer(k.IntN(2)).text)
	default:
		return k.elements[i] + " = " + k.valueFor(k.types[i]) + ";"
	}
}

func (k *kernel) statements(update string) string {
	text := k.statement(update)
	for k.IntN(3) == 0 {
		text += " " + k.statement(update)
	}
	return text
}

// accumulator returns a type for s and a statement that combines X with it.
func (k *kernel) accumulator() (name, update string) {
	if k.IntN(2) == 0 {
		return k.pick("unsigned", "unsigned long", "unsigned char", "unsigned short"), k.pick("s += 0u + X;", "s += (unsigned char)X;", "s -= 0u + X;", "s *= X | 1u;")
	}
	return cTypes[k.IntN(8)].name, k.pick("s ^= X;", "s |= X;", "s &= X;", "if (X == 127) s = 1;",
		"{ __typeof__(s) t = X; if (t > s) s = t; }", "{ __typeof__(s) t = X; s = s < t ? s : t; }")
}

func (k *kernel) index(patterns ...string) {
	for i := range k.elements {
		k.elements[i] = strings.ReplaceAll(k.pick(patterns...), "A", "abc"[i:i+1])
	}
}

// loop returns a loop that touches at most rows*n elements of each array.
func (k *kernel) loop(update string) string {
	k.counters = []string{"(int)i"}
	switch k.IntN(14) {
	case 10, 11:
		return k.strided(update)
	case 12, 13:
		return k.neighbours()
	case 5:
		k.index("A[i]")
		return "for (" + k.pick("int", "unsigned long") + " i = n; i--;) { " + k.statements(update) + " }"
	case 6:
		return k.relaxation()
	case 7:
		return k.lagging(update)
	case 8, 2:
		return k.nest(update)
	case 0:
		k.index("A[i]", "A[i]", "A[i]", "A[n - 1 - i]")
		return "for (int i = n - 1; i >= 0; i--) { " + k.statements(update) + " }"
	case 1:
		k.index("(*A)")
		k.counters = []string{"n"}
		return "for (void *end = a + n; a " + k.pick("!=", "<") + " end; a++, b++, c++) { " + k.statements(update) + " } s ^= a - first;"
	case 3:
		k.index("A[i]", "A[i]", "A[i - 1]", "A[i + 1]", "a[i - 1]", "A[0]")
		for i, element := range k.elements {
			if element[0] == 'a' {
				k.types[i] = k.types[0]
			}
		}
		return "int i; for (i = 1; i < n - 1; i++) { " + k.statements(update) + " } s ^= i;"
	}
	k.index("A[i]", "A[i]", "A[i]", "A[i]", "A[n - 1 - i]")
	return "for (" + k.pick("int", "unsigned", "long", "unsigned long") + " i = 0; i < n; i++) { " + k.statements(update) + " }"
}

// strided returns a loop that reads every second or fourth element, up to the very last.
func (k *kernel) strided(update string) string {
	stride := k.pick("2", "2", "4")
	element := func() string {
		return "c[n - " + stride + " * (n / " + stride + " - i) + " + k.pick("0", "1", stride+" - 1") + "]"
	}
	k.elements = [3]string{"a[i]", k.pick("b[i]", "b[i + 1]"), element()}
	body := k.statements(update)
	k.elements[2] = element()
	body += " a[i] = " + k.valueFor(k.types[0]) + ";"
	count := "n / " + stride
	return "for (int i = " + k.pick("0; i < "+count+"; i++", count+" - 1; i >= 0; i--") + ") { " + body + " }"
}

// neighbours returns a loop that does much the same to the members of small groups.
func (k *kernel) neighbours() string {
	k.types[0] = cTypes[[]int{5, 8, 9}[k.IntN(3)]]
	k.types[1], k.types[2] = k.types[0], k.types[0]
	var value func(depth int) string
	value = func(depth int) string {
		if depth == 0 {
			return k.pick("a[i + L]", "a[i + L]", "b[i + L]", "c[i + L]", "a[i + L + 1]", "a[i]", "c[i + 1]", "($A)x", "3")
		}
		return "(" + value(depth-1) + k.pick(" + ", " - ", " * ") + value(k.IntN(depth)) + ")"
	}
	pattern, lanes := value(1+k.IntN(3)), 2+k.IntN(7)
	var computed, stored string
	for _, lane := range k.Perm(lanes) {
		text := strings.ReplaceAll(pattern, "L", fmt.Sprint(lane))
		computed += fmt.Sprintf("$A t%d = %s; ", lane, text)
		stored += fmt.Sprintf("a[i + %d] = %s; ", lane, k.pick(fmt.Sprint("t", lane), fmt.Sprint("t", lane), fmt.Sprint("t", lane), text))
		if k.IntN(12) == 0 {
			stored += k.pick("b[i + 1] = 2; ", "s ^= b[i] > 9; ", "a[i + 1] = 5; ")
		} else if k.IntN(12) == 0 {
			computed += k.pick("b[i + 1] = 2; ", "a[i + 1] = 5; ")
		}
	}
	return fmt.Sprintf("for (int i = 0; i + %d < n; i += %[1]d + rows) { %s%s}", lanes, computed, stored)
}

// relaxation returns a loop that may store over an element that it keeps reading.
func (k *kernel) relaxation() string {
	k.types[1], k.types[2] = k.types[0], k.types[0]
	via := k.pick("c[x & 3] / 2 + b[i] / 2", "a[n / 2] / 4 + b[i] / 2")
	body := k.pick("if (V < a[i]) a[i] = V;", "$A t = V; a[i] = t < a[i] ? t : a[i];")
	return "if (n > 3) for (int i = " + k.pick("0; i < n; i++", "n - 1; i >= 0; i--") + ") { " + strings.ReplaceAll(body, "V", via) + " }"
}

// lagging returns a loop that uses values from the iterations before.
func (k *kernel) lagging(update string) string {
	k.elements = [3]string{"a[i]", "b[i]", k.pick("last", "older")}
	return "$C last = x & 63, older = 1; for (int i = " + k.pick("0; i < n; i++", "n - 1; i >= 0; i--") + ") { $C now = c[i]; " +
		k.statements(update) + " older = last; last = now; }" + k.pick("", " s ^= last > 9;")
}

// nest returns loops that walk down the columns of matrices.
func (k *kernel) nest(update string) string {
	k.nested, k.counters = true, []string{"i", "j"}
	k.index("A[j * n + i]", "A[j * n + i]", "A[(j - 1) * n + i]", "A[i]", "A[j]")
	if k.IntN(3) == 0 {
		k.elements[2] = "pointers[j][i]"
	}
	column := "unsigned"
	if k.types[0].float {
		column = k.types[0].name
	}
	inner := k.statements(update) + " column = (" + column + ")" + k.valueFor(k.types[0]) + " - " + k.pick("column", "column / 2") + ";"
	return "$C *pointers[] = {c, c + n * (rows - 1), c + n}; for (int i = 0; i < n; i++) { " + column + " column = 1; for (int j = 1; j < rows; j++) { " +
		inner + " } " + k.pick("a[i] = column;", "a[i] = column;", "") + " }"
}

// function returns the text of the kernel.
func (k *kernel) function(number int) string {
	accumulator, update := k.accumulator()
	text := `
__attribute__((noinline)) unsigned long kernel#($A *a, $B *b, $C *c, int n, int rows, int x) {
	$A *first = a;
	$S s = x;
	` + k.loop(update) + `
	return s;
}
`
	return strings.NewReplacer("#", fmt.Sprint(number), "$A", k.types[0].name, "$B", k.types[1].name, "$C", k.types[2].name,
		"$S", accumulator).Replace(text)
}
