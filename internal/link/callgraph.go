package link

import (
	"minijit/internal/cc/ast"
	"minijit/internal/ir"
)

// AppendCallees appends the successors of a function in the call graph: those that
// it calls or takes the address of, and ir.AnyPointee if it calls through a
// pointer. It loads nothing, so a function of the library may have none.
func (p *Program) AppendCallees(callees []ir.Sym, fn ir.Sym) []ir.Sym {
	p.mu.Lock()
	defer p.mu.Unlock()
	if fn == ir.AnyPointee {
		for sym := range p.symbols {
			if s := &p.symbols[sym]; s.isFunc() && s.uses&ast.Escapes != 0 {
				callees = append(callees, ir.Sym(sym))
			}
		}
		return callees
	}
	s := &p.symbols[fn]
	if s.object == nil {
		return callees
	}
	for _, ref := range s.object.Refs {
		if ref.Kind == ast.FuncObject {
			callees = append(callees, s.module.syms[ref.ID])
		}
	}
	if s.object.Func != nil && s.object.Func.CallsPointer {
		callees = append(callees, ir.AnyPointee)
	}
	return callees
}
