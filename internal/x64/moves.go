package x64

import "minijit/internal/util/dense"

// ParallelCopy turns copies that happen at once into a sequence.
type ParallelCopy struct {
	copies []Inst
	facts  dense.Table[copyFacts] // by location
	ready  []int32
}

type copyFacts struct {
	readers int32 // copies still to read the location
	writer  int32 // the copy that writes it, plus one
}

// Add asks for a copy. No two may have the same destination.
func (p *ParallelCopy) Add(dst, src Reg, k Kind) {
	if dst != src {
		p.copies = append(p.copies, CopyInst(dst, src, k))
	}
}

func (p *ParallelCopy) about(location Reg) *copyFacts { return p.facts.Slot(uint64(location), 0) }

// Flush appends the copies to code, ordered so that none destroys the source
// of a later one. To break a cycle, it asks scratch for a free location that
// can stand in for the given one.
func (p *ParallelCopy) Flush(code []Inst, scratch func(like Reg) Reg) []Inst {
	copies := p.copies
	p.copies = copies[:0]
	if len(copies) <= 1 {
		return append(code, copies...)
	}
	p.facts.Clear()
	for i := range copies {
		p.about(copies[i].A).readers++
		p.about(copies[i].Dst).writer = int32(i + 1)
	}
	for i := range copies {
		if p.about(copies[i].Dst).readers == 0 {
			p.ready = append(p.ready, int32(i))
		}
	}
	code = p.drain(code, copies)
	for i, c := range copies {
		if c.Op == Copy { // still waiting, so in a cycle
			aside := scratch(c.A)
			code = append(code, Inst{Op: Copy, Size: c.Size, Dst: aside, A: c.A})
			p.ready = append(p.ready, p.about(c.A).writer-1)
			copies[i].A = aside
			code = p.drain(code, copies)
		}
	}
	return code
}

// drain emits the ready copies, and those that become ready in turn.
func (p *ParallelCopy) drain(code, copies []Inst) []Inst {
	for len(p.ready) > 0 {
		c := &copies[dense.Pop(&p.ready)]
		code = append(code, *c)
		c.Op = Nop
		source := p.about(c.A)
		if source.readers--; source.readers == 0 && source.writer != 0 {
			p.ready = append(p.ready, source.writer-1)
		}
	}
	return code
}
