package lower

import (
	"minijit/internal/ir"
	"minijit/internal/x64"
)

var intConds = [...]x64.Cond{
	ir.Eq: x64.Equal, ir.Ne: x64.NotEqual,
	ir.Lt: x64.Less, ir.Le: x64.LessEqual, ir.Gt: x64.Greater, ir.Ge: x64.GreaterEqual,
	ir.Ult: x64.Below, ir.Ule: x64.BelowEqual, ir.Ugt: x64.Above, ir.Uge: x64.AboveEqual,
}

// floatConds holds the relations that one test of the flags decides. An
// unordered comparison sets the flags as if it were both below and equal.
var floatConds = [...]x64.Cond{
	ir.Eq: x64.FloatEqual, ir.Ne: x64.FloatNotEqual,
	ir.Gt: x64.Above, ir.Ge: x64.AboveEqual, ir.Ult: x64.Below, ir.Ule: x64.BelowEqual,
}

// test sets the flags and returns the condition that holds if v is not zero.
// A comparison is made again at each use, since flags cannot be kept, except
// that one on the x87 stack costs too much.
func (s *Selector) test(v ir.Value) x64.Cond {
	switch in := s.f.Inst(v); {
	case in.IsPinned() && !s.isLatestEffect(v):
	case s.covers(v, ir.Cmp), s.covers(v, ir.Countdown) && s.isLatestEffect(v):
		return s.condition(v)
	case in.Op == ir.Cmp && (s.isNear(v) || s.f.Op(in.Args[1]) == ir.Const) && s.f.Type(in.Args[0]) != ir.F80:
		// Its operands serve several uses now, so none of them may be covered.
		for _, arg := range in.Args[:2] {
			s.values[arg].uses++
		}
		return s.condition(v)
	}
	return s.testZero(v)
}

// isLatestEffect reports whether v has an effect that could wait for the current
// instruction, since nothing between the two has one.
func (s *Selector) isLatestEffect(v ir.Value) bool {
	return s.values[v].epoch+1 == s.values[s.current].epoch
}

// condition computes a Cmp or Countdown in the flags.
func (s *Selector) condition(v ir.Value) x64.Cond {
	in := s.f.Inst(v)
	if in.Op == ir.Countdown {
		s.emit(x64.Inst{Op: x64.Sub, Size: 4, Dst: x64.Memory, A: x64.Memory, B: x64.Immediate, Imm: 1, Address: s.counter(in)})
		return x64.Sign
	}
	x, y, c := in.Args[0], in.Args[1], in.Cond()
	switch {
	case s.f.Type(x).IsFloat():
		return s.compareFloats(c, x, y, in.Flags&ir.Signaling != 0)
	case s.f.IsInt(y, 0) && c == ir.Ne:
		return s.testZero(x)
	case s.f.IsInt(y, 0) && c == ir.Eq:
		return s.testZero(x).Negate()
	}
	return s.compareInts(c, x, y)
}

// testZero sets the flags and returns the condition that holds if the integer
// v is not zero.
func (s *Selector) testZero(v ir.Value) x64.Cond {
	if !s.covers(v, ir.And) {
		return s.compareInts(ir.Ne, v, ir.None)
	}
	x, y := s.f.Inst(v).Args[0], s.f.Inst(v).Args[1]
	if word, bit, ok := s.matchBitTest(x, y); ok {
		bit = s.shiftCount(bit, int64(s.f.Type(v).Bits()-1))
		s.emit(x64.Inst{Op: x64.Bt, Size: s.sizeOf(v), A: s.reg(word), B: s.reg(bit)})
		return x64.Below
	}
	out := x64.Inst{Op: x64.Test, Size: s.sizeOf(v)}
	if mask, ok := s.f.IntConst(y); ok && mask>>8 == 0 && s.coversLoad(x, 1) {
		out.Size = 1
	}
	out.A = s.regOrMem(&out, x, out.Size)
	out.B = s.regOrImm(&out, y)
	s.emit(out)
	return x64.NotEqual
}

// matchBitTest recognises "x & y" as (word >> bit) & 1 or word & (1 << bit).
func (s *Selector) matchBitTest(x, y ir.Value) (word, bit ir.Value, ok bool) {
	if s.f.Op(x) == ir.Shl {
		x, y = y, x
	}
	left, right := s.f.Inst(x), s.f.Inst(y)
	switch {
	case s.f.IsInt(y, 1) && (s.covers(x, ir.LShr) || s.covers(x, ir.AShr)):
		word, bit = left.Args[0], left.Args[1]
	case s.covers(y, ir.Shl) && s.f.IsInt(right.Args[0], 1):
		word, bit = x, right.Args[1]
	default:
		return ir.None, ir.None, false
	}
	return word, bit, s.f.Op(bit) != ir.Const
}

// compareInts compares x with y, or with zero if y is None.
func (s *Selector) compareInts(c ir.Cond, x, y ir.Value) x64.Cond {
	out := x64.Inst{Op: x64.Cmp, Size: s.sizeOf(x), B: x64.Immediate}
	if operand, _ := s.immediateOperand(x, out.Size); operand != x64.NoReg && y != ir.None {
		x, y, c = y, x, c.Swap()
	}
	switch operand, imm := s.immediateOperand(y, out.Size); {
	case operand == x64.LowSym:
		out.B, out.Imm = operand, imm
		out.A = s.regOrMem(&out, x, out.Size)
	case operand == x64.NoReg && s.isInMemory(y, out.Size):
		out.A = s.reg(x)
		out.B = s.regOrMem(&out, y, out.Size)
	case operand == x64.NoReg && y != ir.None:
		out.A, out.B = s.regOrMem(&out, x, out.Size), s.reg(y)
	default:
		x, c = s.narrowComparison(&out, x, c, imm)
		if out.A = s.regOrMem(&out, x, out.Size); imm == 0 && out.A != x64.Memory {
			out.Op, out.B = x64.Test, out.A
		}
	}
	s.emit(out)
	return intConds[c]
}

// narrowComparison makes the comparison of an extended byte with a constant
// one of bytes. (One of 16 bits would stall the decoder.)
func (s *Selector) narrowComparison(out *x64.Inst, x ir.Value, c ir.Cond, imm int64) (ir.Value, ir.Cond) {
	out.Imm = imm
	switch {
	case s.covers(x, ir.Sext8) && imm == int64(int8(imm)):
		x, out.Size = s.f.Inst(x).Args[0], 1
	case s.coversLoad(x, 1) && imm == int64(uint8(imm)):
		out.Size, out.Imm = 1, int64(int8(imm))
		if ir.Lt <= c && c <= ir.Ge {
			c += ir.Ult - ir.Lt
		}
	}
	return x, c
}

func (s *Selector) compareFloats(c ir.Cond, x, y ir.Value, signaling bool) x64.Cond {
	sse, x87 := x64.Ucomi, x64.Fucomip
	if signaling {
		sse, x87 = x64.Comi, x64.Fcomip
	}
	if c == ir.Lt || c == ir.Le || c == ir.Ugt || c == ir.Uge {
		x, y, c = y, x, c.Swap()
	}
	if s.f.Type(x) == ir.F80 {
		s.compareF80(x87, x, y)
	} else {
		out := x64.Inst{Op: sse, Size: s.sizeOf(x), A: s.reg(x)}
		out.B = s.regOrMem(&out, y, out.Size)
		s.emit(out)
	}
	return floatConds[c]
}

// compareToBool computes a Cmp or Countdown in its register.
func (s *Selector) compareToBool(v ir.Value) { s.setBool(s.def(v), s.condition(v)) }

func (s *Selector) setBool(dst x64.Reg, c x64.Cond) x64.Reg {
	switch c {
	case x64.FloatEqual:
		s.emit(x64.Inst{Op: x64.And, Size: 4, Dst: dst, A: s.setBool(s.temp(), x64.Equal), B: s.setBool(s.temp(), x64.NoParity)})
	case x64.FloatNotEqual:
		s.emit(x64.Inst{Op: x64.Or, Size: 4, Dst: dst, A: s.setBool(s.temp(), x64.NotEqual), B: s.setBool(s.temp(), x64.Parity)})
	default:
		s.emit(x64.Inst{Op: x64.SetBool, Cond: c, Dst: dst})
	}
	return dst
}

// choose selects a Select.
func (s *Selector) choose(v ir.Value, in *ir.Inst) {
	if in.Type.IsInt() {
		s.conditionalMove(s.def(v), s.sizeOf(v), in.Args[0], s.reg(in.Args[1]), s.reg(in.Args[2]))
	} else {
		s.chooseFloat(v, in)
	}
}

// conditionalMove emits "dst = cond ? yes : no".
func (s *Selector) conditionalMove(dst x64.Reg, size uint8, cond ir.Value, yes, no x64.Reg) {
	c := s.test(cond)
	if c >= x64.FloatEqual {
		truth := s.setBool(s.temp(), c)
		s.emit(x64.Inst{Op: x64.Test, Size: 4, A: truth, B: truth})
		c = x64.NotEqual
	}
	s.emit(x64.Inst{Op: x64.Cmov, Size: size, Cond: c, Dst: dst, A: no, B: yes})
}
