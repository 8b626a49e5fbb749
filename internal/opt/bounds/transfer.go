package bounds

import (
	"math"
	"math/bits"

	"minijit/internal/ir"
)

// Of returns what the definition of the integer v shows, looking through at
// most depth instructions.
func Of(f *ir.Func, v ir.Value, depth int) Fact {
	in := f.Inst(f.Resolve(v))
	switch {
	case in.Op == ir.Const:
		return Exactly(in.Aux)
	case depth == 0:
		return Any(in.Type)
	}
	var operands [3]Fact
	if in.Op.IsPure() {
		for i, arg := range in.Args {
			if f.Type(arg).IsInt() {
				operands[i] = Of(f, arg, depth-1)
			}
		}
	}
	return Transfer(in, &operands)
}

// Transfer returns what is known of the integer result of in, given the facts
// about its integer operands. It relies on a NoWrap flag only for a step.
func Transfer(in *ir.Inst, operands *[3]Fact) Fact {
	t, x, y := in.Type, operands[0], operands[1]
	switch in.Op {
	case ir.Const:
		return Exactly(in.Aux)
	case ir.Add, ir.Sub, ir.Neg, ir.Mul, ir.Shl:
		return arithmetic(in, x, y)
	case ir.And:
		return and(t, x, y)
	case ir.Or, ir.Xor:
		return Any(t).Intersect(Fact{math.MinInt64, math.MaxInt64, x.Bits | y.Bits})
	case ir.Not:
		return Between(^x.Hi, ^x.Lo)
	case ir.LShr, ir.AShr:
		return shiftRight(in.Op, t, x, y)
	case ir.SDiv, ir.UDiv, ir.SRem, ir.URem:
		return divide(in.Op, t, x, y)
	case ir.Popcnt:
		return Between(0, int64(t.Bits()))
	case ir.Sext8:
		return narrow(x, 8)
	case ir.Sext16:
		return narrow(x, 16)
	case ir.Trunc:
		return narrow(x, 32)
	case ir.Sext32:
		return x
	case ir.Zext32:
		return and(t, x, Exactly(math.MaxUint32))
	case ir.Cmp:
		return Between(0, 1)
	case ir.Select:
		return y.Union(operands[2])
	case ir.Load:
		if in.Width < 4 {
			return Between(0, 1<<(8*in.Width)-1)
		}
	}
	return Any(t)
}

func and(t ir.Type, x, y Fact) Fact {
	r := Any(t)
	r.Bits = x.Bits & y.Bits
	for _, operand := range [...]Fact{x, y} {
		if operand.NonNegative() {
			r.Hi = min(r.Hi, operand.Hi)
			r.Lo = 0
		}
	}
	if x.NonNegative() && x.Bits&^y.Lo == 0 && y.Lo == y.Hi {
		r.Lo = x.Lo
	}
	return r.tighten()
}

// narrow describes the sign extension of the low bits of x.
func narrow(x Fact, width int) Fact {
	hi := int64(1)<<(width-1) - 1
	if x.Within(^hi, hi) {
		return x
	}
	return Fact{^hi, hi, x.Bits << (64 - width) >> (64 - width)}.tighten()
}

func trailingZeros(x Fact) int { return bits.TrailingZeros64(uint64(x.Bits)) }

// arithmetic handles the operations that may overflow.
func arithmetic(in *ir.Inst, x, y Fact) Fact {
	all := Any(in.Type)
	exact, possible := all, int64(-1)
	fits, steps := false, false
	switch in.Op {
	case ir.Neg:
		x, y = Exactly(0), x
		fallthrough
	case ir.Add, ir.Sub:
		exact, fits = sum(in.Op != ir.Add, x, y)
		steps = in.Flags&ir.NoWrap != 0 && (x.IsStep() || y.IsStep())
		possible <<= min(trailingZeros(x), trailingZeros(y))
		if in.Op == ir.Add && x.Bits&y.Bits == 0 {
			possible = x.Bits | y.Bits
		}
	case ir.Mul:
		exact, fits = product(x, y)
		possible <<= trailingZeros(x) + trailingZeros(y)
	case ir.Shl:
		if count, ok := y.Constant(); ok {
			count &= int64(in.Type.Bits() - 1)
			possible = in.Type.Wrap(x.Bits << count)
			if count < 63 {
				exact, fits = product(x, Exactly(1<<count))
			}
		}
	}
	all.Bits = in.Type.Wrap(possible)
	all = all.tighten()
	if steps || fits && exact.Within(Any(in.Type).Lo, Any(in.Type).Hi) {
		return all.Intersect(exact)
	}
	return all
}

// sum bounds x+y or x-y, saturating, and reports whether there was no need to.
func sum(subtract bool, x, y Fact) (r Fact, fits bool) {
	combine := func(a, b int64) (int64, bool) {
		s, overflow := a+b, (a^(a+b))&(b^(a+b)) < 0
		if subtract {
			s, overflow = a-b, (a^b)&(a^(a-b)) < 0
		}
		if overflow {
			return math.MaxInt64 ^ a>>63, false
		}
		return s, true
	}
	if subtract {
		y.Lo, y.Hi = y.Hi, y.Lo
	}
	lo, loFits := combine(x.Lo, y.Lo)
	hi, hiFits := combine(x.Hi, y.Hi)
	return Fact{lo, hi, -1}, loFits && hiFits
}

func magnitude(x Fact) int { return bits.Len64(uint64(x.Lo^x.Lo>>63) | uint64(x.Hi^x.Hi>>63)) }

// product bounds x*y and reports whether that fits in 64 bits.
func product(x, y Fact) (r Fact, fits bool) {
	if magnitude(x)+magnitude(y) > 62 {
		return Any(ir.I64), false
	}
	a, b, c, d := x.Lo*y.Lo, x.Lo*y.Hi, x.Hi*y.Lo, x.Hi*y.Hi
	return Fact{min(a, b, c, d), max(a, b, c, d), -1}, true
}

func shiftRight(op ir.Op, t ir.Type, x, y Fact) Fact {
	count, constant := y.Constant()
	count &= int64(t.Bits() - 1)
	switch {
	case constant && (op == ir.AShr || x.NonNegative() || count == 0):
		return Fact{x.Lo >> count, x.Hi >> count, x.Bits >> count}
	case constant:
		return Fact{0, math.MaxInt64, int64(t.Unsigned(x.Bits) >> count)}.tighten()
	case op == ir.AShr || x.NonNegative():
		return Between(min(x.Lo, 0), max(x.Hi, 0))
	}
	return Any(t)
}

// divide describes a quotient or remainder, given that the division did not fault.
func divide(op ir.Op, t ir.Type, x, y Fact) Fact {
	if !y.NonNegative() || y.Hi == 0 {
		if op != ir.SDiv && x.NonNegative() {
			return Between(0, x.Hi)
		}
		return Any(t)
	}
	least := max(y.Lo, 1)
	switch {
	case op == ir.SRem && !x.NonNegative():
		return Between(1-y.Hi, y.Hi-1)
	case (op == ir.SRem || op == ir.URem) && x.NonNegative():
		return Between(0, min(x.Hi, y.Hi-1))
	case op == ir.URem:
		return Between(0, y.Hi-1)
	case op == ir.SDiv || x.NonNegative():
		return Between(min(x.Lo/least, 0), max(x.Hi/least, 0))
	case least > 1:
		return Between(0, int64(t.Unsigned(-1)/uint64(least)))
	}
	return Any(t)
}
