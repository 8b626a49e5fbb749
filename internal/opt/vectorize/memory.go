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
	// steady says that the inner loop neither repeats the access nor moves it.
	steady bool
	// certain says that every iteration touches its bytes, one way or another.
	certain bool

	start, innerStride ir.Value // once the guard has computed them
}

func (z *Vectorizer) findAccesses() bool {
	f := z.f
	z.accesses = z.accesses[:0]
	for _, shape := range z.blocks {
		for _, v := range f.Blocks[shape.id].Insts {
			if shape.live && !f.Op(v).IsPure() && !z.addAccess(v, shape.always) {
				return false
			}
		}
	}
	for i := range z.accesses {
		a := &z.accesses[i]
		a.certain = slices.ContainsFunc(z.accesses, func(b access) bool { return b.certain && b.size == a.size && b.form == a.form })
	}
	return true
}

func (z *Vectorizer) addAccess(v ir.Value, always bool) bool {
	in := z.f.Inst(v)
	form, ok := z.loop.FormOf(in.Args[0])
	if !ok || in.Flags&ir.Volatile != 0 || in.Width > 8 {
		return false
	}
	a := access{inst: v, form: form, size: int64(in.Width), store: in.Op == ir.Store, steady: !z.inInner(in.Block), certain: always}
	for t := range a.terms {
		switch outer, inner := z.loop.VarOf(t.Value), z.innerVar(t.Value); {
		case outer != nil:
			step, constant := z.f.IntConst(outer.Step)
			a.stride += t.Coefficient * step
			ok = ok && constant && t.Factor == ir.None
		case inner != nil:
			ok = ok && z.inInner(in.Block)
		default:
			ok = ok && z.loop.Invariant(t.Value)
		}
	}
	z.accesses = append(z.accesses, a)
	return ok && (a.stride == a.size || a.stride == -a.size || a.stride == 0 && !a.store)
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

// check is a pair of accesses, in the order of the body, that must be shown at
// run time not to meet in different lanes.
type check struct{ first, second *access }

const maxChecks = 16

// findChecks reports whether the iterations that run together are independent,
// given z.checks.
func (z *Vectorizer) findChecks() bool {
	z.checks = z.checks[:0]
	for i := range z.accesses {
		for j := i; j < len(z.accesses); j++ {
			c := check{&z.accesses[i], &z.accesses[j]}
			if !c.first.store && !c.second.store || z.separate(c) {
				continue
			}
			if ahead, known := c.constantLead(); known {
				if 0 < ahead && ahead < z.span(c.first) {
					return false
				}
			} else if !slices.ContainsFunc(z.checks, c.repeats) {
				z.checks = append(z.checks, c)
			}
		}
	}
	return len(z.checks) <= maxChecks
}

// span returns how many bytes an access covers in the iterations that run together.
func (z *Vectorizer) span(a *access) int64 { return int64(z.lanes*z.parts) * a.size }

func (z *Vectorizer) separate(c check) bool {
	x, y := z.f.Inst(c.first.inst), z.f.Inst(c.second.inst)
	return x.Alias().Excludes(y.Alias()) || z.context.Aliases().SeparateObjects(x.Args[0], y.Args[0])
}

func (c check) repeats(other check) bool {
	same := func(a, b *access) bool { return a.form == b.form && a.size == b.size && a.steady == b.steady }
	return same(c.first, other.first) && same(c.second, other.second)
}

// parallel reports whether the two accesses move alike from lane to lane.
func (c check) parallel() bool { return c.first.stride == c.second.stride }

// inStep reports whether the order of the two changes only in that all lanes do
// the first before any does the second. That matters only if the second leads
// by less than a span, and so touches what the first will in a later lane.
func (c check) inStep() bool { return c.parallel() && c.first.steady && c.second.steady }

// constantLead returns how many bytes the second access is ahead of the first,
// if they are in step and that is a constant.
func (c check) constantLead() (ahead int64, known bool) {
	moved := c.second.form
	ahead, moved.Offset = moved.Offset-c.first.form.Offset, c.first.form.Offset
	return ahead * (c.first.stride / c.first.size), c.inStep() && moved == c.first.form
}
