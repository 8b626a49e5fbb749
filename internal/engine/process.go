package engine

import (
	"context"

	"minijit/internal/engine/faults"
	"minijit/runtime"
)

// mustFinish reports whether a cancellation has to wait until C leaves the function at a
// frame. It never does in a program that has a Process, which will not run C again.
func (e *Engine) mustFinish(top runtime.Frame) bool {
	return e.options.Process == nil && e.faults.MustFinish(top)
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
		e.library.Salvage(ctx)
		e.options.Process.Abandon(&faults.Interrupted{Err: ctx.Err(), Backtrace: e.Backtrace()})
	})
	return func() {
		if !stop() {
			<-spared
		}
	}
}
