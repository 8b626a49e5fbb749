package repl

import (
	"context"
	"fmt"
	"time"

	"minijit/internal/cc/interactive"
	"minijit/internal/engine/tiering"
)

// A stopwatch divides the time that an input takes between compiling and running.
type stopwatch struct {
	session *session
	// compiling is the time that the input has waited for the compiler, and
	// optimising the time that tier 2 has worked beside it.
	compiling, optimising, running time.Duration
}

// compilerTimes returns how long the engine's compilers have worked so far, in
// the foreground and in the background.
func (s *session) compilerTimes() (waited, beside time.Duration) {
	tiers, options := s.program.engine.Stats().Tiers, &s.settings.Engine
	waited, beside = tiers[0].Times.Total(), tiers[1].Times.Total()
	if options.Tiers == tiering.Tier2 || options.PromoteAfter != nil {
		return waited + beside, 0
	}
	return waited, beside
}

// run runs C code, and returns how long that took without the compiling that it called for.
func (w *stopwatch) run(code func() error) (time.Duration, error) {
	waitedBefore, besideBefore := w.session.compilerTimes()
	start := time.Now()
	err := code()
	elapsed := time.Since(start)
	waited, beside := w.session.compilerTimes()
	elapsed -= waited - waitedBefore
	w.running += elapsed
	w.optimising += beside - besideBefore
	return elapsed, err
}

// evaluate runs an input with a runner that uses w.run.
func (w *stopwatch) evaluate(ctx context.Context, in interactive.Input, run runner) error {
	s, start := w.session, time.Now()
	var showing time.Duration
	err := s.program.evaluate(ctx, in, run, func(typeName, text string) {
		start := time.Now()
		s.show(typeName, text)
		showing += time.Since(start)
	})
	w.compiling = time.Since(start) - w.running - showing
	s.endProgramOutput()
	return err
}

func (w *stopwatch) compileTimes() string {
	text := "compile " + formatTime(w.compiling.Seconds())
	if w.optimising > 0 {
		text += " (and " + formatTime(w.optimising.Seconds()) + " in the background)"
	}
	return text
}

func (s *session) time(ctx context.Context, operand interactive.Input) error {
	w := stopwatch{session: s}
	err := w.evaluate(ctx, operand, func(ctx context.Context, step uintptr) error {
		_, err := w.run(func() error { return s.program.call(ctx, step) })
		return err
	})
	if err == nil {
		s.out.line(w.compileTimes() + ", run " + formatTime(w.running.Seconds()))
	}
	return err
}

// bench runs each step in rounds that grow until they are long enough to time,
// and takes the fastest round: the others include warming up, or interference.
func (s *session) bench(ctx context.Context, operand interactive.Input) error {
	const (
		budget    = 500 * time.Millisecond
		longRound = 20 * time.Millisecond
	)
	w := stopwatch{session: s}
	var runs int64
	var each float64                                    // in seconds
	if err := s.program.repeat(ctx, 0, 0); err != nil { // so that compiling the loop is not counted
		return err
	}
	err := w.evaluate(ctx, operand, func(ctx context.Context, step uintptr) error {
		var best float64
		runs = 0
		for times, end := int64(1), w.running+budget; w.running < end; {
			elapsed, err := w.run(func() error { return s.program.repeat(ctx, step, times) })
			if err != nil {
				return err
			}
			if mean := elapsed.Seconds() / float64(times); runs == 0 || mean < best {
				best = mean
			}
			if runs += times; elapsed < longRound {
				times *= 2
			}
		}
		each += best
		return nil
	})
	if err == nil {
		s.out.line(fmt.Sprintf("%s, run %s (%d runs)", w.compileTimes(), formatTime(each), runs))
	}
	return err
}

// formatTime returns a number of seconds to three digits, in a unit that suits.
func formatTime(seconds float64) string {
	units := []string{"s", "ms", "µs", "ns"}
	for ; seconds < 1 && len(units) > 1; units = units[1:] {
		seconds *= 1000
	}
	decimals := 2
	for limit := 10.0; seconds >= limit && decimals > 0; limit *= 10 {
		decimals--
	}
	return fmt.Sprintf("%.*f %s", decimals, seconds, units[0])
}
