package main

import (
	"errors"
	"os/exec"
	"regexp"
	"strconv"
	"testing"
	"time"

	"github.com/rogpeppe/go-internal/testscript"

	"minijit/internal/testing/golden"
)

// TestScripts runs the files in testdata/script. Beyond testscript's own
// commands, they have:
//
//	status N PROGRAM [ARG...]   like exec, but the exit status must be N
//	timeout PATTERN ARG...      minijit run must time out, with PATTERN in its standard error
func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir:           "testdata/script",
		UpdateScripts: golden.Updating(),
		Cmds:          scriptCommands,
	})
}

var scriptCommands = map[string]func(*testscript.TestScript, bool, []string){"status": expectStatus, "timeout": expectTimeout}

// expectTimeout allows more and more time, until the program gets as far as is expected.
func expectTimeout(ts *testscript.TestScript, negated bool, args []string) {
	if negated || len(args) < 2 {
		ts.Fatalf("usage: timeout PATTERN ARG...")
	}
	pattern := regexp.MustCompile(args[0])
	for limit := 100 * time.Millisecond; limit < time.Minute; limit *= 2 {
		expectStatus(ts, false, append([]string{"124", "minijit", "run", "--timeout=" + limit.String()}, args[1:]...))
		if pattern.MatchString(ts.ReadFile("stderr")) {
			return
		}
	}
	ts.Fatalf("no match for %#q in standard error", pattern)
}

func expectStatus(ts *testscript.TestScript, negated bool, args []string) {
	if negated || len(args) < 2 {
		ts.Fatalf("usage: status N PROGRAM [ARG...]")
	}
	want, err := strconv.Atoi(args[0])
	ts.Check(err)
	got := 0
	err = ts.Exec(args[1], args[2:]...)
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		got, err = exit.ExitCode(), nil
	}
	ts.Check(err)
	if got != want {
		ts.Fatalf("exit status %d, want %d", got, want)
	}
}
