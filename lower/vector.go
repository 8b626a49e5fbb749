package lower

import (
	"minijit/internal/ir"
	"minijit/internal/x64"
)

// This file and vector_lanes.go select vector operations, which need AVX2. A
// vector of under 16 bytes lies at the bottom of a register, below garbage.

// byLane holds an instruction for each lane, from Lane8 to LaneF64.
type byLane [ir.LaneF64]x64.Op

func (ops *byLane) of(l ir.Lane) x64.Op { return ops[l-ir.Lane8] }

// packedOps holds the operations that are one instruction.
var packedOps = [...]byLane{
	ir.VAdd:    {x64.Paddb, x64.Paddw, x64.Paddd, x64.Paddq, x64.Addps, x64.Addpd},
	ir.VSub:    {x64.Psubb, x64.Psubw, x64.Psubd, x64.Psubq, x64.Subps, x64.Subpd},
	ir.VMul:    {x64.Nop, x64.Pmullw, x64.Pmulld, x64.Nop, x64.Mulps, x64.Mulpd},
	ir.VDiv:    {4: x64.Divps, x64.Divpd},
	ir.VUMulHi: {1: x64.Pmulhuw},
	ir.VSMul32: {3: x64.Pmuldq},
	ir.VUMul32: {3: x64.Pmuludq},
	ir.VAnd:    {x64.Pand, x64.Pand, x64.Pand, x64.Pand, x64.Pand, x64.Pand},
	ir.VAndNot: {x64.Pandn, x64.Pandn, x64.Pandn, x64.Pandn, x64.Pandn, x64.Pandn},
	ir.VOr:     {x64.Por, x64.Por, x64.Por, x64.Por, x64.Por, x64.Por},
	ir.VXor:    {x64.Pxor, x64.Pxor, x64.Pxor, x64.Pxor, x64.Pxor, x64.Pxor},
	ir.VShl:    {2: x64.Psllvd, x64.Psllvq},
	ir.VLShr:   {2: x64.Psrlvd, x64.Psrlvq},
	ir.VAShr:   {2: x64.Psravd},
	ir.VMin:    {x64.Pminsb, x64.Pminsw, x64.Pminsd, x64.Nop, x64.Minps, x64.Minpd},
	ir.VMax:    {x64.Pmaxsb, x64.Pmaxsw, x64.Pmaxsd, x64.Nop, x64.Maxps, x64.Maxpd},
	ir.VUMin:   {x64.Pminub, x64.Pminuw, x64.Pminud},
	ir.VUMax:   {x64.Pmaxub, x64.Pmaxuw, x64.Pmaxud},
	ir.VAbs:    {x64.Pabsb, x64.Pabsw, x64.Pabsd},
	ir.VSqrt:   {4: x64.Sqrtps, x64.Sqrtpd},
	ir.VRound:  {4: x64.Roundps, x64.Roundpd},
}

// constantShifts holds the instructions for VShl, VLShr and VAShr. Bytes are
// shifted in pairs.
var constantShifts = [...]byLane{
	{x64.Psllw, x64.Psllw, x64.Pslld, x64.Psllq},
	{x64.Psrlw, x64.Psrlw, x64.Psrld, x64.Psrlq},
	{1: x64.Psraw, x64.Psrad},
}

var (
	packedEqual   = byLane{x64.Pcmpeqb, x64.Pcmpeqw, x64.Pcmpeqd, x64.Pcmpeqq, x64.Cmpps, x64.Cmppd}
	packedGreater = byLane{x64.Pcmpgtb, x64.Pcmpgtw, x64.Pcmpgtd, x64.Pcmpgtq, x64.Cmpps, x64.Cmppd}
)

// quietPredicates holds the immediates of vcmpps that, like ucomiss, do not
// signal a quiet NaN.
var quietPredicates = [...]int64{
	ir.Eq: 0x00, ir.Ne: 0x04, ir.Lt: 0x11, ir.Le: 0x12, ir.Gt: 0x1E, ir.Ge: 0x1D,
	ir.Ult: 0x19, ir.Ule: 0x1A, ir.Ugt: 0x16, ir.Uge: 0x15,
}

// predicateSignals is the bit by which a predicate differs from its signaling twin.
const predicateSignals = 0x10

// registerSize returns the size of the register that holds the vector v.
func (s *Selector) registerSize(v ir.Value) uint8 { return kindOf(s.f.Type(v)).Size() }

func (s *Selector) vector(v ir.Value, in *ir.Inst) {
	x, y, lane := in.Args[0], in.Args[1], in.Type.Lane()
	if in.Op == ir.MaskedStore {
		op := bySize(uint8(s.f.Type(y).Lane().Size()), x64.Pmaskstored, x64.Pmaskstoreq)
		s.emit(x64.Inst{Op: op, Size: s.sizeOf(y), Dst: x64.Memory, A: s.reg(y), B: s.reg(in.Args[2]), Address: s.address(x)})
		return
	}
	out := x64.Inst{Size: s.registerSize(v), Dst: s.def(v)}
	switch op := in.Op; {
	case op == ir.MaskedLoad:
		out.Op = bySize(uint8(lane.Size()), x64.Pmaskloadd, x64.Pmaskloadq)
		out.A, out.B, out.Address = s.reg(y), x64.Memory, s.address(x)
		s.emit(out)
	case op == ir.VCmp:
		s.compareLanes(out, in)
	case op == ir.VSelect:
		s.blend(out, x, y, in.Args[2])
	case op == ir.VMul && lane == ir.Lane64:
		s.multiplyQuadwords(out, s.reg(x), s.reg(y))
	case ir.VMin <= op && op <= ir.VUMax && lane == ir.Lane64:
		s.extremeQuadwords(out, op, s.reg(x), s.reg(y))
	case op == ir.VUMulHi && lane == ir.Lane32:
		s.multiplyLanesHigh(out, s.reg(x), s.reg(y))
	case ir.VShl <= op && op <= ir.VAShr && s.f.Op(y) == ir.Const:
		s.shiftLanes(out, in)
	case ir.VAdd <= op && op <= ir.VRound:
		if out.Op = packedOps[op].of(lane); op == ir.VRound {
			out.Imm = roundModes[in.Aux]
		}
		s.packed(out, x, y)
	default:
		s.moveLanes(out, in)
	}
}

// packed emits out with one or two sources, the last of which may be in memory.
func (s *Selector) packed(out x64.Inst, x, y ir.Value) {
	if y == ir.None {
		out.A = s.regOrMem(&out, x, out.Size)
	} else {
		if out.Op.Is(x64.Commutes) && !s.f.Type(x).Lane().IsFloat() && s.coversLoad(x, out.Size) {
			x, y = y, x
		}
		out.A = s.reg(x)
		out.B = s.regOrMem(&out, y, out.Size)
	}
	s.emit(out)
}

// finish emits "op a, b" with the size and destination of out.
func (s *Selector) finish(out x64.Inst, op x64.Op, a, b x64.Reg) {
	out.Op, out.A, out.B = op, a, b
	s.emit(out)
}

// withControl emits an operation on a that takes an immediate, into a new
// register of the given kind.
func (s *Selector) withControl(op x64.Op, k x64.Kind, a x64.Reg, control int64) x64.Reg {
	dst := s.m.NewReg(k)
	s.emit(x64.Inst{Op: op, Size: s.m.Kinds[a].Size(), Dst: dst, A: a, Imm: control})
	return dst
}

func (s *Selector) compareLanes(out x64.Inst, in *ir.Inst) {
	lane := s.f.Type(in.Args[0]).Lane()
	if out.Op = packedGreater.of(lane); in.Cond() == ir.Eq {
		out.Op = packedEqual.of(lane)
	}
	if lane.IsFloat() {
		out.Imm = quietPredicates[in.Cond()]
	}
	if in.Flags&ir.Signaling != 0 {
		out.Imm ^= predicateSignals
	}
	s.packed(out, in.Args[0], in.Args[1])
}

func (s *Selector) isZeroVector(v ir.Value) bool {
	if s.f.Op(v) != ir.VSplat {
		return false
	}
	scalar := s.f.Inst(s.f.Inst(v).Args[0])
	return scalar.Op == ir.Const && scalar.Aux == 0
}

// blend selects with bitwise operations, which cost no more than vpblendvb.
func (s *Selector) blend(out x64.Inst, mask, yes, no ir.Value) {
	switch {
	case s.isZeroVector(no):
		out.Op = x64.Pand
		s.packed(out, mask, yes)
	case s.isZeroVector(yes):
		out.Op = x64.Pandn
		s.packed(out, mask, no)
	default:
		s.blendRegisters(out, s.reg(mask), s.reg(yes), s.reg(no))
	}
}

func (s *Selector) blendRegisters(out x64.Inst, mask, yes, no x64.Reg) {
	s.finish(out, x64.Por, s.compute(x64.Pand, out.Size, mask, yes), s.compute(x64.Pandn, out.Size, mask, no))
}

// extremeQuadwords selects a minimum or maximum of 64-bit lanes. The unsigned
// order differs from the signed one where the signs do.
func (s *Selector) extremeQuadwords(out x64.Inst, op ir.Op, x, y x64.Reg) {
	greater := s.compute(x64.Pcmpgtq, out.Size, x, y)
	if op == ir.VUMin || op == ir.VUMax {
		differ := s.compute(x64.Pcmpgtq, out.Size, s.zeroVector(), s.compute(x64.Pxor, out.Size, x, y))
		greater = s.compute(x64.Pxor, out.Size, greater, differ)
	}
	if op == ir.VMin || op == ir.VUMin {
		x, y = y, x
	}
	s.blendRegisters(out, greater, x, y)
}

func (s *Selector) zeroVector() x64.Reg {
	zero := s.m.NewReg(x64.Vec256)
	s.emit(x64.Inst{Op: x64.FZero, Dst: zero})
	return zero
}

func (s *Selector) shiftLanes(out x64.Inst, in *ir.Inst) {
	lane, x, count := in.Type.Lane(), s.reg(in.Args[0]), s.f.Inst(in.Args[1]).Aux
	op := constantShifts[in.Op-ir.VShl].of(lane)
	if lane != ir.Lane8 {
		out.Imm = count
		s.finish(out, op, x, x64.NoReg)
		return
	}
	own := uint8(0xFF) >> count // the bits that do not come from the neighbour
	if in.Op == ir.VShl {
		own = uint8(0xFF) << count
	}
	out.Address = s.pooled(repeated(int64(own), lane), int(out.Size))
	s.finish(out, x64.Pand, s.withControl(op, s.m.Kinds[x], x, count), x64.Memory)
}

// upperWords moves the upper half of each 64-bit lane to the lower.
func (s *Selector) upperWords(x x64.Reg) x64.Reg {
	return s.withControl(x64.Psrlq, s.m.Kinds[x], x, 32)
}

// multiplyQuadwords builds 64-bit products from three of 32 by 32 bits.
func (s *Selector) multiplyQuadwords(out x64.Inst, x, y x64.Reg) {
	product := func(a, b x64.Reg) x64.Reg { return s.compute(x64.Pmuludq, out.Size, a, b) }
	crossed := s.compute(x64.Paddq, out.Size, product(s.upperWords(x), y), product(x, s.upperWords(y)))
	s.finish(out, x64.Paddq, product(x, y), s.withControl(x64.Psllq, s.m.Kinds[x], crossed, 32))
}

// multiplyLanesHigh multiplies the even and the odd 32-bit lanes apart.
func (s *Selector) multiplyLanesHigh(out x64.Inst, x, y x64.Reg) {
	const oddLanes = 0xAA
	even := s.upperWords(s.compute(x64.Pmuludq, out.Size, x, y))
	odd := s.compute(x64.Pmuludq, out.Size, s.upperWords(x), s.upperWords(y))
	out.Imm = oddLanes
	s.finish(out, x64.Pblendd, even, odd)
}
