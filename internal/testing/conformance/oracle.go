package main

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"strings"
	"syscall"
)

var errSlow = errors.New("gcc's build runs for too long")

// gccAnswer returns the output of gcc's build of p, which may use so many
// seconds of processor time.
func gccAnswer(p program, seconds int) (string, error) {
	binary := stem(p) + ".bin"
	defer os.Remove(binary)
	// Without -frounding-math, gcc folds 0.0 - (double)i to -(double)i, which has
	// the wrong sign when i is zero.
	args := append([]string{"-O0", "-frounding-math", "-w", "-pipe", "-o", binary, p.file, "-lm"}, p.flags...)
	if _, err := output(exec.Command("gcc", args...)); err != nil {
		return "", fmt.Errorf("gcc: %w", err)
	}
	cmd := exec.Command("sh", "-c", fmt.Sprintf(`ulimit -t %d && exec "$0"`, seconds), binary)
	answer, err := output(cmd)
	if exit, ok := errors.AsType[*exec.ExitError](err); ok && exit.Sys().(syscall.WaitStatus).Signal() == syscall.SIGKILL {
		return "", errSlow
	} else if err != nil {
		return "", fmt.Errorf("gcc's build: %w", err)
	}
	return answer, nil
}

func stem(p program) string { return strings.TrimSuffix(p.file, ".c") }

// cachedAnswer puts text in p's file and returns gcc's answer for it. That is
// kept beside the file for as long as the text stays the same.
func cachedAnswer(p program, text string, seconds int) (string, error) {
	saved := stem(p) + ".out"
	if old, _ := os.ReadFile(p.file); string(old) == text {
		if answer, err := os.ReadFile(saved); err == nil {
			return string(answer), nil
		}
	}
	if err := errors.Join(os.RemoveAll(saved), os.WriteFile(p.file, []byte(text), 0o666)); err != nil {
		return "", err
	}
	answer, err := gccAnswer(p, seconds)
	if err != nil {
		return "", err
	}
	return answer, os.WriteFile(saved, []byte(answer), 0o666)
}
