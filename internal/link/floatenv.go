package link

import "minijit/internal/ir"

// usesFloatEnv reports whether the function of this name sets the rounding mode,
// or lets its caller see the floating-point exceptions.
func usesFloatEnv(name string) bool {
	switch name {
	case "fesetround", "fesetenv", "feupdateenv", "feholdexcept", "fegetenv", "fesetmode",
		"feclearexcept", "fetestexcept", "fegetexceptflag", "fesetexceptflag", "feenableexcept":
		return true
	}
	return false
}

// pinFloats has the new functions of a program that uses the floating-point
// environment keep their arithmetic in place: any of them may run between a change
// of the environment and a look at it. Earlier functions stay as they are, since
// a function must give the same IR each time that it is built. a.mu is held.
func (a *addition) pinFloats() {
	for m, obj := range a.objects() {
		a.seesFloatEnv = a.seesFloatEnv || !m.library && usesFloatEnv(obj.Symbol)
	}
	if !a.seesFloatEnv {
		return
	}
	for m, obj := range a.objects() {
		if sym := m.syms[obj.ID]; !m.library && obj.Func != nil && a.symbols[sym].object == obj {
			a.modify(sym).attrs |= ir.SymFloatEnv
		}
	}
}
