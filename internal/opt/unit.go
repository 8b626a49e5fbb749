package opt

import (
	"minijit/internal/ir"
	"minijit/internal/opt/alias"
)

type unit struct {
	ir.Analysis
	o       *Optimizer
	f       *ir.Func
	size    int
	settled [numPasses]bool
	alias   alias.Analysis
}

func (u *unit) reset(o *Optimizer, f *ir.Func) { u.o, u.f = o, f; u.Reset(f) }
func (u *unit) isRoot() bool                   { return u == &u.o.root }
func (u *unit) clean()                         {}
func (u *unit) aliases() *alias.Analysis {
	u.alias.Compute(u.f, u.Order(), &u.o.summaries)
	return &u.alias
}
