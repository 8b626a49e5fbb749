package history

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
)

func open(t *testing.T, path string) *History {
	t.Helper()
	h, err := Open(path)
	if err != nil {
		t.Fatal(err)
	}
	return h
}

func add(t *testing.T, h *History, entries ...string) {
	for _, entry := range entries {
		if err := h.Add(entry); err != nil {
			t.Error(err)
		}
	}
}

func TestFormat(t *testing.T) {
	path := filepath.Join(t.TempDir(), "state", "history")
	add(t, open(t, path), "  1 + 2", "1 + 2", "", "int f(void) {\n\treturn 1;\n\n}")
	if text, _ := os.ReadFile(path); string(text) != "1 + 2\nint f(void) {\n\t\treturn 1;\n\t\n\t}\n" {
		t.Errorf("the file has %q", text)
	}
	if got := open(t, path).Entries(); !slices.Equal(got, []string{"1 + 2", "int f(void) {\n\treturn 1;\n\n}"}) {
		t.Errorf("entries %q", got)
	}
}

func TestSessionsAtOnce(t *testing.T) {
	const sessions, entries = 4, 50
	path := filepath.Join(t.TempDir(), "history")
	var group sync.WaitGroup
	for session := range sessions {
		h := open(t, path)
		group.Go(func() {
			for i := range entries {
				add(t, h, fmt.Sprintf("%d %d\n%[1]d %d", session, i))
			}
		})
	}
	group.Wait()
	got := open(t, path).Entries()
	for _, entry := range got {
		if first, second, _ := strings.Cut(entry, "\n"); first != second {
			t.Errorf("torn entry %q", entry)
		}
	}
	if len(got) != sessions*entries {
		t.Errorf("%d entries", len(got))
	}
}

func TestLongFileThatWasCutShort(t *testing.T) {
	path := filepath.Join(t.TempDir(), "history")
	old := strings.Repeat("first\n\tsecond\n", recalled/10) + "cut"
	if err := os.WriteFile(path, []byte(old), 0o600); err != nil {
		t.Fatal(err)
	}
	add(t, open(t, path), "new")
	got := open(t, path).Entries()
	if got[0] != "first\nsecond" || !slices.Equal(got[len(got)-2:], []string{"cut", "new"}) {
		t.Errorf("entries from %q to %q", got[0], got[len(got)-2:])
	}
	if text, _ := os.ReadFile(path); string(text) != old+"\nnew\n" {
		t.Error("the file has lost something")
	}
}

func TestDefaultPath(t *testing.T) {
	t.Setenv("HOME", "/home/user")
	for state, want := range map[string]string{"/state": "/state", "": "/home/user/.local/state", "relative": "/home/user/.local/state"} {
		t.Setenv("XDG_STATE_HOME", state)
		if got := DefaultPath(); got != want+"/minijit/history" {
			t.Errorf("with XDG_STATE_HOME=%s: %s", state, got)
		}
	}
}
