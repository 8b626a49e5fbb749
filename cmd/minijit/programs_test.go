package main

import (
	"bytes"
	"os/exec"
	"slices"
	"testing"

	"minijit/internal/corpus"
)

// modes are the ways in which every program is run.
var modes = map[string][]string{
	"tier1":    {"--tier=1"},
	"tier2":    {"--tier=2"},
	"auto":     {"--tier=auto"},
	"promote0": {"--promote-after=0"}, // at the first iteration of every loop
	"promote9": {"--promote-after=9"}, // in the middle of loop nests, with a profile
	"sse2":     {"--tier=2", "--cpu=baseline"},
}

func TestPrograms(t *testing.T) {
	programs, err := corpus.Read("../../testdata")
	if err != nil {
		t.Fatal(err)
	}
	for _, full := range programs {
		p := full.Quick()
		t.Run(p.Name, func(t *testing.T) {
			t.Parallel()
			for mode, flags := range modes {
				checkProgram(t, p, mode, flags)
			}
		})
	}
}

func checkProgram(t *testing.T, p corpus.Program, mode string, flags []string) {
	t.Helper()
	args := slices.Concat([]string{"run", "--verify", "--timeout=20s"}, flags, p.Flags, p.Files, []string{"--"}, p.Args)
	cmd := exec.Command("minijit", args...)
	var stdout, stderr bytes.Buffer
	cmd.Stdin, cmd.Stdout, cmd.Stderr = bytes.NewReader(p.Stdin), &stdout, &stderr
	if err := cmd.Run(); cmd.ProcessState == nil {
		t.Fatal(err)
	}
	if err := p.Check(stdout.Bytes(), cmd.ProcessState.ExitCode()); err != nil {
		t.Errorf("%s: %v\n%s", mode, err, &stderr)
	}
}
