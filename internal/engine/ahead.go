package engine

import (
	"context"
	"fmt"

	"minijit/internal/ir"
	"minijit/internal/system"
)

// This file decides what is compiled before C runs on the system's libraries. That is
// the support code, and in a guest of a Go host also all that threads, signal handlers and
// the children of forks can reach, as they have no way to ask for code.

// prepareToEnter compiles what must be ready before C is called at entry.
func (l *systemLibrary) prepareToEnter(ctx context.Context, entry uintptr) error {
	e := l.engine
	if l.Concurrency() == system.ForksOrSignals && !l.UsesMailbox() {
		if sym, ok := e.code.FunctionAt(entry); ok && e.tiers.NeedsEngine(sym) {
			return l.compileAhead(ctx, sym)
		}
	}
	if l.behind || e.tiers.HasOutdated() {
		return l.compileAhead(ctx)
	}
	return nil
}

// standaloneFunction returns the address of a function of the library that can run without the engine.
func (l *systemLibrary) standaloneFunction(ctx context.Context, name string) (uintptr, error) {
	e := l.engine
	sym, ok := e.image.LookupLibrary(name)
	if !ok {
		return 0, fmt.Errorf("the system's C library has no '%s'", name)
	}
	if e.tiers.NeedsEngine(sym) {
		if err := l.compileAhead(ctx, sym); err != nil {
			return 0, err
		}
	}
	return e.image.Address(sym)
}

// compileAhead gives standalone code to some functions and to the callbacks.
func (l *systemLibrary) compileAhead(ctx context.Context, functions ...ir.Sym) error {
	defer l.engine.watchDeadline(ctx)()
	err := l.engine.tiers.CompileAhead(l.callbacks, functions...)
	l.behind = l.behind && err != nil
	return err
}

// callbacks returns the functions that a library may call where C cannot call Go.
func (l *systemLibrary) callbacks() (syms []ir.Sym) {
	image, hasThreads := l.engine.image, l.Concurrency() >= system.Threads && !l.UsesMailbox()
	for _, sym := range image.Callbacks() {
		if info := image.Info(sym); info.Func && (hasThreads || info.Library) {
			syms = append(syms, sym)
		}
	}
	return syms
}
