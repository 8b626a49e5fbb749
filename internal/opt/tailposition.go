package opt

import (
	"slices"

	"minijit/internal/ir"
	"minijit/internal/util/dense"
)

// This file finds the calls that are the last thing a function does. The passes
// tailrec and tailcalls both start from them.

type tailCalls struct {
	calls     []ir.Value
	dependent dense.Set[ir.Value] // what is computed from the result of a call
	reached   []bool              // by block
	work      []ir.BlockID
	edges     dense.Table[*tailEdges] // by Sym
}

func callsItself(f *ir.Func, call ir.Value) bool {
	callee, direct := f.Callee(call)
	return direct && callee == f.Sym
}

// exposeTailCalls lists in u.tails.calls the wanted calls that do not need the
// frame and are followed only by pure code and a return. Where the return is
// shared, the call's block gets one of its own, which counts as a change.
func (u *unit) exposeTailCalls(wanted func(call ir.Value) bool) (changed bool) {
	f, t := u.f, &u.tails
	t.calls = t.calls[:0]
	for _, b := range u.Order().Blocks {
		if call := lastCall(f, b); call != ir.None && leadsToReturn(f, b) && wanted(call) {
			t.calls = append(t.calls, call)
		}
	}
	if len(t.calls) == 0 || f.Resumed || f.Sig.Variadic || contains(f, ir.Alloca, ir.FrameAddr) || u.aliases().FrameEscapes() {
		t.calls = t.calls[:0]
		return false
	}
	t.calls = slices.DeleteFunc(t.calls, u.needsFrame)
	for _, call := range t.calls {
		b := f.Inst(call).Block
		if f.Op(f.Blocks[b].Term) == ir.Return {
			continue
		}
		e := f.Blocks[b].Succs[0]
		ret := f.Insts[f.Blocks[e.Block].Term]
		for i := range f.Sig.NumResults() {
			ret.Args[i] = onEdge(f, ret.Args[i], e.Block, int(e.Index))
		}
		f.RemoveTerminator(b)
		u.at(b, ret.Loc).Return(ret.Args[:]...)
		changed = true
	}
	return changed
}

// lastCall returns the call after which b only computes, or None.
func lastCall(f *ir.Func, b ir.BlockID) ir.Value {
	for _, v := range slices.Backward(f.Blocks[b].Insts) {
		if f.Op(v) == ir.Call {
			return v
		}
		if !speculable(f, v) && f.Op(v) != ir.Second {
			break
		}
	}
	return ir.None
}

func leadsToReturn(f *ir.Func, b ir.BlockID) bool {
	blk := f.Block(b)
	if f.Op(blk.Term) == ir.Jump {
		if blk = f.Block(blk.Succs[0].Block); len(blk.Insts) > 0 {
			return false
		}
	}
	return f.Op(blk.Term) == ir.Return
}

// needsFrame reports whether a call is passed part of the caller's frame.
func (u *unit) needsFrame(call ir.Value) bool {
	for i, param := range u.f.CallSignature(call).Params {
		if param.ByVal != 0 || u.alias.InFrame(u.alias.Object(u.f.Args(call)[1+i])) {
			return true
		}
	}
	return false
}
