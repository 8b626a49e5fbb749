package opt

import (
	"math"
	"slices"

	"minijit/internal/ir"
	"minijit/internal/util/dense"
)

// eliminateTailRecursion turns a function's last call of itself into a jump to its
// start. The result of the call may still be combined with other integers, if that
// takes only one associative operation. An accumulator then gathers those integers
// on the way down, and each remaining return applies it:
//
//	long f(long n) {              long f(long n) {
//	    if (n == 0) return 1;         long acc = 1;
//	    return n * f(n-1);            for (; n != 0; n--) acc *= n;
//	}                                 return acc * 1;
//	                              }
func eliminateTailRecursion(u *unit) bool {
	f, t := u.f, &u.tails
	recurses := func(call ir.Value) bool {
		return callsItself(f, call) && f.Sig.NumResults() < 2 && f.Sig.Equal(f.CallSignature(call))
	}
	changed := u.copyLastSteps(recurses)
	changed = u.exposeTailCalls(recurses) || changed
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

// copyLastSteps gives each wanted call its own copy of an associative operation and a
// return that it shares with other paths:
//
//	return 1 + (c ? g() : f());       if (c) return 1 + g(); else return 1 + f();
func (u *unit) copyLastSteps(wanted func(call ir.Value) bool) (changed bool) {
	f := u.f
	for _, b := range u.Order().Blocks {
		call := lastCall(f, b)
		if call == ir.None || f.Op(f.Blocks[b].Term) != ir.Jump || !wanted(call) {
			continue
		}
		e := f.Blocks[b].Succs[0]
		last := f.Block(e.Block)
		ret := f.Insts[last.Term]
		if ret.Op != ir.Return || len(last.Insts) != 1 || ret.Args[0] != last.Insts[0] {
			continue
		}
		step := f.Insts[last.Insts[0]]
		if _, associative := identityOf(step.Op); !associative {
			continue
		}
		for i := range 2 {
			step.Args[i] = onEdge(f, step.Args[i], e.Block, int(e.Index))
		}
		f.RemoveTerminator(b)
		result := u.at(b, step.Loc).Emit(step)
		u.at(b, ret.Loc).Return(result)
		changed = true
	}
	if changed {
		u.clean()
	}
	return changed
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
			if !mustBeSeen || !e.IsNeverTaken() {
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
	build.WeightedBranch(build.Cmp(ir.Ne, left, f.Int(ir.I32, 0)), body, overflow, usualWeight, ir.NeverTaken)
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
