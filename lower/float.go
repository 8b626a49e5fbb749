package lower

import (
	"math"

	"minijit/internal/ir"
	"minijit/internal/x64"
)

var floatOps = [...]x64.Op{ir.FAdd: x64.FAdd, ir.FSub: x64.FSub, ir.FMul: x64.FMul, ir.FDiv: x64.FDiv}

// roundModes holds the immediates of roundsd. Bit 3 keeps it from raising the
// inexact exception, which only rint may.
var roundModes = [...]int64{ir.RoundCurrent: 4, ir.RoundDown: 8 | 1, ir.RoundUp: 8 | 2, ir.RoundToZero: 8 | 3}

// float selects an operation whose result or operand is an F32 or F64.
func (s *Selector) float(v ir.Value, in *ir.Inst) {
	dst, size, x := s.def(v), s.sizeOf(v), in.Args[0]
	if s.f.Type(x) == ir.F80 {
		s.narrowF80(v, in)
		return
	}
	switch in.Op {
	case ir.FAdd, ir.FSub, ir.FMul, ir.FDiv:
		s.binary(floatOps[in.Op], v, in)
	case ir.FNeg:
		s.emit(x64.Inst{Op: x64.Xorps, Size: 16, Dst: dst, A: s.reg(x), B: x64.Memory, Address: s.pooled(signBit(in.Type), 16)})
	case ir.FAbs:
		s.emit(x64.Inst{Op: x64.Andps, Size: 16, Dst: dst, A: s.reg(x), B: x64.Memory, Address: s.pooled(^signBit(in.Type), 16)})
	case ir.FSqrt:
		s.lowLane(x64.Inst{Op: x64.FSqrt, Size: size, Dst: dst}, x)
	case ir.FRound:
		s.lowLane(x64.Inst{Op: x64.FRound, Size: size, Dst: dst, Imm: roundModes[in.Aux]}, x)
	case ir.FloatConv:
		if s.f.Type(x) == in.Type {
			s.into(dst, x)
		} else {
			s.lowLane(x64.Inst{Op: x64.FloatConv, Size: s.sizeOf(x), Dst: dst}, x)
		}
	case ir.IntToFloat:
		s.lowLane(x64.Inst{Op: bySize(s.sizeOf(x), x64.I32ToFloat, x64.I64ToFloat), Size: size, Dst: dst}, x)
	case ir.FloatToInt:
		s.unary(bySize(size, x64.FloatToI32, x64.FloatToI64), s.sizeOf(x), dst, x, s.sizeOf(x))
	case ir.Bitcast:
		if s.coversLoad(x, size) {
			s.load(dst, size, s.address(s.f.Inst(x).Args[0]))
		} else if in.Type.IsFloat() && s.masksFloats(x, maxMaskDepth) {
			s.copy(dst, s.maskFloats(x))
		} else {
			s.crossClasses(dst, s.reg(x), size)
		}
	}
}

const maxMaskDepth = 3

var maskOps = [...]x64.Op{ir.And: x64.Andps, ir.Or: x64.Orps, ir.Xor: x64.Xorps}

// masksFloats reports whether the integer v only combines the bits of floats and
// constants, as copysign does. It can then be computed without a general register.
func (s *Selector) masksFloats(v ir.Value, depth int) bool {
	switch in := s.f.Inst(v); in.Op {
	case ir.Bitcast:
		return true
	case ir.And, ir.Or, ir.Xor:
		return depth > 0 && s.covers(v, in.Op) && s.masksFloats(in.Args[0], depth-1) &&
			(s.f.Op(in.Args[1]) == ir.Const || s.masksFloats(in.Args[1], depth-1))
	}
	return false
}

// maskFloats computes such a v in a vector register.
func (s *Selector) maskFloats(v ir.Value) x64.Reg {
	in := s.f.Inst(v)
	if in.Op == ir.Bitcast {
		s.values[in.Args[0]].uses++ // v may have other uses, and must not cover it then
		return s.reg(in.Args[0])
	}
	out := x64.Inst{Op: maskOps[in.Op], Size: 16, Dst: s.m.NewReg(x64.Scalar), A: s.maskFloats(in.Args[0])}
	if mask, ok := s.f.IntConst(in.Args[1]); ok {
		out.B, out.Address = x64.Memory, s.pooled(mask, 16)
	} else {
		out.B = s.maskFloats(in.Args[1])
	}
	s.emit(out)
	return out.Dst
}

func bySize(size uint8, four, eight x64.Op) x64.Op {
	if size == 4 {
		return four
	}
	return eight
}

func signBit(t ir.Type) int64 {
	if t == ir.F32 {
		return 1 << 31
	}
	return math.MinInt64
}

// lowLane emits an operation on x that writes only the low lane of its result.
// The other lanes come from x itself or from zero, so that it waits for
// nothing else.
func (s *Selector) lowLane(out x64.Inst, x ir.Value) {
	if out.B = s.regOrMem(&out, x, s.sizeOf(x)); out.B != x64.Memory && s.f.Type(x).IsFloat() {
		out.A = out.B
	} else {
		out.A = s.m.NewReg(x64.Scalar)
		s.emit(x64.Inst{Op: x64.FZero, Dst: out.A})
	}
	s.emit(out)
}

// crossClasses moves bits between a general and a vector register.
func (s *Selector) crossClasses(dst, src x64.Reg, size uint8) x64.Reg {
	op := x64.MovToXMM
	if s.m.Kinds[dst] == x64.Word {
		op = x64.MovFromXMM
	}
	s.emit(x64.Inst{Op: op, Size: size, Dst: dst, A: src})
	return dst
}

// predicates holds the immediates of cmpsd, for the relations that SSE2 has.
var predicates = [...]int64{ir.Eq: 0, ir.Lt: 1, ir.Le: 2, ir.Ne: 4, ir.Uge: 5, ir.Ugt: 6}

func (s *Selector) chooseFloat(v ir.Value, in *ir.Inst) {
	dst, size, yes, no := s.def(v), s.sizeOf(v), in.Args[1], in.Args[2]
	cmp := s.f.Inst(in.Args[0])
	// The instructions below compare again, and signal a NaN.
	repeatable := !cmp.IsPinned() || cmp.Flags&ir.Signaling != 0 && s.isLatestEffect(in.Args[0])
	if cmp.Op != ir.Cmp || s.f.Type(cmp.Args[0]) != in.Type || !repeatable {
		bits := s.temp()
		s.conditionalMove(bits, size, in.Args[0], s.crossClasses(s.temp(), s.reg(yes), size), s.crossClasses(s.temp(), s.reg(no), size))
		s.crossClasses(dst, bits, size)
		return
	}
	x, y, c := cmp.Args[0], cmp.Args[1], cmp.Cond()
	if c.IsUnsigned() {
		yes, no, c = no, yes, c.Negate(in.Type)
	}
	if c == ir.Gt || c == ir.Ge {
		x, y, c = y, x, c.Swap()
	}
	// The comparison's operands may be needed twice, so they go to registers.
	s.values[x].uses++
	s.values[y].uses++
	switch {
	case c == ir.Lt && yes == x && no == y:
		s.emit(x64.Inst{Op: x64.FMin, Size: size, Dst: dst, A: s.reg(x), B: s.reg(y)})
	case c == ir.Lt && yes == y && no == x:
		s.emit(x64.Inst{Op: x64.FMax, Size: size, Dst: dst, A: s.reg(y), B: s.reg(x)})
	default:
		mask := s.m.NewReg(x64.Scalar)
		s.emit(x64.Inst{Op: x64.FCmpMask, Size: size, Dst: mask, A: s.reg(x), B: s.reg(y), Imm: predicates[c]})
		kept, other := s.compute(x64.Andps, 16, s.reg(yes), mask), s.compute(x64.Andnps, 16, mask, s.reg(no))
		s.emit(x64.Inst{Op: x64.Orps, Size: 16, Dst: dst, A: kept, B: other})
	}
}
