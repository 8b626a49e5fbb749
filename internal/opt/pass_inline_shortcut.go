package opt

import (
	"minijit/internal/ir"
	"minijit/internal/util/dense"
)

// shortcutMaker makes, for a function that starts by testing whether it can
// return at once, a stand-in that makes only that test and otherwise calls the
// function:
//
//	walk(t) { if (!t) return 0; ... }    walk'(t) { return !t ? 0 : walk(t); }
//
// Inlining the stand-in saves the calls that would do nothing, which in a
// recursion over a tree are half of them.
type shortcutMaker struct {
	src    *ir.Func
	b      ir.Builder
	values []ir.Value // by value of src
	merged []ir.Value
	room   int
}

const (
	maxShortcutSize    = 12
	leastShortcutShare = 0.3 // of the calls, where that is known
)

// build makes in dst the stand-in for src, if there is one.
func (m *shortcutMaker) build(dst, src *ir.Func) bool {
	for _, param := range src.Sig.Params {
		if param.ByVal != 0 {
			return false
		}
	}
	return m.buildFor(dst, src, 0) || m.buildFor(dst, src, 1)
}

// buildFor tries for the successor quick of the first branch.
func (m *shortcutMaker) buildFor(dst, src *ir.Func, quick int) bool {
	m.src, m.b, m.room = src, ir.Builder{F: dst}, maxShortcutSize
	m.values = dense.Zeroed(m.values, len(src.Insts))
	dst.Reset(src.Sym, src.Sig)
	for i := range src.Sig.Params {
		m.b.Param(i)
	}
	test := m.follow(ir.Edge{Block: ir.Entry}, false)
	if test == nil || src.Op(test.Term) != ir.Branch {
		return false
	}
	quickWeight, slowWeight := test.Succs[quick].Weight, test.Succs[1-quick].Weight
	cond := m.value(src.Inst(test.Term).Args[0])
	if quickWeight < leastShortcutShare*(quickWeight+slowWeight) || dst.Op(cond) == ir.Const {
		return false
	}
	arms := [2]ir.BlockID{dst.NewBlock(), dst.NewBlock()}
	m.b.WeightedBranch(cond, arms[0], arms[1], test.Succs[0].Weight, test.Succs[1].Weight)

	m.b.Block = arms[1-quick]
	results, _ := m.b.Call(dst.Addr(src.Sym), src.Sig, dst.Blocks[ir.Entry].Insts[:len(src.Sig.Params)]...)
	m.b.Return(results[:]...)

	m.b.Block = arms[quick]
	last := m.follow(test.Succs[quick], true)
	if last == nil || src.Op(last.Term) != ir.Return {
		return false
	}
	ret := src.Inst(last.Term)
	m.b.Return(m.value(ret.Args[0]), m.value(ret.Args[1]))
	return m.room >= 0
}

// follow copies the code from an edge on, through jumps, and returns the block
// where those end. It returns nil if that takes too much, or has effects that
// are not allowed.
func (m *shortcutMaker) follow(e ir.Edge, storesAllowed bool) *ir.Block {
	src := m.src
	for ; m.room > 0; m.room-- {
		blk := src.Block(e.Block)
		m.merged = m.merged[:0]
		for _, phi := range blk.Phis {
			m.merged = append(m.merged, m.value(src.Args(phi)[e.Index]))
		}
		for i, phi := range blk.Phis {
			m.values[phi] = m.merged[i]
		}
		for _, v := range blk.Insts {
			if m.room < 0 || !m.copyInst(v, storesAllowed) {
				return nil
			}
		}
		if src.Op(blk.Term) != ir.Jump {
			return blk
		}
		e = blk.Succs[0]
	}
	return nil
}

func (m *shortcutMaker) copyInst(v ir.Value, storesAllowed bool) bool {
	in := m.src.Insts[v]
	switch {
	case in.Op == ir.Param:
		m.values[v] = m.b.F.Blocks[ir.Entry].Insts[in.Aux]
		return true
	case in.Flags&ir.Volatile != 0, !in.Op.IsPure() && in.Op != ir.Load && !(in.Op == ir.Store && storesAllowed):
		return false
	}
	for i, arg := range in.Args {
		in.Args[i] = m.value(arg)
	}
	m.b.Loc = in.Loc
	m.values[v] = m.b.Emit(in)
	m.room--
	return true
}

// value returns the copy of v. The stand-in has no frame, so it gives up at a slot.
func (m *shortcutMaker) value(v ir.Value) ir.Value {
	in := m.src.Inst(v)
	if in.Op == ir.SlotAddr {
		m.room = -1
	}
	if in.Op.IsFloating() {
		return m.b.F.Floating(in.Op, in.Type, in.Aux)
	}
	return m.values[v]
}
