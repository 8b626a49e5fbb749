package x64

import (
	"iter"
	"math/bits"
	"strconv"
)

// Reg is an operand: a physical or virtual register, a spill slot (negative),
// or a marker.
type Reg int32

// The physical registers, in the order of their encodings.
const (
	NoReg Reg = iota
	RAX
	RCX
	RDX
	RBX
	RSP
	RBP
	RSI
	RDI
	R8
	R9
	R10
	R11
	R12
	R13
	R14
	R15
	X0
	X1
	X15 = X0 + 15
)

// The markers.
const (
	// Memory stands for the instruction's address.
	Memory Reg = X15 + 1 + iota
	// Immediate stands for the instruction's Imm.
	Immediate
	// LowSym stands for the instruction's SymRef, as an immediate of 32 bits or
	// as the target of a direct call.
	LowSym
	// FarSym stands for the SymRef as an immediate of 64 bits, which only a Mov
	// to a register can have.
	FarSym

	// The others are bases of addresses that are not yet known.

	Locals   // the function's stack slots
	Incoming // the arguments on the stack
	Dynamic  // the latest dynamic allocation on the stack
	RIP      // no base: the address of Sym is encoded as a distance from the code
	Pool     // Func.Pool
	Table    // the jump table whose index is Disp

	// FirstVirtual is the least virtual register.
	FirstVirtual
)

// IsPhysical reports whether r is a register of the machine.
func (r Reg) IsPhysical() bool { return RAX <= r && r <= X15 }

// IsXMM reports whether r is a physical vector register.
func (r Reg) IsXMM() bool { return X0 <= r && r <= X15 }

// IsVirtual reports whether r is a virtual register.
func (r Reg) IsVirtual() bool { return r >= FirstVirtual }

// IsImmediate reports whether r is a number or an address that the instruction holds.
func (r Reg) IsImmediate() bool { return Immediate <= r && r <= FarSym }

// IsSpill reports whether r is a spill slot.
func (r Reg) IsSpill() bool { return r < 0 }

// SpillOffset returns where the spill slot r lies in the spill area.
func (r Reg) SpillOffset() int32 { return 8 * int32(-r-1) }

// Number returns the encoding of the physical register r.
func (r Reg) Number() byte { return byte(r-RAX) & 15 }

var regNames = [FirstVirtual]string{
	"_", "rax", "rcx", "rdx", "rbx", "rsp", "rbp", "rsi", "rdi", "r8", "r9", "r10", "r11", "r12", "r13", "r14", "r15",
	Memory: "memory", "immediate", "lowsym", "farsym", "locals", "incoming", "dynamic", "rip", "pool", "table",
}

func (r Reg) String() string {
	switch {
	case r.IsSpill():
		return "spill" + strconv.Itoa(int(r.SpillOffset()/8))
	case r.IsVirtual():
		return "%" + strconv.Itoa(int(r-FirstVirtual))
	case r.IsXMM():
		return "xmm" + strconv.Itoa(int(r.Number()))
	}
	return regNames[r]
}

// Kind is what a virtual register holds.
type Kind uint8

// The kinds. All but Word live in the vector registers.
const (
	Word Kind = iota
	Scalar
	Vec128
	Vec256
)

// Size returns how many bytes a copy or spill of the kind moves.
func (k Kind) Size() uint8 { return [...]uint8{8, 8, 16, 32}[k] }

// RegSet is a set of physical registers.
type RegSet uint64

// The register classes, and their roles in the System V ABI.
const (
	GPRs        RegSet = (1<<16 - 1) << RAX &^ (1 << RSP)
	XMMs        RegSet = (1<<16 - 1) << X0
	CalleeSaved RegSet = 1<<RBX | 1<<RBP | 1<<R12 | 1<<R13 | 1<<R14 | 1<<R15
	CallerSaved        = (GPRs | XMMs) &^ CalleeSaved
)

// Set returns the set that holds r alone, or the empty set if r is not a
// physical register.
func (r Reg) Set() RegSet {
	if r.IsPhysical() {
		return 1 << (r & 63) // the mask spares a test for a count out of range
	}
	return 0
}

// Has reports whether r is in s.
func (s RegSet) Has(r Reg) bool { return s&r.Set() != 0 }

// Len returns the number of registers in s.
func (s RegSet) Len() int { return bits.OnesCount64(uint64(s)) }

// First returns the least register of s, or NoReg.
func (s RegSet) First() Reg { return Reg(bits.TrailingZeros64(uint64(s)) & 63) }

// All yields the registers of s in order.
func (s RegSet) All() iter.Seq[Reg] {
	return func(yield func(Reg) bool) {
		for rest := s; rest != 0 && yield(rest.First()); {
			rest &= rest - 1
		}
	}
}

func (s RegSet) String() string {
	text := ""
	for r := range s.All() {
		if text != "" {
			text += " "
		}
		text += r.String()
	}
	return "{" + text + "}"
}
