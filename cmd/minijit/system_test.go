//go:build !static

package main

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/rogpeppe/go-internal/testscript"

	"minijit/internal/system/systemtest"
	"minijit/internal/testing/corpus"
)

// output runs a command that must succeed.
func output(t *testing.T, name string, args ...string) string {
	t.Helper()
	cmd := exec.Command(name, args...)
	var stderr bytes.Buffer
	cmd.Stderr = &stderr
	stdout, err := cmd.Output()
	if err != nil {
		t.Fatalf("%v: %v\n%s%s", cmd, err, stdout, &stderr)
	}
	return string(stdout)
}

// checkRun runs a program on the system's libraries in each of the named modes.
func checkRun(t *testing.T, modeNames []string, want string, args ...string) {
	t.Helper()
	for _, mode := range modeNames {
		flags := modes[slices.IndexFunc(modes, func(m corpus.Mode) bool { return m.Name == mode })].Flags
		got := output(t, "minijit", slices.Concat([]string{"run", "--verify", "--timeout=60s"}, flags, args)...)
		if diff := cmp.Diff(want, got); diff != "" {
			t.Errorf("%s (-want +got):\n%s", mode, diff)
		}
	}
}

var (
	bothTiers = []string{"tier1", "tier2"}
	tierModes = []string{"tier1", "tier2", "auto", "promote9"}
)

// TestSystemPrograms runs the programs in testdata/system. Each has gcc's output beside it.
func TestSystemPrograms(t *testing.T) {
	systemtest.Need(t, "libc6-dev")
	files, err := filepath.Glob("testdata/system/*.c")
	if err != nil || len(files) == 0 {
		t.Fatal("no programs", err)
	}
	for _, file := range files {
		t.Run(filepath.Base(file), func(t *testing.T) {
			t.Parallel()
			want, err := os.ReadFile(strings.TrimSuffix(file, ".c") + ".out")
			if err != nil {
				t.Fatal(err)
			}
			checkRun(t, tierModes, string(want), file)
		})
	}
}

func TestSystemExamples(t *testing.T) {
	for _, example := range []struct{ name, needs, pkgConfig, want string }{
		{"zlib", "zlib1g-dev", "zlib", "2268 bytes, CRC 07d9b065\npacked to under a quarter\nrestored exactly\n"},
		{"sqlite", "libsqlite3-dev", "sqlite3", "Venus    0.61 years\nMars     1.88 years\nJupiter  11.87 years\n"},
		{"threads", "libc6-dev", "", "17984 primes below 200000\n"},
		{"socket", "libc6-dev", "", "HELLO OVER LOOPBACK\nthe server ended with status 0\n"},
	} {
		t.Run(example.name, func(t *testing.T) {
			systemtest.Need(t, example.needs)
			var args []string
			if example.pkgConfig != "" {
				systemtest.Need(t, "pkg-config")
				args = strings.Fields(output(t, "pkg-config", "--cflags", "--libs", example.pkgConfig))
			}
			checkRun(t, tierModes, example.want, append(args, "../../examples/system/"+example.name+".c")...)
		})
	}
}

// TestSystemScripts is TestScripts for the scripts that need Debian's packages.
func TestSystemScripts(t *testing.T) {
	systemtest.Need(t, "libc6-dev", "gcc", "zlib1g-dev")
	testscript.Run(t, testscript.Params{
		Dir:  "testdata/system",
		Cmds: scriptCommands,
	})
}

// TestShapes runs the short forms of the benchmarks in testdata/shapes, some of which need glibc.
func TestShapes(t *testing.T) {
	systemtest.Need(t, "libc6-dev")
	checkFolder(t, "shapes")
}

// TestSystemCorpus checks that the programs for the built-in library do the same with glibc.
func TestSystemCorpus(t *testing.T) {
	systemtest.Need(t, "libc6-dev")
	programs, err := corpus.Read("../../testdata/run")
	if err != nil {
		t.Fatal(err)
	}
	for _, full := range programs {
		p := full.Quick()
		if p.NoOracle || slices.Contains(p.Flags, "-std=minic") || slices.Contains(p.Flags, "-std=tinyc") {
			continue
		}
		t.Run(p.Name, func(t *testing.T) {
			t.Parallel()
			checkProgram(t, p, "system", []string{"--libc=system"})
		})
	}
}
