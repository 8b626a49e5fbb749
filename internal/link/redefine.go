package link

import (
	"slices"

	"minijit/internal/cc/ast"
	"minijit/internal/ir"
)

// Changes says what code that was compiled before some inputs were added may
// have assumed wrongly.
type Changes struct {
	// Functions have gained, changed or lost their bodies.
	Functions []ir.Sym
	// Addresses is set if some name now stands for another address.
	Addresses bool
}

// TakeChanges returns the changes since its last call.
func (p *Program) TakeChanges() Changes {
	p.mu.Lock()
	defer p.mu.Unlock()
	changes := p.changes
	p.changes = Changes{}
	return changes
}

// Sym returns the symbol of an object that an input of m has listed.
func (m *Module) Sym(obj *ast.Object) ir.Sym { return (*linker)(m).Sym(obj) }

// bindInteractive is bind for an interactive module. There, one name may stand
// for several objects over time, so each object has a symbol of its own, and
// only those without a definition are looked up by name.
func (a *addition) bindInteractive(m *Module, obj *ast.Object) ir.Sym {
	switch sym := m.syms[obj.ID]; {
	case obj.Alias != nil:
		a.rebind(m, obj, a.bindInteractive(m, obj.Alias))
	case obj.Is(ast.Defined):
		a.redefine(m, obj)
	case a.symbols[sym].object == obj:
		a.withdraw(sym)
	case sym == noSym:
		m.syms[obj.ID] = a.declare(m, obj)
	}
	return m.syms[obj.ID]
}

// redefine makes obj the definition of its symbol, in place of any that it had.
func (a *addition) redefine(m *Module, obj *ast.Object) {
	sym := m.syms[obj.ID]
	switch old := &a.symbols[sym]; {
	case sym == noSym, old.kind != Undefined && old.object != obj:
		sym = a.newSymbol(symbol{name: obj.Name})
		a.rebind(m, obj, sym)
	case old.attrs&ir.SymWeak != 0:
		a.changes.Addresses = true
	}
	if sym < a.first && obj.Kind == ast.FuncObject {
		a.withdraw(sym)
	}
	a.define(sym, m, obj)
}

// withdraw leaves a function undefined.
func (a *addition) withdraw(sym ir.Sym) {
	s := a.modify(sym)
	*s = symbol{name: s.name, attrs: ir.SymFunc, withdrawn: true, callback: s.callback, destructor: s.destructor}
	a.changes.Functions = append(a.changes.Functions, sym)
}

// rebind makes obj stand for sym.
func (a *addition) rebind(m *Module, obj *ast.Object, sym ir.Sym) {
	if old := m.syms[obj.ID]; old != noSym && old != sym {
		m.syms = slices.Clone(m.syms) // the original is what rollBack restores
		a.changes.Addresses = true
	}
	m.syms[obj.ID] = sym
}

// declare returns the library's symbol for obj, or else one that a later input may define.
func (a *addition) declare(m *Module, obj *ast.Object) ir.Sym {
	if sym := a.findExternal(m, obj.Symbol); sym != noSym && obj.Linkage == ast.External {
		return sym
	}
	s := symbol{name: obj.Name, attrs: declaredAttrs(obj)}
	if obj.Is(ast.Weak) {
		s.attrs |= ir.SymWeak
	}
	return a.newSymbol(s)
}
