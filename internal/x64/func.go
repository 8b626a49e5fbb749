package x64

import "slices"

// Features are the instruction set extensions that code may use.
type Features struct {
	AVX2   bool // and SSE4.1
	BMI2   bool // and BMI1 and LZCNT
	POPCNT bool
}

// BlockID names a block. Blocks are numbered in the order of their code.
type BlockID int32

// NoLoop is the absence of a loop.
const NoLoop = -1

// Block is a basic block: a span of Func.Insts that ends in a terminator.
type Block struct {
	Start, End   int32
	Preds, Succs []BlockID
	Freq         float32 // estimated runs per call
	Loop         int32   // the innermost loop around it, or NoLoop
}

// Func is a function in machine code.
type Func struct {
	Features Features
	Insts    []Inst
	Blocks   []Block // block 0 is the entry; empty in linear code
	Kinds    []Kind  // by Reg
	// LoopParents holds, for each loop, the one around it or NoLoop. An inner
	// loop has a smaller number than those around it.
	LoopParents []int32

	Pool []byte // read-only constants, placed after the code
	// Tables holds the jump tables. An entry is a block, and then its label.
	Tables    [][]BlockID
	NumLabels int

	// The sizes of the frame's areas, from the stack pointer up.
	OutgoingSize, SpillSize, LocalsSize int32
	// FramePointer says that rbp is set aside to point at the frame.
	FramePointer bool
	// PageGuard says that the guard below the stack may be a single page.
	PageGuard bool
}

// Reset empties f, keeping its storage.
func (f *Func) Reset(features Features) {
	*f = Func{
		Features:    features,
		Insts:       f.Insts[:0],
		Blocks:      f.Blocks[:0],
		Kinds:       append(f.Kinds[:0], make([]Kind, FirstVirtual)...),
		LoopParents: f.LoopParents[:0],
		Pool:        f.Pool[:0],
		Tables:      f.Tables[:0],
	}
	for r := range XMMs.All() {
		f.Kinds[r] = Scalar
	}
}

// Clone returns a copy of f whose code can change independently.
func (f *Func) Clone() *Func {
	g := *f
	g.Insts, g.Blocks, g.Kinds = slices.Clone(f.Insts), slices.Clone(f.Blocks), slices.Clone(f.Kinds)
	return &g
}

// Code returns the instructions of a block.
func (f *Func) Code(b BlockID) []Inst { return f.Insts[f.Blocks[b].Start:f.Blocks[b].End] }

// NumRegs returns a bound on all registers.
func (f *Func) NumRegs() int { return len(f.Kinds) }

// NewReg returns a new virtual register.
func (f *Func) NewReg(k Kind) Reg {
	f.Kinds = append(f.Kinds, k)
	return Reg(len(f.Kinds) - 1)
}

// NewSpill returns a new spill slot.
func (f *Func) NewSpill(k Kind) Reg {
	slot := Reg(-f.SpillSize/8 - 1)
	f.SpillSize += int32(k.Size())
	return slot
}

// Class returns the physical registers that may hold the register r.
func (f *Func) Class(r Reg) RegSet {
	switch {
	case f.Kinds[r] != Word:
		return XMMs
	case f.FramePointer:
		return GPRs &^ (1 << RBP)
	}
	return GPRs
}

// CopyInst returns an instruction that copies a value of the given kind.
func CopyInst(dst, src Reg, k Kind) Inst { return Inst{Op: Copy, Size: k.Size(), Dst: dst, A: src} }

// IsTied reports whether in will need Dst and A in one register. If they are
// allocated apart, a copy of A to Dst goes ahead of it.
func (f *Func) IsTied(in *Inst) bool {
	return in.Op.Is(Tied) || in.Op.Is(TiedSSE) && !f.Features.AVX2
}

// WritesEarly reports whether that copy could destroy another source, so that
// Dst must not share a register with any source but A.
func (f *Func) WritesEarly(in *Inst) bool { return f.IsTied(in) && !in.Op.Is(Commutes) }
