package main

import (
	"errors"
	"fmt"
	"os/exec"
	"slices"
	"strings"
)

// program is a C program that must exit with status 0.
type program struct {
	file   string
	others []string // further source files
	flags  []string // for both compilers
	// prepare, if set, makes the file and returns the output that it must have.
	prepare func(program) (string, error)
	exception
}

// arguments returns what follows the command and the flags of a mode.
func (p program) arguments() []string {
	return slices.Concat([]string{"--libc=builtin", "-w"}, p.flags, []string{p.file}, p.others)
}

// errSkip says that a program has no answer to compare with.
var errSkip = errors.New("skipped")

type verdict int

const (
	passed verdict = iota
	failed
	refused
	skipped
	numVerdicts
)

// check runs p in every mode. The error explains a failure.
func (c *config) check(p program) (verdict, error) {
	if p.excused {
		return skipped, nil
	}
	if p.refusal != "" {
		return c.checkRefusal(p)
	}
	var want string
	if p.prepare != nil {
		var err error
		if want, err = p.prepare(p); errors.Is(err, errSkip) {
			return skipped, nil
		} else if err != nil {
			return failed, err
		}
	}
	var errs []error
	for _, m := range c.modes {
		common := []string{"run", "--verify", "--timeout=5m"}
		got, err := output(exec.Command(c.minijit, slices.Concat(common, m.Flags, p.arguments())...))
		if err == nil && p.prepare != nil {
			err = firstDifference(got, want)
		}
		if err != nil {
			errs = append(errs, fmt.Errorf("%s: %w", strings.Join(m.Flags, " "), err))
		}
	}
	if errs != nil {
		return failed, errors.Join(errs...)
	}
	return passed, nil
}

func (c *config) checkRefusal(p program) (verdict, error) {
	const compileError, unsupportedFlag = 1, 2
	cmd := exec.Command(c.minijit, append([]string{"check"}, p.arguments()...)...)
	_, err := output(cmd)
	switch status := cmd.ProcessState.ExitCode(); {
	case err == nil:
		return failed, errors.New("it compiles: take it off the list of refusals")
	case status != compileError && status != unsupportedFlag || !strings.Contains(err.Error(), p.refusal):
		return failed, fmt.Errorf("want a refusal that says %q, got %w", p.refusal, err)
	}
	return refused, nil
}

// output runs cmd. An error includes the start of its standard error.
func output(cmd *exec.Cmd) (string, error) {
	var stderr strings.Builder
	cmd.Stderr = &stderr
	stdout, err := cmd.Output()
	if err != nil {
		err = fmt.Errorf("%w: %.1000s", err, strings.TrimSpace(stderr.String()))
	}
	return string(stdout), err
}

func firstDifference(got, want string) error {
	if got == want {
		return nil
	}
	gotLines, wantLines := strings.SplitAfter(got, "\n"), strings.SplitAfter(want, "\n")
	i := 0
	for gotLines[i] == wantLines[i] {
		i++
	}
	return fmt.Errorf("line %d is %q, want %q", i+1, gotLines[i], wantLines[i])
}
