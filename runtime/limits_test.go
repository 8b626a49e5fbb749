//go:build linux && amd64

package runtime

import (
	"strings"
	"testing"
)

func TestTheNumberOfProgramsIsLimited(t *testing.T) {
	var open []*Memory
	var err error
	for err == nil && len(open) <= MaxPrograms {
		var m *Memory
		if m, err = NewMemory(); err == nil {
			open = append(open, m)
		}
	}
	if err == nil || !strings.Contains(err.Error(), "too many programs") || len(open) < 20_000 {
		t.Errorf("opened %d, and then: %v", len(open), err)
	}
	if err := open[0].Close(); err != nil {
		t.Error(err)
	}
	if open[0], err = NewMemory(); err != nil {
		t.Fatalf("closing one made no room: %v", err)
	}
	for _, m := range open {
		if err := m.Close(); err != nil {
			t.Fatal(err)
		}
	}
	if len(shared.slabs) != 0 {
		t.Errorf("%d slabs are left", len(shared.slabs))
	}
}
