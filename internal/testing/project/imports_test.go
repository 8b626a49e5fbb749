package project

import (
	"os/exec"
	"slices"
	"strings"
	"testing"
)

// layers lists the packages from the top of the pipeline down. A package may
// import only those after it, and a folder stands for all that it holds.
var layers = []string{
	"examples", "cmd", "repl", "jit",
	"internal/testing/project", "internal/testing/conformance", "internal/testing/suite", "internal/testing/corpus",
	"internal/command", "internal/host", "internal/marshal", "internal/engine",
	"internal/system", "internal/link", "internal/irgen", "internal/cc",
	"internal/tier", "internal/opt",
	"internal/backend", "lower", "regalloc", "encoder", "internal/sysv", "internal/x64/cpu", "internal/x64",
	"internal/ir", "runtime", "internal/util", "internal/testing/golden",
}

// apart lists what a layer must not know, though it lies below.
var apart = map[string][]string{
	"internal/cc":    {"internal/ir", "internal/x64", "runtime"},
	"internal/irgen": {"internal/opt", "internal/x64", "runtime"},
	"internal/opt":   {"internal/x64", "lower", "runtime"},
	"internal/x64":   {"internal/ir"},
	"regalloc":       {"internal/ir"},
	"encoder":        {"internal/ir"},
}

func layerOf(path string) int {
	return slices.IndexFunc(layers, func(layer string) bool { return strings.HasPrefix(path+"/", "minijit/"+layer+"/") })
}

// list returns a line for each package, with the fields of a template.
func list(t *testing.T, template string, args ...string) (lines [][]string) {
	out, err := exec.Command("go", append([]string{"list", "-f", template}, args...)...).Output()
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(out)) {
		lines = append(lines, strings.Fields(line))
	}
	return lines
}

func TestImportsFollowThePipeline(t *testing.T) {
	for _, fields := range list(t, `{{.ImportPath}} {{join .Imports " "}}`, "minijit/...") {
		path, own := fields[0], layerOf(fields[0])
		if own < 0 {
			t.Errorf("%s has no place among the layers", path)
			continue
		}
		for _, imported := range fields[1:] {
			if layers[own] == "internal/sysv" && imported == "minijit/internal/cc/types" {
				continue // a calling convention joins C's types to the machine's registers
			}
			if other := layerOf(imported); other >= 0 && (other < own || slices.Contains(apart[layers[own]], layers[other])) {
				t.Errorf("%s must not import %s", path, imported)
			}
		}
	}
}

func TestEmbeddingNeedsNoDynamicLinking(t *testing.T) {
	for _, fields := range list(t, "{{.ImportPath}}", "-deps", "minijit/jit", "minijit/repl") {
		if strings.Contains(fields[0], "purego") || fields[0] == "runtime/cgo" {
			t.Errorf("jit or repl depends on %s", fields[0])
		}
	}
}

func TestEveryPackageSaysWhatItIsFor(t *testing.T) {
	for _, fields := range list(t, "{{.ImportPath}} {{.Doc}}", "minijit/...") {
		if len(fields) == 1 {
			t.Errorf("%s has no package comment", fields[0])
		}
	}
}
