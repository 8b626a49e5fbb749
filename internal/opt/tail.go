package opt

import (
	"math"
	"slices"

	"minijit/internal/dense"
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

type tailCalls struct {
	calls     []ir.Value
	dependent dense.Set[ir.Value] // what is computed from the result of a call
	reached   []bool              // by block
	work      []ir.BlockID
}

func callsItself(f *ir.Func, call ir.Value) bool {
	callee, direct := f.Callee(call)
	return direct && callee == f.Sym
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

// eliminateTailRecursion turns a function's last call of itself into a jump to
// its start. The result may first be combined with other integers by one
// associative operation, as in "return n * f(n-1)": an accumulator then gathers
// those, and each remaining return applies it.
func eliminateTailRecursion(u *unit) bool {
	f, t := u.f, &u.tails
	changed := u.exposeTailCalls(func(call ir.Value) bool {
		return callsItself(f, call) && f.Sig.NumResults() < 2 && f.Sig.Equal(f.CallSignature(call))
	})
	if len(t.calls) == 0 {
		return changed
	}
	t.dependent.Reset(len(f.Insts))
	combine := ir.Invalid
	t.calls = slices.DeleteFunc(t.calls, func(call ir.Value) bool {
		op, ok := t.accumulation(f, call)
		if ok && combine == ir.Invalid {
			combine = op
		}
		return !ok || op != ir.Invalid && op != combine
	})
	if len(t.calls) == 0 || !t.hasOtherExit(f, combine != ir.Invalid) {
		return changed
	}
	u.loopBack(t.calls, combine)
	return true
}

// hasOtherExit reports whether f can end but by one of the calls. A recursion
// that cannot is a mistake, better shown by a stack overflow than by a hang.
//
// With mustBeSeen, only paths that the profile saw taken count. That is for calls
// that are not tail calls in the source, where no program can expect a constant
// stack: one that has run hot without ever returning has missed its base case.
func (t *tailCalls) hasOtherExit(f *ir.Func, mustBeSeen bool) bool {
	t.reached = dense.Zeroed(t.reached, len(f.Blocks))
	for _, call := range t.calls {
		t.reached[f.Inst(call).Block] = true
	}
	for t.work = append(t.work[:0], ir.Entry); len(t.work) > 0; {
		b := dense.Pop(&t.work)
		if t.reached[b] {
			continue
		}
		t.reached[b] = true
		if len(f.Blocks[b].Succs) == 0 {
			return true
		}
		for _, e := range f.Blocks[b].Succs {
			if unseen := 0 < e.Weight && e.Weight < 1; !unseen || !mustBeSeen {
				t.work = append(t.work, e.Block)
			}
		}
	}
	return false
}

// accumulation returns the operation that leads from the result of a call to
// the returned value, or Invalid if they are the same.
func (t *tailCalls) accumulation(f *ir.Func, call ir.Value) (op ir.Op, ok bool) {
	if f.Sig.NumResults() == 0 {
		return ir.Invalid, true
	}
	blk := f.Block(f.Inst(call).Block)
	t.dependent.Clear()
	t.dependent.Add(call)
	for _, v := range blk.Insts[slices.Index(blk.Insts, call)+1:] {
		inputs := 0
		for _, arg := range f.Args(v) {
			if t.dependent.Has(arg) {
				inputs++
			}
		}
		if inputs == 0 {
			continue
		}
		if _, associative := identityOf(f.Op(v)); inputs > 1 || !associative || op != ir.Invalid && op != f.Op(v) {
			return ir.Invalid, false
		}
		op = f.Op(v)
		t.dependent.Add(v)
	}
	return op, t.dependent.Has(f.Inst(blk.Term).Args[0])
}

// identityOf returns the identity of an associative, commutative operation.
func identityOf(op ir.Op) (identity int64, ok bool) {
	switch op {
	case ir.Add, ir.Or, ir.Xor:
		return 0, true
	case ir.Mul:
		return 1, true
	case ir.And:
		return -1, true
	}
	return 0, false
}

// loopBack makes a loop of the function, with the calls as its back edges.
func (u *unit) loopBack(calls []ir.Value, combine ir.Op) {
	f := u.f
	header := f.SplitBlock(ir.Entry, 0)
	build := u.at(ir.Entry, 0)
	for i, param := range f.Sig.Params {
		f.AddArg(f.NewPhi(header, param.Type), build.Param(i))
	}
	build.Jump(header)
	for _, v := range f.Blocks[header].Insts {
		if in := f.Inst(v); in.Op == ir.Param {
			f.Replace(v, f.Blocks[header].Phis[in.Aux])
		}
	}
	accumulator := ir.None
	if identity, ok := identityOf(combine); ok {
		accumulator = f.NewPhi(header, f.Sig.Results[0])
		f.AddArg(accumulator, f.Int(f.Sig.Results[0], identity))
	}
	linear := countSelfCalls(f) == len(calls) // or else a call that remains can overflow the stack
	for _, call := range calls {
		u.jumpInstead(call, header, accumulator)
	}
	if linear {
		u.limitDepth(header, accumulator != ir.None)
	}
	for b := range f.Blocks {
		if term := f.Blocks[b].Term; accumulator != ir.None && f.Op(term) == ir.Return {
			total := u.atEnd(ir.BlockID(b)).Binary(combine, accumulator, f.Inst(term).Args[0])
			f.Inst(term).Args[0] = total
		}
	}
}

func countSelfCalls(f *ir.Func) (n int) {
	for _, blk := range f.Blocks {
		for _, v := range blk.Insts {
			if f.Op(v) == ir.Call && callsItself(f, v) {
				n++
			}
		}
	}
	return n
}

// limitDepth counts the calls that a loop stands for, so that a runaway
// recursion still ends in a stack overflow. Calls that had work left to do may go
// deeper than any stack would let them, and true tail calls much deeper still.
func (u *unit) limitDepth(header ir.BlockID, accumulates bool) {
	const usualWeight = 1 << 20
	f, limit := u.f, int64(math.MaxInt32)
	if accumulates {
		limit = 1 << 27
	}
	loc := f.Inst(f.Blocks[f.Blocks[header].Preds[1].Block].Term).Loc
	body, overflow := f.SplitBlock(header, 0), f.NewBlock()
	allowed := f.NewPhi(header, ir.I32)
	build := u.at(header, loc)
	left := build.BinaryInt(ir.Sub, allowed, 1)
	build.WeightedBranch(build.Cmp(ir.Ne, left, f.Int(ir.I32, 0)), body, overflow, usualWeight, 0.5)
	f.AddArg(allowed, f.Int(ir.I32, limit))
	for range f.Blocks[header].Preds[1:] {
		f.AddArg(allowed, left)
	}
	build = u.at(overflow, loc)
	build.Load(ir.I32, f.Int(ir.I64, ir.OverflowAddress), ir.Access{Flags: ir.Volatile})
	build.Trap()
}

// jumpInstead replaces a call and its return by a jump to header. What was
// computed from its result is computed from the accumulator, in an order in
// which it may overflow.
func (u *unit) jumpInstead(call ir.Value, header ir.BlockID, accumulator ir.Value) {
	f := u.f
	b := f.Inst(call).Block
	ret := f.Insts[f.Blocks[b].Term]
	for i := range f.Sig.Params {
		f.AddArg(f.Blocks[header].Phis[i], f.Args(call)[1+i])
	}
	f.RemoveTerminator(b)
	u.at(b, ret.Loc).Jump(header)
	if accumulator == ir.None {
		f.Remove(call)
		return
	}
	insts := f.Blocks[b].Insts
	for _, v := range insts[slices.Index(insts, call):] {
		f.Inst(v).Regroup()
	}
	f.Replace(call, accumulator)
	f.AddArg(accumulator, ret.Args[0])
}
