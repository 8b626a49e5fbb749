package main

import (
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"time"

	"minijit/internal/testing/corpus"
)

// role is a way to run or compile a program.
type role uint8

const (
	minijitRun role = iota // plain minijit run
	minijitTier2
	gccCompile
	gccBinary // follows gccCompile
	nativeCompile
	nativeBinary // follows nativeCompile
	tccRun
	tccCompile // only to divide tccRun's bar in the chart
	numRoles
)

func (r role) String() string {
	return [numRoles]string{
		"minijit run", "minijit run --tier=2", "gcc -O2", "gcc -O2's binary",
		"gcc -O3 -march=native", "gcc -O3's binary", "tcc -run", "tcc",
	}[r]
}

func (r role) isGCCBuild() bool { return r == gccCompile || r == nativeCompile }

// group is a kind of workload. Each has a table of its own in the results.
type group string

const (
	applications group = "applications" // outside programs
	kernels      group = "kernels"      // testdata/bench
	shapes       group = "shapes"       // testdata/shapes: each depends on one ability of the compiler
	startUp      group = "start-up"     // programs with next to nothing to do
	memory       group = "memory"       // testdata/memory: only the peak memory counts
)

// The workloads that have targets of their own.
const (
	helloWorld   = "hello"
	helloSystem  = "hello_system"
	manyFiles    = "many_files"
	duktapeStart = "duktape_start"
	sqliteStart  = "sqlite_start"
	singleLoop   = "single_loop"
)

// manyFilesCount is the number of files in the workload manyFiles.
const manyFilesCount = 300

// workload is a program, the ways in which it is measured, and their results.
type workload struct {
	name    string
	group   group
	program corpus.Program
	// prepare, if it is set, fetches or generates the program.
	prepare func(*workload) error
	// check judges the result of a run. If it is nil, gcc -O2's binary shows what is right.
	check func(stdout []byte, status int) error
	// varies, if it is set, matches the parts of the output that are not to be checked.
	varies *regexp.Regexp
	roles  []role
	// repeats is the number of runs in each round: a short one needs more.
	repeats int
	// minijitFlags and tccFlags are flags that the other compilers do not get.
	minijitFlags, tccFlags []string
	// binaries is the folder for executables.
	binaries string

	times          [numRoles][]time.Duration
	peakBytes      [numRoles]int64
	minijitCompile time.Duration // what minijitRun waited for, in one run
}

// keepsBuild reports whether a role is a build that takes so long that it is kept between runs of the suite.
func (w *workload) keepsBuild(r role) bool { return w.group == applications && r.isGCCBuild() }

func (s *suite) workloads() (all []*workload, err error) {
	everyWay := []role{gccCompile, gccBinary, minijitRun, nativeCompile, nativeBinary, tccRun, tccCompile}
	add := func(w *workload, roles ...role) {
		w.roles, w.binaries = slices.Clone(roles), s.scratch
		all = append(all, w)
	}
	preparer := func(a application) func(*workload) error {
		return func(w *workload) error { return s.prepare(a, w) }
	}
	for _, a := range applicationTable() {
		add(&workload{name: a.name, group: applications, prepare: preparer(a), repeats: 1}, everyWay...)
	}
	for _, folder := range []struct {
		path    string
		group   group
		repeats int
		roles   []role
	}{
		{"testdata/bench", kernels, 1, everyWay},
		{"testdata/shapes", shapes, 1, []role{gccCompile, gccBinary, minijitRun, nativeCompile, nativeBinary}},
		{"testdata/memory", memory, 0, []role{gccCompile, gccBinary, minijitRun}},
	} {
		programs, err := corpus.Read(folder.path)
		if err != nil {
			return nil, err
		}
		for _, p := range programs {
			w := &workload{name: p.Name, group: folder.group, program: p, check: p.Check, repeats: folder.repeats}
			if add(w, folder.roles...); w.name == singleLoop {
				w.roles = append(w.roles, minijitTier2)
			}
		}
	}

	hello, greets := corpus.Program{Files: []string{"examples/hello.c"}}, prints("Hello, world!\n", 0)
	starts := []*workload{
		{name: helloWorld, program: hello, check: greets, repeats: 40},
		{name: helloSystem, program: hello, check: greets, repeats: 40, minijitFlags: []string{"--libc=system"}},
		{name: manyFiles, check: prints(fmt.Sprintln(manyFilesCount), 0), repeats: 1, prepare: func(w *workload) (err error) {
			w.program.Files, err = writeSmallFiles(s.scratch, manyFilesCount)
			return err
		}},
	}
	for _, a := range firstResultTable() {
		starts = append(starts, &workload{name: a.name, prepare: preparer(a), check: prints("42\n", 0), repeats: 3})
	}
	for _, w := range starts {
		w.group = startUp
		add(w, minijitRun, tccRun)
	}
	return all, nil
}

// prints returns a check for an exact output and exit status.
func prints(want string, wantStatus int) func([]byte, int) error {
	return func(stdout []byte, status int) error {
		if status != wantStatus {
			return fmt.Errorf("exit status %d, want %d", status, wantStatus)
		}
		if string(stdout) == want {
			return nil
		}
		same := 0
		for same < min(len(stdout), len(want)) && stdout[same] == want[same] {
			same++
		}
		return fmt.Errorf("from byte %d the output is %.40q, want %.40q", same, stdout[same:], want[same:])
	}
}

// binary returns the path of the executable that a role writes or runs.
func (w *workload) binary(r role) string {
	suffix := [numRoles]string{gccCompile: "O2", gccBinary: "O2", nativeCompile: "O3", nativeBinary: "O3", tccCompile: "tcc"}[r]
	return filepath.Join(w.binaries, w.name+"-"+suffix)
}

// command returns the command line of a workload in a role. extra holds flags for minijit.
func (s *suite) command(w *workload, r role, extra ...string) []string {
	p := &w.program
	build := func(compiler ...string) []string {
		return slices.Concat(compiler, []string{"-w", "-o", w.binary(r)}, p.Flags, p.Files, []string{"-lm"})
	}
	switch r {
	case minijitRun:
		return slices.Concat([]string{s.minijit, "run"}, extra, w.minijitFlags, p.Flags, p.Files, []string{"--"}, p.Args)
	case minijitTier2:
		return s.command(w, minijitRun, "--tier=2")
	case gccCompile:
		return build("gcc", "-O2")
	case nativeCompile:
		return build("gcc", "-O3", "-march=native")
	case tccCompile:
		return build(slices.Concat([]string{"tcc"}, w.tccFlags)...)
	case gccBinary, nativeBinary:
		return slices.Concat([]string{w.binary(r)}, p.Args)
	}
	flags := slices.Concat([]string{"tcc", "-w"}, w.tccFlags, p.Flags)
	if w.name != helloWorld && w.name != helloSystem {
		flags = append(flags, "-lm") // which takes a noticeable part of hello's time
	}
	return slices.Concat(flags, p.Files[1:], []string{"-run", p.Files[0]}, p.Args)
}
