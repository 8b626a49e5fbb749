package main

import (
	"math"
	"strings"
	"testing"
	"time"
)

func timed(name string, milliseconds map[role]time.Duration) *workload {
	w := &workload{name: name}
	for r, n := range milliseconds {
		w.times[r] = []time.Duration{n * time.Millisecond}
	}
	return w
}

func exampleResults() results {
	hello := timed(helloWorld, map[role]time.Duration{minijitRun: 3, tccRun: 2})
	hello.peakBytes[minijitRun] = 8e6
	return newResults([]*workload{
		timed("quick", map[role]time.Duration{gccBinary: 100, gccCompile: 100, minijitRun: 50, tccRun: 300, tccCompile: 3}),
		timed("slow", map[role]time.Duration{gccBinary: 200, gccCompile: 50, minijitRun: 400}),
		hello,
		{name: "thin", sparse: true, peakBytes: [numRoles]int64{minijitRun: 38e6, gccBinary: 10e6}},
	})
}

func TestTargets(t *testing.T) {
	text := strings.Join(strings.Fields(exampleResults().markdown()), " ")
	for _, want := range []string{
		"| slow | 200 ms ±0% | 400 ms ±0% | 2.00 | 1.25 | – |",
		"| **geometric mean** | | | 1.00 | 1.58 | 3.00 |",
		"| 2 programs, geometric mean | run time of gcc -O2's binary | 1.00 | ≤ 1.10 | yes |",
		"| the worst of them, slow | run time of gcc -O2's binary | 2.00 | ≤ 1.60 | **no** |",
		"or `tcc -run` | 1 | ≤ 0 | **no** |",
		"| hello world | `tcc -run` | 1.50 | ≤ 1.75 | yes |",
		"| thin | 10 MB | 38 MB | 3.00 |",
		"| the worst sparse program, thin | peak memory of gcc -O2's binary | 3.00 | ≤ 2.00 | **no** |",
	} {
		if !strings.Contains(text, want) {
			t.Errorf("no %q in %s", want, text)
		}
	}
}

func TestBarsAddUpToTheMeans(t *testing.T) {
	bars := exampleResults().chart().Bars
	for i, want := range []float64{1, math.Sqrt(2 * 1.25), 3, 1} {
		if got := bars[i].Compile + bars[i].Run; math.Abs(got-want) > 1e-9 {
			t.Errorf("%s is %v long, want %v", bars[i].Name, got, want)
		}
	}
}
