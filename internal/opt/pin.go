package opt

import (
	"slices"

	"minijit/internal/ir"
)

// pinFloats keeps floating arithmetic where it was written, in a function that
// sets the rounding mode or looks at the exception flags. The IR does not show
// that arithmetic depends on those, so whatever may round becomes Volatile.
func pinFloats(u *unit) bool {
	f := u.f
	if !u.usesFloatEnvironment() {
		return false
	}
	changed := false
	for _, b := range u.Order().Blocks {
		for _, v := range f.Blocks[b].Insts {
			in := f.Inst(v)
			if !isVolatile(in) && (in.Op == ir.Call || in.Op.IsPure() && raisesFloatFlags(f, in)) {
				in.Flags |= ir.Volatile
				changed = true
			}
		}
	}
	return changed
}

func (u *unit) usesFloatEnvironment() bool {
	uses := func(v ir.Value) bool {
		if u.f.Op(v) != ir.Call {
			return false
		}
		callee, direct := u.f.Callee(v)
		return direct && u.attrs(callee)&ir.SymFloatEnv != 0
	}
	return slices.ContainsFunc(u.f.Blocks, func(blk ir.Block) bool { return slices.ContainsFunc(blk.Insts, uses) })
}
