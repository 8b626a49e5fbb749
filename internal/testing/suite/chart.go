package main

import (
	"fmt"
	"math"

	"minijit/internal/command/bench"
)

// chart sets the geometric means of the applications and of the kernels side by side.
func (r results) chart() bench.Chart {
	c := bench.Chart{
		Title:    "From C source to the answer",
		Subtitle: "Geometric mean, as a multiple of the run time of gcc -O2's binary; shorter is better",
	}
	for _, g := range []group{applications, kernels} {
		if s := r.groups[g]; len(s) > 0 {
			c.Panels = append(c.Panels, bench.Panel{Heading: fmt.Sprintf("%d %s", len(s), g), Bars: s.bars()})
		}
	}
	return c
}

func (s set) bars() []bench.Bar {
	none := func(*workload) float64 { return 0 }
	return []bench.Bar{
		s.bar("minijit run", func(w *workload) float64 { return w.minijitCompile.Seconds() }, minijitRun),
		s.bar("gcc -O2, then run", func(w *workload) float64 { return w.seconds(gccCompile) }, gccCompile, gccBinary),
		s.bar("tcc -run", func(w *workload) float64 { return w.seconds(tccCompile) }, tccRun),
		s.bar("gcc -O2's binary alone", none, gccBinary),
		s.bar("with -O3 -march=native", none, nativeBinary),
	}
}

// bar divides the geometric mean of some roles by the average share of compilation in it.
func (s set) bar(name string, compile func(*workload) float64, roles ...role) bench.Bar {
	var shares, count float64
	for _, w := range s {
		if share := compile(w) / w.seconds(roles...); !math.IsNaN(share) {
			shares, count = shares+share, count+1
		}
	}
	if count == 0 {
		return bench.Bar{Name: name, Label: notMeasured}
	}
	total, share := s.mean(roles...), shares/count
	return bench.Bar{Name: name, Compile: total * share, Run: total * (1 - share), Label: fmt.Sprintf("%.2f×", total)}
}
