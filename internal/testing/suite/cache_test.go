package main

import (
	"os"
	"path/filepath"
	"testing"
)

func TestBuildOnceRebuildsOnlyAfterAChange(t *testing.T) {
	dir := t.TempDir()
	source, binary := filepath.Join(dir, "source"), filepath.Join(dir, "binary")
	for i, step := range []struct{ text, flag, want string }{
		{"a", "-O2", "a"},
		{"a", "-O2", "a"},
		{"b", "-O2", "ab"},
		{"b", "-O3", "abb"},
	} {
		if err := os.WriteFile(source, []byte(step.text), 0o666); err != nil {
			t.Fatal(err)
		}
		// This compiler appends to its output, which therefore shows every build.
		command := []string{"sh", "-c", `cat "$0" >>"$1"`, source, binary, step.flag}
		if _, err := buildOnce(command, []string{source}, binary); err != nil {
			t.Fatal(err)
		}
		if got, _ := os.ReadFile(binary); string(got) != step.want {
			t.Errorf("after step %d the builds are %q, want %q", i, got, step.want)
		}
	}
}
