package tiering

import "minijit/internal/util/phase"

// Stats counts the work of a program's compilers.
type Stats struct {
	// Load holds the times of parsing and linking.
	Load  phase.Times
	Tiers [2]TierStats
	// Background is the part of tier 2's times that passed while the program ran on.
	Background phase.Times
	// CompiledOnce says that the program ruled out tier 1. See [Manager.CompileOnce].
	CompiledOnce bool
}

// TierStats counts the code of one tier that was put to use.
type TierStats struct {
	Functions int
	Loops     int // entries into running loops
	CodeBytes int
	Times     phase.Times
}

func (s *Stats) record(c *version) {
	t := &s.Tiers[c.tier-1]
	if c.resumes() {
		t.Loops++
	} else {
		t.Functions++
	}
	t.CodeBytes += c.Size
	t.Times.Add(&c.times)
	if c.inBackground {
		s.Background.Add(&c.times)
	}
}

// Foreground returns the times that the program had to wait for.
func (s *Stats) Foreground() *phase.Times {
	var times phase.Times
	for p := range times {
		times[p] = s.Load[p] + s.Tiers[0].Times[p] + s.Tiers[1].Times[p] - s.Background[p]
	}
	return &times
}
