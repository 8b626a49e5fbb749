package engine

import (
	"context"
	"errors"
	"fmt"
	"iter"

	"minijit/internal/cc/ast"
	"minijit/internal/cc/cpp"
	"minijit/internal/ir"
	"minijit/internal/link"
	"minijit/internal/system"
	"minijit/runtime"
	"minijit/runtime/libc"
)

// systemLibrary is the machine's own C library, with any others that were asked for.
type systemLibrary struct {
	*system.Library
	// builtin supplies the routines that belong to the compiler, and nothing that has state.
	builtin cLibrary
	engine  *Engine

	behind   bool     // the program has changed since compileAhead
	outdated []ir.Sym // the functions that run final code which has been discarded
}

// useSystemLibrary replaces the built-in library. Nothing may have been linked yet.
func (e *Engine) useSystemLibrary() error {
	if e.options.Language.isTeachingDialect() {
		return errors.New("the system's libraries cannot be used with a dialect whose int has 64 bits")
	}
	if e.options.Library.MaxMemory > 0 && e.options.Process == nil {
		return errors.New("memory cannot be limited with the system's C library")
	}
	config := system.Config{
		Libraries: e.options.Linking.Libraries,
		Dirs:      e.options.Linking.Dirs,
		ExitID:    hostID(libraryRequest, 0),
		Compile:   e.libraryFunction,
	}
	if process := e.options.Process; process != nil {
		config.Process = &system.Process{Exiting: process.Exiting, Abandon: func(err error) { process.Abandon(e.translate(err)) }}
	}
	instance, err := system.New(e.memory, e.machine, config)
	if err != nil {
		return err
	}
	e.system = &systemLibrary{Library: instance, builtin: e.library, engine: e}
	e.setLibrary(e.system)
	return instance.Open()
}

func (e *Engine) setLibrary(library cLibrary) {
	e.library = library
	e.image.SetLibrary(library)
}

// UsesSystemLibrary reports whether the program has the system's C library.
func (e *Engine) UsesSystemLibrary() bool { return e.system != nil }

// libraryFunction returns the address of a function that can run without the engine.
func (e *Engine) libraryFunction(ctx context.Context, name string) (uintptr, error) {
	sym, ok := e.image.LookupLibrary(name)
	if !ok {
		return 0, fmt.Errorf("the system's C library has no '%s'", name)
	}
	if e.lacksFinalCode(sym) {
		if err := e.compileAhead(ctx, sym); err != nil {
			return 0, err
		}
	}
	return e.image.Address(sym)
}

func (l *systemLibrary) Call(ctx context.Context, entry uintptr, args *runtime.Args) (runtime.Result, error) {
	if err := l.engine.prepareToEnter(ctx, entry); err != nil {
		return runtime.Result{}, err
	}
	return l.Library.Call(ctx, entry, args)
}

func (l *systemLibrary) Main(ctx context.Context, main uintptr, args *runtime.Args) error {
	if err := l.engine.prepareToEnter(ctx, main); err != nil {
		return err
	}
	return l.Library.Main(ctx, main, args)
}

// admit takes note of inputs that have been linked.
func (l *systemLibrary) admit(inputs []link.Input) {
	l.behind = true
	for _, in := range inputs {
		for _, obj := range in.Unit.Objects {
			if obj.Linkage == ast.External && (!obj.Is(ast.Defined) || obj.Is(ast.InlineOnly)) {
				l.Use(obj.Symbol)
			}
		}
	}
}

func (l *systemLibrary) Configure(config *cpp.Config) { system.Configure(config) }

// Names offers the built-in library's, as a shared library's cannot be listed.
func (l *systemLibrary) Names() iter.Seq[string] { return l.builtin.Names() }

func (l *systemLibrary) Lookup(name string) (link.Export, bool) {
	if sym, ok := libc.Lookup(name); ok && sym.BelongsToCompiler() {
		return l.builtin.Lookup(name)
	}
	return l.Library.Lookup(name)
}

func (l *systemLibrary) Check(file string) (link.Input, error) {
	if system.IsSupportFile(file) {
		return l.engine.checkLibraryFile(l, system.Files{}, file)
	}
	return l.builtin.Check(file)
}

// Handle serves the one stub, which is exit.
func (l *systemLibrary) Handle(_ uint32, call *runtime.HostCall) error {
	return &libc.Exit{Status: int(int32(call.Int(0)))}
}

func (l *systemLibrary) Vector(words []string) (uintptr, error) { return l.builtin.Vector(words) }

func (l *systemLibrary) Close() error { return errors.Join(l.Library.Close(), l.builtin.Close()) }
