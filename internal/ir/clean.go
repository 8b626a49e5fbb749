package ir

import (
	"slices"

	"minijit/internal/util/dense"
)

// Cleaner tidies functions after they were built or transformed.
//
// A function is called clean if it has no unreachable block, no branch on a
// constant, no phi that merges only one value, no Copy, and no instruction that
// nothing needs. The passes and the back end all expect a clean function. In return,
// code that changes a function may be careless: it replaces a value by making it a
// Copy, and leaves unused instructions behind.
//
//	v2 = mul v1, v1
//	v3 = copy v1
//	v4 = add v3, 1      becomes      v4 = add v1, 1
//	return v4                        return v4
type Cleaner struct {
	analysis Analysis
	order    *Order
	live     []bool
	work     []Value
}

// Clean makes f clean. The ids of its blocks and values do not change.
func (c *Cleaner) Clean(f *Func) {
	c.analysis.Reset(f)
	c.CleanAnalysed(&c.analysis)
}

// CleanAnalysed is Clean for the function of an Analysis, which it brings up to date.
func (c *Cleaner) CleanAnalysed(a *Analysis) {
	f := a.f
	foldBranches(f)
	for again := true; again; again = foldBranches(f) {
		a.Refresh()
		c.order = a.Order()
		c.removeUnreachable(f)
		c.removeTrivialPhis(f)
	}
	c.markLive(f)
	c.sweep(f)
	a.Refresh()
}

func foldBranches(f *Func) (changed bool) {
	for b := range f.Blocks {
		term := f.Blocks[b].Term
		if op := f.Op(term); op != Branch && op != Switch {
			continue
		}
		if x, ok := f.IntConst(f.ResolveArgs(term)[0]); ok {
			f.KeepSucc(BlockID(b), f.SuccFor(term, x))
			changed = true
		}
	}
	return changed
}

func (c *Cleaner) removeUnreachable(f *Func) {
	if len(c.order.Blocks) == len(f.Blocks) {
		return
	}
	for b := range f.Blocks {
		if !c.order.Reachable(BlockID(b)) {
			f.RemoveTerminator(BlockID(b))
		}
	}
	for b := range f.Blocks {
		if !c.order.Reachable(BlockID(b)) {
			f.Blocks[b].clear()
		}
	}
}

func (c *Cleaner) removeTrivialPhis(f *Func) {
	for changed := true; changed; {
		changed = false
		for _, b := range c.order.Blocks {
			for _, phi := range f.Blocks[b].Phis {
				if f.Op(phi) != Phi {
					continue
				}
				if same := f.TrivialPhi(phi); same != None {
					f.Replace(phi, same)
					changed = true
				}
			}
		}
	}
}

// markLive marks what the effects of f depend on, resolving copies on the way. It walks
// backwards, and so meets a value after all of its uses, but for those in the phis of loops.
func (c *Cleaner) markLive(f *Func) {
	c.live = dense.Zeroed(c.live, len(f.Insts))
	for _, b := range slices.Backward(c.order.Blocks) {
		c.markBlock(f, &f.Blocks[b])
	}
}

func (c *Cleaner) markBlock(f *Func, blk *Block) {
	c.markOperands(f, blk.Term)
	for _, v := range slices.Backward(blk.Insts) {
		in := &f.Insts[v]
		if in.Op.MayFault() && f.mustFault(in) {
			in.Flags |= Volatile
		}
		if c.live[v] || in.HasEffect() || in.Op == Param && f.Resumed {
			c.live[v] = true
			c.markOperands(f, v)
		}
	}
	for _, phi := range blk.Phis {
		if c.live[phi] {
			c.markPhiOperands(f, phi, blk.Preds)
		}
	}
}

func (c *Cleaner) markOperands(f *Func, v Value) {
	args := f.Insts[v].Args[:] // marking None does no harm, and is quicker than counting
	if f.Op(v).pooled() {
		args = f.Args(v)
	}
	for i, arg := range args {
		if f.Op(arg) == Copy {
			args[i] = f.Resolve(arg)
		}
		c.live[args[i]] = true
	}
}

func (c *Cleaner) markPhiOperands(f *Func, phi Value, preds []Edge) {
	for i, arg := range f.ResolveArgs(phi) {
		if c.order.Retreats(preds[i].Block, f.Insts[phi].Block) {
			c.markInFull(f, arg)
		} else {
			c.live[arg] = true
		}
	}
}

// markInFull marks a value that the walk may have passed, and all that it depends on.
func (c *Cleaner) markInFull(f *Func, v Value) {
	for c.work = append(c.work, v); len(c.work) > 0; {
		if v := dense.Pop(&c.work); !c.live[v] {
			c.live[v] = true
			c.work = append(c.work, f.ResolveArgs(v)...)
		}
	}
}

// mustFault reports whether in divides by zero or loads through a null pointer.
// Such a mistake is to be reported even if nothing uses the value.
func (f *Func) mustFault(in *Inst) bool {
	const nullPage = 4096
	switch in.Op {
	case SDiv, UDiv, SRem, URem:
		return f.IsInt(f.Resolve(in.Args[1]), 0)
	case Load:
		addr, ok := f.IntConst(f.Resolve(in.Args[0]))
		return ok && uint64(addr) < nullPage
	}
	return false
}

func (c *Cleaner) sweep(f *Func) {
	for _, b := range c.order.Blocks {
		blk := &f.Blocks[b]
		c.dropDead(&blk.Phis)
		c.dropDead(&blk.Insts)
	}
}

func (c *Cleaner) dropDead(list *[]Value) {
	kept := 0
	for _, v := range *list {
		if c.live[v] {
			(*list)[kept] = v
			kept++
		}
	}
	*list = (*list)[:kept]
}

// CountUses returns how many operands name each value of the clean function
// f, in the storage of uses.
func (f *Func) CountUses(uses []int32) []int32 {
	uses = dense.Zeroed(uses, len(f.Insts))
	for b := range f.Blocks {
		for v := range f.Values(BlockID(b)) {
			for _, arg := range f.Args(v) {
				uses[arg]++
			}
		}
	}
	return uses
}
