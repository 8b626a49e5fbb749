package vectorize

import (
	"slices"

	"minijit/internal/ir"
	"minijit/internal/opt/induction"
)

// access is a load or store whose address moves by one element in each
// iteration, or a load that is the same in all of them. The inner loop may move
// either by any invariant amount.
type access struct {
	inst   ir.Value
	form   induction.Form
	stride int64
	size   int64
	store  bool
	// padded says that a load skips elements, as a[2*i] does. It is then taken to load
	// all the bytes up to its next element, and only the low bits of that are used.
	padded bool
	// steady says that the inner loop neither repeats the access nor moves it.
	steady bool
	// certain and overwritten say that every iteration touches, or stores to, its
	// bytes, in one way or another.
	certain, overwritten bool
	// readable says that the loop touches its bytes, though maybe in another iteration.
	readable bool
	// base is the load in the loop that gives the base of the address, if any.
	// Its value is the same in all lanes.
	base *access

	start, innerStride ir.Value // computed by the guard; with rows, start is an offset
	cursor             ir.Value // the address in the first iteration of a vector
}

// hasRows reports whether the inner loop loads the base, as for b[k][j] with an
// array b of pointers.
func (a *access) hasRows() bool { return a.base != nil && !a.base.steady }

func (z *Vectorizer) findAccesses() bool {
	f := z.f
	z.accesses = z.accesses[:0]
	for _, shape := range z.blocks {
		for _, v := range f.Blocks[shape.id].Insts {
			if shape.live && !f.Op(v).IsPure() && !z.addAccess(v) {
				return false
			}
		}
	}
	for i := range z.accesses {
		a := &z.accesses[i]
		a.certain, a.overwritten = z.onEveryPath(a, false), a.store && z.onEveryPath(a, true)
	}
	for i := range z.accesses {
		a := &z.accesses[i]
		a.readable = a.certain || z.liesBetweenCertain(a)
		if base := a.form.Base; f.Op(base) == ir.Load && !z.loop.Invariant(base) {
			if a.base = z.accessOf(base); !z.hasUniformBase(a) {
				return false
			}
		}
	}
	return true
}

func (z *Vectorizer) accessOf(v ir.Value) *access {
	if i := slices.IndexFunc(z.accesses, func(a access) bool { return a.inst == v }); i >= 0 {
		return &z.accesses[i]
	}
	return nil
}

// onEveryPath reports whether each iteration has an access, or a store, of the
// same bytes as a.
func (z *Vectorizer) onEveryPath(a *access, store bool) bool {
	if z.shapeOf(z.f.Inst(a.inst).Block).always {
		return true
	}
	var done [maxBodySize]bool // by place: on every path to the end of the block
	for _, other := range z.accesses {
		if other.form == a.form && other.size == a.size && (other.store || !store) {
			done[z.placeOf(z.f.Inst(other.inst).Block)] = true
		}
	}
	misses := func(pred ir.Edge) bool { return z.follows(pred) && !done[z.placeOf(pred.Block)] }
	for i := 1; i < len(z.blocks); i++ {
		done[i] = done[i] || !slices.ContainsFunc(z.f.Blocks[z.blocks[i].id].Preds, misses)
	}
	return done[z.placeOf(z.loop.Latch)]
}

// liesBetweenCertain reports whether a has near neighbours on both sides, like the
// centre of a stencil, that between them sweep over all that it could touch.
func (z *Vectorizer) liesBetweenCertain(a *access) bool {
	const reach = 2 // elements; a vector has at least twice as many lanes
	var below, above bool
	for _, other := range z.accesses {
		distance := other.form.Offset - a.form.Offset
		if other.form.Offset = a.form.Offset; other.certain && other.form == a.form && other.size == a.size {
			below = below || distance < 0 && -distance <= reach*a.size
			above = above || distance > 0 && distance <= reach*a.size
		}
	}
	return below && above && a.stride != 0
}

// hasUniformBase reports whether the guard can load the base of an address
// ahead of the loop.
func (z *Vectorizer) hasUniformBase(a *access) bool {
	base := a.base
	if base == nil || base.stride != 0 || !base.certain || base.hasRows() || a.hasRows() && (a.store || a.steady) {
		return false
	}
	// A pointer to the base is followed before any check shows that it stays the same.
	mayChangePointer := func(other access) bool { return other.store && !z.separate(&other, base.base) }
	return base.base == nil || !slices.ContainsFunc(z.accesses, mayChangePointer)
}

func (z *Vectorizer) addAccess(v ir.Value) bool {
	in := z.f.Inst(v)
	form, ok := z.loop.FormOf(in.Args[0])
	if !ok || in.Flags&ir.Volatile != 0 || in.Width > 8 {
		return false
	}
	a := access{inst: v, form: form, size: int64(in.Width), store: in.Op == ir.Store, steady: !z.inInner(in.Block)}
	isBase := true
	for t := range a.terms {
		switch outer, inner := z.loop.VarOf(t.Value), z.innerVar(t.Value); {
		case outer != nil:
			step, constant := z.f.IntConst(outer.Step)
			a.stride += t.Coefficient * step
			ok = ok && constant && t.Factor == ir.None
		case inner != nil:
			ok = ok && z.inInner(in.Block)
		default:
			ok = ok && (z.loop.Invariant(t.Value) || isBase && z.f.Op(t.Value) == ir.Load)
		}
		isBase = false
	}
	if z.canPad(&a) {
		a.padded, a.size = true, a.stride
	}
	z.accesses = append(z.accesses, a)
	return ok && (a.stride == a.size || a.stride == -a.size || a.stride == 0 && !a.store)
}

// canPad reports whether an access is a load whose stride fits a lane, and whose
// padding is sure to be readable. It is if the next iteration reads the byte after it,
// so the vector loop leaves the last iteration to the original.
func (z *Vectorizer) canPad(a *access) bool {
	fitsLane := a.stride == 2 || a.stride == 4 || a.stride == 8
	return fitsLane && a.stride > a.size && !a.store && !z.nested && z.shapeOf(z.f.Inst(a.inst).Block).always
}

// terms yields the base of the address, and then its terms.
func (a *access) terms(yield func(induction.Term) bool) {
	if !yield(induction.Term{Coefficient: 1, Value: a.form.Base}) {
		return
	}
	for _, t := range a.form.Terms() {
		if !yield(t) {
			return
		}
	}
}

// innerVar returns the induction variable v of the inner loop, if it runs
// through the same values in every iteration of the outer. Otherwise it is nil.
func (z *Vectorizer) innerVar(v ir.Value) *induction.Var {
	if !z.nested {
		return nil
	}
	if x := z.inner.VarOf(v); x != nil && z.loop.Invariant(x.Init) && z.loop.Invariant(x.Step) {
		return x
	}
	return nil
}
