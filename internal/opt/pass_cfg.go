package opt

import (
	"slices"

	"minijit/internal/ir"
	"minijit/internal/util/dense"
)

// simplifyCFG tidies the control-flow graph. It makes a jump of a branch whose ways
// all do the same, bypasses blocks that only jump, and merges blocks that always
// run together:
//
//	if (c) goto a; else goto b;
//	a: goto b;
//	b: f();                          f();
//
// It keeps the preheaders of loops, even if they are empty.
func simplifyCFG(u *unit) bool { return u.repeat(u.cfg.round) }

type cfgSimplifier struct {
	*unit
	cycleEntry []bool // by block
	counted    bool   // useCounts is that of this round
	args       []ir.Value
}

func (s *cfgSimplifier) round(u *unit) (changed bool) {
	s.unit, s.counted = u, false
	f, order := u.f, u.Order()
	s.cycleEntry = dense.Zeroed(s.cycleEntry, len(f.Blocks))
	for _, b := range order.Blocks {
		s.cycleEntry[b] = isCycleEntry(f, order, b)
	}
	for _, b := range slices.Backward(order.Blocks) {
		changed = s.simplifyTerminator(b) || changed
		changed = s.bypass(b) || changed
	}
	for _, b := range order.Blocks {
		for canAbsorbSuccessor(f, b) {
			f.MergeSucc(b)
			changed = true
		}
	}
	return changed
}

// simplifyTerminator makes a jump of a branch or switch that has no real
// choice, and a branch of a switch with one case.
func (s *cfgSimplifier) simplifyTerminator(b ir.BlockID) bool {
	f, blk := s.f, s.f.Block(b)
	if op := f.Op(blk.Term); op != ir.Branch && op != ir.Switch {
		return false
	}
	if only := s.onlyChoice(blk); only >= 0 {
		f.KeepSucc(b, only)
		return true
	}
	if f.Op(blk.Term) != ir.Switch || len(blk.Succs) != 2 || len(f.Cases(blk.Term)) != 1 {
		return false
	}
	c, x := f.Cases(blk.Term)[0], f.Inst(blk.Term).Args[0]
	if c.Succ == 0 {
		return false
	}
	build := s.atEnd(b)
	cond := ir.Ugt
	if c.Lo == c.Hi {
		cond = ir.Ne
	} else {
		x, c.Hi = build.BinaryInt(ir.Sub, x, c.Lo), c.Hi-c.Lo
	}
	isDefault := build.Cmp(cond, x, f.Int(f.Type(x), c.Hi))
	term := f.Inst(blk.Term)
	term.Op, term.Args[0], term.Aux = ir.Branch, isDefault, 0
	return true
}

// onlyChoice returns a successor that does what all the possible ones do, or -1.
func (s *cfgSimplifier) onlyChoice(blk *ir.Block) int {
	only := -1
	for i, e := range blk.Succs {
		target := s.f.Block(e.Block)
		switch {
		case len(target.Insts) == 0 && s.f.Op(target.Term) == ir.Unreachable:
		case only < 0:
			only = i
		case !equivalentEdges(s.f, e, blk.Succs[only]):
			return -1
		}
	}
	return max(only, 0)
}

// bypass sends the predecessors of a block that only jumps to its target.
func (s *cfgSimplifier) bypass(b ir.BlockID) bool {
	f, blk := s.f, s.f.Block(b)
	if b == ir.Entry || len(blk.Insts) > 0 || f.Op(blk.Term) != ir.Jump || s.cycleEntry[b] {
		return false
	}
	target := blk.Succs[0].Block
	if s.cycleEntry[target] && !s.Order().Retreats(b, target) || !s.phisOnlyFeedSuccessor(blk) {
		return false
	}
	for len(blk.Preds) > 0 {
		i := len(blk.Preds) - 1
		s.args = s.args[:0]
		for _, phi := range f.Blocks[target].Phis {
			s.args = append(s.args, onEdge(f, f.Args(phi)[blk.Succs[0].Index], b, i))
		}
		f.Redirect(blk.Preds[i].Block, int(blk.Preds[i].Index), target)
		for k, phi := range f.Blocks[target].Phis {
			f.AddArg(phi, s.args[k])
			s.countUse(s.args[k])
		}
	}
	f.RemoveTerminator(b)
	return true
}

func (s *cfgSimplifier) countUse(v ir.Value) {
	if s.counted && int(v) < len(s.useCounts) {
		s.useCounts[v]++
	}
}

// phisOnlyFeedSuccessor reports whether the phis of a block that ends in a jump
// have no use but as operands on that edge.
func (s *cfgSimplifier) phisOnlyFeedSuccessor(blk *ir.Block) bool {
	if len(blk.Phis) == 0 {
		return true
	}
	f, out := s.f, blk.Succs[0]
	if !s.counted {
		s.countUses()
		s.counted = true
	}
	elsewhere := int32(0)
	for _, phi := range blk.Phis {
		elsewhere += s.useCounts[phi]
	}
	for _, phi := range f.Blocks[out.Block].Phis {
		if arg := f.Inst(f.Args(phi)[out.Index]); arg.Op == ir.Phi && f.Block(arg.Block) == blk {
			elsewhere--
		}
	}
	return elsewhere == 0
}
