package opt

import (
	"slices"

	"minijit/internal/ir"
)

// guardIndirectCalls finds the calls through a pointer that nearly always reached
// one small function. It tests for that function and calls it directly, so that it
// can be inlined:
//
//	r = p(x);      r = p == f ? f(x) : p(x);
//
// The profile knows a call by its number in the unoptimised code, so this pass
// runs before any that changes the code.
func guardIndirectCalls(u *unit) bool {
	f, changed := u.f, false
	for _, b := range u.Order().Blocks {
		for i := len(f.Blocks[b].Insts) - 1; i >= 0; i-- {
			call := f.Blocks[b].Insts[i]
			if f.Op(call) != ir.Call {
				continue
			}
			if _, direct := f.Callee(call); direct {
				continue
			}
			likely, ok := u.o.prog.LikelyCallee(f.Sym, call)
			if ok && u.o.prog.BodySize(likely) <= 2*hotSize {
				u.guardCall(b, i, likely)
				changed = true
			}
		}
	}
	return changed
}

// guardCall splits b around the call at an index, and makes that call in one
// of two ways.
func (u *unit) guardCall(b ir.BlockID, index int, likely ir.Sym) {
	const likelyWeight, otherWeight = 99, 1
	f := u.f
	call := f.Blocks[b].Insts[index]
	sig, loc, args := *f.CallSignature(call), f.Inst(call).Loc, slices.Clone(f.Args(call))
	rest := f.SplitBlock(b, index)
	direct, indirect := f.NewBlock(), f.NewBlock()
	build := u.at(b, loc)
	build.WeightedBranch(build.Cmp(ir.Eq, args[0], f.Addr(likely)), direct, indirect, likelyWeight, otherWeight)

	for i := range sig.NumResults() {
		f.NewPhi(rest, sig.Results[i])
	}
	callIn := func(block ir.BlockID, callee ir.Value) {
		results, _ := u.at(block, loc).Call(callee, sig, args[1:]...)
		u.b.Jump(rest)
		for i, phi := range f.Blocks[rest].Phis {
			f.AddArg(phi, results[i])
		}
	}
	callIn(direct, f.Addr(likely))
	callIn(indirect, args[0])

	replaceResults(f, rest)
}
