package regalloc

import (
	"math"
	"slices"

	"minijit/internal/util/dense"
	"minijit/internal/x64"
)

// spillAndFinish spills the nodes in c.spilled, and tries to do without another round.
// It reports whether every node then has a colour.
//
// Spilling changes nothing for the nodes that did get a colour. It leaves only short
// ranges without one, around the uses and definitions of what was spilled:
//
//	a = b + s      becomes      t = load slot; a = b + t
//
// So a and b keep their registers, and the leftover t takes one that is free at that
// point. If none is, it takes that of its cheapest neighbour, which is spilled in turn.
// A whole round might find a better way, so this may cost only very little.
func (c *Colouring) spillAndFinish() bool {
	const maxAttempts, negligibleShare = 4, 0.002
	allowance := negligibleShare * c.work
	for range maxAttempts {
		c.spillNodes()
		if !c.colourLeftovers() {
			return false
		}
		if len(c.spilled) == 0 {
			return true
		}
		if allowance -= c.makeRoom(); allowance < 0 {
			return false
		}
	}
	return false
}

// keptColour is what a register got before spilling: the node that it was coalesced
// into, and that node's physical register. It is zero if there was none.
type keptColour struct{ node, colour x64.Reg }

// colourLeftovers builds the graph of the changed code, gives the old nodes their
// colours back, and colours the rest. It reports false if there can be no graph.
func (c *Colouring) colourLeftovers() bool {
	used := c.keepColours()
	if !c.build(c.f, c.kept) {
		return false
	}
	c.stack = c.stack[:0]
	c.listMoves()
	for v := x64.FirstVirtual; int(v) < len(c.nodes); v++ {
		switch n, kept := &c.nodes[v], c.kept[v]; {
		case kept.node == v:
			n.colour = kept.colour
		case n.kept:
			n.alias = kept.node
			c.nodes[kept.node].absorb(n)
		case n.isMentioned():
			c.stack = append(c.stack, v)
		}
	}
	// Ranges within a block need the fewest colours if they are taken as they start.
	slices.SortStableFunc(c.stack, func(u, v x64.Reg) int { return int(c.nodes[v].first - c.nodes[u].first) })
	c.assignColours(used)
	return true
}

// keepColours fills c.kept, and returns the colours in it.
func (c *Colouring) keepColours() (used x64.RegSet) {
	c.kept = dense.Zeroed(c.kept, c.f.NumRegs())
	for v := x64.FirstVirtual; int(v) < len(c.nodes); v++ {
		node := c.find(v)
		if colour := c.nodes[node].colour; colour.IsPhysical() {
			c.kept[v] = keptColour{node, colour}
			used |= colour.Set()
		}
	}
	return used
}

// makeRoom replaces each leftover in c.spilled that is too short to be spilled by
// the neighbours whose colour it takes. It returns the cost of all that is then listed.
func (c *Colouring) makeRoom() (cost float32) {
	for _, v := range c.spilled {
		if n := &c.nodes[v]; n.tiny {
			n.colour = c.cheapestColour(v)
			c.evict(v)
		}
	}
	c.spilled = slices.DeleteFunc(c.spilled, func(v x64.Reg) bool { return c.nodes[v].colour != x64.NoReg })
	for _, v := range c.spilled {
		cost += c.nodes[v].spillCost()
	}
	return cost
}

// cheapestColour returns the colour for v whose holders cost the least to spill.
func (c *Colouring) cheapestColour(v x64.Reg) x64.Reg {
	var costs [x64.X15 + 1]float32
	for t := range c.items(c.nodes[v].neighbours) {
		holder := &c.nodes[c.find(x64.Reg(t))]
		costs[holder.colour] += holder.spillCost()
	}
	best, least := x64.NoReg, float32(math.MaxFloat32)
	for r := range c.nodes[v].allowed.All() {
		if costs[r] < least {
			best, least = r, costs[r]
		}
	}
	return best
}

// evict takes the colour of v from its neighbours, and adds them to c.spilled.
func (c *Colouring) evict(v x64.Reg) {
	for t := range c.items(c.nodes[v].neighbours) {
		u := c.find(x64.Reg(t))
		if holder := &c.nodes[u]; holder.colour != x64.NoReg && holder.colour == c.nodes[v].colour {
			holder.colour = x64.NoReg
			c.spilled = append(c.spilled, u)
		}
	}
}
