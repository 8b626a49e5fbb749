package opt

import (
	"math"

	"minijit/internal/ir"
)

// These rules give the same bits for every operand but a signalling NaN.

func (s *simplifier) ruleFloatArith(in *ir.Inst) ir.Value {
	f, b, x, y := s.f, &s.b, in.Args[0], in.Args[1]
	if f.Op(y) != ir.Const {
		return ir.None
	}
	switch op, c := in.Op, f.Inst(y).Float(); {
	case c == 1 && (op == ir.FMul || op == ir.FDiv):
		return x
	case c == 0 && op == ir.FSub && !math.Signbit(c), c == 0 && op == ir.FAdd && math.Signbit(c):
		return x
	case c == 2 && op == ir.FMul:
		return b.Binary(ir.FAdd, x, x)
	case op == ir.FDiv && hasExactReciprocal(c):
		return b.Binary(ir.FMul, x, f.Float(in.Type, 1/c))
	}
	return ir.None
}

// hasExactReciprocal reports whether c is a power of two whose reciprocal is
// normal in every floating type.
func hasExactReciprocal(c float64) bool {
	const maxExponent = 120
	fraction, exponent := math.Frexp(c)
	return math.Abs(fraction) == 0.5 && -maxExponent < exponent && exponent < maxExponent
}

// ruleFloatConv does in single precision what was widened only to be rounded
// back. A double has over twice the digits, so rounding twice changes nothing
// for one basic operation.
func (s *simplifier) ruleFloatConv(in *ir.Inst) ir.Value {
	f, wide := s.f, s.f.Insts[in.Args[0]]
	if wide.Op == ir.FloatConv && f.Type(wide.Args[0]) < wide.Type { // the first conversion was exact
		return s.b.Convert(ir.FloatConv, in.Type, wide.Args[0])
	}
	if in.Type != ir.F32 || wide.Type != ir.F64 {
		return ir.None
	}
	switch wide.Op {
	case ir.FAdd, ir.FSub, ir.FMul, ir.FDiv:
		if x, y := s.asFloat32(wide.Args[0]), s.asFloat32(wide.Args[1]); x != ir.None && y != ir.None {
			return s.b.Binary(wide.Op, x, y)
		}
	case ir.FSqrt, ir.FAbs, ir.FNeg:
		if x := s.asFloat32(wide.Args[0]); x != ir.None {
			return s.b.Unary(wide.Op, x)
		}
	}
	return ir.None
}

// asFloat32 returns the F32 that the wider v was made from or equals, or None.
func (s *simplifier) asFloat32(v ir.Value) ir.Value {
	switch in := s.f.Inst(s.f.Resolve(v)); {
	case in.Type == ir.F32:
	case in.Op == ir.FloatConv && s.f.Type(in.Args[0]) == ir.F32:
		return in.Args[0]
	case in.Op == ir.Const && float64(float32(in.Float())) == in.Float():
		return s.f.Float(ir.F32, in.Float())
	}
	return ir.None
}
