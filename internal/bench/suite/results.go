package main

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"minijit/internal/bench"
)

// results holds the workloads that were measured.
type results struct {
	programs []*workload // those of testdata/bench
	sparse   []*workload
	byName   map[string]*workload
}

func newResults(workloads []*workload) results {
	r := results{byName: map[string]*workload{}}
	for _, w := range workloads {
		switch r.byName[w.name] = w; {
		case w.sparse:
			r.sparse = append(r.sparse, w)
		case !w.isStartUp() && w.name != duktapeScript:
			r.programs = append(r.programs, w)
		}
	}
	return r
}

// seconds returns the sum of the medians of some roles, or NaN if one was not measured.
func (w *workload) seconds(roles ...role) (sum float64) {
	for _, r := range roles {
		if len(w.times[r]) == 0 {
			return math.NaN()
		}
		sum += bench.Summarise(w.times[r]).Median.Seconds()
	}
	return sum
}

// relative returns seconds as a multiple of the run time of gcc's binary.
func (w *workload) relative(roles ...role) float64 { return w.seconds(roles...) / w.seconds(gccBinary) }

// mean returns the geometric mean of relative, over the programs that have it.
func (r results) mean(roles ...role) float64 {
	var logs, count float64
	for _, w := range r.programs {
		if ratio := w.relative(roles...); !math.IsNaN(ratio) {
			logs, count = logs+math.Log(ratio), count+1
		}
	}
	return math.Exp(logs / count)
}

// target is a figure and the most that it should be.
type target struct {
	work, against string
	figure, limit float64
	format        string // of both
}

// targets returns those whose workloads were measured.
func (r results) targets() (targets []target) {
	const binary, tcc = "run time of gcc -O2's binary", "`tcc -run`"
	ratio := func(work, against string, figure, limit float64) {
		targets = append(targets, target{work, against, figure, limit, "%.2f"})
	}
	if len(r.programs) > 0 {
		worst := slices.MaxFunc(r.programs, func(a, b *workload) int { return cmp.Compare(a.relative(minijitRun), b.relative(minijitRun)) })
		ratio(fmt.Sprintf("%d programs, geometric mean", len(r.programs)), binary, r.mean(minijitRun), 1.10)
		ratio("the worst of them, "+worst.name, binary, worst.relative(minijitRun), 1.6)
		targets = append(targets, target{"programs on which it is slower", "gcc -O2 with its compile, or " + tcc, float64(r.losses()), 0, "%.0f"})
	}
	if w := r.byName[singleLoop]; w != nil {
		ratio("one loop of `main`", "`--tier=2`", w.seconds(minijitRun)/w.seconds(minijitTier2), 1.15)
	}
	if w := r.byName[duktapeScript]; w != nil {
		ratio("Duktape on a script", binary, w.relative(minijitRun), 1.4)
	}
	if w := r.byName[helloWorld]; w != nil {
		ratio("hello world", tcc, w.seconds(minijitRun)/w.seconds(tccRun), 1.75)
	}
	if w := r.byName[duktapeStart]; w != nil {
		ratio("Duktape evaluating `6*7`", tcc, w.seconds(minijitRun)/w.seconds(tccRun), 2.0)
		targets = append(targets, target{"its peak memory", "", megabytes(w.peakBytes[minijitRun]), 150, "%.0f MB"})
	}
	if len(r.sparse) > 0 && r.byName[helloWorld] != nil {
		worst := slices.MaxFunc(r.sparse, func(a, b *workload) int { return cmp.Compare(r.memoryRatio(a), r.memoryRatio(b)) })
		ratio("the worst sparse program, "+worst.name, "peak memory of gcc -O2's binary", r.memoryRatio(worst), 2.0)
	}
	return targets
}

// memoryRatio returns minijit's peak memory beyond that of hello world, as a multiple of
// the peak of gcc's binary. It is NaN if hello world was not measured.
func (r results) memoryRatio(w *workload) float64 {
	hello := r.byName[helloWorld]
	if hello == nil {
		return math.NaN()
	}
	return float64(w.peakBytes[minijitRun]-hello.peakBytes[minijitRun]) / float64(w.peakBytes[gccBinary])
}

func megabytes(bytes int64) float64 { return float64(bytes) / 1e6 }

// losses counts the programs on which another way from source to answer is quicker.
func (r results) losses() (count int) {
	for _, w := range r.programs {
		if own := w.seconds(minijitRun); own > w.seconds(gccCompile, gccBinary) || own > w.seconds(tccRun) {
			count++
		}
	}
	return count
}

// chart divides each geometric mean by the average share of compilation in it.
func (r results) chart() bench.Chart {
	bar := func(name string, compile func(*workload) float64, roles ...role) bench.Bar {
		var shares, count float64
		for _, w := range r.programs {
			if share := compile(w) / w.seconds(roles...); !math.IsNaN(share) {
				shares, count = shares+share, count+1
			}
		}
		total, share := r.mean(roles...), shares/count
		return bench.Bar{Name: name, Compile: total * share, Run: total * (1 - share), Label: fmt.Sprintf("%.2f×", total)}
	}
	bars := []bench.Bar{
		bar("minijit run", func(w *workload) float64 { return w.minijitCompile.Seconds() }, minijitRun),
		bar("gcc -O2, then run", func(w *workload) float64 { return w.seconds(gccCompile) }, gccCompile, gccBinary),
		bar("tcc -run", func(w *workload) float64 { return w.seconds(tccCompile) }, tccRun),
		bar("gcc -O2's binary alone", func(*workload) float64 { return 0 }, gccBinary),
	}
	return bench.Chart{
		Title:    "From C source to the answer",
		Subtitle: fmt.Sprintf("Geometric mean of %d programs, as a multiple of the run time of gcc -O2's binary; shorter is better", len(r.programs)),
		Bars:     slices.DeleteFunc(bars, func(b bench.Bar) bool { return math.IsNaN(b.Run) }),
	}
}
