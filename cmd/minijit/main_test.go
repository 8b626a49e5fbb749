package main

import (
	"flag"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

var update = flag.Bool("update", false, "rewrite expected output and generated files")

// TestMain puts this test binary on the PATH under the name minijit.
func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"minijit": main})
}
