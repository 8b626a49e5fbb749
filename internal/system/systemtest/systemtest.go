// Package systemtest serves the tests that need more than Go on the machine.
package systemtest

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

// Need skips a test unless some Debian packages, or their like, are installed.
// If MINIJIT_REQUIRE_SYSTEM is set, it fails the test instead.
func Need(t *testing.T, packages ...string) {
	t.Helper()
	for _, name := range packages {
		switch {
		case installed(name):
		case os.Getenv("MINIJIT_REQUIRE_SYSTEM") != "":
			t.Fatalf("%s is not installed", name)
		default:
			t.Skipf("%s is not installed", name)
		}
	}
}

func installed(name string) bool {
	headers := map[string]string{"libc6-dev": "pthread.h", "zlib1g-dev": "zlib.h", "libsqlite3-dev": "sqlite3.h"}
	_, err := exec.LookPath(name)
	if header, ok := headers[name]; ok {
		_, err = os.Stat(filepath.Join("/usr/include", header))
	}
	return err == nil
}

// SharedObject has gcc build libNAME.so in dir from source. It does not optimise,
// as gcc 12 then crashes in va_arg of some unions that hold a long double.
func SharedObject(t *testing.T, dir, name, source string) {
	t.Helper()
	Need(t, "gcc", "libc6-dev")
	file := Write(t, dir, name+".c", source)
	gcc := exec.Command("gcc", "-shared", "-fPIC", "-w", "-Wno-psabi", "-o", filepath.Join(dir, "lib"+name+".so"), file)
	if out, err := gcc.CombinedOutput(); err != nil {
		t.Fatalf("gcc: %v\n%s", err, out)
	}
}

// Write makes a file in dir, and returns its path.
func Write(t *testing.T, dir, name, text string) string {
	t.Helper()
	path := filepath.Join(dir, name)
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
	return path
}
