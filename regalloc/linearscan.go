package regalloc

import (
	"minijit/internal/x64"
)

// LinearScan allocates registers in one pass over the instructions, by
// second-chance binpacking (Traub, Holloway and Smith, "Quality and Speed in
// Linear-scan Register Allocation").
//
// A value gets a register where it is defined. It keeps that register until
// something needs it more: a call, an operand that must be in that very register, or
// a value that is used sooner. The value then moves to a free register if there is
// one. If not, it waits in its spill slot, and gets a second chance of a register at
// its next use. With only two registers:
//
//	a = ...           r1 = ...
//	b = ...           r2 = ...
//	c = ...           slot = r1; r1 = ...      a is needed last, so it gives way
//	use b, c          use r2, r1
//	use a             r1 = slot; use r1
//
// A value may thus be in different places on two paths that meet. Copies on the
// edges then bring it to one place; see resolve.go.
//
// The blocks must be ordered so that each comes after one of its
// predecessors. Those with frequency zero should come last: what happens in
// them then costs the others nothing. The zero LinearScan is ready for use.
type LinearScan struct {
	rewriter
	intervals
	edges

	holder   [x64.X15 + 1]x64.Reg // by physical register: the virtual one in it
	occupied x64.RegSet
	dirty    x64.RegSet // newer than their holders' spill slots
}

// Allocate allocates the registers of f, in place.
func (s *LinearScan) Allocate(f *x64.Func) {
	s.start(f)
	s.rewrite(s.scanBlock)
}

func (s *LinearScan) start(f *x64.Func) {
	s.f = f
	s.build(f)
	s.resetEdges(len(f.Blocks))
	s.occupied = 0
}

func (s *LinearScan) scanBlock(b x64.BlockID) {
	blk := &s.f.Blocks[b]
	s.enter(b)
	for at := blk.Start; at < blk.End; at++ {
		s.step(blk, at)
	}
	s.leave(blk)
}

// step allocates and emits one instruction of blk.
func (s *LinearScan) step(blk *x64.Block, at position) {
	var physLive x64.RegSet
	if at > blk.Start {
		physLive = s.ahead[at-1].physLive
	}
	in := s.f.Insts[at]
	if in.Op == x64.Jmp {
		s.reconcile(blk.Succs[0])
	}
	s.scanInst(&in, &s.ahead[at], physLive)
	s.emit(&in)
}

func (s *LinearScan) leave(blk *x64.Block) {
	for _, succ := range blk.Succs {
		s.offer(succ)
	}
}

// scanInst allocates the operands of in. physLive holds the physical registers
// that are live ahead of it.
func (s *LinearScan) scanInst(in *x64.Inst, ahead *lookahead, physLive x64.RegSet) {
	read := s.scanSources(in, ahead, physLive)
	_, clobbered := in.Physical()
	for r := range (clobbered & s.occupied).All() {
		s.displace(r, read|clobbered)
	}
	v := in.Dst
	if !v.IsVirtual() {
		return
	}
	taken := clobbered | ahead.physLive
	if s.f.WritesEarly(in) {
		taken |= (in.B.Set() | in.Base.Set() | in.Index.Set()) &^ in.A.Set()
	}
	var reuse x64.RegSet
	if in.Op == x64.Copy || s.f.IsTied(in) {
		if reuse = in.A.Set() &^ s.occupied; reuse == 0 && in.Op.Is(x64.Commutes) {
			reuse = in.B.Set()
		}
	}
	in.Dst = s.choose(v, taken, reuse, ahead.nextCall)
	if ahead.dstUse != dead {
		s.assign(v, in.Dst, true)
		s.of[v].nextUse = ahead.dstUse
	}
}

// scanSources brings the sources of in into registers and frees the registers
// of those that die. It returns the registers that must survive until in.
func (s *LinearScan) scanSources(in *x64.Inst, ahead *lookahead, physLive x64.RegSet) (read x64.RegSet) {
	sources := in.Sources()
	var virtual [x64.NumSources]x64.Reg
	read = physLive
	for i, source := range sources {
		if source.IsVirtual() {
			virtual[i] = *source
			read |= s.of[*source].reg.Set()
		}
	}
	for i, v := range virtual {
		if v == x64.NoReg || s.of[v].reg != x64.NoReg {
			continue
		}
		// A value that a call will evict before its next use is not worth a register.
		use := ahead.sourceUse[i]
		if in.SpillableSource(v) != nil && (use == dead || use > ahead.nextCall || in.Op == x64.Copy) {
			*sources[i], virtual[i] = s.spillSlot(v), x64.NoReg
			continue
		}
		r := s.choose(v, read, 0, ahead.nextCall)
		s.copy(r, s.spillSlot(v), v)
		s.assign(v, r, false)
		read |= r.Set()
	}
	for i, v := range virtual {
		if v != x64.NoReg {
			*sources[i] = s.of[v].reg
			s.of[v].nextUse = ahead.sourceUse[i]
		}
	}
	for _, v := range virtual {
		if v != x64.NoReg && s.of[v].nextUse == dead && s.of[v].reg != x64.NoReg {
			s.release(s.of[v].reg)
		}
	}
	return read
}

// choose returns a register for v that is not taken, and empties it. reuse
// holds the registers that would save a copy.
func (s *LinearScan) choose(v x64.Reg, taken, reuse x64.RegSet, nextCall position) x64.Reg {
	candidates := s.f.Class(v) &^ taken
	free := candidates &^ s.occupied
	if free == 0 {
		r := s.furthest(candidates)
		s.spill(r)
		return r
	}
	if s.of[v].end > nextCall {
		free = prefer(free, x64.CalleeSaved)
	}
	free = prefer(free, reuse)
	free = prefer(free, s.of[v].wish.Set())
	return prefer(free, x64.CallerSaved).First()
}

// prefer narrows a choice of registers, unless that would leave none.
func prefer(choice, better x64.RegSet) x64.RegSet {
	if choice&better != 0 {
		return choice & better
	}
	return choice
}

// furthest returns the candidate whose holder is next used last.
func (s *LinearScan) furthest(candidates x64.RegSet) x64.Reg {
	best := candidates.First()
	for r := range candidates.All() {
		if s.of[s.holder[r]].nextUse > s.of[s.holder[best]].nextUse {
			best = r
		}
	}
	return best
}

// displace moves the holder of r to a free register that is not taken, or else
// to its spill slot.
func (s *LinearScan) displace(r x64.Reg, taken x64.RegSet) {
	v := s.holder[r]
	free := s.f.Class(v) &^ (taken | s.occupied)
	if free == 0 {
		s.spill(r)
		return
	}
	to, dirty := prefer(free, x64.CallerSaved).First(), s.dirty.Has(r)
	s.copy(to, r, v)
	s.release(r)
	s.assign(v, to, dirty)
}

// spill empties r, storing its holder if need be.
func (s *LinearScan) spill(r x64.Reg) {
	s.store(r)
	s.release(r)
}

// store brings the spill slot of r's holder up to date.
func (s *LinearScan) store(r x64.Reg) {
	if v := s.holder[r]; s.dirty.Has(r) {
		s.copy(s.spillSlot(v), r, v)
		s.dirty &^= r.Set()
	}
}

func (s *LinearScan) spillSlot(v x64.Reg) x64.Reg {
	if s.of[v].slot == x64.NoReg {
		s.of[v].slot = s.f.NewSpill(s.f.Kinds[v])
	}
	return s.of[v].slot
}

func (s *LinearScan) assign(v, r x64.Reg, dirty bool) {
	s.of[v].reg, s.of[v].wish, s.holder[r] = r, r, v
	s.occupied |= r.Set()
	if s.dirty &^= r.Set(); dirty {
		s.dirty |= r.Set()
	}
}

func (s *LinearScan) release(r x64.Reg) {
	s.of[s.holder[r]].reg = x64.NoReg
	s.occupied &^= r.Set()
}
