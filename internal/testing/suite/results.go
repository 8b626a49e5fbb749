package main

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"minijit/internal/command/bench"
)

// results holds the workloads that were measured.
type results struct {
	groups map[group]set
	byName map[string]*workload
}

// set is the workloads of one group.
type set []*workload

func newResults(workloads []*workload) results {
	r := results{map[group]set{}, map[string]*workload{}}
	for _, w := range workloads {
		r.groups[w.group] = append(r.groups[w.group], w)
		r.byName[w.name] = w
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
func (s set) mean(roles ...role) float64 {
	var logs, count float64
	for _, w := range s {
		if ratio := w.relative(roles...); !math.IsNaN(ratio) {
			logs, count = logs+math.Log(ratio), count+1
		}
	}
	return math.Exp(logs / count)
}

// worst returns the workload with the greatest figure, and that figure. The set must not be empty.
func (s set) worst(figure func(*workload) float64) (name string, greatest float64) {
	w := slices.MaxFunc(s, func(a, b *workload) int { return cmp.Compare(figure(a), figure(b)) })
	return w.name, figure(w)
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
	slowest := func(s set, work string, limit float64) {
		name, figure := s.worst(func(w *workload) float64 { return w.relative(minijitRun) })
		ratio(work+", "+name, binary, figure, limit)
	}
	start := func(name, work string, limit float64) {
		if w := r.byName[name]; w != nil {
			ratio(work, tcc, w.seconds(minijitRun)/w.seconds(tccRun), limit)
		}
	}
	peak := func(name, work string, limit float64) {
		if w := r.byName[name]; w != nil {
			targets = append(targets, target{work, "", megabytes(w.peakBytes[minijitRun]), limit, "%.0f MB"})
		}
	}
	if s := r.groups[applications]; len(s) > 0 {
		ratio(fmt.Sprintf("%d applications, geometric mean", len(s)), binary, s.mean(minijitRun), 1.05)
		slowest(s, "the worst of them", 1.4)
	}
	if s := r.groups[kernels]; len(s) > 0 {
		ratio(fmt.Sprintf("%d kernels, geometric mean", len(s)), binary, s.mean(minijitRun), 1.10)
		slowest(s, "the worst of them", 1.6)
		targets = append(targets, target{"kernels on which it is slower", "gcc -O2 with its compile, or " + tcc, float64(s.losses()), 0, "%.0f"})
	}
	if w := r.byName[singleLoop]; w != nil {
		ratio("one loop of `main`", "`--tier=2`", w.seconds(minijitRun)/w.seconds(minijitTier2), 1.15)
	}
	if s := r.groups[shapes]; len(s) > 0 {
		slowest(s, "the worst shape", 1.3)
	}
	start(helloWorld, "hello world", 1.75)
	start(helloSystem, "hello world on the system's headers", 2.0)
	start(sqliteStart, "SQLite's first result", 2.5)
	start(duktapeStart, "Duktape evaluating `6*7`", 2.0)
	peak(duktapeStart, "its peak memory", 150)
	peak(manyFiles, fmt.Sprintf("the peak memory of %d small files", manyFilesCount), 150)
	if s := r.groups[memory]; len(s) > 0 && r.byName[helloWorld] != nil {
		name, figure := s.worst(r.memoryRatio)
		ratio("the worst sparse program, "+name, "peak memory of gcc -O2's binary", figure, 2.0)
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
func (s set) losses() (count int) {
	for _, w := range s {
		if own := w.seconds(minijitRun); own > w.seconds(gccCompile, gccBinary) || own > w.seconds(tccRun) {
			count++
		}
	}
	return count
}
