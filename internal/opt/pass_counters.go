package opt

import (
	"slices"

	"minijit/internal/ir"
	"minijit/internal/opt/bounds"
	"minijit/internal/opt/induction"
)

// dropCounters removes a counter that serves only the test of its loop. It rewrites
// the test in terms of a pointer that moves along with the counter:
//
//	i = 0;                        end = p + 3*n;
//	do s += *p, p += 3;           do s += *p, p += 3;
//	while (++i < n);              while (p != end);
func dropCounters(u *unit) bool {
	const leastTrips = 6 // to pay for working out where the pointer ends
	loops := u.loopsWithPreheaders()
	f, loop, uses, changed := u.f, &u.loop, u.countUses(), false
	for id := range loops.All {
		if !loop.Analyze(f, loops, ir.LoopID(id)) || len(loop.Vars) < 2 || countExits(f, loops, ir.LoopID(id)) != 1 {
			continue
		}
		test, ok := loop.Test()
		if !ok || !test.Countable(f) || uses[test.Phi]+uses[test.Next] != 3 || test.Bias != test.Stride && test.Bias != 0 {
			continue
		}
		if mayCountTooFar(f, loop, &test) {
			continue
		}
		for _, x := range loop.Vars {
			step, constant := f.IntConst(x.Step)
			modest := constant && step != 0 && -maxPointerStep <= step && step <= maxPointerStep
			if x.Phi == test.Phi || f.Op(x.Next) != ir.PtrAdd || !modest || u.Frequencies().Trips(loop.Header) < leastTrips {
				continue
			}
			pre := u.atEnd(loop.Preheader)
			end := x.After(pre, pre.BinaryInt(ir.Add, test.BackEdges(pre), 1))
			setLatchTest(u.atEnd(loop.Latch), &test, ir.Ne, x.Next, end)
			changed = true
			break
		}
	}
	return changed
}

// A pointer must not wrap round and meet its end early. With a step of at most
// maxPointerStep, that takes a count of over 2^40, which no loop sees through.
const maxPointerStep = 1 << 24

// mayCountTooFar reports whether a loop may have such a count all the same,
// because a call is meant to end it, as exit and longjmp do.
func mayCountTooFar(f *ir.Func, loop *induction.Loop, test *induction.Test) bool {
	const far, depth = 1 << 38, 2
	if bounds.Of(f, test.Init, depth).Union(bounds.Of(f, test.Bound, depth)).Within(-far, far) {
		return false
	}
	return slices.ContainsFunc(loop.Blocks, func(b ir.BlockID) bool {
		return slices.ContainsFunc(f.Blocks[b].Insts, func(v ir.Value) bool { return f.Op(v) == ir.Call })
	})
}
