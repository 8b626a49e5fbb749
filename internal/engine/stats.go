package engine

import "minijit/internal/phase"

// Stats counts the work of an engine's compilers.
type Stats struct {
	// Load holds the times of parsing and linking.
	Load  phase.Times
	Tiers [2]TierStats
}

// TierStats counts the code of one tier that was put to use.
type TierStats struct {
	Functions int
	Loops     int // entries into running loops
	CodeBytes int
	Times     phase.Times
}

func (s *Stats) record(c *code) {
	t := &s.Tiers[c.tier-1]
	if c.resumes() {
		t.Loops++
	} else {
		t.Functions++
	}
	t.CodeBytes += c.size
	t.Times.Add(&c.times)
}

// Stats returns the counts so far.
func (e *Engine) Stats() Stats { return e.stats }
