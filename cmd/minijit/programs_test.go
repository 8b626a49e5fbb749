package main

import (
	"bytes"
	"os/exec"
	"slices"
	"testing"

	"minijit/internal/testing/corpus"
)

// modes are the ways in which every program is run.
var modes = corpus.Modes(9)

func TestPrograms(t *testing.T) {
	for _, folder := range []string{"bench", "memory", "run"} {
		checkFolder(t, folder)
	}
}

// checkFolder runs the programs in a folder of testdata, in every mode.
func checkFolder(t *testing.T, folder string) {
	programs, err := corpus.Read("../../testdata/" + folder)
	if err != nil {
		t.Fatal(err)
	}
	for _, full := range programs {
		p := full.Quick()
		t.Run(folder+"/"+p.Name, func(t *testing.T) {
			t.Parallel()
			for _, mode := range modes {
				checkProgram(t, p, mode.Name, mode.Flags)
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
