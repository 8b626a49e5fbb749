package ir

// Floating operations depend on the rounding mode and raise exception flags, yet
// the IR calls them pure: only a program that uses <fenv.h> can tell. In such a
// program they are pinned, which means marked Volatile. Each then runs exactly
// where it was written, even if its operands are constants or its value is unused.

// TouchesFloatEnv reports whether in is a scalar operation that may round or
// raise a floating-point exception.
func (f *Func) TouchesFloatEnv(in *Inst) bool {
	switch in.Op {
	case FAdd, FSub, FMul, FDiv, FSqrt, FRound, IntToFloat, FloatToInt, FloatConv:
		return true
	case Cmp:
		return f.Type(in.Args[0]).IsFloat()
	}
	return false
}

// IsPinned reports whether in is a computation that must stay where it is.
func (in *Inst) IsPinned() bool { return in.Flags&Volatile != 0 && in.Op.IsPure() }
