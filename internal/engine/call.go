package engine

import (
	"context"

	"minijit/internal/engine/faults"
	"minijit/internal/link"
	"minijit/runtime"
)

// This file serves a host that does more than run main.

// Define offers a Go function to the units that are linked from now on.
func (e *Engine) Define(name string, handler runtime.Handler) {
	e.image.Define(name, link.Export{Kind: link.Stub, ID: hostID(definedRequest, uint32(len(e.defined)))})
	e.defined = append(e.defined, handler)
}

// Memory returns the program's address space.
func (e *Engine) Memory() *runtime.Memory { return e.memory }

// Initialise runs the constructors that have not run yet. Its errors are those of Call.
func (e *Engine) Initialise(ctx context.Context) error {
	return e.conclude(ctx, e.initialise(ctx, new(runtime.Args)))
}

// Call runs the function at addr, and flushes the streams. It may be used from a
// handler given to Define. The result is valid until the next call. The error is a
// *faults.Fault, an *faults.Interrupted, a *libc.Exit, an *faults.InternalError, or what such a handler returned.
func (e *Engine) Call(ctx context.Context, addr uintptr, args *runtime.Args) (*runtime.Result, error) {
	result, hasOutput, err := e.library.Call(ctx, addr, args)
	if err != nil || hasOutput {
		err = e.conclude(ctx, err)
	}
	return result, err
}

// conclude follows a call into C that ended with err, which may be nil.
func (e *Engine) conclude(ctx context.Context, err error) error {
	err = e.faults.Translate(err)
	_ = e.library.Flush(ctx) // as in C, a stream that fails only records it
	return err
}

// Protect runs Go code that touches C's memory. A bad address gives a *faults.Fault.
func (e *Engine) Protect(access func()) error { return e.faults.Translate(runtime.Protect(access)) }

// Backtrace lists the calls in progress. It is for use in a handler.
func (e *Engine) Backtrace() faults.Backtrace { return e.faults.Backtrace(e.machine.Frames()) }
