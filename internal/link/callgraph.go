package link

import (
	"slices"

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

// AppendCallers appends the functions that call fn, and reports whether nothing else
// can. That is known only of a static function whose file is complete, and which that
// file does nothing with but call.
func (p *Program) AppendCallers(callers []ir.Sym, fn ir.Sym) ([]ir.Sym, bool) {
	p.mu.Lock()
	defer p.mu.Unlock()
	obj, m := p.symbols[fn].object, p.symbols[fn].module
	if obj == nil || obj.Linkage != ast.Internal || obj.Is(ast.AddrTaken|ast.Constructor|ast.Destructor) || m.Interactive || m.library {
		return callers, false
	}
	for sym := range p.symbols {
		switch s := &p.symbols[sym]; {
		case s.module != m || s.object == nil:
		case s.object.Alias == obj:
			return callers, false
		case slices.Contains(s.object.Refs, obj):
			callers = append(callers, ir.Sym(sym))
		}
	}
	return callers, true
}
