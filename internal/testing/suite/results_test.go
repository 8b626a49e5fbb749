package main

import (
	"math"
	"strings"
	"testing"
	"time"
)

func timed(g group, name string, milliseconds map[role]time.Duration) *workload {
	w := &workload{name: name, group: g}
	for r, n := range milliseconds {
		w.times[r] = []time.Duration{n * time.Millisecond}
	}
	return w
}

func exampleResults() results {
	hello := timed(startUp, helloWorld, map[role]time.Duration{minijitRun: 3, tccRun: 2})
	hello.peakBytes[minijitRun] = 8e6
	return newResults([]*workload{
		timed(kernels, "quick", map[role]time.Duration{gccBinary: 100, gccCompile: 100, minijitRun: 50, tccRun: 300, tccCompile: 3}),
		timed(kernels, "slow", map[role]time.Duration{gccBinary: 200, gccCompile: 50, minijitRun: 400}),
		timed(applications, "editor", map[role]time.Duration{gccBinary: 1000, nativeBinary: 900, gccCompile: 9000, minijitRun: 1200}),
		timed(shapes, "square", map[role]time.Duration{gccBinary: 300, minijitRun: 330}),
		timed(startUp, sqliteStart, map[role]time.Duration{minijitRun: 270, tccRun: 90}),
		{name: manyFiles, group: startUp, peakBytes: [numRoles]int64{minijitRun: 140e6}},
		hello,
		{name: "thin", group: memory, peakBytes: [numRoles]int64{minijitRun: 38e6, gccBinary: 10e6}},
	})
}

func TestTargets(t *testing.T) {
	text := strings.Join(strings.Fields(exampleResults().markdown()), " ")
	for _, want := range []string{
		"| slow | 200 ms ±0% | 400 ms ±0% | 2.00 | – | 1.25 | – |",
		"| **geometric mean** | | | 1.00 | – | 1.58 | 3.00 |",
		"| 2 kernels, geometric mean | run time of gcc -O2's binary | 1.00 | ≤ 1.10 | yes |",
		"| the worst of them, slow | run time of gcc -O2's binary | 2.00 | ≤ 1.60 | **no** |",
		"or `tcc -run` | 1 | ≤ 0 | **no** |",
		"| hello world | `tcc -run` | 1.50 | ≤ 1.75 | yes |",
		"| 1.20 | 0.90 | 10.00 | – |",
		"| the worst of them, editor | run time of gcc -O2's binary | 1.20 | ≤ 1.40 | yes |",
		"| the worst shape, square | run time of gcc -O2's binary | 1.10 | ≤ 1.30 | yes |",
		"| SQLite's first result | `tcc -run` | 3.00 | ≤ 2.50 | **no** |",
		"| the peak memory of 300 small files | | 140 MB | ≤ 150 MB | yes |",
		"| thin | 10 MB | 38 MB | 3.00 |",
		"| the worst sparse program, thin | peak memory of gcc -O2's binary | 3.00 | ≤ 2.00 | **no** |",
	} {
		if !strings.Contains(text, want) {
			t.Errorf("no %q in %s", want, text)
		}
	}
}

func TestBarsAddUpToTheMeans(t *testing.T) {
	panels := exampleResults().chart().Panels
	for p, lengths := range [][]float64{{1.2, 10, 0, 1, 0.9}, {1, math.Sqrt(2 * 1.25), 3, 1, 0}} {
		for i, want := range lengths {
			bar := panels[p].Bars[i]
			if got := bar.Compile + bar.Run; !(math.Abs(got-want) < 1e-9) {
				t.Errorf("%s: %s is %v long, want %v", panels[p].Heading, bar.Name, got, want)
			}
		}
	}
}
