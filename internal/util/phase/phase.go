// Package phase names the phases of compilation and adds up their times.
package phase

import "time"

// Phase is a step on the way from source to machine code.
type Phase uint8

// The phases, in order.
const (
	Parse Phase = iota // preprocessing, parsing and checking, which interleave
	Link
	BuildIR // with tier 1's counters, or the entry into a running loop
	Optimise
	Select
	Allocate
	Layout
	Encode
	Verify

	// Count is the number of phases.
	Count
)

var names = [Count]string{"parse", "link", "irgen", "optimise", "select", "regalloc", "layout", "encode", "verify"}

func (p Phase) String() string { return names[p] }

// Times holds the time spent in each phase.
type Times [Count]time.Duration

// Add adds more to t.
func (t *Times) Add(more *Times) {
	for p := range t {
		t[p] += more[p]
	}
}

// Total returns the sum over the phases.
func (t *Times) Total() (sum time.Duration) {
	for _, d := range t {
		sum += d
	}
	return sum
}

// Clock times one phase after another. The zero Clock is stopped.
type Clock struct {
	Times   Times
	current Phase
	since   time.Time
}

// Enter ends the running phase, if there is one, and starts p.
func (c *Clock) Enter(p Phase) {
	now := time.Now()
	if !c.since.IsZero() {
		c.Times[c.current] += now.Sub(c.since)
	}
	c.current, c.since = p, now
}

// Stop ends the running phase.
func (c *Clock) Stop() {
	c.Enter(c.current)
	c.since = time.Time{}
}

// Current returns the phase that was last entered.
func (c *Clock) Current() Phase { return c.current }
