package main

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"time"

	"minijit/internal/command/bench"
	"minijit/internal/util/terminal"
)

// measure checks every command's output, which also warms the caches, and then
// times them all, round by round.
func (s *suite) measure(workloads []*workload) error {
	bar := bench.ProgressBar{Terminal: io.Discard}
	if terminal.IsTerminal(os.Stderr) {
		bar.Terminal = os.Stderr
	}
	defer bar.Clear()
	for round := range 1 + s.runs {
		for i, w := range workloads {
			bar.Show(round*len(workloads)+i, (1+s.runs)*len(workloads), w.name)
			step := s.timeRound
			if round == 0 {
				step = s.rehearse
			}
			if err := step(w); err != nil {
				return fmt.Errorf("%s: %w", w.name, err)
			}
		}
	}
	return nil
}

// rehearse drops tcc from a workload that it gets wrong. The others must be right.
func (s *suite) rehearse(w *workload) error {
	for _, r := range slices.Clone(w.roles) {
		err := s.verify(w, r)
		if err != nil && (r == tccRun || r == tccCompile) {
			fmt.Fprintf(os.Stderr, "suite: %s: leaving %v out: %v\n", w.name, r, err)
			w.roles = slices.DeleteFunc(w.roles, func(other role) bool { return other == r })
		} else if err != nil {
			return fmt.Errorf("%v: %w", r, err)
		}
	}
	if w.group == startUp || w.group == memory {
		return s.measureMemory(w)
	}
	return nil
}

// verify runs a workload once in a role, and checks the result.
func (s *suite) verify(w *workload, r role) error {
	if w.keepsBuild(r) {
		took, err := buildOnce(s.command(w, r), w.program.Files, w.binary(r))
		w.times[r] = []time.Duration{took}
		return err
	}
	var stdout bytes.Buffer
	statsFile := filepath.Join(s.scratch, "stats")
	_, status, err := execute(s.command(w, r, bench.StatsFlag+"="+statsFile), w.program.Stdin, &stdout)
	output := stdout.Bytes()
	if w.varies != nil {
		output = w.varies.ReplaceAll(output, nil)
	}
	switch {
	case err != nil:
		return err
	case r.isGCCBuild() || r == tccCompile:
		return prints("", 0)(output, status)
	case r == nativeBinary:
		// It fuses multiplications with additions, so its output may rightly differ.
		return prints("", w.program.Status)(nil, status)
	case r == gccBinary && w.check == nil:
		w.check = prints(string(output), w.program.Status)
	}
	if err := w.check(output, status); err != nil || r != minijitRun {
		return err
	}
	stats, err := bench.LoadStats(statsFile)
	w.minijitCompile = stats.Foreground().Total()
	return err
}

func (s *suite) timeRound(w *workload) error {
	for range w.repeats {
		for _, r := range w.roles {
			if w.keepsBuild(r) {
				continue
			}
			elapsed, status, err := execute(s.command(w, r), w.program.Stdin, nil)
			if err != nil {
				return err
			}
			if status != 0 && status != w.program.Status {
				return fmt.Errorf("%v: exit status %d", r, status)
			}
			w.times[r] = append(w.times[r], elapsed)
		}
	}
	return nil
}

// execute times a command. If stdout is nil, the output goes to /dev/null.
func execute(command []string, stdin []byte, stdout io.Writer) (elapsed time.Duration, status int, err error) {
	cmd := exec.Command(command[0], command[1:]...)
	cmd.Stdout, cmd.Stderr = stdout, os.Stderr
	if stdin != nil {
		cmd.Stdin = bytes.NewReader(stdin)
	}
	start := time.Now()
	if err := cmd.Run(); cmd.ProcessState == nil {
		return 0, 0, err
	}
	return time.Since(start), cmd.ProcessState.ExitCode(), nil
}
