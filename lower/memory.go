package lower

import (
	"minijit/internal/ir"
	"minijit/internal/x64"
)

// maxInlineBytes is the longest copy or clearing done without a string instruction.
const maxInlineBytes = 256

func (s *Selector) memory(v ir.Value, in *ir.Inst) {
	p := in.Args[0]
	switch in.Op {
	case ir.Load:
		s.load(s.def(v), in.Width, s.address(p))
	case ir.Store:
		if !s.updateInPlace(in) {
			s.store(s.address(p), in.Width, in.Args[1])
		}
	case ir.MemCopy:
		s.copyBytes(s.address(p), s.address(in.Args[1]), in.Aux)
	case ir.MemZero:
		s.clearBytes(s.address(p), in.Aux)
	case ir.Fence:
		s.emit(x64.Inst{Op: x64.Mfence})
	case ir.Prefetch:
		s.emit(x64.Inst{Op: x64.Prefetch, A: x64.Memory, Address: s.address(p)})
	case ir.Count:
		s.emit(x64.Inst{Op: x64.Add, Size: 8, Dst: x64.Memory, A: x64.Memory, B: x64.Immediate, Imm: 1, Address: s.counter(in)})
	default:
		s.atomic(v, in)
	}
}

// counter returns the address of the counter of a Count or Countdown.
func (s *Selector) counter(in *ir.Inst) x64.Address {
	p, offset := in.Args[0], int32(in.Aux)
	if ref, ok := s.symRef(p); ok && s.isLow(ref.Sym, int64(ref.Addend+offset)) {
		return ref.Address().Plus(offset)
	}
	return x64.Address{Base: s.reg(p), Disp: offset}
}

// load reads width bytes into dst, extending them with zeros.
func (s *Selector) load(dst x64.Reg, width uint8, from x64.Address) {
	out := x64.Inst{Op: x64.Mov, Size: width, Dst: dst, A: x64.Memory, Address: from}
	switch {
	case s.m.Kinds[dst] != x64.Word:
		out.Op = x64.FMov
	case width < 4:
		out.Op, out.Size = zeroExtension(width), 4
	}
	s.emit(out)
}

func zeroExtension(width uint8) x64.Op {
	if width == 1 {
		return x64.Movzx8
	}
	return x64.Movzx16
}

// store writes the low width bytes of v.
func (s *Selector) store(to x64.Address, width uint8, v ir.Value) {
	in := s.f.Inst(v)
	operand, imm := s.immediateOperand(v, width)
	isImm := operand == x64.Immediate
	if in.Op == ir.Const && in.Type.IsFloat() {
		imm, isImm = in.Aux, width == 4 || fitsInt32(in.Aux)
	}
	switch {
	case in.Type == ir.F80:
		s.storeF80(to, v)
	case isImm:
		s.storeImm(to, width, imm)
	case operand == x64.LowSym:
		s.emit(x64.Inst{Op: x64.Mov, Size: width, Dst: x64.Memory, A: operand, Imm: imm, Address: to})
	case in.Op == ir.Bitcast && width >= 4:
		s.storeReg(to, width, s.reg(in.Args[0]))
	default:
		s.storeReg(to, width, s.reg(v))
	}
}

func (s *Selector) storeImm(to x64.Address, width uint8, imm int64) {
	s.emit(x64.Inst{Op: x64.Mov, Size: width, Dst: x64.Memory, A: x64.Immediate, Imm: signExtended(imm, width), Address: to})
}

func signExtended(x int64, width uint8) int64 { return x << (64 - 8*width) >> (64 - 8*width) }

func (s *Selector) storeReg(to x64.Address, width uint8, r x64.Reg) {
	op := x64.Mov
	if s.m.Kinds[r] != x64.Word {
		op = x64.FMov
	}
	s.emit(x64.Inst{Op: op, Size: width, Dst: x64.Memory, A: r, Address: to})
}

// updateInPlace selects "*p = *p op y" as one instruction, if store is that.
func (s *Selector) updateInPlace(store *ir.Inst) bool {
	p, update := store.Args[0], s.f.Inst(store.Args[1])
	if int(update.Op) >= len(aluOps) || aluOps[update.Op] == x64.Nop || !s.covers(store.Args[1], update.Op) {
		return false
	}
	readsTarget := func(v ir.Value) bool {
		if store.Width == 1 && s.covers(v, ir.Sext8) || store.Width == 2 && s.covers(v, ir.Sext16) {
			v = s.f.Inst(v).Args[0]
		}
		return s.coversLoad(v, store.Width) && s.f.Inst(v).Args[0] == p
	}
	op, x, y := aluOps[update.Op], update.Args[0], update.Args[1]
	if op.Is(x64.Commutes) && readsTarget(y) {
		x, y = y, x
	}
	if !readsTarget(x) {
		return false
	}
	out := x64.Inst{Op: op, Size: store.Width, Dst: x64.Memory, A: x64.Memory, Address: s.address(p)}
	if out.B = s.regOrImm(&out, y); out.B == x64.Immediate {
		out.Imm = signExtended(out.Imm, out.Size)
	}
	s.emit(out)
	return true
}

// pieceWidth returns the widest access, up to 16 bytes, within size bytes.
func pieceWidth(size int64) uint8 {
	width := uint8(16)
	for int64(width) > size {
		width /= 2
	}
	return width
}

func (s *Selector) copyBytes(to, from x64.Address, size int64) {
	if size > maxInlineBytes {
		dst, src := s.lea(to), s.lea(from)
		s.copy(x64.RDI, dst)
		s.copy(x64.RSI, src)
		s.loadImm(x64.RCX, size)
		s.emit(x64.Inst{Op: x64.RepMovsb})
		return
	}
	for done := int32(0); int64(done) < size; {
		width, kind := pieceWidth(size-int64(done)), x64.Word
		if width == 16 {
			kind = x64.Vec128
		}
		r := s.m.NewReg(kind)
		s.load(r, width, from.Plus(done))
		s.storeReg(to.Plus(done), width, r)
		done += int32(width)
	}
}

func (s *Selector) clearBytes(to x64.Address, size int64) {
	if size > maxInlineBytes {
		s.leaInto(x64.RDI, to)
		s.loadImm(x64.RCX, size)
		s.loadImm(x64.RAX, 0)
		s.emit(x64.Inst{Op: x64.RepStosb})
		return
	}
	var zero x64.Reg
	if size >= 16 {
		zero = s.m.NewReg(x64.Vec128)
		s.emit(x64.Inst{Op: x64.FZero, Dst: zero})
	}
	for done := int32(0); int64(done) < size; {
		width := pieceWidth(size - int64(done))
		if width == 16 {
			s.storeReg(to.Plus(done), width, zero)
		} else {
			s.storeImm(to.Plus(done), width, 0)
		}
		done += int32(width)
	}
}

func (s *Selector) atomic(v ir.Value, in *ir.Inst) {
	old := s.temp()
	out := x64.Inst{Size: in.Width, B: x64.Memory, Address: s.address(in.Args[0])}
	switch in.Op {
	case ir.AtomicCas:
		out.Op, out.A = x64.Cmpxchg, s.reg(in.Args[2])
		s.into(x64.RAX, in.Args[1])
		s.emit(out)
		s.copy(old, x64.RAX)
	case ir.AtomicAdd:
		out.Op, out.Dst, out.A = x64.Xadd, old, s.reg(in.Args[1])
		s.emit(out)
	default:
		out.Op, out.Dst, out.A = x64.Xchg, old, s.reg(in.Args[1])
		s.emit(out)
	}
	if in.Width < 4 {
		s.emit(x64.Inst{Op: zeroExtension(in.Width), Size: 4, Dst: s.def(v), A: old})
	} else {
		s.copy(s.def(v), old)
	}
}
