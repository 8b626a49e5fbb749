//go:build linux && amd64

package engine

import (
	"context"
	"errors"
	"fmt"

	"minijit/internal/engine/tiering"

	goruntime "runtime"
	"strings"
	"testing"
)

// lines returns n lines. In the pattern, # stands for the number of the line, $ for
// the next, and @ for a scattered number below spread.
func lines(n, spread int, pattern string) string {
	var text strings.Builder
	for i := range n {
		line := strings.ReplaceAll(strings.ReplaceAll(pattern, "#", fmt.Sprint(i)), "$", fmt.Sprint(i+1))
		text.WriteString(strings.ReplaceAll(line, "@", fmt.Sprint(i*7919%spread)) + "\n")
	}
	return text.String()
}

// withMain returns a program that runs body. Its status depends on s.
func withMain(declarations, body string) string {
	return "volatile int in = 3; int g[64]; int id(int x) { return x + in; }\n" + declarations +
		"int main(void) { unsigned x = in, s = 0;\n" + body + "return s % 251; }\n"
}

// withVariables surrounds body with n variables that are live throughout.
func withVariables(n int, declaration, member, body string) string {
	return withMain("", lines(n, 1, declaration)+body+lines(n, 1, "s = s * 3 + v#"+member+";"))
}

// shapes lists the ways in which a program can be long.
var shapes = []struct {
	name string
	text func(n int) string
}{
	{"file", func(n int) string {
		return withMain(lines(n, 1, "unsigned f#(unsigned x) { for (int k = 0; k < in; k++) x = x * 3 + #; return x; }"),
			lines(n, 1, "s += f#(s);"))
	}},
	{"straight", func(n int) string { return withMain("", lines(n, 64, "s = s * 31 + (x ^ #); g[@] += s;")) }},
	{"branches", func(n int) string { return withMain("", lines(n, 1, "if ((s ^ x) & #) s += id(#); else s ^= #;")) }},
	{"ladder", func(n int) string { return withMain("", lines(n, 1, "if (x + 99 == #) s = id(#); else")+"s = 1;") }},
	{"loops", func(n int) string { return withMain("", lines(n, 1, "for (int i = 0; i < in; i++) s += g[i] + #;")) }},
	{"gotos", func(n int) string { return withMain("", lines(n, n, "l#: s += #; if (in > 5) goto l@;")) }},
	{"values", func(n int) string { return withVariables(n, "unsigned v# = id(#);", "", "") }},
	{"variables", func(n int) string {
		return withVariables(n/10, "unsigned v# = in + #;", "", lines(n, n/10, "if (in > # % 7) v@ += s++;"))
	}},
	{"records", func(n int) string {
		return withVariables(n/10, "struct { int a, b; } v# = {in, #};", ".a", lines(n, n/10, "if (in > # % 7) v@.a += v@.b;"))
	}},
	{"unset", func(n int) string { return withMain("", lines(n, 1, "{ int t; if (in) t = id(#); if (in) s += t; }")) }},
	{"switch", func(n int) string {
		cases := lines(n, n/10, "case #: v@ += s++; break;")
		return withVariables(n/10, "unsigned v# = in + #;", "", "for (int i = 0; i < 99; i++) switch (i * in) {"+cases+"}")
	}},
	{"sparse switch", func(n int) string {
		return withMain("", "switch (in - 3) {"+lines(n, 1, "case # * 1009: s += id(#);")+"}")
	}},
	{"copies", func(n int) string {
		chain := "struct record v0 = first;" + lines(n, 1, "struct record v$ = v#;") + fmt.Sprintf("s = v%d.b + v%[1]d.c[3];", n)
		return withMain("struct record { int a, b; char c[20]; } first = {1, 2};", chain)
	}},
	{"sines", func(n int) string {
		return withMain("double sin(double), cos(double);", "double t = x;"+lines(n, 1, "t = sin(t) + cos(t);")+"s = t * 100;")
	}},
	{"choices", func(n int) string { return withMain("", lines(n, 1, "if (s & #) s += 3; else s ^= x;")) }},
	{"static initialiser", func(n int) string {
		return withMain("struct { int a; char *name; int *p; } t[] = {"+lines(n, 64, `{#, "s#", g + @},`)+"};", "s = t[in].a;")
	}},
	{"automatic initialiser", func(n int) string { return withMain("", "unsigned t[] = {"+lines(n, 1, "x + #,")+"}; s = t[in];") }},
}

var scalingTiers = []struct {
	name  string
	tiers tiering.Tiers
}{{"tier 1", tiering.Auto}, {"tier 2", tiering.Tier2}}

// runText takes a program from source to its exit status.
func runText(t testing.TB, options Options, text string) int {
	t.Helper()
	options.WholeProgram = true
	e, err := New(options)
	if err != nil {
		t.Fatal(err)
	}
	defer e.Close()
	if _, _, err := e.Load(Source{"long.c", text}); err != nil {
		t.Fatal(err)
	}
	status, err := e.Run(context.Background(), []string{"long"})
	if err != nil {
		t.Fatal(err)
	}
	return status
}

// BenchmarkScaling goes from source to exit at two sizes. Where the cost is
// linear, ns/line and B/line are no greater at 10x than at 1x.
func BenchmarkScaling(b *testing.B) {
	const base = 2000
	for _, shape := range shapes {
		for _, tier := range scalingTiers {
			for _, factor := range []int{1, 10} {
				b.Run(fmt.Sprintf("%s/%s/%dx", shape.name, tier.name, factor), func(b *testing.B) {
					text, before := shape.text(base*factor), allocated()
					for b.Loop() {
						runText(b, Options{Options: tiering.Options{Tiers: tier.tiers}}, text)
					}
					total := float64(b.N * base * factor)
					b.ReportMetric(float64(b.Elapsed())/total, "ns/line")
					b.ReportMetric(float64(allocated()-before)/total, "B/line")
				})
			}
		}
	}
}

// BenchmarkUndefinedNames is BenchmarkScaling for a program that is rejected, with
// one error for each line.
func BenchmarkUndefinedNames(b *testing.B) {
	for _, n := range []int{2000, 20000} {
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			text := withMain(lines(n, 1, "void hook#(void);")+"void (*hooks[])(void) = {"+lines(n, 1, "hook#,")+"};", "hooks[in]();")
			for b.Loop() {
				e, err := New(Options{WholeProgram: true})
				if err != nil {
					b.Fatal(err)
				}
				if _, _, err := e.Load(Source{"long.c", text}); !errors.Is(err, ErrRejected) {
					b.Fatalf("got %v", err)
				}
				e.Close()
			}
			b.ReportMetric(float64(b.Elapsed())/float64(b.N*n), "ns/line")
		})
	}
}

func allocated() uint64 {
	var stats goruntime.MemStats
	goruntime.ReadMemStats(&stats)
	return stats.TotalAlloc
}

// Quadratic work allocates quadratic memory, which unlike time is repeatable.
func TestLongProgramsTakeLinearMemory(t *testing.T) {
	const size, maxBytesPerLine = 3000, 400 << 10
	for _, shape := range shapes {
		t.Run(shape.name, func(t *testing.T) {
			text := shape.text(size)
			var statuses []int
			for _, tier := range scalingTiers {
				before := allocated()
				statuses = append(statuses, runText(t, Options{Options: tiering.Options{Tiers: tier.tiers}}, text))
				if perLine := (allocated() - before) / size; perLine > maxBytesPerLine {
					t.Errorf("%s allocates %d bytes a line", tier.name, perLine)
				}
			}
			if statuses[0] != statuses[1] {
				t.Errorf("the tiers return %v", statuses)
			}
		})
	}
}

func TestVariablesPastTheBudgetKeepTheirValues(t *testing.T) {
	const variables, updates = 500, 2000
	var values [variables]uint32
	var want uint32
	for i := range uint32(variables) {
		values[i] = 3 + i
	}
	for i := range uint32(updates) {
		values[i*7919%variables] ^= i
	}
	for _, v := range values {
		want = want*3 + v
	}
	text := withVariables(variables, "unsigned v# = in + #;", "", lines(updates, variables, "if (in) v@ ^= #;"))
	for _, tier := range scalingTiers {
		if got := runText(t, Options{Options: tiering.Options{Tiers: tier.tiers}}, text); got != int(want%251) {
			t.Errorf("%s returns %d, want %d", tier.name, got, want%251)
		}
	}
}
