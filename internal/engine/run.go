package engine

import (
	"context"
	"errors"

	"minijit/internal/ir"
	"minijit/runtime"
	"minijit/runtime/libc"
)

// ErrNoMain says that the program has no function to start with.
var ErrNoMain = errors.New("undefined reference to 'main'")

// Run runs the constructors, main and the exit handlers, and flushes the
// streams. args is argv. The error is a *faults.Fault, an *faults.Interrupted, an
// *faults.InternalError or ErrNoMain; exit is none.
func (e *Engine) Run(ctx context.Context, args []string) (status int, err error) {
	err = e.runMain(ctx, args)
	if exit, ok := errors.AsType[*libc.Exit](err); ok {
		return exit.Status, nil
	}
	return 0, e.conclude(ctx, err)
}

// runMain returns a *libc.Exit if all goes well.
func (e *Engine) runMain(ctx context.Context, args []string) error {
	main, ok := e.image.Lookup("main")
	if !ok || !e.image.Info(main).Func {
		return ErrNoMain
	}
	argv, err := e.library.Vector(args)
	if err != nil {
		return err
	}
	envp, err := e.library.Environ()
	if err != nil {
		return err
	}
	mainArgs := runtime.Args{Int: [6]uint64{uint64(len(args)), uint64(argv), uint64(envp)}}
	if err := e.initialise(ctx, &mainArgs); err != nil {
		return err
	}
	addr, err := e.image.Address(main)
	if err != nil {
		return err
	}
	return e.library.Main(ctx, addr, &mainArgs)
}

// initialise registers the destructors and runs the constructors that were
// loaded since it last ran.
func (e *Engine) initialise(ctx context.Context, args *runtime.Args) error {
	for _, sym := range e.image.Destructors() {
		addr, err := e.image.Address(sym)
		if err != nil {
			return err
		}
		e.library.AtExit(addr)
	}
	for _, sym := range e.image.Constructors() {
		if err := e.call(ctx, sym, args); err != nil {
			return err
		}
	}
	return nil
}

// call calls a function whose result is not wanted.
func (e *Engine) call(ctx context.Context, sym ir.Sym, args *runtime.Args) error {
	addr, err := e.image.Address(sym)
	if err == nil {
		_, _, err = e.library.Call(ctx, addr, args)
	}
	return err
}
