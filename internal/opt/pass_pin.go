package opt

import (
	"slices"

	"minijit/internal/ir"
)

// pinFloats marks floating operations so that no pass moves, folds or removes
// them, if the program can see the rounding mode or the exception flags. That is
// called pinning; see ir/floatenv.go. The function's own operations are pinned as
// it is built. This pass adds those of inlined library functions, and the calls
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
