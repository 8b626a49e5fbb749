package opt

import (
	"slices"

	"minijit/internal/ir"
)

// This file is the global value numbering of simplify, which finds values that
// have been computed before. Each value is hashed by its operation and operands.
// The values with one hash form a chain, newest first. A value can be replaced by
// an equal one in its chain that dominates it, as that is sure to have been computed.

// maxChain bounds that search, since every case of a large switch may compute
// the same thing.
const maxChain = 8

// number returns a value that dominates v and equals it, or else enters v in
// the table and returns None.
func (s *simplifier) number(v ir.Value) ir.Value {
	f, in := s.f, s.f.Inst(v)
	hashed, operands := uint64(in.Aux), f.Args(v)
	ordered := orderedOperands(in)
	switch {
	case isVolatile(in):
		return ir.None
	case in.Op == ir.Phi:
		hashed = uint64(in.Block)
	case in.Op == ir.Call:
		if sig := f.CallSignature(v); sig.NumResults() != 1 {
			return ir.None
		}
		hashed = 0
	case !in.Op.IsPure():
		return ir.None
	default:
		operands = ordered[:]
	}
	newest := s.numbered.Slot(hashOperands(hashed, operands), uint32(in.Op))
	for w, n := *newest, 0; w != ir.None && n < maxChain; w, n = s.info[w].sameHash, n+1 {
		if s.dom.Dominates(f.Inst(w).Block, s.block) && s.computesSame(w, v) {
			return w
		}
	}
	s.info[v].sameHash, *newest = *newest, v
	return ir.None
}

// orderedOperands returns the operands of a pure instruction, those of a
// commutative integer operation in a fixed order.
func orderedOperands(in *ir.Inst) [3]ir.Value {
	if in.Op.IsCommutative() && in.Type.IsInt() && in.Args[0] > in.Args[1] {
		return [3]ir.Value{in.Args[1], in.Args[0]}
	}
	return in.Args
}

func hashOperands(hash uint64, operands []ir.Value) uint64 {
	const multiplier = 0x100000001b3
	for _, operand := range operands {
		hash = (hash*multiplier ^ uint64(operand)) * multiplier
	}
	return hash
}

// computesSame reports whether old, with the same op, can stand for v.
func (s *simplifier) computesSame(old, v ir.Value) bool {
	f := s.f
	x, y := f.Inst(old), f.Inst(v)
	switch {
	case x.Type != y.Type, !x.CanStandFor(y):
		return false
	case x.Flags&ir.Tentative != 0 && !s.late && stepsPhi(f, v):
		return false // the loop passes need a counter's promise, which a speculated copy has lost
	case x.Op == ir.Phi:
		return x.Block == y.Block && slices.Equal(f.Args(old), f.Args(v))
	case x.Op == ir.Call:
		return slices.Equal(f.Args(old), f.Args(v)) && s.o.summaries.IsConstCall(f, v)
	}
	return x.Aux == y.Aux && orderedOperands(x) == orderedOperands(y)
}

// stepsPhi reports whether v is a phi plus a small constant, without overflow.
func stepsPhi(f *ir.Func, v ir.Value) bool {
	x, _, isStep := matchStep(f, v)
	return isStep && f.Op(x) == ir.Phi
}

// available returns a value that dominates the current instruction and is
// "x op y", or None. op is not commutative.
func (s *simplifier) available(op ir.Op, x, y ir.Value) ir.Value {
	operands := [3]ir.Value{x, y}
	w := s.numbered.Get(hashOperands(0, operands[:]), uint32(op))
	for n := 0; w != ir.None && n < maxChain; w, n = s.info[w].sameHash, n+1 {
		if in := s.f.Inst(w); in.Args == operands && s.dom.Dominates(in.Block, s.block) {
			return w
		}
	}
	return ir.None
}
