package link

import (
	"minijit/internal/cc/libfunc"
	"minijit/internal/ir"
)

// pinFloats has the new functions of a program that uses the floating-point
// environment keep their arithmetic in place: any of them may run between a change
// of the environment and a look at it. Earlier functions stay as they are, since
// a function must give the same IR each time that it is built. a.mu is held.
func (a *addition) pinFloats() {
	for m, obj := range a.objects() {
		a.seesFloatEnv = a.seesFloatEnv || !m.library && libfunc.Is(obj.Symbol, libfunc.FloatEnv)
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
