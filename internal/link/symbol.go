package link

import (
	"cmp"
	"slices"

	"minijit/internal/cc/ast"
	"minijit/internal/cc/types"
	"minijit/internal/ir"
)

// noSym is the absence of a symbol. Its entry in the table is Undefined.
const noSym ir.Sym = 0

// A symbol is one function or static object.
type symbol struct {
	name      string
	object    *ast.Object  // the definition of a Source symbol
	module    *Module      // that holds object
	file      *libraryFile // that defines a Source symbol of the library
	address   uintptr      // of data and of Native code
	size      int64
	align     int32
	id        uint32    // of a Stub
	aliasOf   ir.Sym    // the symbol that this one is only another name for
	uses      ast.Flags // Escapes and Written, gathered from every module
	attrs     ir.SymAttrs
	kind      Kind
	library   bool
	withdrawn bool // see Info

	// These say that it is on a list of the Program, which a new definition does not change.
	callback, destructor bool
}

func (s *symbol) isFunc() bool { return s.attrs&ir.SymFunc != 0 }

func (p *Program) newSymbol(s symbol) ir.Sym {
	p.symbols = append(p.symbols, s)
	return ir.Sym(len(p.symbols) - 1)
}

// snapshot returns a copy of a symbol, which may be used without the lock.
func (p *Program) snapshot(sym ir.Sym) symbol {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.symbols[sym]
}

func exportedSymbol(name string, export Export) symbol {
	s := symbol{name: name, kind: export.Kind, attrs: export.Attrs, id: export.ID, address: export.Address}
	if export.Kind != Native {
		s.attrs |= ir.SymFunc // until a declaration says otherwise
	}
	return s
}

// setDefinition makes obj the definition of s.
func (s *symbol) setDefinition(m *Module, obj *ast.Object) {
	s.kind, s.module, s.object, s.library = Source, m, obj, m.library
	s.size, s.align = obj.Size, max(obj.Align, 1)
	s.attrs = s.attrs&^(ir.SymWeak|ir.SymFunc) | declaredAttrs(obj)
	if obj.Is(ast.ReadOnly) && !isVolatile(obj) {
		s.attrs |= ir.SymReadOnly
	}
}

var attrTable = [...]struct {
	flag ast.Flags
	attr ir.SymAttrs
}{
	{ast.NoReturn, ir.SymNoReturn},
	{ast.ReturnsTwice, ir.SymReturnsTwice},
	{ast.Cold, ir.SymCold},
	{ast.NoInline, ir.SymNoInline},
	{ast.AlwaysInline, ir.SymAlwaysInline},
}

// declaredAttrs returns what any declaration of an object can say about it.
func declaredAttrs(obj *ast.Object) ir.SymAttrs {
	if obj.Kind != ast.FuncObject {
		return 0
	}
	attrs := ir.SymFunc
	for _, row := range &attrTable {
		if obj.Is(row.flag) {
			attrs |= row.attr
		}
	}
	return attrs
}

func isVolatile(obj *ast.Object) bool {
	return obj.Type.Innermost().Qual&(types.Volatile|types.Atomic) != 0
}

// displayName returns a name for obj in listings and messages.
func displayName(obj *ast.Object) string {
	switch {
	case obj.Name != "":
		return obj.Name
	case obj.Kind == ast.StringObject:
		return ".str"
	}
	return ".literal"
}

// Symbol describes sym to the optimiser and the back end. It loads nothing, so
// a symbol of the library may gain a size and attributes later.
func (p *Program) Symbol(sym ir.Sym) ir.Symbol {
	p.mu.Lock()
	defer p.mu.Unlock()
	s := &p.symbols[sym]
	return ir.Symbol{Name: s.name, Size: s.size, Attrs: s.attrs | p.deducedAttrs(s)}
}

// takeByPriority empties a list of functions and returns them, lowest priority first.
func (p *Program) takeByPriority(list *[]ir.Sym) []ir.Sym {
	p.mu.Lock()
	defer p.mu.Unlock()
	syms := *list
	*list = nil
	slices.SortStableFunc(syms, func(a, b ir.Sym) int {
		return cmp.Compare(p.symbols[a].object.Priority, p.symbols[b].object.Priority)
	})
	return syms
}
