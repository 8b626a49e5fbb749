package opt

import (
	"slices"

	"minijit/internal/ir"
	"minijit/internal/opt/bounds"
)

// mergeRangeTests turns two branches that test one integer against a lower and
// an upper constant into one: "lo <= x && x <= hi" is "x-lo <= hi-lo", unsigned.
func mergeRangeTests(u *unit) bool {
	changed := false
	for _, b := range slices.Backward(u.Order().Blocks) {
		for i := range u.f.Blocks[b].Succs {
			if u.mergeRangeTest(b, i) {
				changed = true
				break
			}
		}
	}
	return changed
}

// limitOnEdge returns the integer that the branch of b compares with a constant,
// and the values for which it takes successor i, if those are a half of the signed range.
func limitOnEdge(f *ir.Func, b ir.BlockID, i int) (x ir.Value, taken bounds.Fact) {
	term := f.Inst(f.Blocks[b].Term)
	if term.Op != ir.Branch || f.Op(term.Args[0]) != ir.Cmp {
		return ir.None, taken
	}
	x = f.Inst(term.Args[0]).Args[0]
	relation, other := relationOnEdge(f, ir.Edge{Block: b, Index: int32(i)}, x)
	limit, constant := f.IntConst(other)
	if !constant || relation < ir.Lt || relation > ir.Ge {
		return ir.None, taken
	}
	all := bounds.Any(f.Type(x))
	if _, settled := bounds.Decide(relation, all, bounds.Exactly(limit)); settled {
		return ir.None, taken
	}
	return x, all.Assume(relation, bounds.Exactly(limit))
}

// mergeRangeTest merges the test in b with that in its successor i.
func (u *unit) mergeRangeTest(b ir.BlockID, i int) bool {
	f := u.f
	x, first := limitOnEdge(f, b, i)
	if x == ir.None {
		return false
	}
	next, out := f.Blocks[b].Succs[i].Block, f.Blocks[b].Succs[1-i]
	blk := f.Block(next)
	j := slices.IndexFunc(blk.Succs, func(e ir.Edge) bool { return e.Block != out.Block })
	if len(blk.Preds) != 1 || len(blk.Phis) != 0 || len(blk.Insts) != 1 || len(blk.Succs) != 2 || j < 0 {
		return false
	}
	y, second := limitOnEdge(f, next, j)
	lo, hi := max(first.Lo, second.Lo), min(first.Hi, second.Hi)
	if y != x || lo > hi || f.Inst(blk.Term).Args[0] != blk.Insts[0] {
		return false
	}
	if otherOut := blk.Succs[1-j]; otherOut.Block != out.Block || !sameEdgeArgs(f, out.Block, out.Index, otherOut.Index) {
		return false
	}
	relation := ir.Ule
	if j == 1 {
		relation = ir.Ugt
	}
	build := u.atEnd(next)
	within := build.Cmp(relation, build.BinaryInt(ir.Sub, x, lo), f.Int(f.Type(x), hi-lo))
	f.Inst(blk.Term).Args[0] = within
	if passed := f.Blocks[b].Succs[i].Weight; passed > 0 && hasWeights(f, next) {
		blk.Succs[1-j].Weight += out.Weight / passed * (blk.Succs[0].Weight + blk.Succs[1].Weight)
	}
	f.KeepSucc(b, i)
	return true
}
