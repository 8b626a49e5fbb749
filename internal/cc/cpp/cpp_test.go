package cpp

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
	"time"

	"minijit/internal/cc/diag"
	"minijit/internal/cc/dialect"
	"minijit/internal/cc/scan"
	"minijit/internal/cc/source"
	"minijit/internal/cc/token"
	"minijit/internal/testing/golden"
)

func newPreprocessor(config Config) *Preprocessor {
	config.Names = new(token.Names)
	config.Diags = diag.NewList(new(source.Set), diag.Options{})
	return New(config)
}

// feed preprocesses text and returns its tokens, separated by spaces.
func feed(p *Preprocessor, name, text string) string {
	var words []string
	p.AddSource(name, text)
	p.diags.Catch(func() {
		for t := p.Next(); t.Kind != token.EOF; t = p.Next() {
			words = append(words, p.names.Spelling(t))
		}
	})
	return strings.Join(words, " ")
}

func rendered(p *Preprocessor) string {
	var out strings.Builder
	p.diags.Render(&out, false)
	return out.String()
}

// check requires that text gives the tokens in want and no diagnostics.
func check(t *testing.T, p *Preprocessor, text, want string) {
	t.Helper()
	if got := feed(p, "main.c", text); got != want || rendered(p) != "" {
		t.Errorf("%s\n got %s\nwant %s\n%s", text, got, want, rendered(p))
	}
}

func readFile(t testing.TB, name string) string {
	t.Helper()
	data, err := os.ReadFile(name)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// forEachCase runs test on each C file in dir, with the name of the file that holds its expected result.
func forEachCase(t *testing.T, dir string, test func(t *testing.T, name, text, wantFile string)) {
	files, _ := filepath.Glob(filepath.Join(dir, "*.c"))
	if len(files) == 0 {
		t.Fatal("no cases in", dir)
	}
	for _, file := range files {
		name := filepath.Base(file)
		t.Run(name, func(t *testing.T) { test(t, name, readFile(t, file), strings.TrimSuffix(file, ".c")+".want") })
	}
}

func memory(files map[string]string) FileSystem {
	fsys := fstest.MapFS{}
	for name, text := range files {
		fsys[name] = &fstest.MapFile{Data: []byte(text)}
	}
	return FromFS(fsys)
}

// The expected tokens are the output of gcc -E -P.
func TestExpand(t *testing.T) {
	forEachCase(t, "testdata/expand", func(t *testing.T, name, text, wantFile string) {
		p := newPreprocessor(Config{})
		scanner := scan.New(p.names, p.diags, new(dialect.GNU17.Traits()))
		var words []string
		for _, word := range scanner.Fragment(nil, readFile(t, wantFile), source.NoPos) {
			words = append(words, p.names.Spelling(word))
		}
		want := strings.Join(words, " ")
		if got := feed(p, name, text); got != want || rendered(p) != "" {
			t.Errorf("\n got %s\nwant %s\n%s", got, want, rendered(p))
		}
	})
}

func TestDiagnostics(t *testing.T) {
	const dir = "testdata/diagnostics"
	forEachCase(t, dir, func(t *testing.T, name, text, wantFile string) {
		p := newPreprocessor(Config{FS: FromFS(os.DirFS(dir))})
		feed(p, name, text)
		golden.Check(t, wantFile, rendered(p))
	})
}

func TestInclude(t *testing.T) {
	user := memory(map[string]string{
		"a.h":       "beside",
		"quote/q.h": "quote",
		"inc/q.h":   "angle",
		"inc/a.h":   "inc\n#if __has_include_next(<a.h>)\n#include_next <a.h>\n#endif",
		"sub dir/b": "#include \"c\"",
		"sub dir/c": "__FILE__ __INCLUDE_LEVEL__ __BASE_FILE__",
		"once.h":    "#pragma once\nonce",
		"guard.h":   "/**/\n#ifndef G\n#define G\nguarded\n#endif\n",
		"after.h":   "#ifndef A\n#define A\n#endif\nafter",
		"before.h":  "before\n#ifndef B\n#define B\n#endif",
		"else.h":    "#ifndef E\n#define E\n#else\nagain\n#endif",
		"data":      "\x00\xff\r\n",
		"empty":     "",
	})
	system := memory(map[string]string{"a.h": "system\n#define R 1\n#define R 2", "sys/t.h": "#include \"../a.h\""})
	twice := func(name string) string { return strings.Repeat("#include \""+name+"\"\n", 2) }
	for text, want := range map[string]string{
		`#include "a.h"`:                                      "beside",
		`#include <a.h>`:                                      "inc system",
		`#include <sys//t.h>`:                                 "system",
		"#include \"q.h\"\n#include <q.h>":                    "quote angle",
		`#include "sub dir/b"`:                                `"sub dir/c" 2 "main.c"`,
		"#define H(n) <n.h>\n#include H(q)":                   "angle",
		"#define H \"q.h\"\n#include H":                       "quote",
		twice("once.h") + twice("./once.h"):                   "once",
		twice("after.h") + twice("before.h"):                  "after after before before",
		twice("else.h"):                                       "again",
		twice("guard.h") + "#undef G\n" + twice("guard.h"):    "guarded guarded",
		"__has_include(<q.h>) __has_include(\"inc\")":         "1 0",
		`#embed "data"`:                                       "0 , 255 , 13 , 10",
		`#embed "data" limit(1+1) prefix(a,) __suffix__((b))`: "a , 0 , 255 ( b )",
		`#embed "empty" prefix(a) if_empty(-1)`:               "- 1",
		`__has_embed("data") __has_embed("data" limit(0)) __has_embed("no") __has_embed("data" x::y)`: "1 2 0 0",
	} {
		config := Config{FS: user, QuoteDirs: []string{"quote"}, IncludeDirs: []string{"inc/"}, SystemDirs: []Dir{{system, "."}}}
		check(t, newPreprocessor(config), text, want)
	}
}

func TestGuardedHeaderIsEnteredOnce(t *testing.T) {
	p := newPreprocessor(Config{FS: memory(map[string]string{"g.h": "#ifndef G\n#define G\n#endif // G\n"})})
	check(t, p, strings.Repeat("#include \"g.h\"\n", 5), "")
	if p.headers.inclusions != 2 {
		t.Errorf("entered %d files, want 2", p.headers.inclusions)
	}
}

func TestOS(t *testing.T) {
	dir := t.TempDir()
	if err := os.WriteFile(dir+"/real.h", []byte("#pragma once\nx"), 0o666); err != nil {
		t.Fatal(err)
	}
	if err := os.Symlink("real.h", dir+"/link.h"); err != nil {
		t.Fatal(err)
	}
	p := newPreprocessor(Config{FS: OS{}, IncludeDirs: []string{dir + "/real.h", dir}})
	check(t, p, "#include <real.h>\n#include \""+dir+"/link.h\"", "x")
	feed(p, "main.c", "#include <absent.h>")
	if got := p.MissingHeader(); got != "absent.h" {
		t.Errorf("MissingHeader() = %q", got)
	}
}

func TestConfig(t *testing.T) {
	p := newPreprocessor(Config{
		FS:       memory(map[string]string{"first.h": "A"}),
		Macros:   []MacroFlag{{Text: "A"}, {Text: "F(x)=x==2"}, {Text: "B="}, {Text: "__GNUC__=4"}, {Text: "unix", Undefine: true}},
		Includes: []string{"first.h"},
		Time:     time.Date(2001, 2, 3, 4, 5, 6, 0, time.UTC),
		Has:      func(q Query, name string) int { return 100*int(q) + len(name) },
	})
	check(t, p, "F(B) __GNUC__ unix __DATE__ __TIME__", `1 == 2 4 unix "Feb  3 2001" "04:05:06"`)
	check(t, p, "__has_attribute(cold) __has_c_attribute(gnu::hot) __has_builtin(f)", "4 108 201")
}

func TestDialects(t *testing.T) {
	const text = "??( __STDC_VERSION__ __STRICT_ANSI__ unix\n#if true\nyes\n#endif"
	for std, want := range map[dialect.Std]string{
		dialect.C89:   "[ __STDC_VERSION__ 1 unix",
		dialect.C11:   "[ 201112L 1 unix",
		dialect.GNU17: "? ? ( 201710L __STRICT_ANSI__ 1",
		dialect.C23:   "? ? ( 202311L 1 unix yes",
	} {
		check(t, newPreprocessor(Config{Std: std}), text, want)
	}
}

func TestSourceAsSaved(t *testing.T) {
	for _, text := range []string{
		"\ufeff#define A 1\nA",
		"#define A \\\r\n1\r\nA\r\n\x1a",
		"#define A \\ \t\n1 // caf\xe9\rA",
		"#!/usr/bin/env minijit\n1",
		"\xff\xfe1\x00\r\x00\n\x00",
	} {
		check(t, newPreprocessor(Config{}), text, "1")
	}
}

func TestKindsForTheParser(t *testing.T) {
	p := newPreprocessor(Config{})
	p.AddSource("main.c", "#define P(x) _Pragma(#x) __const\n#define push 0\nP(pack(2)) bool\n#pragma other\n#pragma weak push")
	var got []token.Kind
	for tok := p.Next(); tok.Kind != token.EOF; tok = p.Next() {
		got = append(got, tok.Kind)
		if soft := tok.Flags&token.Soft != 0; soft != p.is(tok, "bool") {
			t.Errorf("%s: soft = %v", p.names.Spelling(tok), soft)
		}
	}
	want := []token.Kind{
		token.Pragma, token.Ident, token.LParen, token.IntLit, token.RParen, token.PragmaEnd, token.Const, token.Ident,
		token.Pragma, token.Ident, token.Ident, token.PragmaEnd,
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestRollback(t *testing.T) {
	p := newPreprocessor(Config{
		FS:     memory(map[string]string{"once.h": "#pragma once\nonce"}),
		Macros: []MacroFlag{{Text: "FLAG=7"}},
	})
	start := p.Checkpoint()
	check(t, p, "#define A 1\n#define id(x) x\n#define bad id(_Pragma(\"/*\"))", "")
	middle := p.Checkpoint()
	for range 2 {
		feed(p, "bad.c", "#undef A\n#define B 2\n#include \"once.h\"\n#if 1\n__COUNTER__ id(bad)")
		if p.diags.ErrorCount() == 0 {
			t.Fatal("no error")
		}
		p.diags.Clear()
		p.Rollback(middle)
		check(t, p, "id(A) B __COUNTER__\n#include \"once.h\"", "1 B 0 once")
	}
	p.Rollback(start)
	check(t, p, "A FLAG", "A 7")
}

func TestWriteText(t *testing.T) {
	p := newPreprocessor(Config{FS: memory(map[string]string{"h.h": "int h;"})})
	p.AddSource("main.c", "#include \"h.h\"\n#define M -1\nx = -M;\n\n  a->b _Pragma(\"omp for\") c")
	var out strings.Builder
	if err := p.WriteText(&out); err != nil {
		t.Fatal(err)
	}
	want := readFile(t, "testdata/text.want")
	if out.String() != want {
		t.Errorf("got:\n%s\nwant:\n%s", &out, want)
	}
}

func TestEveryPredefinedMacroIsFound(t *testing.T) {
	p := newPreprocessor(Config{})
	for line := range strings.Lines(targetMacros) {
		if name := line[:strings.IndexAny(line, " (")]; p.predefined(name) == nil {
			t.Errorf("%s is not found; is predefined.txt in order?", name)
		}
	}
}

func TestRollbackFromInsideADefinition(t *testing.T) {
	p := newPreprocessor(Config{})
	before := p.Checkpoint()
	feed(p, "bad.c", strings.Repeat("#define f(x) #y\n", diag.MaxErrors+1))
	p.diags.Clear()
	p.Rollback(before)
	check(t, p, "#define g(x) x\ng(1)", "1")
}
