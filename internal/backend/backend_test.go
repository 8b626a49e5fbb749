package backend_test

import (
	"bytes"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"minijit/internal/backend"
	"minijit/internal/backend/backendtest"
	"minijit/internal/engine"
	"minijit/internal/engine/tiering"
	"minijit/internal/ir"
	"minijit/internal/opt"
	"minijit/internal/util/phase"
	"minijit/internal/x64/cpu"
	"minijit/lower"
)

// optimisedIR returns the text of each function of a C file.
func optimisedIR(t *testing.T, file string) (texts []string) {
	source, err := os.ReadFile(file)
	if err != nil {
		t.Fatal(err)
	}
	e, err := engine.New(engine.Options{})
	if err != nil {
		t.Fatal(err)
	}
	defer e.Close()
	if _, _, err := e.Load(engine.Source{Name: file, Text: string(source)}); err != nil {
		t.Fatal(err)
	}
	for _, sym := range e.Functions() {
		var text string
		record := func(f *ir.Func, _ opt.Report) { text = ir.Format(f, e.Image()) }
		if _, err := e.Explain(sym, 2, &tiering.Trace{Optimised: record}); err != nil {
			t.Fatal(err)
		}
		texts = append(texts, text)
	}
	return texts
}

func compile(t *testing.T, c *backend.Compiler, text string, optimise bool) []byte {
	m, err := ir.Parse(text)
	if err != nil {
		t.Fatalf("%v\n%s", err, text)
	}
	options := lower.Options{Features: cpu.Features(), Optimise: optimise, Program: backendtest.Program{SymbolList: m.Symbols}}
	object, err := c.Compile(m.Funcs[0], backend.Options{Options: options}, new(phase.Clock))
	if err != nil {
		t.Fatal(err)
	}
	return object.Bytes
}

// The code must depend neither on the order of a map nor on what a compiler's
// storage was last used for.
func TestCompilingTwiceGivesTheSameBytes(t *testing.T) {
	files, _ := filepath.Glob("../../testdata/run/programs/*.c")
	if len(files) == 0 {
		t.Fatal("no programs")
	}
	var reused backend.Compiler
	for _, file := range files[:min(len(files), 10)] {
		texts := optimisedIR(t, file)
		if !slices.Equal(texts, optimisedIR(t, file)) {
			t.Errorf("%s: the IR differs from one run to the next", file)
		}
		for _, text := range texts {
			for _, optimise := range []bool{false, true} {
				if !bytes.Equal(compile(t, &reused, text, optimise), compile(t, new(backend.Compiler), text, optimise)) {
					t.Errorf("%s: the code differs (optimise: %v) for\n%s", file, optimise, text)
				}
			}
		}
	}
}
