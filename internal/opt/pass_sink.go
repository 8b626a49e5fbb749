package opt

import (
	"slices"

	"minijit/internal/ir"
	"minijit/internal/util/dense"
)

// sinkToUses puts computations near their uses, which suits the back end. A value
// moves to the block that runs least often among those that dominate all its uses:
//
//	t = a * b;
//	if (rare) f(t);       if (rare) f(a * b);
//
// A comparison is repeated in each block that branches or selects on it, and is
// placed just ahead of that use, so that its result can stay in the processor's
// flags. The step of a counter also waits until it is needed, so that the old and
// the new value can share a register.
func sinkToUses(u *unit) bool {
	s := &u.sinker
	s.unit, s.changed = u, false
	s.dom, s.loops, s.freq = u.Dominators(), u.Loops(), u.Frequencies()
	blocks := u.Order().Blocks
	for _, b := range blocks {
		s.repeatComparisons(b)
	}
	if s.changed {
		u.cleaner.Clean(u.f)
	}
	u.users.build(u.f, blocks)
	s.arrivals = dense.Lists(s.arrivals, len(u.f.Blocks))
	for _, b := range slices.Backward(blocks) {
		s.sinkFrom(b)
	}
	s.waiting = dense.Zeroed(s.waiting, len(u.f.Insts))
	for _, b := range blocks {
		s.schedule(b)
	}
	return true
}

type sinker struct {
	*unit
	dom      *ir.Dominators
	loops    *ir.Loops
	freq     *ir.Frequencies
	changed  bool
	arrivals [][]ir.Value // by block: the values that move there, last first
	waiting  []bool       // by value
	list     []ir.Value
}

func (s *sinker) repeatComparisons(b ir.BlockID) {
	f := s.f
	var original, repeated ir.Value
	localize := func(v ir.Value) ir.Value {
		cond := f.Inst(v).Args[0]
		if op := f.Op(v); op != ir.Branch && op != ir.Select || !s.worthRepeating(cond, b) {
			return ir.None
		}
		if cond != original {
			cmp := f.Insts[cond]
			cmp.Block = b
			original, repeated = cond, f.NewValue(cmp)
			f.Blocks[b].Insts = append(f.Blocks[b].Insts, repeated)
		}
		f.Inst(v).Args[0], s.changed = repeated, true
		return ir.None
	}
	s.b.Rewrite(b, localize)
	localize(f.Blocks[b].Term)
}

// worthRepeating reports whether cond is a comparison from another block than
// b. One that was hoisted stays so if its operands would take more registers.
func (s *sinker) worthRepeating(cond ir.Value, b ir.BlockID) bool {
	cmp := s.f.Inst(cond)
	if cmp.Op != ir.Cmp || cmp.Block == b || cmp.IsPinned() {
		return false
	}
	_, constant := s.f.IntConst(cmp.Args[1])
	return constant || s.loops.Depth(cmp.Block) >= s.loops.Depth(b)
}

func (s *sinker) sinkFrom(b ir.BlockID) {
	for _, v := range slices.Backward(s.f.Blocks[b].Insts) {
		if !speculable(s.f, v) {
			continue
		}
		if to := s.bestBlock(v, b); to != b {
			s.f.Inst(v).Block = to
			s.arrivals[to] = append(s.arrivals[to], v)
		}
	}
}

// bestBlock returns where v, now in b, should be.
func (s *sinker) bestBlock(v ir.Value, b ir.BlockID) ir.BlockID {
	const maxDistance, clearlyLess = 64, 0.9
	latest := ir.NoBlock
	for _, use := range s.users.of(v) {
		if at := use.block(s.f); at == b {
			return b
		} else if latest == ir.NoBlock {
			latest = at
		} else {
			latest = s.dom.Common(latest, at)
		}
	}
	best, limit := b, clearlyLess*s.freq.Block(b)
	for at, n := latest, 0; at != b && at != ir.NoBlock && n < maxDistance; at, n = s.dom.Idom(at), n+1 {
		loop := s.loops.Of(at)
		if s.freq.Block(at) < limit && (loop == ir.NoLoop || s.loops.Contains(loop, b)) {
			best, limit = at, clearlyLess*s.freq.Block(at)
		}
	}
	return best
}

// schedule lists the values that are now in b.
func (s *sinker) schedule(b ir.BlockID) {
	f, blk := s.f, s.f.Block(b)
	slices.Reverse(s.arrivals[b])
	s.list = append(append(s.list[:0], s.arrivals[b]...), blk.Insts...)
	blk.Insts = blk.Insts[:0]
	for _, v := range s.list {
		switch {
		case f.Inst(v).Block != b:
		case s.canWait(v):
			s.waiting[v] = true
		default:
			s.place(v, blk)
		}
	}
	cond := f.Inst(blk.Term).Args[0]
	for _, v := range s.list {
		if s.waiting[v] && v != cond && f.Inst(v).Block == b {
			s.place(v, blk)
		}
	}
	if s.waiting[cond] {
		s.place(cond, blk)
	}
}

func (s *sinker) canWait(v ir.Value) bool {
	in := s.f.Inst(v)
	switch in.Op {
	case ir.Cmp:
		uses := s.users.of(v)
		return !in.IsPinned() && len(uses) > 0 && (s.f.Op(uses[0].user) == ir.Branch || s.f.Op(uses[0].user) == ir.Select)
	case ir.Add, ir.PtrAdd:
		return s.f.Op(in.Args[0]) == ir.Phi && s.f.Inst(in.Args[1]).Block != in.Block
	}
	return false
}

// place appends v to blk, after those of its operands that are waiting.
func (s *sinker) place(v ir.Value, blk *ir.Block) {
	for _, arg := range slices.Backward(s.f.Args(v)) { // a condition last
		if s.waiting[arg] {
			s.place(arg, blk)
		}
	}
	s.waiting[v] = false
	blk.Insts = append(blk.Insts, v)
}
