package opt

import (
	"math"

	"minijit/internal/ir"
	"minijit/internal/opt/alias"
)

func (s *simplifier) ruleCmp(in *ir.Inst) ir.Value {
	f, x, y, c := s.f, in.Args[0], in.Args[1], in.Cond()
	if f.Type(x).IsFloat() {
		if p, q := s.asFloat32(x), s.asFloat32(y); p != ir.None && q != ir.None {
			return s.b.Cmp(c, p, q)
		}
		return ir.None
	}
	if holds, known := s.decide(c, x, y); known {
		return f.Bool(holds)
	}
	if holds, known := s.compareAddresses(c, x, y); known {
		return f.Bool(holds)
	}
	if narrow := s.narrowCmp(c, x, y); narrow != ir.None {
		return narrow
	}
	k, constant := f.IntConst(y)
	switch {
	case !constant:
		return ir.None
	case c == ir.Ugt && k == 0, c == ir.Uge && k == 1:
		return s.b.Cmp(ir.Ne, x, f.Zero(f.Type(x)))
	case c == ir.Ule && k == 0, c == ir.Ult && k == 1:
		return s.b.Cmp(ir.Eq, x, f.Zero(f.Type(x)))
	case f.Op(x) == ir.Select:
		return s.compareSelect(c, x, k)
	case c == ir.Eq || c == ir.Ne:
		return s.equalsConstant(c, x, k)
	}
	return ir.None
}

// compareAddresses decides comparisons of pointers that differ by a constant,
// that point to different objects, or of which one is null and one is not.
func (u *unit) compareAddresses(c ir.Cond, x, y ir.Value) (holds, known bool) {
	f := u.f
	if f.Type(x) != ir.I64 || c != ir.Eq && c != ir.Ne {
		return false, false
	}
	p, q := alias.AddressOf(f, x), alias.AddressOf(f, y)
	if distance, ok := p.Distance(q); ok {
		return c.Holds(0, distance), true
	}
	if u.pointsInside(p) && (f.IsInt(y, 0) || u.pointsInside(q) && p.Base != q.Base) {
		return c == ir.Ne, true
	}
	return false, false
}

// pointsInside reports whether addr is that of a function, or of a byte of a
// symbol or slot. The end of one object may be the start of another.
func (u *unit) pointsInside(addr alias.Address) bool {
	size := int64(0)
	switch in := u.f.Inst(addr.Base); in.Op {
	case ir.SlotAddr:
		size = u.f.Slots[in.Slot()].Size
	case ir.Addr:
		sym := u.o.prog.Symbol(in.Sym())
		if size = sym.Size; sym.Attrs&ir.SymFunc != 0 {
			size = 1
		}
		if sym.Attrs&ir.SymWeak != 0 {
			return false
		}
	}
	return addr.Index == ir.None && 0 <= addr.Offset && addr.Offset < size
}

// narrowCmp compares two extended values before their extension.
func (s *simplifier) narrowCmp(c ir.Cond, x, y ir.Value) ir.Value {
	f, op := s.f, s.f.Op(x)
	if op != ir.Sext32 && op != ir.Zext32 {
		return ir.None
	}
	k, constant := f.IntConst(y)
	fits := op == ir.Sext32 && k == int64(int32(k)) || op == ir.Zext32 && 0 <= k && k <= math.MaxUint32
	if f.Op(y) != op && !(constant && fits) {
		return ir.None
	}
	if op == ir.Zext32 && ir.Lt <= c && c <= ir.Ge {
		c += ir.Ult - ir.Lt
	}
	return s.b.Cmp(c, f.Inst(x).Args[0], s.b.Convert(ir.Trunc, ir.I32, y))
}

// compareSelect compares a choice between two constants with a third.
func (s *simplifier) compareSelect(c ir.Cond, choice ir.Value, k int64) ir.Value {
	f, args := s.f, s.f.Inst(choice).Args
	first, firstKnown := f.IntConst(args[1])
	second, secondKnown := f.IntConst(args[2])
	if !firstKnown || !secondKnown {
		return ir.None
	}
	return s.b.Select(args[0], f.Bool(c.Holds(first, k)), f.Bool(c.Holds(second, k)))
}

// equalsConstant simplifies x == k and x != k.
func (s *simplifier) equalsConstant(c ir.Cond, x ir.Value, k int64) ir.Value {
	f, b, def := s.f, &s.b, s.f.Insts[x]
	t := def.Type
	if k == 1 && s.fact(x).Within(0, 1) {
		return b.Cmp(c.Negate(t), x, f.Zero(t))
	}
	if !def.Op.IsPure() || def.Args[1] == ir.None {
		return ir.None
	}
	p, q := f.Resolve(def.Args[0]), f.Resolve(def.Args[1])
	d, constant := f.IntConst(q)
	_, isPower := ir.Log2(t, d)
	switch {
	case k == 0 && (def.Op == ir.Sub || def.Op == ir.Xor):
		return b.Cmp(c, p, q)
	case k == 0 && def.Op == ir.SRem && constant && isPower && d > 0:
		return b.Cmp(c, b.BinaryInt(ir.And, p, d-1), f.Zero(t))
	case k == d && def.Op == ir.And && constant && isPower:
		return b.Cmp(c.Negate(t), x, f.Zero(t))
	}
	return ir.None
}

func (s *simplifier) ruleSelect(in *ir.Inst) ir.Value {
	f, b := s.f, &s.b
	cond, x, y := in.Args[0], in.Args[1], in.Args[2]
	if f.Op(cond) != ir.Cmp {
		return b.Select(b.Cmp(ir.Ne, cond, f.Zero(f.Type(cond))), x, y)
	}
	for i := 1; i <= 2; i++ { // a nested choice on the same condition
		if inner := f.Inst(in.Args[i]); inner.Op == ir.Select && f.Resolve(inner.Args[0]) == cond {
			simpler := *in
			simpler.Args[i] = inner.Args[i]
			return b.Emit(simpler)
		}
	}
	if !in.Type.IsInt() {
		return ir.None
	}
	mayBePointers := in.Type == ir.I64 && f.Op(x) != ir.Const && f.Op(y) != ir.Const // equal, but into different objects
	if s.otherOperand(cond, ir.Cmp, x) == y && !mayBePointers {
		switch f.Inst(cond).Cond() {
		case ir.Eq:
			return y
		case ir.Ne:
			return x
		}
	}
	return selectToArithmetic(b, cond, x, y)
}

// selectToArithmetic chooses between x and y by adding the comparison cond
// itself, if they differ by one. Otherwise it returns None. The sum overflows only
// if the choice that it equals does, so it takes over that one's promise.
func selectToArithmetic(b *ir.Builder, cond, x, y ir.Value) ir.Value {
	f := b.F
	p, c := splitConstant(f, x, ir.Add)
	q, d := splitConstant(f, y, ir.Add)
	if f.Op(x) == ir.Const && f.Op(y) == ir.Const {
		p, q, c, d = ir.None, ir.None, f.Inst(x).Aux, f.Inst(y).Aux
	}
	if p != q || c-d != 1 && d-c != 1 || p != ir.None && c != 0 && d != 0 {
		return ir.None
	}
	if d != 0 {
		cond, x, y, c, d = b.Cmp(ir.Eq, cond, f.Zero(ir.I32)), y, x, d, c
	}
	if f.Type(x) == ir.I64 {
		cond = b.Convert(ir.Zext32, ir.I64, cond)
	}
	if c-d == 1 {
		return b.Arith(ir.Add, f.Inst(x).Flags, y, cond)
	}
	return b.Arith(ir.Sub, f.Inst(x).Flags, y, cond)
}
