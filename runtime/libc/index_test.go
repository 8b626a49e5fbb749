//go:build linux && amd64

package libc

import (
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"minijit/internal/cc"
	"minijit/internal/cc/ast"
	"minijit/internal/cc/cpp"
	"minijit/internal/cc/diag"
	"minijit/internal/cc/dialect"
	"minijit/internal/cc/source"
	"minijit/internal/testing/golden"
	"minijit/runtime/libc/native"
)

var identifier = regexp.MustCompile(`[A-Za-z_]\w*`)

func newConfig(std dialect.Std) cpp.Config {
	return cpp.Config{
		Std:        std,
		Diags:      diag.NewList(new(source.Set), diag.Options{All: true}),
		FS:         Files{},
		SystemDirs: []cpp.Dir{{FS: Files{}, Path: IncludeDir}},
	}
}

// loadCleanly fails the test if the text draws even a warning.
func loadCleanly(t *testing.T, session *cc.Session, name, text string) *ast.Unit {
	t.Helper()
	unit, ok := session.Load(name, text)
	if !ok || len(session.Diags().All()) > 0 {
		var report strings.Builder
		session.Diags().Render(&report, false)
		t.Errorf("%s:\n%s", name, &report)
		return new(ast.Unit)
	}
	return unit
}

func glob(patterns ...string) (names []string) {
	for _, pattern := range patterns {
		matches, _ := fs.Glob(files, pattern) // the patterns are well formed
		names = append(names, matches...)
	}
	return names
}

// publicHeaders lists the headers. Where several declare a name, its proper one is first.
func publicHeaders() []string {
	headers := []string{"strings.h", "string.h", "stdio.h", "stdlib.h", "math.h", "unistd.h"}
	for _, name := range glob("include/*.h", "include/sys/*.h") {
		if name = strings.TrimPrefix(name, "include/"); !slices.Contains(headers, name) {
			headers = append(headers, name)
		}
	}
	return headers
}

// A declaration is what a header says of a function or variable.
type declaration struct {
	header     string
	returnsInt bool
}

func declarations(t *testing.T) map[string]declaration {
	declared := map[string]declaration{}
	for _, prologue := range []string{"", "#define _GNU_SOURCE\n"} {
		for _, header := range publicHeaders() {
			for _, o := range declaredObjects(t, prologue+"#include <"+header+">\n") {
				if _, ok := declared[o.Symbol]; !ok {
					declared[o.Symbol] = declaration{header, o.Type.IsFunc() && o.Type.Sig.Result.String() == "int"}
				}
			}
		}
	}
	return declared
}

// declaredObjects finds what a text declares by trying to take the address of every identifier.
func declaredObjects(t *testing.T, text string) (declared []*ast.Object) {
	var expanded strings.Builder
	preprocessor := cpp.New(cc.Complete(newConfig(dialect.GNU99)))
	preprocessor.AddSource("probe.c", text)
	if err := preprocessor.WriteText(&expanded); err != nil {
		t.Fatal(err)
	}
	session := cc.NewSession(newConfig(dialect.GNU99))
	loadCleanly(t, session, "probe.c", text)
	for i, name := range identifier.FindAllString(expanded.String(), -1) {
		session.Diags().Clear()
		if unit, ok := session.Load("probe.c", fmt.Sprintf("static void *probe%d = &%s;", i, name)); ok {
			declared = append(declared, unit.Objects...)
		}
	}
	return slices.DeleteFunc(declared, func(o *ast.Object) bool { return o.Is(ast.Defined) })
}

// nativeNames returns the words in the sources of package native that name its routines.
func nativeNames(t *testing.T) map[string]bool {
	names := map[string]bool{}
	sources, _ := filepath.Glob("native/*.go")
	for _, file := range sources {
		text, err := os.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		for _, name := range identifier.FindAllString(string(text), -1) {
			if _, ok := native.Lookup(name, native.SSE2); ok {
				names[name] = true
			}
		}
	}
	return names
}

// definitions returns every symbol, and a user of each name that the C sources refer to.
func definitions(t *testing.T) (symbols map[string]Symbol, users map[string]string) {
	symbols, users = map[string]Symbol{}, map[string]string{}
	define := func(s Symbol) {
		if other, ok := symbols[s.Name]; ok {
			t.Errorf("defined twice: %+v and %+v", other, s)
		}
		symbols[s.Name] = s
	}
	for id, stub := range stubs {
		define(Symbol{Name: stub.name, Kind: Stub, ID: uint32(id)})
	}
	for id, object := range objects {
		define(Symbol{Name: object.name, Kind: Data, ID: uint32(id)})
	}
	for name := range nativeNames(t) {
		define(Symbol{Name: name, Kind: Native})
	}
	for _, file := range glob("src/*.c", "src/*/*.c") {
		text, _ := Files{}.ReadFile(file)
		for _, o := range loadCleanly(t, cc.NewSession(newConfig(dialect.GNU17)), file, text).Objects {
			if o.Linkage == ast.External && o.Is(ast.Defined) {
				define(Symbol{Name: o.Symbol, Kind: Embedded, File: file})
			} else if o.Linkage == ast.External {
				users[o.Symbol] = file
			}
		}
	}
	return symbols, users
}

func TestIndex(t *testing.T) {
	symbols, users := definitions(t)
	declared := declarations(t)
	for name, d := range declared {
		users[name] = d.header
	}
	for name, file := range users {
		if _, ok := symbols[name]; !ok {
			t.Errorf("nothing defines %s, which %s mentions", name, file)
		}
	}

	var text strings.Builder
	text.WriteString("// Code generated by \"go generate\"; DO NOT EDIT.\n\npackage libc\n\n")
	text.WriteString("// index lists every symbol, by name.\nvar index = [...]Symbol{\n")
	kinds := [...]string{Stub: "Stub", Native: "Native", Data: "Data", Embedded: "Embedded"}
	for _, name := range slices.Sorted(maps.Keys(symbols)) {
		s, d := symbols[name], declared[name]
		if d.header == "" && !strings.HasPrefix(name, "__") {
			t.Errorf("no header declares %s", name)
		}
		fmt.Fprintf(&text, "\t{%q, %s, %d, %q, %t},\n", name, kinds[s.Kind], s.ID, s.File, d.returnsInt)
	}
	text.WriteString("}\n")

	golden.Check(t, "index.go", text.String())
}

func TestEveryIntResultHasAWideForm(t *testing.T) {
	for _, s := range index {
		returnsTwice := strings.HasSuffix(s.Name, "setjmp") // so it cannot be called through a pointer
		if _, ok := Lookup("__widened_" + s.Name); !ok && s.returnsInt && s.Kind != Stub && !returnsTwice {
			t.Errorf("src/widened.c lacks %s", s.Name)
		}
	}
}

func TestHeadersInEveryDialect(t *testing.T) {
	var all strings.Builder
	for _, header := range publicHeaders() {
		all.WriteString("#include <" + header + ">\n")
	}
	for std := dialect.GNU17; std <= dialect.TinyC; std++ {
		loadCleanly(t, cc.NewSession(newConfig(std)), std.String(), all.String())
	}
}

func TestStrictDialectsLeaveNamesToTheProgram(t *testing.T) {
	const program = `
		#include <ctype.h>
		#include <signal.h>
		#include <stdio.h>
		#include <stdlib.h>
		#include <string.h>
		#include <time.h>
		char getline, index, random, strdup, fileno, uint, ssize_t, int32_t, alloca, sigaction, va_list, nanosleep, isascii;
	`
	for _, std := range []dialect.Std{dialect.C89, dialect.C99, dialect.C17} {
		loadCleanly(t, cc.NewSession(newConfig(std)), std.String(), program)
	}
}
