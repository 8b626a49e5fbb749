package regalloc

import (
	"slices"

	"minijit/internal/util/dense"
	"minijit/internal/x64"
)

// splitter divides a function into regions: each hot loop, less the hot loops
// within it, and the rest.
type splitter struct {
	regions []int32 // by loop: the innermost hot loop around it, itself included, or NoLoop
	weights []float32
	names   dense.Table[x64.Reg] // by register and region
}

// splitAtLoops gives each region its own name for every long-lived register, with
// copies on the edges between regions:
//
//	x = ...                  x = ...; x1 = x
//	loop without x           loop without x1
//	loop that uses x         x2 = x1; loop that uses x2
//
// The allocator can then spill x1 and still keep x2 in a register. Coalescing
// removes the copies that do no good. The result says whether there was a hot loop.
func (c *Colouring) splitAtLoops() bool {
	if !c.findRegions() {
		return false
	}
	f := c.f
	c.names.Clear()
	c.rewrite(func(b x64.BlockID) {
		blk := &f.Blocks[b]
		if len(blk.Preds) == 1 {
			c.crossBorder(blk.Preds[0], b)
		}
		for _, in := range f.Code(b) {
			if in.Op == x64.Jmp && len(f.Blocks[blk.Succs[0]].Preds) > 1 {
				c.crossBorder(b, blk.Succs[0])
			}
			for _, source := range in.Sources() {
				*source = c.nameIn(b, *source)
			}
			in.Dst = c.nameIn(b, in.Dst)
			c.emit(&in)
		}
	})
	return true
}

func (c *Colouring) findRegions() bool {
	const hotShare = 0.01
	f := c.f
	c.weights = dense.Zeroed(c.weights, len(f.LoopParents))
	for _, blk := range f.Blocks {
		if blk.Loop != x64.NoLoop {
			c.weights[blk.Loop] += blk.Freq * float32(blk.End-blk.Start)
		}
	}
	c.regions = dense.Zeroed(c.regions, len(f.LoopParents))
	found := false
	for loop, parent := range slices.Backward(f.LoopParents) {
		if c.weights[loop] >= hotShare*c.work {
			c.regions[loop], found = int32(loop), true
		} else {
			c.regions[loop] = c.regionOf(parent)
		}
	}
	return found
}

func (s *splitter) regionOf(loop int32) int32 {
	if loop == x64.NoLoop {
		return x64.NoLoop
	}
	return s.regions[loop]
}

// nameIn returns what the operand r is called in the region of b.
func (c *Colouring) nameIn(b x64.BlockID, r x64.Reg) x64.Reg {
	region := c.regionOf(c.f.Blocks[b].Loop)
	if region == x64.NoLoop || !r.IsVirtual() || c.isLocal(r) {
		return r
	}
	name := c.names.Slot(uint64(r), uint32(region))
	if *name == x64.NoReg {
		*name = c.f.NewReg(c.f.Kinds[r])
	}
	return *name
}

func (c *Colouring) crossBorder(from, to x64.BlockID) {
	if c.regionOf(c.f.Blocks[from].Loop) == c.regionOf(c.f.Blocks[to].Loop) {
		return
	}
	for _, v := range c.In(to) {
		c.copy(c.nameIn(to, v), c.nameIn(from, v), v)
	}
}
