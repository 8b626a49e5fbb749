package opt

import (
	"slices"

	"minijit/internal/ir"
)

// This file has the changes to the control-flow graph that several passes need.

// addEdgeArgs gives each phi of b an operand for its newest predecessor: the
// same that it has for predecessor like.
func addEdgeArgs(f *ir.Func, b ir.BlockID, like int32) {
	for _, phi := range f.Blocks[b].Phis {
		f.AddArg(phi, f.Args(phi)[like])
	}
}

// sameEdgeArgs reports whether the phis of b cannot tell two predecessors apart.
func sameEdgeArgs(f *ir.Func, b ir.BlockID, i, j int32) bool {
	for _, phi := range f.Blocks[b].Phis {
		if f.Op(phi) == ir.Phi && f.Resolve(f.Args(phi)[i]) != f.Resolve(f.Args(phi)[j]) {
			return false
		}
	}
	return true
}

// onEdge returns what v is when b is entered from its predecessor i.
func onEdge(f *ir.Func, v ir.Value, b ir.BlockID, i int) ir.Value {
	v = f.Resolve(v)
	if in := f.Inst(v); in.Op == ir.Phi && in.Block == b {
		return f.Resolve(f.Args(v)[i])
	}
	return v
}

// movePred makes predecessor i of b lead to twin instead, whose phis match
// those of b one for one. The last predecessor of b takes its place.
func movePred(f *ir.Func, b ir.BlockID, i int, twin ir.BlockID) {
	for k, phi := range f.Blocks[b].Phis {
		f.AddArg(f.Blocks[twin].Phis[k], f.Args(phi)[i])
	}
	pred := f.Blocks[b].Preds[i]
	f.Redirect(pred.Block, int(pred.Index), twin)
}

// isCycleEntry reports whether a retreating edge leads to b.
func isCycleEntry(f *ir.Func, order *ir.Order, b ir.BlockID) bool {
	return slices.ContainsFunc(f.Blocks[b].Preds, func(e ir.Edge) bool {
		return order.Reachable(e.Block) && order.Retreats(e.Block, b)
	})
}

// hasWeights reports whether anything is known of the ways out of b.
func hasWeights(f *ir.Func, b ir.BlockID) bool {
	return slices.ContainsFunc(f.Blocks[b].Succs, func(e ir.Edge) bool { return e.Weight != 0 })
}

// loopsWithPreheaders returns the loops, after giving each a preheader: the one
// block outside it that leads to its header, and leads nowhere else.
func (u *unit) loopsWithPreheaders() *ir.Loops {
	loops, added := u.Loops(), false
	for id := range loops.All {
		if u.preheader(loops, ir.LoopID(id)) == ir.NoBlock {
			u.addPreheader(loops, ir.LoopID(id))
			added = true
		}
	}
	if added {
		u.clean()
	}
	return u.Loops()
}

// preheader returns the preheader of a loop, or NoBlock.
func (u *unit) preheader(loops *ir.Loops, id ir.LoopID) ir.BlockID {
	found := ir.NoBlock
	for _, pred := range u.f.Blocks[loops.All[id].Header].Preds {
		if loops.Contains(id, pred.Block) {
			continue
		}
		if found != ir.NoBlock || u.f.Op(u.f.Blocks[pred.Block].Term) != ir.Jump {
			return ir.NoBlock
		}
		found = pred.Block
	}
	return found
}

func (u *unit) addPreheader(loops *ir.Loops, id ir.LoopID) {
	f, header := u.f, loops.All[id].Header
	pre := f.NewBlock()
	for _, phi := range f.Blocks[header].Phis {
		f.NewPhi(pre, f.Type(phi))
	}
	for i := len(f.Blocks[header].Preds) - 1; i >= 0; i-- {
		if !loops.Contains(id, f.Blocks[header].Preds[i].Block) {
			movePred(f, header, i, pre)
		}
	}
	u.at(pre, 0).Jump(header)
	for k, phi := range f.Blocks[header].Phis {
		f.AddArg(phi, f.Blocks[pre].Phis[k])
	}
}

// loopSize counts the instructions of a loop.
func loopSize(f *ir.Func, loop *ir.Loop) (size int) {
	for _, b := range loop.Blocks {
		size += blockSize(f.Block(b))
	}
	return size
}
