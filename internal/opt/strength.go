package opt

import (
	"slices"

	"minijit/internal/ir"
	"minijit/internal/opt/bounds"
	"minijit/internal/opt/induction"
)

// reduceStrength makes the addresses in loops cheap. The invariant part of each
// is summed in the preheader. If what is left is one index scaled by 1, 2, 4 or
// 8, the processor does the rest; otherwise an address that moves in equal steps
// becomes a pointer that is advanced in each iteration.
func reduceStrength(u *unit) bool {
	r := &u.reducer
	r.unit, r.changed = u, false
	loops := u.loopsWithPreheaders()
	for id := range loops.All {
		if !u.loop.Analyze(u.f, loops, ir.LoopID(id)) {
			continue
		}
		r.pointers, r.advances = r.pointers[:0], r.advances[:0]
		freq := u.Frequencies()
		for _, b := range u.loop.Blocks {
			r.share = freq.Block(b) / freq.Block(u.loop.Header)
			if loops.Of(b) == ir.LoopID(id) && r.share >= leastRebasedShare {
				u.b.Rewrite(b, r.visit)
			}
		}
		u.f.Blocks[u.loop.Latch].Insts = append(u.f.Blocks[u.loop.Latch].Insts, r.advances...)
	}
	return r.changed
}

// The least shares of a loop's iterations in which an address must be used.
const (
	leastRebasedShare = 0.2
	leastPointerShare = 0.45
)

const maxPointers = 6 // added to one loop

type strengthReducer struct {
	*unit
	share    float64 // of the current block
	pointers []pointer
	advances []ir.Value // for the end of the latch
	changed  bool
}

// pointer is a phi that follows a form without an Offset.
type pointer struct {
	form induction.Form
	phi  ir.Value
}

func (r *strengthReducer) visit(v ir.Value) ir.Value {
	if op := r.f.Op(v); op != ir.Load && op != ir.Store {
		return ir.None
	}
	form, ok := r.loop.FormOf(r.f.Inst(v).Args[0])
	if !ok || !r.loop.Invariant(form.Base) {
		return ir.None
	}
	offset := form.Offset
	form.Offset = 0
	if p := r.reduce(&form); p != ir.None {
		p = r.b.Offset(p, offset)
		r.f.Inst(v).Args[0], r.changed = p, true
	}
	return ir.None
}

// reduce returns a cheaper way to compute a form, or None.
func (r *strengthReducer) reduce(form *induction.Form) ir.Value {
	var index induction.Term
	varying := 0
	for _, t := range form.Terms() {
		if !r.loop.Invariant(t.Value) {
			index = t
			varying++
		}
	}
	scale := index.Coefficient
	addressable := varying == 1 && index.Factor == ir.None && (scale == 1 || scale == 2 || scale == 4 || scale == 8)
	if varying > 0 && !addressable && r.share >= leastPointerShare && r.loop.Affine(form) {
		return r.pointerFor(form)
	}
	if varying != 1 || len(form.Terms()) == 1 {
		return ir.None
	}
	pre, base := r.inPreheader(), form.Base
	for _, t := range form.Terms() {
		if t != index {
			base = pre.Binary(ir.PtrAdd, base, t.With(&pre, t.Value))
		}
	}
	return r.b.Binary(ir.PtrAdd, base, index.With(&r.b, index.Value))
}

func (r *strengthReducer) inPreheader() ir.Builder {
	return ir.Builder{F: r.f, Block: r.loop.Preheader, Loc: r.b.Loc}
}

func (r *strengthReducer) pointerFor(form *induction.Form) ir.Value {
	for _, p := range r.pointers {
		if p.form == *form {
			return p.phi
		}
	}
	if len(r.pointers) == maxPointers {
		return ir.None
	}
	pre := r.inPreheader()
	phi, next := addCounter(r.f, &r.loop, ir.PtrAdd, r.loop.Start(&pre, form), r.loop.Stride(&pre, form))
	r.pointers, r.advances = append(r.pointers, pointer{*form, phi}), append(r.advances, next)
	return phi
}

// addCounter gives a loop a new I64 induction variable. The caller lists next
// in the latch.
func addCounter(f *ir.Func, loop *induction.Loop, op ir.Op, init, step ir.Value) (phi, next ir.Value) {
	phi = f.NewPhi(loop.Header, ir.I64)
	loc := f.Inst(f.Blocks[loop.Latch].Term).Loc
	next = f.NewValue(ir.Inst{Op: op, Type: ir.I64, Block: loop.Latch, Loc: loc, Args: [3]ir.Value{phi, step}})
	for _, pred := range f.Blocks[loop.Header].Preds {
		if pred.Block == loop.Latch {
			f.AddArg(phi, next)
		} else {
			f.AddArg(phi, init)
		}
	}
	return phi, next
}

// setLatchTest makes the latch, where b is, go on while x is in the relation c to y.
func setLatchTest(b *ir.Builder, test *induction.Test, c ir.Cond, x, y ir.Value) {
	if test.Exit == 0 {
		c = c.Negate(ir.I64)
	}
	cond := b.Cmp(c, x, y)
	b.F.Inst(b.F.Blocks[b.Block].Term).Args[0] = cond
}

// A pointer must not wrap round and meet its end early. With a step of at most
// maxPointerStep, that takes a count of over 2^40, which no loop sees through.
const maxPointerStep = 1 << 24

// mayCountTooFar reports whether a loop may have such a count all the same,
// because a call is meant to end it, as exit and longjmp do.
func mayCountTooFar(f *ir.Func, loop *induction.Loop, test *induction.Test) bool {
	const far, depth = 1 << 38, 2
	if bounds.Of(f, test.Init, depth).Union(bounds.Of(f, test.Bound, depth)).Within(-far, far) {
		return false
	}
	return slices.ContainsFunc(loop.Blocks, func(b ir.BlockID) bool {
		return slices.ContainsFunc(f.Blocks[b].Insts, func(v ir.Value) bool { return f.Op(v) == ir.Call })
	})
}

// dropCounters rewrites the test of a loop whose counter serves nothing else in
// terms of a pointer that moves with it, so that the counter dies.
func dropCounters(u *unit) bool {
	const leastTrips = 6 // to pay for working out where the pointer ends
	loops := u.loopsWithPreheaders()
	f, loop, uses, changed := u.f, &u.loop, u.countUses(), false
	for id := range loops.All {
		if !loop.Analyze(f, loops, ir.LoopID(id)) || len(loop.Vars) < 2 || countExits(f, loops, ir.LoopID(id)) != 1 {
			continue
		}
		test, ok := loop.Test()
		if !ok || !test.Countable(f) || uses[test.Phi]+uses[test.Next] != 3 || test.Bias != test.Stride && test.Bias != 0 {
			continue
		}
		if mayCountTooFar(f, loop, &test) {
			continue
		}
		for _, x := range loop.Vars {
			step, constant := f.IntConst(x.Step)
			modest := constant && step != 0 && -maxPointerStep <= step && step <= maxPointerStep
			if x.Phi == test.Phi || f.Op(x.Next) != ir.PtrAdd || !modest || u.Frequencies().Trips(loop.Header) < leastTrips {
				continue
			}
			pre := u.atEnd(loop.Preheader)
			end := x.After(pre, pre.BinaryInt(ir.Add, test.BackEdges(pre), 1))
			setLatchTest(u.atEnd(loop.Latch), &test, ir.Ne, x.Next, end)
			changed = true
			break
		}
	}
	return changed
}
