package cc

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"minijit/internal/cc/ast"
	"minijit/internal/cc/cpp"
	"minijit/internal/cc/diag"
	"minijit/internal/cc/source"
	"minijit/runtime/libc"
)

func workerConfig(files cpp.FileSystem) cpp.Config {
	options := diag.Options{All: true}
	options.Set("-Wundef")
	return cpp.Config{
		Diags: diag.NewList(new(source.Set), options), FS: files,
		SystemDirs: []cpp.Dir{{FS: libc.Files{}, Path: libc.IncludeDir}},
	}
}

// describe returns all that can be seen of a check.
func describe(diags *diag.List, unit *ast.Unit, missing string) string {
	var text strings.Builder
	diags.Render(&text, false)
	if unit != nil {
		ast.Fprint(&text, unit)
	}
	return text.String() + missing
}

// Neither a worker's old tables, nor a cache of files, nor a preprocessor that runs ahead may show in the outcome.
func TestWorkerAgreesWithSession(t *testing.T) {
	filler := strings.Repeat("extern int filler;\n", 3000)
	texts := map[string]string{
		"interleaved": strings.Repeat("#warning a\n_Static_assert('ab', \"\");\n#if UNSET\n#endif\n"+filler, 3),
		"gives up":    strings.Repeat("int x = ;\n", 30) + "#warning unseen\n#include <absent.h>\n",
		"stops early": strings.Repeat("int x = ;\n", 30) + strings.Repeat(filler, 10),
		"missing":     "int x = ;\n" + filler + "#include <absent.h>\nint y = ;",
		"many lines":  strings.Repeat("#line 7 \"a.y\"\nextern int n;\n", 700) + "int x = ;\n#error end",
		"pragmas": "int a = 'ab';\n#pragma GCC diagnostic ignored \"-Wmultichar\"\nint b = 'ab';\n" +
			"#pragma GCC diagnostic error \"-Wmultichar\"\nint c = 'ab';",
		"open call": "#define F(x) x\n#define G F(\n#define H(x) G x\nint a = H(1",
		"new names": "void f(int n) { int a[n] = {}; }\n" + filler + "void *memset(); void *p = memset;",
	}
	paths, _ := filepath.Glob("testdata/*/*.c")
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		texts[path] = string(text)
	}
	w, cache := Worker{KeepUnused: true}, new(cpp.FileCache)
	for _, name := range slices.Sorted(maps.Keys(texts)) {
		s := NewSession(workerConfig(cpp.OS{}))
		unit, _ := s.Load(name, texts[name])
		want := describe(s.Diags(), unit, s.MissingHeader())
		for _, overlap := range []bool{false, true} {
			config := workerConfig(cpp.OS{})
			config.Cache = cache
			outcome := w.check(config, name, texts[name], overlap)
			if got := describe(config.Diags, outcome.Unit, outcome.MissingHeader); got != want {
				t.Errorf("%s, with overlap %v: got\n%s\nwant\n%s", name, overlap, got, want)
			}
		}
	}
}

func TestUnusedInlineFunctionsOfHeadersAreDropped(t *testing.T) {
	files := cpp.FromFS(fstest.MapFS{"h.h": {Data: []byte(`
		static inline int inner(void) { return 1; }
		static inline int idle(void) { return inner(); }
		static inline int outer(void) { return inner(); }
		static inline int circular(int n) { return n ? circular(n - 1) : idle(); }
		static inline int pointee(void) { return 2; }
		static inline int aliased(void) { return 3; }
		__attribute__((constructor)) static inline void first(void) {}
		inline int external(void) { return 4; }`)}})
	outcome := new(Worker).Check(workerConfig(files), "main.c", `#include "h.h"
		static inline int own(void) { return 5; }
		int (*table[])(void) = {pointee};
		int alias(void) __attribute__((alias("aliased")));
		int main(void) { return outer(); }`)
	const want = "inner0 outer1 pointee2 aliased3 first4 external5 own6 table7 alias8 main9"
	if got := objectNames(outcome.Unit.Objects); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	verify(t, outcome.Unit)
}

// countingFS counts the reads of each name.
type countingFS struct {
	cpp.FileSystem
	reads map[string]int
}

func (f *countingFS) ReadFile(name string) (string, error) {
	f.reads[name]++
	return f.FileSystem.ReadFile(name)
}

func TestUnitsShareTheirHeaders(t *testing.T) {
	files := &countingFS{cpp.FromFS(fstest.MapFS{"h.h": {Data: []byte("int NAME;")}}), map[string]int{}}
	var w Worker
	cache := new(cpp.FileCache)
	for _, name := range []string{"a", "b"} {
		config := workerConfig(files)
		config.Cache = cache
		outcome := w.Check(config, name+".c", "#define NAME "+name+"\n#include \"h.h\"\n#include \"stddef.h\"")
		if got := objectNames(outcome.Unit.Objects); got != name+"0" {
			t.Errorf("%s.c defines %s", name, got)
		}
	}
	if got := fmt.Sprint(files.reads); got != "map[h.h:1 stddef.h:1]" {
		t.Errorf("the files were read so often: %s", got)
	}
}
