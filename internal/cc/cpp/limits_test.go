package cpp

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"minijit/internal/cc/dialect"
	"minijit/internal/cc/source"
	"minijit/internal/cc/token"
)

// lines formats n lines, giving each its number and the next.
func lines(format string, n int) string {
	var out strings.Builder
	for i := range n {
		fmt.Fprintf(&out, format+"\n", i, i+1)
	}
	return out.String()
}

func nested(open, middle, closer string, n int) string {
	return strings.Repeat(open, n) + middle + strings.Repeat(closer, n)
}

func drain(p *Preprocessor, text string) {
	p.AddSource("main.c", text)
	p.diags.Catch(func() {
		for p.Next().Kind != token.EOF {
		}
	})
}

func TestLimits(t *testing.T) {
	files := memory(map[string]string{
		"self.h":  `#include "self.h"`,
		"twice.h": "#if __INCLUDE_LEVEL__ < 40\n#include \"twice.h\"\n#include \"twice.h\"\n#endif",
	})
	for _, test := range []struct{ name, text, want string }{
		{"include depth", `#include "self.h"`, "#include is nested"},
		{"include count", `#include "twice.h"`, "files are included"},
		{"conditionals", strings.Repeat("#if 1\n", maxConditionalDepth+1), "#if is nested"},
		{"parentheses", "#if " + nested("(", "1", ")", 1e5), "expression is nested"},
		{"choices", "#if " + nested("1?", "1", ":1", 1e5), "expression is nested"},
		{"calls", "#define f(x) x\n" + nested("f(", "1", ")", maxNesting+1), "calls are nested"},
		{"arguments", "#define f(x) x\nf(" + strings.Repeat(",", maxParameters) + ")", "more than 32768 arguments"},
		{"parameters", "#define f(" + strings.ReplaceAll(lines("a%d,b%d,", maxParameters), "\n", "") + "c)", "more than 32768 parameters"},
		{"operators", nested("__has_builtin(", "x", ")", 1e5), "calls are nested"},
		{"chain", lines("#define m%d m%d", maxExpansionDepth+1) + "m0", "levels deep"},
		{"doubling", lines("#define m%d m%d m%[2]d", 60) + "m0", "too large"},
		{"many uses", lines("#define m%d m%d m%[2]d", 18) + strings.Repeat("m0 ", 30), "too large"},
		{"deep positions", lines("#define m%d __LINE__ m%d", maxExpansionDepth-1) + "m0", "too large"},
		{"doubling arguments", "#define f(x) x x\n" + nested("f(", "1", ")", 60), "too large"},
		{"doubling strings", "#define s(x) #x\n#define f(x) s(x)\n" + nested("f(", `"a"`, ")", 60), "too large"},
		{"doubling names", "#define c(x) x##x\n#define f(x) c(x)\n" + nested("f(", "a", ")", 60), "too large"},
		{"errors", strings.Repeat("@", 100), "too many errors"},
	} {
		t.Run(test.name, func(t *testing.T) {
			p := newPreprocessor(Config{FS: files})
			drain(p, test.text)
			all := p.diags.All()
			if len(all) == 0 {
				t.Fatal("no error")
			}
			if last := all[len(all)-1]; !strings.Contains(last.Message, test.want) || last.Pos == source.NoPos {
				t.Errorf("got %v, want a positioned %q", last, test.want)
			}
			if n := len(rendered(p)); n > 10_000 {
				t.Errorf("the report takes %d bytes", n)
			}
		})
	}
}

// FuzzPreprocess checks that no input panics, and that a rollback undoes any input.
func FuzzPreprocess(f *testing.F) {
	seeds, _ := filepath.Glob("testdata/*/*.c")
	for _, seed := range seeds {
		f.Add(readFile(f, seed), uint8(dialect.GNU17))
	}
	f.Add("#embed \"h\" limit(2) prefix(a)\n#if __has_include(<h>) + __has_embed(\"h\")\n#include \"h\"\n??=endif", uint8(dialect.C11))
	files := memory(map[string]string{"h": "#ifndef H\n#define H(x) x\n#endif\n"})
	f.Fuzz(func(t *testing.T, text string, std uint8) {
		p := newPreprocessor(Config{FS: files, Std: dialect.Std(std) % (dialect.TinyC + 1)})
		check(t, p, "#define id(x) x", "")
		before := p.Checkpoint()
		p.AddSource("fuzz.c", text)
		p.diags.Catch(func() { p.WriteText(new(strings.Builder)) })
		rendered(p)
		p.diags.Clear()
		p.Rollback(before)
		check(t, p, "#define g(x) id(x)\ng(__SIZEOF_LONG__)", "8")
	})
}

// generated returns C in the style of a large library: comments, macros, dead groups and plain code.
func generated(functions int) string {
	return "#define MIN(a, b) ((a) < (b) ? (a) : (b))\n#define CHECK(e) do { if (!(e)) fail(#e); } while (0)\n" + lines(`
/* Returns the sum of the first entries,
 * but never more than the limit. */
#define LIMIT_%[1]d (%[2]d * 16)
static int sum_%[1]d(const struct table *table, int count) {
	int total = 0;
#if defined(TRACE) && TRACE > 1
	trace("sum_%[1]d: %%d entries", count);
#endif
	CHECK(table->entries != 0);
	for (int i = 0; i < MIN(count, table->length); i++)
		total += table->entries[i].value;
	return MIN(total, LIMIT_%[1]d);
}`, functions)
}

func BenchmarkPreprocess(b *testing.B) {
	for _, functions := range []int{1_000, 10_000} {
		b.Run(fmt.Sprint(functions), func(b *testing.B) {
			text := generated(functions)
			b.SetBytes(int64(len(text)))
			b.ReportAllocs()
			for b.Loop() {
				drain(newPreprocessor(Config{}), text)
			}
		})
	}
}

func BenchmarkTinyFile(b *testing.B) {
	b.ReportAllocs()
	for b.Loop() {
		drain(newPreprocessor(Config{}), "__SIZE_TYPE__ zero(void) { return 0; }")
	}
}
