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
		if partners := u.findSinePairs(b); partners != nil {
			changed = u.mergeSines(b, partners) || changed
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

// findSinePairs maps the first call of each pair in b to the second. It returns
// nil if there is none.
func (u *unit) findSinePairs(b ir.BlockID) (partners map[ir.Value]ir.Value) {
	const maxDistance = 6 // in unpaired calls: enough for three angles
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
		complements := func(earlier ir.Value) bool { return angleOf(f, earlier) == angle && f.Args(earlier)[0] != f.Args(v)[0] }
		if i := slices.IndexFunc(recent, complements); i >= 0 {
			if partners == nil {
				partners = map[ir.Value]ir.Value{}
			}
			partners[recent[i]] = v
			recent = slices.Delete(recent, i, i+1)
			continue
		}
		if len(recent) == maxDistance {
			recent = slices.Delete(recent, 0, 1)
		}
		recent = append(recent, v)
	}
	return partners
}

// mergeSines makes one call of each pair, if the library has the routine for it.
func (u *unit) mergeSines(b ir.BlockID, partners map[ir.Value]ir.Value) bool {
	f := u.f
	both, ok := u.o.prog.Routine(SinCos, f.Sym)
	if !ok {
		return false
	}
	sig := ir.Signature{Params: []ir.Parameter{{Type: ir.F64}}, Results: [2]ir.Type{ir.F64, ir.F64}}
	builder := u.atEnd(b)
	builder.Rewrite(b, func(first ir.Value) ir.Value {
		second, paired := partners[first]
		if !paired {
			return ir.None
		}
		results, _ := builder.Call(f.Addr(both), sig, angleOf(f, first))
		if u.callsRoutine(first, Cos) {
			slices.Reverse(results[:])
		}
		f.Replace(second, results[1])
		return results[0]
	})
	return true
}
