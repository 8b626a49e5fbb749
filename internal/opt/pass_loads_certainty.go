package opt

import (
	"slices"

	"minijit/internal/ir"
	"minijit/internal/util/dense"
)

// certainty tells where control is bound to go. In "A; if (c) B; C", block C is
// certain to follow A. This is post-dominance, except that it gives up at loops and
// calls, which may never end: if B makes a call, nothing is certain to follow A.
type certainty struct {
	order   *ir.Order
	dom     *ir.Dominators
	mayStop []bool       // by block: control may fail to get through it
	next    []ir.BlockID // by block: the first that is certain to follow its end, or NoBlock
}

func (c *certainty) compute(u *unit) {
	f := u.f
	c.order, c.dom = u.Order(), u.Dominators()
	c.mayStop = dense.Zeroed(c.mayStop, len(f.Blocks))
	c.next = dense.Filled(c.next, len(f.Blocks), ir.NoBlock)
	for _, b := range slices.Backward(c.order.Blocks) {
		c.mayStop[b] = slices.ContainsFunc(f.Blocks[b].Insts, func(v ir.Value) bool { return mayNotContinue(f.Inst(v)) })
		for i, e := range f.Blocks[b].Succs {
			switch {
			case c.order.Retreats(b, e.Block):
				c.next[b] = ir.NoBlock
			case i == 0:
				c.next[b] = e.Block
			default:
				c.next[b] = c.meet(c.next[b], e.Block)
			}
		}
	}
}

// meet returns the first block that is certain to be reached from the start of
// both x and y.
func (c *certainty) meet(x, y ir.BlockID) ir.BlockID {
	for x != y {
		if x == ir.NoBlock || y == ir.NoBlock {
			return ir.NoBlock
		}
		if c.order.Rank(x) > c.order.Rank(y) {
			x, y = y, x
		}
		if c.mayStop[x] {
			return ir.NoBlock
		}
		x = c.next[x]
	}
	return x
}

// from returns the immediate dominator of b if b is certain to follow it, else NoBlock.
func (c *certainty) from(b ir.BlockID) ir.BlockID {
	if idom := c.dom.Idom(b); idom != ir.NoBlock && c.next[idom] == b {
		return idom
	}
	return ir.NoBlock
}
