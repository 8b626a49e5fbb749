package cc

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"minijit/internal/cc/ast"
	"minijit/internal/cc/cpp"
	"minijit/internal/cc/diag"
	"minijit/internal/cc/dialect"
	"minijit/internal/cc/source"
	"minijit/internal/testing/golden"
)

// newTestSession returns a session set up by flags such as -Wall and -std=c23.
func newTestSession(t testing.TB, flags ...string) *Session {
	config := cpp.Config{SystemDirs: []cpp.Dir{{FS: cpp.OS{}, Path: "testdata/include"}}}
	var options diag.Options
	for _, flag := range flags {
		name, isStd := strings.CutPrefix(flag, "-std=")
		known := options.Set(flag)
		if isStd {
			config.Std, known = dialect.Parse(name)
		}
		if !known {
			t.Fatalf("unknown flag %s", flag)
		}
	}
	config.Diags = diag.NewList(new(source.Set), options)
	return NewSession(config)
}

func rendered(s *Session) string {
	var out strings.Builder
	s.Diags().Render(&out, false)
	return out.String()
}

// forEachFile loads each file that matches pattern, with the flags of a first
// line like "// flags: -Wall". The unit is nil if there were errors.
func forEachFile(t *testing.T, pattern string, check func(t *testing.T, path, text string, s *Session, unit *ast.Unit)) {
	paths, _ := filepath.Glob(pattern)
	if len(paths) == 0 {
		t.Fatalf("no files match %s", pattern)
	}
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			data, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			text, flags := string(data), []string(nil)
			if rest, ok := strings.CutPrefix(text, "// flags:"); ok {
				line, _, _ := strings.Cut(rest, "\n")
				flags = strings.Fields(line)
			}
			s := newTestSession(t, flags...)
			unit, ok := s.Load(path, text)
			if ok {
				verify(t, unit)
			}
			check(t, path, text, s, unit)
		})
	}
}

// TestDiagnostics requires exactly the diagnostics that comments announce: a
// line that ends in "// error: text" or "// warning: text" must have one whose
// message contains the text. Files without such comments assert their facts
// with _Static_assert.
func TestDiagnostics(t *testing.T) {
	announcement := regexp.MustCompile(`// (error|warning): ((?:[^/]|/[^/])*)`)
	forEachFile(t, "testdata/check/*.c", func(t *testing.T, path, text string, s *Session, _ *ast.Unit) {
		left := slices.Clone(s.Diags().All())
		for i, line := range strings.Split(text, "\n") {
			for _, m := range announcement.FindAllStringSubmatch(line+" ", -1) {
				severity, want := m[1], strings.TrimSpace(m[2])
				at := slices.IndexFunc(left, func(d diag.Diagnostic) bool {
					return d.Position.Line == i+1 && d.Severity.String() == severity && strings.Contains(d.Message, want)
				})
				if at < 0 {
					t.Errorf("%s:%d: missing %s: %s", path, i+1, severity, want)
				} else {
					left = slices.Delete(left, at, at+1)
				}
			}
		}
		for _, d := range left {
			t.Errorf("%s: unexpected %s: %s", d.Position, d.Severity, d.Message)
		}
	})
}

// TestTrees compares the tree of each file with the .tree file beside it.
func TestTrees(t *testing.T) {
	forEachFile(t, "testdata/tree/*.c", func(t *testing.T, path, _ string, s *Session, unit *ast.Unit) {
		if unit == nil {
			t.Fatal(rendered(s))
		}
		var got strings.Builder
		ast.Fprint(&got, unit)
		golden.Check(t, strings.TrimSuffix(path, ".c")+".tree", got.String())
	})
}

func objectNames(objects []*ast.Object) string {
	var names []string
	for _, o := range objects {
		names = append(names, fmt.Sprint(o.Name, o.ID))
	}
	return strings.Join(names, " ")
}

func TestSessionRollsBackFailedInputs(t *testing.T) {
	steps := []struct {
		text               string
		ok                 bool
		objects, completed string
	}{
		{"struct s; enum e; int later(); extern int table[]; int spare(void); int f(void) { return later(); }", true, "f0 later1", ""},
		{`#define M 1
		  struct s { int a; }; enum e { A = -1 }; typedef int t; int table[3], fresh;
		  int later(int x) { return spare(); } int broken(void) { here: if (1) { goto here + ; } }`, false, "", ""},
		{"int deep = " + strings.Repeat("(", 5000), false, "", ""},
		{"void g(int t) { l: { struct open { int a[({\n#include <absent.h>\n", false, "", ""},
		{"int size = sizeof(struct s);", false, "", ""},
		{`#ifdef M
		  #error M survived
		  #endif
		  struct s { char b; }; enum e { B }; double t, A, fresh; int table[5];
		  _Static_assert(sizeof(struct s) == 1 && (enum e)-1 > 0, "");
		  int later(double x) { here: l: return spare(); }`, true, "t2 A3 fresh4 table5 spare6", "later1"},
	}
	s := newTestSession(t)
	for i, step := range steps {
		unit, ok := s.Load("input", step.text)
		if ok != step.ok {
			t.Fatalf("input %d: ok = %v\n%s", i, ok, rendered(s))
		}
		if ok && (objectNames(unit.Objects) != step.objects || objectNames(unit.Completed) != step.completed) {
			t.Errorf("input %d: objects %q, completed %q", i, objectNames(unit.Objects), objectNames(unit.Completed))
		}
		s.Diags().Clear()
	}
}

func TestLimits(t *testing.T) {
	const many, tooDeep, tooLong = 200_000, "nesting is too deep", "chain is too long"
	repeat := strings.Repeat
	body := func(text string) string { return "struct n { struct n *p; } *p; int a; void f(void) { " + text + "; }" }
	tests := []struct{ name, text, want string }{
		{"parentheses", body(repeat("(", many)), tooDeep},
		{"prefixes", body(repeat("- ", many) + "a"), tooDeep},
		{"casts", body(repeat("(int)", many) + "a"), tooDeep},
		{"subscripts", body(repeat("p[", many)), tooDeep},
		{"blocks", body(repeat("{", many)), tooDeep},
		{"loops", body(repeat("while (a) ", many)), tooDeep},
		{"middle operands", body(repeat("a ? ", many)), tooDeep},
		{"pointers", "int " + repeat("*", many) + "p;", tooDeep},
		{"dimensions", "int a" + repeat("[1]", many) + ";", tooDeep},
		{"parameters", repeat("int f(", many), tooDeep},
		{"structs", repeat("struct {", many), tooDeep},
		{"typeof", repeat("typeof(", many), tooDeep},
		{"braces", "int a = " + repeat("{", many), tooDeep},
		{"sum", body("a" + repeat("+a", many)), tooLong},
		{"assignments", body("a" + repeat("=a", many)), tooLong},
		{"members", body("p" + repeat("->p", many)), tooLong},
		{"ladder", body(repeat("if (a) ; else ", many)), tooLong},
		{"chains in literals", body(repeat("(int){", 4) + "a" + repeat(repeat("+a", many/4)+"}", 4)), tooLong},
		{"array", "char a[1L << 41];", "too large"},
		{"array type", "typedef int a[1L << 40][1L << 40];", "too large"},
		{"range", "int a[] = {[0 ... 1000000000] = 1};", "too large"},
		{"arguments", "int g(); " + body("g(a"+repeat(", a", many)+")"), "too many arguments"},
		{"cleanups", body(sequence(1000, "int v%d[a]; if (a) return;")), "too many cleanups"},
		{"long sum", body("a" + repeat("+a", 90_000)), ""},
		{"long ladder", body(repeat("if (a) ; else ", 20_000)), ""},
		{"many labels", body("switch (a) " + sequence(20_000, "case %d: ")), ""},
		{"sparse", "char a[1L << 32] = {1, [4000000000] = 2};", ""},
	}
	for _, test := range tests {
		s := newTestSession(t)
		_, ok := s.Load(test.name, test.text)
		all := s.Diags().All()
		if test.want == "" && !ok || test.want != "" && (len(all) != 1 || !strings.Contains(all[0].Message, test.want)) {
			t.Errorf("%s: want %q, got %v", test.name, test.want, all)
		}
	}
}

// sequence joins n copies of format, each with its own number.
func sequence(n int, format string) string {
	var out strings.Builder
	for i := range n {
		fmt.Fprintf(&out, format, i)
	}
	return out.String()
}

// FuzzLoad requires that any input gives either an error or a well-formed tree,
// and that a failed one leaves the session usable.
func FuzzLoad(f *testing.F) {
	paths, _ := filepath.Glob("testdata/*/*.c")
	for _, path := range paths {
		data, _ := os.ReadFile(path)
		for piece := range strings.SplitSeq(string(data), "\n\n") {
			f.Add(piece, uint8(dialect.GNU23))
		}
	}
	f.Fuzz(func(t *testing.T, text string, std uint8) {
		s := newTestSession(t, "-Wall", "-std="+dialect.Std(std%uint8(dialect.TinyC+1)).String())
		unit, ok := s.Load("fuzz.c", text)
		if !ok {
			s.Diags().Clear()
			if unit, ok = s.Load("next.c", "int a; int f(int x) { l: return x + a; }"); !ok {
				t.Fatalf("the failed input left a trace:\n%s", rendered(s))
			}
		}
		verify(t, unit)
	})
}

// BenchmarkScaling shows that time and memory grow linearly: MB/s should be the
// same at both sizes.
func BenchmarkScaling(b *testing.B) {
	shapes := []struct{ name, before, item, after string }{
		{"file", "", "static int g%[1]d; int f%[1]d(int x) { return x * g%[1]d + 1; }\n", ""},
		{"prototypes", "", "int f%d(const char *name, unsigned long size, void *data);\n", ""},
		{"function", "int f(int x) {\n", "int v%[1]d = x + %[1]d; if (v%[1]d & 1) x += v%[1]d;\n", "return x; }"},
		{"switch", "int f(int x) { switch (x) {\n", "case %[1]d: x += %[1]d; break;\n", "} return x; }"},
		{"initializer", "struct { int n; double d; char *s; } table[] = {\n", "{%[1]d, %[1]d.5, \"%[1]d\"},\n", "};"},
		{"members", "struct s {\n", "int m%d;\n", "};"},
	}
	for _, shape := range shapes {
		for _, scale := range []int{1, 10} {
			b.Run(fmt.Sprintf("%s/%dx", shape.name, scale), func(b *testing.B) {
				benchmarkLoad(b, shape.before+sequence(10_000*scale, shape.item)+shape.after)
			})
		}
	}
}

func BenchmarkSmallProgram(b *testing.B) {
	benchmarkLoad(b, `int puts(const char *); int main(void) { puts("hello"); }`)
}

func benchmarkLoad(b *testing.B, text string) {
	b.SetBytes(int64(len(text)))
	b.ReportAllocs()
	for b.Loop() {
		s := newTestSession(b)
		if _, ok := s.Load("bench.c", text); !ok {
			b.Fatal(rendered(s))
		}
	}
}
