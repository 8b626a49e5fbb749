package x64

// Sym names a function or a static object, by the number that the IR gives it.
// Its address is not known until the code is placed.
type Sym int32

// A SymRef is the address of a symbol plus a number of bytes.
type SymRef struct {
	Sym    Sym
	Addend int32
}

// Address returns the memory operand at r, which must lie below 2 GiB.
func (r SymRef) Address() Address { return Address{Sym: r.Sym, HasSym: true, Disp: r.Addend} }

// Imm returns the Imm of an instruction that has r as its LowSym or FarSym
// operand. Packing it there keeps instructions small.
func (r SymRef) Imm() int64 { return int64(r.Sym)<<32 | int64(uint32(r.Addend)) }

// SymRef returns what the LowSym or FarSym operand of in refers to.
func (in *Inst) SymRef() SymRef { return SymRef{Sym(in.Imm >> 32), int32(in.Imm)} }
