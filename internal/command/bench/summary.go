package bench

import (
	"fmt"
	"slices"
	"time"
)

// Summary describes the times of repeated runs.
type Summary struct {
	Median time.Duration
	// Spread is the median distance from the median, which one slow run does not move.
	Spread   time.Duration
	Min, Max time.Duration
}

// Summarise summarises at least one time.
func Summarise(times []time.Duration) Summary {
	s := Summary{Median: median(times), Min: slices.Min(times), Max: slices.Max(times)}
	distances := make([]time.Duration, len(times))
	for i, t := range times {
		distances[i] = (t - s.Median).Abs()
	}
	s.Spread = median(distances)
	return s
}

func median[T int | time.Duration](values []T) T {
	sorted := slices.Sorted(slices.Values(values))
	return (sorted[(len(sorted)-1)/2] + sorted[len(sorted)/2]) / 2
}

// String returns the median, and the spread as a percentage of it.
func (s Summary) String() string {
	return fmt.Sprintf("%s %4s", formatTime(s.Median), fmt.Sprintf("±%d%%", 100*s.Spread/max(s.Median, 1)))
}

// formatTime returns a time in milliseconds, to three digits or so.
func formatTime(d time.Duration) string {
	decimals := 3
	for limit := time.Millisecond; d >= limit && decimals > 0; limit *= 10 {
		decimals--
	}
	return fmt.Sprintf("%.*f ms", decimals, d.Seconds()*1000)
}
