package main

import (
	"bytes"
	"os/exec"
	"strings"
	"syscall"
	"testing"
)

func TestSignalsEndARunAsTheyDoANativeProgram(t *testing.T) {
	const source = `#include <stdio.h>
		int main(void) { puts("ready"); fflush(stdout); for (;;); }`
	for _, signal := range []syscall.Signal{syscall.SIGTERM, syscall.SIGUSR1, syscall.SIGALRM} {
		cmd := exec.Command("minijit", "run", "--timeout=20s", "-")
		var stderr bytes.Buffer
		cmd.Stdin, cmd.Stderr = strings.NewReader(source), &stderr
		stdout, err := cmd.StdoutPipe()
		if err == nil {
			err = cmd.Start()
		}
		if err == nil {
			_, err = stdout.Read(make([]byte, 1))
		}
		if err == nil {
			err = cmd.Process.Signal(signal)
		}
		if err != nil {
			t.Fatal(err)
		}
		err = cmd.Wait()
		if got := cmd.ProcessState.Sys().(syscall.WaitStatus).Signal(); got != signal || stderr.Len() > 0 {
			t.Errorf("%v: ended with %v and the message %q", signal, err, &stderr)
		}
	}
}
