package bench

import (
	"fmt"
	"io"
	"strings"
	"time"

	"minijit/internal/util/phase"
)

// WriteJSON writes the report for programs. docs/bench.md defines the fields,
// which later releases must keep.
func (r *Report) WriteJSON(w io.Writer) error {
	root := object{
		{"files", arrayOf(r.Files, func(file string) any { return file })},
		{"args", arrayOf(r.Args, func(arg string) any { return arg })},
		{"runs", r.Runs},
		{"results", arrayOf(r.Results, resultJSON)},
		{"skipped", arrayOf(r.Skipped, func(s Skipped) any { return object{{"compiler", s.Compiler}, {"reason", s.Reason}} })},
		{"tier2_payoff", r.payoffJSON()},
	}
	_, err := io.WriteString(w, encode(root, "\n")+"\n")
	return err
}

func resultJSON(r *Result) any {
	result := object{
		{"name", r.Name()},
		{"compiler", r.Compiler},
		{"exit_status", r.samples[0].status},
		{"output_matches", !r.Differs},
		{"compile_ms", summaryJSON(r.compile())},
		{"run_ms", summaryJSON(r.run())},
		{"total_ms", summaryJSON(r.total())},
	}
	if !r.isMinijit() {
		return result
	}
	var phases object
	for p := range phase.Count {
		phases = append(phases, member{p.String(), summaryJSON(r.phase(p))})
	}
	return append(result, object{
		{"tier", tierName(r.Tiers)},
		{"phases_ms", phases},
		{"background_compile_ms", summaryJSON(r.background())},
		{"functions", r.functions()},
		{"code_bytes", r.codeBytes()},
	}...)
}

func summaryJSON(s Summary) object {
	return object{{"median", s.Median}, {"spread", s.Spread}, {"min", s.Min}, {"max", s.Max}}
}

func (r *Report) payoffJSON() any {
	p, ok := r.payoff()
	if !ok {
		return nil
	}
	var breakEven any
	if p.faster {
		breakEven = p.breakEven
	}
	return object{{"extra_compile_ms", p.extraCompile}, {"speedup", p.speedup}, {"break_even_ms", breakEven}}
}

// These few types and encode stand in for encoding/json, whose initialisation
// every run of minijit would pay for.
type (
	array  []any
	object []member
	member struct {
		name  string
		value any
	}
)

func arrayOf[T any](items []T, convert func(T) any) (a array) {
	for _, item := range items {
		a = append(a, convert(item))
	}
	return a
}

// encode returns a value as JSON. newline starts a line at the value's depth.
func encode(value any, newline string) string {
	var items []string
	switch value := value.(type) {
	case nil:
		return "null"
	case string:
		return quote(value)
	case float64:
		return fmt.Sprintf("%.3f", value)
	case time.Duration:
		return fmt.Sprintf("%.3f", value.Seconds()*1000)
	case array:
		for _, item := range value {
			items = append(items, encode(item, newline+"  "))
		}
		return "[" + joinItems(items, newline) + "]"
	case object:
		for _, m := range value {
			items = append(items, quote(m.name)+": "+encode(m.value, newline+"  "))
		}
		return "{" + joinItems(items, newline) + "}"
	}
	return fmt.Sprint(value)
}

// joinItems puts items on one line if they fit, and else on one each.
func joinItems(items []string, newline string) string {
	const width = 90
	if line := strings.Join(items, ", "); len(line) <= width {
		return line
	}
	return newline + "  " + strings.Join(items, ","+newline+"  ") + newline
}

func quote(text string) string {
	var quoted strings.Builder
	for _, r := range text {
		switch {
		case r == '"' || r == '\\':
			quoted.WriteString(`\` + string(r))
		case r < ' ':
			fmt.Fprintf(&quoted, `\u%04x`, r)
		default:
			quoted.WriteRune(r)
		}
	}
	return `"` + quoted.String() + `"`
}
