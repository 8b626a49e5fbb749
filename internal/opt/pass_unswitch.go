package opt

import "minijit/internal/ir"

// unswitchLoops takes a branch out of a small loop if its condition is the same in
// every iteration. It makes a copy of the loop for each outcome:
//
//	do { A; if (c) B; }        if (c) do { A; B; } while (more);
//	while (more);              else   do { A; } while (more);
func unswitchLoops(u *unit) bool {
	const (
		maxLoopSize = 60
		growth      = 240
	)
	loops := u.loopsWithPreheaders()
	dup, budget := u.beginDuplicating(), growth
	for id := range loops.All {
		loop := &loops.All[id]
		if !loop.Innermost {
			continue
		}
		size := loopSize(u.f, loop)
		if size > min(maxLoopSize, budget) {
			continue
		}
		if i := u.invariantBranch(loops, ir.LoopID(id)); i >= 0 {
			u.unswitch(dup, loop, entryEdge(u.f, loops, ir.LoopID(id)), i)
			budget -= size
		}
	}
	return dup.repair()
}

// invariantBranch returns the index among a loop's blocks of one that often
// branches on an invariant, or -1.
func (u *unit) invariantBranch(loops *ir.Loops, id ir.LoopID) int {
	const leastShare, leastTrips = 0.4, 4
	f, freq, header := u.f, u.Frequencies(), loops.All[id].Header
	if freq.Block(header) < hotFrequency || freq.Trips(header) < leastTrips {
		return -1
	}
	for i, b := range loops.All[id].Blocks {
		term := f.Inst(f.Blocks[b].Term)
		if term.Op == ir.Branch && !loops.Contains(id, f.Inst(term.Args[0]).Block) && freq.Block(b) >= leastShare*freq.Block(header) {
			return i
		}
	}
	return -1
}

// unswitch makes the loop take successor 0 of its block i, and a copy the other.
func (u *unit) unswitch(dup *duplicator, loop *ir.Loop, entry, i int) {
	f, b := u.f, loop.Blocks[i]
	term, succs := f.Insts[f.Blocks[b].Term], f.Blocks[b].Succs
	pre := f.Blocks[loop.Header].Preds[entry].Block
	clone := dup.region(loop.Blocks, toCopy)

	first, second := f.SplitEdge(pre, 0), f.NewBlock()
	u.at(second, 0).Jump(clone)
	for k, phi := range f.Blocks[loop.Header].Phis {
		f.AddArg(f.Blocks[clone].Phis[k], f.Args(phi)[entry])
	}
	f.RemoveTerminator(pre)
	u.at(pre, term.Loc).WeightedBranch(term.Args[0], first, second, succs[0].Weight, succs[1].Weight)
	f.KeepSucc(b, 0)
	f.KeepSucc(clone+ir.BlockID(i), 1)
}
