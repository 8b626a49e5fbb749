package link

import (
	"minijit/internal/cc/ast"
	"minijit/internal/ir"
)

// AppendCallees appends the functions that the definition of sym calls or takes
// the address of. It loads nothing.
func (p *Program) AppendCallees(callees []ir.Sym, sym ir.Sym) []ir.Sym {
	p.mu.Lock()
	defer p.mu.Unlock()
	s := &p.symbols[sym]
	if s.object == nil {
		return callees
	}
	for _, ref := range s.object.Refs {
		if ref.Kind == ast.FuncObject {
			callees = append(callees, s.module.syms[ref.ID])
		}
	}
	return callees
}
