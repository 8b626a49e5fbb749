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
	var search func(from tailEdges, branched bool) bool
	search = func(from tailEdges, branched bool) bool {
		branched = branched || from.branches
		for _, next := range from.callees {
			switch {
			case slices.Contains(seen, next):
			case next == u.f.Sym:
				return branched
			case len(seen) < maxFuncs && u.o.leastSize(next) <= maxSize:
				seen = append(seen, next)
				if search(u.tailEdgesOf(next), branched) {
					return true
				}
			}
		}
		return false
	}
	return search(findTailEdges(u.f), false)
}

// tailEdges is what onTailCycle needs to know of a function.
type tailEdges struct {
	callees  []ir.Sym // the others that it calls directly in tail position
	branches bool
}

func findTailEdges(f *ir.Func) (edges tailEdges) {
	for b := range ir.BlockID(len(f.Blocks)) {
		edges.branches = edges.branches || len(f.Blocks[b].Succs) > 1
		if call := lastCall(f, b); call != ir.None && leadsToReturn(f, b) {
			if next, direct := f.Callee(call); direct && next != f.Sym {
				edges.callees = append(edges.callees, next)
			}
		}
	}
	return edges
}

// tailEdgesOf returns the tailEdges of a callee. They are kept for the whole program,
// since many functions end in the same few others.
func (u *unit) tailEdgesOf(fn ir.Sym) tailEdges {
	if known := u.tails.edges.Get(uint64(fn), 0); known != nil {
		return *known
	}
	var edges tailEdges
	if c := u.o.callee(fn); c.inlinable {
		edges = findTailEdges(&c.f)
	}
	*u.tails.edges.Slot(uint64(fn), 0) = &edges
	return edges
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
