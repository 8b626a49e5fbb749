package opt

import (
	"slices"

	"minijit/internal/ir"
)

// vetRestrict withdraws the promise of each restrict pointer that has a use which
// alias analysis cannot follow. Anything might be based on such a pointer:
//
//	d = p - q;
//	if (d == 0) q[d] = 1;     // this is based on p, and may change *p
//
// Alias analysis would see that for itself. But other passes could turn this into
// "if (p == q) *q = 1", so the pass runs before them.
func vetRestrict(u *unit) (changed bool) {
	if !hasRestrict(u.f) {
		return false
	}
	for _, v := range u.f.Blocks[ir.Entry].Insts {
		if in := u.f.Inst(v); in.Flags&ir.Restrict != 0 && u.aliases().RestrictedBy(v) == ir.None {
			in.Flags &^= ir.Restrict
			changed = true
		}
	}
	return changed
}

// dropRestrict withdraws every promise, for when vetRestrict is not to run.
func dropRestrict(f *ir.Func) {
	for _, v := range f.Blocks[ir.Entry].Insts {
		f.Inst(v).Flags &^= ir.Restrict
	}
}

// hasRestrict reports whether f has a restrict pointer.
func hasRestrict(f *ir.Func) bool {
	return slices.ContainsFunc(f.Blocks[ir.Entry].Insts, func(v ir.Value) bool { return f.Inst(v).Flags&ir.Restrict != 0 })
}

// RestrictedBy returns, for each value of the clean function f, the restrict
// pointer that it is based on, or None. It leaves out a pointer unless it can list
// all that is based on it. The result is nil if f has no restrict pointer.
func (o *Optimizer) RestrictedBy(f *ir.Func) []ir.Value {
	if !hasRestrict(f) {
		return nil
	}
	o.root.reset(o, f)
	o.summaries.Allow(summaryBudget)
	bases := make([]ir.Value, len(f.Insts))
	for v := range bases {
		bases[v] = o.root.aliases().RestrictedBy(ir.Value(v))
	}
	return bases
}
