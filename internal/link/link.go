// Package link builds a program's image from checked translation units.
//
// It applies C's rules of linkage, resolves the remaining names against the
// host's definitions and then the library, and lays out and initialises static
// data. Every function and static object becomes an [ir.Sym]. Code refers to
// symbols only, and a function's address is a stub that the engine owns, so a
// definition can be replaced without touching those who use it.
//
// The library has a name space of its own. A program's definition hides the
// library's from the program, but the library keeps using its own, unless it
// has marked the name as replaceable.
//
// All methods of a [Program] may be called from several goroutines at once.
package link

import (
	"errors"
	"iter"
	"sync"

	"minijit/internal/cc/ast"
	"minijit/internal/cc/diag"
	"minijit/internal/cc/source"
	"minijit/internal/ir"
	"minijit/internal/irgen"
)

// Memory is where static data goes. A runtime.Memory is one.
type Memory interface {
	// AllocData returns zeroed, writable memory.
	AllocData(size, align int) (uintptr, error)
	// AllocCode returns zeroed memory that C cannot write.
	AllocCode(size, align int) (uintptr, error)
	// Writable returns a writable view of memory from AllocCode.
	Writable(addr uintptr, n int) []byte
}

// Kind says what provides a symbol.
type Kind uint8

// The kinds of symbol.
const (
	Undefined Kind = iota // nothing: a weak reference, or one from dead code
	Source                // C source, of the program or the library
	Stub                  // a Go function, reached through an entry stub
	Native                // machine code or data at a fixed address
)

// An Export is a definition that the host or the library offers.
type Export struct {
	Kind    Kind
	Attrs   ir.SymAttrs // need not have SymFunc, which declarations settle
	File    string      // Source: the library file that defines it
	ID      uint32      // Stub: the number by which the engine knows it
	Address uintptr     // Native

	// Replaceable says that the library's own references bind to the program's
	// definition of the name, if there is one.
	Replaceable bool
	// SharedSize, if not zero, is the size of a Native variable that also serves
	// as the program's definition of the name, so that the library sees its value.
	SharedSize int64
	// CustomStreams says that a stream of this library may call the program.
	CustomStreams bool
}

// A Library supplies what neither the program nor the host defines.
type Library interface {
	// Lookup finds a symbol, without compiling anything.
	Lookup(name string) (Export, bool)
	// Names yields the names that Lookup knows, for suggestions.
	Names() iter.Seq[string]
	// Check parses and checks the File of an Export. It is called once for each
	// file that is needed, on any goroutine, maybe for two files at once.
	Check(file string) (Input, error)
}

// Config describes a Program.
type Config struct {
	Memory  Memory
	Library Library // may be nil

	// Entry returns the address of a function of kind Source or Stub, or of an
	// Undefined one that is not weak: always the same for one symbol. It may call
	// Symbol and Info, but must not wait for a goroutine that is in another method.
	Entry func(ir.Sym) (uintptr, error)

	// Advise, if set, says how an undefined name could be supplied, or returns "".
	Advise func(name string) string

	// Closed promises that Add is called only once and that the host touches no
	// variable. What the source shows of a variable's uses is then all there is.
	Closed bool
	// Partial accepts references to undefined symbols. Such a program must not run.
	Partial bool
}

// A Module is one translation unit, which may arrive in several inputs.
type Module struct {
	// Diags receives link errors, and holds the files that positions refer to.
	Diags   *diag.List
	Options irgen.Options
	// Interactive lets inputs define a function again or take its definition away,
	// and refer to what is not defined yet. Other modules see none of its names.
	Interactive bool

	program *Program
	syms    []ir.Sym // by ast.Object.ID; guarded by program.mu
	library bool
}

// An Input is a checked piece of a Module.
type Input struct {
	Module *Module
	Unit   *ast.Unit
}

// ErrLink says that Add reported errors to the Diags of its inputs.
var ErrLink = errors.New("the program does not link")

// A Program is a set of linked modules.
type Program struct {
	config Config

	// linking is held while inputs or library files are added. It is taken before mu.
	linking sync.Mutex

	mu           sync.Mutex // guards the rest, and is only ever held briefly
	symbols      []symbol   // by Sym
	globals      map[string]ir.Sym
	host         map[string]ir.Sym
	library      map[string]ir.Sym
	files        map[string]*libraryFile
	literals     map[*ast.Run]ir.Sym
	absolutes    map[absolute]ir.Sym
	constructors []ir.Sym
	destructors  []ir.Sym
	callbacks    []ir.Sym
	changes      Changes
	seesFloatEnv bool // some input refers to a function that usesFloatEnv
}

// New returns an empty program.
func New(config Config) *Program {
	return &Program{
		config:    config,
		symbols:   make([]symbol, 1, 16), // noSym
		globals:   map[string]ir.Sym{},
		host:      map[string]ir.Sym{},
		library:   map[string]ir.Sym{},
		files:     map[string]*libraryFile{},
		literals:  map[*ast.Run]ir.Sym{},
		absolutes: map[absolute]ir.Sym{},
	}
}

// SetLibrary replaces the library of a program to which nothing has been added,
// and which no other goroutine is using.
func (p *Program) SetLibrary(library Library) {
	p.config.Library = library
	clear(p.library)
	clear(p.files)
	for sym := range p.symbols { // what failed additions left behind
		if s := &p.symbols[sym]; s.kind == Source {
			*s = symbol{name: s.name}
		}
	}
}

// Define offers a definition of kind Stub or Native to the inputs that are
// added from now on. It hides the library's, and yields to the program's own.
func (p *Program) Define(name string, export Export) ir.Sym {
	p.mu.Lock()
	defer p.mu.Unlock()
	sym := p.newSymbol(exportedSymbol(name, export))
	p.host[name] = sym
	return sym
}

// Lookup returns the symbol that the program defines under an external name.
func (p *Program) Lookup(name string) (ir.Sym, bool) {
	p.mu.Lock()
	defer p.mu.Unlock()
	sym := p.globals[name]
	if target := p.symbols[sym].aliasOf; target != noSym {
		sym = target
	}
	return sym, p.symbols[sym].kind != Undefined
}

// LookupLibrary returns the library's symbol of this name.
func (p *Program) LookupLibrary(name string) (ir.Sym, bool) {
	p.mu.Lock()
	defer p.mu.Unlock()
	sym := p.librarySymbol(name)
	return sym, sym != noSym
}

// Len returns one more than the largest Sym so far. No symbol is numbered zero.
func (p *Program) Len() int {
	p.mu.Lock()
	defer p.mu.Unlock()
	return len(p.symbols)
}

// Info describes a symbol to the engine.
type Info struct {
	Name    string
	Kind    Kind
	Func    bool
	Library bool   // the library provides it
	ID      uint32 // of a Stub
	// Withdrawn says that an Undefined function once had a definition.
	Withdrawn bool

	// Object is the definition of a Source symbol, with its C type and position,
	// and Files resolves the positions in it. Both are nil for a symbol of the
	// library until its file is loaded.
	Object *ast.Object
	Files  *source.Set
}

// Info describes sym, without loading anything.
func (p *Program) Info(sym ir.Sym) Info {
	s := p.snapshot(sym)
	info := Info{Name: s.name, Kind: s.kind, Func: s.isFunc(), Library: s.library, ID: s.id, Withdrawn: s.withdrawn, Object: s.object}
	if s.object != nil {
		info.Files = s.module.Diags.Files()
	}
	return info
}

// Address returns the address of sym. It is zero for an undefined weak symbol.
func (p *Program) Address(sym ir.Sym) (uintptr, error) {
	s := p.snapshot(sym)
	if s.kind == Source && !s.isFunc() {
		var err error
		if s, err = p.loaded(sym); err != nil {
			return 0, err
		}
	}
	return p.address(sym, &s)
}

// address is Address for a symbol whose file, if it is data, has been laid out.
func (p *Program) address(sym ir.Sym, s *symbol) (uintptr, error) {
	switch {
	case s.kind == Undefined && s.attrs&ir.SymWeak != 0:
		return 0, nil
	case s.kind != Native && s.isFunc():
		return p.config.Entry(sym)
	case s.kind == Undefined && s.address == 0:
		return 0, errors.New(undefinedMessage(s.name))
	}
	return s.address, nil
}

// Build generates the IR of a Source function into f, loading its file first
// if it is the library's. The result is clean, and the same each time.
func (p *Program) Build(sym ir.Sym, g *irgen.Generator, f *ir.Func) error {
	s, err := p.loaded(sym)
	switch {
	case err != nil:
		return err
	case s.kind == Undefined:
		return errors.New(undefinedMessage(s.name))
	case s.object == nil || s.object.Func == nil:
		return errors.New("'" + s.name + "' is not a function written in C")
	}
	options := s.module.Options
	options.PinFloats = s.attrs&ir.SymFloatEnv != 0
	err = g.Build(f, s.object, (*linker)(s.module), options)
	f.Sym = sym // a weak definition that lives on through an alias has lost its name to another symbol
	return err
}

// Callbacks returns the destructors, and the functions with which some module
// does more than call them. The caller must not change the list.
func (p *Program) Callbacks() []ir.Sym {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.callbacks
}

// Constructors returns the constructors that no earlier call returned, in the
// order in which they run.
func (p *Program) Constructors() []ir.Sym { return p.takeByPriority(&p.constructors) }

// Destructors returns the destructors that no earlier call returned, in the
// order in which to register them with atexit: they run last to first.
func (p *Program) Destructors() []ir.Sym { return p.takeByPriority(&p.destructors) }
