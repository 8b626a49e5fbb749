package opt

import (
	"slices"

	"minijit/internal/ir"
)

// pinFloats pins the floating operations of a function whose program can see the
// floating-point environment. Its own come pinned from the start, so that nothing
// folds them; this pass adds those of inlined library functions, and the calls
// that may compute with floats.
func pinFloats(u *unit) bool {
	f := u.f
	if u.attrs(f.Sym)&ir.SymFloatEnv == 0 {
		return false
	}
	changed := false
	for _, b := range u.Order().Blocks {
		for _, v := range f.Blocks[b].Insts {
			if in := f.Inst(v); !isVolatile(in) && (f.TouchesFloatEnv(in) || in.Op == ir.Call && passesFloats(f, v)) {
				in.Flags |= ir.Volatile
				changed = true
			}
		}
	}
	return changed
}

// passesFloats reports whether an argument or the result of a call is floating.
func passesFloats(f *ir.Func, call ir.Value) bool {
	isFloat := func(v ir.Value) bool { return f.Type(v).IsFloat() }
	return isFloat(call) || slices.ContainsFunc(f.Args(call), isFloat)
}
