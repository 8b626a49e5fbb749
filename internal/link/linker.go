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

func (l *linker) InLibrary(obj *ast.Object) bool {
	l.program.mu.Lock()
	defer l.program.mu.Unlock()
	return obj.Linkage == ast.External && l.program.symbols[l.syms[obj.ID]].library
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
	size := len(run.Bytes)
	address, err := p.config.Memory.AllocCode(size, 16)
	if err != nil {
		return noSym, err
	}
	copy(p.config.Memory.Writable(address, size), run.Bytes)
	sym := p.newSymbol(symbol{name: ".init", kind: Native, address: address, size: int64(size), attrs: ir.SymReadOnly})
	p.literals[run] = sym
	return sym, nil
}
