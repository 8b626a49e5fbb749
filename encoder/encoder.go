// Package encoder turns linear x86-64 code into bytes. Its result, an [Object],
// names symbols in a list of relocations, and can be placed at any address.
//
// It is part of minijit's back end and not a stable API: its arguments are
// internal types.
package encoder

import (
	"minijit/internal/util/dense"
	"minijit/internal/x64"
)

// Encoder encodes functions, one at a time. The zero Encoder is ready.
//
// It first encodes everything of fixed size into one buffer, leaving a gap for
// each branch and label. Relaxation then sizes the gaps, and assembly joins
// the pieces.
type Encoder struct {
	// AlignCalls pads direct calls so that each displacement lies within an aligned
	// word of 8 bytes. One store can then change it while other threads run the code.
	AlignCalls bool

	object Object
	avx    bool
	body   []byte
	gaps   []gap
	labels []int32 // by label: its gap
	data   []dataRef
	// gapsAhead tells, for each frame entry, how many gaps come before it.
	gapsAhead []int32
}

// dataRef is a relocation whose addend counts from the start of the constants
// or of a jump table, until appendData knows where those are.
type dataRef struct {
	reloc int32 // index into Object.Relocs
	table int32 // or noTable for a constant
}

const noTable = -1

// Encode encodes the linear code of f. The result is good until the next call.
func (e *Encoder) Encode(f *x64.Func) *Object {
	o := &e.object
	*o = Object{Bytes: o.Bytes[:0], Relocs: o.Relocs[:0], Lines: o.Lines[:0], Frames: o.Frames[:0]}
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
			if e.AlignCalls && in.A == x64.LowSym && in.Op.Info().Form == x64.FormCall {
				e.gaps = append(e.gaps, gap{op: x64.Call, at: e.here()})
			}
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

// relocated appends a field that placing the code will fill.
func (e *Encoder) relocated(kind RelocKind, ref x64.SymRef) {
	e.object.Relocs = dense.Push(e.object.Relocs, Reloc{e.here(), kind, ref})
	if e.body = append(e.body, 0, 0, 0, 0); kind == Abs64 {
		e.body = append(e.body, 0, 0, 0, 0)
	}
}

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
	tables := make([]int32, len(f.Tables))
	for i, table := range f.Tables {
		tables[i] = int32(len(o.Bytes))
		for _, label := range table {
			o.Relocs = append(o.Relocs, Reloc{int32(len(o.Bytes)), Abs64, x64.SymRef{Sym: Self, Addend: e.labelOffset(int32(label))}})
			o.Bytes = append(o.Bytes, make([]byte, Abs64.Size())...)
		}
	}
	for _, ref := range e.data {
		start := pool
		if ref.table != noTable {
			start = tables[ref.table]
		}
		o.Relocs[ref.reloc].Addend += start
	}
}
