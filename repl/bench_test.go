package repl_test

import (
	"fmt"
	"io"
	"os"
	"slices"
	"testing"
	"time"

	"minijit/repl"
)

// A pacer supplies inputs one at a time, and notes when each is asked for,
// which is when the one before has been answered.
type pacer struct {
	inputs int
	asked  []time.Time
}

func (p *pacer) Read(buffer []byte) (int, error) {
	n := len(p.asked)
	if p.asked = append(p.asked, time.Now()); n == p.inputs {
		return 0, io.EOF
	}
	round := n / 5
	forms := [...]string{
		"int v%[1]d = %[1]d\n",
		"int shared(int n) { return n + v%d; }\n",
		"int f%d(int n) { return shared(n) + strlen(\"text\"); }\n",
		"f%[1]d(v%[1]d)\n",
		"for (int i = 0; i < 3; i++) v%d += shared(i);\n",
	}
	return copy(buffer, fmt.Sprintf(forms[n%len(forms)], round)), nil
}

// BenchmarkLongSession reports how long inputs 10 to 19, and 10,000 to 10,009,
// take on average. They define variables and functions, redefine a function that
// ever more others call, and run expressions and loops.
func BenchmarkLongSession(b *testing.B) {
	const window = 10
	times := map[int][]float64{10: nil, 10_000: nil}
	for b.Loop() {
		in := &pacer{inputs: 10_000 + window}
		if err := repl.Run(b.Context(), repl.Config{Stdin: in, Stderr: os.Stderr}); err != nil {
			b.Fatal(err)
		}
		for first := range times {
			times[first] = append(times[first], in.asked[first+window].Sub(in.asked[first]).Seconds()*1e6/window)
		}
	}
	for first, samples := range times {
		slices.Sort(samples)
		b.ReportMetric(samples[len(samples)/2], fmt.Sprintf("µs/input-%d", first))
	}
}

// BenchmarkStart measures a session without inputs, which reads the standard headers.
func BenchmarkStart(b *testing.B) {
	for b.Loop() {
		if err := repl.Run(b.Context(), repl.Config{}); err != nil {
			b.Fatal(err)
		}
	}
}
