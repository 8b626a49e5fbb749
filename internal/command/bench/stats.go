package bench

import (
	"bytes"
	"fmt"
	"os"
	"time"

	"minijit/internal/engine/tiering"
	"minijit/internal/util/phase"
)

// StatsFlag is the flag by which minijit run is asked to call SaveStats when
// the program exits. It is private to minijit, as is the file's format.
const StatsFlag = "--bench-stats"

// SaveStats hands the counts of one run to the process that is measuring it.
func SaveStats(path string, stats tiering.Stats) error {
	var text []byte
	for _, count := range counts(&stats) {
		text = fmt.Appendln(text, *count)
	}
	for _, duration := range durations(&stats) {
		text = fmt.Appendln(text, int64(*duration))
	}
	return os.WriteFile(path, text, 0o600)
}

// LoadStats reads what SaveStats wrote.
func LoadStats(path string) (stats tiering.Stats, err error) {
	text, err := os.ReadFile(path)
	if err != nil {
		return stats, err
	}
	var fields []any
	for _, count := range counts(&stats) {
		fields = append(fields, count)
	}
	for _, duration := range durations(&stats) {
		fields = append(fields, duration)
	}
	_, err = fmt.Fscan(bytes.NewReader(text), fields...)
	return stats, err
}

func counts(s *tiering.Stats) []*int {
	one, two := &s.Tiers[0], &s.Tiers[1]
	return []*int{&one.Functions, &one.CodeBytes, &two.Functions, &two.CodeBytes}
}

func durations(s *tiering.Stats) (all []*time.Duration) {
	for p := range phase.Count {
		all = append(all, &s.Load[p], &s.Tiers[0].Times[p], &s.Tiers[1].Times[p], &s.Background[p])
	}
	return all
}
