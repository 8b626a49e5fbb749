// Command suite measures minijit against gcc and tcc on the project's
// benchmarks, and sets each figure beside its target. `make bench` runs it from
// the root of the repository.
//
// All times are of whole processes, and all ratios come from one run in which
// the commands take turns.
package main

import (
	"bytes"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
)

// suite holds the settings.
type suite struct {
	minijit      string
	applications string // the directory of their sources, and of gcc's builds of them
	runs         int
	scratch      string
}

func main() {
	var s suite
	flag.StringVar(&s.minijit, "minijit", "./minijit", "the `executable` to measure")
	flag.StringVar(&s.applications, "applications", "build/applications", "the `directory` that keeps their sources and gcc's builds")
	flag.IntVar(&s.runs, "runs", 5, "how often to run each command")
	only := flag.String("only", ".", "measure the workloads whose names or groups match this `regexp`")
	out := flag.String("out", "build/bench", "the `directory` for results.md and chart.svg")
	flag.Parse()
	if err := s.run(*only, *out); err != nil {
		fmt.Fprintln(os.Stderr, "suite:", err)
		os.Exit(1)
	}
}

func (s *suite) run(only, out string) (err error) {
	if s.runs < 1 {
		return errors.New("-runs must be at least 1")
	}
	for _, tool := range []string{s.minijit, "gcc", "tcc"} {
		if _, err := exec.LookPath(tool); err != nil {
			return err
		}
	}
	if s.scratch, err = os.MkdirTemp("", "minijit-suite-"); err != nil {
		return err
	}
	defer os.RemoveAll(s.scratch)
	workloads, err := s.selectWorkloads(only)
	if err != nil {
		return err
	}
	if err := s.measure(workloads); err != nil {
		return err
	}
	return s.publish(newResults(workloads), out)
}

// selectWorkloads returns the workloads that match a pattern, ready to run.
func (s *suite) selectWorkloads(only string) ([]*workload, error) {
	pattern, err := regexp.Compile(only)
	if err != nil {
		return nil, err
	}
	workloads, err := s.workloads()
	if err != nil {
		return nil, err
	}
	workloads = slices.DeleteFunc(workloads, func(w *workload) bool {
		return !pattern.MatchString(w.name) && !pattern.MatchString(string(w.group))
	})
	if len(workloads) == 0 {
		return nil, fmt.Errorf("no workload matches %q", only)
	}
	for _, w := range workloads {
		if w.prepare == nil {
			continue
		}
		if err := w.prepare(w); err != nil {
			return nil, fmt.Errorf("%s: %w", w.name, err)
		}
	}
	return workloads, nil
}

// publish prints the results, and leaves them in a directory with the chart.
func (s *suite) publish(r results, dir string) error {
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return err
	}
	markdown := fmt.Sprintf("Median ± spread (runs: %d), on %s.\n%s", s.runs, describeMachine(), r.markdown())
	fmt.Print(markdown)
	chart := r.chart()
	if err := save(filepath.Join(dir, "results.md"), []byte(markdown)); err != nil || len(chart.Panels) == 0 {
		return err
	}
	var svg bytes.Buffer
	if err := chart.WriteSVG(&svg); err != nil {
		return err
	}
	return save(filepath.Join(dir, "chart.svg"), svg.Bytes())
}

func save(path string, data []byte) error {
	fmt.Fprintln(os.Stderr, "writing", path)
	return os.WriteFile(path, data, 0o666)
}
