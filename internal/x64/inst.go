package x64

// Address is Base + Index*Scale + Disp, plus the address of Sym if HasSym is set.
// Either register may be missing. The symbol must lie below 2 GiB or, if Base is
// RIP, within 2 GiB of the code.
type Address struct {
	Base, Index Reg
	Disp        int32
	Sym         Sym
	HasSym      bool
	Scale       uint8
}

// Plus returns a moved by some bytes.
func (a Address) Plus(bytes int32) Address {
	a.Disp += bytes
	return a
}

// Inst is one instruction. It holds no pointers.
//
// Each of Dst, A and B may be Memory, which stands for the one Address, and a
// source may be Immediate, LowSym or FarSym. A store has Dst set to Memory, and
// an operation in place both Dst and A.
type Inst struct {
	Op        Op
	Size      uint8 // of the operation, in bytes
	Cond      Cond
	Dst, A, B Reg
	Address
	Loc int32 // the ir.Loc that it came from
	Imm int64
}

// NumSources is the number of registers that an instruction can name to read.
const NumSources = 4

// Sources returns the operands that in may read, for reading and renaming.
func (in *Inst) Sources() [NumSources]*Reg {
	return [...]*Reg{&in.A, &in.B, &in.Base, &in.Index}
}

// HasAddress reports whether one of in's operands is Memory.
func (in *Inst) HasAddress() bool { return in.Dst == Memory || in.A == Memory || in.B == Memory }

// SetConvention records the argument or result registers of an Enter, Call,
// TailCall or Ret.
func (in *Inst) SetConvention(regs RegSet) { in.Disp = int32(regs >> 1) }

func (in *Inst) convention() RegSet { return RegSet(uint32(in.Disp)) << 1 }

// Implicit returns the registers that in reads and writes without naming them.
func (in *Inst) Implicit() (uses, defs RegSet) {
	info := in.Op.Info()
	switch in.Op {
	case Enter:
		return 0, in.convention()
	case Call, TailCall, Ret:
		return in.convention(), info.Defs
	}
	return info.Uses, info.Defs
}

// Physical returns all allocatable physical registers that in reads and writes.
func (in *Inst) Physical() (uses, defs RegSet) {
	uses, defs = in.Implicit()
	uses |= in.A.Set() | in.B.Set() | in.Base.Set() | in.Index.Set()
	return uses &^ (1 << RSP), (defs | in.Dst.Set()) &^ (1 << RSP)
}

// SpillableSource returns the source that may name a spill slot in place of
// the register r, or nil. An instruction can touch memory only once.
func (in *Inst) SpillableSource(r Reg) *Reg {
	switch {
	case in.HasAddress() || in.A == in.B || in.Dst.IsSpill() || in.A.IsSpill() || in.B.IsSpill():
		return nil
	case in.B == r && in.Op.Is(SpillB):
		return &in.B
	case in.A == r && in.Op.Is(SpillA):
		return &in.A
	}
	return nil
}

// Commute exchanges the sources of an operation that Commutes.
func (in *Inst) Commute() {
	in.A, in.B = in.B, in.A
	if in.Op == Cmov {
		in.Cond = in.Cond.Negate()
	}
}

// FrameState says how to find the caller's frame from some point in a function.
type FrameState struct {
	// Depth is the distance from rsp up to the return address.
	Depth int32
	// SavedBP says that the caller's rbp is in the word below the return address.
	SavedBP bool
	// UsesBP says that rbp points at that word, and Depth does not apply.
	UsesBP bool
}

// Inst returns the Unwind instruction that announces s.
func (s FrameState) Inst() Inst {
	in := Inst{Op: Unwind, Imm: int64(s.Depth)}
	if s.SavedBP {
		in.Imm |= 1 << 32
	}
	if s.UsesBP {
		in.Imm |= 1 << 33
	}
	return in
}

// FrameState returns what an Unwind instruction announces.
func (in *Inst) FrameState() FrameState {
	return FrameState{int32(in.Imm), in.Imm&(1<<32) != 0, in.Imm&(1<<33) != 0}
}
