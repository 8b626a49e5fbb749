package main

import (
	"bufio"
	"bytes"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
)

// signalWhenReady runs a program, and sends it a signal after each line "ready".
// It returns the rest of its output, with the errors last. Its input never ends.
func signalWhenReady(t *testing.T, signal syscall.Signal, source string, flags ...string) (string, syscall.WaitStatus) {
	t.Helper()
	const prelude = `#include <errno.h>
		#include <setjmp.h>
		#include <signal.h>
		#include <stdio.h>
		#include <stdlib.h>
		#include <unistd.h>
		void ready(void) { puts("ready"); fflush(stdout); }
	`
	file := filepath.Join(t.TempDir(), "main.c")
	if err := os.WriteFile(file, []byte(prelude+source), 0o666); err != nil {
		t.Fatal(err)
	}
	cmd := exec.Command("minijit", append(append([]string{"run", "--libc=builtin", "--timeout=1m"}, flags...), file)...)
	var output, stderr bytes.Buffer
	cmd.Stderr = &stderr
	_, err := cmd.StdinPipe()
	var stdout io.Reader
	if err == nil {
		stdout, err = cmd.StdoutPipe()
	}
	if err == nil {
		err = cmd.Start()
	}
	if err != nil {
		t.Fatal(err)
	}
	for lines := bufio.NewScanner(stdout); lines.Scan(); {
		if lines.Text() != "ready" {
			output.WriteString(lines.Text())
		} else if err := cmd.Process.Signal(signal); err != nil {
			t.Error(err)
		}
	}
	_ = cmd.Wait() // the status says more
	return output.String() + stderr.String(), cmd.ProcessState.Sys().(syscall.WaitStatus)
}

func TestSignalsEndARunAsTheyDoANativeProgram(t *testing.T) {
	for _, signal := range []syscall.Signal{
		syscall.SIGTERM, syscall.SIGUSR1, syscall.SIGALRM, syscall.SIGQUIT, syscall.SIGSEGV, syscall.SIGABRT, syscall.SIGFPE,
	} {
		output, status := signalWhenReady(t, signal, `int main(void) { ready(); for (;;); }`)
		if status.Signal() != signal || output != "" {
			t.Errorf("%v: ended with status %#x and the output %q", signal, status, output)
		}
	}
}

func TestHandlersRunForSignalsFromOutside(t *testing.T) {
	for name, source := range map[string]string{
		"loop": `volatile sig_atomic_t seen; volatile double noise = 1;
			void on(int s) { noise = noise * 3 + s; seen++; }
			int main(void) {
				signal(SIGUSR1, on);
				double sum = 0; long n = 0;
				for (int i = 0; i < 50; i++)
					for (ready(); seen == i; n++) sum += 0.5;
				puts(sum == n * 0.5 ? "ok" : "registers changed");
			}`,
		"read": `void on(int s) { puts("ok"); exit(0); }
			int main(void) { signal(SIGUSR1, on); ready(); getchar(); return 1; }`,
		"sleep": `volatile sig_atomic_t seen; void on(int s) { seen = 1; }
			int main(void) {
				signal(SIGUSR1, on);
				do ready(); while (usleep(200000) == 0);
				puts(seen && errno == EINTR ? "ok" : "not interrupted");
			}`,
		"longjmp": `sigjmp_buf out; int jumps; void on(int s) { siglongjmp(out, 1); }
			int main(void) {
				signal(SIGUSR1, on);
				sigsetjmp(out, 1);
				if (jumps++ < 20)
					for (ready();;) { void *volatile p = malloc(jumps); free(p); }
				puts("ok");
			}`,
		"realloc": `void on(int s) { free(malloc(1)); puts("ok"); exit(0); }
			int main(void) { signal(SIGUSR1, on); ready(); for (void *p = 0;;) p = realloc(p, 32); }`,
		"free": `void *none; void on(int s) { puts("ok"); exit(0); }
			int main(void) { signal(SIGUSR1, on); ready(); for (void *p = none;;) free(p); }`,
		"memset": `char big[1 << 24]; void *memset(void *, int, size_t), *(*volatile fill)(void *, int, size_t) = memset;
			void on(int s) { puts("ok"); exit(0); }
			int main(void) { signal(SIGUSR1, on); for (ready();;) fill(big, 1, sizeof big); }`,
		"ignore": `int main(void) { signal(SIGUSR1, SIG_IGN); ready(); usleep(50000); puts("ok"); }`,
	} {
		for _, tier := range []string{"--tier=auto", "--tier=2"} {
			if output, status := signalWhenReady(t, syscall.SIGUSR1, source, tier); output != "ok" || status != 0 {
				t.Errorf("%s, %s: ended with status %#x and the output %q", name, tier, status, output)
			}
		}
	}
}

func TestTimeoutEndsTheWaitForSource(t *testing.T) {
	cmd := exec.Command("minijit", "run", "--timeout=10ms", "-")
	if _, err := cmd.StdinPipe(); err != nil {
		t.Fatal(err)
	}
	if output, err := cmd.CombinedOutput(); cmd.ProcessState.ExitCode() != statusTimeout || !strings.Contains(string(output), "timed out") {
		t.Errorf("ended with %v and the output %q", err, output)
	}
}
