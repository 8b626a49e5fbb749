package opt

import (
	"minijit/internal/ir"
	"minijit/internal/opt/induction"
)

// reduceStrength makes the addresses in loops cheap to compute. The part of each
// address that the loop does not change is summed in the preheader. If what is left
// is one index scaled by 1, 2, 4 or 8, the processor's addressing modes do the rest.
// Otherwise, an address that moves in equal steps becomes a pointer that is advanced
// in each iteration:
//
//	                              p = &a[j];
//	for (i = 0; i < n; i++)       for (i = 0; i < n; i++, p += w)
//	    s += a[i*w + j];              s += *p;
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
