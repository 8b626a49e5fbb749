package opt

import (
	"slices"

	"minijit/internal/ir"
)

// markTailCalls sets the Tail flag on calls whose results are returned at once.
//
// A tail call drops its caller from backtraces, and turns a runaway recursion
// from a stack overflow into a hang. It saves little time, so only a function
// that may count on a constant stack makes any, as interpreters and state
// machines do: one that ends by calling through a pointer, or lies on a cycle of
// tail calls.
func markTailCalls(u *unit) bool {
	f := u.f
	if !slices.ContainsFunc(u.Order().Blocks, func(b ir.BlockID) bool { return endsInIndirectCall(f, b) }) && !u.onTailCycle() {
		return false
	}
	changed := u.exposeTailCalls(func(call ir.Value) bool {
		insts := f.Blocks[f.Inst(call).Block].Insts
		last := insts[len(insts)-1]
		return (last == call || f.Op(last) == ir.Second) && !callsItself(f, call)
	})
	for _, call := range u.tails.calls {
		if returnsResultsOf(f, call) {
			f.Inst(call).Flags |= ir.Tail
			changed = true
		}
	}
	return changed
}

func endsInIndirectCall(f *ir.Func, b ir.BlockID) bool {
	call := lastCall(f, b)
	if call == ir.None || !leadsToReturn(f, b) {
		return false
	}
	_, direct := f.Callee(call)
	return !direct
}

// onTailCycle reports whether direct calls in tail position lead from the
// function through others back to it, by way of a branch that could end that.
func (u *unit) onTailCycle() bool {
	const maxFuncs, maxSize = 16, 500
	var seen []ir.Sym
	var search func(f *ir.Func, branched bool) bool
	search = func(f *ir.Func, branched bool) bool {
		branched = branched || slices.ContainsFunc(f.Blocks, func(blk ir.Block) bool { return len(blk.Succs) > 1 })
		for b := range ir.BlockID(len(f.Blocks)) {
			call := lastCall(f, b)
			if call == ir.None || !leadsToReturn(f, b) {
				continue
			}
			switch next, direct := f.Callee(call); {
			case !direct || next == f.Sym || slices.Contains(seen, next):
			case next == u.f.Sym:
				return branched
			case len(seen) < maxFuncs && u.o.leastSize(next) <= maxSize:
				seen = append(seen, next)
				if c := u.o.callee(next); c.inlinable && search(&c.f, branched) {
					return true
				}
			}
		}
		return false
	}
	return search(u.f, false)
}

func returnsResultsOf(f *ir.Func, call ir.Value) bool {
	blk, results := f.Block(f.Inst(call).Block), f.CallSignature(call).Results
	returned := f.Inst(blk.Term).Args
	if f.Sig.NumResults() == 0 {
		return results[0] != ir.F80 // which would be left on the x87 stack
	}
	return results == f.Sig.Results && returned[0] == call &&
		(results[1] == ir.Void || returned[1] == blk.Insts[len(blk.Insts)-1] && f.Op(returned[1]) == ir.Second)
}
