package main

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"time"

	"minijit/internal/corpus"
)

// role is a way to run or compile a program.
type role uint8

const (
	minijitRun role = iota // plain minijit run
	minijitTier2
	gccCompile
	gccBinary // follows gccCompile
	tccRun
	tccCompile // only to divide tccRun's bar in the chart
	numRoles
)

func (r role) String() string {
	return [numRoles]string{"minijit run", "minijit run --tier=2", "gcc -O2", "gcc's binary", "tcc -run", "tcc"}[r]
}

// The workloads that have targets of their own.
const (
	helloWorld    = "hello"
	duktapeStart  = "duktape_start"
	duktapeScript = "duktape_script"
	singleLoop    = "single_loop"
)

// workload is a program, the ways in which it is measured, and their results.
type workload struct {
	name    string
	program corpus.Program
	check   func(stdout []byte, status int) error
	roles   []role
	// repeats is the number of runs in each round: a short one needs more.
	repeats int
	// slowToCompile has gcc compile it only once.
	slowToCompile bool
	// sparse marks a program of testdata/memory, of which only the peak memory counts.
	sparse bool

	times          [numRoles][]time.Duration
	peakBytes      [numRoles]int64
	minijitCompile time.Duration // what minijitRun waited for, in one run
}

func (w *workload) isStartUp() bool { return w.name == helloWorld || w.name == duktapeStart }

func (s *suite) workloads() (all []*workload, err error) {
	programs, err := corpus.Read("testdata/bench")
	if err != nil {
		return nil, err
	}
	for _, p := range programs {
		w := &workload{name: p.Name, program: p, check: p.Check, repeats: 1}
		w.roles = []role{minijitRun, gccCompile, gccBinary, tccRun, tccCompile}
		if w.name == singleLoop {
			w.roles = append(w.roles, minijitTier2)
		}
		all = append(all, w)
	}
	if programs, err = corpus.Read("testdata/memory"); err != nil {
		return nil, err
	}
	for _, p := range programs {
		all = append(all, &workload{name: p.Name, program: p, check: p.Check, roles: []role{minijitRun, gccCompile, gccBinary}, sparse: true})
	}
	hello := corpus.Program{Files: []string{"examples/hello.c"}}
	all = append(all, &workload{name: helloWorld, program: hello, check: prints("Hello, world!\n"), roles: []role{minijitRun, tccRun}, repeats: 40})
	duktape, err := s.duktapeWorkloads()
	return append(all, duktape...), err
}

func (s *suite) duktapeWorkloads() ([]*workload, error) {
	source := filepath.Join(s.duktape, "duktape.c")
	if _, err := os.Stat(source); err != nil {
		fmt.Fprintf(os.Stderr, "suite: leaving Duktape out (Debian has it in duktape-dev): %v\n", err)
		return nil, nil
	}
	expected, err := os.ReadFile("testdata/duktape/workload.out")
	driver := func(args ...string) corpus.Program {
		return corpus.Program{Files: []string{"testdata/duktape/parts/driver.c", source}, Flags: []string{"-I" + s.duktape}, Args: args}
	}
	return []*workload{{
		name: duktapeStart, program: driver("-e", "6*7"), check: prints("42\n"),
		roles: []role{minijitRun, tccRun}, repeats: 3,
	}, {
		name: duktapeScript, program: driver("testdata/duktape/workload.js"), check: prints(string(expected)),
		roles: []role{minijitRun, gccCompile, gccBinary, tccRun}, repeats: 1, slowToCompile: true,
	}}, err
}

func prints(want string) func([]byte, int) error {
	return func(stdout []byte, status int) error {
		if string(stdout) != want || status != 0 {
			return fmt.Errorf("printed %q with exit status %d, want %q", stdout, status, want)
		}
		return nil
	}
}

// command returns the command line of a workload in a role. extra holds flags for minijit.
func (s *suite) command(w *workload, r role, extra ...string) []string {
	p, binary := &w.program, filepath.Join(s.scratch, w.name)
	switch r {
	case minijitRun:
		return slices.Concat([]string{s.minijit, "run"}, extra, p.Flags, p.Files, []string{"--"}, p.Args)
	case minijitTier2:
		return s.command(w, minijitRun, "--tier=2")
	case gccCompile:
		return slices.Concat([]string{"gcc", "-O2", "-w", "-o", binary}, p.Flags, p.Files, []string{"-lm"})
	case gccBinary:
		return slices.Concat([]string{binary}, p.Args)
	case tccCompile:
		return slices.Concat([]string{"tcc", "-w", "-o", binary + ".tcc"}, p.Flags, p.Files, []string{"-lm"})
	}
	flags := slices.Concat([]string{"tcc", "-w"}, p.Flags)
	if w.name != helloWorld {
		flags = append(flags, "-lm") // which takes a noticeable part of hello's time
	}
	return slices.Concat(flags, p.Files[1:], []string{"-run", p.Files[0]}, p.Args)
}
