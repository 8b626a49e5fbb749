package opt

import (
	"slices"

	"minijit/internal/ir"
	"minijit/internal/util/dense"
)

// callee is a function's body, lightly optimised and ready to be inlined.
type callee struct {
	f         ir.Func
	inlinable bool
	size      int
	frame     int64 // bytes of stack slots, and of parameters that get one
	hasLoop   bool
	// needsRestrict says that it has restrict parameters, whose promise inlining
	// would lose, and a loop that runs long enough to dwarf the cost of a call.
	needsRestrict bool
	order         []ir.BlockID
	freq          []float64 // by block
	// bonus is, for each parameter, how many instructions are expected to
	// fold away if its argument is a constant.
	bonus []int
}

// calleeCache holds the callees prepared during one Run. They are not kept
// longer, since their profiles go stale.
type calleeCache struct {
	bySym dense.Table[*callee]
	all   []*callee // the first used of them are in bySym
	used  int

	shortcuts shortcutMaker

	// sizes outlives the Run, to save preparing a callee only to refuse it.
	sizes dense.Table[int]
}

func (c *calleeCache) reset() {
	c.bySym.Clear()
	c.used = 0
}

// leastSize returns a size that the prepared body of fn is unlikely to be below,
// or zero if it has no body.
func (o *Optimizer) leastSize(fn ir.Sym) int {
	const shrinkage = 2
	if size := o.callees.sizes.Get(uint64(fn), 0); size != 0 {
		return size
	}
	return (o.prog.BodySize(fn) + shrinkage - 1) / shrinkage
}

// The tags of calleeCache.bySym.
const (
	wholeBody = iota
	shortcutBody
)

// find returns the entry for a key, and whether it is new and must be filled in.
func (c *calleeCache) find(fn ir.Sym, tag uint32) (entry *callee, isNew bool) {
	slot := c.bySym.Slot(uint64(fn), tag)
	if *slot != nil {
		return *slot, false
	}
	if c.used == len(c.all) {
		c.all = append(c.all, new(callee))
	}
	*slot = c.all[c.used]
	c.used++
	return *slot, true
}

// callee returns the prepared body of fn.
func (o *Optimizer) callee(fn ir.Sym) *callee {
	c, isNew := o.callees.find(fn, wholeBody)
	if !isNew {
		return c
	}
	c.inlinable = o.prog.Body(fn, &c.f) && !c.f.Sig.Variadic && !c.f.ReturnsTwice &&
		!contains(&c.f, ir.Alloca, ir.FrameAddr)
	if c.inlinable {
		interrupted := o.pass
		o.preparing.reset(o, &c.f)
		o.runPipeline(&o.preparing)
		o.pass = interrupted
		c.measure(&o.preparing)
		*o.callees.sizes.Slot(uint64(fn), 0) = c.size
	}
	return c
}

// shortcut returns the stand-in for an inlinable callee. See shortcutMaker.
func (o *Optimizer) shortcut(whole *callee) *callee {
	c, isNew := o.callees.find(whole.f.Sym, shortcutBody)
	if !isNew {
		return c
	}
	if c.inlinable = o.callees.shortcuts.build(&c.f, &whole.f); c.inlinable {
		o.preparing.reset(o, &c.f)
		o.preparing.clean()
		c.measure(&o.preparing)
	}
	return c
}

func (c *callee) measure(u *unit) {
	f := u.f
	c.size, c.hasLoop = u.size, len(u.Loops().All) > 0
	c.order = append(c.order[:0], u.Order().Blocks...)
	c.freq = dense.Zeroed(c.freq, len(f.Blocks))
	c.bonus = dense.Zeroed(c.bonus, len(f.Sig.Params))
	for _, b := range c.order {
		c.freq[b] = u.Frequencies().Block(b)
		for v := range f.Values(b) {
			if f.Op(v) == ir.Param {
				c.size--
			}
			for i, arg := range f.Args(v) {
				if def := f.Inst(arg); def.Op == ir.Param {
					c.bonus[def.Aux] += constantBonus(f, v, i)
				}
			}
		}
	}
	const longLoop = 16 // iterations for each call
	c.needsRestrict = c.hasLoop && hasRestrict(f) && slices.Max(c.freq) > longLoop
	u.sharer.used = u.appendUsedSlots(u.sharer.used[:0])
	c.frame, _ = u.frameSize(u.sharer.used)
	for _, param := range f.Sig.Params {
		c.frame += param.ByVal
	}
}

// constantBonus is the gain, in instructions, from knowing operand i of v.
func constantBonus(f *ir.Func, v ir.Value, i int) int {
	switch op := f.Op(v); {
	case op == ir.Call && i == 0:
		return 60
	case op == ir.Switch:
		return 5 * len(f.Blocks[f.Inst(v).Block].Succs)
	case op.IsPure() && op.MayFault() && i == 1: // a divisor
		return 30
	case op == ir.Cmp:
		return 6
	case op.IsPure():
		return 1
	}
	return 0
}
