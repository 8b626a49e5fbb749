package main

import (
	"fmt"
	"io"
	"time"

	"minijit/internal/engine"
	"minijit/internal/util/phase"
)

func milliseconds(d time.Duration) string { return fmt.Sprintf("%.3f ms", d.Seconds()*1000) }

// writeStats prints the table of --stats.
func writeStats(w io.Writer, e *engine.Engine, total time.Duration) {
	s := e.Stats()
	row := func(name string, cells ...any) {
		fmt.Fprintf(w, "%-12s", name)
		for _, cell := range cells {
			fmt.Fprintf(w, "%14v", cell)
		}
		fmt.Fprintln(w)
	}
	one, two := &s.Tiers[0], &s.Tiers[1]
	library := "builtin"
	if e.UsesSystemLibrary() {
		library = "system"
	}
	row("libc", library)
	row("total", milliseconds(total))
	for p := range phase.BuildIR {
		row(p.String(), milliseconds(s.Load[p]))
	}
	row("", "tier 1", "tier 2")
	for p := phase.BuildIR; p < phase.Count; p++ {
		if one.Times[p]+two.Times[p] > 0 {
			row(p.String(), milliseconds(one.Times[p]), milliseconds(two.Times[p]))
		}
	}
	row("functions", one.Functions, two.Functions)
	row("loops", one.Loops, two.Loops)
	row("code bytes", one.CodeBytes, two.CodeBytes)
	if s.CompiledOnce {
		fmt.Fprintln(w, "Tier 1 was left out, as the program reads return addresses.")
	}
}
