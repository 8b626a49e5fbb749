package induction

import "minijit/internal/ir"

// Form is an address as a sum: Base + Offset + the terms. Forms that differ
// only in Offset are equal once that is cleared.
type Form struct {
	Base   ir.Value
	Offset int64
	terms  [maxTerms]Term
	count  int
}

// Term is Coefficient * Value * Factor. Factor is an invariant, or None.
type Term struct {
	Coefficient   int64
	Value, Factor ir.Value
}

const (
	maxTerms     = 6
	maxFormDepth = 6
)

// Terms returns the terms.
func (m *Form) Terms() []Term { return m.terms[:m.count] }

// FormOf expands the part of the address p that is computed in the loop.
func (l *Loop) FormOf(p ir.Value) (form Form, ok bool) {
	f := l.f
	for p = f.Resolve(p); f.Op(p) == ir.PtrAdd; p = f.Resolve(f.Inst(p).Args[0]) {
		offset := f.Resolve(f.Inst(p).Args[1])
		if l.Invariant(p) && f.Op(offset) != ir.Const {
			break
		}
		if !l.expand(&form, Term{Coefficient: 1, Value: offset}, maxFormDepth) {
			return form, false
		}
	}
	form.Base = p
	return form, true
}

// expand adds t to the form, multiplied out.
func (l *Loop) expand(form *Form, t Term, depth int) bool {
	f, in := l.f, l.f.Inst(t.Value)
	if in.Op == ir.Const && t.Factor == ir.None {
		form.Offset += t.Coefficient * in.Aux
		return true
	}
	if in.Op == ir.Const {
		return form.add(Term{Coefficient: t.Coefficient * in.Aux, Value: t.Factor})
	}
	if l.Invariant(t.Value) || !in.Op.IsPure() || depth == 0 {
		return form.add(t)
	}
	x, y := f.Resolve(in.Args[0]), f.Resolve(in.Args[1])
	times := func(k int64, v ir.Value) bool { return l.expand(form, Term{t.Coefficient * k, v, t.Factor}, depth-1) }
	switch c, constant := f.IntConst(y); {
	case in.Op == ir.Add:
		return times(1, x) && times(1, y)
	case in.Op == ir.Sub:
		return times(1, x) && times(-1, y)
	case in.Op == ir.Neg:
		return times(-1, x)
	case in.Op == ir.Shl && constant:
		return times(1<<(c&63), x)
	case in.Op == ir.Mul && constant:
		return times(c, x)
	case in.Op == ir.Mul && t.Factor == ir.None && l.Invariant(y):
		return l.expand(form, Term{t.Coefficient, x, y}, depth-1)
	case in.Op == ir.Mul && t.Factor == ir.None && l.Invariant(x):
		return l.expand(form, Term{t.Coefficient, y, x}, depth-1)
	}
	return form.add(t)
}

func (m *Form) add(t Term) bool {
	for i := range m.Terms() {
		if old := &m.terms[i]; old.Value == t.Value && old.Factor == t.Factor {
			old.Coefficient += t.Coefficient
			return true
		}
	}
	if m.count == maxTerms {
		return false
	}
	m.terms[m.count] = t
	m.count++
	return true
}

// With computes the term with x in place of its Value.
func (t Term) With(b *ir.Builder, x ir.Value) ir.Value {
	if t.Factor != ir.None {
		x = b.Binary(ir.Mul, x, t.Factor)
	}
	return b.BinaryInt(ir.Mul, x, t.Coefficient)
}

// Affine reports whether the form moves by the same amount in every iteration.
func (l *Loop) Affine(form *Form) bool {
	for _, t := range form.Terms() {
		if !l.Invariant(t.Value) && l.VarOf(t.Value) == nil {
			return false
		}
	}
	return l.Invariant(form.Base) || l.VarOf(form.Base) != nil
}

// Start computes an Affine form in the first iteration.
func (l *Loop) Start(b *ir.Builder, form *Form) ir.Value {
	initial := func(v ir.Value) ir.Value {
		if x := l.VarOf(v); x != nil {
			return x.Init
		}
		return v
	}
	p := initial(form.Base)
	for _, t := range form.Terms() {
		p = b.Binary(ir.PtrAdd, p, t.With(b, initial(t.Value)))
	}
	return b.Offset(p, form.Offset)
}

// Stride computes how far an Affine form moves in each iteration.
func (l *Loop) Stride(b *ir.Builder, form *Form) ir.Value {
	stride := l.f.Zero(ir.I64)
	if x := l.VarOf(form.Base); x != nil {
		stride = x.Step
	}
	for _, t := range form.Terms() {
		if x := l.VarOf(t.Value); x != nil {
			stride = b.Binary(ir.Add, stride, t.With(b, x.Step))
		}
	}
	return stride
}

// ConstantStride returns how far a form moves in each iteration, if that is a constant.
func (l *Loop) ConstantStride(form *Form) (stride int64, ok bool) {
	add := func(t Term) bool {
		x := l.VarOf(t.Value)
		if x == nil {
			return l.Invariant(t.Value)
		}
		step, constant := l.f.IntConst(x.Step)
		stride += t.Coefficient * step
		return constant && t.Factor == ir.None
	}
	ok = add(Term{Coefficient: 1, Value: form.Base})
	for _, t := range form.Terms() {
		ok = ok && add(t)
	}
	return stride, ok
}
