package lower

import (
	"encoding/binary"
	"slices"

	"minijit/internal/ir"
	"minijit/internal/x64"
)

func kindOf(t ir.Type) x64.Kind {
	switch {
	case t.IsInt():
		return x64.Word
	case !t.IsVector():
		return x64.Scalar
	case t.Size() <= 16:
		return x64.Vec128
	}
	return x64.Vec256
}

func (s *Selector) sizeOf(v ir.Value) uint8 { return uint8(s.f.Type(v).Size()) }

func fitsInt32(x int64) bool { return x == int64(int32(x)) }

// temp returns a new general register.
func (s *Selector) temp() x64.Reg { return s.m.NewReg(x64.Word) }

// def returns the register in which v is, or will be, defined.
func (s *Selector) def(v ir.Value) x64.Reg {
	if s.values[v].reg == x64.NoReg {
		s.values[v].reg = s.m.NewReg(kindOf(s.f.Type(v)))
	}
	return s.values[v].reg
}

// reg returns a register that holds v. A constant is made afresh for each use,
// which keeps its live range short.
func (s *Selector) reg(v ir.Value) x64.Reg {
	v = s.skipFreeConversions(v)
	if !s.isConstant(v) {
		return s.def(v)
	}
	r := s.m.NewReg(kindOf(s.f.Type(v)))
	s.materialise(r, v)
	return r
}

// into puts v in a given register.
func (s *Selector) into(dst x64.Reg, v ir.Value) {
	if s.isConstant(v) {
		s.materialise(dst, v)
	} else {
		s.copy(dst, s.reg(v))
	}
}

func (s *Selector) copy(dst, src x64.Reg) { s.emit(x64.CopyInst(dst, src, s.m.Kinds[dst])) }

// skipFreeConversions returns the value whose register serves for v too.
func (s *Selector) skipFreeConversions(v ir.Value) ir.Value {
	for {
		in := s.f.Inst(v)
		if in.Op != ir.Trunc && (in.Op != ir.Zext32 || !s.clearsUpperHalf(in.Args[0])) {
			return v
		}
		v = in.Args[0]
	}
}

// clearsUpperHalf reports whether the I32 v comes from a 32-bit instruction.
func (s *Selector) clearsUpperHalf(v ir.Value) bool {
	op := s.f.Op(v)
	return ir.Add <= op && op <= ir.Sext16 || op == ir.Load || op == ir.Cmp || op == ir.Select ||
		op == ir.Const || s.values[v].cleanPhi
}

// findCleanPhis marks the I32 phis whose operands all clear the upper half. It
// assumes the best of each, until an operand shows otherwise.
func (s *Selector) findCleanPhis() {
	f := s.f
	dirty := func(v ir.Value) bool { return !s.clearsUpperHalf(v) }
	for round, changed := 0, true; changed; round++ {
		const maxRounds = 8
		changed = round == 0
		for _, b := range s.order {
			for _, phi := range f.Blocks[b].Phis {
				clean := &s.values[phi].cleanPhi
				if round == 0 {
					*clean = f.Type(phi) == ir.I32
				} else if *clean && (round == maxRounds || slices.ContainsFunc(f.Args(phi), dirty)) {
					*clean, changed = false, true
				}
			}
		}
	}
}

// isConstant reports whether v is a floating value or a fixed offset from one.
func (s *Selector) isConstant(v ir.Value) bool {
	in := s.f.Inst(v)
	if in.Op == ir.PtrAdd {
		offset, ok := s.f.IntConst(in.Args[1])
		return ok && fitsDisp(offset) && s.f.Op(in.Args[0]).IsFloating()
	}
	return in.Op.IsFloating()
}

// intValue returns the value of v if it is a constant integer, or a fixed offset from one.
func (s *Selector) intValue(v ir.Value) (x int64, ok bool) {
	if in := s.f.Inst(v); in.Op == ir.PtrAdd && s.f.Op(in.Args[0]) == ir.Const {
		offset, ok := s.f.IntConst(in.Args[1])
		return s.f.Inst(in.Args[0]).Aux + offset, ok && fitsDisp(offset)
	}
	return s.f.IntConst(v)
}

// immediate returns the value of v if it is a number that an instruction can hold.
func (s *Selector) immediate(v ir.Value) (x int64, ok bool) {
	x, ok = s.intValue(v)
	return x, ok && fitsInt32(x)
}

// immediateOperand returns the operand and the Imm with which an operation on size
// bytes can hold v, be it a number or an address. The operand is NoReg if it cannot.
func (s *Selector) immediateOperand(v ir.Value, size uint8) (operand x64.Reg, imm int64) {
	if x, ok := s.immediate(v); ok {
		return x64.Immediate, x
	}
	if ref, ok := s.symRef(v); ok && size >= 4 && s.isLow(ref.Sym, int64(ref.Addend)) {
		return x64.LowSym, ref.Imm()
	}
	return x64.NoReg, 0
}

// materialise computes the constant v in dst.
func (s *Selector) materialise(dst x64.Reg, v ir.Value) {
	if ref, ok := s.symRef(v); ok {
		s.loadSym(dst, ref)
		return
	}
	in := s.f.Inst(v)
	switch x, known := s.intValue(v); {
	case known:
		s.emit(x64.Inst{Op: x64.Mov, Size: s.sizeOf(v), Dst: dst, A: x64.Immediate, Imm: x})
	case in.Op == ir.Const && in.Aux == 0:
		s.emit(x64.Inst{Op: x64.FZero, Dst: dst})
	case in.Op == ir.Const:
		s.emit(x64.Inst{Op: x64.FMov, Size: s.sizeOf(v), Dst: dst, A: x64.Memory, Address: s.pooled(in.Aux, 8)})
	case in.Op == ir.SlotAddr:
		s.leaInto(dst, s.slotAddress(in.Slot()))
	default:
		s.leaInto(dst, s.slotAddress(s.f.Inst(in.Args[0]).Slot()).Plus(int32(s.f.Inst(in.Args[1]).Aux)))
	}
}

// pooled returns the address of an aligned constant: size bytes filled with
// copies of an eight-byte pattern.
func (s *Selector) pooled(pattern int64, size int) x64.Address {
	offset := s.pool.Slot(uint64(pattern), uint32(size))
	if *offset == 0 {
		m := s.m
		m.Pool = append(m.Pool, make([]byte, -len(m.Pool)&(size-1))...)
		*offset = int32(len(m.Pool) + 1)
		for range size / 8 {
			m.Pool = binary.LittleEndian.AppendUint64(m.Pool, uint64(pattern))
		}
	}
	return x64.Address{Base: x64.Pool, Disp: *offset - 1}
}

// covers reports whether the current instruction may compute v itself, as v
// has the given operation and serves nothing else.
func (s *Selector) covers(v ir.Value, op ir.Op) bool {
	in := s.f.Inst(v)
	return in.Op == op && s.values[v].uses == 1 && in.Block == s.f.Inst(s.current).Block
}

// coversLoad reports whether the current instruction may read memory in place
// of v, which is a load of this width with no write between the two.
func (s *Selector) coversLoad(v ir.Value, width uint8) bool {
	in := s.f.Inst(v)
	return s.covers(v, ir.Load) && in.Width == width && in.Flags&ir.Volatile == 0 &&
		s.values[v].epoch == s.values[s.current].epoch
}

// isInMemory reports whether regOrMem would leave v in memory. A constant that
// cannot be an immediate is read from the pool, which takes neither an
// instruction nor a register.
func (s *Selector) isInMemory(v ir.Value, width uint8) bool {
	if in := s.f.Inst(v); in.Op == ir.Const {
		return in.Type.IsFloat() && in.Aux != 0 || !fitsInt32(in.Aux)
	}
	return s.coversLoad(v, width)
}

// regOrMem returns v as a source of in, which reads width bytes of it.
func (s *Selector) regOrMem(in *x64.Inst, v ir.Value, width uint8) x64.Reg {
	if !s.isInMemory(v, width) {
		return s.reg(v)
	}
	if def := s.f.Inst(v); def.Op == ir.Load {
		in.Address, in.Loc = s.address(def.Args[0]), int32(def.Loc)
	} else {
		in.Address = s.pooled(def.Aux, 8)
	}
	return x64.Memory
}

// regOrImm returns v as a source of in.
func (s *Selector) regOrImm(in *x64.Inst, v ir.Value) x64.Reg {
	if operand, imm := s.immediateOperand(v, in.Size); operand != x64.NoReg {
		in.Imm = imm
		return operand
	}
	return s.reg(v)
}

// anySource returns v as a source of in, in whichever form is cheapest.
func (s *Selector) anySource(in *x64.Inst, v ir.Value) x64.Reg {
	if s.isInMemory(v, in.Size) {
		return s.regOrMem(in, v, in.Size)
	}
	return s.regOrImm(in, v)
}

// unary emits "dst = op x", where x is read at the given width.
func (s *Selector) unary(op x64.Op, size uint8, dst x64.Reg, x ir.Value, width uint8) {
	in := x64.Inst{Op: op, Size: size, Dst: dst}
	in.A = s.regOrMem(&in, x, width)
	s.emit(in)
}

// compute emits "op a, b" into a new register like a, and returns that.
func (s *Selector) compute(op x64.Op, size uint8, a, b x64.Reg) x64.Reg {
	dst := s.m.NewReg(s.m.Kinds[a])
	s.emit(x64.Inst{Op: op, Size: size, Dst: dst, A: a, B: b})
	return dst
}

// withImm emits "dst = a op imm" and returns dst.
func (s *Selector) withImm(op x64.Op, size uint8, dst, a x64.Reg, imm int64) x64.Reg {
	s.emit(x64.Inst{Op: op, Size: size, Dst: dst, A: a, B: x64.Immediate, Imm: imm})
	return dst
}

// loadImm emits "dst = imm" and returns dst.
func (s *Selector) loadImm(dst x64.Reg, imm int64) x64.Reg {
	s.emit(x64.Inst{Op: x64.Mov, Size: 8, Dst: dst, A: x64.Immediate, Imm: imm})
	return dst
}

func (s *Selector) leaInto(dst x64.Reg, a x64.Address) {
	s.emit(x64.Inst{Op: x64.Lea, Size: 8, Dst: dst, A: x64.Memory, Address: a})
}

// lea returns a new register that holds an address.
func (s *Selector) lea(a x64.Address) x64.Reg {
	dst := s.temp()
	s.leaInto(dst, a)
	return dst
}
