package opt

import (
	"slices"

	"minijit/internal/ir"
)

// rotateLoops moves the test of a loop from its top to its bottom, by giving the
// way into the loop its own copy of the header:
//
//	while (c) body;      if (c) do body; while (c);
//
// An iteration then takes one branch in place of a branch and a jump. Also, the
// preheader runs only if the body does, so more code can safely be moved there.
func rotateLoops(u *unit) bool {
	loops := u.loopsWithPreheaders()
	f, dup := u.f, u.beginDuplicating()
	for i, loop := range slices.Backward(loops.All) { // an inner guard may lead to an outer header
		id, header := ir.LoopID(i), loop.Header
		stay, ok := rotatable(f, loops, id)
		if !ok {
			continue
		}
		guard := dup.block(header)
		if !f.Block(guard).HasWeights() {
			const stayWeight, exitWeight = 15, 1 // as was estimated in the loop
			f.Blocks[guard].Succs[stay].Weight, f.Blocks[guard].Succs[1-stay].Weight = stayWeight, exitWeight
		}
		movePred(f, header, entryEdge(f, loops, id), guard)
	}
	return dup.repair()
}

const maxRotatedSize = 24

// rotatable reports whether a loop is tested at its top rather than its bottom,
// and which successor of its header stays in it.
func rotatable(f *ir.Func, loops *ir.Loops, id ir.LoopID) (stay int, ok bool) {
	inside := func(e ir.Edge) bool { return loops.Contains(id, e.Block) }
	outside := func(e ir.Edge) bool { return !inside(e) }
	header := f.Block(loops.All[id].Header)
	if f.Op(header.Term) != ir.Branch || len(header.Insts) > maxRotatedSize || inside(header.Succs[0]) == inside(header.Succs[1]) {
		return 0, false
	}
	for _, pred := range header.Preds {
		if inside(pred) && !slices.ContainsFunc(f.Blocks[pred.Block].Succs, outside) {
			return slices.IndexFunc(header.Succs, inside), true
		}
	}
	return 0, false
}
