package ir

import (
	"math"
	"math/bits"
)

// Eval returns the constant that the pure instruction in yields, given that
// its operands are all constants. It returns None if in is pinned or would
// fault, or if its result is best left to the machine: NaNs, whose bits differ
// between implementations, and F80 arithmetic.
func (f *Func) Eval(in *Inst) Value {
	x, y := &f.Insts[in.Args[0]], &f.Insts[in.Args[1]]
	switch {
	case in.IsPinned():
		return None
	case in.Op == Select:
		if x.Aux != 0 {
			return in.Args[1]
		}
		return in.Args[2]
	case in.Op == Cmp && x.Type.IsFloat():
		return f.Bool(in.Cond().HoldsFloat(x.Float(), y.Float()))
	case in.Op == Cmp:
		return f.Bool(in.Cond().Holds(x.Aux, y.Aux))
	case in.Op == Bitcast && in.Type == F32:
		return f.Floating(Const, F32, int64(uint32(x.Aux)))
	case in.Op == Bitcast:
		return f.Floating(Const, in.Type, in.Type.Wrap(x.Aux))
	case in.Op == IntToFloat:
		return f.evalIntToFloat(in.Type, x.Aux)
	case in.Op == FloatToInt:
		return f.evalFloatToInt(in.Type, x.Float())
	case in.Type.IsFloat():
		return f.evalFloat(in, x.Float(), y.Float())
	}
	if r, ok := EvalInt(in.Op, in.Type, x.Aux, y.Aux); ok {
		return f.Int(in.Type, r)
	}
	return None
}

// EvalInt computes an integer operation with a result of type t, unless it
// would fault or is unspecified. A unary operation ignores y.
func EvalInt(op Op, t Type, x, y int64) (result int64, ok bool) {
	ux, uy := t.Unsigned(x), t.Unsigned(y)
	width := t.Bits()
	count := int(y) & (width - 1)
	switch op {
	case Add, PtrAdd:
		result = x + y
	case Sub:
		result = x - y
	case Mul:
		result = x * y
	case SDiv, SRem:
		if y == 0 || y == -1 && x == -1<<(width-1) {
			return 0, false
		}
		if result = x / y; op == SRem {
			result = x % y
		}
	case UDiv, URem:
		if y == 0 {
			return 0, false
		}
		if result = int64(ux / uy); op == URem {
			result = int64(ux % uy)
		}
	case SMulHi, UMulHi:
		hi, _ := bits.Mul64(ux, uy)
		if result = int64(hi); op == SMulHi {
			result -= x>>63&y + y>>63&x
		}
	case And:
		result = x & y
	case Or:
		result = x | y
	case Xor:
		result = x ^ y
	case Shl:
		result = x << count
	case LShr:
		result = int64(ux >> count)
	case AShr:
		result = x >> count
	case Rotl:
		result = int64(ux<<count | ux>>(width-count))
	default:
		return evalUnaryInt(op, t, x)
	}
	return t.Wrap(result), true
}

func evalUnaryInt(op Op, t Type, x int64) (result int64, ok bool) {
	ux, unused := t.Unsigned(x), 64-t.Bits()
	switch op {
	case Neg:
		result = -x
	case Not:
		result = ^x
	case Clz:
		return int64(bits.LeadingZeros64(ux) - unused), x != 0
	case Ctz:
		return int64(bits.TrailingZeros64(ux)), x != 0
	case Popcnt:
		result = int64(bits.OnesCount64(ux))
	case Bswap:
		result = int64(bits.ReverseBytes64(ux) >> unused)
	case Sext8:
		result = int64(int8(x))
	case Sext16:
		result = int64(int16(x))
	case Zext32:
		result = int64(uint32(x))
	case Copy, Sext32, Trunc:
		result = x
	default:
		return 0, false
	}
	return t.Wrap(result), true
}

func (f *Func) evalIntToFloat(t Type, x int64) Value {
	const exactLimit = 1 << 53
	switch {
	case t == F32:
		return f.Float(t, float64(float32(x))) // rounded once
	case t == F80 && (x > exactLimit || x < -exactLimit):
		return None
	}
	return f.Float(t, float64(x))
}

func (f *Func) evalFloatToInt(t Type, x float64) Value {
	limit := math.Ldexp(1, t.Bits()-1)
	if x = math.Trunc(x); -limit <= x && x < limit {
		return f.Int(t, int64(x))
	}
	return None
}

// evalFloat computes in double precision. For F32 that rounds twice, which is
// harmless for these operations, as a float64 has over twice the digits.
func (f *Func) evalFloat(in *Inst, x, y float64) Value {
	exact := in.Op == FNeg || in.Op == FAbs || in.Op == FloatConv
	if in.Type == F80 && !exact {
		return None
	}
	r := math.NaN()
	switch in.Op {
	case FAdd:
		r = x + y
	case FSub:
		r = x - y
	case FMul:
		r = x * y
	case FDiv:
		if y != 0 { // else leave it to raise its exception
			r = x / y
		}
	case FNeg:
		r = -x
	case FAbs:
		r = math.Abs(x)
	case FSqrt:
		r = math.Sqrt(x)
	case FloatConv:
		r = x
	case FRound:
		r = round(Rounding(in.Aux), x)
	}
	if math.IsNaN(r) {
		return None
	}
	return f.Float(in.Type, r)
}

// round returns NaN where the result depends on the rounding mode.
func round(direction Rounding, x float64) float64 {
	switch direction {
	case RoundDown:
		return math.Floor(x)
	case RoundUp:
		return math.Ceil(x)
	case RoundToZero:
		return math.Trunc(x)
	}
	return math.NaN()
}
