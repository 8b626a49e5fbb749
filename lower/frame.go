package lower

import (
	"math"
	"slices"

	"minijit/internal/util/round"
	"minijit/internal/x64"
)

// probeStep returns how far the stack may grow without being touched. Between functions,
// calls touch it. The guard below a stack must be at least as large.
func (fi *Finisher) probeStep() int32 {
	if fi.m.PageGuard {
		return 4 << 10
	}
	return 16 << 10
}

// needsProbes reports whether the frame, with the return address of a call, exceeds that.
func (fi *Finisher) needsProbes() bool { return fi.size >= fi.probeStep() }

// frame is the layout of a function's frame:
//
//	arguments on the stack
//	return address
//	callee-saved registers, rbp first
//	locals
//	spill slots
//	(dynamic allocations)
//	outgoing arguments           <- rsp
type frame struct {
	saved        []x64.Reg
	size         int32 // below the saved registers
	localsOffset int32 // from rsp
	wideVectors  bool  // the function writes the upper halves of vector registers
}

func (fi *Finisher) planFrame() {
	m := fi.m
	var written x64.RegSet
	calls := false
	fi.wideVectors = false
	for i := range m.Insts {
		written |= m.Insts[i].Dst.Set()
		calls = calls || m.Insts[i].Op == x64.Call
		fi.wideVectors = fi.wideVectors || m.Insts[i].Size == 32
	}
	fi.saved = fi.saved[:0]
	if m.FramePointer || written.Has(x64.RBP) {
		fi.saved = append(fi.saved, x64.RBP)
	}
	for r := range (written & x64.CalleeSaved &^ x64.RBP.Set()).All() {
		fi.saved = append(fi.saved, r)
	}
	fi.size = m.OutgoingSize + m.SpillSize
	if calls || m.LocalsSize > 0 || m.FramePointer {
		fi.localsOffset = round.Up(fi.size, stackAlignment)
		above := 8 + fi.savedSize()
		fi.size = round.Up(fi.localsOffset+m.LocalsSize+above, stackAlignment) - above
	}
}

func (fr *frame) savedSize() int32 { return 8 * int32(len(fr.saved)) }

// state returns the state of the frame at this depth below the return address.
func (fi *Finisher) state(depth int32) x64.FrameState {
	return x64.FrameState{Depth: depth, SavedBP: depth > 0 && len(fi.saved) > 0 && fi.saved[0] == x64.RBP}
}

// bodyState returns the state of the frame between prologue and epilogue.
func (fi *Finisher) bodyState() x64.FrameState {
	state := fi.state(fi.savedSize() + fi.size)
	state.UsesBP = fi.m.FramePointer
	return state
}

func (fi *Finisher) prologue() {
	for i, r := range fi.saved {
		fi.emit(x64.Inst{Op: x64.Push, A: r})
		fi.emit(fi.state(8 * int32(i+1)).Inst())
		if r == x64.RBP && fi.m.FramePointer {
			fi.emit(x64.Inst{Op: x64.Mov, Size: 8, Dst: x64.RBP, A: x64.RSP})
		}
	}
	if fi.needsProbes() { // r10 and r11 carry no arguments
		limit := int64(^fi.size)
		if fi.size >= maxArea {
			limit = math.MinInt64
		}
		fi.emit(x64.Inst{Op: x64.Mov, Size: 8, Dst: x64.R10, A: x64.Immediate, Imm: -int64(fi.probeStep())})
		fi.emit(x64.Inst{Op: x64.Mov, Size: 8, Dst: x64.R11, A: x64.Immediate, Imm: limit})
		fi.probe(x64.R10, x64.R11, 0)
	}
	fi.moveStack(x64.Sub, fi.size)
	fi.emit(fi.bodyState().Inst())
}

func (fi *Finisher) moveStack(op x64.Op, bytes int32) {
	if bytes != 0 {
		fi.emit(x64.Inst{Op: op, Size: 8, Dst: x64.RSP, A: x64.RSP, B: x64.Immediate, Imm: int64(bytes)})
	}
}

func (fi *Finisher) epilogue() {
	depth := fi.savedSize()
	if fi.m.FramePointer {
		fi.emit(x64.Inst{Op: x64.Lea, Size: 8, Dst: x64.RSP, A: x64.Memory, Address: x64.Address{Base: x64.RBP, Disp: 8 - depth}})
	} else {
		fi.moveStack(x64.Add, fi.size)
	}
	for _, r := range slices.Backward(fi.saved) {
		fi.emit(fi.state(depth).Inst())
		fi.emit(x64.Inst{Op: x64.Pop, Dst: r})
		depth -= 8
	}
	fi.emit(fi.state(0).Inst())
}

// probe reads the stack in steps, from rsp+cursor down to just above rsp+limit, so
// that a large allocation runs into the guard and not past it.
func (fi *Finisher) probe(cursor, limit x64.Reg, loc int32) {
	touch := fi.newLabel()
	fi.out = append(fi.out,
		x64.Inst{Op: x64.Label, Imm: touch},
		x64.Inst{Op: x64.Cmp, Size: 1, A: x64.Memory, B: x64.Immediate, Address: x64.Address{Base: x64.RSP, Index: cursor, Scale: 1}, Loc: loc},
		x64.Inst{Op: x64.Sub, Size: 8, Dst: cursor, A: cursor, B: x64.Immediate, Imm: int64(fi.probeStep())},
		x64.Inst{Op: x64.Cmp, Size: 8, A: cursor, B: limit},
		x64.Inst{Op: x64.Jcc, Cond: x64.Above, Imm: touch},
	)
}

// resolveFrame turns spill slots and symbolic bases into real addresses.
func (fi *Finisher) resolveFrame(in *x64.Inst) {
	m := fi.m
	for _, r := range [...]*x64.Reg{&in.Dst, &in.A, &in.B} {
		if r.IsSpill() {
			in.Address, *r = fi.fixed(m.OutgoingSize+r.SpillOffset()), x64.Memory
		}
	}
	var base x64.Address
	switch in.Base {
	case x64.Locals:
		base = fi.fixed(fi.localsOffset)
	case x64.Incoming:
		base = fi.fixed(fi.size + fi.savedSize() + 8)
	case x64.Dynamic:
		base = x64.Address{Base: x64.RSP, Disp: m.OutgoingSize}
	default:
		return
	}
	in.Base, in.Disp = base.Base, in.Disp+base.Disp
}

// fixed returns the address at an offset from where the prologue leaves rsp.
func (fi *Finisher) fixed(offset int32) x64.Address {
	if fi.m.FramePointer {
		return x64.Address{Base: x64.RBP, Disp: offset - fi.size - fi.savedSize() + 8}
	}
	return x64.Address{Base: x64.RSP, Disp: offset}
}
