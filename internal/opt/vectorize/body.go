package vectorize

import (
	"slices"

	"minijit/internal/ir"
)

// bodyEmitter turns the plan into the body of one vector loop.
type bodyEmitter struct {
	*Vectorizer
	parts        int
	preheader    ir.BlockID
	first        ir.Value // the index that the loop starts with
	header, exit *merge
	innerHeader  *merge     // its phis are the inner iterations done, and the recurrences
	next         []ir.Value // for the phis of header
}

// emitBody emits the live nodes, and returns the values for the next iteration.
func (e *bodyEmitter) emitBody() []ir.Value {
	b, loopLoc := &e.b, e.b.Loc
	e.next = slices.Clone(e.header.phis)
	for i := range e.nodes {
		id, n := nodeID(i), &e.nodes[i]
		b.Loc = n.loc
		switch {
		case !n.live, n.kind == recurrence:
		case n.kind == innerStart:
			initial := e.recurrences(e.long(0), 0)
			e.innerHeader = e.newMerge(initial)
			e.enter(e.innerHeader, initial)
			e.bindRecurrences()
		case n.kind == innerEnd:
			next := e.recurrences(b.BinaryInt(ir.Add, e.innerHeader.phis[0], 1), 1)
			e.repeatUntil(e.innerHeader, next, e.innerCount, e.inner.trips)
		default:
			for part := range e.parts {
				*e.vector(id, part) = e.emitNode(id, part)
			}
		}
	}
	b.Loc = loopLoc
	e.next[0] = b.BinaryInt(ir.Add, e.next[0], int64(e.lanes*e.parts)*e.direction)
	return e.next
}

func (e *bodyEmitter) vector(id nodeID, part int) *ir.Value { return &e.vectors[int(id)*e.parts+part] }

// recurrences returns done, followed by one operand of all recurrences.
func (e *bodyEmitter) recurrences(done ir.Value, operand int) []ir.Value {
	values := []ir.Value{done}
	for _, n := range e.nodes {
		for part := 0; part < e.parts && n.live && n.kind == recurrence; part++ {
			values = append(values, *e.vector(n.args[operand], part))
		}
	}
	return values
}

func (e *bodyEmitter) bindRecurrences() {
	phis := e.innerHeader.phis[1:]
	for id, n := range e.nodes {
		for part := 0; part < e.parts && n.live && n.kind == recurrence; part++ {
			*e.vector(nodeID(id), part), phis = phis[0], phis[1:]
		}
	}
}

func (e *bodyEmitter) emitNode(id nodeID, part int) ir.Value {
	const escapeOdds = 1000
	b, n := &e.b, &e.nodes[id]
	t := ir.VectorOf(n.lane, e.lanes)
	var args [3]ir.Value
	for i, arg := range n.args {
		args[i] = *e.vector(arg, part)
	}
	switch n.kind {
	case counter:
		return e.emitCounter(id, t, part)
	case innerCounter:
		return e.splat(b, t, e.innerVar(n.scalar).After(b, e.innerHeader.phis[0]))
	case load, store:
		if a := &e.accesses[n.aux]; a.stride != 0 || part == 0 {
			return e.emitAccess(a, t, part, args[0], args[1])
		}
		return *e.vector(id, 0)
	case escape:
		none := b.Cmp(ir.Eq, b.Convert(ir.VSigns, ir.I32, args[0]), e.f.Zero(ir.I32))
		e.continueIf(none, escapeOdds, e.exit, e.header.phis)
		return ir.None
	case accumulation:
		r, shares := &e.reductions[n.aux], &e.next[1+n.aux]
		if r.sumsBytes {
			args[0] = b.Convert(ir.VSumBytes, ir.I64x4, args[0])
		}
		*shares = b.Binary(r.laneOp(), *shares, args[0])
		return ir.None
	}
	if n.op == ir.VSplat {
		return e.splat(b, t, n.scalar)
	}
	if n.scalar != ir.None {
		args[1] = n.scalar
	}
	return b.Emit(ir.Inst{Op: n.op, Type: t, Args: args, Aux: n.aux})
}

func (e *bodyEmitter) splat(b *ir.Builder, t ir.Type, x ir.Value) ir.Value {
	if e.f.Type(x) != t.Lane().Scalar() {
		x = b.Convert(ir.Trunc, ir.I32, x)
	}
	return b.Convert(ir.VSplat, t, x)
}

// emitCounter gives the loop a vector that moves with an induction variable.
func (e *bodyEmitter) emitCounter(id nodeID, t ir.Type, part int) ir.Value {
	f, b, x := e.f, &e.b, e.loop.VarOf(e.nodes[id].scalar)
	step, scalar := f.Inst(x.Step).Aux, t.Lane().Scalar()
	advanced := func(v ir.Value, vectors int) ir.Value {
		return b.Binary(ir.VAdd, v, b.Convert(ir.VSplat, t, f.Int(scalar, step*int64(vectors*e.lanes))))
	}
	if part > 0 {
		return advanced(*e.vector(id, 0), part)
	}
	pre := ir.Builder{F: f, Block: e.preheader, Loc: b.Loc}
	inLaneZero := e.first // the iteration
	if e.direction < 0 {
		inLaneZero = pre.Binary(ir.Sub, e.long(int64(e.lanes-1)), e.first)
	}
	series := pre.Convert(ir.VSeries, t, f.Int(scalar, step*e.direction))
	phi := f.NewPhi(e.header.block, t)
	f.AddArg(phi, pre.Binary(ir.VAdd, e.splat(&pre, t, x.After(&pre, inLaneZero)), series))
	f.AddArg(phi, advanced(phi, e.parts))
	return phi
}

func (e *bodyEmitter) emitAccess(a *access, t ir.Type, part int, mask, stored ir.Value) ir.Value {
	b, original := &e.b, *e.f.Inst(a.inst)
	p := b.Binary(ir.PtrAdd, a.start, b.BinaryInt(ir.Mul, e.header.phis[0], a.stride*e.direction))
	if !a.steady {
		p = b.Binary(ir.PtrAdd, p, b.Binary(ir.Mul, e.innerHeader.phis[0], a.innerStride))
	}
	lowest := part * e.lanes // the iteration that has the lowest address
	if a.stride < 0 {
		lowest += e.lanes - 1
	}
	p = b.Offset(p, int64(lowest)*a.stride)
	switch {
	case a.stride == 0:
		return b.Convert(ir.VSplat, t, b.Load(original.Type, p, original.Access()))
	case a.store && mask != ir.None:
		return b.Emit(ir.Inst{Op: ir.MaskedStore, Args: [3]ir.Value{p, stored, mask}})
	case a.store:
		return b.Store(p, stored, ir.Access{})
	case mask != ir.None:
		return b.Emit(ir.Inst{Op: ir.MaskedLoad, Type: t, Args: [3]ir.Value{p, mask}})
	}
	return b.Load(t, p, ir.Access{})
}
