//go:build !(linux && amd64)

package runtime_test

import (
	"errors"
	"testing"

	"minijit/runtime"
)

func TestConstructorsReportUnsupported(t *testing.T) {
	if _, err := runtime.NewMemory(); !errors.Is(err, runtime.ErrUnsupported) {
		t.Errorf("NewMemory: %v", err)
	}
	if _, err := runtime.NewMachine(runtime.Config{}); !errors.Is(err, runtime.ErrUnsupported) {
		t.Errorf("NewMachine: %v", err)
	}
}
