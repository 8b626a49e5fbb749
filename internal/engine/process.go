package engine

import (
	"context"

	"minijit/runtime"
	"minijit/runtime/libc/native"
)

// This file serves a program that has a Process.

// onSignal runs the program's handlers, unless C has stopped in the allocator, or in
// a stub, which compiling a handler may rewrite.
func (e *Engine) onSignal(call *runtime.HostCall) error {
	at := e.machine.Frames()[0]
	_, inRoutine := native.NameOf(at.PC)
	if inStub := !at.InHostCall && !inRoutine && !e.isGenerated(at.PC); inStub || e.inAllocator(at) {
		return nil
	}
	return e.library.(builtinLibrary).Deliver(call)
}

// watchDeadline covers a compilation for which C waits, until done is called. The
// compiler cannot be stopped, so if the deadline passes, the process is abandoned.
func (e *Engine) watchDeadline(ctx context.Context) (done func()) {
	if _, limited := ctx.Deadline(); !limited || e.options.Process == nil {
		return func() {}
	}
	spared := make(chan struct{})
	stop := context.AfterFunc(ctx, func() {
		defer close(spared)
		if ctx.Err() != context.DeadlineExceeded {
			return
		}
		if e.system != nil {
			e.system.FlushStdout()
		} else {
			_ = e.library.Flush(ctx) // as in C, a stream that fails only records it
		}
		e.options.Process.Abandon(&Interrupted{ctx.Err(), e.Backtrace()})
	})
	return func() {
		if !stop() {
			<-spared
		}
	}
}
