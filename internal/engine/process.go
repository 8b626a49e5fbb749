package engine

import (
	"context"
	"os"
	"os/signal"
	"slices"
	"syscall"

	"minijit/runtime"
)

// This file serves a program that has a Process.

// outsideSignals are those that a program with the built-in library can catch or
// ignore: HUP, INT, QUIT, USR1, USR2, ALRM, TERM and WINCH.
var outsideSignals = [...]runtime.Signal{1, 2, 3, 10, 12, 14, 15, 28}

// dispose does with a signal from outside what the program has asked of the built-in library.
func (e *Engine) dispose(number runtime.Signal, disposition runtime.Disposition) {
	i := slices.Index(outsideSignals[:], number)
	if i < 0 {
		return
	}
	if disposition == runtime.Catch && !e.relaying[i] {
		e.relaying[i] = true
		received := make(chan os.Signal, 1)
		signal.Notify(received, syscall.Signal(number))
		go func() {
			for range received {
				e.machine.Post(number)
			}
		}()
	}
	runtime.SetDisposition(number, disposition)
}

// onSignal runs the program's handlers, unless C has stopped in the allocator, or in
// a stub, which compiling a handler may rewrite.
func (e *Engine) onSignal(call *runtime.HostCall) error {
	if at := e.machine.Frames()[0]; !at.InHostCall && e.codeAt(at.PC) == nil || e.inAllocator(at) {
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
