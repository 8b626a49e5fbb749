package bench

import (
	"encoding/json"
	"encoding/xml"
	"io"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"minijit/internal/engine/tiering"
	"minijit/internal/testing/golden"
	"minijit/internal/util/phase"
)

const ms = time.Millisecond

// measured returns a result of minijit that parsed for 1 ms, compiled in each
// tier for the given times, and then ran.
func measured(tiers tiering.Tiers, tier1, tier2 time.Duration, runs ...time.Duration) *Result {
	r := &Result{Compiler: minijit, Tiers: tiers}
	var stats tiering.Stats
	stats.Load[phase.Parse], stats.Tiers[0].Times[phase.Allocate], stats.Tiers[1].Times[phase.Optimise] = ms, tier1, tier2
	stats.Tiers[0].Functions, stats.Tiers[0].CodeBytes = 2, 300
	if tiers == tiering.Auto {
		stats.Background = stats.Tiers[1].Times
	}
	compile := stats.Foreground().Total()
	for _, run := range runs {
		r.samples = append(r.samples, sample{compile: compile, total: compile + run, stats: stats})
	}
	return r
}

func exampleReport() *Report {
	return &Report{
		Files: []string{`a "b" <c>.c`}, Args: []string{"x\ty\xff"}, Runs: 3,
		Results: []*Result{
			measured(tiering.Tier1, ms, 0, 100*ms, 110*ms, 98*ms),
			measured(tiering.Tier2, 0, 7*ms, 40*ms, 41*ms, 39*ms),
			measured(tiering.Auto, ms, 7*ms, 43*ms, 43*ms, 43*ms),
			{Compiler: "gcc", Differs: true, samples: []sample{{outcome: outcome{status: 3}, compile: 60 * ms, total: 95 * ms}}},
		},
		Skipped: []Skipped{{"clang", "it is not installed"}},
	}
}

func TestFormats(t *testing.T) {
	r := exampleReport()
	for name, write := range map[string]func(io.Writer) error{"report.txt": r.WriteTable, "report.json": r.WriteJSON, "report.svg": r.Chart().WriteSVG} {
		var got strings.Builder
		if err := write(&got); err != nil {
			t.Fatal(err)
		}
		golden.Check(t, filepath.Join("testdata", name), got.String())
		text := []byte(got.String())
		if name == "report.json" && !json.Valid(text) || name == "report.svg" && xml.Unmarshal(text, new(struct{})) != nil {
			t.Errorf("%s is malformed", name)
		}
	}
}

func TestBreakEven(t *testing.T) {
	// Tier 2 costs 6 ms more, and saves 60% of each millisecond.
	if p, _ := exampleReport().payoff(); !p.faster || p.breakEven != 10*ms || p.speedup != 2.5 {
		t.Errorf("got %+v, want to break even after 10 ms", p)
	}
	noisy := Report{Results: []*Result{
		measured(tiering.Tier1, ms, 0, 90*ms, 100*ms, 110*ms),
		measured(tiering.Tier2, 0, 7*ms, 85*ms, 95*ms, 105*ms),
	}}
	if p, _ := noisy.payoff(); p.faster {
		t.Errorf("got %+v from a difference within the noise", p)
	}
}

func TestSummarise(t *testing.T) {
	got := Summarise([]time.Duration{900, 10, 14, 12})
	if want := (Summary{Median: 13, Spread: 2, Min: 10, Max: 900}); got != want {
		t.Errorf("got %#v, want %#v", got, want)
	}
}

func TestStatsSurviveTheFile(t *testing.T) {
	path, want := filepath.Join(t.TempDir(), "stats"), measured(tiering.Auto, ms, 7*ms, ms).samples[0].stats
	if err := SaveStats(path, want); err != nil {
		t.Fatal(err)
	}
	if got, err := LoadStats(path); err != nil || got != want {
		t.Errorf("got %+v, %v; want %+v", got, err, want)
	}
}

func TestRecorderDoesNotWaitForTheEndOfInput(t *testing.T) {
	source, keyboard := io.Pipe()
	defer keyboard.Close()
	r, err := record(source)
	if err != nil {
		t.Fatal(err)
	}
	go io.WriteString(keyboard, "abc")
	if _, err := r.pipe.Read(make([]byte, 1)); err != nil {
		t.Fatal(err)
	}
	if got := string(r.stop()); got != "abc" {
		t.Errorf("recorded %q, want abc", got)
	}
}
