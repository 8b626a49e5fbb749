package induction

import "minijit/internal/ir"

// Test is the branch at a loop's latch: the loop goes on while Phi + Bias
// stands in the relation Cond to the invariant Bound.
type Test struct {
	*Var
	Stride int64 // the value of Step
	Bias   int64
	Cond   ir.Cond
	Bound  ir.Value
	Exit   int // which successor of the latch leaves
}

// Test returns the latch's test, if that is on a variable with a constant step.
func (l *Loop) Test() (test Test, ok bool) {
	f, latch := l.f, l.f.Block(l.Latch)
	if f.Op(latch.Term) != ir.Branch {
		return test, false
	}
	if latch.Succs[0].Block == l.Header {
		test.Exit = 1
	}
	cond := f.Resolve(f.Inst(latch.Term).Args[0])
	if f.Op(cond) != ir.Cmp || l.Contains(latch.Succs[test.Exit].Block) {
		return test, false
	}
	x := f.ResolveArgs(cond)[0]
	test.Cond, test.Bound = f.Inst(cond).Cond(), f.Inst(cond).Args[1]
	if l.Invariant(x) {
		x, test.Bound, test.Cond = test.Bound, x, test.Cond.Swap()
	}
	if test.Exit == 0 {
		test.Cond = test.Cond.Negate(ir.I64)
	}
	if op := f.Op(x); op == ir.Add || op == ir.PtrAdd {
		if phi, bias, constant := f.Match(x, op); constant {
			x, test.Bias = phi, bias
		}
	}
	if test.Var = l.VarOf(x); test.Var == nil || !l.Invariant(test.Bound) {
		return test, false
	}
	test.Stride, ok = f.IntConst(test.Step)
	return test, ok
}

// ConstantTrips returns how often the loop's header runs if only the test ends
// it, provided that is a constant of at most limit.
func (t *Test) ConstantTrips(f *ir.Func, limit int) (trips int, ok bool) {
	x, knownStart := f.IntConst(t.Init)
	bound, knownBound := f.IntConst(t.Bound)
	if start, offset, moved := f.Match(t.Bound, ir.PtrAdd); moved && t.Cond != ir.Eq {
		// Pointers into one object compare as their offsets do, wherever it lies.
		const anywhere = 1 << 40
		base, from, displaced := f.Match(t.Init, ir.PtrAdd)
		if !displaced {
			base, from = t.Init, 0
		}
		x, bound, knownStart, knownBound = anywhere+from, anywhere+offset, base == start, true
	}
	for trips = 1; knownStart && knownBound && trips <= limit; trips++ {
		if !t.Cond.Holds(f.Type(t.Phi).Wrap(x+t.Bias), bound) {
			return trips, true
		}
		x += t.Stride
	}
	return 0, false
}

// inclusive reports whether the test still passes at the bound.
func (t *Test) inclusive() bool {
	return t.Cond == ir.Le || t.Cond == ir.Ge || t.Cond == ir.Ule || t.Cond == ir.Uge
}

// Countable reports whether the test is sure to end the loop before the
// variable wraps round, so that BackEdges can be used.
func (t *Test) Countable(f *ir.Func) bool {
	const maxStride = 1 << 20
	unit := t.Stride == 1 || t.Stride == -1
	pointer := f.Op(t.Next) == ir.PtrAdd
	switch {
	case t.Cond == ir.Eq, t.Stride == 0, t.Stride > maxStride, t.Stride < -maxStride:
		return false
	case t.Cond == ir.Ne:
		return unit || pointer
	}
	upwards := t.Cond == ir.Lt || t.Cond == ir.Le || t.Cond == ir.Ult || t.Cond == ir.Ule
	promised := f.Inst(t.Next).Flags&ir.NoWrap != 0 && !t.Cond.IsUnsigned() && (t.Bias == 0 || t.Bias == t.Stride)
	return upwards == (t.Stride > 0) && (unit && !t.inclusive() || pointer || promised)
}

// BackEdges computes, as an I64, how often a Countable test passes.
func (t *Test) BackEdges(b *ir.Builder) ir.Value {
	f := b.F
	first := b.BinaryInt(f.Op(t.Next), t.Init, t.Bias)
	from, to, stride := first, t.Bound, t.Stride
	if stride < 0 {
		from, to, stride = to, from, -stride
	}
	distance := b.Binary(ir.Sub, to, from)
	if f.Type(distance) == ir.I32 {
		distance = b.Convert(ir.Zext32, ir.I64, distance)
	}
	if t.Cond == ir.Ne {
		return b.BinaryInt(ir.UDiv, distance, stride)
	}
	if !t.inclusive() {
		distance = b.BinaryInt(ir.Add, distance, -1)
	}
	passes := b.BinaryInt(ir.Add, b.BinaryInt(ir.UDiv, distance, stride), 1)
	return b.Select(b.Cmp(t.Cond, first, t.Bound), passes, f.Zero(ir.I64))
}
