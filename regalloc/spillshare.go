package regalloc

import (
	"minijit/internal/util/dense"
	"minijit/internal/x64"
)

// SpillSharer shrinks the spill area of an allocated function, by letting slots
// that are never live together use the same place. The allocators give each
// value a slot of its own, which in a large recursive function would add up
// to a frame of many times the size that it needs:
//
//	slot0 = a; f(); use slot0                 slot0 = a; f(); use slot0
//	slot1 = b; g(); use slot1     becomes     slot0 = b; g(); use slot0
//
// While it works, each slot is renamed to a virtual register, so that [Liveness]
// can follow it. The zero SpillSharer is ready for use.
type SpillSharer struct {
	liveness  Liveness
	live      dense.Set[x64.Reg]
	timetable dense.Timetable

	first  x64.Reg        // the register that stands for the slot at offset zero
	spans  [][]dense.Span // by word of the spill area: where its slot is live, last first
	places []x64.Reg      // likewise: the new slot
	byRow  []x64.Reg
}

// smallSpillArea is the most bytes of spill slots that are not worth the time.
const smallSpillArea = 32

// Share renumbers the spill slots of f. It does not suit a function that calls
// setjmp, where a slot may be read after its last use on the paths that f shows.
func (s *SpillSharer) Share(f *x64.Func) {
	if f.SpillSize <= smallSpillArea {
		return
	}
	s.nameSlots(f)
	s.liveness.Compute(f)
	for b := x64.BlockID(len(f.Blocks) - 1); b >= 0; b-- {
		s.findSpans(f, b)
	}
	f.SpillSize = 0
	for _, kind := range [...]x64.Kind{x64.Word, x64.Vec128, x64.Vec256} {
		s.place(f, kind)
	}
	renameOperands(f, func(_ *x64.Inst, r x64.Reg) x64.Reg {
		if r.IsVirtual() {
			return s.places[r-s.first]
		}
		return r
	})
	f.Kinds = f.Kinds[:s.first]
}

// nameSlots turns the slots into virtual registers of a kind that is wide enough.
func (s *SpillSharer) nameSlots(f *x64.Func) {
	words := int(f.SpillSize / 8)
	s.first, s.spans, s.places = x64.Reg(f.NumRegs()), dense.Lists(s.spans, words), dense.Zeroed(s.places, words)
	for range words {
		f.NewReg(x64.Word)
	}
	renameOperands(f, func(in *x64.Inst, r x64.Reg) x64.Reg {
		if !r.IsSpill() {
			return r
		}
		v := s.first + x64.Reg(r.SpillOffset()/8)
		for in.Op == x64.Copy && f.Kinds[v].Size() < in.Size { // only a copy writes a slot
			f.Kinds[v]++
		}
		return v
	})
}

func renameOperands(f *x64.Func, rename func(*x64.Inst, x64.Reg) x64.Reg) {
	for i := range f.Insts {
		in := &f.Insts[i]
		in.Dst, in.A, in.B = rename(in, in.Dst), rename(in, in.A), rename(in, in.B)
	}
}

// findSpans walks backwards through a block, and records where each slot is live.
func (s *SpillSharer) findSpans(f *x64.Func, b x64.BlockID) {
	blk := &f.Blocks[b]
	s.liveness.atEnd(f, b, &s.live)
	for _, v := range s.live.Members() {
		s.cover(v, blk.Start, blk.End)
	}
	for at := blk.End - 1; at >= blk.Start; at-- {
		in := &f.Insts[at]
		if v := in.Dst; v.IsVirtual() {
			if spans := s.spans[v-s.first]; s.live.Has(v) {
				spans[len(spans)-1].From = at
			} else {
				s.cover(v, at, at+1)
			}
			s.live.Remove(v)
		}
		for _, v := range [...]x64.Reg{in.A, in.B} {
			if v.IsVirtual() && !s.live.Has(v) {
				s.live.Add(v)
				s.cover(v, blk.Start, at+1)
			}
		}
	}
}

// cover adds a span to those of v, which all lie after it.
func (s *SpillSharer) cover(v x64.Reg, from, to position) {
	spans := &s.spans[v-s.first]
	if last := len(*spans) - 1; last >= 0 && (*spans)[last].From <= to {
		(*spans)[last].From = from
	} else {
		*spans = append(*spans, dense.Span{From: from, To: to})
	}
}

// place finds the new slots for those of one kind.
func (s *SpillSharer) place(f *x64.Func, kind x64.Kind) {
	s.timetable.Reset(int32(len(f.Insts)))
	s.byRow = s.byRow[:0]
	for word, spans := range s.spans {
		if len(spans) == 0 || f.Kinds[s.first+x64.Reg(word)] != kind {
			continue
		}
		row := s.timetable.Book(spans...)
		if row == len(s.byRow) {
			s.byRow = append(s.byRow, f.NewSpill(kind))
		}
		s.places[word] = s.byRow[row]
	}
}
