package link

import (
	"iter"
	"slices"

	"minijit/internal/cc/ast"
	"minijit/internal/ir"
	"minijit/internal/util/dense"
)

// Add links inputs into the program, all or none. If the error is ErrLink, the
// reasons are in the Diags of their modules.
func (p *Program) Add(inputs ...Input) error {
	p.linking.Lock()
	defer p.linking.Unlock()
	a := p.newAddition(inputs...)
	err := a.link()
	if err != nil {
		a.rollBack()
	}
	return err
}

// An addition is the linking of one batch of inputs.
type addition struct {
	*Program
	inputs []Input

	first     ir.Sym   // the first symbol that did not exist before
	defined   []ir.Sym // the symbols that got their definition here
	undefined bool     // some reference found no definition
	failed    bool
	strings   map[stringKey]ir.Sym
	displaced map[*ast.Object]ir.Sym // see bindAliased

	// What rollBack restores.
	oldSymbols []savedSymbol
	oldNames   []savedName
	oldModules [][]ir.Sym // by input
}

type savedSymbol struct {
	sym ir.Sym
	old symbol
}

type savedName struct {
	name string
	old  ir.Sym
}

func (p *Program) newAddition(inputs ...Input) *addition {
	return &addition{Program: p, inputs: inputs, strings: map[stringKey]ir.Sym{}}
}

func (a *addition) link() error {
	a.resolve()
	if a.config.Partial {
		if err := a.placeUndefined(); err != nil {
			return err
		}
	} else if a.undefined && !a.failed {
		a.checkReferences()
	}
	if a.failed {
		return ErrLink
	}
	if err := a.layOut(); err != nil {
		return err
	}
	a.listInitFunctions()
	return nil
}

// objects yields the objects that the inputs define or refer to.
func (a *addition) objects() iter.Seq2[*Module, *ast.Object] {
	return func(yield func(*Module, *ast.Object) bool) {
		for _, in := range a.inputs {
			for _, list := range [...][]*ast.Object{in.Unit.Completed, in.Unit.Objects} {
				for _, obj := range list {
					if !yield(in.Module, obj) {
						return
					}
				}
			}
		}
	}
}

// resolve gives every object its symbol: first it settles who defines each
// external name, then it binds the references.
func (a *addition) resolve() {
	a.mu.Lock()
	defer a.mu.Unlock()
	a.first = ir.Sym(len(a.symbols))
	for _, in := range a.inputs {
		m := in.Module
		m.program = a.Program
		a.oldModules = append(a.oldModules, m.syms)
		if len(in.Unit.Completed) > 0 && !m.Interactive {
			m.syms = slices.Clone(m.syms)
		}
		m.syms = dense.Extended(m.syms, len(m.syms)+len(in.Unit.Objects))
		a.symbols = slices.Grow(a.symbols, len(in.Unit.Objects))
	}
	for m, obj := range a.objects() {
		if obj.Linkage == ast.External && obj.Is(ast.Defined) && !obj.Is(ast.InlineOnly) && !m.Interactive {
			a.defineExternal(m, obj)
		}
	}
	for m, obj := range a.objects() {
		sym := a.bind(m, obj)
		s := a.modify(sym)
		s.uses |= obj.Flags & (ast.Escapes | ast.Written)
		a.noteCallback(sym, obj)
		if obj.Is(ast.ThreadLocal) && m.Options.Threads {
			s.uses |= ast.Escapes // to the routine that copies it
		}
		if obj.Kind == ast.VarObject && obj.Linkage == ast.External && a.isReplaceable(obj.Symbol) {
			s.uses |= ast.Escapes
		}
		if s.kind == Source && s.object == nil && obj.Kind != ast.FuncObject {
			s.attrs &^= ir.SymFunc // data in a library file that is not loaded yet
		} else if s.isFunc() || s.kind == Native {
			s.attrs |= declaredAttrs(obj)
		}
		if s.kind == Native {
			s.attrs |= promisedAttrs(obj)
		}
	}
	for m, obj := range a.objects() {
		for i := 0; m.Interactive && i < len(obj.Refs); i++ { // which may be from earlier inputs
			a.noteCallback(m.syms[obj.Refs[i].ID], obj.Refs[i])
		}
	}
	a.pinFloats()
	a.distinguishMembers()
}

// noteCallback adds sym to the Callbacks if obj shows that it is one.
func (a *addition) noteCallback(sym ir.Sym, obj *ast.Object) {
	if obj.Kind == ast.FuncObject && obj.Is(ast.AddrTaken|ast.Destructor) && !a.symbols[sym].callback {
		a.modify(sym).callback = true
		a.callbacks = append(a.callbacks, sym)
	}
}

// modify returns a symbol for changing, and arranges for rollBack to restore it.
func (a *addition) modify(sym ir.Sym) *symbol {
	if sym < a.first {
		a.oldSymbols = append(a.oldSymbols, savedSymbol{sym, a.symbols[sym]})
	}
	return &a.symbols[sym]
}

// newGlobal makes an external name stand for a new, undefined symbol.
func (a *addition) newGlobal(name string) ir.Sym {
	a.oldNames = append(a.oldNames, savedName{name, a.globals[name]})
	sym := a.newSymbol(symbol{name: name})
	a.globals[name] = sym
	return sym
}

func (a *addition) define(sym ir.Sym, m *Module, obj *ast.Object) {
	s := a.modify(sym)
	if s.object == nil || sym < a.first {
		a.defined = append(a.defined, sym)
	}
	s.setDefinition(m, obj)
}

// strength orders the definitions of one name: a stronger one wins.
type strength uint8

const (
	weak strength = iota
	tentative
	strong
)

func strengthOf(obj *ast.Object) strength {
	switch {
	case obj.Is(ast.Weak):
		return weak
	case obj.Is(ast.Tentative):
		return tentative
	}
	return strong
}

// defineExternal offers obj as the definition of its external name.
func (a *addition) defineExternal(m *Module, obj *ast.Object) {
	if m.library {
		sym := a.librarySymbol(obj.Symbol)
		if sym == noSym { // known to this file alone
			sym = a.newSymbol(symbol{name: obj.Symbol})
		}
		m.syms[obj.ID] = sym
		a.define(sym, m, obj)
		return
	}
	sym := a.globals[obj.Symbol]
	// Earlier code may have found that a weak reference is null. For it, that stays so.
	if sym == noSym || sym < a.first && a.symbols[sym].kind == Undefined && a.symbols[sym].attrs&ir.SymWeak != 0 {
		sym = a.newGlobal(obj.Symbol)
	}
	if a.symbols[sym].kind == Undefined {
		a.define(sym, m, obj)
	} else {
		a.defineAgain(sym, m, obj)
	}
}

// defineAgain chooses between obj and the definition that sym has. Tentative
// definitions merge, like the common symbols of a traditional linker.
func (a *addition) defineAgain(sym ir.Sym, m *Module, obj *ast.Object) {
	old := a.symbols[sym]
	was, is := strengthOf(old.object), strengthOf(obj)
	placed := sym < a.first // code may have its address and its contents already
	switch {
	case was == strong && is == strong && old.object != obj,
		was != weak && is != weak && old.object.Kind != obj.Kind,
		placed && was != weak && is != weak && obj.Size > old.size:
		a.reportDuplicate(&old, m, obj)
		return
	case placed && was == weak && is != weak:
		sym = a.newGlobal(obj.Symbol)
		a.define(sym, m, obj)
	case is > was, old.object == obj:
		a.define(sym, m, obj)
	}
	if was != weak && is != weak {
		s := a.modify(sym)
		s.size, s.align = max(old.size, obj.Size), max(old.align, obj.Align)
	}
}

// bind finds the symbol that obj stands for.
func (a *addition) bind(m *Module, obj *ast.Object) ir.Sym {
	sym := m.syms[obj.ID]
	switch {
	case m.Interactive && obj.Linkage != ast.NoLinkage:
		return a.bindInteractive(m, obj)
	case obj.Linkage == ast.External && !(m.library && sym != noSym):
		sym = a.bindExternal(m, obj)
	case sym == noSym && obj.Kind == ast.StringObject && obj.Is(ast.ReadOnly):
		sym = a.bindString(m, obj)
	case sym == noSym:
		sym = a.newSymbol(symbol{name: displayName(obj), attrs: declaredAttrs(obj)})
		fallthrough
	case a.symbols[sym].kind == Undefined:
		if obj.Is(ast.Defined) || obj.Alias != nil {
			a.define(sym, m, obj)
		} else {
			a.undefined = true
		}
	}
	m.syms[obj.ID] = sym
	if s := a.symbols[sym]; s.aliasOf == noSym && s.object != nil && s.object.Alias != nil {
		target := a.bindAliased(s.module, s.object.Alias)
		a.modify(sym).aliasOf = target
	}
	if target := a.symbols[sym].aliasOf; target != noSym {
		m.syms[obj.ID] = target
	}
	return m.syms[obj.ID]
}

// bindAliased finds the symbol for the target of an alias. An alias names the
// definition in its own file, even a weak one that has lost its name to another.
func (a *addition) bindAliased(m *Module, obj *ast.Object) ir.Sym {
	sym := a.bind(m, obj)
	if !obj.Is(ast.Weak) || a.symbols[sym].object == obj {
		return sym
	}
	if sym = a.displaced[obj]; sym == noSym {
		sym = a.newSymbol(symbol{name: obj.Symbol})
		a.define(sym, m, obj)
		if a.displaced == nil {
			a.displaced = map[*ast.Object]ir.Sym{}
		}
		a.displaced[obj] = sym
	}
	return sym
}

// A stringKey is the contents of a string literal.
type stringKey struct {
	bytes string
	align int32
}

// bindString gives equal string literals one symbol, as programs that compare
// their addresses expect.
func (a *addition) bindString(m *Module, obj *ast.Object) ir.Sym {
	bytes := make([]byte, obj.Size)
	if obj.Init != nil {
		copyRuns(bytes, obj.Init.Runs)
	}
	key := stringKey{string(bytes), obj.Align}
	sym := a.strings[key]
	if sym == noSym {
		sym = a.newSymbol(symbol{name: displayName(obj)})
		a.define(sym, m, obj)
		a.strings[key] = sym
	}
	return sym
}

// bindExternal finds the symbol for an external name. An inline definition
// stands in only where there is no other, unless it must be inlined.
func (a *addition) bindExternal(m *Module, obj *ast.Object) ir.Sym {
	if sym := m.syms[obj.ID]; a.symbols[sym].object == obj {
		return sym
	}
	sym := a.findExternal(m, obj.Symbol)
	if obj.Is(ast.InlineOnly) && obj.Func != nil && (sym == noSym || obj.Is(ast.AlwaysInline)) {
		sym = a.newSymbol(symbol{name: obj.Symbol})
		a.define(sym, m, obj)
	}
	if sym != noSym {
		return sym
	}
	if sym = a.globals[obj.Symbol]; sym == noSym || m.library {
		sym = a.newUndefined(m, obj)
	}
	a.undefined = a.undefined || !obj.Is(ast.Weak)
	return sym
}

// findExternal returns the definition of name that m sees, or noSym.
func (a *addition) findExternal(m *Module, name string) ir.Sym {
	if sym := a.globals[name]; a.symbols[sym].kind != Undefined && (!m.library || a.isReplaceable(name)) {
		return sym
	}
	if sym := a.host[name]; sym != noSym && !m.library {
		return sym
	}
	return a.librarySymbol(name)
}

// newUndefined returns a symbol for obj that a later input may define.
func (a *addition) newUndefined(m *Module, obj *ast.Object) ir.Sym {
	var sym ir.Sym
	if m.library {
		sym = a.newSymbol(symbol{name: obj.Symbol})
	} else {
		sym = a.newGlobal(obj.Symbol)
	}
	a.symbols[sym].attrs = declaredAttrs(obj)
	if obj.Is(ast.Weak) {
		a.symbols[sym].attrs |= ir.SymWeak
	}
	return sym
}

func (a *addition) listInitFunctions() {
	a.mu.Lock()
	defer a.mu.Unlock()
	for m, obj := range a.objects() {
		sym := m.syms[obj.ID]
		if a.symbols[sym].object != obj {
			continue
		}
		if obj.Is(ast.Constructor) {
			a.constructors = append(a.constructors, sym)
		}
		if obj.Is(ast.Destructor) && !a.symbols[sym].destructor {
			a.symbols[sym].destructor = true
			a.destructors = append(a.destructors, sym)
		}
	}
}

// rollBack undoes the addition. Its new symbols stay, but nothing leads to them.
func (a *addition) rollBack() {
	a.mu.Lock()
	defer a.mu.Unlock()
	for _, saved := range slices.Backward(a.oldSymbols) {
		if !saved.old.library { // which may have been loaded meanwhile
			a.symbols[saved.sym] = saved.old
		}
	}
	for _, saved := range slices.Backward(a.oldNames) {
		if saved.old == noSym {
			delete(a.globals, saved.name)
		} else {
			a.globals[saved.name] = saved.old
		}
	}
	for i, syms := range slices.Backward(a.oldModules) {
		a.inputs[i].Module.syms = syms
	}
}
