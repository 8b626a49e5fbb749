package lower

import (
	"slices"

	"minijit/internal/ir"
)

// duplicateReturns gives each path into a short block that returns a copy of
// that block. That saves a jump, and lets a path that needs no frame do without.
func (s *Selector) duplicateReturns() (changed bool) {
	const maxPaths, maxLength = 8, 3
	f := s.f
	impure := func(v ir.Value) bool { return !f.Op(v).IsPure() || f.Op(v).MayFault() }
	for b := range ir.BlockID(len(f.Blocks)) {
		blk := f.Block(b)
		if f.Op(blk.Term) != ir.Return || len(blk.Preds) > maxPaths || len(blk.Insts) > maxLength || slices.ContainsFunc(blk.Insts, impure) {
			continue
		}
		for last := len(blk.Preds) - 1; last > 0; last-- {
			s.copyReturn(b, last)
			changed = true
		}
	}
	return changed
}

// copyReturn moves predecessor i of the block b over to a copy of b.
func (s *Selector) copyReturn(b ir.BlockID, i int) {
	f, builder := s.f, &s.builder
	pred := f.Block(b).Preds[i]
	if builder.Block = pred.Block; f.Op(f.Block(pred.Block).Term) != ir.Jump {
		builder.Block = f.SplitEdge(pred.Block, int(pred.Index))
	}
	var copies []ir.Value
	translate := func(in ir.Inst) ir.Inst {
		for j, v := range in.Args {
			if def := f.Inst(v); def.Block == b && def.Op == ir.Phi {
				in.Args[j] = f.Args(v)[i]
			} else if def.Block == b {
				in.Args[j] = copies[slices.Index(f.Block(b).Insts, v)]
			}
		}
		builder.Loc = in.Loc
		return in
	}
	for _, v := range f.Block(b).Insts {
		copies = append(copies, builder.Emit(translate(*f.Inst(v))))
	}
	ret := translate(*f.Inst(f.Block(b).Term))
	f.RemoveTerminator(builder.Block)
	builder.Return(ret.Args[:]...)
}
