package bench

import (
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"minijit/internal/util/phase"
)

// WriteTable writes the report for people: a column for each contender.
func (r *Report) WriteTable(w io.Writer) error {
	var text strings.Builder
	runs := fmt.Sprintf("median ± spread of %d runs", r.Runs)
	if r.Runs == 1 {
		runs = "one run"
	}
	fmt.Fprintf(&text, "%s: %s\n\n", r.title(), runs)
	writeAligned(&text, r.rows())
	if p, ok := r.payoff(); ok {
		fmt.Fprintf(&text, "\n%v\n", p)
	}
	_, err := io.WriteString(w, text.String())
	return err
}

func (p payoff) String() string {
	cost := "Tier 2 compiles for " + formatTime(p.extraCompile) + " longer than tier 1"
	if !p.faster {
		return cost + " and runs no faster that can be measured:\nit never pays for itself on this run."
	}
	const format = "%s and runs %.2f times as fast:\nit pays for itself after %s of running in tier 1."
	return fmt.Sprintf(format, cost, p.speedup, formatTime(p.breakEven))
}

// rows returns the cells of the table. It leaves out rows that have none.
func (r *Report) rows() (rows [][]string) {
	add := func(name string, cell func(*Result) string) {
		var cells []string
		for _, result := range r.Results {
			cells = append(cells, cell(result))
		}
		if slices.Max(cells) != "" {
			rows = append(rows, append([]string{name}, cells...))
		}
	}
	addTime := func(name string, of func(*Result) Summary) {
		add(name, func(result *Result) string { return timeCell(of(result)) })
	}
	addTime("compile", (*Result).compile)
	for p := range phase.Count {
		addTime("  "+p.String(), func(result *Result) Summary { return result.phase(p) })
	}
	addTime("run", (*Result).run)
	addTime("total", (*Result).total)
	addTime("background", (*Result).background)
	add("functions", func(result *Result) string { return countCell(result.functions()) })
	add("code bytes", func(result *Result) string { return countCell(result.codeBytes()) })
	add("exit status", func(result *Result) string { return countCell(result.samples[0].status) })
	add("output", func(result *Result) string {
		if result.Differs {
			return "DIFFERS" + underSpread
		}
		return "same" + underSpread
	})
	heading := []string{""}
	for _, result := range r.Results {
		heading = append(heading, result.Name()+underSpread)
	}
	return slices.Insert(rows, 0, heading)
}

// underSpread aligns a cell with the medians above it.
const underSpread = "     "

func timeCell(s Summary) string {
	if s.Max == 0 {
		return ""
	}
	return s.String()
}

func countCell(n int) string {
	if n == 0 {
		return ""
	}
	return strconv.Itoa(n) + underSpread
}

// ColumnWidths returns the length, in characters, of the longest cell of each column.
func ColumnWidths(rows [][]string) []int {
	widths := make([]int, len(rows[0]))
	for _, row := range rows {
		for i, cell := range row {
			widths[i] = max(widths[i], utf8.RuneCountInString(cell))
		}
	}
	return widths
}

// writeAligned aligns the first column to the left and the others to the right.
func writeAligned(text *strings.Builder, rows [][]string) {
	widths := ColumnWidths(rows)
	for _, row := range rows {
		line := fmt.Sprintf("%-*s", widths[0], row[0])
		for i := 1; i < len(row); i++ {
			line += fmt.Sprintf("  %*s", widths[i], row[i])
		}
		text.WriteString(strings.TrimRight(line, " ") + "\n")
	}
}
