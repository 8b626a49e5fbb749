package regalloc

import (
	"slices"

	"minijit/internal/util/dense"
	"minijit/internal/x64"
)

// assignColours colours the nodes in reverse order of removal, and lists those
// that get none in c.spilled. It returns the cost of all spills and saves. used
// holds the colours that other nodes have already.
func (c *Colouring) assignColours(used x64.RegSet) (penalty float32) {
	c.spilled = c.spilled[:0]
	for _, v := range slices.Backward(c.stack) {
		n := &c.nodes[v]
		n.colour = c.bestColour(v, used)
		used |= n.colour.Set()
		switch {
		case n.colour == x64.NoReg:
			c.spilled = append(c.spilled, v)
			penalty += n.useCost + n.defCost
		case x64.CallerSaved.Has(n.colour):
			penalty += n.saveCost()
		}
	}
	return penalty
}

// bestColour returns the cheapest register that is open to v, or NoReg if
// memory is cheaper.
func (c *Colouring) bestColour(v x64.Reg, used x64.RegSet) x64.Reg {
	const (
		pushAndPop = 2
		copyCost   = 0.5  // relative to a memory access
		nudge      = 1e-3 // per call: decides between registers that are otherwise equal
	)
	n := &c.nodes[v]
	open := n.allowed
	for t := range c.items(n.neighbours) {
		open &^= c.nodes[c.find(x64.Reg(t))].colour.Set()
	}
	if n.saveCost() > n.spillCost() {
		open &= x64.CalleeSaved
	}
	gain := c.copiesSaved(v)
	best, bestCost := x64.NoReg, float32(0)
	for r := range open.All() {
		cost := -gain[r] * copyCost
		switch {
		case x64.CallerSaved.Has(r):
			cost += n.saveCost()
		case used.Has(r):
			cost += 2 * nudge
		default:
			cost += pushAndPop
		}
		if n.coveted.Has(r) {
			cost += nudge
		}
		if best == x64.NoReg || cost < bestCost {
			best, bestCost = r, cost
		}
	}
	return best
}

// copiesSaved returns, for each register, how many copies v would save in it.
// A partner that has no colour yet passes on a share of its own wishes.
func (c *Colouring) copiesSaved(v x64.Reg) (gain [x64.X15 + 1]float32) {
	const secondHand = 0.25
	for i := range c.items(c.nodes[v].moves.head) {
		m := &c.moves[i]
		partner := c.find(m.src)
		if partner == v {
			partner = c.find(m.dst)
		}
		switch other := &c.nodes[partner]; {
		case partner == v:
		case partner.IsPhysical():
			gain[partner] += m.weight
		case other.colour != x64.NoReg:
			gain[other.colour] += m.weight
		default:
			for r := range (other.wishes & other.preferred()).All() {
				gain[r] += m.weight * secondHand
			}
		}
	}
	return gain
}

// applyColours puts the colours into the code, and saves caller-saved
// registers across calls.
func (c *Colouring) applyColours() {
	f := c.f
	c.saveSlot = dense.Zeroed(c.saveSlot, len(c.nodes))
	c.rewrite(func(b x64.BlockID) {
		for at := f.Blocks[b].Start; at < f.Blocks[b].End; at++ {
			in := f.Insts[at]
			defined := x64.NoReg
			if in.Dst.IsVirtual() {
				defined = c.find(in.Dst)
				if in.Op == x64.Copy && in.A.IsVirtual() && c.find(in.A) == defined {
					continue
				}
				in.Dst = c.nodes[defined].colour
			}
			for _, source := range in.Sources() {
				if source.IsVirtual() {
					*source = c.nodes[c.find(*source)].colour
				}
			}
			if in.Op == x64.Call {
				c.emitCall(&in, at)
				continue
			}
			c.emit(&in)
			if n := &c.nodes[defined]; n.needsSaving() && n.savedAtDefs() {
				c.copy(c.slotToSave(defined), n.colour, defined)
			}
		}
	})
}

func (n *node) needsSaving() bool { return n.callCost > 0 && x64.CallerSaved.Has(n.colour) }

func (n *node) savedAtDefs() bool { return n.defCost < n.callCost }

func (c *Colouring) slotToSave(v x64.Reg) x64.Reg {
	if c.saveSlot[v] == x64.NoReg {
		c.saveSlot[v] = c.f.NewSpill(c.f.Kinds[v])
	}
	return c.saveSlot[v]
}

func (c *Colouring) emitCall(call *x64.Inst, at position) {
	var saved x64.RegSet
	var holder [x64.X15 + 1]x64.Reg
	for len(c.crossings) > 0 && c.crossings[len(c.crossings)-1].call == at {
		v := c.find(dense.Pop(&c.crossings).reg)
		n := &c.nodes[v]
		if !n.needsSaving() || holder[n.colour] == v {
			continue
		}
		// Two nodes share a register only if one is a copy of the other, and
		// then either's slot restores both.
		saved, holder[n.colour] = saved|n.colour.Set(), v
		if !n.savedAtDefs() {
			c.copy(c.slotToSave(v), n.colour, v)
		}
	}
	c.emit(call)
	for r := range saved.All() {
		c.copy(r, c.slotToSave(holder[r]), holder[r])
	}
}
