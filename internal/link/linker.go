package link

import (
	"fmt"

	"minijit/internal/cc/ast"
	"minijit/internal/ir"
)

// linker is a Module in its role as an irgen.Linker.
type linker Module

func (l *linker) Sym(obj *ast.Object) ir.Sym {
	l.program.mu.Lock()
	defer l.program.mu.Unlock()
	return l.syms[obj.ID]
}

// Pointee serves the teaching dialects, where a program declares the library's
// functions with a 64-bit int. A call through a pointer cannot know that the
// result needs extending, so the pointer leads to a form that extends it.
func (l *linker) Pointee(obj *ast.Object) ir.Sym {
	if l.Options.Dialect.WideInt && returnsWideInteger(obj) && l.InLibrary(obj) {
		if wide, ok := l.program.LookupLibrary("__widened_" + obj.Symbol); ok {
			return wide
		}
	}
	return l.Sym(obj)
}

func returnsWideInteger(obj *ast.Object) bool {
	return obj.Type.IsFunc() && obj.Type.Sig.Result.IsInteger() && obj.Type.Sig.Result.Size() == 8
}

func (l *linker) InLibrary(obj *ast.Object) bool {
	l.program.mu.Lock()
	defer l.program.mu.Unlock()
	return obj.Linkage == ast.External && l.program.symbols[l.syms[obj.ID]].library
}

func (l *linker) Layout(obj *ast.Object) (size, align int64) {
	s := l.program.snapshot(l.Sym(obj))
	if s.object == nil {
		return 0, 1
	}
	return s.size, s.alignment()
}

// ThreadIndex numbers a thread-local object as the table of symbols does.
func (l *linker) ThreadIndex(obj *ast.Object) ir.Sym {
	sym := l.Sym(obj)
	return l.program.Absolute(l.program.snapshot(sym).name+".index", uintptr(sym))
}

func (l *linker) Routine(name string) (ir.Sym, error) {
	sym, ok := l.program.LookupLibrary(name)
	if !ok {
		return noSym, fmt.Errorf("the library has no '%s'", name)
	}
	return sym, nil
}

func (l *linker) Literal(run *ast.Run) (ir.Sym, error) {
	p := l.program
	p.mu.Lock()
	defer p.mu.Unlock()
	if sym := p.literals[run]; sym != noSym {
		return sym, nil
	}
	sym, err := p.newConstant(".init", run.Bytes)
	p.literals[run] = sym
	return sym, err
}

type absolute struct {
	name  string
	value uintptr
}

// Absolute returns a symbol that stands for a given address or number, and always
// the same one for the same arguments. Its name serves only for listings.
func (p *Program) Absolute(name string, value uintptr) ir.Sym {
	p.mu.Lock()
	defer p.mu.Unlock()
	sym, ok := p.absolutes[absolute{name, value}]
	if !ok {
		sym = p.newSymbol(symbol{name: name, kind: Native, address: value})
		p.absolutes[absolute{name, value}] = sym
	}
	return sym
}

// NewConstant returns a read-only symbol that holds a copy of data.
func (p *Program) NewConstant(data []byte) (ir.Sym, error) {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.newConstant(".table", data)
}

func (p *Program) newConstant(name string, data []byte) (ir.Sym, error) {
	address, err := p.config.Memory.AllocCode(len(data), 16)
	if err != nil {
		return noSym, err
	}
	copy(p.config.Memory.Writable(address, len(data)), data)
	return p.newSymbol(symbol{name: name, kind: Native, address: address, size: int64(len(data)), attrs: ir.SymReadOnly}), nil
}
