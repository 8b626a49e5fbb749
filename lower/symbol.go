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
	if in.Op == ir.PtrAdd && s.isConstant(v) {
		ref.Addend, in = int32(s.f.Inst(in.Args[1]).Aux), s.f.Inst(in.Args[0])
	}
	ref.Sym = x64.Sym(in.Sym())
	return ref, in.Op == ir.Addr
}

func (s *Selector) isLow(sym x64.Sym, offset int64) bool {
	return s.opts.Program.IsLow(ir.Sym(sym), offset)
}

// lowSym returns v as a symbol plus a constant, if an immediate of an operation
// on size bytes can hold it.
func (s *Selector) lowSym(v ir.Value, size uint8) (ref x64.SymRef, ok bool) {
	ref, ok = s.symRef(v)
	return ref, ok && size >= 4 && s.isLow(ref.Sym, int64(ref.Addend))
}

// loadSym emits "dst = ref".
func (s *Selector) loadSym(dst x64.Reg, ref x64.SymRef) {
	out := x64.Inst{Op: x64.Mov, Size: 8, Dst: dst, A: x64.FarSym, Imm: ref.Imm()}
	if s.isLow(ref.Sym, int64(ref.Addend)) {
		out.A = x64.LowSym
	}
	s.emit(out)
}
