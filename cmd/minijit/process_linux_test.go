//go:build !static

package main

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"minijit/internal/system/systemtest"
)

// eachLibrary runs a test in parallel for each C library.
func eachLibrary(t *testing.T, test func(t *testing.T, flag string)) {
	for _, library := range []string{"builtin", "system"} {
		t.Run(library, func(t *testing.T) {
			t.Parallel()
			if library == "system" {
				systemtest.Need(t, "libc6-dev")
			}
			test(t, "--libc="+library)
		})
	}
}

// TestProgramsBehaveAsProcesses runs the programs in testdata/process. The lines of each
// that start with "// $" make up a shell script, in which the command prog runs the
// program. Beside it is what the script prints if prog is built by gcc.
func TestProgramsBehaveAsProcesses(t *testing.T) {
	files, err := filepath.Glob("testdata/process/*.c")
	if err != nil || len(files) == 0 {
		t.Fatal("no programs", err)
	}
	for _, file := range files {
		t.Run(filepath.Base(file), func(t *testing.T) {
			t.Parallel()
			want, err := os.ReadFile(strings.TrimSuffix(file, ".c") + ".out")
			if err != nil {
				t.Fatal(err)
			}
			eachLibrary(t, func(t *testing.T, flag string) {
				if diff := cmp.Diff(string(want), runShellLines(t, file, flag)); diff != "" {
					t.Errorf("-want +got:\n%s", diff)
				}
			})
		})
	}
}

func runShellLines(t *testing.T, file, flag string) string {
	source, err := os.ReadFile(file)
	if err == nil {
		file, err = filepath.Abs(file)
	}
	if err != nil {
		t.Fatal(err)
	}
	// The shell writes prog, as a file that this process has had open may be too busy to run.
	// It is for bash, since dash would clear the signal mask.
	script := fmt.Sprintf(`printf '#!/usr/bin/env bash\nexec minijit run %s "%%s" "$@"\n' "$0" > prog; chmod +x prog; PATH=$PWD:$PATH`+"\n", flag)
	for line := range strings.Lines(string(source)) {
		if command, ok := strings.CutPrefix(line, "// $ "); ok {
			script += command
		}
	}
	ctx, cancel := context.WithTimeout(t.Context(), 2*time.Minute)
	defer cancel()
	shell := exec.CommandContext(ctx, "env", "--default-signal", "sh", "-c", script, file)
	shell.Dir, shell.SysProcAttr = t.TempDir(), &syscall.SysProcAttr{Setpgid: true}
	shell.Cancel = func() error { return syscall.Kill(-shell.Process.Pid, syscall.SIGKILL) }
	output, err := shell.CombinedOutput()
	if err != nil {
		t.Error(err)
	}
	return string(output)
}

// A shell cannot tell death by a signal from an exit with 128 plus its number, but other parents can.
// With the built-in library, raise and a write to a closed pipe give the exit status.
func TestDefaultActions(t *testing.T) {
	const source = `#include <signal.h>
		#include <stdio.h>
		#include <stdlib.h>
		#include <unistd.h>
		static void again(int number) { raise(number); signal(number, SIG_DFL); }
		int main(int argc, char **argv) {
			int number = atoi(argv[2]), ends[2];
			char command[40];
			sprintf(command, "kill -%d $PPID", number);
			puts("buffered");
			switch (argv[1][0]) {
			case 'h': signal(number, again);
			case 'r': raise(number); break;
			case 'k': system(command); sleep(60); break;
			case 'd': signal(number, again); signal(number, SIG_DFL);
			case 'w': pipe(ends); close(ends[0]); write(ends[1], "x", 1);
			}
		}`
	file := filepath.Join(t.TempDir(), "main.c")
	if err := os.WriteFile(file, []byte(source), 0o666); err != nil {
		t.Fatal(err)
	}
	eachLibrary(t, func(t *testing.T, flag string) {
		for how, signals := range map[string][]syscall.Signal{
			"raise":   {syscall.SIGINT, syscall.SIGKILL, syscall.SIGPIPE, 64},
			"handler": {syscall.SIGTERM},
			"write":   {syscall.SIGPIPE},
			"default": {syscall.SIGPIPE},
			"kill":    {syscall.SIGHUP, syscall.SIGPIPE, syscall.SIGXFSZ, syscall.SIGVTALRM, syscall.SIGPROF, syscall.SIGIO, syscall.SIGPWR, 34, 35, 64},
		} {
			for _, signal := range signals {
				cmd := exec.Command("env", "--default-signal", "minijit", "run", flag, file, how, fmt.Sprint(int(signal)))
				cmd.Dir = t.TempDir() // for a core file
				output, err := cmd.CombinedOutput()
				status := cmd.ProcessState.Sys().(syscall.WaitStatus)
				rightEnd, rightOutput := status.Signal() == signal, len(output) == 0
				if flag == "--libc=builtin" && how != "kill" {
					rightEnd = status.ExitStatus() == 128+int(signal)
					if signal != syscall.SIGPIPE {
						report := fmt.Sprintf("buffered\nminijit: raised signal %d ", int(signal))
						rightOutput = strings.HasPrefix(string(output), report) && strings.Contains(string(output), "main at")
					}
				}
				if !rightEnd || !rightOutput {
					t.Errorf("%s, %v: ended with %v and the output %q", how, signal, err, output)
				}
			}
		}
	})
}
