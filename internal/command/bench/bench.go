// Package bench weighs compile time against run time, for minijit's tiers and
// for other compilers, and presents the result as a table, JSON or a chart.
//
// Every run is a process of its own, so it starts cold as a user's does and
// cannot disturb the next. The contenders take turns, which spreads any drift
// in the machine's speed evenly over them.
package bench

import (
	"context"
	"fmt"
	"hash/maphash"
	"io"
	"os"
	"slices"
	"time"

	"minijit/internal/engine/tiering"
)

// Config describes a measurement.
type Config struct {
	Minijit string // the executable
	Files   []string
	// Source, if set, is the text of the first file.
	Source io.Reader
	Args   []string
	// Flags are given to minijit run, and CFlags to the other compilers.
	Flags, CFlags []string
	// Stdin, if set, is read during a rehearsal and replayed to every run.
	Stdin   io.Reader
	Tiers   []tiering.Tiers
	Rivals  []string // from RivalNames
	Runs    int
	Timeout time.Duration // of each run; zero for none

	// Progress, if set, is told of each step before it is taken.
	Progress func(done, total int, name string)
}

// Failure reports a run of minijit that did not reach the program's exit: it
// was rejected, it faulted or its time ran out.
type Failure struct {
	Name   string
	Status int
	Stderr []byte // the end of it
}

func (f *Failure) Error() string {
	return fmt.Sprintf("%s did not finish (exit status %d)", f.Name, f.Status)
}

// Measure runs the program once untimed, to record its input and learn its
// output, and then Runs times under each contender. It drops a rival that fails,
// but a failure of minijit ends it with a *Failure.
func Measure(ctx context.Context, config Config) (*Report, error) {
	dir, err := os.MkdirTemp("", "minijit-bench-")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(dir)
	s := &session{Config: config, dir: dir, seed: maphash.MakeSeed()}
	s.report = Report{Files: config.Files, Args: config.Args, Runs: config.Runs}
	s.enrol()
	if err := s.saveSource(); err != nil {
		return nil, err
	}
	if err := s.rehearse(ctx); err != nil {
		return nil, err
	}
	for round := range s.Runs {
		if err := s.runRound(ctx, round); err != nil {
			return nil, err
		}
	}
	return &s.report, nil
}

// session is a measurement in progress.
type session struct {
	Config
	dir      string
	seed     maphash.Seed // of the digests of output
	report   Report
	expected outcome
}

func (s *session) enrol() {
	for _, tiers := range s.Tiers {
		s.report.Results = append(s.report.Results, &Result{Compiler: minijit, Tiers: tiers})
	}
	for _, name := range s.Rivals {
		s.report.Results = append(s.report.Results, &Result{Compiler: name})
	}
}

// saveSource puts Config.Source in a file, as every run must read it anew.
func (s *session) saveSource() error {
	if s.Source == nil {
		return nil
	}
	text, err := io.ReadAll(s.Source)
	if err != nil {
		return err
	}
	s.Files = slices.Concat([]string{s.path("stdin.c")}, s.Files[1:])
	// Its headers are still to be found in the current directory.
	s.Flags, s.CFlags = slices.Concat(s.Flags, []string{"-I."}), slices.Concat(s.CFlags, []string{"-I."})
	return os.WriteFile(s.Files[0], text, 0o600)
}

func (s *session) runRound(ctx context.Context, round int) error {
	results := slices.Clone(s.report.Results)
	for i, r := range results {
		s.announce(round*len(results)+i, r.Name())
		sample, err := s.runOnce(ctx, r)
		switch {
		case ctx.Err() != nil:
			return ctx.Err()
		case err == nil:
			r.samples = append(r.samples, sample)
			r.Differs = r.Differs || sample.outcome != s.expected
		case r.isMinijit():
			return err
		default:
			s.report.skip(r, err)
		}
	}
	return nil
}

func (s *session) announce(done int, name string) {
	if s.Progress != nil {
		s.Progress(done, s.Runs*len(s.report.Results), name)
	}
}
