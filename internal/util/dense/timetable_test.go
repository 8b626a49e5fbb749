package dense

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestTimetableTakesTheFirstFreeRow(t *testing.T) {
	var table Timetable
	for seed := range uint64(30) {
		random := rand.New(rand.NewPCG(seed, 0))
		end := 1 + random.Int32N(300)
		table.Reset(end)
		var rows [][]Span
		for range 500 { // enough to close the oldest rows
			var spans []Span
			for range 1 + random.IntN(3) {
				from := random.Int32N(end)
				spans = append(spans, Span{from, from + 1 + random.Int32N(end-from)})
			}
			clashes := func(s Span) bool {
				return slices.ContainsFunc(spans, func(u Span) bool { return s.From < u.To && u.From < s.To })
			}
			want := max(len(rows)-openRows, 0)
			for want < len(rows) && slices.ContainsFunc(rows[want], clashes) {
				want++
			}
			if got := table.Book(spans...); got != want {
				t.Fatalf("seed %d: %v got row %d, want %d", seed, spans, got, want)
			}
			rows = Extended(rows, want+1)
			rows[want] = append(rows[want], spans...)
		}
	}
}
