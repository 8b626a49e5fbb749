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
	case previous:
		slot := e.stateOf(n.scalar).slot
		e.next[slot] = args[0]
		return e.header.phis[slot]
	case distance:
		c, pre := e.checks[n.aux], e.inPreheader()
		return e.progression(t, pre.Binary(ir.Sub, c.second.start, c.first.start), c.second.stride)
	case innerCounter:
		return splat(b, t, e.innerVar(n.scalar).After(b, e.innerHeader.phis[0]))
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
		r := e.reductionOf(n.scalar)
		shares := &e.next[r.slot]
		if r.sumsBytes {
			args[0] = b.Convert(ir.VSumBytes, ir.I64x4, args[0])
		}
		*shares = b.Binary(r.laneOp(), *shares, args[0])
		return ir.None
	}
	if n.op == ir.VSplat {
		return splat(b, t, n.scalar)
	}
	if n.op == ir.VWindow { // puts the last iteration of args[0] ahead of args[1]
		if e.direction > 0 {
			return b.Emit(ir.Inst{Op: n.op, Type: t, Args: args, Aux: int64(t.Size() - n.lane.Size())})
		}
		return b.Emit(ir.Inst{Op: n.op, Type: t, Args: [3]ir.Value{args[1], args[0]}, Aux: int64(n.lane.Size())})
	}
	if n.scalar != ir.None {
		args[1] = n.scalar
	}
	return b.Emit(ir.Inst{Op: n.op, Type: t, Flags: n.flags, Args: args, Aux: n.aux})
}

func splat(b *ir.Builder, t ir.Type, x ir.Value) ir.Value {
	if b.F.Type(x) != t.Lane().Scalar() {
		x = b.Convert(ir.Trunc, ir.I32, x)
	}
	return b.Convert(ir.VSplat, t, x)
}

func (e *bodyEmitter) inPreheader() *ir.Builder {
	return &ir.Builder{F: e.f, Block: e.preheader, Loc: e.b.Loc}
}

func (e *bodyEmitter) emitCounter(id nodeID, t ir.Type, part int) ir.Value {
	x := e.loop.VarOf(e.nodes[id].scalar)
	step := e.f.Inst(x.Step).Aux
	if part > 0 {
		return e.advanced(*e.vector(id, 0), step, part)
	}
	return e.progression(t, x.Init, step)
}

// advanced returns what a progression is some vectors later.
func (e *bodyEmitter) advanced(v ir.Value, step int64, vectors int) ir.Value {
	return e.b.Binary(ir.VAdd, v, splat(&e.b, e.f.Type(v), e.long(step*int64(vectors*e.lanes))))
}

// progression gives the loop a vector that holds init + i*step for iteration i.
func (e *bodyEmitter) progression(t ir.Type, init ir.Value, step int64) ir.Value {
	f, pre := e.f, e.inPreheader()
	inLaneZero := e.first // the iteration
	if e.direction < 0 {
		inLaneZero = pre.Binary(ir.Sub, e.long(int64(e.lanes-1)), e.first)
	}
	first := pre.Binary(ir.VAdd, splat(pre, t, init), splat(pre, t, pre.BinaryInt(ir.Mul, inLaneZero, step)))
	series := pre.Convert(ir.VSeries, t, f.Int(t.Lane().Scalar(), step*e.direction))
	phi := f.NewPhi(e.header.block, t)
	f.AddArg(phi, pre.Binary(ir.VAdd, first, series))
	f.AddArg(phi, e.advanced(phi, step, e.parts))
	return phi
}

func (e *bodyEmitter) emitAccess(a *access, t ir.Type, part int, mask, stored ir.Value) ir.Value {
	b, original := &e.b, *e.f.Inst(a.inst)
	if part == 0 {
		if a.cursor = a.start; !a.steady {
			a.cursor = e.startAt(a, e.innerHeader.phis[0])
		}
		a.cursor = b.Binary(ir.PtrAdd, a.cursor, b.BinaryInt(ir.Mul, e.header.phis[0], a.stride*e.direction))
	}
	lowest := part * e.lanes // the iteration that has the lowest address
	if a.stride < 0 {
		lowest += e.lanes - 1
	}
	p := b.Offset(a.cursor, int64(lowest)*a.stride)
	switch {
	case a.stride == 0:
		return b.Convert(ir.VSplat, t, b.Load(original.Type, p, original.Access().Speculate()))
	case stored != ir.None && mask != ir.None:
		return b.Emit(ir.Inst{Op: ir.MaskedStore, Args: [3]ir.Value{p, stored, mask}})
	case stored != ir.None:
		return b.Store(p, stored, ir.Access{})
	case mask != ir.None:
		return b.Emit(ir.Inst{Op: ir.MaskedLoad, Type: t, Args: [3]ir.Value{p, mask}})
	}
	return b.Load(t, p, ir.Access{})
}
