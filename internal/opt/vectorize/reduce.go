package vectorize

import (
	"math"
	"slices"

	"minijit/internal/ir"
)

// reduction is an integer that the loop only combines with other values, by an
// associative and commutative operation. Each lane gathers its own share, and
// the shares join the initial value after the loop.
//
// The phi has no vector form, so the plan fails if anything else needs it.
type reduction struct {
	*state
	// result is next, or what next keeps only the low bits of.
	result ir.Value
	op     ir.Op // as for lanes of the phi's type
	// flag, if there is one, is the only thing that the loop ever assigns to the
	// phi, as in "if (a[i] < 0) found = 1". The lanes then gather whether it did.
	flag ir.Value
	// sumsBytes says that the lanes are bytes, which are summed in 64 bits.
	sumsBytes bool
}

func (z *Vectorizer) reductionOf(phi ir.Value) *reduction {
	for i := range z.reductions {
		if z.reductions[i].phi == phi {
			return &z.reductions[i]
		}
	}
	return nil
}

func (z *Vectorizer) findReductions(sumBytes bool) bool {
	z.reductions = z.reductions[:0]
	for i := range z.states {
		s := &z.states[i]
		if s.role != reduced {
			continue
		}
		r := reduction{state: s, result: s.next}
		r.lane, r.unsigned = z.f.Type(s.phi).Lane(), false
		if x, lane := z.lowBitsOf(r.next); x != ir.None && !z.escapes {
			r.result, r.lane = x, lane
		}
		switch r.op = z.combiner(r.result); {
		case r.op == ir.Invalid && r.result == r.next && !z.nested:
			if r.op, r.lane, r.flag = ir.VOr, z.widestAccess(), z.assignedInvariant(r.next); r.flag == ir.None {
				return false
			}
		case r.op == ir.Invalid, r.result != r.next && isExtremum(r.op), r.op == ir.VMul && r.lane == ir.Lane8:
			return false
		case r.result == r.next && !z.escapes && !z.nested:
			z.narrow(&r, sumBytes)
		}
		z.reductions = append(z.reductions, r)
	}
	return true
}

func isExtremum(op ir.Op) bool { return ir.VMin <= op && op <= ir.VUMax }

// lowBitsOf returns x if v is x converted to a character or short type, and the
// lane of that type. Otherwise x is None.
func (z *Vectorizer) lowBitsOf(v ir.Value) (x ir.Value, lane ir.Lane) {
	switch in := z.f.Inst(v); {
	case in.Op == ir.Sext8, in.Op == ir.And && z.f.IsInt(in.Args[1], math.MaxUint8):
		return in.Args[0], ir.Lane8
	case in.Op == ir.Sext16, in.Op == ir.And && z.f.IsInt(in.Args[1], math.MaxUint16):
		return in.Args[0], ir.Lane16
	}
	return ir.None, ir.NoLane
}

// step describes a partial result v as an earlier one combined with an operand.
// op is Invalid if v is not of that form.
func (z *Vectorizer) step(v ir.Value) (op ir.Op, partial, operand ir.Value) {
	switch in := z.f.Inst(v); in.Op {
	case ir.Sub:
		return ir.VSub, in.Args[0], in.Args[1]
	case ir.Add, ir.Mul, ir.And, ir.Or, ir.Xor:
		op, partial, operand = lanewise[in.Op], in.Args[0], in.Args[1]
	default:
		op, partial, operand = z.extremum(v)
	}
	partial, operand = z.carriedFirst(partial, operand)
	return op, partial, operand
}

// combiner returns the operation of the step that leads to v, or Invalid.
func (z *Vectorizer) combiner(v ir.Value) ir.Op {
	for range maxBodySize {
		if z.carrier(v) == ir.None || z.carrier(v) == v {
			break
		}
		if op, _, _ := z.step(v); op == ir.VSub {
			return ir.VAdd
		} else if op != ir.Invalid || z.sources(v) == nil {
			return op
		}
		for _, source := range z.sources(v) {
			if carrier := z.carrier(source); carrier != ir.None && carrier != source {
				v = source
			}
		}
	}
	return ir.Invalid
}

// sources returns what a phi or Select chooses from, and nothing for other values.
func (z *Vectorizer) sources(v ir.Value) []ir.Value {
	switch z.f.Op(v) {
	case ir.Phi:
		return z.f.Args(v)
	case ir.Select:
		return z.f.Args(v)[1:]
	}
	return nil
}

// assignedInvariant returns an invariant integer that v may be chosen to be, or None.
func (z *Vectorizer) assignedInvariant(v ir.Value) ir.Value {
	if i := slices.IndexFunc(z.sources(v), z.loop.Invariant); i >= 0 && z.f.Type(v).IsInt() {
		return z.sources(v)[i]
	}
	return ir.None
}

// narrow picks narrower lanes for a reduction of narrow values.
func (z *Vectorizer) narrow(r *reduction, sumBytes bool) {
	if r.op == ir.VAdd {
		if sumBytes && z.widestAccess() == ir.Lane8 && z.info(r.result).gain < largeGain {
			r.lane, r.sumsBytes = ir.Lane8, true
		}
	} else if op, partial, operand := z.step(r.result); op == r.op && op != ir.VMul && partial == r.phi {
		r.lane, r.unsigned = z.holding(z.widestAccess(), operand, operand)
	}
}

// laneOp returns the operation on the reduction's lanes.
func (r *reduction) laneOp() ir.Op { return unsignedIf(r.unsigned, r.op) }

// identity returns the bits of a lane that laneOp leaves its other operand with.
func (r *reduction) identity() int64 {
	switch r.laneOp() {
	case ir.VAnd, ir.VUMin:
		return -1
	case ir.VMul:
		return 1
	case ir.VMin:
		return ^leastSigned(r.lane)
	case ir.VMax:
		return leastSigned(r.lane)
	}
	return 0
}

// contribution plans all that the partial result v has combined with the phi.
func (z *Vectorizer) contribution(r *reduction, v ir.Value) nodeID {
	return z.once(int32(v), wantContribution, r.lane, func() nodeID {
		nothing := z.constant(r.lane, r.identity())
		switch {
		case v == r.phi:
			return nothing
		case v == r.flag:
			return z.constant(r.lane, -1)
		case z.carrier(v) != r.phi:
			return z.fail()
		}
		op, partial, operand := z.step(v)
		switch in := *z.f.Inst(v); {
		case op == r.op && r.flag == ir.None, op == ir.VSub && r.op == ir.VAdd:
			earlier, added := z.contribution(r, partial), z.value(operand, r.lane)
			if earlier == nothing && op == r.op {
				return added
			}
			return z.binary(unsignedIf(r.unsigned, op), earlier, added)
		case in.Op == ir.Select, in.Op == ir.Phi && !z.context.Loops().IsHeader(in.Block):
			return z.merged(v, r.lane, func(source ir.Value) nodeID { return z.contribution(r, source) })
		}
		return z.fail()
	})
}

// accumulatorType returns the type in which the lanes gather their shares.
func (z *Vectorizer) accumulatorType(r *reduction) ir.Type {
	if r.sumsBytes {
		return ir.I64x4
	}
	return ir.VectorOf(r.lane, z.lanes)
}

// total emits the value of a reduction's phi, given the shares of the lanes.
func (z *Vectorizer) total(r *reduction, shares ir.Value) ir.Value {
	b, t := &z.b, z.f.Type(shares)
	for n := t.Size() / 2; n >= t.Lane().Size(); n /= 2 {
		upper := b.Emit(ir.Inst{Op: ir.VSlide, Type: t, Args: [3]ir.Value{shares}, Aux: int64(n)})
		shares = b.Binary(r.laneOp(), shares, upper)
	}
	gathered := z.firstLane(r.state, shares)
	if r.flag != ir.None {
		return b.Select(gathered, r.flag, r.init)
	}
	combined := z.combine(r.op, r.init, gathered)
	if r.result == r.next {
		return combined
	}
	conversion := *z.f.Inst(r.next)
	conversion.Args[0] = combined
	return b.Emit(conversion)
}

// combine emits the scalar form of a reduction's operation.
func (z *Vectorizer) combine(op ir.Op, x, y ir.Value) ir.Value {
	b := &z.b
	if isExtremum(op) {
		relation := [...]ir.Cond{ir.Lt, ir.Gt, ir.Ult, ir.Ugt}[op-ir.VMin]
		return b.Select(b.Cmp(relation, x, y), x, y)
	}
	return b.Binary([...]ir.Op{ir.VAdd: ir.Add, ir.VMul: ir.Mul, ir.VAnd: ir.And, ir.VOr: ir.Or, ir.VXor: ir.Xor}[op], x, y)
}
