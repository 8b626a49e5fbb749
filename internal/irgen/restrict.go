package irgen

import (
	"minijit/internal/cc/types"
	"minijit/internal/ir"
)

// A restrictParam is a parameter that is declared restrict and kept in a variable.
type restrictParam struct {
	variable ir.Var
	incoming ir.Value
}

// noteRestrict marks the incoming value of a parameter whose home is p, if that is
// a restrict pointer. The library's functions make no such promise, since programs
// pass them overlapping arguments and expect what glibc does.
func (g *Generator) noteRestrict(p place, incoming ir.Value) {
	if p.t.Qual&types.Restrict == 0 || !p.t.IsPointer() || p.inMemory() || g.options.Library {
		return
	}
	g.f.Inst(incoming).Flags |= ir.Restrict
	g.restricts = append(g.restricts, restrictParam{p.variable, incoming})
}

// checkRestrict withdraws the promise of a parameter that is about to get the value
// v, unless v is the parameter plus an offset. C's promise is about the variable and
// not its first value: after "p = q", *p may reach what the old p did.
func (g *Generator) checkRestrict(variable ir.Var, v ir.Value) {
	for _, param := range g.restricts {
		if param.variable == variable && g.withoutOffsets(v) != g.withoutOffsets(g.vars.Read(variable, g.b.Block)) {
			g.f.Inst(param.incoming).Flags &^= ir.Restrict
		}
	}
}

// withoutOffsets returns the pointer from which p is computed by adding offsets.
func (g *Generator) withoutOffsets(p ir.Value) ir.Value {
	for p = g.f.Resolve(p); g.f.Op(p) == ir.PtrAdd; {
		p = g.f.Resolve(g.f.Inst(p).Args[0])
	}
	return p
}
