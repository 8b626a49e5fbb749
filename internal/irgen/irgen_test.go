package irgen_test

import (
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"minijit/internal/cc"
	"minijit/internal/cc/ast"
	"minijit/internal/cc/cpp"
	"minijit/internal/cc/diag"
	"minijit/internal/cc/dialect"
	"minijit/internal/cc/source"
	"minijit/internal/ir"
	"minijit/internal/irgen"
	"minijit/internal/testing/golden"
	"minijit/runtime/libc"
)

// A unit is a checked file that is its own linker. Whatever it does not define
// is the library's.
type unit struct {
	ir.SymbolList
	functions []*ast.Object
	options   irgen.Options
}

func (u *unit) Sym(obj *ast.Object) ir.Sym                 { return ir.Sym(obj.ID) }
func (u *unit) Pointee(obj *ast.Object) ir.Sym             { return u.Sym(obj) }
func (u *unit) InLibrary(obj *ast.Object) bool             { return !obj.Is(ast.Defined) }
func (u *unit) Layout(obj *ast.Object) (size, align int64) { return obj.Size, int64(obj.Align) }

func (u *unit) ThreadIndex(obj *ast.Object) ir.Sym {
	sym, _ := u.Routine(obj.Name + ".index")
	return sym
}

func (u *unit) Literal(*ast.Run) (ir.Sym, error) { return u.Routine(".init") }

func (u *unit) Routine(name string) (ir.Sym, error) {
	i := slices.IndexFunc(u.SymbolList, func(s ir.Symbol) bool { return s.Name == name })
	if i < 0 {
		i = len(u.SymbolList)
		u.SymbolList = append(u.SymbolList, ir.Symbol{Name: name})
	}
	return ir.Sym(i), nil
}

// parseOptions reads a first line such as "// options: -fwrapv".
func parseOptions(text string) (options irgen.Options, std dialect.Std) {
	options.ReturnsInt = libc.ReturnsInt
	line, _, _ := strings.Cut(text, "\n")
	flags, ok := strings.CutPrefix(line, "// options:")
	if !ok {
		return options, std
	}
	for _, flag := range strings.Fields(flags) {
		options.Wrapv = options.Wrapv || flag == "-fwrapv"
		options.NoStrictAliasing = options.NoStrictAliasing || flag == "-fno-strict-aliasing"
		options.HasRound = options.HasRound || flag == "-msse4.1"
		if name, ok := strings.CutPrefix(flag, "-std="); ok {
			std, _ = dialect.Parse(name)
		}
	}
	options.Dialect = std.Traits()
	return options, std
}

func check(t testing.TB, name, text string) *unit {
	t.Helper()
	options, std := parseOptions(text)
	u := &unit{options: options}
	diags := diag.NewList(new(source.Set), diag.Options{Silent: true})
	checked, ok := cc.NewSession(cpp.Config{
		Std: std, Diags: diags, FS: cpp.OS{},
		SystemDirs: []cpp.Dir{{FS: libc.Files{}, Path: libc.IncludeDir}},
	}).Load(name, text)
	if !ok {
		t.Fatal(diags.All())
	}
	for _, obj := range checked.Objects {
		symbol := ir.Symbol{Name: obj.Name}
		if obj.Name == "" {
			symbol.Name = ".literal"
		}
		u.SymbolList = append(u.SymbolList, symbol)
		if obj.Func != nil {
			u.functions = append(u.functions, obj)
		}
	}
	return u
}

func (u *unit) build(t testing.TB, g *irgen.Generator, f *ir.Func, obj *ast.Object) {
	t.Helper()
	if err := g.Build(f, obj, u, u.options); err != nil {
		t.Fatal(err)
	}
	if err := ir.Verify(f, u); err != nil {
		t.Fatalf("%s: %v\n%s", obj.Name, err, ir.Format(f, u))
	}
}

func readFile(t testing.TB, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// TestFiles compares the IR for the C in each file with the text after the separator.
func TestFiles(t *testing.T) {
	const separator = "-- ir --\n"
	paths, _ := filepath.Glob("testdata/*.txt")
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			text, _, _ := strings.Cut(readFile(t, path), separator)
			u, got := check(t, path, text), ""
			for _, obj := range u.functions {
				var f ir.Func
				u.build(t, new(irgen.Generator), &f, obj)
				got += ir.Format(&f, u)
			}
			golden.Check(t, path, text+separator+got)
		})
	}
}

// libraryUnits checks the C library's sources, which use most of the language.
func libraryUnits(t testing.TB) (units []*unit) {
	t.Helper()
	err := filepath.WalkDir("../../runtime/libc/src", func(path string, _ fs.DirEntry, err error) error {
		if err == nil && filepath.Ext(path) == ".c" {
			units = append(units, check(t, path, readFile(t, path)))
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return units
}

// A generator that has built other functions must give the same ids as a new one.
func TestRebuildIsIdentical(t *testing.T) {
	var used irgen.Generator
	var reused ir.Func
	for _, u := range libraryUnits(t) {
		for _, obj := range u.functions {
			var fresh ir.Func
			u.build(t, new(irgen.Generator), &fresh, obj)
			u.build(t, &used, &reused, obj)
			if ir.Format(&fresh, u) != ir.Format(&reused, u) || !slices.Equal(fresh.Insts, reused.Insts) {
				t.Errorf("%s differs:\n%s\n%s", obj.Name, ir.Format(&fresh, u), ir.Format(&reused, u))
			}
		}
	}
}

func TestEstimateSize(t *testing.T) {
	u := check(t, "size.c", `
		int small(int x) { return x + 1; }
		int large(int *p) { return p[0] * p[1] + p[2] * p[3] + p[4] * p[5] + p[6] * p[7]; }`)
	small, large := u.functions[0].Func, u.functions[1].Func
	if got := irgen.EstimateSize(small, 100); got != 2 {
		t.Errorf("small has size %d, want 2", got)
	}
	if whole, cut := irgen.EstimateSize(large, 100), irgen.EstimateSize(large, 5); cut <= 5 || cut >= whole {
		t.Errorf("large has size %d, and %d with a limit of 5", whole, cut)
	}
}

func BenchmarkBuild(b *testing.B) {
	units := libraryUnits(b)
	var g irgen.Generator
	var f ir.Func
	insts := 0
	b.ReportAllocs()
	for b.Loop() {
		for _, u := range units {
			for _, obj := range u.functions {
				if err := g.Build(&f, obj, u, u.options); err != nil {
					b.Fatal(err)
				}
				insts += len(f.Insts)
			}
		}
	}
	b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(insts), "ns/inst")
}
