package opt

import "minijit/internal/ir"

// hoistInvariants is loop-invariant code motion. It moves the computations whose
// operands do not change in a loop to its preheader, taking inner loops first:
//
//	                                t = x * y;
//	do a[i] = x * y;                do a[i] = t;
//	while (++i < n);                while (++i < n);
//
// An instruction that may fault, such as a division, moves only if the loop is sure
// to run it before anything that the program could observe. Loads are left to
// eliminateLoads.
func hoistInvariants(u *unit) bool {
	loops := u.loopsWithPreheaders()
	if len(loops.All) == 0 {
		return false
	}
	h := hoister{unit: u, loops: loops, freq: u.Frequencies()}
	for id := range loops.All {
		h.loop, h.target = ir.LoopID(id), u.preheader(loops, ir.LoopID(id))
		for _, b := range loops.All[id].Blocks {
			if loops.Of(b) == h.loop && h.worthwhile(b) {
				h.hoistFrom(b)
			}
		}
	}
	return h.changed
}

type hoister struct {
	*unit
	loops   *ir.Loops
	freq    *ir.Frequencies
	loop    ir.LoopID
	target  ir.BlockID
	changed bool
}

// worthwhile reports whether b runs often enough for its invariants to deserve
// registers throughout the loop.
func (h *hoister) worthwhile(b ir.BlockID) bool {
	const leastShare = 1.0 / 20 // of the iterations
	runs := h.freq.Block(b)
	return runs >= h.freq.Block(h.target) && runs >= leastShare*h.freq.Block(h.loops.All[h.loop].Header)
}

func (h *hoister) hoistFrom(b ir.BlockID) {
	f := h.f
	certain := b == h.loops.All[h.loop].Header // every entry of the loop gets this far
	kept := f.Blocks[b].Insts[:0]
	for _, v := range f.Blocks[b].Insts {
		if h.operandsInvariant(v) && (speculable(f, v) || h.isSpeculableCall(v) || certain && h.repeatable(v)) {
			if !certain {
				f.Inst(v).Speculate()
			}
			f.Inst(v).Block = h.target
			f.Blocks[h.target].Insts = append(f.Blocks[h.target].Insts, v)
			h.changed = true
			continue
		}
		certain = certain && !mayNotContinue(f.Inst(v))
		kept = append(kept, v)
	}
	f.Blocks[b].Insts = kept
}

func (h *hoister) operandsInvariant(v ir.Value) bool {
	for _, arg := range h.f.Args(v) {
		if h.loops.Contains(h.loop, h.f.Inst(arg).Block) {
			return false
		}
	}
	return true
}

// isSpeculableCall reports whether v is a call that may run where it did not.
func (h *hoister) isSpeculableCall(v ir.Value) bool {
	return h.f.Op(v) == ir.Call && h.f.CalleeIs(v, h.o.prog, ir.SymSpeculable) && h.repeatable(v)
}

// repeatable reports whether v gives the same result in every iteration and
// does nothing else.
func (h *hoister) repeatable(v ir.Value) bool {
	f := h.f
	if isVolatile(f.Inst(v)) {
		return false
	}
	if f.Op(v) != ir.Call {
		return f.Op(v).IsPure()
	}
	if f.CallSignature(v).NumResults() != 1 {
		return false
	}
	return h.o.summaries.IsConstCall(f, v) || h.o.summaries.IsPureCall(f, v) && !h.loopWrites()
}

func (h *hoister) loopWrites() bool {
	f := h.f
	for _, b := range h.loops.All[h.loop].Blocks {
		for _, v := range f.Blocks[b].Insts {
			if op := f.Op(v); op.WritesMemory() && (op != ir.Call || !h.o.summaries.IsPureCall(f, v)) {
				return true
			}
		}
	}
	return false
}
