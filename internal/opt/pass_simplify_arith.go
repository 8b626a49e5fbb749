package opt

import (
	"math"

	"minijit/internal/ir"
	"minijit/internal/opt/alias"
)

// applyRules rewrites a pure instruction that ir.Builder.Fold has put into
// canonical form. Like each of the rules, it returns an equivalent value or
// None, and may change the instruction in place.
func (s *simplifier) applyRules(in *ir.Inst) ir.Value {
	switch in.Op {
	case ir.Add:
		return s.ruleAdd(in)
	case ir.Sub:
		return s.ruleSub(in)
	case ir.Neg:
		return s.ruleNeg(in)
	case ir.Mul:
		return s.ruleMul(in)
	case ir.SDiv, ir.SRem, ir.UDiv, ir.URem:
		return s.ruleDivide(in)
	case ir.PtrAdd:
		return s.rulePtrAdd(in)
	case ir.And:
		return s.ruleAnd(in)
	case ir.Or, ir.Xor:
		return s.ruleOrXor(in)
	case ir.Shl, ir.LShr, ir.AShr, ir.Rotl:
		return s.ruleShift(in)
	case ir.Sext8, ir.Sext16:
		return s.ruleSextNarrow(in)
	case ir.Sext32, ir.Zext32:
		return s.ruleExtend(in)
	case ir.Trunc:
		return s.ruleTrunc(in)
	case ir.Cmp:
		return s.ruleCmp(in)
	case ir.Select:
		return s.ruleSelect(in)
	case ir.FAdd, ir.FSub, ir.FMul, ir.FDiv:
		return s.ruleFloatArith(in)
	case ir.FloatConv:
		return s.ruleFloatConv(in)
	}
	return ir.None
}

// operands returns the first two operands of v if its operation is op.
func (s *simplifier) operands(v ir.Value, op ir.Op) (x, y ir.Value, ok bool) {
	in := s.f.Inst(v)
	if in.Op != op {
		return ir.None, ir.None, false
	}
	return s.f.Resolve(in.Args[0]), s.f.Resolve(in.Args[1]), true
}

// otherOperand returns y if v is "x op y" or "y op x", else None.
func (s *simplifier) otherOperand(v ir.Value, op ir.Op, x ir.Value) ir.Value {
	switch a, b, _ := s.operands(v, op); x {
	case a:
		return b
	case b:
		return a
	}
	return ir.None
}

// splitConstant returns x and c such that v is "x op c", for Add or PtrAdd.
func splitConstant(f *ir.Func, v ir.Value, op ir.Op) (x ir.Value, c int64) {
	if x, c, ok := f.Match(v, op); ok {
		return x, c
	}
	return v, 0
}

func (s *simplifier) ruleAdd(in *ir.Inst) ir.Value {
	f, b := s.f, &s.b
	for side := range 2 {
		x, y := in.Args[side], in.Args[1-side]
		if z, _, ok := s.operands(y, ir.Neg); ok { // x + -z
			return b.Arith(ir.Sub, in.Flags&f.Inst(y).Flags, x, z)
		}
		p, q, isSub := s.operands(x, ir.Sub)
		if isSub && q == y { // (p - y) + y
			return p
		}
		if isSub && f.Op(p) == ir.Const && f.Op(y) == ir.Const { // (c - q) + d
			return b.Binary(ir.Sub, b.Binary(ir.Add, p, y), q)
		}
	}
	if in.Args[0] == in.Args[1] {
		return b.Arith(ir.Shl, in.Flags, in.Args[0], f.Int(ir.I32, 1))
	}
	return s.matchRotate(in)
}

func (s *simplifier) ruleSub(in *ir.Inst) ir.Value {
	f, b, x, y := s.f, &s.b, in.Args[0], in.Args[1]
	if z := s.otherOperand(x, ir.Add, y); z != ir.None { // (y + z) - y
		return z
	}
	if z := s.otherOperand(y, ir.Add, x); z != ir.None { // x - (x + z)
		return b.Unary(ir.Neg, z)
	}
	if p, q, ok := s.operands(y, ir.Sub); ok && p == x { // x - (x - q)
		return q
	}
	if z, _, ok := s.operands(y, ir.Neg); ok { // x - -z
		return b.Arith(ir.Add, in.Flags&f.Inst(y).Flags, x, z)
	}
	if p, offset, ok := s.operands(x, ir.PtrAdd); ok && p == y { // (y + offset) - y
		return offset
	}
	for _, op := range [...]ir.Op{ir.Add, ir.PtrAdd} { // (z + c) - (z + d)
		p, c := splitConstant(f, x, op)
		if q, d := splitConstant(f, y, op); p == q {
			return f.Int(in.Type, c-d)
		}
	}
	return ir.None
}

func (s *simplifier) ruleNeg(in *ir.Inst) ir.Value {
	if x, y, ok := s.operands(in.Args[0], ir.Sub); ok { // -(x - y)
		return s.b.Arith(ir.Sub, in.Flags&s.f.Inst(in.Args[0]).Flags, y, x)
	}
	return ir.None
}

func (s *simplifier) ruleMul(in *ir.Inst) ir.Value {
	c, constant := s.f.IntConst(in.Args[1])
	if x, k, ok := s.f.Match(in.Args[0], ir.Shl); ok && constant && in.Type == ir.I64 { // (x << k) * c
		return s.b.BinaryInt(ir.Mul, x, c<<k)
	}
	return ir.None
}

func (s *simplifier) ruleDivide(in *ir.Inst) ir.Value {
	f, b, x, y := s.f, &s.b, in.Args[0], in.Args[1]
	dividend, divisor := s.fact(x), s.fact(y)
	quotient, remainder := ir.UDiv, ir.URem
	signed := in.Op == ir.SDiv || in.Op == ir.SRem
	if signed {
		quotient, remainder = ir.SDiv, ir.SRem
	}
	c, constant := f.IntConst(y)
	k, isPower := ir.Log2(in.Type, c)
	switch nonNegative := dividend.NonNegative() && divisor.NonNegative(); {
	case nonNegative && dividend.Hi < divisor.Lo && in.Op == remainder:
		return x
	case in.Op == ir.SDiv && constant && isPower && c > 0 && dividend.Bits&(c-1) == 0: // nothing to round
		return b.BinaryInt(ir.AShr, x, k)
	case nonNegative && in.Op == ir.SDiv:
		return b.Binary(ir.UDiv, x, y)
	case nonNegative && in.Op == ir.SRem:
		return b.Binary(ir.URem, x, y)
	case nonNegative && in.Type == ir.I64 && max(dividend.Hi, divisor.Hi) <= math.MaxUint32:
		narrow := b.Binary(in.Op, b.Convert(ir.Trunc, ir.I32, x), b.Convert(ir.Trunc, ir.I32, y))
		return b.Convert(ir.Zext32, ir.I64, narrow)
	case !signed && f.Op(y) == ir.Shl && f.IsInt(f.Resolve(f.Inst(y).Args[0]), 1): // by 1 << k
		if in.Op == ir.UDiv {
			return b.Binary(ir.LShr, x, f.Inst(y).Args[1])
		}
		return b.Binary(ir.And, x, b.BinaryInt(ir.Add, y, -1))
	case s.late && in.Op == remainder && (constant && !isPower && c != 0 || s.available(quotient, x, y) != ir.None):
		// The quotient is then computed once for both.
		return b.Binary(ir.Sub, x, b.Binary(ir.Mul, b.Binary(quotient, x, y), y))
	}
	return ir.None
}

// rulePtrAdd moves constants out of a scaled index, so that neighbouring
// elements share their address.
func (s *simplifier) rulePtrAdd(in *ir.Inst) ir.Value {
	if op := s.f.Op(in.Args[1]); op != ir.Shl && op != ir.Mul {
		return ir.None
	}
	addr := alias.Address{Base: in.Args[0], Index: in.Args[1], Scale: 1}.Normalize(s.f)
	if addr.Offset == 0 {
		return ir.None
	}
	return addr.Emit(&s.b)
}
