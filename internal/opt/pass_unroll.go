package opt

import (
	"slices"

	"minijit/internal/ir"
	"minijit/internal/opt/induction"
)

// unrollFully replaces a short loop with a constant count by copies of its body.
// The counter is then a constant in each copy, so an array that it indexes may be
// promoted to registers:
//
//	for (i = 0; i < 3; i++) s += a[i];      s += a[0]; s += a[1]; s += a[2];
func unrollFully(u *unit) bool {
	const (
		maxTrips    = 16
		maxUnrolled = 200 // instructions from one loop
		maxBranches = 16
		growth      = 600
	)
	loops := u.loopsWithPreheaders()
	f, loop, dup, budget := u.f, &u.loop, u.beginDuplicating(), growth
	changed := false
	for id := range loops.All {
		if !loops.All[id].Innermost || !loop.Analyze(f, loops, ir.LoopID(id)) {
			continue
		}
		test, ok := loop.Test()
		if !ok {
			continue
		}
		trips, constant := test.ConstantTrips(f, maxTrips)
		if !constant {
			continue
		}
		size, branches := unrolledCost(f, loop)
		hot := u.Frequencies().Block(loop.Header) >= 1
		if trips == 1 || hot && trips*size <= min(maxUnrolled, budget) && trips*branches <= maxBranches {
			for range trips - 1 {
				peel(dup, loop, entryEdge(f, loops, ir.LoopID(id)), &test)
			}
			f.KeepSucc(loop.Latch, test.Exit)
			changed, u.unrolled = true, true
			budget -= (trips - 1) * size
		}
	}
	dup.repair()
	return changed
}

// unrolledCost estimates the instructions and branches in one copy of the body.
// A call counts as several branches: it gains nothing from unrolling.
func unrolledCost(f *ir.Func, loop *induction.Loop) (size, branches int) {
	const control, callBranches = 3, 4 // the step, the comparison and the branch
	for _, b := range loop.Blocks {
		if b != loop.Latch {
			branches += len(f.Blocks[b].Succs) - 1
		}
		for _, v := range f.Blocks[b].Insts {
			if f.Op(v) == ir.Call {
				branches += callBranches
			}
		}
	}
	return max(loopSize(f, loop.Loop)-control, 1), branches
}

// peel puts one iteration, after which the test is known to pass, on an edge
// into the loop.
func peel(dup *duplicator, loop *induction.Loop, entry int, test *induction.Test) {
	first := dup.region(loop.Blocks, toOriginal)
	dup.f.KeepSucc(first+ir.BlockID(slices.Index(loop.Blocks, loop.Latch)), 1-test.Exit)
	movePred(dup.f, loop.Header, entry, first)
}
