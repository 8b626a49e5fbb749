package main

import (
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

// TestMain puts this test binary on the PATH under the name minijit.
func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"minijit": main})
}
