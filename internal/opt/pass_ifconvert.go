package opt

import (
	"slices"

	"minijit/internal/ir"
	"minijit/internal/opt/alias"
)

// convertBranches replaces a branch around a few cheap instructions by selects,
// which the processor cannot mispredict. The instructions of both arms then always
// run, and the condition only chooses among their results:
//
//	if (c) x = a + 1;          t = a + 1; u = b * 2;
//	else x = b * 2;            x = select(c, t, u);
//
// A branch stays if the profile shows that it nearly always goes one way. If both
// arms end by storing to one place, or by loading members of one struct, that access
// is made once, after the choice.
func convertBranches(u *unit) bool {
	changed := false
	u.aliases()
	blocks := u.Order().Blocks
	for _, b := range slices.Backward(blocks) { // inner conditionals first
		c := conditional{unit: u, head: b}
		if c.match() && c.worthwhile() {
			c.convert()
			changed = true
		}
	}
	for _, b := range blocks {
		for changed && canAbsorbSuccessor(u.f, b) {
			u.f.MergeSucc(b)
		}
	}
	return changed
}

const (
	maxConvertedCost = 9    // of both arms and the selects
	predictableShare = 0.02 // of runs, at most, that go the rarer way
)

// conditional is a branch whose two ways meet again at once.
type conditional struct {
	*unit
	head, join ir.BlockID
	arms       [2]ir.BlockID // NoBlock where the edge leads straight to join
	edges      [2]int32      // predecessors of join
	accesses   [2]ir.Value   // the pair that is merged, or None
}

func (c *conditional) match() bool {
	f, head := c.f, c.f.Block(c.head)
	if f.Op(head.Term) != ir.Branch {
		return false
	}
	var targets [2]ir.BlockID
	for i, e := range head.Succs {
		c.arms[i] = ir.NoBlock
		if arm := f.Block(e.Block); len(arm.Preds) == 1 && len(arm.Phis) == 0 && f.Op(arm.Term) == ir.Jump {
			c.arms[i], e = e.Block, arm.Succs[0]
		}
		targets[i], c.edges[i] = e.Block, e.Index
	}
	c.join = targets[0]
	c.matchAccesses()
	return targets[0] == targets[1]
}

// body returns the instructions of arm i.
func (c *conditional) body(i int) []ir.Value {
	if c.arms[i] == ir.NoBlock {
		return nil
	}
	return c.f.Blocks[c.arms[i]].Insts
}

func (c *conditional) matchAccesses() {
	f, first, second := c.f, c.body(0), c.body(1)
	if len(first) == 0 || len(second) == 0 {
		return
	}
	pair := [2]ir.Value{first[len(first)-1], second[len(second)-1]}
	x, y := f.Inst(pair[0]), f.Inst(pair[1])
	if x.Op != y.Op || x.Op != ir.Load && x.Op != ir.Store || x.Width != y.Width || (x.Flags|y.Flags)&ir.Volatile != 0 {
		return
	}
	distance, related := alias.AddressOf(f, x.Args[0]).Distance(alias.AddressOf(f, y.Args[0]))
	if x.Op == ir.Store {
		related = related && distance == 0 && f.Type(x.Args[1]) == f.Type(y.Args[1]) && f.Type(x.Args[1]).IsInt()
	}
	if related && x.Type == y.Type {
		c.accesses = pair
	}
}

func (c *conditional) worthwhile() bool {
	f, succs := c.f, c.f.Blocks[c.head].Succs
	if total := succs[0].Weight + succs[1].Weight; min(succs[0].Weight, succs[1].Weight) < predictableShare*total && !c.isMinOrMax() {
		return false
	}
	if leadsToSwitch(f, c.join) {
		return false // the branch helps to predict the switch
	}
	total := 0
	for i := range c.arms {
		for _, v := range c.body(i) {
			if v != c.accesses[i] {
				total += c.speculationCost(v)
			}
		}
	}
	for _, phi := range f.Blocks[c.join].Phis {
		if x, y := c.choices(phi); x != y && [2]ir.Value{x, y} != c.accesses {
			total += c.selectCost(x, y)
		}
	}
	return total <= maxConvertedCost
}

func leadsToSwitch(f *ir.Func, b ir.BlockID) bool {
	if blk := f.Block(b); f.Op(blk.Term) == ir.Jump {
		b = blk.Succs[0].Block
	}
	return f.Op(f.Blocks[b].Term) == ir.Switch
}

// isMinOrMax reports whether the branch does nothing but choose one of the
// values that it compares. That is so cheap to convert, and so much a matter of
// the data, that the profile of a program's first moments is not asked. A running
// extreme is different: it changes ever more rarely.
func (c *conditional) isMinOrMax() bool {
	if len(c.body(0))+len(c.body(1)) > 0 {
		return false
	}
	f := c.f
	return c.condition().Op == ir.Cmp && !slices.ContainsFunc(f.Blocks[c.join].Phis, func(phi ir.Value) bool {
		x, y := c.choices(phi)
		running := feeds(f, phi, x) || feeds(f, phi, y)
		return x != y && (running || !c.compares(x, y))
	})
}

// condition returns the instruction that the branch tests.
func (c *conditional) condition() *ir.Inst {
	f := c.f
	return f.Inst(f.Resolve(f.Inst(f.Blocks[c.head].Term).Args[0]))
}

// compares reports whether the branch compares x with y, in either order.
func (c *conditional) compares(x, y ir.Value) bool {
	cond := c.condition()
	if cond.Op != ir.Cmp {
		return false
	}
	p, q := c.f.Resolve(cond.Args[0]), c.f.Resolve(cond.Args[1])
	return p == x && q == y || p == y && q == x
}

// feeds reports whether v is an operand of the phi next.
func feeds(f *ir.Func, v, next ir.Value) bool {
	return f.Op(next) == ir.Phi && slices.Contains(f.ResolveArgs(next), v)
}

// choices returns the operands of a phi of the join for the two ways.
func (c *conditional) choices(phi ir.Value) (x, y ir.Value) {
	if c.f.Op(phi) != ir.Phi {
		return ir.None, ir.None
	}
	args := c.f.ResolveArgs(phi)
	return args[c.edges[0]], args[c.edges[1]]
}

const prohibitive = maxConvertedCost + 1

func (c *conditional) speculationCost(v ir.Value) int {
	switch in := c.f.Inst(v); {
	case in.Op == ir.Copy, in.Op == ir.Trunc, in.Op == ir.PtrAdd && c.accesses[0] != ir.None:
		return 0
	case in.Op == ir.Load && in.Flags&ir.Volatile == 0 && c.alias.Dereferenceable(alias.AddressOf(c.f, in.Args[0]), int64(in.Width)):
		return 2
	case !in.Op.IsPure(), in.Op.MayFault(), in.IsPinned(), in.Op != ir.Cmp && c.f.TouchesFloatEnv(in):
		return prohibitive
	case in.Op == ir.Mul:
		return 2
	}
	return 1
}

// selectCost admits a floating choice only if it is a minimum or maximum.
func (c *conditional) selectCost(x, y ir.Value) int {
	f := c.f
	if f.Type(x).IsInt() {
		return 2
	}
	if f.Type(x) == ir.F80 || !c.compares(x, y) {
		return prohibitive
	}
	switch c.condition().Cond() {
	case ir.Lt, ir.Gt, ir.Ule, ir.Uge: // the strict ones and their negations
		return 1
	}
	return prohibitive
}

func (c *conditional) convert() {
	f := c.f
	cond := f.Resolve(f.Inst(f.Blocks[c.head].Term).Args[0])
	for i := range c.arms {
		for _, v := range c.body(i) {
			if v != c.accesses[i] {
				f.Inst(v).Block = c.head
				f.Blocks[c.head].Insts = append(f.Blocks[c.head].Insts, v)
			}
		}
	}
	b := c.atEnd(c.head)
	if c.accesses[0] != ir.None {
		c.mergeAccesses(b, cond)
	}
	for _, phi := range f.Blocks[c.join].Phis {
		if x, y := c.choices(phi); x != y {
			chosen := choose(b, cond, x, y)
			f.Args(phi)[c.edges[0]] = chosen
		}
	}
	for i, arm := range c.arms {
		for _, v := range c.body(i) {
			f.Inst(v).Speculate()
		}
		if arm != ir.NoBlock {
			f.Blocks[arm].Insts = f.Blocks[arm].Insts[:0]
		}
	}
	f.KeepSucc(c.head, 0)
	if c.arms[1] != ir.NoBlock {
		f.RemoveTerminator(c.arms[1])
	}
	// An outer conditional needs its arm in one block. What is too long for an arm
	// waits, or a run of conditionals would move the end of it again and again.
	const maxArmSize = 8 * maxConvertedCost
	for canAbsorbSuccessor(f, c.head) && len(f.Blocks[f.Blocks[c.head].Succs[0].Block].Insts) <= maxArmSize {
		f.MergeSucc(c.head)
	}
}

// choose is Select, for operands that have yet to be speculated. "if (c) k++" keeps
// its promise only by becoming k + c at once.
func choose(b *ir.Builder, cond, x, y ir.Value) ir.Value {
	if b.F.Op(cond) == ir.Cmp && (stepsFrom(b.F, x, y) || stepsFrom(b.F, y, x)) {
		if sum := selectToArithmetic(b, cond, x, y); sum != ir.None {
			return sum
		}
	}
	return b.Select(cond, x, y)
}

func stepsFrom(f *ir.Func, v, start ir.Value) bool {
	x, _, isStep := matchStep(f, v)
	return isStep && x == start
}

func (c *conditional) mergeAccesses(b *ir.Builder, cond ir.Value) {
	f := c.f
	x, y := f.Insts[c.accesses[0]], f.Insts[c.accesses[1]]
	access := x.Access().Merge(y.Access())
	b.Loc = x.Loc
	if x.Op == ir.Store {
		b.Store(x.Args[0], b.Select(cond, x.Args[1], y.Args[1]), access)
		return
	}
	loaded := b.Load(x.Type, b.Select(cond, x.Args[0], y.Args[0]), access)
	f.Replace(c.accesses[0], loaded)
	f.Replace(c.accesses[1], loaded)
}
