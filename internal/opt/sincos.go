package opt

import (
	"slices"

	"minijit/internal/ir"
)

// pairSines computes the sine and cosine of one angle in one call, since most
// of the work is in reducing the angle. No other call may lie between the two:
// it could change the rounding mode.
func pairSines(u *unit) bool {
	changed := false
	for _, b := range u.Order().Blocks {
		for first, second, ok := u.findSinePair(b); ok; first, second, ok = u.findSinePair(b) {
			u.mergeSines(b, first, second)
			changed = true
		}
	}
	return changed
}

// angleOf returns the argument of a call that has the signature of sin.
func angleOf(f *ir.Func, call ir.Value) ir.Value {
	args := f.ResolveArgs(call)
	if len(args) != 2 || f.Type(args[1]) != ir.F64 || f.CallSignature(call).Results != [2]ir.Type{ir.F64} {
		return ir.None
	}
	return args[1]
}

func (u *unit) callsRoutine(call ir.Value, r Routine) bool {
	callee, direct := u.f.Callee(call)
	if !direct || u.f.Type(call) != ir.F64 {
		return false
	}
	routine, ok := u.o.prog.Routine(r, u.f.Sym)
	return ok && callee == routine
}

func (u *unit) findSinePair(b ir.BlockID) (first, second ir.Value, ok bool) {
	const maxDistance = 6 // in calls: enough for three angles
	f := u.f
	recent := make([]ir.Value, 0, maxDistance)
	for _, v := range f.Blocks[b].Insts {
		if f.Op(v) != ir.Call {
			continue
		}
		angle := angleOf(f, v)
		if angle == ir.None || !u.callsRoutine(v, Sin) && !u.callsRoutine(v, Cos) {
			if !u.callsRoutine(v, SinCos) {
				recent = recent[:0]
			}
			continue
		}
		for _, earlier := range recent {
			if angleOf(f, earlier) == angle && f.Args(earlier)[0] != f.Args(v)[0] {
				_, ok = u.o.prog.Routine(SinCos, f.Sym)
				return earlier, v, ok
			}
		}
		if len(recent) == maxDistance {
			recent = slices.Delete(recent, 0, 1)
		}
		recent = append(recent, v)
	}
	return ir.None, ir.None, false
}

func (u *unit) mergeSines(b ir.BlockID, first, second ir.Value) {
	f := u.f
	both, _ := u.o.prog.Routine(SinCos, f.Sym)
	sig := ir.Signature{Params: []ir.Parameter{{Type: ir.F64}}, Results: [2]ir.Type{ir.F64, ir.F64}}
	builder := u.atEnd(b)
	var results [2]ir.Value
	builder.Rewrite(b, func(v ir.Value) ir.Value {
		switch v {
		case first:
			if results, _ = builder.Call(f.Addr(both), sig, angleOf(f, v)); u.callsRoutine(v, Cos) {
				slices.Reverse(results[:])
			}
			return results[0]
		case second:
			return results[1]
		}
		return v
	})
}
