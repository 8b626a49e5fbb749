package lower

import (
	"minijit/internal/ir"
	"minijit/internal/util/dense"
	"minijit/internal/x64"
)

// orderBlocks makes the machine function's blocks and edges. They are in
// reverse postorder, except that cold blocks come last.
func (s *Selector) orderBlocks() {
	f, order := s.f, s.analysis.Order()
	s.cold = dense.Zeroed(s.cold, len(f.Blocks))
	s.order = s.order[:0]
	for _, b := range order.Blocks {
		if s.cold[b] = b != ir.Entry && s.onlyColdPreds(b); !s.cold[b] {
			s.order = append(s.order, b)
		}
	}
	for _, b := range order.Blocks {
		if s.cold[b] {
			s.order = append(s.order, b)
		}
	}
	s.blockOf = dense.Zeroed(s.blockOf, len(f.Blocks))
	numEdges := 0
	for i, b := range s.order {
		s.blockOf[b] = x64.BlockID(i)
		numEdges += len(f.Blocks[b].Succs)
	}
	s.edges = dense.Zeroed(s.edges, 2*numEdges)[:0]
	for _, b := range s.order {
		blk := x64.Block{Preds: s.translateEdges(f.Blocks[b].Preds), Succs: s.translateEdges(f.Blocks[b].Succs), Loop: x64.NoLoop}
		if s.opts.Optimise {
			blk.Freq, blk.Loop = float32(s.analysis.Frequencies().Block(b)), int32(s.analysis.Loops().Of(b))
		} else if !s.cold[b] {
			blk.Freq = 1
		}
		s.m.Blocks = append(s.m.Blocks, blk)
	}
	if s.opts.Optimise {
		for _, loop := range s.analysis.Loops().All {
			s.m.LoopParents = append(s.m.LoopParents, int32(loop.Parent))
		}
	}
}

// onlyColdPreds reports whether every forward edge into b starts in a cold
// block or is all but never taken.
func (s *Selector) onlyColdPreds(b ir.BlockID) bool {
	const coldRatio = 1000
	for _, pred := range s.f.Blocks[b].Preds {
		if s.cold[pred.Block] || s.analysis.Order().Retreats(pred.Block, b) {
			continue
		}
		succs := s.f.Blocks[pred.Block].Succs
		if len(succs) != 2 || succs[pred.Index].Weight*coldRatio >= succs[1-pred.Index].Weight {
			return false
		}
	}
	return true
}

func (s *Selector) translateEdges(edges []ir.Edge) []x64.BlockID {
	start := len(s.edges)
	for _, e := range edges {
		s.edges = append(s.edges, s.blockOf[e.Block])
	}
	return s.edges[start:]
}
