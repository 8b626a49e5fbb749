package terminal

import (
	"os"
	"strings"
	"testing"
)

func TestOnlyTerminalsAreColoured(t *testing.T) {
	t.Setenv("NO_COLOR", "")
	t.Setenv("TERM", "xterm")
	null, err := os.Open(os.DevNull)
	if err != nil {
		t.Fatal(err)
	}
	defer null.Close()
	for _, stream := range []any{nil, new(strings.Builder), null} {
		if IsTerminal(stream) || WantsColour(stream) {
			t.Errorf("%T is taken for a terminal", stream)
		}
	}
}

func TestBugNoticeShowsTheStackOnRequest(t *testing.T) {
	for debug, lastLine := range map[string]string{"": "shows where.", "1": "shows where.\ngoroutine 1"} {
		t.Setenv("MINIJIT_DEBUG", debug)
		if got := BugNotice([]byte("goroutine 1\n")); !strings.HasSuffix(got, lastLine) {
			t.Errorf("with MINIJIT_DEBUG=%s, got %q", debug, got)
		}
	}
}
