package opt

import (
	"iter"
	"slices"

	"minijit/internal/ir"
)

// This file has the changes to the control-flow graph that several passes need.

// canAbsorbSuccessor reports whether b jumps to a block that nothing else leads to.
func canAbsorbSuccessor(f *ir.Func, b ir.BlockID) bool {
	blk := f.Block(b)
	if f.Op(blk.Term) != ir.Jump {
		return false
	}
	next := blk.Succs[0].Block
	return next != b && len(f.Blocks[next].Preds) == 1
}

// equivalentEdges reports whether two successor edges lead to one block, whose
// phis cannot tell them apart.
func equivalentEdges(f *ir.Func, x, y ir.Edge) bool {
	return x.Block == y.Block && !slices.ContainsFunc(f.Blocks[x.Block].Phis, func(phi ir.Value) bool {
		return f.Op(phi) == ir.Phi && f.Resolve(f.Args(phi)[x.Index]) != f.Resolve(f.Args(phi)[y.Index])
	})
}

// onEdge returns what v is when b is entered from its predecessor i.
func onEdge(f *ir.Func, v ir.Value, b ir.BlockID, i int) ir.Value {
	v = f.Resolve(v)
	if in := f.Inst(v); in.Op == ir.Phi && in.Block == b {
		return f.Resolve(f.Args(v)[i])
	}
	return v
}

// movePred makes predecessor i of b lead to clone instead, whose phis match
// those of b one for one. The last predecessor of b takes its place.
func movePred(f *ir.Func, b ir.BlockID, i int, clone ir.BlockID) {
	for k, phi := range f.Blocks[b].Phis {
		f.AddArg(f.Blocks[clone].Phis[k], f.Args(phi)[i])
	}
	pred := f.Blocks[b].Preds[i]
	f.Redirect(pred.Block, int(pred.Index), clone)
}

// isCycleEntry reports whether a retreating edge leads to b.
func isCycleEntry(f *ir.Func, order *ir.Order, b ir.BlockID) bool {
	return slices.ContainsFunc(f.Blocks[b].Preds, func(e ir.Edge) bool {
		return order.Reachable(e.Block) && order.Retreats(e.Block, b)
	})
}

// loopsWithPreheaders returns the loops, after giving each a preheader: the one
// block outside it that leads to its header, and leads nowhere else.
func (u *unit) loopsWithPreheaders() *ir.Loops {
	loops, added := u.Loops(), false
	for id := range loops.All {
		if u.preheader(loops, ir.LoopID(id)) == ir.NoBlock {
			u.addPreheader(loops, ir.LoopID(id))
			added = true
		}
	}
	if added {
		u.clean()
	}
	return u.Loops()
}

// preheader returns the preheader of a loop, or NoBlock.
func (u *unit) preheader(loops *ir.Loops, id ir.LoopID) ir.BlockID {
	found := ir.NoBlock
	for _, pred := range u.f.Blocks[loops.All[id].Header].Preds {
		if loops.Contains(id, pred.Block) {
			continue
		}
		if found != ir.NoBlock || u.f.Op(u.f.Blocks[pred.Block].Term) != ir.Jump {
			return ir.NoBlock
		}
		found = pred.Block
	}
	return found
}

func (u *unit) addPreheader(loops *ir.Loops, id ir.LoopID) {
	f, header := u.f, loops.All[id].Header
	pre := f.NewBlock()
	for _, phi := range f.Blocks[header].Phis {
		f.NewPhi(pre, f.Type(phi))
	}
	for i := len(f.Blocks[header].Preds) - 1; i >= 0; i-- {
		if !loops.Contains(id, f.Blocks[header].Preds[i].Block) {
			movePred(f, header, i, pre)
		}
	}
	u.at(pre, 0).Jump(header)
	for k, phi := range f.Blocks[header].Phis {
		f.AddArg(phi, f.Blocks[pre].Phis[k])
	}
}

// loopSize counts the instructions of a loop.
func loopSize(f *ir.Func, loop *ir.Loop) (size int) {
	for _, b := range loop.Blocks {
		size += blockSize(f.Block(b))
	}
	return size
}

// splitCriticalEdges makes room for code on every edge, and returns the id of
// the first block that it adds.
func (u *unit) splitCriticalEdges() ir.BlockID {
	f := u.f
	first := ir.BlockID(len(f.Blocks))
	for b := range first {
		for i, e := range f.Blocks[b].Succs {
			if len(f.Blocks[b].Succs) > 1 && len(f.Blocks[e.Block].Preds) > 1 {
				f.SplitEdge(b, i)
				u.Invalidate()
			}
		}
	}
	return first
}

// unsplitEdges removes those blocks of splitCriticalEdges that are still empty.
func (u *unit) unsplitEdges(first ir.BlockID) {
	f := u.f
	for b := ir.BlockID(len(f.Blocks)) - 1; b >= first; b-- {
		if len(f.Blocks[b].Insts) > 0 {
			continue
		}
		f.UnsplitEdge(b)
		u.Invalidate()
		if int(b) == len(f.Blocks)-1 {
			f.Blocks = f.Blocks[:b]
		}
	}
}

// exits yields the edges out of a loop, as a block and a successor's index.
func exits(f *ir.Func, loops *ir.Loops, id ir.LoopID) iter.Seq2[ir.BlockID, int] {
	return func(yield func(ir.BlockID, int) bool) {
		for _, b := range loops.All[id].Blocks {
			for i, e := range f.Blocks[b].Succs {
				if !loops.Contains(id, e.Block) && !yield(b, i) {
					return
				}
			}
		}
	}
}

// entryEdge returns which predecessor of a loop's header lies outside the loop.
func entryEdge(f *ir.Func, loops *ir.Loops, id ir.LoopID) int {
	return slices.IndexFunc(f.Blocks[loops.All[id].Header].Preds, func(e ir.Edge) bool { return !loops.Contains(id, e.Block) })
}

func countExits(f *ir.Func, loops *ir.Loops, id ir.LoopID) (n int) {
	for range exits(f, loops, id) {
		n++
	}
	return n
}
