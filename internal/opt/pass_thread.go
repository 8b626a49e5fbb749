package opt

import (
	"minijit/internal/ir"
	"minijit/internal/opt/bounds"
	"minijit/internal/util/dense"
)

// threadJumps lets a path skip a branch whose outcome is already settled on that
// path, by the operands of a phi or by the branches just taken:
//
//	if (a) ok = 0;               if (a) goto fail;
//	else ok = f();               ok = f();
//	if (!ok) goto fail;          if (!ok) goto fail;
//
// The path gets its own copy of the block that ends in the branch, so that block
// must be small. The copy jumps straight to the known successor. Loop headers are
// left alone, so that each loop keeps its single entry.
func threadJumps(u *unit) bool { return u.repeat(u.threader.round) }

const (
	maxThreadedSize = 10 // instructions in a copied block
	maxThreadPath   = 6  // blocks searched for an earlier branch
	maxThreadDepth  = 3  // of the expression that is evaluated
)

type threader struct {
	*unit
	dup    *duplicator
	freq   *ir.Frequencies
	budget int
	copies []ir.BlockID // by successor of the current block; Entry if there is none
}

func (t *threader) round(u *unit) bool {
	t.unit, t.dup, t.freq = u, u.beginDuplicating(), nil
	t.budget = 4*maxThreadedSize + u.size/4
	order := u.Order()
	for _, b := range order.Blocks {
		blk := u.f.Block(b)
		small := len(blk.Insts) <= min(maxThreadedSize, t.budget)
		if small && len(blk.Preds) > 1 && len(blk.Succs) > 1 && !isCycleEntry(u.f, order, b) {
			t.thread(b)
		}
	}
	return t.dup.repair()
}

func (t *threader) thread(b ir.BlockID) {
	f := t.f
	t.copies = dense.Zeroed(t.copies, len(f.Blocks[b].Succs))
	for i := len(f.Blocks[b].Preds) - 1; i >= 0; i-- {
		term := f.Blocks[b].Term
		outcome, known := f.IntConst(t.evaluate(f.Inst(term).Args[0], b, i, maxThreadDepth))
		if !known {
			continue
		}
		if t.freq == nil {
			t.freq = t.Frequencies() // while the graph is still unchanged
		}
		succ := f.SuccFor(term, outcome)
		if t.copies[succ] == ir.Entry {
			if t.budget < 0 {
				continue
			}
			t.budget -= blockSize(f.Block(b))
			t.copies[succ] = t.dup.block(b)
			f.KeepSucc(t.copies[succ], succ)
		}
		t.discount(b, i, succ)
		movePred(f, b, i, t.copies[succ])
	}
}

// discount takes the runs that came from predecessor i out of the weight of a
// successor of b.
func (t *threader) discount(b ir.BlockID, i, succ int) {
	const leastKept = 1.0 / 16 // of the weight, since the frequencies are estimates
	blk := t.f.Block(b)
	pred := blk.Preds[i]
	if !t.Order().Reachable(pred.Block) || t.freq.Edge(b, succ) == 0 {
		return
	}
	share := t.freq.Edge(pred.Block, int(pred.Index)) / t.freq.Edge(b, succ)
	blk.Succs[succ].Weight *= float32(max(1-share, leastKept))
}

// evaluate returns what v is when b is entered from its predecessor i: a value
// from before b, or else one of b, which then stands for itself.
func (t *threader) evaluate(v ir.Value, b ir.BlockID, i, depth int) ir.Value {
	f := t.f
	if in := f.Inst(v); in.Op == ir.Phi || in.Block != b && in.Op != ir.Cmp {
		return onEdge(f, v, b, i)
	}
	in := f.Insts[v]
	if !in.Op.IsPure() || depth == 0 {
		return v
	}
	constants := true
	for k := range f.Args(v) {
		if in.Block == b {
			in.Args[k] = t.evaluate(in.Args[k], b, i, depth-1)
		}
		constants = constants && f.Op(in.Args[k]) == ir.Const
	}
	if constants {
		if result := f.Eval(&in); result != ir.None {
			return result
		}
	} else if in.Op == ir.Cmp {
		if holds, known := t.decideOnEdge(&in, f.Blocks[b].Preds[i]); known {
			return f.Bool(holds)
		}
	}
	return v
}

// decideOnEdge returns the outcome of cmp, if the way to an edge settles it.
func (t *threader) decideOnEdge(cmp *ir.Inst, pred ir.Edge) (holds, known bool) {
	const depth = 2
	f, c, x, y := t.f, cmp.Cond(), cmp.Args[0], cmp.Args[1]
	if !f.Type(x).IsInt() {
		return false, false
	}
	if holds, known = t.compareAddresses(c, x, y); known {
		return holds, true
	}
	fact := bounds.Of(f, x, depth)
	for range maxThreadPath {
		if given, other := relationOnEdge(f, pred, x); other != ir.None {
			if holds, known = bounds.Implies(given, c); known && other == y {
				return holds, true
			}
			fact = fact.Assume(given, bounds.Of(f, other, depth))
		}
		if len(f.Blocks[pred.Block].Preds) != 1 {
			break
		}
		pred = f.Blocks[pred.Block].Preds[0]
	}
	return bounds.Decide(c, fact, bounds.Of(f, y, depth))
}

// relationOnEdge returns how x compares with another value when the edge pred
// is taken. The other is None if the branch does not test x.
func relationOnEdge(f *ir.Func, pred ir.Edge, x ir.Value) (relation ir.Cond, other ir.Value) {
	term := f.Inst(f.Blocks[pred.Block].Term)
	if term.Op != ir.Branch || f.Op(term.Args[0]) != ir.Cmp {
		return 0, ir.None
	}
	cmp := f.Inst(term.Args[0])
	if relation = cmp.Cond(); pred.Index == 1 {
		relation = relation.Negate(ir.I64)
	}
	switch x {
	case cmp.Args[0]:
		return relation, cmp.Args[1]
	case cmp.Args[1]:
		return relation.Swap(), cmp.Args[0]
	}
	return 0, ir.None
}
