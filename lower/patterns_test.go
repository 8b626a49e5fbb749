package lower_test

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"golang.org/x/arch/x86/x86asm"

	"minijit/internal/engine"
	"minijit/internal/engine/tiering"
)

var (
	functionHeading = regexp.MustCompile(`^\w[^(]*\b(\w+)\(.*\{`)
	expectation     = regexp.MustCompile(`// (asm|not): (.*)`)
)

// TestPatterns checks tier 2's code for the C files in testdata. A comment
// "asm: RE" says that the code of the function around it matches a regular
// expression, and "not: RE" that it does not. The code is in Intel's syntax,
// with "; " after each instruction.
func TestPatterns(t *testing.T) {
	files, _ := filepath.Glob("testdata/*.c")
	if len(files) == 0 {
		t.Fatal("no test files")
	}
	for _, file := range files {
		text, err := os.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		listings := compile(t, engine.Source{Name: file, Text: string(text)})
		var code string
		for i, line := range strings.Split(string(text), "\n") {
			if heading := functionHeading.FindStringSubmatch(line); heading != nil {
				code = listings[heading[1]]
			}
			if m := expectation.FindStringSubmatch(line); m != nil {
				if code == "" || regexp.MustCompile(m[2]).MatchString(code) != (m[1] == "asm") {
					t.Errorf("%s:%d: %s: %s\nin %s", file, i+1, m[1], m[2], code)
				}
			}
		}
	}
}

// compile returns the code of each function, for any x86-64 processor.
func compile(t *testing.T, source engine.Source) map[string]string {
	e, err := engine.New(engine.Options{Options: tiering.Options{Baseline: true, Verify: true}})
	if err != nil {
		t.Fatal(err)
	}
	defer e.Close()
	if _, diags, err := e.Load(source); err != nil {
		diags.Render(t.Output(), false)
		t.Fatal(err)
	}
	listings := map[string]string{}
	for _, sym := range e.Functions() {
		listing, err := e.Explain(sym, 2, nil)
		if err != nil {
			t.Fatal(err)
		}
		for code := listing.Bytes; len(code) > 0; {
			in, err := x86asm.Decode(code, 64)
			if err != nil {
				t.Fatal(err)
			}
			listings[e.Image().Symbol(sym).Name] += x86asm.IntelSyntax(in, 0, nil) + "; "
			code = code[in.Len:]
		}
	}
	return listings
}
