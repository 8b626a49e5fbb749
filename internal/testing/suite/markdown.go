package main

import (
	"fmt"
	"math"
	"strings"

	"minijit/internal/command/bench"
)

func (r results) markdown() (text string) {
	for _, g := range []group{applications, kernels, shapes} {
		text += table(r.throughputRows(g))
	}
	return text + table(r.startUpRows()) + table(r.sparseRows()) + table(r.targetRows())
}

func (r results) throughputRows(g group) [][]string {
	heading := []string{string(g), "gcc -O2's binary", "`minijit run`", "as a multiple", "gcc -O3 -march=native's binary", "gcc -O2 with its compile"}
	columns := [][]role{{minijitRun}, {nativeBinary}, {gccCompile, gccBinary}}
	if g != shapes {
		heading, columns = append(heading, "`tcc -run`"), append(columns, []role{tccRun})
	}
	rows := [][]string{heading}
	add := func(ratio func(...role) float64, row ...string) {
		for _, roles := range columns {
			row = append(row, number("%.2f", ratio(roles...)))
		}
		rows = append(rows, row)
	}
	for _, w := range r.groups[g] {
		add(w.relative, w.name, w.summary(gccBinary), w.summary(minijitRun))
	}
	if len(r.groups[g]) > 1 {
		add(r.groups[g].mean, "**geometric mean**", "", "")
	}
	return rows
}

func (r results) startUpRows() [][]string {
	rows := [][]string{{"start-up", "`minijit run`", "peak memory", "`tcc -run`", "peak memory"}}
	for _, w := range r.groups[startUp] {
		rows = append(rows, []string{w.name, w.summary(minijitRun), w.peak(minijitRun), w.summary(tccRun), w.peak(tccRun)})
	}
	return rows
}

func (r results) sparseRows() [][]string {
	rows := [][]string{{"peak memory", "gcc -O2's binary", "`minijit run`", "beyond hello world, as a multiple"}}
	for _, w := range r.groups[memory] {
		rows = append(rows, []string{w.name, w.peak(gccBinary), w.peak(minijitRun), number("%.2f", r.memoryRatio(w))})
	}
	return rows
}

func (r results) targetRows() [][]string {
	rows := [][]string{{"`minijit run` on", "against", "measured", "target", "met"}}
	for _, t := range r.targets() {
		met := "**no**"
		if t.figure <= t.limit {
			met = "yes"
		}
		rows = append(rows, []string{t.work, t.against, number(t.format, t.figure), "≤ " + number(t.format, t.limit), met})
	}
	return rows
}

const notMeasured = "–"

func (w *workload) summary(r role) string {
	if len(w.times[r]) == 0 {
		return notMeasured
	}
	return bench.Summarise(w.times[r]).String()
}

func (w *workload) peak(r role) string {
	if w.peakBytes[r] == 0 {
		return notMeasured
	}
	return fmt.Sprintf("%.0f MB", megabytes(w.peakBytes[r]))
}

func number(format string, x float64) string {
	if math.IsNaN(x) {
		return notMeasured
	}
	return fmt.Sprintf(format, x)
}

// table returns a blank line and a table that reads well as plain text too, or
// nothing if there is only a heading. All columns but the first align right.
func table(rows [][]string) string {
	if len(rows) == 1 {
		return ""
	}
	widths := bench.ColumnWidths(rows)
	text := "\n"
	for i, row := range rows {
		text += fmt.Sprintf("| %-*s |", widths[0], row[0])
		rule := "|" + strings.Repeat("-", widths[0]+2) + "|"
		for column := 1; column < len(row); column++ {
			text += fmt.Sprintf(" %*s |", widths[column], row[column])
			rule += strings.Repeat("-", widths[column]+1) + ":|"
		}
		if text += "\n"; i == 0 {
			text += rule + "\n"
		}
	}
	return text
}
