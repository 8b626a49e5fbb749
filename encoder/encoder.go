// Package encoder turns linear x86-64 code into bytes.
//
// It is part of minijit's back end and not a stable API: its arguments are
// internal types.
package encoder

import (
	"encoding/binary"

	"minijit/internal/dense"
	"minijit/internal/x64"
)

// Alignment is what a function's address must be a multiple of, for its loops
// and constants to be aligned.
const Alignment = 32

// Object is an encoded function: code, then constants, then jump tables.
// Offsets count from its start.
type Object struct {
	Bytes    []byte
	CodeSize int
	Calls    []CallSite
	Lines    []LineEntry  // in order
	Frames   []FrameEntry // in order

	tables    int     // where the jump tables start; each entry is an offset
	absolutes []int32 // where the code holds 32-bit offsets that must become addresses
}

// CallSite is a 32-bit displacement that must lead to a symbol.
type CallSite struct {
	Offset int32
	Sym    int32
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

// Place copies o to memory that will execute at addr. The call sites are left
// for Aim.
func (o *Object) Place(memory []byte, addr uint64) {
	copy(memory, o.Bytes)
	for _, at := range o.absolutes {
		binary.LittleEndian.PutUint32(memory[at:], uint32(addr)+binary.LittleEndian.Uint32(o.Bytes[at:]))
	}
	for at := o.tables; at < len(o.Bytes); at += 8 {
		binary.LittleEndian.PutUint64(memory[at:], addr+binary.LittleEndian.Uint64(o.Bytes[at:]))
	}
}

// Aim sets the displacement of a call or jump, whose four bytes will execute
// at addr, to reach target. It reports whether target is in range.
func Aim(displacement []byte, addr, target uint64) bool {
	distance := int64(target - (addr + 4))
	if distance != int64(int32(distance)) {
		return false
	}
	binary.LittleEndian.PutUint32(displacement, uint32(distance))
	return true
}

// Encoder encodes functions, one at a time. The zero Encoder is ready.
//
// It first encodes everything of fixed size into one buffer, leaving a gap for
// each branch and label. Relaxation then sizes the gaps, and assembly joins
// the pieces.
type Encoder struct {
	object Object
	avx    bool
	body   []byte
	gaps   []gap
	labels []int32 // by label: its gap
	data   []dataRef
	// gapsAhead tells, for each frame entry, how many gaps come before it.
	gapsAhead []int32
}

// dataRef is the displacement of a constant or jump table.
type dataRef struct {
	offset   int32
	trailing int32 // bytes of the instruction after the displacement
	base     x64.Reg
	disp     int32
	absolute bool // rather than relative to the end of the instruction
}

// Encode encodes the linear code of f. The result is good until the next call.
func (e *Encoder) Encode(f *x64.Func) *Object {
	o := &e.object
	*o = Object{Bytes: o.Bytes[:0], Calls: o.Calls[:0], Lines: o.Lines[:0], Frames: o.Frames[:0], absolutes: o.absolutes[:0]}
	e.avx = f.Features.AVX2
	e.body, e.gaps, e.data, e.gapsAhead = e.body[:0], e.gaps[:0], e.data[:0], e.gapsAhead[:0]
	e.labels = dense.Zeroed(e.labels, f.NumLabels)
	var loc int32
	var state x64.FrameState
	for i := range f.Insts {
		switch in := &f.Insts[i]; in.Op {
		case x64.Label, x64.Jmp, x64.Jcc:
			e.addGap(in)
		case x64.Unwind:
			if in.FrameState() != state {
				state = in.FrameState()
				o.Frames = append(o.Frames, FrameEntry{e.here(), state})
				e.gapsAhead = append(e.gapsAhead, int32(len(e.gaps)))
			}
		default:
			if in.Loc != loc && in.Loc != 0 {
				loc = in.Loc
				o.Lines = append(o.Lines, LineEntry{e.here(), loc})
			}
			e.instruction(in)
		}
	}
	e.relax()
	e.assemble()
	e.appendData(f)
	return o
}

func (e *Encoder) here() int32 { return int32(len(e.body)) }

// appendData puts the constants and jump tables after the code.
func (e *Encoder) appendData(f *x64.Func) {
	const int3 = 0xCC
	o := &e.object
	pad := func(alignment int) {
		for len(o.Bytes)%alignment != 0 {
			o.Bytes = append(o.Bytes, int3)
		}
	}
	o.CodeSize = len(o.Bytes)
	if len(f.Pool) > 0 {
		pad(Alignment)
	}
	pool := int32(len(o.Bytes))
	o.Bytes = append(o.Bytes, f.Pool...)
	pad(8)
	o.tables = len(o.Bytes)
	tables := make([]int32, len(f.Tables))
	for i, table := range f.Tables {
		tables[i] = int32(len(o.Bytes))
		for _, label := range table {
			o.Bytes = binary.LittleEndian.AppendUint64(o.Bytes, uint64(e.labelOffset(int32(label))))
		}
	}
	for _, ref := range e.data {
		target := pool + ref.disp
		if ref.base == x64.Table {
			target = tables[ref.disp]
		}
		if ref.absolute {
			o.absolutes = append(o.absolutes, ref.offset)
		} else {
			target -= ref.offset + 4 + ref.trailing
		}
		binary.LittleEndian.PutUint32(o.Bytes[ref.offset:], uint32(target))
	}
}
