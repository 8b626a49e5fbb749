package vectorize

import "minijit/internal/ir"

// locateAccesses computes where each access starts and how the inner loop moves it.
func (z *Vectorizer) locateAccesses() {
	b := &z.b
	for i := range z.accesses {
		a := &z.accesses[i]
		a.innerStride = z.long(0)
		for t := range a.terms {
			first := t.Value
			if x := z.loop.VarOf(first); x != nil {
				first = x.Init
			} else if x := z.innerVar(first); x != nil {
				first, a.innerStride = x.Init, b.Binary(ir.Add, a.innerStride, t.With(b, x.Step))
			} else if a.hasRows() && first == a.base.inst {
				first = z.long(0)
			} else if a.base != nil && first == a.base.inst {
				first = z.loadPointer(a.base, a.base.start)
			}
			if a.start == ir.None {
				a.start = first
			} else {
				a.start = b.Binary(ir.PtrAdd, a.start, t.With(b, first))
			}
		}
		a.start = b.Offset(a.start, a.form.Offset)
	}
}

func (z *Vectorizer) loadPointer(a *access, p ir.Value) ir.Value {
	b := z.b
	b.Loc = z.f.Inst(a.inst).Loc
	return b.Load(ir.I64, p, z.f.Inst(a.inst).Access().Speculate())
}

// startAt computes where an access starts in iteration k of the inner loop.
func (z *Vectorizer) startAt(a *access, k ir.Value) ir.Value {
	b, p := &z.b, a.start
	if a.hasRows() {
		p = b.Binary(ir.PtrAdd, z.loadPointer(a.base, z.startAt(a.base, k)), a.start)
	}
	return b.Binary(ir.PtrAdd, p, b.Binary(ir.Mul, k, a.innerStride))
}

// guard leaves for the original loop unless the vector loop's conditions hold.
func (z *Vectorizer) guard(scalar *merge, initial []ir.Value) {
	const likely = 30
	b, f := &z.b, z.f
	require := func(cond ir.Value) {
		if !f.IsInt(cond, 1) {
			z.continueIf(cond, likely, scalar, initial)
		}
	}
	require(b.Cmp(ir.Uge, z.count, z.long(int64(z.lanes))))
	for _, a := range z.assumptions {
		relation := ir.Eq
		if a.holds {
			relation = ir.Ne
		}
		require(b.Cmp(relation, a.cond, f.Zero(f.Type(a.cond))))
	}
	z.locateAccesses()
	for _, c := range z.checks {
		if !c.byRows() {
			require(z.independent(c))
		}
	}
	for _, c := range z.checks {
		if c.byRows() {
			z.checkRows(c, scalar, initial)
		}
	}
}

// checkRows runs through the rows that a load reads, and leaves for the original
// loop if the store may touch one.
func (z *Vectorizer) checkRows(c check, scalar *merge, initial []ir.Value) {
	const likely = 10000
	if c.second.hasRows() {
		c.first, c.second = c.second, c.first
	}
	counter := []ir.Value{z.long(0)}
	header := z.newMerge(counter)
	z.enter(header, counter)
	row := *c.first
	row.start, row.steady = z.startAt(c.first, header.phis[0]), true
	z.continueIf(z.apart(&row, c.second), likely, scalar, initial)
	z.repeatUntil(header, []ir.Value{z.b.BinaryInt(ir.Add, header.phis[0], 1)}, z.innerCount, z.inner.trips)
}

// independent computes whether no two lanes meet through a pair of accesses.
func (z *Vectorizer) independent(c check) ir.Value {
	b := &z.b
	if c.inStep() {
		ahead := b.BinaryInt(ir.Mul, b.Binary(ir.Sub, c.second.start, c.first.start), c.first.stride/c.first.size)
		least := z.span(c.first)
		if !c.first.store {
			least = max(least, forwardingDistance*c.first.size)
		}
		return b.Cmp(ir.Uge, b.BinaryInt(ir.Add, ahead, -1), z.long(least-1))
	}
	if c.first.form == c.second.form && c.parallel() {
		return z.sameColumns(c)
	}
	if c.watched { // the watch misses elements that overlap in part
		return b.Cmp(ir.Eq, b.BinaryInt(ir.And, b.Binary(ir.Sub, c.second.start, c.first.start), c.first.size-1), z.long(0))
	}
	if c.parallel() {
		return b.Binary(ir.Or, z.apart(c.first, c.second), z.sameColumns(c))
	}
	return z.apart(c.first, c.second)
}

// apart computes whether two accesses keep to different ranges of memory.
func (z *Vectorizer) apart(x, y *access) ir.Value {
	xLow, xEnd := z.extent(x)
	yLow, yEnd := z.extent(y)
	return z.b.Binary(ir.Or, z.b.Cmp(ir.Ule, xEnd, yLow), z.b.Cmp(ir.Ule, yEnd, xLow))
}

// sameColumns computes whether each lane keeps to a column of its own: the inner
// loop moves both accesses by whole rows, and they are at most a row apart.
func (z *Vectorizer) sameColumns(c check) ir.Value {
	b, zero := &z.b, z.long(0)
	if c.first.steady {
		c.first, c.second = c.second, c.first
	}
	row, span := c.first.innerStride, z.span(c.first)
	long := b.Cmp(ir.Uge, b.BinaryInt(ir.Add, row, span-1), z.long(2*span-1))
	rows := b.Binary(ir.Or, long, b.Cmp(ir.Eq, row, zero))
	alike := b.Binary(ir.Or, b.Cmp(ir.Eq, c.second.innerStride, row), z.f.Bool(c.second.steady))
	distance := b.Binary(ir.Sub, c.second.start, c.first.start)
	neighbours := b.Binary(ir.Or, b.Cmp(ir.Eq, distance, row), b.Cmp(ir.Eq, b.Unary(ir.Neg, distance), row))
	aligned := b.Binary(ir.Or, b.Cmp(ir.Eq, distance, zero), neighbours)
	return b.Binary(ir.And, b.Binary(ir.And, rows, alike), aligned)
}

// extent computes the range of bytes that an access may touch in the whole loop.
func (z *Vectorizer) extent(a *access) (low, end ir.Value) {
	b, zero := &z.b, z.long(0)
	low, end = a.start, b.Offset(a.start, a.size)
	if moved := b.BinaryInt(ir.Mul, b.BinaryInt(ir.Add, z.count, -1), a.stride); a.stride < 0 {
		low = b.Binary(ir.PtrAdd, low, moved)
	} else {
		end = b.Binary(ir.PtrAdd, end, moved)
	}
	if !a.steady {
		moved := b.Binary(ir.Mul, b.BinaryInt(ir.Add, z.innerCount, -1), a.innerStride)
		falls := b.Cmp(ir.Lt, a.innerStride, zero)
		low = b.Binary(ir.PtrAdd, low, b.Select(falls, moved, zero))
		end = b.Binary(ir.PtrAdd, end, b.Select(falls, zero, moved))
	}
	return low, end
}
