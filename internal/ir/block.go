package ir

import (
	"iter"

	"minijit/internal/util/dense"
)

// BlockID names a basic block.
type BlockID int32

const (
	// Entry is the block where a function starts. It has no predecessors.
	Entry BlockID = 0
	// NoBlock is the absence of a block.
	NoBlock BlockID = -1
)

// Edge is one end of a control-flow edge. Two blocks may be joined by several.
type Edge struct {
	Block BlockID // at the other end
	Index int32   // of this edge in that block's Preds or Succs
	// Weight, in Succs, is how often the edge is taken relative to its
	// siblings. If all of them are zero, nothing is known. See also NeverTaken.
	Weight float32
}

// Block is a basic block. A block without a terminator is either still being
// built or has been removed; ids are not reused.
//
// Edges are changed only by the methods of Func, which tell [Analysis] that they were.
type Block struct {
	Phis  []Value
	Insts []Value // between the phis and the terminator
	Term  Value
	Preds []Edge
	Succs []Edge
}

// Block returns the block b.
func (f *Func) Block(b BlockID) *Block { return &f.Blocks[b] }

// NewBlock adds an empty block.
func (f *Func) NewBlock() BlockID {
	f.edgeEdits++
	b := len(f.Blocks)
	if b < cap(f.Blocks) {
		f.Blocks = f.Blocks[:b+1]
	} else {
		f.Blocks = dense.Push(f.Blocks, Block{})
	}
	blk := &f.Blocks[b]
	if blk.Succs == nil {
		blk.Preds, blk.Succs = f.edgeArena.Make(2), f.edgeArena.Make(2)
		blk.Phis, blk.Insts = f.valueArena.Make(2), f.valueArena.Make(6)
	}
	blk.clear()
	return BlockID(b)
}

func (blk *Block) clear() {
	*blk = Block{Phis: blk.Phis[:0], Insts: blk.Insts[:0], Preds: blk.Preds[:0], Succs: blk.Succs[:0]}
}

// AddEdge appends an edge to the successors of from and the predecessors of
// to. The caller appends an operand to each phi of to.
func (f *Func) AddEdge(from, to BlockID, weight float32) {
	f.edgeEdits++
	src, dst := &f.Blocks[from], &f.Blocks[to]
	src.Succs = append(src.Succs, Edge{to, int32(len(dst.Preds)), weight})
	dst.Preds = append(dst.Preds, Edge{Block: from, Index: int32(len(src.Succs) - 1)})
}

// removePred removes predecessor i of b and its phi operands. The last
// predecessor takes its place.
func (f *Func) removePred(b BlockID, i int32) {
	f.edgeEdits++
	blk := &f.Blocks[b]
	last := int32(len(blk.Preds) - 1)
	if i != last {
		moved := blk.Preds[last]
		blk.Preds[i] = moved
		f.Blocks[moved.Block].Succs[moved.Index].Index = i
	}
	blk.Preds = blk.Preds[:last]
	for _, phi := range blk.Phis {
		if f.Op(phi) == Phi {
			args := f.Args(phi)
			args[i] = args[last]
			f.Insts[phi].Args[spanLen]--
		}
	}
}

// Redirect makes successor i of b lead to another block. The old target's
// phis lose an operand; the caller appends one to each phi of to.
func (f *Func) Redirect(b BlockID, i int, to BlockID) {
	e := &f.Blocks[b].Succs[i]
	f.removePred(e.Block, e.Index)
	dst := &f.Blocks[to]
	e.Block, e.Index = to, int32(len(dst.Preds))
	dst.Preds = append(dst.Preds, Edge{Block: b, Index: int32(i)})
}

// RemoveTerminator removes the terminator of b and all edges out of b.
func (f *Func) RemoveTerminator(b BlockID) {
	blk := &f.Blocks[b]
	for i := range blk.Succs {
		f.removePred(blk.Succs[i].Block, blk.Succs[i].Index)
	}
	blk.Succs = blk.Succs[:0]
	if blk.Term != None {
		f.Remove(blk.Term)
		blk.Term = None
	}
}

// KeepSucc turns the terminator of b into a jump to its successor i.
func (f *Func) KeepSucc(b BlockID, i int) {
	blk := &f.Blocks[b]
	for j := range blk.Succs {
		if j != i {
			f.removePred(blk.Succs[j].Block, blk.Succs[j].Index)
		}
	}
	kept := blk.Succs[i]
	blk.Succs = append(blk.Succs[:0], Edge{Block: kept.Block, Index: kept.Index})
	f.Blocks[kept.Block].Preds[kept.Index].Index = 0
	f.Insts[blk.Term] = Inst{Op: Jump, Block: b, Loc: f.Insts[blk.Term].Loc}
}

// SplitEdge puts a new, empty block on the edge to successor i of b.
func (f *Func) SplitEdge(b BlockID, i int) BlockID {
	mid := f.NewBlock()
	blk, e := &f.Blocks[mid], &f.Blocks[b].Succs[i]
	blk.Term = f.NewValue(Inst{Op: Jump, Block: mid})
	blk.Preds = append(blk.Preds, Edge{Block: b, Index: int32(i)})
	blk.Succs = append(blk.Succs, Edge{Block: e.Block, Index: e.Index})
	f.Blocks[e.Block].Preds[e.Index] = Edge{Block: mid}
	e.Block, e.Index = mid, 0
	return mid
}

// UnsplitEdge undoes SplitEdge, for a block that is still empty.
func (f *Func) UnsplitEdge(mid BlockID) {
	f.edgeEdits++
	blk := &f.Blocks[mid]
	from, to := blk.Preds[0], blk.Succs[0]
	e := &f.Blocks[from.Block].Succs[from.Index]
	e.Block, e.Index = to.Block, to.Index
	f.Blocks[to.Block].Preds[to.Index] = from
	f.Remove(blk.Term)
	blk.clear()
}

// SplitBlock moves the instructions of b from index i on, with its terminator
// and successors, to a new block. It leaves b without a terminator.
func (f *Func) SplitBlock(b BlockID, i int) BlockID {
	rest := f.NewBlock()
	f.moveTail(b, i, rest)
	return rest
}

// MergeSucc appends to b the block that it jumps to, which must have no other
// predecessor, and removes that block.
func (f *Func) MergeSucc(b BlockID) {
	succ := f.Blocks[b].Succs[0].Block
	for _, phi := range f.Blocks[succ].Phis {
		if f.Op(phi) == Phi {
			f.Replace(phi, f.Args(phi)[0])
		}
	}
	f.RemoveTerminator(b)
	f.moveTail(succ, 0, b)
	f.Blocks[succ].clear()
}

// moveTail appends from's instructions from index i on, and its terminator and
// successors, to a block that has no terminator.
func (f *Func) moveTail(from BlockID, i int, to BlockID) {
	f.edgeEdits++
	src, dst := &f.Blocks[from], &f.Blocks[to]
	for _, v := range src.Insts[i:] {
		f.Insts[v].Block = to
	}
	dst.Insts = append(dst.Insts, src.Insts[i:]...)
	src.Insts = src.Insts[:i]
	dst.Term, src.Term = src.Term, None
	f.Insts[dst.Term].Block = to
	dst.Succs, src.Succs = src.Succs, dst.Succs
	for _, e := range dst.Succs {
		f.Blocks[e.Block].Preds[e.Index].Block = to
	}
}

// Values yields the phis, instructions and terminator of b, in that order.
func (f *Func) Values(b BlockID) iter.Seq[Value] {
	return func(yield func(Value) bool) {
		blk := &f.Blocks[b]
		for _, v := range blk.Phis {
			if !yield(v) {
				return
			}
		}
		for _, v := range blk.Insts {
			if !yield(v) {
				return
			}
		}
		if blk.Term != None {
			yield(blk.Term)
		}
	}
}
