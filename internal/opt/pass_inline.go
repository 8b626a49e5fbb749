package opt

import (
	"slices"

	"minijit/internal/ir"
	"minijit/internal/util/dense"
)

// inlineCalls replaces calls by the bodies of their callees.
//
// Inlining saves the most at a call that runs often, and costs the least if the
// callee is small. So the calls wait in a queue, ordered by frequency divided by
// size. A callee that runs 100 times and has 20 instructions goes before one that
// runs once and has 5. The calls within an inlined body join the queue too. The
// pass ends when the queue is empty, and refuses a call once the function has
// grown by as much as it is allowed to.
//
// A callee that is too large may still have its first test inlined; see
// shortcutMaker. The growth of the stack frame has a limit of its own; see
// frameBudget.
func inlineCalls(u *unit) bool {
	n := &u.inliner
	n.unit = u
	n.queue.Clear()
	level := n.frame.newLevel()
	for _, b := range u.Order().Blocks {
		for _, v := range u.f.Blocks[b].Insts {
			if u.f.Op(v) == ir.Call {
				n.enqueue(v, u.Frequencies().Block(b), 1, level)
			}
		}
	}
	changed := false
	for n.queue.Len() > 0 {
		site, _ := n.queue.Pop()
		if c := n.choose(&site); c != nil {
			n.inline(&site, c)
			changed = true
		}
	}
	return changed
}

// Limits on inlining. Sizes are in instructions, and frequencies are per call
// of the function that is being optimised.
const (
	callOverhead = 4 // besides one for each argument

	coldFrequency = 0.02
	hotFrequency  = 3.0
	warmSize      = 60  // the largest callee at a site that runs once
	hotSize       = 220 // and at a hot one
	forcedSize    = 5000
	decisiveBonus = 30 // as for a constant divisor, or a known callee

	baseGrowth      = 800 // allowed for any function, besides half its own size
	baseWarmGrowth  = 200 // of that, for sites that are not hot, besides a quarter of its size
	recursiveGrowth = 160 // and for calls of functions that are already being inlined
	recursiveSize   = 50  // of the copies around one site
	recursiveParams = 8   // in all the copies: more cost more in spills than they save in calls
	maxInlineDepth  = 12
)

type inliner struct {
	*unit
	queue   dense.Heap[callSite]
	cloner  ir.Cloner
	guarded []ir.Value // calls that are behind their shortcut already

	freesReleased, heldBack bool // see holdsBackFree

	// What is left of the allowances of the current Run.
	growth, warmGrowth, recursion int
	frame                         frameBudget
}

// callSite is a call that may be worth inlining.
type callSite struct {
	call      ir.Value
	callee    ir.Sym
	frequency float64
	overhead  int  // what the call itself costs
	limit     int  // on the size of the callee
	recursion int  // how many calls of the callee enclose it
	level     int  // see frameBudget
	shortcut  bool // only the callee's shortcut is inlined
}

// allow sets the allowances for a new function of the given size.
func (n *inliner) allow(size int) {
	n.growth, n.warmGrowth = baseGrowth+size/2, baseWarmGrowth+size/4
	n.recursion = recursiveGrowth
	n.guarded = n.guarded[:0]
	n.freesReleased, n.heldBack = false, false
}

// enqueue lists a call if it may be worth inlining. share is how often it runs
// for each call of the function that it was written in.
func (n *inliner) enqueue(call ir.Value, frequency, share float64, level int) {
	// An allocator's result is worth more to alias analysis than its body.
	const refused = ir.SymNoInline | ir.SymReturnsTwice | ir.SymMalloc | ir.SymWeak
	fn, direct := n.f.Callee(call)
	if !direct || slices.Contains(n.guarded, call) {
		return
	}
	site := callSite{call: call, callee: fn, frequency: frequency, level: level, overhead: callOverhead + len(n.f.Args(call))}
	attrs := n.attrs(fn)
	if attrs&refused != 0 || !n.setLimit(&site, attrs, share) {
		return
	}
	size := n.o.leastSize(fn)
	if size == 0 || size > 2*site.limit && (site.recursion == 0 || size > hotSize) {
		return
	}
	if n.holdsBackFree(call) {
		return
	}
	// The most calls saved for each instruction added come first. Of equals the
	// later call goes first, so that splitting its block moves little.
	n.queue.Push(site, -frequency/float64(size), -int32(call))
}

// setLimit decides how large a callee may be at a site, if it may be inlined at all.
func (n *inliner) setLimit(site *callSite, attrs ir.SymAttrs, share float64) bool {
	const rarely = 0.3
	depth, recursion := n.ancestry(site)
	site.recursion = recursion
	switch {
	case attrs&ir.SymAlwaysInline != 0 && recursion == 0:
		site.limit = forcedSize
	case attrs&(ir.SymCold|ir.SymNoReturn) != 0:
	case recursion > 0 && site.frequency >= coldFrequency:
		site.limit = recursiveSize
	case site.frequency >= hotFrequency && (depth == 0 || share >= rarely):
		site.limit = hotSize
	default:
		site.limit = int(warmSize * min(site.frequency, 1))
	}
	site.limit = max(site.limit, site.overhead)
	return depth < maxInlineDepth
}

// choose returns the body to inline at a site, after charging it to the
// allowances, or nil.
func (n *inliner) choose(site *callSite) *callee {
	allowance := n.growth
	if site.limit == forcedSize {
		allowance += forcedSize
	} else if site.frequency < hotFrequency && site.recursion == 0 {
		allowance = min(allowance, n.warmGrowth)
	}
	allowance = max(allowance, 0) + site.overhead
	if n.growth < -n.size || site.recursion == 0 && n.o.leastSize(site.callee) > allowance {
		return nil
	}
	c := n.o.callee(site.callee)
	if !c.inlinable || !c.f.Sig.Equal(n.f.CallSignature(site.call)) {
		return nil
	}
	if !n.fits(site, c, allowance) {
		if site.limit == site.overhead {
			return nil
		}
		site.shortcut = true
		c = n.o.shortcut(c)
		if !c.inlinable || c.size > allowance || !n.frame.allows(site.level, c.frame) || site.recursion == 0 && !c.f.Block(ir.Entry).HasWeights() {
			return nil
		}
	}
	n.charge(site, c)
	return c
}

func (n *inliner) fits(site *callSite, c *callee, allowance int) bool {
	limit := site.limit
	switch {
	case !n.frame.allows(site.level, c.frame):
		return false
	case site.recursion > 0:
		return c.size <= min(limit/site.recursion, allowance, n.recursion) &&
			site.recursion*max(len(c.f.Sig.Params), 2) <= recursiveParams
	case c.needsRestrict && limit != forcedSize && n.bonus(site, c) < decisiveBonus:
		return false
	case c.hasLoop && limit != forcedSize:
		limit = max(limit/2, site.overhead) // the loop dwarfs the cost of the call
	}
	return c.size <= min(limit+min(n.bonus(site, c), limit), allowance)
}

func (n *inliner) charge(site *callSite, c *callee) {
	growth := max(c.size-site.overhead, 1)
	n.growth -= growth
	n.frame.charge(site.level, c.frame)
	if site.recursion > 0 {
		n.recursion -= max(c.size, site.overhead)
	} else if site.frequency < hotFrequency {
		n.warmGrowth -= growth
	}
}

// bonus estimates how much of a callee folds away, given the arguments at a site.
func (n *inliner) bonus(site *callSite, c *callee) (bonus int) {
	const slotBonus = 10 // the slot may then be promoted
	for i, arg := range n.f.ResolveArgs(site.call)[1:] {
		switch n.f.Op(arg) {
		case ir.Const, ir.Addr:
			bonus += c.bonus[i]
		case ir.SlotAddr:
			bonus += slotBonus
		}
	}
	return bonus
}

// ancestry returns how many inlined calls enclose a site, and how many of the
// functions that it lies in are its callee.
func (n *inliner) ancestry(site *callSite) (depth, recursion int) {
	if site.callee == n.f.Sym {
		recursion++
	}
	for loc := n.f.Inst(site.call).Loc; loc < 0; depth++ {
		frame := n.f.Inlined[loc.InlinedIndex()]
		if frame.Callee == site.callee {
			recursion++
		}
		loc = frame.Call
	}
	return depth, recursion
}

func (n *inliner) inline(site *callSite, c *callee) {
	f, call := n.f, site.call
	block, loc := f.Inst(call).Block, f.Inst(call).Loc
	index := len(f.Blocks[block].Insts) - 1
	for f.Blocks[block].Insts[index] != call {
		index--
	}
	rest := f.SplitBlock(block, index)

	firstSlot := len(f.Slots)
	n.cloner.Reset(f, &c.f)
	n.bindParameters(call, c, n.at(block, loc))
	firstNew := len(f.Insts)
	n.cloner.Copy(c.order, block)
	n.frame.adopt(site.level, f.Slots[firstSlot:])
	n.relocate(firstNew, c, loc)
	n.joinReturns(c, rest)

	for _, b := range c.order {
		for _, v := range c.f.Blocks[b].Insts {
			switch {
			case c.f.Op(v) != ir.Call:
			case site.shortcut:
				f.Inst(n.cloner.Value(v)).Loc = loc
				n.guarded = append(n.guarded, n.cloner.Value(v))
			default:
				n.enqueue(n.cloner.Value(v), site.frequency*c.freq[b], c.freq[b], site.level+1)
			}
		}
	}
}

func (n *inliner) bindParameters(call ir.Value, c *callee, b *ir.Builder) {
	for _, v := range c.f.Blocks[ir.Entry].Insts {
		in := c.f.Inst(v)
		if in.Op != ir.Param {
			break
		}
		arg := n.f.Args(call)[1+in.Aux]
		if param := c.f.Sig.Params[in.Aux]; param.ByVal != 0 {
			own := n.f.NewSlot(ir.Slot{Size: param.ByVal, Align: max(param.Align, 8)})
			b.MemCopy(own, arg, param.ByVal, 0)
			arg = own
		}
		n.cloner.Bind(v, arg)
	}
}

// relocate makes the Locs of the values from first on, copied from c, positions
// within a call at the Loc call.
func (n *inliner) relocate(first int, c *callee, call ir.Loc) {
	var from, to ir.Loc
	for v := first; v < len(n.f.Insts); v++ {
		in := &n.f.Insts[v]
		if in.Op == ir.Phi || in.Op.IsFloating() {
			continue
		}
		if to == 0 || in.Loc != from {
			from, to = in.Loc, n.f.AddInlined(ir.InlinedLoc{Pos: int32(in.Loc), Callee: c.f.Sym, Call: call})
		}
		in.Loc = to
	}
}

// joinReturns turns the copied returns into jumps to rest.
func (n *inliner) joinReturns(c *callee, rest ir.BlockID) {
	f := n.f
	for i := range c.f.Sig.NumResults() {
		f.NewPhi(rest, c.f.Sig.Results[i])
	}
	for _, b := range c.order {
		block := n.cloner.Block(b)
		term := f.Insts[f.Blocks[block].Term]
		if term.Op != ir.Return {
			continue
		}
		f.RemoveTerminator(block)
		n.at(block, term.Loc).Jump(rest)
		for i, phi := range f.Blocks[rest].Phis {
			f.AddArg(phi, term.Args[i])
		}
	}
	replaceResults(f, rest)
}

// replaceResults removes the call that b starts with, in favour of the phis of
// b, which hold its results.
func replaceResults(f *ir.Func, b ir.BlockID) {
	phis, insts := f.Blocks[b].Phis, f.Blocks[b].Insts
	if len(phis) == 0 {
		f.Remove(insts[0])
		return
	}
	f.Replace(insts[0], phis[0])
	if len(insts) > 1 && f.Op(insts[1]) == ir.Second {
		f.Replace(insts[1], phis[1])
	}
}
