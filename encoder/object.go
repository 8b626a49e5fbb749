package encoder

import (
	"encoding/binary"
	"fmt"

	"minijit/internal/x64"
)

// Alignment is what a function's address must be a multiple of, for its loops
// and constants to be aligned.
const Alignment = 32

// Object is an encoded function: code, then constants, then jump tables.
// Offsets count from its start. It holds no address. Each field that depends on
// one is zero, and has an entry in Relocs.
type Object struct {
	Bytes    []byte
	CodeSize int
	Relocs   []Reloc      // in order
	Lines    []LineEntry  // in order
	Frames   []FrameEntry // in order
}

// LineEntry says where the code from Offset on came from.
type LineEntry struct {
	Offset int32
	Loc    int32
}

// FrameEntry gives the state of the frame from Offset on.
type FrameEntry struct {
	Offset int32
	State  x64.FrameState
}

// A Reloc, or relocation, says that the field at Offset is to be computed from
// the address of a symbol plus an addend.
//
// For example, "mov eax, [a+8+4*rdi]" is encoded as 8B 04 BD 00 00 00 00, with
// the relocation {3, Abs32S, {a, 8}}. If a is at 0x5000, then placing the code
// writes 0x5008 over the four zeros.
type Reloc struct {
	Offset int32
	Kind   RelocKind
	x64.SymRef
}

// Self is the symbol for the start of the object, through which it refers to
// its own labels, constants and jump tables.
const Self x64.Sym = -1

// A RelocKind says how a field holds an address.
type RelocKind uint8

// The kinds, with their equivalents in ELF. As there, a relative field counts
// from its own start, and the addend makes up for the bytes from there to the
// end of the instruction.
const (
	Abs64  RelocKind = iota // the address (R_X86_64_64)
	Abs32                   // the address, which the processor extends with zeros (R_X86_64_32)
	Abs32S                  // the address, which it extends with the sign (R_X86_64_32S)
	Rel32                   // the distance to the address (R_X86_64_PC32)
	Call32                  // the distance to any code that leads to the function (R_X86_64_PLT32)
)

// Size returns the number of bytes in the field.
func (k RelocKind) Size() int {
	if k == Abs64 {
		return 8
	}
	return 4
}

// put fills a field that will lie at addr. It reports whether target is in range.
func (k RelocKind) put(field []byte, addr, target uint64) bool {
	switch k {
	case Abs64:
		binary.LittleEndian.PutUint64(field, target)
		return true
	case Rel32, Call32:
		target -= addr
	}
	extended := uint64(int32(target))
	if k == Abs32 {
		extended = uint64(uint32(target))
	}
	if extended != target {
		return false
	}
	binary.LittleEndian.PutUint32(field, uint32(target))
	return true
}

// Place copies o to memory that will execute at addr, and resolves its
// relocations with the addresses of symbols that address gives. It fails if one
// does not fit its field. It does not change o, which can be placed again.
//
// Direct calls are left for Aim, because their target is the caller's choice
// and may change: a stub, the latest code, or a jump to a distant library.
func (o *Object) Place(memory []byte, addr uint64, address func(x64.Sym) uint64) error {
	copy(memory, o.Bytes)
	for _, r := range o.Relocs {
		if r.Kind == Call32 {
			continue
		}
		target := addr
		if r.Sym != Self {
			target = address(r.Sym)
		}
		if target += uint64(r.Addend); !r.Kind.put(memory[r.Offset:], addr+uint64(r.Offset), target) {
			return fmt.Errorf("the address %#x is out of reach of the code at %#x", target, addr+uint64(r.Offset))
		}
	}
	return nil
}

// CallSite is a 32-bit displacement that must lead to a symbol.
type CallSite struct {
	Offset int32
	Sym    x64.Sym
}

// Calls returns a new list of the relocations that Place leaves open.
func (o *Object) Calls() []CallSite {
	n := 0
	for _, r := range o.Relocs {
		if r.Kind == Call32 {
			n++
		}
	}
	calls := make([]CallSite, 0, n)
	for _, r := range o.Relocs {
		if r.Kind == Call32 {
			calls = append(calls, CallSite{r.Offset, r.Sym})
		}
	}
	return calls
}

// callAddend leads from the start of a call's displacement to its end.
const callAddend = -4

// Aim sets the displacement of a call or jump, whose four bytes will execute
// at addr, to reach target. It reports whether target is in range.
func Aim(displacement []byte, addr, target uint64) bool {
	return Call32.put(displacement, addr, uint64(int64(target)+callAddend))
}
