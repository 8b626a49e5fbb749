package opt

import (
	"minijit/internal/ir"
	"minijit/internal/util/dense"
)

// userLists holds the uses of each value, as they were when it was built.
type userLists struct {
	start []int32 // by value: where its uses begin
	uses  []use
}

// use is operand number index of the instruction user.
type use struct {
	user  ir.Value
	index int32
}

// build lists the uses in the clean function f, leaving out those of floating values.
func (l *userLists) build(f *ir.Func, order []ir.BlockID) {
	l.start = dense.Zeroed(l.start, len(f.Insts)+2)
	for _, b := range order {
		for v := range f.Values(b) {
			for _, arg := range f.Args(v) {
				if f.Insts[arg].Block != ir.NoBlock {
					l.start[arg+2]++
				}
			}
		}
	}
	for i := 2; i < len(l.start); i++ {
		l.start[i] += l.start[i-1]
	}
	l.uses = dense.Zeroed(l.uses, int(l.start[len(l.start)-1]))
	for _, b := range order {
		for v := range f.Values(b) {
			for i, arg := range f.Args(v) {
				if f.Insts[arg].Block != ir.NoBlock {
					l.uses[l.start[arg+1]] = use{v, int32(i)}
					l.start[arg+1]++
				}
			}
		}
	}
}

// of returns the uses of v.
func (l *userLists) of(v ir.Value) []use { return l.uses[l.start[v]:l.start[v+1]] }

// block returns where the operand is needed: for a phi, in the predecessor.
func (use use) block(f *ir.Func) ir.BlockID {
	in := f.Inst(use.user)
	if in.Op == ir.Phi {
		return f.Blocks[in.Block].Preds[use.index].Block
	}
	return in.Block
}
