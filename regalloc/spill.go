package regalloc

import (
	"slices"

	"minijit/internal/util/dense"
	"minijit/internal/x64"
)

// spillNodes moves the nodes in c.spilled to memory, leaving short ranges
// around their uses and definitions for the next round.
func (c *Colouring) spillNodes() {
	c.shareSlots()
	slots := c.slotsByRegister()
	f := c.f
	c.rewrite(func(b x64.BlockID) {
		for _, in := range f.Code(b) {
			c.spillOperands(&in, slots)
		}
	})
}

// shareSlots gives each spilled node a slot as its colour. Nodes that are
// copied to each other share one where they can, which removes the copy.
func (c *Colouring) shareSlots() {
	// A node that had kept its colour does not know all of its neighbours.
	mayShare := func(v x64.Reg) bool { return v.IsVirtual() && c.nodes[v].colour == x64.NoReg && !c.nodes[v].kept }
	for _, m := range slices.Backward(c.moves) {
		u, v := c.find(m.dst), c.find(m.src)
		if u == v || !mayShare(u) || !mayShare(v) || c.listsNeighbour(u, v) || c.listsNeighbour(v, u) {
			continue
		}
		c.nodes[v].alias = u
		for t := range c.items(c.nodes[v].neighbours) {
			c.addEdge(u, x64.Reg(t))
		}
	}
	for _, v := range c.spilled {
		if c.find(v) == v {
			c.nodes[v].colour = c.f.NewSpill(c.f.Kinds[v])
		}
	}
}

// listsNeighbour reports whether v is among the neighbours of u. An edge is
// sure to be listed only at the end that left the graph first.
func (c *Colouring) listsNeighbour(u, v x64.Reg) bool {
	for t := range c.items(c.nodes[u].neighbours) {
		if c.find(x64.Reg(t)) == v {
			return true
		}
	}
	return false
}

// slotsByRegister returns the slot of each register that is to be spilled. If
// a node has long ranges, the short ones that were coalesced with them are
// spared, and get another chance.
func (c *Colouring) slotsByRegister() []x64.Reg {
	hasLongRange := &c.live
	hasLongRange.Reset(len(c.nodes))
	for v := x64.FirstVirtual; int(v) < len(c.nodes); v++ {
		if !c.isShort(v) {
			hasLongRange.Add(c.find(v))
		}
	}
	c.saveSlot = dense.Zeroed(c.saveSlot, len(c.nodes))
	for v := x64.FirstVirtual; int(v) < len(c.nodes); v++ {
		root := c.find(v)
		if slot := c.nodes[root].colour; slot.IsSpill() && !(c.isShort(v) && hasLongRange.Has(root)) {
			c.saveSlot[v] = slot
		}
	}
	return c.saveSlot
}

func (c *Colouring) isShort(v x64.Reg) bool {
	const shortSpan = 8
	return c.isLocal(v) && c.nodes[v].last-c.nodes[v].first <= shortSpan
}

// spillOperands emits in, with loads and stores for its spilled operands.
func (c *Colouring) spillOperands(in *x64.Inst, slots []x64.Reg) {
	slotOf := func(r x64.Reg) x64.Reg {
		if r.IsVirtual() && int(r) < len(slots) {
			return slots[r]
		}
		return x64.NoReg
	}
	dstSlot := slotOf(in.Dst)
	if in.Op == x64.Copy && dstSlot != x64.NoReg {
		if dstSlot == slotOf(in.A) {
			return
		}
		if !in.A.IsSpill() {
			in.Dst, dstSlot = dstSlot, x64.NoReg
		}
	}
	if in.Op.Is(x64.Commutes) && slotOf(in.A) != x64.NoReg && in.B.IsVirtual() && slotOf(in.B) == x64.NoReg {
		in.Commute() // only B can stay in memory
	}
	for _, source := range in.Sources() {
		v := *source
		slot := slotOf(v)
		if slot == x64.NoReg {
			continue
		}
		if in.SpillableSource(v) != nil {
			*source = slot
			continue
		}
		loaded := c.f.NewReg(c.f.Kinds[v])
		c.copy(loaded, slot, v)
		for _, other := range in.Sources() {
			if *other == v {
				*other = loaded
			}
		}
	}
	if dstSlot == x64.NoReg {
		c.emit(in)
		return
	}
	in.Dst = c.f.NewReg(c.f.Kinds[in.Dst])
	c.emit(in)
	c.copy(dstSlot, in.Dst, in.Dst)
}
