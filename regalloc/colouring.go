package regalloc

import "minijit/internal/x64"

// Colouring allocates registers by colouring the interference graph, with
// iterated register coalescing (George and Appel) and Briggs's optimistic
// spilling. Costs are weighted by block frequency.
//
// The graph has a node for each virtual register, and an edge between two that are
// live at the same time. Neighbours must get different colours, which are the
// physical registers. A node with fewer neighbours than there are colours can always
// be coloured, whatever the others get. So it is taken out of the graph and put on a
// stack, which may bring its neighbours below the limit too. When the graph is empty,
// the nodes are coloured in reverse order. With two colours:
//
//	a - b - c      remove a, then b, then c; colour c r1, b r2 and a r1
//
// A node with too many neighbours is called significant. If only those are left, the
// one that is cheapest to keep in memory is removed all the same. It is spilled only
// if it then finds no colour, and the allocator tries again; see spillAndFinish. Along
// the way, the two ends of a copy are merged into one node if that cannot make the
// graph harder to colour. This is coalescing, and it removes the copy.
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
	saveSlot []x64.Reg    // by node
	kept     []keptColour // by register
	fallback LinearScan
}

// Allocate allocates the registers of f, in place.
func (c *Colouring) Allocate(f *x64.Func) {
	const (
		maxRounds = 8
		// painfulShare is the share of the function's work that memory traffic
		// must reach to make it worth more rounds.
		painfulShare = 0.01
	)
	c.f = f
	hasSpilled := false
	for round := range maxRounds {
		if !c.build(f, nil) {
			break
		}
		c.reduce()
		penalty, painful := c.assignColours(0), painfulShare*c.work
		switch {
		case round == 0 && penalty > painful && c.splitAtLoops():
		case len(c.spilled) > 0 && !hasSpilled && penalty+c.copiesLeft() > painful:
			// The first spills relieve the graph, so another round coalesces more.
			c.spillNodes()
			hasSpilled = true
		case len(c.spilled) == 0 || c.spillAndFinish():
			c.applyColours()
			return
		}
	}
	c.fallback.Allocate(f) // which cannot fail
}

// copiesLeft returns the weight of the moves whose ends got different colours.
func (c *Colouring) copiesLeft() (weight float32) {
	for _, m := range c.moves {
		if m.src.IsVirtual() && c.nodes[c.find(m.dst)].colour != c.nodes[c.find(m.src)].colour {
			weight += m.weight
		}
	}
	return weight
}
