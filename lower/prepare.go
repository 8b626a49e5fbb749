package lower

import (
	"minijit/internal/ir"
)

// prepare rewrites what has no direct counterpart in the machine, while that
// is still easy to say in the IR, and splits the critical edges.
func (s *Selector) prepare() {
	f := s.f
	s.builder.F = f
	changed := false
	for b := range ir.BlockID(len(f.Blocks)) {
		if s.needsExpansion(b) {
			s.builder.Rewrite(b, s.expand)
			changed = true
		}
		if f.Op(f.Blocks[b].Term) == ir.Switch {
			s.switches.lower(&s.builder, b)
			changed = true
		}
	}
	if changed {
		s.cleaner.Clean(f)
	}
	if s.opts.Optimise && s.duplicateReturns() {
		s.cleaner.Clean(f)
	}
	splitCriticalEdges(f)
	s.analysis.Reset(f)
}

func (s *Selector) needsExpansion(b ir.BlockID) bool {
	for _, v := range s.f.Blocks[b].Insts {
		switch in := s.f.Inst(v); in.Op {
		case ir.SDiv, ir.UDiv, ir.SRem, ir.URem:
			if s.f.Op(in.Args[1]) == ir.Const {
				return true
			}
		case ir.Popcnt:
			if !s.opts.Features.POPCNT {
				return true
			}
		}
	}
	return false
}

func (s *Selector) expand(v ir.Value) ir.Value {
	switch in := *s.f.Inst(v); in.Op {
	case ir.SDiv, ir.UDiv, ir.SRem, ir.URem:
		if d, ok := s.f.IntConst(in.Args[1]); ok && d != 0 {
			return divideByConstant(&s.builder, in.Op, in.Args[0], d)
		}
	case ir.Popcnt:
		if !s.opts.Features.POPCNT {
			return countBits(&s.builder, in.Args[0])
		}
	}
	return v
}

// countBits sums the bits of x in ever wider fields.
func countBits(b *ir.Builder, x ir.Value) ir.Value {
	masked := func(v ir.Value, shift, mask int64) ir.Value {
		return b.BinaryInt(ir.And, b.BinaryInt(ir.LShr, v, shift), mask)
	}
	const ones, pairs, nibbles, bytes = 0x5555555555555555, 0x3333333333333333, 0x0F0F0F0F0F0F0F0F, 0x0101010101010101
	x = b.Binary(ir.Sub, x, masked(x, 1, ones))
	x = b.Binary(ir.Add, masked(x, 0, pairs), masked(x, 2, pairs))
	x = masked(b.Binary(ir.Add, x, b.BinaryInt(ir.LShr, x, 4)), 0, nibbles)
	return b.BinaryInt(ir.LShr, b.BinaryInt(ir.Mul, x, bytes), int64(b.F.Type(x).Bits()-8))
}

// splitCriticalEdges leaves no edge from a block that branches to one where
// paths join, so that every edge has a place for copies.
func splitCriticalEdges(f *ir.Func) {
	for b := range ir.BlockID(len(f.Blocks)) {
		if f.Op(f.Blocks[b].Term) == ir.Jump {
			continue
		}
		for i := range f.Blocks[b].Succs {
			if len(f.Blocks[f.Blocks[b].Succs[i].Block].Preds) > 1 {
				f.SplitEdge(b, i)
			}
		}
	}
}
