package engine

import (
	"context"

	"minijit/internal/cc/cpp"
	"minijit/internal/engine/faults"
	"minijit/internal/link"
	"minijit/runtime"
)

// cLibrary is a program's C library. A program has exactly one, and this is all that
// the engine knows of it.
type cLibrary interface {
	link.Library

	// Kind returns BuiltinLibc or SystemLibc.
	Kind() Libc
	// HasThreads reports whether the program can start threads.
	HasThreads() bool
	// Unwinder returns what steps through the library's frames, or nil if it keeps none of its own.
	Unwinder() faults.Unwinder

	// Configure adds the library's headers to the end of the search path.
	Configure(*cpp.Config)
	// Vet reports, in the diagnostics of inputs, what would go wrong between them and the library.
	Vet(inputs []link.Input) error
	// Admit takes note of inputs that have been linked.
	Admit(inputs []link.Input)

	// Call runs C code. All calls into C go through it or Main. The result is good until the
	// next call. hasOutput is false if Flush is sure to have nothing to do.
	Call(ctx context.Context, entry uintptr, args *runtime.Args) (result *runtime.Result, hasOutput bool, err error)
	// Main calls main and then exit. It returns a *libc.Exit if all goes well.
	Main(ctx context.Context, main uintptr, args *runtime.Args) error
	// Handle serves a call from C to one of the library's stubs.
	Handle(id uint32, call *runtime.HostCall) error
	// DeferCancel reports whether stopping C at a frame could break the library.
	DeferCancel(top runtime.Frame) bool
	// OnSignal runs the program's handlers for the signals that are pending, if it safely can.
	OnSignal(call *runtime.HostCall) error

	// Vector returns a lasting copy of words, in the form of argv.
	Vector(words []string) (uintptr, error)
	// Environ returns the value of environ.
	Environ() (uintptr, error)
	// AtExit registers a function for exit to call.
	AtExit(function uintptr)
	// Flush writes what the output streams hold.
	Flush(ctx context.Context) error
	// Salvage writes the last output of a program that will not run again, without calling C.
	Salvage(ctx context.Context)

	// KeepsPointers reports whether the library may go on using the program's memory after Close.
	KeepsPointers() bool
	// Remains returns a function that frees what Close would and does not keep the library
	// within reach of the garbage collector. It returns nil if there can be none.
	Remains() func()
	Close() error
}

// setLibrary replaces the library. Nothing may have been linked yet.
func (e *Engine) setLibrary(library cLibrary) {
	e.library = library
	e.image.SetLibrary(library)
	e.tiers.PageGuard, e.faults.Libraries = library.HasThreads(), library.Unwinder()
}

// UsesSystemLibrary reports whether the program has the system's C library.
func (e *Engine) UsesSystemLibrary() bool { return e.library.Kind() == SystemLibc }
