package opt

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"minijit/internal/ir"
	"minijit/internal/testing/golden"
)

const outputMark = "-- output --\n"

// TestGolden runs the files of testdata. Each starts with "; passes:" and their
// names, goes on with functions, and ends with what the passes make of those.
//
// The names of the functions say what to expect, so that -update cannot hide a
// change of mind. One that starts with "keep" must stay as it is. One that
// starts with "callee" or "likely" is only there to be called. Any other must change.
func TestGolden(t *testing.T) {
	paths, err := filepath.Glob("testdata/*.ir")
	if err != nil {
		t.Fatal(err)
	}
	for _, path := range paths {
		t.Run(strings.TrimSuffix(filepath.Base(path), ".ir"), func(t *testing.T) {
			text, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			input, _, _ := strings.Cut(string(text), outputMark)
			output := runGolden(t, input, 0)
			golden.Check(t, path, input+outputMark+output)
			// A pointer to an instruction goes stale when adding another moves them all.
			for room := 1; room < 8; room++ {
				if runGolden(t, input, room) != output {
					t.Errorf("the output differs if there is room for %d more instructions", room)
				}
			}
		})
	}
}

// runGolden optimises each function, in storage that has room for so many more instructions.
func runGolden(t *testing.T, input string, room int) string {
	prog := parseProgram(t, input)
	firstLine, _, _ := strings.Cut(input, "\n")
	o, err := only(prog, strings.Fields(strings.TrimPrefix(firstLine, "; passes:")))
	if err != nil {
		t.Fatal(err)
	}
	o.options.Vectors = true
	var output strings.Builder
	for sym, symbol := range prog.SymbolList {
		var f ir.Func
		if strings.HasPrefix(symbol.Name, "callee") || symbol.Name == "likely" || !prog.Body(ir.Sym(sym), &f) {
			continue
		}
		f.Insts = append(make([]ir.Inst, 0, len(f.Insts)+room), f.Insts...)
		before := ir.Format(&f, prog)
		if err := o.Run(&f); err != nil {
			t.Fatal(err)
		}
		switch after, keep := ir.Format(&f, prog), strings.HasPrefix(symbol.Name, "keep"); {
		case keep && after != before:
			t.Errorf("%s has changed:\n%s", symbol.Name, after)
		case !keep && after == before:
			t.Errorf("%s has not changed", symbol.Name)
		case !keep:
			output.WriteString("\n" + after)
		}
	}
	return output.String()
}

func parseProgram(t *testing.T, text string) *testProgram {
	t.Helper()
	m, err := ir.Parse(text)
	if err != nil {
		t.Fatal(err)
	}
	return newTestProgram(m)
}
