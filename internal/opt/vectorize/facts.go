package vectorize

import (
	"math"

	"minijit/internal/ir"
	"minijit/internal/opt/bounds"
)

// valueInfo is what is known of an integer that the loop computes.
type valueInfo struct {
	fact bounds.Fact
	// carrier is the phi of the header, if any, that the value is a partial
	// result of. Only reductions are carriers.
	carrier ir.Value
	// gain bounds what the value adds to its carrier, if it only adds small
	// numbers that are not negative. Otherwise it is largeGain.
	gain int64
}

const largeGain = math.MaxUint8 + 1

func (z *Vectorizer) info(v ir.Value) valueInfo {
	const depth = 3
	if z.loop.Invariant(v) {
		return valueInfo{fact: bounds.Of(z.f, v, depth)}
	}
	return z.values.Get(uint64(v), 0)
}

func (z *Vectorizer) fact(v ir.Value) bounds.Fact { return z.info(v).fact }

func (z *Vectorizer) carrier(v ir.Value) ir.Value { return z.values.Get(uint64(v), 0).carrier }

// surveyValues fills in z.values.
func (z *Vectorizer) surveyValues() {
	z.values.Clear()
	for _, b := range z.loop.Blocks {
		for v := range z.f.Values(b) {
			if z.f.Type(v).IsInt() {
				info := z.survey(v)
				*z.values.Slot(uint64(v), 0) = info
			}
		}
	}
}

func (z *Vectorizer) survey(v ir.Value) valueInfo {
	in := z.f.Inst(v)
	info := valueInfo{fact: bounds.Any(in.Type), gain: largeGain}
	switch {
	case v == z.loop.test.Phi:
		info.fact = z.counterFact()
	case in.Op == ir.Phi && in.Block == z.loop.Header:
		if role := z.stateOf(v).role; role == reduced {
			info.carrier, info.gain = v, 0
		} else if role == delayed {
			info.fact = z.delayedFact(v)
		}
	case in.Op == ir.Phi && z.nested && in.Block == z.inner.Header:
		init, _ := z.incoming(&z.inner, v)
		info.carrier = z.carrier(init)
	case in.Op == ir.Phi, in.Op == ir.Select:
		return z.surveyMerge(v)
	default:
		return z.surveyOperation(v)
	}
	return info
}

func (z *Vectorizer) surveyMerge(v ir.Value) valueInfo {
	sources := z.sources(v)
	merged := z.info(sources[0])
	for _, source := range sources[1:] {
		info := z.info(source)
		merged = valueInfo{merged.fact.Union(info.fact), max(merged.carrier, info.carrier), max(merged.gain, info.gain)}
	}
	if x := z.absolute(v); x != ir.None && z.fact(x).Lo > leastSigned(z.f.Type(x).Lane()) {
		merged.fact = merged.fact.Intersect(bounds.Between(0, math.MaxInt64))
	}
	return merged
}

func (z *Vectorizer) surveyOperation(v ir.Value) valueInfo {
	in := z.f.Inst(v)
	info := valueInfo{gain: largeGain}
	var operands [3]bounds.Fact
	for i, arg := range z.f.Args(v) {
		if z.f.Type(arg).IsInt() {
			operands[i], info.carrier = z.fact(arg), max(info.carrier, z.carrier(arg))
		}
	}
	info.fact = bounds.Transfer(in, &operands)
	if in.Op == ir.Add && info.carrier != ir.None {
		partial, addend := z.carriedFirst(in.Args[0], in.Args[1])
		if fact := z.fact(addend); fact.Within(0, largeGain) {
			info.gain = min(z.info(partial).gain+fact.Hi, largeGain)
		}
	}
	return info
}

// carriedFirst orders two operands so that a partial result comes first.
func (z *Vectorizer) carriedFirst(x, y ir.Value) (partial, other ir.Value) {
	if z.carrier(x) == ir.None {
		return y, x
	}
	return x, y
}

// delayedFact bounds a phi that lags behind a value, or behind a few such phis.
func (z *Vectorizer) delayedFact(phi ir.Value) bounds.Fact {
	const depth = 3
	s := z.stateOf(phi)
	fact := z.fact(s.init)
	for range depth {
		earlier := z.stateOf(s.next)
		if earlier == nil {
			break
		}
		s, fact = earlier, fact.Union(z.fact(earlier.init))
	}
	return fact.Union(bounds.Of(z.f, s.next, depth))
}

// counterFact bounds the variable that the loop tests.
func (z *Vectorizer) counterFact() bounds.Fact {
	const small = 1 << 40 // so that nothing wraps
	test := &z.loop.test
	init, bound := z.fact(test.Init), z.fact(test.Bound)
	ends := init.Union(bound)
	if z.f.Type(test.Phi) == ir.I32 || !ends.Within(-small, small) || test.Bias != test.Stride {
		return bounds.Any(z.f.Type(test.Phi))
	}
	switch c := test.Cond; {
	case c == ir.Lt, c == ir.Ult && ends.NonNegative():
		return bounds.Between(init.Lo, max(init.Hi, bound.Hi-1))
	case c == ir.Le, c == ir.Gt, c == ir.Ge, c == ir.Ule && ends.NonNegative():
		return bounds.Between(ends.Lo, ends.Hi)
	}
	return bounds.Any(ir.I64)
}

func fitsSigned(x bounds.Fact, l ir.Lane) bool { return x.Within(leastSigned(l), ^leastSigned(l)) }

func fitsUnsigned(x bounds.Fact, l ir.Lane) bool { return x.Lo >= 0 && x.Hi>>l.Bits() == 0 }

func leastSigned(l ir.Lane) int64 { return -1 << (l.Bits() - 1) }

// holding returns the narrowest lane, from least up, that holds all of the
// integers x and y, and whether they must be extended from it with zeros.
func (z *Vectorizer) holding(least ir.Lane, x, y ir.Value) (lane ir.Lane, unsigned bool) {
	full, both := z.f.Type(x).Lane(), z.fact(x).Union(z.fact(y))
	for lane = least; lane < full; lane++ {
		if fitsSigned(both, lane) || fitsUnsigned(both, lane) {
			return lane, !fitsSigned(both, lane)
		}
	}
	return full, false
}
