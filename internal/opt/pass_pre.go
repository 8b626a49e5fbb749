package opt

import (
	"slices"

	"minijit/internal/ir"
	"minijit/internal/util/dense"
)

// eliminatePartialRedundancy removes a computation that some of the ways into its
// block have already made. It is added to the one way that lacks it, if that is a
// rarer one, and a phi merges the results:
//
//	if (usual) f(a * b);        if (usual) f(t = a * b);
//	                            else t = a * b;
//	return a * b;               return t;
//
// An operand that is a phi of the block stands for a different value on each way in.
// A way on which all the operands are constants needs no computation.
func eliminatePartialRedundancy(u *unit) bool {
	p := &u.pre
	p.unit, p.dom, p.changed = u, u.Dominators(), false
	p.computed.Clear()
	p.older = dense.Zeroed(p.older, len(u.f.Insts))
	blocks := u.Order().Blocks
	for _, b := range blocks {
		if n := len(u.f.Blocks[b].Preds); 1 < n && n <= len(p.incoming) && !isCycleEntry(u.f, u.Order(), b) {
			certain := true
			for _, v := range u.f.Blocks[b].Insts {
				p.merge(v, b, certain)
				certain = certain && !mayNotContinue(u.f.Inst(v))
			}
		}
		for _, v := range u.f.Blocks[b].Insts {
			if in := u.f.Inst(v); worthMerging(in) {
				u.f.ResolveArgs(v)
				operands := orderedOperands(in)
				newest := p.computed.Slot(hashOperands(0, operands[:]), uint32(in.Op))
				p.older[v], *newest = *newest, v
			}
		}
	}
	return p.changed
}

type partialEliminator struct {
	*unit
	dom      *ir.Dominators
	computed dense.Table[ir.Value] // by hash: the newest of a chain
	older    []ir.Value            // by value: the next in its chain
	incoming [4]ir.Value           // by predecessor
	changed  bool
}

// worthMerging reports whether in costs more than the register that a phi takes.
// Comparisons and the parts of addresses merge into their users for nothing.
func worthMerging(in *ir.Inst) bool {
	switch in.Op {
	case ir.Mul, ir.SDiv, ir.UDiv, ir.SRem, ir.URem, ir.FAdd, ir.FSub, ir.FMul, ir.FDiv, ir.FSqrt, ir.IntToFloat, ir.FloatToInt:
		return in.Type != ir.F80 && !isVolatile(in)
	}
	return false
}

// merge tries to replace v by a phi. certain says that v runs whenever b is entered.
func (p *partialEliminator) merge(v ir.Value, b ir.BlockID, certain bool) {
	f, preds := p.f, p.f.Blocks[b].Preds
	local := func(arg ir.Value) bool { return f.Inst(arg).Block == b && f.Op(arg) != ir.Phi }
	if !worthMerging(f.Inst(v)) || slices.ContainsFunc(f.ResolveArgs(v), local) {
		return
	}
	missing := -1
	for i, pred := range preds {
		if p.incoming[i] = p.find(p.translated(v, b, i), pred.Block); p.incoming[i] != ir.None {
			continue
		}
		if missing >= 0 {
			return
		}
		missing = i
	}
	if missing >= 0 {
		const mostShare = 0.7
		from := preds[missing].Block
		if !speculable(f, v) || len(f.Blocks[from].Succs) > 1 || p.Frequencies().Block(from) > mostShare*p.Frequencies().Block(b) {
			return
		}
		added := p.translated(v, b, missing)
		if !certain {
			added.Speculate()
		}
		p.incoming[missing] = p.at(from, added.Loc).Emit(added)
	}
	phi := f.NewPhi(b, f.Type(v))
	for _, x := range p.incoming[:len(preds)] {
		f.AddArg(phi, x)
	}
	f.Replace(v, phi)
	p.changed = true
}

// translated returns v as it would be at the end of predecessor i of b.
func (p *partialEliminator) translated(v ir.Value, b ir.BlockID, i int) ir.Inst {
	in := p.f.Insts[v]
	for k, arg := range in.Args {
		in.Args[k] = onEdge(p.f, arg, b, i)
	}
	return in
}

// find returns a value that equals in at the end of b, or None.
func (p *partialEliminator) find(in ir.Inst, b ir.BlockID) ir.Value {
	f, operands := p.f, orderedOperands(&in)
	if !slices.ContainsFunc(operands[:], func(arg ir.Value) bool { return arg != ir.None && f.Op(arg) != ir.Const }) {
		return f.Eval(&in)
	}
	w := p.computed.Get(hashOperands(0, operands[:]), uint32(in.Op))
	for n := 0; w != ir.None && n < maxChain; w, n = p.older[w], n+1 {
		old := f.Inst(w)
		if old.Type == in.Type && orderedOperands(old) == operands && old.CanStandFor(&in) && p.dom.Dominates(old.Block, b) {
			return w
		}
	}
	return ir.None
}
