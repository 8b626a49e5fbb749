package regalloc

import (
	"minijit/internal/util/dense"
	"minijit/internal/x64"
)

// edges records where linear scan's values are on entry to each block. The first
// predecessor to be scanned decides, and the others must conform. If the first leaves
// x in r1 and the second has it in r2, the second ends by copying r2 to r1. There is
// always room for such copies, because a block with several predecessors is the only
// successor of each of them.
type edges struct {
	entries   []entryState
	residents []resident
	parallel  x64.ParallelCopy
	scratch   x64.Reg
}

// entryState is a span of residents. Other live values are in their spill slots.
type entryState struct {
	decided    bool
	start, end int32
}

type resident struct {
	virtual, reg x64.Reg
	dirty        bool
}

func (e *edges) resetEdges(numBlocks int) {
	e.entries = dense.Zeroed(e.entries, numBlocks)
	e.residents = e.residents[:0]
	e.scratch = x64.NoReg
}

func (e *edges) residentsOf(b x64.BlockID) []resident {
	return e.residents[e.entries[b].start:e.entries[b].end]
}

// offer makes the present state that of the entry to b, if it has none yet.
func (s *LinearScan) offer(b x64.BlockID) {
	if s.entries[b].decided {
		return
	}
	start := len(s.residents)
	joins := len(s.f.Blocks[b].Preds) > 1
	for _, v := range s.In(b) {
		if r := s.of[v].reg; r != x64.NoReg {
			// Another path may bring a newer value, and should not have to store it.
			dirty := s.dirty.Has(r) || joins && s.of[v].reassign
			s.residents = append(s.residents, resident{v, r, dirty})
		}
	}
	s.entries[b] = entryState{true, int32(start), int32(len(s.residents))}
}

// enter takes up the state at the entry to b.
func (s *LinearScan) enter(b x64.BlockID) {
	for r := range s.occupied.All() {
		s.release(r)
	}
	for _, res := range s.residentsOf(b) {
		s.assign(res.virtual, res.reg, res.dirty)
	}
	for i, v := range s.In(b) {
		s.of[v].nextUse = s.entryUse[int(s.first[b])+i]
	}
}

// reconcile emits the copies that lead from the present state to that of the
// entry to b.
func (s *LinearScan) reconcile(b x64.BlockID) {
	if !s.entries[b].decided {
		return
	}
	mustStore := s.occupied
	for _, res := range s.residentsOf(b) {
		v := res.virtual
		from := s.of[v].reg
		if from == x64.NoReg {
			from = s.spillSlot(v)
		} else if res.dirty {
			mustStore &^= from.Set()
		}
		s.parallel.Add(res.reg, from, s.f.Kinds[v])
	}
	for r := range mustStore.All() {
		s.store(r)
	}
	s.out = s.parallel.Flush(s.out, s.scratchSlot)
}

// scratchSlot returns the spill slot through which cycles of copies go.
func (s *LinearScan) scratchSlot(x64.Reg) x64.Reg {
	if s.scratch == x64.NoReg {
		s.scratch = s.f.NewSpill(x64.Vec256)
	}
	return s.scratch
}
