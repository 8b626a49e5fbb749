package ir

import (
	"slices"

	"minijit/internal/dense"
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
	// Order is that of the function last cleaned.
	Order Order

	live []bool
	work []Value
}

// Clean makes f clean. The ids of its blocks and values do not change.
func (c *Cleaner) Clean(f *Func) {
	foldBranches(f)
	for again := true; again; again = foldBranches(f) {
		c.removeUnreachable(f)
		c.removeTrivialPhis(f)
	}
	c.markLive(f)
	c.sweep(f)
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
	c.Order.Compute(f)
	if len(c.Order.Blocks) == len(f.Blocks) {
		return
	}
	for b := range f.Blocks {
		if !c.Order.Reachable(BlockID(b)) {
			f.RemoveTerminator(BlockID(b))
		}
	}
	for b := range f.Blocks {
		if !c.Order.Reachable(BlockID(b)) {
			f.Blocks[b].clear()
		}
	}
}

func (c *Cleaner) removeTrivialPhis(f *Func) {
	for changed := true; changed; {
		changed = false
		for _, b := range c.Order.Blocks {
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

// markLive marks what the effects of f depend on, resolving copies on the way.
func (c *Cleaner) markLive(f *Func) {
	c.live = dense.Zeroed(c.live, len(f.Insts))
	for _, b := range c.Order.Blocks {
		blk := &f.Blocks[b]
		c.mark(blk.Term)
		for _, v := range blk.Insts {
			in := &f.Insts[v]
			if f.mustFault(in) {
				in.Flags |= Volatile
			}
			if in.HasEffect() || in.Op == Param && f.Resumed {
				c.mark(v)
			}
		}
		for len(c.work) > 0 {
			for _, arg := range f.ResolveArgs(dense.Pop(&c.work)) {
				c.mark(arg)
			}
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

func (c *Cleaner) mark(v Value) {
	if !c.live[v] {
		c.live[v] = true
		c.work = append(c.work, v)
	}
}

func (c *Cleaner) sweep(f *Func) {
	dead := func(v Value) bool { return !c.live[v] }
	for _, b := range c.Order.Blocks {
		blk := &f.Blocks[b]
		blk.Phis = slices.DeleteFunc(blk.Phis, dead)
		blk.Insts = slices.DeleteFunc(blk.Insts, dead)
	}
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
