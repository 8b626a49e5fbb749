package lower

import (
	"minijit/internal/ir"
	"minijit/internal/x64"
)

// Selection never learns the address of a symbol. It names the symbol in the
// instruction, and asks only whether the address will be low, which means that
// it fits in an immediate or a displacement. For &a[2] and a[i] it selects
//
//	if a is low:  mov eax, a+8       mov eax, [a+4*rdi]
//	otherwise:    movabs rax, a+8    movabs rax, a; mov eax, [rax+4*rdi]

// LowLimit is what a low address is less than. It leaves 64 KiB below 2 GiB, as
// selection may add a small offset to an address without asking again.
const LowLimit = 1<<31 - 1<<16

// IsLow reports whether a known address is low. A null address is not, since
// a negative offset from it would not be.
func IsLow(address uint64) bool { return 0 < address && address < LowLimit }

// symRef returns v as a symbol plus a constant, if it is one.
func (s *Selector) symRef(v ir.Value) (ref x64.SymRef, ok bool) {
	in := s.f.Inst(v)
	if in.Op == ir.PtrAdd {
		return s.offsetSymRef(in)
	}
	return x64.SymRef{Sym: x64.Sym(in.Aux)}, in.Op == ir.Addr
}

func (s *Selector) offsetSymRef(sum *ir.Inst) (ref x64.SymRef, ok bool) {
	base := s.f.Inst(sum.Args[0])
	offset, ok := s.f.IntConst(sum.Args[1])
	return x64.SymRef{Sym: x64.Sym(base.Aux), Addend: int32(offset)}, ok && base.Op == ir.Addr && fitsDisp(offset)
}

func (s *Selector) isLow(sym x64.Sym, offset int64) bool {
	return s.opts.Program.IsLow(ir.Sym(sym), offset)
}

// loadSym emits "dst = ref".
func (s *Selector) loadSym(dst x64.Reg, ref x64.SymRef) {
	out := x64.Inst{Op: x64.Mov, Size: 8, Dst: dst, A: x64.FarSym, Imm: ref.Imm()}
	if s.isLow(ref.Sym, int64(ref.Addend)) {
		out.A = x64.LowSym
	}
	s.emit(out)
}
