package lower

import (
	"slices"

	"minijit/internal/ir"
	"minijit/internal/sysv"
	"minijit/internal/util/dense"
	"minijit/internal/util/round"
	"minijit/internal/x64"
)

// maxArea caps the size of the locals and of the outgoing arguments, so that
// offsets fit 32 bits. A frame that reaches it overflows any stack in its
// prologue, before the wrong offsets matter.
const maxArea = 1<<29 + 1<<28

const stackAlignment = sysv.StackAlignment

// capped limits a size or an offset in the frame to maxArea.
func capped(x int64) int32 { return int32(min(x, maxArea)) }

// slots holds the places of a function's stack slots.
type slots struct {
	offsets []int32 // by slot, among the locals
	used    []ir.SlotID
	sharer  ir.SlotSharer
}

// SlotOffset returns where a slot of the function last selected lies, relative
// to its others. An over-aligned slot starts at the first suitable address
// from there.
func (s *Selector) SlotOffset(slot ir.SlotID) int64 { return int64(s.offsets[slot]) }

// placeSlots places the slots that are used. Those with separate lifetimes share
// a place. Small ones come first, where displacements are short.
func (s *Selector) placeSlots() {
	const smallSize = 64
	f := s.f
	s.offsets = dense.Zeroed(s.offsets, len(f.Slots))
	if len(f.Slots) == 0 {
		return
	}
	s.listSlots()
	s.sharer.Reset(f)
	s.sharer.Share(f, s.used)
	slices.Sort(s.used)
	for _, small := range [...]bool{true, false} {
		for _, id := range s.used {
			if slot := f.Slots[id]; s.sharer.Host(id) == id && small == (slot.Size <= smallSize) {
				slack := max(slot.Align-stackAlignment, 0)
				s.offsets[id] = s.reserve(max(slot.Size, 1)+int64(slack), slot.Align-slack)
			}
		}
	}
	for _, id := range s.used {
		s.offsets[id] = s.offsets[s.sharer.Host(id)]
	}
}

// listSlots lists the slots that need a place in this frame.
func (s *Selector) listSlots() {
	s.used = s.used[:0]
	for v := range s.f.Insts {
		if in := &s.f.Insts[v]; in.Op == ir.SlotAddr && s.values[v].uses > 0 && !s.f.Slots[in.Slot()].Outer {
			s.used = append(s.used, in.Slot())
		}
	}
}

// reserve returns the offset of new space among the locals.
func (s *Selector) reserve(size int64, alignment int32) int32 {
	offset := round.Up(s.m.LocalsSize, max(alignment, 1))
	s.m.LocalsSize = capped(int64(offset) + size)
	return offset
}

func (s *Selector) slotAddress(id ir.SlotID) x64.Address {
	slot := s.f.Slots[id]
	a := x64.Address{Base: x64.Locals, Disp: s.offsets[id]}
	if slot.Outer {
		a = x64.Address{Base: s.reg(s.outerFrame), Disp: int32(slot.Offset)}
	}
	return s.aligned(a, slot.Align)
}

// aligned rounds up an address that is aligned as the stack is.
func (s *Selector) aligned(a x64.Address, alignment int32) x64.Address {
	if alignment <= stackAlignment {
		return a
	}
	return x64.Address{Base: s.withImm(x64.And, 8, s.temp(), s.lea(a.Plus(alignment-1)), int64(-alignment))}
}

// stack selects the operations on the stack itself.
func (s *Selector) stack(v ir.Value, in *ir.Inst) {
	switch in.Op {
	case ir.Alloca:
		s.alloca(v, in)
	case ir.StackSave:
		s.emit(x64.Inst{Op: x64.Mov, Size: 8, Dst: s.def(v), A: x64.RSP})
	case ir.StackRestore:
		s.restoreStack(s.reg(in.Args[0]))
	case ir.VaStart:
		s.vaStart(s.address(in.Args[0]))
	case ir.FrameAddr:
		s.leaInto(s.def(v), x64.Address{Base: x64.Incoming, Disp: -16})
	default:
		panic("lower: no rule for " + in.Op.String())
	}
}

func (s *Selector) alloca(v ir.Value, in *ir.Inst) {
	alignment := max(int32(in.Aux), stackAlignment)
	size := s.reg(in.Args[0])
	s.probe(size) // first, as a size that is absurd may wrap when it is padded
	padded := s.withImm(x64.Add, 8, s.temp(), size, int64(alignment-1))
	if alignment > stackAlignment {
		s.probe(padded)
	}
	s.emit(x64.Inst{Op: x64.Sub, Size: 8, Dst: x64.RSP, A: x64.RSP, B: s.withImm(x64.And, 8, s.temp(), padded, -stackAlignment)})
	// Touch the new bottom, lest many small steps cross the guard unseen.
	s.emit(x64.Inst{Op: x64.Cmp, Size: 1, A: x64.Memory, B: x64.Immediate, Address: x64.Address{Base: x64.RSP}})
	s.leaInto(s.def(v), s.aligned(x64.Address{Base: x64.Dynamic}, alignment))
}

// probe touches the pages among the given number of bytes below the stack pointer.
func (s *Selector) probe(size x64.Reg) {
	s.emit(x64.Inst{Op: x64.Probe, Size: 8, Dst: s.temp(), A: s.loadImm(s.temp(), 0), B: s.compute(x64.Not, 8, size, x64.NoReg)})
}

func (s *Selector) restoreStack(saved x64.Reg) {
	if s.frameBottom != x64.NoReg {
		// The outer frame may have saved it, but this frame lies below that point.
		lowest := s.temp()
		s.emit(x64.Inst{Op: x64.Cmp, Size: 8, A: saved, B: s.frameBottom})
		s.emit(x64.Inst{Op: x64.Cmov, Size: 8, Cond: x64.Above, Dst: lowest, A: saved, B: s.frameBottom})
		saved = lowest
	}
	s.emit(x64.Inst{Op: x64.Mov, Size: 8, Dst: x64.RSP, A: saved})
}
