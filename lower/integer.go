package lower

import (
	"math"
	"math/bits"

	"minijit/internal/ir"
	"minijit/internal/x64"
)

// aluOps maps the IR's operations to those that can also work in place in memory.
var aluOps = [...]x64.Op{
	ir.Add: x64.Add, ir.PtrAdd: x64.Add, ir.Sub: x64.Sub, ir.And: x64.And, ir.Or: x64.Or, ir.Xor: x64.Xor,
}

func (s *Selector) integer(v ir.Value, in *ir.Inst) {
	dst, size, x := s.def(v), s.sizeOf(v), in.Args[0]
	switch in.Op {
	case ir.Add, ir.PtrAdd:
		s.add(v, in)
	case ir.And:
		s.and(v, in)
	case ir.Sub, ir.Or, ir.Xor:
		s.binary(aluOps[in.Op], v, in)
	case ir.Mul:
		s.multiply(v, in)
	case ir.SDiv, ir.UDiv, ir.SRem, ir.URem:
		s.divide(v, in)
	case ir.SMulHi, ir.UMulHi:
		s.multiplyHigh(v, in)
	case ir.Shl, ir.LShr, ir.AShr, ir.Rotl:
		s.shift(v, in)
	case ir.Neg:
		s.emit(x64.Inst{Op: x64.Neg, Size: size, Dst: dst, A: s.reg(x)})
	case ir.Not:
		s.emit(x64.Inst{Op: x64.Not, Size: size, Dst: dst, A: s.reg(x)})
	case ir.Bswap:
		s.emit(x64.Inst{Op: x64.Bswap, Size: size, Dst: dst, A: s.reg(x)})
	case ir.Clz, ir.Ctz, ir.Popcnt:
		s.countBits(v, in)
	case ir.Zext32:
		s.unary(x64.Mov, 4, dst, x, 4)
	default:
		s.signExtend(dst, size, in)
	}
}

// binary emits a two-operand instruction, with its second source in memory or
// immediate if it can be.
func (s *Selector) binary(op x64.Op, v ir.Value, in *ir.Inst) {
	x, y := in.Args[0], in.Args[1]
	out := x64.Inst{Op: op, Size: s.sizeOf(v), Dst: s.def(v)}
	if op.Is(x64.Commutes) && !s.isConstant(y) && (s.isConstant(x) || s.isInMemory(x, out.Size)) && !s.isInMemory(y, out.Size) {
		x, y = y, x
	}
	out.A = s.reg(x)
	if op == x64.Imul { // it takes no immediate, and y may be an address
		out.B = s.regOrMem(&out, y, out.Size)
	} else {
		out.B = s.anySource(&out, y)
	}
	s.emit(out)
}

// add emits a lea if that does the work of more than one instruction.
func (s *Selector) add(v ir.Value, in *ir.Inst) {
	var m mode
	s.addTerm(&m, v, true, 0)
	terms := 0
	for _, present := range [...]bool{m.base != ir.None, m.index != ir.None, m.scale > 1, m.hasSym || m.disp+m.absolute != 0, s.f.Op(m.base) == ir.SlotAddr} {
		if present {
			terms++
		}
	}
	if terms <= 2 && m.scale <= 1 {
		s.binary(x64.Add, v, in)
		return
	}
	s.emit(x64.Inst{Op: x64.Lea, Size: s.sizeOf(v), Dst: s.def(v), A: x64.Memory, Address: s.finishMode(m)})
}

func (s *Selector) and(v ir.Value, in *ir.Inst) {
	dst, x, y := s.def(v), in.Args[0], in.Args[1]
	if s.covers(y, ir.Not) {
		x, y = y, x
	}
	switch mask, constant := s.f.IntConst(y); {
	case constant && mask == math.MaxUint8:
		s.unary(x64.Movzx8, 4, dst, x, 1)
	case constant && mask == math.MaxUint16:
		s.unary(x64.Movzx16, 4, dst, x, 2)
	case constant && mask == math.MaxUint32:
		s.unary(x64.Mov, 4, dst, x, 4)
	case constant && mask>>32 == 0:
		s.withImm(x64.And, 4, dst, s.reg(x), int64(int32(mask)))
	case s.opts.Features.BMI2 && !constant && s.covers(x, ir.Not):
		out := x64.Inst{Op: x64.Andn, Size: s.sizeOf(v), Dst: dst, A: s.reg(s.f.Inst(x).Args[0])}
		out.B = s.regOrMem(&out, y, out.Size)
		s.emit(out)
	default:
		s.binary(x64.And, v, in)
	}
}

func (s *Selector) multiply(v ir.Value, in *ir.Inst) {
	dst, size, x, y := s.def(v), s.sizeOf(v), in.Args[0], in.Args[1]
	if _, ok := s.immediate(x); ok { // imul has a form of its own for an immediate
		x, y = y, x
	}
	c, constant := s.immediate(y)
	if !constant {
		s.binary(x64.Imul, v, in)
		return
	}
	shift := int64(bits.TrailingZeros64(uint64(c)))
	switch odd := c >> shift; {
	case odd == 3 || odd == 5 || odd == 9:
		r, product := s.reg(x), dst
		if shift > 0 {
			product = s.temp()
		}
		s.emit(x64.Inst{Op: x64.Lea, Size: size, Dst: product, A: x64.Memory, Address: x64.Address{Base: r, Index: r, Scale: uint8(odd - 1)}})
		if shift > 0 {
			s.withImm(x64.Shl, size, dst, product, shift)
		}
	case c > 2 && (c&(c+1) == 0 || (c-1)&(c-2) == 0): // one off a power of two: a cycle less than imul
		r, op, power := s.reg(x), x64.Sub, c+1
		if c&(c+1) != 0 {
			op, power = x64.Add, c-1
		}
		shifted := s.withImm(x64.Shl, size, s.temp(), r, int64(bits.TrailingZeros64(uint64(power))))
		s.emit(x64.Inst{Op: op, Size: size, Dst: dst, A: shifted, B: r})
	default:
		out := x64.Inst{Op: x64.ImulImm, Size: size, Dst: dst, Imm: c}
		out.A = s.regOrMem(&out, x, size)
		s.emit(out)
	}
}

func (s *Selector) divide(v ir.Value, in *ir.Inst) {
	out := x64.Inst{Op: x64.Div, Size: s.sizeOf(v), A: s.reg(in.Args[1])}
	s.into(x64.RAX, in.Args[0])
	if in.Op == ir.SDiv || in.Op == ir.SRem {
		out.Op = x64.Idiv
		s.emit(x64.Inst{Op: x64.Cdq, Size: out.Size})
	} else {
		s.loadImm(x64.RDX, 0)
	}
	s.emit(out)
	if in.Op == ir.SDiv || in.Op == ir.UDiv {
		s.copy(s.def(v), x64.RAX)
	} else {
		s.copy(s.def(v), x64.RDX)
	}
}

func (s *Selector) multiplyHigh(v ir.Value, in *ir.Inst) {
	out := x64.Inst{Op: x64.MulWide, Size: 8}
	if in.Op == ir.SMulHi {
		out.Op = x64.ImulWide
	}
	out.A = s.regOrMem(&out, in.Args[1], 8)
	s.into(x64.RAX, in.Args[0])
	s.emit(out)
	s.copy(s.def(v), x64.RDX)
}

var shiftOps = [...]struct{ plain, bmi x64.Op }{
	ir.Shl: {x64.Shl, x64.Shlx}, ir.LShr: {x64.Shr, x64.Shrx}, ir.AShr: {x64.Sar, x64.Sarx}, ir.Rotl: {plain: x64.Rol},
}

func (s *Selector) shift(v ir.Value, in *ir.Inst) {
	dst, size, x, ops := s.def(v), s.sizeOf(v), in.Args[0], shiftOps[in.Op]
	bmi, countMask := s.opts.Features.BMI2, int64(in.Type.Bits()-1)
	count := s.shiftCount(in.Args[1], countMask)
	switch c, constant := s.f.IntConst(count); {
	case constant && c&countMask == 0:
		s.unary(x64.Mov, size, dst, x, size)
	case constant && in.Op == ir.Rotl && bmi:
		out := x64.Inst{Op: x64.Rorx, Size: size, Dst: dst, Imm: -c & countMask}
		out.A = s.regOrMem(&out, x, size)
		s.emit(out)
	case constant:
		s.withImm(ops.plain, size, dst, s.reg(x), c&countMask)
	case bmi && ops.bmi != x64.Nop:
		out := x64.Inst{Op: ops.bmi, Size: size, Dst: dst, B: s.reg(count)}
		out.A = s.regOrMem(&out, x, size)
		s.emit(out)
	default:
		r := s.reg(x)
		s.into(x64.RCX, count)
		s.emit(x64.Inst{Op: ops.plain, Size: size, Dst: dst, A: r, B: x64.RCX})
	}
}

// shiftCount drops a mask that the machine applies anyway.
func (s *Selector) shiftCount(count ir.Value, machineMask int64) ir.Value {
	inner := count
	if in := s.f.Inst(count); in.Op == ir.Trunc {
		inner = in.Args[0]
	}
	if x, mask, ok := s.f.Match(inner, ir.And); ok && mask&machineMask == machineMask && s.isNear(inner) {
		return x
	}
	return count
}

func (s *Selector) countBits(v ir.Value, in *ir.Inst) {
	dst, size, x := s.def(v), s.sizeOf(v), in.Args[0]
	switch bmi := s.opts.Features.BMI2; {
	case in.Op == ir.Popcnt:
		s.unary(x64.Popcnt, size, dst, x, size)
	case in.Op == ir.Ctz && bmi:
		s.unary(x64.Tzcnt, size, dst, x, size)
	case in.Op == ir.Ctz:
		s.unary(x64.Bsf, size, dst, x, size)
	case bmi:
		s.unary(x64.Lzcnt, size, dst, x, size)
	default:
		highest := s.temp()
		s.unary(x64.Bsr, size, highest, x, size)
		s.withImm(x64.Xor, size, dst, highest, int64(in.Type.Bits()-1))
	}
}

func (s *Selector) signExtend(dst x64.Reg, size uint8, in *ir.Inst) {
	if x := in.Args[0]; in.Op == ir.Sext32 && (s.covers(x, ir.Sext8) || s.covers(x, ir.Sext16)) {
		in = s.f.Inst(x)
	}
	switch in.Op {
	case ir.Sext8:
		s.unary(x64.Movsx8, size, dst, in.Args[0], 1)
	case ir.Sext16:
		s.unary(x64.Movsx16, size, dst, in.Args[0], 2)
	default:
		s.unary(x64.Movsx32, size, dst, in.Args[0], 4)
	}
}
