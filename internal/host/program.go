// Package host is the implementation of package jit: an engine that goroutines
// can share, with Go functions bound to C's and the reverse.
//
// A jit.Program is a Program by another name. The command converts between the two
// to reach what is not public.
package host

import (
	"context"
	"errors"
	goruntime "runtime"

	"minijit/internal/engine"
	"minijit/internal/engine/faults"
	"minijit/internal/link"
	"minijit/runtime"
)

// Program is a C program. Its methods may be called from any goroutine.
type Program struct {
	lock    lock
	engine  *engine.Engine   // nil once it is closed
	lender  *runtime.Machine // if it has a stack only while the lock is held
	cleanup goruntime.Cleanup

	waiting     []link.Input // loaded, but not linked yet
	linkedMore  bool         // so there may be constructors to run
	callbacks   map[string]*callback
	warnings    []Diagnostic
	scratch     scratch
	registers   runtime.Args // of the latest call with numbers only, kept here to spare an allocation
	interrupted faults.Backtrace
}

// New returns a program that runs on e and owns it.
func New(e *engine.Engine) *Program {
	p := &Program{engine: e, lender: e.StackLender()}
	if p.lender != nil {
		p.lender.PutStackDown()
	}
	p.lock.init()
	p.scratch.memory = e.Memory()
	return p
}

// FreeWhenDropped makes Close optional. It must come before any other use.
func (p *Program) FreeWhenDropped() { p.cleanup = p.engine.FreeWhenDropped() }

// enter takes the lock of a program that is open. If it fails, the lock is not held.
func (p *Program) enter(ctx context.Context) error {
	if err := p.lock.acquire(ctx); err != nil {
		return err
	}
	if p.engine == nil {
		p.lock.release()
		return runtime.ErrClosed
	}
	if p.lender != nil && !p.lock.nested() {
		if err := p.lender.PickStackUp(); err != nil {
			p.lock.release()
			return err
		}
	}
	return nil
}

// leave undoes enter.
func (p *Program) leave() {
	if p.lender != nil && !p.lock.nested() {
		p.lender.PutStackDown()
	}
	p.lock.release()
}

// do runs work with the program to itself.
func (p *Program) do(ctx context.Context, work func() error) error {
	if err := p.enter(ctx); err != nil {
		return err
	}
	defer p.leave()
	return p.outcome(work())
}

// outcome replaces an interruption by the context's own error. The lock is held.
func (p *Program) outcome(err error) error {
	if stop, ok := err.(*faults.Interrupted); ok {
		p.interrupted = stop.Backtrace
		return stop.Err
	}
	return err
}

// Interrupted returns where the program was when a context last stopped it.
// No call may be running.
func (p *Program) Interrupted() faults.Backtrace { return p.interrupted }

// Run runs main.
func (p *Program) Run(ctx context.Context, args []string) (status int, err error) {
	err = p.do(ctx, func() (err error) {
		if err = p.link(); err == nil {
			status, err = p.engine.Run(ctx, args)
		}
		return err
	})
	return status, err
}

// Close waits for the running call, and frees everything. Closing again does nothing.
func (p *Program) Close() error {
	_ = p.lock.acquire(context.Background()) // which never ends
	defer p.lock.release()
	if p.engine == nil {
		return nil
	}
	if p.lock.nested() {
		return errors.New("cannot close a program from a function that it has called")
	}
	p.cleanup.Stop()
	e := p.engine
	p.engine, p.lender, p.waiting, p.callbacks, p.scratch = nil, nil, nil, nil, scratch{}
	return e.Close()
}
