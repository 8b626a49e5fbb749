package vectorize

import (
	"math"
	"math/bits"

	"minijit/internal/ir"
)

// lanewise holds the vector forms of the operations that need no more said.
var lanewise = [...]ir.Op{
	ir.Add: ir.VAdd, ir.PtrAdd: ir.VAdd, ir.Sub: ir.VSub, ir.Mul: ir.VMul, ir.And: ir.VAnd, ir.Or: ir.VOr, ir.Xor: ir.VXor,
	ir.Shl: ir.VShl, ir.LShr: ir.VLShr, ir.AShr: ir.VAShr,
	ir.FAdd: ir.VAdd, ir.FSub: ir.VSub, ir.FMul: ir.VMul, ir.FDiv: ir.VDiv, ir.FSqrt: ir.VSqrt, ir.FRound: ir.VRound,
}

// whole plans v in lanes of its own type.
func (z *Vectorizer) whole(v ir.Value) nodeID { return z.value(v, z.f.Type(v).Lane()) }

// value plans a vector that holds v or, in lanes narrower than an integer, its
// low bits.
func (z *Vectorizer) value(v ir.Value, lane ir.Lane) nodeID {
	return z.once(int32(v), wantValue, lane, func() nodeID {
		switch in := *z.f.Inst(v); {
		case lane == ir.NoLane:
			return z.fail()
		case in.Op == ir.Const:
			return z.constant(lane, in.Aux)
		case z.loop.Invariant(v):
			return z.add(node{op: ir.VSplat, lane: lane, scalar: v})
		case in.Op == ir.Phi && z.context.Loops().IsHeader(in.Block):
			return z.loopPhi(v, lane)
		case in.Op == ir.Phi, in.Op == ir.Select:
			return z.chosen(v, lane)
		case in.Op == ir.Load:
			return z.alreadyPlanned(v, ir.IntLane(int(in.Width)), lane)
		case lane.IsFloat():
			return z.float(&in, lane)
		default:
			return z.integer(v, &in, lane)
		}
	})
}

// alreadyPlanned resizes a load or recurrence, which has a fixed place in the plan.
func (z *Vectorizer) alreadyPlanned(v ir.Value, own, lane ir.Lane) nodeID {
	n := *z.slot(int32(v), wantValue, own)
	if n <= 0 {
		return z.fail()
	}
	return z.resize(n, lane, ir.VZext)
}

func (z *Vectorizer) loopPhi(phi ir.Value, lane ir.Lane) nodeID {
	if x := z.loop.VarOf(phi); x != nil && z.f.Op(x.Step) == ir.Const {
		return z.add(node{kind: counter, lane: lane, scalar: phi})
	}
	if s := z.stateOf(phi); s != nil && s.role == cached {
		return z.value(s.init, lane)
	} else if s != nil && s.role == delayed {
		return z.resize(z.delay(s), lane, extension(s.unsigned))
	}
	if z.innerVar(phi) != nil {
		return z.add(node{kind: innerCounter, lane: lane, scalar: phi})
	}
	return z.alreadyPlanned(phi, z.f.Type(phi).Lane(), lane)
}

func (z *Vectorizer) integer(v ir.Value, in *ir.Inst, lane ir.Lane) nodeID {
	x, y := in.Args[0], in.Args[1]
	extended := func(from ir.Lane, op ir.Op) nodeID { return z.resize(z.value(x, min(from, lane)), lane, op) }
	switch in.Op {
	case ir.Add, ir.PtrAdd, ir.Sub, ir.And, ir.Or, ir.Xor:
		return z.binary(lanewise[in.Op], z.value(x, lane), z.value(y, lane))
	case ir.Neg:
		return z.negate(z.value(x, lane))
	case ir.Not:
		return z.not(z.value(x, lane))
	case ir.Mul:
		return z.product(x, y, lane)
	case ir.SDiv, ir.UDiv, ir.SRem, ir.URem:
		return z.division(in, lane)
	case ir.Shl, ir.LShr, ir.AShr, ir.Rotl:
		return z.resize(z.shifted(in, lane), lane, ir.Invalid)
	case ir.Sext8:
		return extended(ir.Lane8, ir.VSext)
	case ir.Sext16:
		return extended(ir.Lane16, ir.VSext)
	case ir.Sext32, ir.Trunc:
		return extended(ir.Lane32, ir.VSext)
	case ir.Zext32:
		return extended(ir.Lane32, ir.VZext)
	case ir.Cmp:
		return z.withConstant(ir.VAnd, z.mask(v, lane), 1)
	case ir.Bitcast:
		return z.resize(z.convert(ir.VBitcast, in.Type.Lane(), z.whole(x)), lane, ir.Invalid)
	case ir.FloatToInt:
		if in.Type == ir.I32 {
			return z.resize(z.convert(ir.VConvert, ir.Lane32, z.harmless(in, z.whole(x))), lane, ir.Invalid)
		}
	}
	return z.fail()
}

func extension(unsigned bool) ir.Op {
	if unsigned {
		return ir.VZext
	}
	return ir.VSext
}

func (z *Vectorizer) negate(x nodeID) nodeID { return z.binary(ir.VSub, z.constant(z.laneOf(x), 0), x) }

func (z *Vectorizer) product(x, y ir.Value, lane ir.Lane) nodeID {
	op := ir.VMul
	if both := z.fact(x).Union(z.fact(y)); lane == ir.Lane64 && fitsSigned(both, ir.Lane32) {
		op = ir.VSMul32
	} else if lane == ir.Lane64 && fitsUnsigned(both, ir.Lane32) {
		op = ir.VUMul32
	}
	wide := max(lane, ir.Lane16)
	return z.resize(z.binary(op, z.value(x, wide), z.value(y, wide)), lane, ir.Invalid)
}

// shifted plans a shift or rotation in lanes that are at least as wide as lane.
func (z *Vectorizer) shifted(in *ir.Inst, lane ir.Lane) nodeID {
	x, full := in.Args[0], in.Type.Lane()
	count, constant := z.f.IntConst(in.Args[1])
	switch count &= int64(full.Bits() - 1); {
	case !constant:
		return z.shiftedByLanes(in)
	case in.Op == ir.Rotl:
		return z.binary(ir.VOr, z.shift(ir.VShl, z.whole(x), count), z.shift(ir.VLShr, z.whole(x), -count&int64(full.Bits()-1)))
	case in.Op == ir.Shl && count >= int64(lane.Bits()):
		return z.constant(lane, 0)
	case in.Op == ir.Shl:
		return z.shift(ir.VShl, z.value(x, lane), count)
	}
	if count == 1 && lane < ir.Lane32 {
		if mean := z.mean(x, lane); mean != 0 {
			return mean
		}
	}
	for wide := lane; wide <= full; wide++ {
		exact := int(count)+lane.Bits() <= wide.Bits() // no bit that is wanted comes from above
		switch fact := z.fact(x); {
		case int(count) >= wide.Bits():
		case exact, fitsUnsigned(fact, wide) && (wide < full || fact.NonNegative()), wide == full && in.Op == ir.LShr:
			return z.shift(ir.VLShr, z.value(x, wide), count)
		case in.Op == ir.AShr && fitsSigned(fact, wide):
			return z.shiftSigned(z.value(x, wide), count)
		}
	}
	return z.fail()
}

// mean plans half of sum without wider lanes, if that is x+y or x+y+1 for
// unsigned lanes x and y.
func (z *Vectorizer) mean(sum ir.Value, lane ir.Lane) nodeID {
	common, adjust := ir.VAnd, ir.VAdd
	if rest, c, ok := z.f.Match(sum, ir.Add); ok && c == 1 && z.f.Op(rest) == ir.Add {
		sum, common, adjust = rest, ir.VOr, ir.VSub
	}
	in := *z.f.Inst(sum)
	if in.Op != ir.Add || z.loop.Invariant(sum) || !fitsUnsigned(z.fact(in.Args[0]).Union(z.fact(in.Args[1])), lane) {
		return 0
	}
	x, y := z.value(in.Args[0], lane), z.value(in.Args[1], lane)
	return z.binary(adjust, z.binary(common, x, y), z.shift(ir.VLShr, z.binary(ir.VXor, x, y), 1))
}

// shiftSigned shifts right arithmetically, in lanes of any width.
func (z *Vectorizer) shiftSigned(x nodeID, count int64) nodeID {
	lane := z.laneOf(x)
	if lane == ir.Lane16 || lane == ir.Lane32 || z.failed {
		return z.shift(ir.VAShr, x, count)
	}
	sign := int64(1) << (int64(lane.Bits()) - 1 - count)
	return z.withConstant(ir.VSub, z.withConstant(ir.VXor, z.shift(ir.VLShr, x, count), sign), sign)
}

func (z *Vectorizer) shiftedByLanes(in *ir.Inst) nodeID {
	full := in.Type.Lane()
	if in.Op == ir.Rotl || in.Op == ir.AShr && full == ir.Lane64 {
		return z.fail()
	}
	count := z.withConstant(ir.VAnd, z.whole(in.Args[1]), int64(full.Bits()-1))
	return z.binary(lanewise[in.Op], z.whole(in.Args[0]), z.resize(count, full, ir.VZext))
}

// division plans a quotient or remainder by a positive constant.
func (z *Vectorizer) division(in *ir.Inst, lane ir.Lane) nodeID {
	x, signed := in.Args[0], in.Op == ir.SDiv || in.Op == ir.SRem
	d, constant := z.f.IntConst(in.Args[1])
	fact := z.fact(x)
	wide, _ := z.holding(ir.Lane16, x, in.Args[1])
	if !signed && !fact.NonNegative() {
		wide = in.Type.Lane()
	}
	if !constant || d < 2 || wide == ir.Lane64 {
		return z.fail()
	}
	dividend := z.value(x, wide)
	var result nodeID
	if signed && !fact.NonNegative() {
		sign := z.shiftSigned(dividend, int64(wide.Bits()-1))
		magnitude := z.quotient(z.convert(ir.VAbs, wide, dividend), uint64(d), true)
		result = z.binary(ir.VSub, z.binary(ir.VXor, magnitude, sign), sign)
	} else {
		result = z.quotient(dividend, uint64(d), fact.NonNegative() && fitsSigned(fact, wide))
	}
	if in.Op == ir.SRem || in.Op == ir.URem {
		result = z.binary(ir.VSub, dividend, z.withConstant(ir.VMul, result, d))
	}
	return z.resize(result, lane, extension(fact.NonNegative() || !signed))
}

// quotient divides unsigned lanes by multiplying with a reciprocal (Granlund and
// Montgomery, "Division by Invariant Integers using Multiplication"). That fits
// a lane if the dividends are small: no greater than half its range.
func (z *Vectorizer) quotient(x nodeID, d uint64, small bool) nodeID {
	width, log := z.laneOf(x).Bits(), bits.Len64(d-1)
	switch {
	case z.failed || d == 1<<log:
		return z.shift(ir.VLShr, x, int64(log))
	case small:
		return z.shift(ir.VLShr, z.withConstant(ir.VUMulHi, x, int64(1<<(width-1+log)/d+1)), int64(log-1))
	}
	high := z.withConstant(ir.VUMulHi, x, int64((1<<log-d)<<width/d+1))
	mean := z.binary(ir.VAdd, z.shift(ir.VLShr, z.binary(ir.VSub, x, high), 1), high)
	return z.shift(ir.VLShr, mean, int64(log-1))
}

func (z *Vectorizer) float(in *ir.Inst, lane ir.Lane) nodeID {
	x, y := in.Args[0], in.Args[1]
	sign := int64(math.MinInt64)
	if lane == ir.LaneF32 {
		sign = 1 << 31
	}
	switch in.Op {
	case ir.FAdd, ir.FSub, ir.FMul, ir.FDiv:
		return z.binary(lanewise[in.Op], z.harmless(in, z.whole(x)), z.harmless(in, z.whole(y)))
	case ir.FSqrt, ir.FRound:
		return z.add(node{op: lanewise[in.Op], lane: lane, args: [3]nodeID{z.harmless(in, z.whole(x))}, aux: in.Aux})
	case ir.FNeg:
		return z.withConstant(ir.VXor, z.whole(x), sign)
	case ir.FAbs:
		return z.withConstant(ir.VAnd, z.whole(x), sign-1)
	case ir.Bitcast:
		return z.convert(ir.VBitcast, lane, z.whole(x))
	case ir.FloatConv:
		if z.f.Type(x) != in.Type {
			return z.convert(ir.VConvert, lane, z.harmless(in, z.whole(x)))
		}
	case ir.IntToFloat:
		if fitsSigned(z.fact(x), ir.Lane32) {
			return z.convert(ir.VConvert, lane, z.harmless(in, z.value(x, ir.Lane32)))
		}
	}
	return z.fail()
}

// harmless replaces an operand of a floating operation, in the lanes that skip
// it, by one that raises no exception.
func (z *Vectorizer) harmless(user *ir.Inst, operand nodeID) nodeID {
	if z.failed || z.shapeOf(user.Block).always {
		return operand
	}
	lane := z.laneOf(operand)
	substitute := z.f.Zero(lane.Scalar())
	if user.Op == ir.FDiv {
		substitute = z.f.Float(user.Type, 1)
	}
	return z.blend(z.blockMask(user.Block, lane.Int()), operand, z.whole(substitute))
}
