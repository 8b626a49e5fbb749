package main

import (
	"debug/elf"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// TestStaticBuild builds the command as `make static` does. Since it imports package
// jit, this also shows that a host which leaves out jit/system stays static.
func TestStaticBuild(t *testing.T) {
	binary := filepath.Join(t.TempDir(), "minijit")
	build := exec.Command("go", "build", "-tags", "static", "-o", binary, ".")
	build.Env = append(os.Environ(), "CGO_ENABLED=0")
	if out, err := build.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	file, err := elf.Open(binary)
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	if file.Section(".interp") != nil || file.Section(".dynamic") != nil {
		t.Error("the command is dynamically linked")
	}
	for args, want := range map[string]string{
		"../../examples/hello.c":         "Hello, world!",
		"-lz ../../examples/hello.c":     "only the built-in C library",
		"../../examples/system/socket.c": "only the built-in C library",
	} {
		out, _ := exec.Command(binary, strings.Fields("run "+args)...).CombinedOutput()
		if !strings.Contains(string(out), want) {
			t.Errorf("run %s: got %q, want %q in it", args, out, want)
		}
	}
}
