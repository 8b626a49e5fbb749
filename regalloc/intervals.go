package regalloc

import (
	"math"

	"minijit/internal/util/dense"
	"minijit/internal/x64"
)

// position is the index of an instruction.
type position = int32

// Next uses that are no position.
const (
	dead position = 0 // the first instruction uses nothing, so zero is free
	// distant is the next use of a value that is read only after a jump back.
	distant position = math.MaxInt32
)

// interval is the lifetime of a virtual register along the list of instructions.
type interval struct {
	// end is the last position, outside cold blocks, where the register is live.
	end      position
	nextUse  position // from the point that the scan has reached
	wish     x64.Reg  // a physical register that it is copied to, or last had
	reg      x64.Reg  // the physical register that holds it at present
	slot     x64.Reg  // its spill slot, once it has one
	defined  bool
	reassign bool // it has several definitions
}

// lookahead is what the scan must know at one instruction about those after it.
type lookahead struct {
	sourceUse [x64.NumSources]position // the next use of each source
	dstUse    position
	nextCall  position   // outside cold blocks
	physLive  x64.RegSet // physical registers that are live afterwards
}

// intervals describes the lifetimes of a function's virtual registers.
type intervals struct {
	Liveness
	of       []interval  // by register
	ahead    []lookahead // by position
	entryUse []position  // the next use of each element of Liveness.liveIn
	live     dense.Set[x64.Reg]
	nextCall position
}

// build makes one pass over f, backwards.
func (s *intervals) build(f *x64.Func) {
	s.Compute(f)
	s.of = dense.Filled(s.of, f.NumRegs(), interval{nextUse: distant})
	s.ahead = dense.Zeroed(s.ahead, len(f.Insts))
	s.entryUse = dense.Zeroed(s.entryUse, len(s.liveIn))
	s.nextCall = distant
	for b := x64.BlockID(len(f.Blocks) - 1); b >= 0; b-- {
		s.buildBlock(f, b)
		for i, v := range s.In(b) {
			s.entryUse[int(s.first[b])+i] = s.of[v].nextUse
		}
	}
}

func (s *intervals) buildBlock(f *x64.Func, b x64.BlockID) {
	blk := &f.Blocks[b]
	cold := blk.Freq == 0
	extend := func(v x64.Reg, at position) {
		if !cold {
			s.of[v].end = max(s.of[v].end, at)
		}
	}
	s.atEnd(f, b, &s.live)
	for _, v := range s.live.Members() {
		extend(v, blk.End)
	}
	var physLive x64.RegSet
	for at := blk.End - 1; at >= blk.Start; at-- {
		in, ahead := &f.Insts[at], &s.ahead[at]
		ahead.physLive, ahead.nextCall = physLive, s.nextCall
		uses, defs := in.Physical()
		physLive = physLive&^defs | uses
		if v := in.Dst; v.IsVirtual() {
			ahead.dstUse = s.nextUse(v)
			s.live.Remove(v)
			s.of[v].reassign, s.of[v].defined = s.of[v].defined, true
		}
		sources := in.Sources()
		for i, source := range sources {
			if source.IsVirtual() {
				ahead.sourceUse[i] = s.nextUse(*source)
			}
		}
		for _, source := range sources {
			if v := *source; v.IsVirtual() {
				s.live.Add(v)
				s.of[v].nextUse = at
				extend(v, at)
			}
		}
		switch {
		case in.Op == x64.Call && !cold:
			s.nextCall = at
		case in.Op == x64.Copy && in.Dst.IsPhysical() && in.A.IsVirtual() && !cold:
			s.of[in.A].wish = in.Dst
		}
	}
}

func (s *intervals) nextUse(v x64.Reg) position {
	if !s.live.Has(v) {
		return dead
	}
	return s.of[v].nextUse
}
