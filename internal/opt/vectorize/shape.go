package vectorize

import (
	"slices"

	"minijit/internal/ir"
)

const maxBodySize = 160 // instructions

// blockShape describes a block of the body. They are kept in reverse postorder.
type blockShape struct {
	id     ir.BlockID
	live   bool    // the vector loop has a counterpart of it
	always bool    // every iteration of the vector loop runs it
	takes  [2]bool // which of its successors the vector loop follows
	// escapes says that the vector loop gives up if a lane wants the successor
	// that it does not follow.
	escapes bool
}

// assumption is the outcome of an invariant branch that the vector loop needs.
type assumption struct {
	cond  ir.Value
	holds bool
}

func (z *Vectorizer) shapeOf(b ir.BlockID) *blockShape { return &z.blocks[z.placeOf(b)] }

func (z *Vectorizer) placeOf(b ir.BlockID) int { return z.place.Get(uint64(b), 0) }

func (z *Vectorizer) inInner(b ir.BlockID) bool { return z.nested && z.inner.Contains(b) }

// follows reports whether the vector loop follows an edge, given by its source.
func (z *Vectorizer) follows(pred ir.Edge) bool { return z.shapeOf(pred.Block).takes[pred.Index] }

// findLoops analyses the loop, and the one inside it if there is one.
func (z *Vectorizer) findLoops(id ir.LoopID) bool {
	loops := z.context.Loops()
	if !z.isPlain(loops.All[id].Blocks) || !z.analyze(&z.loop, id) {
		return false
	}
	z.nested = false
	for _, b := range z.loop.Blocks[1:] {
		if !loops.IsHeader(b) {
			continue
		}
		if z.nested || !z.analyze(&z.inner, loops.Of(b)) {
			return false
		}
		z.nested = true
	}
	return !z.nested || z.loop.Invariant(z.inner.test.Init) && z.loop.Invariant(z.inner.test.Bound)
}

// isPlain reports whether blocks are few and only compute, load, store and branch.
func (z *Vectorizer) isPlain(blocks []ir.BlockID) bool {
	f, size := z.f, 0
	for _, b := range blocks {
		blk := f.Block(b)
		if size += len(blk.Insts) + 1; size > maxBodySize || f.Op(blk.Term) == ir.Switch {
			return false
		}
		for _, v := range blk.Insts {
			op := f.Op(v)
			if op.IsVector() || !op.IsPure() && op != ir.Load && op != ir.Store {
				return false
			}
		}
	}
	return true
}

func (z *Vectorizer) analyze(l *countedLoop, id ir.LoopID) (ok bool) {
	if !l.Analyze(z.f, z.context.Loops(), id) {
		return false
	}
	if l.test, ok = l.Test(); !ok || !l.test.Countable(z.f) {
		return false
	}
	leaves := func(e ir.Edge) bool { return !l.Contains(e.Block) }
	for _, b := range l.Blocks {
		if b != l.Latch && slices.ContainsFunc(z.f.Blocks[b].Succs, leaves) {
			return false
		}
	}
	l.trips = z.expectedTrips(l)
	return true
}

// findShape finds which blocks the vector loop needs, and which of them need
// no mask: those that no edge jumps over.
func (z *Vectorizer) findShape() bool {
	z.blocks, z.assumptions = z.blocks[:0], z.assumptions[:0]
	z.place.Clear()
	for i, b := range z.loop.Blocks {
		*z.place.Slot(uint64(b), 0) = i
		z.blocks = append(z.blocks, blockShape{id: b, live: i == 0})
	}
	farthest := 0
	for i := range z.blocks {
		shape := &z.blocks[i]
		if !shape.live {
			continue
		}
		shape.always = farthest <= i
		z.chooseEdges(shape)
		for k, e := range z.f.Blocks[shape.id].Succs {
			if !shape.takes[k] {
				continue
			}
			next := z.placeOf(e.Block)
			if next <= i { // a cycle that is no natural loop
				return false
			}
			z.blocks[next].live, farthest = true, max(farthest, next)
		}
	}
	return z.shapeOf(z.loop.Latch).always && (!z.nested || z.shapeOf(z.inner.Header).always)
}

func (z *Vectorizer) chooseEdges(shape *blockShape) {
	blk := z.f.Block(shape.id)
	switch cond := z.f.Inst(blk.Term).Args[0]; {
	case shape.id == z.loop.Latch:
	case z.nested && shape.id == z.inner.Latch:
		shape.takes[z.inner.test.Exit] = true
	case len(blk.Succs) == 1:
		shape.takes[0] = true
	case z.nested && z.loop.Invariant(cond) && z.leadsToInner(blk.Succs[0]) != z.leadsToInner(blk.Succs[1]):
		holds := z.leadsToInner(blk.Succs[0])
		shape.takes = [2]bool{holds, !holds}
		z.assumptions = append(z.assumptions, assumption{cond, holds})
	default:
		shape.takes = [2]bool{!z.isErrorPath(shape.id, 0), !z.isErrorPath(shape.id, 1)}
		shape.escapes = shape.takes[0] != shape.takes[1]
	}
}

func (z *Vectorizer) leadsToInner(e ir.Edge) bool {
	return len(z.f.Blocks[e.Block].Preds) == 1 && z.context.Dominators().Dominates(e.Block, z.inner.Header)
}

// isErrorPath reports whether successor i of b is rare and has an effect that no
// vector can have, like the code that reports a negative operand of sqrt.
func (z *Vectorizer) isErrorPath(b ir.BlockID, i int) bool {
	const rare = 0.02
	f := z.f
	if z.nested || z.context.Frequencies().Probability(b, i) > rare {
		return false
	}
	isVolatile := func(v ir.Value) bool { return f.Inst(v).Flags&ir.Volatile != 0 && !f.Inst(v).IsPinned() }
	return slices.ContainsFunc(f.Blocks[f.Blocks[b].Succs[i].Block].Insts, isVolatile)
}

// choice is a value that is yes where cond is not zero, and otherwise no.
type choice struct{ cond, yes, no ir.Value }

// choiceOf describes a Select, or a phi that merges the two ways of one branch.
func (z *Vectorizer) choiceOf(v ir.Value) (c choice, ok bool) {
	f, in := z.f, z.f.Inst(v)
	if in.Op == ir.Select {
		return choice{in.Args[0], in.Args[1], in.Args[2]}, true
	}
	if in.Op != ir.Phi || len(f.Args(v)) != 2 || z.context.Loops().IsHeader(in.Block) {
		return c, false
	}
	dom := z.context.Dominators()
	head := dom.Idom(in.Block)
	if z.shapeOf(head).takes != [2]bool{true, true} {
		return c, false
	}
	var arms [2]ir.Value
	for i, pred := range f.Blocks[in.Block].Preds {
		for k, e := range f.Blocks[head].Succs {
			direct := pred.Block == head && int(pred.Index) == k
			if z.follows(pred) && (direct || len(f.Blocks[e.Block].Preds) == 1 && dom.Dominates(e.Block, pred.Block)) {
				arms[k] = f.Args(v)[i]
			}
		}
	}
	return choice{f.Inst(f.Blocks[head].Term).Args[0], arms[0], arms[1]}, arms[0] != ir.None && arms[1] != ir.None
}

// incoming returns the operands of a phi in a loop's header.
func (z *Vectorizer) incoming(l *countedLoop, phi ir.Value) (init, next ir.Value) {
	args := z.f.Args(phi)
	if z.f.Blocks[l.Header].Preds[0].Block == l.Latch {
		return args[1], args[0]
	}
	return args[0], args[1]
}
