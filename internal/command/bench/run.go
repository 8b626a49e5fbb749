package bench

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"minijit/internal/engine/tiering"
)

// RivalNames returns the compilers that minijit can be compared with.
func RivalNames() []string { return []string{"gcc", "clang", "tcc"} }

// rivalCommand returns a compiler with the flags that ask for its usual best.
func rivalCommand(name string) []string {
	if name == "tcc" {
		return []string{name}
	}
	return []string{name, "-O2"}
}

// outcome is what must be the same in every run.
type outcome struct {
	status int
	digest uint64 // of standard output
}

// sample is one run.
type sample struct {
	outcome
	compile, total time.Duration
	stats          tiering.Stats // of minijit
}

func (s *session) path(name string) string { return filepath.Join(s.dir, name) }

// rehearse runs the first contender on the real input, and keeps what it took.
// Reading all input beforehand would never end on a pipe that stays open.
func (s *session) rehearse(ctx context.Context) error {
	s.announce(0, "rehearsal")
	input, err := record(s.Stdin)
	if err != nil {
		return err
	}
	first, err := s.runMinijit(ctx, s.report.Results[0], input.pipe)
	taken := input.stop()
	if err != nil {
		return err
	}
	s.expected = first.outcome
	return os.WriteFile(s.path("input"), taken, 0o600)
}

func (s *session) runOnce(ctx context.Context, r *Result) (sample, error) {
	input, err := os.Open(s.path("input"))
	if err != nil {
		return sample{}, err
	}
	defer input.Close()
	if r.isMinijit() {
		return s.runMinijit(ctx, r, input)
	}
	return s.runRival(ctx, r, input)
}

func (s *session) runMinijit(ctx context.Context, r *Result, input *os.File) (sample, error) {
	statsFile := s.path("stats")
	defer os.Remove(statsFile)
	own := []string{"--tier=" + tierName(r.Tiers), StatsFlag + "=" + statsFile, "--"}
	if s.Timeout > 0 {
		own = slices.Insert(own, 0, "--timeout="+s.Timeout.String())
	}
	args := slices.Concat([]string{"run"}, s.Flags, own, s.Files, []string{"--"}, s.Args)
	result, stderr, err := s.execute(exec.CommandContext(ctx, s.Minijit, args...), input)
	if err != nil {
		return sample{}, err
	}
	if result.stats, err = LoadStats(statsFile); err != nil {
		return sample{}, &Failure{r.Name(), result.status, stderr}
	}
	result.compile = result.stats.Foreground().Total()
	return result, nil
}

func (s *session) runRival(ctx context.Context, r *Result, input *os.File) (sample, error) {
	executable := s.path(r.Compiler)
	compile, err := s.compileWith(ctx, r.Compiler, executable)
	if err != nil {
		return sample{}, err
	}
	if s.Timeout > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, s.Timeout)
		defer cancel()
	}
	cmd := exec.CommandContext(ctx, executable, s.Args...)
	cmd.Args[0] = s.Files[0] // as under minijit
	result, _, err := s.execute(cmd, input)
	switch {
	case err != nil:
		return sample{}, err
	case ctx.Err() != nil:
		return sample{}, errors.New("its program timed out")
	case !cmd.ProcessState.Exited():
		return sample{}, fmt.Errorf("its program ended with %v", cmd.ProcessState)
	}
	result.compile, result.total = compile, compile+result.total
	return result, nil
}

func (s *session) compileWith(ctx context.Context, compiler, executable string) (time.Duration, error) {
	if _, err := exec.LookPath(compiler); err != nil {
		return 0, errors.New("it is not installed")
	}
	var flags, libraries []string
	for _, flag := range s.CFlags {
		if strings.HasPrefix(flag, "-l") {
			libraries = append(libraries, flag)
		} else {
			flags = append(flags, flag)
		}
	}
	files := s.Files
	if !strings.HasSuffix(files[0], ".c") {
		files = slices.Concat([]string{"-xc"}, files)
	}
	args := slices.Concat(rivalCommand(compiler), flags, []string{"-w", "-o", executable}, files, libraries, []string{"-lm"})
	result, stderr, err := s.execute(exec.CommandContext(ctx, args[0], args[1:]...), nil)
	if err == nil && result.status != 0 {
		err = fmt.Errorf("it could not compile the program: %s", firstError(string(stderr)))
	}
	return result.total, err
}

// firstError picks the line of a compiler's messages that tells most.
func firstError(messages string) string {
	for line := range strings.Lines(messages) {
		if strings.Contains(line, "error") || strings.Contains(line, "undefined") {
			return strings.TrimSpace(line)
		}
	}
	first, _, _ := strings.Cut(messages, "\n")
	return first
}
