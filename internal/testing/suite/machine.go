package main

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
)

// peakMeter runs a command and prints its peak resident size in KiB. Linux counts
// the size of the parent at the fork toward that, so the parent has to be tiny.
const peakMeter = `
#include <stdio.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

int main(int argc, char **argv) {
    if (fork() == 0) {
        freopen("/dev/null", "w", stdout);
        execvp(argv[1], argv + 1);
        _exit(127);
    }
    int status;
    struct rusage usage;
    if (wait3(&status, 0, &usage) < 0 || status != 0)
        return 1;
    printf("%ld\n", usage.ru_maxrss);
    return 0;
}
`

func (s *suite) measureMemory(w *workload) error {
	meter := filepath.Join(s.scratch, "peak")
	if _, _, err := execute([]string{"gcc", "-w", "-o", meter, "-xc", "-"}, []byte(peakMeter), nil); err != nil {
		return err
	}
	for _, r := range w.roles {
		out, err := exec.Command(meter, s.command(w, r)...).Output()
		if err == nil {
			_, err = fmt.Fscan(bytes.NewReader(out), &w.peakBytes[r])
		}
		if err != nil {
			return fmt.Errorf("measuring the memory of %v: %w", r, err)
		}
		w.peakBytes[r] <<= 10
	}
	return nil
}

// describeMachine names the processor and the compilers, as far as it can.
func describeMachine() string {
	cpuinfo, _ := os.ReadFile("/proc/cpuinfo")
	_, model, _ := strings.Cut(string(cpuinfo), "model name\t: ")
	model, _, _ = strings.Cut(model, "\n")
	gcc, _ := exec.Command("gcc", "-dumpfullversion").Output()
	tcc, _ := exec.Command("tcc", "-v").Output()
	tccVersion, _, _ := strings.Cut(strings.TrimPrefix(string(tcc), "tcc version "), " ")
	return fmt.Sprintf("%d cores of %s, with gcc %s and tcc %s", runtime.NumCPU(), model, bytes.TrimSpace(gcc), tccVersion)
}
