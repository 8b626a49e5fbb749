package opt

import (
	"slices"

	"minijit/internal/ir"
	"minijit/internal/opt/induction"
)

// unrollPartly speeds up tiny counted loops that run for long, where the test is
// much of the work. Ahead of each it puts a loop that does four iterations at a time:
//
//	                           for (; n - i > 4; i += 4) {
//	                               B(i); B(i+1); B(i+2); B(i+3);
//	                           }
//	do B(i);                   do B(i);
//	while (++i < n);           while (++i < n);
//
// The original loop does the last few iterations, and at least one, so the code
// after it sees no difference.
func unrollPartly(u *unit) bool {
	const (
		maxBodySize = 14
		leastTrips  = 24
	)
	loops := u.loopsWithPreheaders()
	f, loop, changed := u.f, &u.loop, false
	for id := range loops.All {
		if len(loops.All[id].Blocks) != 1 || !loop.Analyze(f, loops, ir.LoopID(id)) {
			continue
		}
		body := f.Blocks[loop.Header].Insts
		costly := func(v ir.Value) bool { return !speculable(f, v) && f.Op(v) != ir.Load && f.Op(v) != ir.Store }
		if len(body) > maxBodySize || slices.ContainsFunc(body, costly) {
			continue
		}
		trips := u.Frequencies().Trips(loop.Header)
		if test, ok := loop.Test(); ok && test.Countable(f) && trips >= leastTrips {
			u.addUnrolledLoop(loop, &test, float32(trips))
			changed = true
		}
	}
	return changed
}

const unrollFactor = 4

func (u *unit) addUnrolledLoop(loop *induction.Loop, test *induction.Test, trips float32) {
	f, header := u.f, loop.Header
	back := int(f.Blocks[header].Succs[1-test.Exit].Index)
	phis := f.Blocks[header].Phis

	b := u.at(loop.Preheader, f.Inst(f.Blocks[header].Term).Loc)
	count := b.BinaryInt(ir.And, test.BackEdges(b), -unrollFactor)
	end := test.After(b, count)
	body, join := f.NewBlock(), f.SplitEdge(loop.Preheader, 0)
	f.RemoveTerminator(loop.Preheader)
	// The branch is made by hand, since both edges must be there for the phis.
	worthwhile := b.Cmp(ir.Ne, count, f.Zero(ir.I64))
	f.Blocks[b.Block].Term = f.NewValue(ir.Inst{Op: ir.Branch, Block: b.Block, Loc: b.Loc, Args: [3]ir.Value{worthwhile}})
	f.AddEdge(b.Block, body, trips)
	f.AddEdge(b.Block, join, 1)

	copies := u.copiesOf(len(f.Insts))
	for _, phi := range phis {
		copies[phi] = f.NewPhi(body, f.Type(phi))
		f.AddArg(copies[phi], f.Args(phi)[1-back])
	}
	b.Block = body
	for range unrollFactor {
		u.repeatBody(header, back, copies)
	}
	b.WeightedBranch(b.Cmp(ir.Ne, copies[test.Phi], end), body, join, trips/unrollFactor, 1)
	for k, phi := range phis {
		f.AddArg(f.Blocks[body].Phis[k], copies[phi])
		merged := f.NewPhi(join, f.Type(phi))
		f.AddArg(merged, f.Args(phi)[1-back])
		f.AddArg(merged, copies[phi])
		f.Args(phi)[1-back] = merged
	}
	succs := f.Blocks[header].Succs
	succs[test.Exit].Weight, succs[1-test.Exit].Weight = 1, (unrollFactor-1)/2.0
}

// copiesOf returns a table that maps each of n values to itself.
func (u *unit) copiesOf(n int) []ir.Value {
	u.copies = u.copies[:0]
	for v := range ir.Value(n) {
		u.copies = append(u.copies, v)
	}
	return u.copies
}

// repeatBody emits one iteration of a loop of one block. copies holds the values
// of its phis, which it advances.
func (u *unit) repeatBody(header ir.BlockID, back int, copies []ir.Value) {
	f := u.f
	for _, v := range f.Blocks[header].Insts {
		in := f.Insts[v]
		for i, arg := range in.Args {
			in.Args[i] = copies[arg]
		}
		u.b.Loc = in.Loc
		copies[v] = u.b.Emit(in)
	}
	var buffer [8]ir.Value
	next := buffer[:0]
	for _, phi := range f.Blocks[header].Phis {
		next = append(next, copies[f.Args(phi)[back]])
	}
	for k, phi := range f.Blocks[header].Phis {
		copies[phi] = next[k]
	}
}
