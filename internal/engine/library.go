package engine

import (
	"context"

	"minijit/internal/cc/cpp"
	"minijit/internal/link"
	"minijit/runtime"
)

// cLibrary is a program's C library. A program has exactly one.
type cLibrary interface {
	link.Library

	// Configure adds the library's headers to the end of the search path.
	Configure(*cpp.Config)
	// Call runs C code. All calls into C go through it.
	Call(ctx context.Context, entry uintptr, args *runtime.Args) (runtime.Result, error)
	// Main calls main and then exit. It returns a *libc.Exit if all goes well.
	Main(ctx context.Context, main uintptr, args *runtime.Args) error
	// Handle serves a call from C to one of the library's stubs.
	Handle(id uint32, call *runtime.HostCall) error

	// Vector returns a lasting copy of words, in the form of argv.
	Vector(words []string) (uintptr, error)
	// Environ returns the value of environ.
	Environ() (uintptr, error)
	// AtExit registers a function for exit to call.
	AtExit(function uintptr)
	// Flush writes what the output streams hold.
	Flush(ctx context.Context) error
	Close() error
}
