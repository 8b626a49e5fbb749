package ir

import "minijit/internal/util/dense"

// Cloner copies the code of one function into another.
type Cloner struct {
	dst, src *Func
	values   []Value   // by value of src
	blocks   []BlockID // by block of src
}

// Reset prepares to copy the clean function src into dst.
func (c *Cloner) Reset(dst, src *Func) {
	c.dst, c.src = dst, src
	c.values = dense.Zeroed(c.values, len(src.Insts))
	c.blocks = dense.Filled(c.blocks, len(src.Blocks), NoBlock)
}

// Bind makes the copy use with in place of v, which is then not copied.
func (c *Cloner) Bind(v, with Value) { c.values[v] = with }

// Block returns the copy of b.
func (c *Cloner) Block(b BlockID) BlockID { return c.blocks[b] }

// Value returns the copy of v. A slot is copied when it is first asked for.
func (c *Cloner) Value(v Value) Value {
	if v == None || c.values[v] != None {
		return c.values[v]
	}
	if in := c.src.Inst(v); in.Op == SlotAddr {
		c.values[v] = c.dst.NewSlot(c.src.Slots[in.Slot()])
	} else {
		c.values[v] = c.dst.Floating(in.Op, in.Type, in.Aux)
	}
	return c.values[v]
}

// Copy copies the blocks of src, given in reverse postorder. The code of its
// entry is appended to start, a block without a terminator. The copies keep
// their Locs, which mean nothing in dst until the caller translates them.
func (c *Cloner) Copy(order []BlockID, start BlockID) {
	c.blocks[Entry] = start
	for _, b := range order[1:] {
		c.blocks[b] = c.dst.NewBlock()
	}
	for _, b := range order {
		c.copyBlock(b)
	}
	for _, b := range order {
		for _, phi := range c.src.Blocks[b].Phis {
			for _, arg := range c.src.Args(phi) {
				c.dst.AddArg(c.values[phi], c.Value(arg))
			}
		}
	}
}

func (c *Cloner) copyBlock(b BlockID) {
	from, to := c.src.Block(b), c.dst.Block(c.blocks[b])
	for _, phi := range from.Phis {
		c.values[phi] = c.dst.NewPhi(c.blocks[b], c.src.Type(phi))
	}
	for _, v := range from.Insts {
		if c.values[v] == None {
			to.Insts = append(to.Insts, c.copyInst(v))
		}
	}
	to.Term = c.copyInst(from.Term)
	for _, e := range from.Preds {
		to.Preds = append(to.Preds, Edge{Block: c.blocks[e.Block], Index: e.Index})
	}
	for _, e := range from.Succs {
		to.Succs = append(to.Succs, Edge{Block: c.blocks[e.Block], Index: e.Index, Weight: e.Weight})
	}
}

func (c *Cloner) copyInst(v Value) Value {
	dst, src := c.dst, c.src
	in := src.Insts[v]
	in.Block = c.blocks[in.Block]
	switch in.Op {
	case Call:
		in.Aux = int64(dst.AddSignature(*src.CallSignature(v)))
		c.values[v] = dst.NewValue(in)
		for _, arg := range src.Args(v) {
			dst.AddArg(c.values[v], c.Value(arg))
		}
		return c.values[v]
	case Switch:
		in.Aux = int64(len(dst.Switches))
		dst.Switches = append(dst.Switches, src.Cases(v))
	}
	for i, arg := range in.Args {
		in.Args[i] = c.Value(arg)
	}
	c.values[v] = dst.NewValue(in)
	return c.values[v]
}
