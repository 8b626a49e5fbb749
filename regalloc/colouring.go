package regalloc

import "minijit/internal/x64"

// Colouring allocates registers by colouring the interference graph, with
// iterated register coalescing (George and Appel) and Briggs's optimistic
// spilling. Costs are weighted by block frequency.
//
// Two things soften all-or-nothing spilling. A value may keep a caller-saved
// register across calls that are rarer than its uses, and is saved around
// them. And if the first attempt spills where it hurts, live ranges are split
// at the borders of loops, so that each loop can have the registers to itself.
//
// The zero Colouring is ready for use.
type Colouring struct {
	rewriter
	graph
	worklists
	splitter

	spilled  []x64.Reg
	saveSlot []x64.Reg // by node
	fallback LinearScan
}

// Allocate allocates the registers of f, in place.
func (c *Colouring) Allocate(f *x64.Func) {
	const (
		maxRounds = 8
		// painfulShare is the share of the function's work that memory traffic
		// must reach to make splitting worth another round.
		painfulShare = 0.01
	)
	c.f = f
	for round := range maxRounds {
		if !c.build(f) {
			break
		}
		c.reduce()
		penalty := c.assignColours()
		switch {
		case round == 0 && penalty > painfulShare*c.work && c.splitAtLoops():
		case len(c.spilled) > 0:
			c.spillNodes()
		default:
			c.applyColours()
			return
		}
	}
	c.fallback.Allocate(f) // which cannot fail
}
