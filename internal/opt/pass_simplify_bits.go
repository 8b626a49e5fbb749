package opt

import (
	"math"

	"minijit/internal/ir"
)

// demandDepth bounds how deep demand looks: enough for eight packed bytes.
const demandDepth = 10

// demand returns a value that agrees with v on the bits of mask, leaving out
// operations that affect only the others. This is what unpacks a field of a
// record that was packed into an integer.
func (s *simplifier) demand(v ir.Value, mask int64, depth int) ir.Value {
	f, in := s.f, s.f.Insts[v]
	if depth == 0 || !in.Op.IsPure() {
		return v
	}
	mask = in.Type.Wrap(mask)
	x, y := f.Resolve(in.Args[0]), f.Resolve(in.Args[1])
	c, constant := f.IntConst(y)
	switch op := in.Op; {
	case op == ir.And && constant && mask&^c == 0,
		op == ir.Sext8 && mask&^math.MaxUint8 == 0,
		op == ir.Sext16 && mask&^math.MaxUint16 == 0,
		(op == ir.Or || op == ir.Xor) && s.fact(y).Bits&mask == 0:
		return s.demand(x, mask, depth-1)
	case (op == ir.Or || op == ir.Xor) && s.fact(x).Bits&mask == 0:
		return s.demand(y, mask, depth-1)
	case op == ir.LShr && constant:
		if simpler := s.demand(x, mask<<c, depth-1); simpler != x {
			return s.b.Binary(ir.LShr, simpler, y)
		}
	case op == ir.Trunc:
		if simpler := s.demand(x, mask&math.MaxUint32, depth-1); simpler != x {
			return s.b.Convert(ir.Trunc, ir.I32, simpler)
		}
	}
	return v
}

// demandOperand applies demand to an operand of in. If that helps, it returns
// the instruction rebuilt, else None.
func (s *simplifier) demandOperand(in *ir.Inst, i int, mask int64) ir.Value {
	simpler := *in
	simpler.Args[i], simpler.Flags = s.demand(in.Args[i], mask, demandDepth), 0
	if simpler.Args[i] == in.Args[i] {
		return ir.None
	}
	return s.b.Emit(simpler)
}

func (s *simplifier) ruleAnd(in *ir.Inst) ir.Value {
	x, y := in.Args[0], in.Args[1]
	if c, ok := s.f.IntConst(y); ok {
		if s.fact(x).Bits&^c == 0 {
			return x
		}
		return s.demandOperand(in, 0, c)
	}
	return s.absorb(ir.And, ir.Or, x, y)
}

// absorb applies the laws x op (x op z) = x op z and x op (x dual z) = x.
func (s *simplifier) absorb(op, dual ir.Op, x, y ir.Value) ir.Value {
	for range 2 {
		if s.otherOperand(y, op, x) != ir.None {
			return y
		}
		if s.otherOperand(y, dual, x) != ir.None {
			return x
		}
		x, y = y, x
	}
	return ir.None
}

func (s *simplifier) ruleOrXor(in *ir.Inst) ir.Value {
	x, y := in.Args[0], in.Args[1]
	if in.Op == ir.Or {
		if same := s.absorb(ir.Or, ir.And, x, y); same != ir.None {
			return same
		}
		if whole := s.matchRejoin(x, y); whole != ir.None {
			return whole
		}
		return s.matchRotate(in)
	}
	if s.f.Op(x) == ir.Cmp && s.f.IsInt(y, 1) {
		return s.b.Cmp(ir.Eq, x, s.f.Zero(ir.I32))
	}
	for range 2 { // x ^ (x ^ z)
		if z := s.otherOperand(y, ir.Xor, x); z != ir.None {
			return z
		}
		x, y = y, x
	}
	return s.matchRotate(in)
}

// matchRejoin returns z if x and y are complementary parts of it, as when a
// record is unpacked and packed again.
func (s *simplifier) matchRejoin(x, y ir.Value) ir.Value {
	z, xMask := s.maskedPart(x)
	other, yMask := s.maskedPart(y)
	if z != other {
		return ir.None
	}
	return s.b.BinaryInt(ir.And, z, xMask|yMask)
}

// maskedPart returns z and mask such that v is z & mask.
func (s *simplifier) maskedPart(v ir.Value) (z ir.Value, mask int64) {
	f := s.f
	if z, mask, ok := f.Match(v, ir.And); ok {
		return z, mask
	}
	if narrow, _, ok := s.operands(v, ir.Zext32); ok {
		if z, _, ok := s.operands(narrow, ir.Trunc); ok {
			return z, math.MaxUint32
		}
	}
	if high, k, ok := f.Match(v, ir.Shl); ok {
		if z, j, ok := f.Match(high, ir.LShr); ok && j == k {
			return z, -1 << k
		}
	}
	return v, -1
}

// matchRotate recognises (x << n) | (x >> (width - n)).
func (s *simplifier) matchRotate(in *ir.Inst) ir.Value {
	for side := range 2 {
		x, left, isLeft := s.operands(in.Args[side], ir.Shl)
		y, right, isRight := s.operands(in.Args[1-side], ir.LShr)
		if !isLeft || !isRight || x != y {
			continue
		}
		width := int64(in.Type.Bits())
		m, constant := s.f.IntConst(left)
		if constant && s.f.IsInt(right, width-m) {
			return s.b.Binary(ir.Rotl, x, left)
		}
		// A variable count may be zero, and then only Or gives x.
		if in.Op == ir.Or && (s.negates(left, right, width) || s.negates(right, left, width)) {
			return s.b.Binary(ir.Rotl, x, left)
		}
	}
	return ir.None
}

// negates reports whether m is -n, modulo width.
func (s *simplifier) negates(m, n ir.Value, width int64) bool {
	x, y, isSub := s.operands(m, ir.Sub)
	if c, constant := s.f.IntConst(x); !isSub || !constant || c%width != 0 {
		if y, _, _ = s.operands(m, ir.Neg); y == ir.None {
			return false
		}
	}
	return s.demand(y, width-1, 1) == n
}

func (s *simplifier) ruleShift(in *ir.Inst) ir.Value {
	f, b, x := s.f, &s.b, in.Args[0]
	width := int64(in.Type.Bits())
	if in.Op == ir.AShr && s.fact(x).NonNegative() {
		return b.Binary(ir.LShr, x, in.Args[1])
	}
	count, constant := f.IntConst(in.Args[1])
	if !constant {
		return s.demandOperand(in, 1, width-1)
	}
	switch in.Op {
	case ir.Shl:
		if y, c, ok := f.Match(x, ir.Mul); ok && in.Type == ir.I64 {
			return b.BinaryInt(ir.Mul, y, c<<count)
		}
		if y, k, ok := f.Match(x, ir.AShr); ok && k == count { // as from an index to a pointer difference
			return b.BinaryInt(ir.And, y, -1<<count)
		}
	case ir.LShr, ir.AShr:
		if y, k, ok := f.Match(x, ir.Shl); ok {
			return s.shiftBack(in, y, k, count)
		}
		return s.demandOperand(in, 0, -1<<count)
	}
	return ir.None
}

// shiftBack simplifies "(x << left) >> right".
func (s *simplifier) shiftBack(in *ir.Inst, x ir.Value, left, right int64) ir.Value {
	b := &s.b
	kept := int64(in.Type.Bits()) - left
	switch {
	case in.Op == ir.LShr && left == right && (kept <= 32 || s.fact(x).Bits>>kept == 0):
		return b.BinaryInt(ir.And, x, 1<<kept-1)
	case in.Op == ir.LShr && s.fact(x).Bits>>kept == 0 && left > right:
		return b.BinaryInt(ir.Shl, x, left-right)
	case in.Op == ir.LShr && s.fact(x).Bits>>kept == 0:
		return b.BinaryInt(ir.LShr, x, right-left)
	case in.Op == ir.LShr || left != right:
		return ir.None
	case s.fact(x).Within(-1<<(kept-1), 1<<(kept-1)-1):
		return x
	case in.Type == ir.I32 && kept == 8:
		return b.Unary(ir.Sext8, x)
	case in.Type == ir.I32 && kept == 16:
		return b.Unary(ir.Sext16, x)
	case kept == 32:
		return b.Convert(ir.Sext32, ir.I64, b.Convert(ir.Trunc, ir.I32, x))
	}
	return ir.None
}

func (s *simplifier) ruleSextNarrow(in *ir.Inst) ir.Value {
	hi := int64(math.MaxInt8)
	if in.Op == ir.Sext16 {
		hi = math.MaxInt16
	}
	if s.fact(in.Args[0]).Within(^hi, hi) {
		return in.Args[0]
	}
	return s.demandOperand(in, 0, 2*hi+1)
}

func (s *simplifier) ruleExtend(in *ir.Inst) ir.Value {
	f, b, x := s.f, &s.b, in.Args[0]
	lo, hi := int64(math.MinInt32), int64(math.MaxInt32)
	if in.Op == ir.Zext32 {
		lo, hi = 0, math.MaxUint32
	}
	if wide, _, ok := s.operands(x, ir.Trunc); ok && s.fact(wide).Within(lo, hi) {
		return wide
	}
	if y, c, ok := f.Match(x, ir.Add); ok && !s.late { // so that y+1 and y share an extension
		if _, _, isStep := matchStep(f, x); isStep && in.Op == ir.Sext32 || s.fact(y).Within(max(lo, lo-c), min(math.MaxInt32, hi-c)) {
			return b.Arith(ir.Add, ir.NoWrap, b.Convert(in.Op, ir.I64, y), f.Int(ir.I64, c))
		}
	}
	// Zero extension costs less. Only facts that hold everywhere count, so
	// that all extensions of x stay alike.
	if s.late && in.Op == ir.Sext32 && s.info[x].kept && s.info[x].fact.NonNegative() {
		in.Op = ir.Zext32
	}
	return ir.None
}

func (s *simplifier) ruleTrunc(in *ir.Inst) ir.Value {
	wide := s.f.Insts[in.Args[0]]
	switch wide.Op {
	case ir.Add, ir.Sub, ir.Mul, ir.And, ir.Or, ir.Xor:
		x, y := s.f.Resolve(wide.Args[0]), s.f.Resolve(wide.Args[1])
		if s.isWidened(x) && s.isWidened(y) {
			return s.b.Binary(wide.Op, s.b.Convert(ir.Trunc, ir.I32, x), s.b.Convert(ir.Trunc, ir.I32, y))
		}
	}
	return s.demandOperand(in, 0, math.MaxUint32)
}

// isWidened reports whether truncating v takes no instruction.
func (s *simplifier) isWidened(v ir.Value) bool {
	op := s.f.Op(v)
	return op == ir.Const || op == ir.Sext32 || op == ir.Zext32
}
