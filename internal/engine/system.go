package engine

import (
	"context"
	"errors"
	"iter"

	"minijit/internal/cc/ast"
	"minijit/internal/cc/cpp"
	"minijit/internal/engine/faults"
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

	behind bool // the program has changed since compileAhead
}

// useSystemLibrary replaces the built-in library. Nothing may have been linked yet.
func (e *Engine) useSystemLibrary() error {
	if e.options.Language.hasWideInt() {
		return errors.New("the system's libraries cannot be used with a dialect whose int has 64 bits")
	}
	if e.options.Library.MaxMemory > 0 && e.options.Process == nil {
		return errors.New("memory cannot be limited with the system's C library")
	}
	if e.options.OwnsGoHeap {
		runtime.PrepareGoHeap(runtime.SmallHeap) // even the least of the system's headers fill a huge page
	}
	l := &systemLibrary{builtin: e.library, engine: e}
	config := system.Config{
		Libraries:       e.options.Linking.Libraries,
		Dirs:            e.options.Linking.Dirs,
		ThreadStackSize: e.options.StackSize,
		ExitID:          hostID(libraryRequest, 0),
		Compile:         l.standaloneFunction,
		Compiler:        e.tiers.Remote(),
	}
	if process := e.options.Process; process != nil {
		config.Process = &system.Process{Exiting: process.Exiting, Abandon: func(err error) { process.Abandon(e.faults.Translate(err)) }}
	}
	instance, err := system.New(e.memory, e.machine, config)
	if err != nil {
		return err
	}
	l.Library = instance
	e.setLibrary(l)
	return instance.Open()
}

func (l *systemLibrary) Kind() Libc                { return SystemLibc }
func (l *systemLibrary) HasThreads() bool          { return true }
func (l *systemLibrary) Unwinder() faults.Unwinder { return l.Library }
func (l *systemLibrary) KeepsPointers() bool       { return l.HasRun() }
func (l *systemLibrary) Salvage(context.Context)   { l.FlushStdout() }

// Remains returns nil, as the program may have threads of its own.
func (l *systemLibrary) Remains() func() { return nil }

// OnSignal has nothing to do, as the kernel runs the program's handlers.
func (l *systemLibrary) OnSignal(*runtime.HostCall) error { return nil }

func (l *systemLibrary) DeferCancel(top runtime.Frame) bool {
	inProgram := l.engine.code.Contains
	if l.engine.mustFinish(top) {
		return true
	}
	return !top.InHostCall && !inProgram(top.PC) && l.Library.DeferCancel(system.Registers{PC: top.PC, SP: top.SP, BP: top.BP}, inProgram)
}

func (l *systemLibrary) Call(ctx context.Context, entry uintptr, args *runtime.Args) (*runtime.Result, bool, error) {
	if err := l.prepareToEnter(ctx, entry); err != nil {
		return new(runtime.Result), true, err
	}
	result, err := l.Library.Call(ctx, entry, args)
	return &result, true, err
}

func (l *systemLibrary) Main(ctx context.Context, main uintptr, args *runtime.Args) error {
	if err := l.prepareToEnter(ctx, main); err != nil {
		return err
	}
	return l.Library.Main(ctx, main, args)
}

func (l *systemLibrary) Admit(inputs []link.Input) {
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
