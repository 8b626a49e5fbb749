package link

import (
	"fmt"
	"sync"
	"sync/atomic"

	"minijit/internal/cc/ast"
	"minijit/internal/ir"
	"minijit/runtime"
)

// A libraryFile is one C file of the library. It is loaded when the body of one
// of its functions or the address of its data is first needed.
type libraryFile struct {
	name string

	check    sync.Once
	input    Input
	checkErr error

	added  bool // guarded by Program.linking, like addErr
	addErr error
	ready  atomic.Bool // added, with everything that its data points to
}

// librarySymbol returns the library's symbol for name, or noSym. p.mu is held.
func (p *Program) librarySymbol(name string) ir.Sym {
	if sym := p.library[name]; sym != noSym || p.config.Library == nil {
		return sym
	}
	export, ok := p.config.Library.Lookup(name)
	if !ok {
		return noSym
	}
	s := exportedSymbol(name, export)
	s.library = true
	s.attrs |= standardAttrs(name, export.CustomStreams)
	if export.Kind == Source {
		if s.file = p.files[export.File]; s.file == nil {
			s.file = &libraryFile{name: export.File}
			p.files[export.File] = s.file
		}
	}
	sym := p.newSymbol(s)
	p.library[name] = sym
	return sym
}

// offer returns what the library has under a name, if anything.
func (p *Program) offer(name string) (export Export) {
	if p.config.Library != nil {
		export, _ = p.config.Library.Lookup(name)
	}
	return export
}

func (p *Program) isReplaceable(name string) bool { return p.offer(name).Replaceable }

// shareStorage places a variable of the program on the library's of that name,
// if the library asks for that, and reports whether it did.
func (p *Program) shareStorage(s *symbol) bool {
	if s.library || s.object.Linkage != ast.External || s.object.Is(ast.ThreadLocal) {
		return false
	}
	export := p.offer(s.name)
	if export.SharedSize == 0 || export.SharedSize != s.size {
		return false
	}
	s.address, s.attrs, s.uses = export.Address, s.attrs&^ir.SymReadOnly, s.uses|ast.Escapes
	clear(runtime.Bytes(s.address, int(s.size)))
	return true
}

// loaded returns the definition of sym, loading the library's file if need be.
func (p *Program) loaded(sym ir.Sym) (symbol, error) {
	s := p.snapshot(sym)
	if s.file == nil {
		return s, nil
	}
	if err := p.loadFile(s.file); err != nil {
		return s, err
	}
	if s = p.snapshot(sym); s.object == nil {
		return s, fmt.Errorf("library file %s does not define '%s'", s.file.name, s.name)
	}
	if s.aliasOf != noSym {
		return p.loaded(s.aliasOf)
	}
	return s, nil
}

func (p *Program) loadFile(file *libraryFile) error {
	if file.ready.Load() {
		return nil
	}
	p.checkFile(file) // the slow part, which should hold up nobody else
	p.linking.Lock()
	defer p.linking.Unlock()
	err := p.addFile(file)
	file.ready.Store(err == nil)
	return err
}

func (p *Program) checkFile(file *libraryFile) {
	file.check.Do(func() { file.input, file.checkErr = p.config.Library.Check(file.name) })
}

// addFile links a file unless that has begun already, as it has when the data
// of two files point at each other. p.linking is held.
func (p *Program) addFile(file *libraryFile) error {
	if file.added {
		return file.addErr
	}
	file.added = true
	p.checkFile(file)
	err := file.checkErr
	if err == nil {
		m := file.input.Module
		m.library, m.Options.Library = true, true
		a := p.newAddition(file.input)
		if err = a.link(); err == ErrLink {
			all := m.Diags.All()
			err = fmt.Errorf("%s", all[len(all)-1])
		}
	}
	if err != nil {
		file.addErr = fmt.Errorf("library file %s: %w", file.name, err)
	}
	return file.addErr
}
