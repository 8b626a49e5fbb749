// Package regalloc gives each virtual register a physical register or a spill
// slot. It has a quick allocator, [LinearScan], a thorough one, [Colouring],
// and a checker, [Check], that proves the result of either.
//
// An allocator sees only what instructions read, write and tie together. It
// keeps every instruction but the copies, in order, and adds nothing but
// copies. An instruction that WritesEarly must not name its result among the
// sources that it would destroy.
//
// The package is part of minijit's back end and not a stable API: its
// arguments are internal types.
package regalloc

import (
	"minijit/internal/util/dense"
	"minijit/internal/x64"
)

// rewriter builds a function's new list of instructions, block by block.
type rewriter struct {
	f   *x64.Func
	out []x64.Inst
}

// rewrite calls visit on each block, which appends the block's new code to
// out. The old code stays readable, by its old indices, until the end.
func (w *rewriter) rewrite(visit func(b x64.BlockID)) {
	w.out = w.out[:0]
	for b := range w.f.Blocks {
		start := len(w.out)
		visit(x64.BlockID(b))
		w.f.Blocks[b].Start, w.f.Blocks[b].End = int32(start), int32(len(w.out))
	}
	w.f.Insts, w.out = w.out, w.f.Insts
}

// emit appends in, unless it copies a location to itself.
func (w *rewriter) emit(in *x64.Inst) {
	if in.Op != x64.Copy || in.Dst != in.A {
		w.out = dense.Push(w.out, *in)
	}
}

// copy appends a copy of the value of the virtual register v.
func (w *rewriter) copy(dst, src, v x64.Reg) {
	if dst != src {
		w.out = dense.Push(w.out, x64.CopyInst(dst, src, w.f.Kinds[v]))
	}
}
