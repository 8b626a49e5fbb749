package tier

import (
	"slices"

	"minijit/internal/ir"
	"minijit/internal/util/dense"
)

// Resumer builds functions that take over at a loop header. The zero Resumer
// is ready.
//
// Entering a nest of loops in the middle would leave the outer loops with two
// entries, and the optimiser blind to them. So the rest of the current
// iteration of each outer loop is a copy of its own, which ends by entering
// that loop at its header:
//
//	for (;;) { A; for (;;) { B; } C; }   resumed at B becomes
//	for (;;) { B; } C; for (;;) { A; for (;;) { B; } C; }
type Resumer struct {
	src, dst  *ir.Func
	constants map[ir.Value]ir.Inst // see Facts
	analysis  ir.Analysis
	b         ir.Builder
	vars      ir.Vars
	cleaner   ir.Cleaner

	// nest lists the loops to peel, outermost first. The blocks of level n are
	// the rest of an iteration of nest[n-1]; level 0 is the function itself.
	nest   []ir.LoopID
	copies dense.Table[ir.BlockID] // by block and level
	queue  []blockCopy
	varOf  []ir.Var // by value of src, plus one
	edges  []edgeCopy

	slots  []ir.Value            // by slot of src: its address in dst
	places dense.Table[ir.Value] // the slots of dst in the old frame, by offset and alignment
}

type blockCopy struct {
	src, dst ir.BlockID
	level    int
}

// edgeCopy is an edge of dst, whose target's phis are yet to get their operands.
type edgeCopy struct {
	from, to ir.BlockID
	original ir.Edge
}

// BestPoint returns the point at which to take over a call that is in the loop
// of the given one: that of the outermost loop around it that has been seen to
// come round a few times. Less code is then peeled. arrivals tells how often
// each point was reached.
func (r *Resumer) BestPoint(f *ir.Func, p *Profile, point int, arrivals []int64) int {
	const minArrivals = 4
	r.analysis.Reset(f)
	loops := r.analysis.Loops()
	for id := loops.Of(p.Points[point].Block); id != ir.NoLoop; id = loops.All[id].Parent {
		header := loops.All[id].Header
		if outer, ok := p.pointAt(header); ok && arrivals[outer] >= minArrivals {
			point = outer
		}
	}
	return point
}

// Facts is what the optimiser has found out about a function.
type Facts struct {
	// Captured tells, by slot, whether a pointer to it may have been kept anywhere.
	Captured []bool
	// RestrictedBy gives, by value, the restrict parameter that it is based on. It
	// names a parameter for all the values that are based on it, or for none, and may be nil.
	RestrictedBy []ir.Value
	// Constants gives the Const or Addr that a Param always equals, if there is one.
	Constants map[ir.Value]ir.Inst
}

// Resume builds in dst the function that takes over src at a point. It
// fails if the rest of the function needs the original call's own frame.
func (r *Resumer) Resume(dst, src *ir.Func, p *Profile, point int, facts Facts) (ok bool) {
	header, live := p.Points[point].Block, p.Points[point].live
	r.src, r.dst, r.constants = src, dst, facts.Constants
	r.analysis.Reset(src)
	r.findNest(header)
	dst.Reset(src.Sym, resumedSignature(src))
	dst.Resumed, dst.ReturnsTwice = true, src.ReturnsTwice
	r.b = ir.Builder{F: dst, Loc: src.Inst(src.Blocks[header].Term).Loc}
	r.vars.Reset(dst)
	r.copies.Clear()
	r.queue, r.edges = r.queue[:0], r.edges[:0]
	r.varOf = dense.Zeroed(r.varOf, len(src.Insts))

	buffer := r.b.Param(0)
	pointedAt := r.objectsBehind(live)
	r.adoptSlots(p, facts.Captured, pointedAt)
	loaded := r.loadLive(buffer, live, facts.RestrictedBy)
	for i, v := range live {
		r.vars.Write(r.variable(v), ir.Entry, loaded[i])
	}
	r.exposeSymbols(pointedAt, buffer)
	first := r.copyOf(header, len(r.nest))
	r.b.Jump(first)
	for i, phi := range dst.Blocks[first].Phis {
		dst.AddArg(phi, loaded[i])
	}
	for i := 0; i < len(r.queue); i++ {
		if !r.copyBlock(r.queue[i]) {
			return false
		}
	}
	r.connectPhis()
	r.cleaner.Clean(dst)
	return true
}

// findNest lists the loops that the header lies in the middle of. It leaves
// out the outermost ones if there would be too much to copy.
func (r *Resumer) findNest(header ir.BlockID) {
	const maxPeeledBlocks = 2000
	loops := r.analysis.Loops()
	r.nest = r.nest[:0]
	peeled := 0
	for id := loops.Of(header); id != ir.NoLoop; id = loops.All[id].Parent {
		if loop := &loops.All[id]; loop.Header != header {
			if peeled += len(loop.Blocks); peeled > maxPeeledBlocks {
				break
			}
			r.nest = slices.Insert(r.nest, 0, id)
		}
	}
}

// copyOf returns where an edge to b leads from a block of the given level.
func (r *Resumer) copyOf(b ir.BlockID, level int) ir.BlockID {
	loops := r.analysis.Loops()
	for level > 0 && (b == loops.All[r.nest[level-1]].Header || !loops.Contains(r.nest[level-1], b)) {
		level--
	}
	dst := r.copies.Slot(uint64(b), uint32(level))
	if *dst == ir.Entry {
		*dst = r.dst.NewBlock()
		for _, phi := range r.src.Blocks[b].Phis {
			r.dst.NewPhi(*dst, r.src.Type(phi))
		}
		r.queue = append(r.queue, blockCopy{b, *dst, level})
	}
	return *dst
}

// variable returns the variable that stands for all copies of v.
func (r *Resumer) variable(v ir.Value) ir.Var {
	if r.varOf[v] == 0 {
		r.varOf[v] = r.vars.New(r.src.Type(v)) + 1
	}
	return r.varOf[v] - 1
}

// operand returns what v is at the current end of the block b of dst.
func (r *Resumer) operand(v ir.Value, b ir.BlockID) ir.Value {
	switch in := r.src.Inst(v); {
	case v == ir.None:
		return v
	case in.Op == ir.SlotAddr:
		return r.slots[in.Slot()]
	case in.Op.IsFloating():
		return r.dst.Floating(in.Op, in.Type, in.Aux)
	}
	if c, known := r.constants[v]; known {
		return r.dst.Floating(c.Op, c.Type, c.Aux)
	}
	return r.vars.Read(r.variable(v), b)
}

func (r *Resumer) copyBlock(c blockCopy) (ok bool) {
	src, dst := r.src, r.dst
	for i, phi := range src.Blocks[c.src].Phis {
		r.vars.Write(r.variable(phi), c.dst, dst.Blocks[c.dst].Phis[i])
	}
	for _, v := range src.Blocks[c.src].Insts {
		if op := src.Op(v); op == ir.VaStart || op == ir.FrameAddr {
			return false
		}
		w := r.copyInst(v, c.dst)
		dst.Blocks[c.dst].Insts = append(dst.Blocks[c.dst].Insts, w)
		if src.Type(v) != ir.Void {
			r.vars.Write(r.variable(v), c.dst, w)
		}
	}
	dst.Blocks[c.dst].Term = r.copyInst(src.Blocks[c.src].Term, c.dst)
	for _, e := range src.Blocks[c.src].Succs {
		to := r.copyOf(e.Block, c.level)
		dst.AddEdge(c.dst, to, e.Weight)
		r.edges = append(r.edges, edgeCopy{c.dst, to, e})
	}
	return true
}

func (r *Resumer) copyInst(v ir.Value, b ir.BlockID) ir.Value {
	src, dst := r.src, r.dst
	in := *src.Inst(v)
	in.Block = b
	switch in.Op {
	case ir.Call:
		in.Aux = int64(dst.AddSignature(*src.CallSignature(v)))
		call := dst.NewValue(in)
		for _, arg := range src.Args(v) {
			dst.AddArg(call, r.operand(arg, b))
		}
		return call
	case ir.Switch:
		in.Aux = int64(len(dst.Switches))
		dst.Switches = append(dst.Switches, src.Cases(v))
	}
	for i, arg := range in.Args {
		in.Args[i] = r.operand(arg, b)
	}
	return dst.NewValue(in)
}

// connectPhis gives the copied phis their operands, in the order in which the
// edges were made. They come first in their blocks, ahead of those that the
// variables need.
func (r *Resumer) connectPhis() {
	for _, e := range r.edges {
		for i, phi := range r.src.Blocks[e.original.Block].Phis {
			arg := r.operand(r.src.Args(phi)[e.original.Index], e.from)
			r.dst.AddArg(r.dst.Blocks[e.to].Phis[i], arg)
		}
	}
	r.vars.SealAll()
}
