package bench

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"minijit/internal/engine/tiering"
	"minijit/internal/util/phase"
)

const minijit = "minijit"

// Report is the outcome of a measurement.
type Report struct {
	Files, Args []string
	Runs        int
	Results     []*Result
	Skipped     []Skipped
}

// Skipped is a compiler that could not be measured.
type Skipped struct{ Compiler, Reason string }

func (r *Report) skip(result *Result, reason error) {
	r.Results = slices.DeleteFunc(r.Results, func(other *Result) bool { return other == result })
	r.Skipped = append(r.Skipped, Skipped{result.Compiler, reason.Error()})
}

// Disagreement returns an error unless every run had the same result.
func (r *Report) Disagreement() error {
	var names []string
	for _, result := range r.Results {
		if result.Differs {
			names = append(names, result.Name())
		}
	}
	if names == nil {
		return nil
	}
	return fmt.Errorf("the output or exit status of %s differs from the first run of %s", strings.Join(names, ", "), r.Results[0].Name())
}

func (r *Report) title() string { return strings.Join(slices.Concat(r.Files, r.Args), " ") }

// Result holds the runs of one contender.
type Result struct {
	Compiler string
	Tiers    tiering.Tiers // of minijit
	// Differs says that some run's output or exit status was not the rehearsal's.
	Differs bool

	samples []sample
}

func (r *Result) isMinijit() bool { return r.Compiler == minijit }

// Name returns what tables and charts call the contender.
func (r *Result) Name() string {
	switch {
	case !r.isMinijit():
		return strings.Join(rivalCommand(r.Compiler), " ")
	case r.Tiers == tiering.Auto:
		return "auto"
	}
	return "tier " + tierName(r.Tiers)
}

func tierName(t tiering.Tiers) string {
	return [...]string{tiering.Auto: "auto", tiering.Tier1: "1", tiering.Tier2: "2"}[t]
}

func (r *Result) summarise(of func(*sample) time.Duration) Summary {
	times := make([]time.Duration, len(r.samples))
	for i := range r.samples {
		times[i] = of(&r.samples[i])
	}
	return Summarise(times)
}

func (r *Result) total() Summary {
	return r.summarise(func(s *sample) time.Duration { return s.total })
}

// compile is the compilation that the program had to wait for.
func (r *Result) compile() Summary {
	return r.summarise(func(s *sample) time.Duration { return s.compile })
}

// run is the rest of the total, the start and end of the process included.
func (r *Result) run() Summary {
	return r.summarise(func(s *sample) time.Duration { return s.total - s.compile })
}

// phase is one phase's part of compile.
func (r *Result) phase(p phase.Phase) Summary {
	return r.summarise(func(s *sample) time.Duration { return s.stats.Foreground()[p] })
}

// background is the compilation that ran beside the program.
func (r *Result) background() Summary {
	return r.summarise(func(s *sample) time.Duration { return s.stats.Background.Total() })
}

// count returns the median, over the runs, of a sum over both tiers.
func (r *Result) count(of func(*tiering.TierStats) int) int {
	sums := make([]int, len(r.samples))
	for i := range r.samples {
		tiers := &r.samples[i].stats.Tiers
		sums[i] = of(&tiers[0]) + of(&tiers[1])
	}
	return median(sums)
}

func (r *Result) codeBytes() int {
	return r.count(func(t *tiering.TierStats) int { return t.CodeBytes })
}

func (r *Result) functions() int {
	return r.count(func(t *tiering.TierStats) int { return t.Functions })
}

// payoff compares tier 2 with tier 1.
type payoff struct {
	extraCompile time.Duration
	speedup      float64 // of the run
	// breakEven is how long tier 1 must run for tier 2 to win back extraCompile.
	// It is known only if tier 2 is faster by more than the noise.
	breakEven time.Duration
	faster    bool
}

// payoff reports whether both tiers were measured.
func (r *Report) payoff() (p payoff, ok bool) {
	one, two := r.find(tiering.Tier1), r.find(tiering.Tier2)
	if one == nil || two == nil {
		return payoff{}, false
	}
	// A process takes about this much longer or shorter from one start to the next.
	const startUpNoise = time.Millisecond
	slow, fast := one.run(), two.run()
	saved := slow.Median - fast.Median
	p.extraCompile = max(two.compile().Median-one.compile().Median, 0)
	p.speedup = slow.Median.Seconds() / fast.Median.Seconds()
	if p.faster = saved > max(slow.Spread+fast.Spread, startUpNoise); p.faster {
		p.breakEven = time.Duration(float64(p.extraCompile) * float64(slow.Median) / float64(saved))
	}
	return p, true
}

func (r *Report) find(tiers tiering.Tiers) *Result {
	for _, result := range r.Results {
		if result.isMinijit() && result.Tiers == tiers {
			return result
		}
	}
	return nil
}
