package alias

import (
	"slices"

	"minijit/internal/ir"
)

// cycle is a set of functions whose summaries are being found together. Until that
// is done, their summaries may say too little.
type cycle struct {
	members []member
	size    int // of all their bodies
}

type member struct {
	fn  ir.Sym
	old *summary // what was known before, if anything
}

const (
	maxCycleSize   = 3000
	maxCycleRounds = 6
)

// headsOutermostCycle reports whether the function that has just been analysed
// heads a cycle of calls, and none that is still under way does.
func (s *Summaries) headsOutermostCycle() bool {
	heads := func(fr *frame) bool { return fr.headsCycle }
	return heads(s.frames[s.depth]) && !slices.ContainsFunc(s.frames[:s.depth], heads)
}

// solveCycle improves the summaries of functions that call each other. If f calls g
// and g calls f, then g was summarised while nothing was known of f, so both seem
// to do anything.
//
// It starts again from summaries that say that the functions do nothing, and adds what
// each does until a whole round adds no more. A callee that has no summary yet joins
// them. If it gives up, it puts back what was known before.
func (s *Summaries) solveCycle(functions []ir.Sym) {
	for _, fn := range functions {
		s.join(fn)
	}
	grew, hopeful := true, true
	for round := 0; round < maxCycleRounds && grew && hopeful; round++ {
		grew, hopeful = s.growSummaries()
	}
	if grew || !hopeful {
		for _, m := range s.cycle.members {
			*s.known.Slot(uint64(m.fn), 0) = m.old
		}
	}
	s.cycle = cycle{members: s.cycle.members[:0]}
}

// join makes fn a member of the cycle, and returns its empty summary.
func (s *Summaries) join(fn ir.Sym) *summary {
	s.cycle.size += s.prog.BodySize(fn)
	known := s.known.Slot(uint64(fn), 0)
	s.cycle.members = append(s.cycle.members, member{fn, *known})
	*known = new(summary)
	return *known
}

// growSummaries makes one round of solveCycle. It loses hope as soon as a member
// turns out to read and write anything, since the others then mostly do too.
func (s *Summaries) growSummaries() (grew, hopeful bool) {
	fr := s.frames[s.depth]
	s.depth++
	defer func() { s.depth-- }()
	for i := 0; i < len(s.cycle.members); i++ {
		fn := s.cycle.members[i].fn
		if s.cycle.size > maxCycleSize || !s.read(fn, fr) {
			return grew, false
		}
		known := s.of(fn)
		next := *known
		if next.params == nil { // its callers have yet to be checked against these
			next.params, grew = append([]ir.Parameter{}, fr.f.Sig.Params...), true
		}
		fr.pointers.Compute(&fr.f, &fr.order, s)
		fr.pointers.summarise(&fr.order, &next)
		next.restrict(s.prog.Symbol(fn).Attrs)
		if next.reads.full() && next.writes.full() {
			return grew, false
		}
		grew = grew || !next.sameEffects(known)
		*known = next
	}
	return grew, true
}
