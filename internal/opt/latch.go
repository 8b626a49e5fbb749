package opt

import (
	"minijit/internal/ir"
	"minijit/internal/opt/induction"
)

// This file has the changes to the counters and the test of a loop that several
// passes need. The latch is the block that jumps back to the start of the loop.

// addCounter gives a loop a new I64 induction variable. The caller lists next
// in the latch.
func addCounter(f *ir.Func, loop *induction.Loop, op ir.Op, init, step ir.Value) (phi, next ir.Value) {
	phi = f.NewPhi(loop.Header, ir.I64)
	loc := f.Inst(f.Blocks[loop.Latch].Term).Loc
	next = f.NewValue(ir.Inst{Op: op, Type: ir.I64, Block: loop.Latch, Loc: loc, Args: [3]ir.Value{phi, step}})
	for _, pred := range f.Blocks[loop.Header].Preds {
		if pred.Block == loop.Latch {
			f.AddArg(phi, next)
		} else {
			f.AddArg(phi, init)
		}
	}
	return phi, next
}

// setLatchTest makes the latch, where b is, go on while x is in the relation c to y.
func setLatchTest(b *ir.Builder, test *induction.Test, c ir.Cond, x, y ir.Value) {
	if test.Exit == 0 {
		c = c.Negate(ir.I64)
	}
	cond := b.Cmp(c, x, y)
	b.F.Inst(b.F.Blocks[b.Block].Term).Args[0] = cond
}
