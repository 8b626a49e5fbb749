package opt

import (
	"minijit/internal/ir"
	"minijit/internal/util/dense"
)

// propagateConstants is sparse conditional constant propagation (Wegman and
// Zadeck, "Constant Propagation with Conditional Branches"). It starts by assuming
// that every value is constant and that no edge can be taken, and gives up each
// assumption only when it is shown to be wrong. So it finds what simplify cannot:
// constants that go round a loop, or that hold because a branch is dead.
//
//	x = 1;
//	while (more())                while (more())
//	    if (x != 1) x = 2;            ;
//	return x;                     return 1;
//
// The addresses of symbols and slots count as constants.
func propagateConstants(u *unit) bool {
	p := &u.sccp
	p.init(u)
	p.visitBlock(ir.Entry)
	for len(p.edgeWork) > 0 || len(p.valueWork) > 0 {
		if len(p.edgeWork) > 0 {
			p.visitBlock(dense.Pop(&p.edgeWork))
			continue
		}
		for _, use := range u.users.of(dense.Pop(&p.valueWork)) {
			p.visitUse(use)
		}
	}
	return p.replace()
}

// The lattice of a value: undetermined, a floating value, or varying.
const (
	undetermined ir.Value = ir.None
	varying      ir.Value = -1
)

type propagator struct {
	*unit
	lattice   []ir.Value // by value
	reached   []bool     // by block
	firstEdge []int32    // by block: where its predecessors start in taken
	taken     []bool
	edgeWork  []ir.BlockID // blocks that were newly reached
	valueWork []ir.Value
}

func (p *propagator) init(u *unit) {
	p.unit = u
	f := u.f
	u.users.build(f, u.Order().Blocks)
	p.lattice = dense.Zeroed(p.lattice, len(f.Insts))
	p.reached = dense.Zeroed(p.reached, len(f.Blocks))
	p.firstEdge = dense.Zeroed(p.firstEdge, len(f.Blocks))
	edges := 0
	for b := range f.Blocks {
		p.firstEdge[b] = int32(edges)
		edges += len(f.Blocks[b].Preds)
	}
	p.taken = dense.Zeroed(p.taken, edges)
}

func (p *propagator) stateOf(v ir.Value) ir.Value {
	if p.f.Op(v).IsFloating() {
		return v
	}
	return p.lattice[v]
}

// meet records that v may be in the given state.
func (p *propagator) meet(v, state ir.Value) {
	old := p.lattice[v]
	if state == undetermined || state == old || old == varying {
		return
	}
	if old != undetermined {
		state = varying
	}
	p.lattice[v] = state
	p.valueWork = append(p.valueWork, v)
}

func (p *propagator) visitBlock(b ir.BlockID) {
	if p.reached[b] {
		return
	}
	p.reached[b] = true
	for _, v := range p.f.Blocks[b].Insts {
		p.meet(v, p.evaluate(v))
	}
	p.visitTerminator(b)
}

func (p *propagator) visitUse(use use) {
	v, in := use.user, p.f.Inst(use.user)
	switch {
	case in.Op == ir.Phi:
		if p.taken[p.firstEdge[in.Block]+use.index] {
			p.meet(v, p.stateOf(p.f.Args(v)[use.index]))
		}
	case !p.reached[in.Block]:
	case in.Op.IsTerminator():
		p.visitTerminator(in.Block)
	case p.lattice[v] != varying:
		p.meet(v, p.evaluate(v))
	}
}

func (p *propagator) evaluate(v ir.Value) ir.Value {
	in := p.f.Insts[v]
	if !in.Op.IsPure() || isVolatile(&in) {
		return varying
	}
	for i, arg := range p.f.Args(v) {
		state := p.stateOf(arg)
		if state == undetermined {
			return undetermined
		}
		if state == varying || p.f.Op(state) != ir.Const {
			return varying
		}
		in.Args[i] = state
	}
	if result := p.f.Eval(&in); result != ir.None {
		return result
	}
	return varying
}

func (p *propagator) visitTerminator(b ir.BlockID) {
	f, blk := p.f, p.f.Block(b)
	if len(blk.Succs) > 1 {
		state := p.stateOf(f.Inst(blk.Term).Args[0])
		if state == undetermined {
			return
		}
		if state != varying && f.Op(state) == ir.Const {
			p.take(blk.Succs[f.SuccFor(blk.Term, f.Inst(state).Aux)])
			return
		}
	}
	for _, e := range blk.Succs {
		p.take(e)
	}
}

func (p *propagator) take(e ir.Edge) {
	taken := &p.taken[p.firstEdge[e.Block]+e.Index]
	if *taken {
		return
	}
	*taken = true
	for _, phi := range p.f.Blocks[e.Block].Phis {
		p.meet(phi, p.stateOf(p.f.Args(phi)[e.Index]))
	}
	p.edgeWork = append(p.edgeWork, e.Block)
}

// replace puts the constants in place. Cleaning then removes the dead edges.
func (p *propagator) replace() (changed bool) {
	for v, state := range p.lattice {
		if state != undetermined && state != varying {
			p.f.Replace(ir.Value(v), state)
			changed = true
		}
	}
	return changed
}
