package golden

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"
)

// recorder is a test that keeps its complaint to itself.
type recorder struct {
	testing.TB
	complaint string
}

func (r *recorder) Errorf(format string, args ...any) { r.complaint = fmt.Sprintf(format, args...) }

func TestCheck(t *testing.T) {
	if Updating() {
		t.Skip("nothing differs under -update")
	}
	path := filepath.Join(t.TempDir(), "want")
	write(t, path, "a\nb\n")
	Check(t, path, "a\nb\n")
	for got, place := range map[string]string{"": "want:1 ", "a\nc\n": "want:2 ", "a\nb": "want:2 ", "a\nb\nc\n": "want:3 "} {
		r := &recorder{TB: t}
		Check(r, path, got)
		if !strings.Contains(r.complaint, place) {
			t.Errorf("%q gives %q, which lacks %q", got, r.complaint, place)
		}
	}
}
