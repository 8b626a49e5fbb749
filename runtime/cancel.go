package runtime

import (
	"context"
	"errors"
	goruntime "runtime"
	"sync"
	"time"
)

// cancelSignal is SIGURG. Go uses it for preemption, so every thread already
// tolerates one that arrives for no reason.
const cancelSignal = 23

// One signal may not be enough: it can land in Go code, in the middle of a switch,
// or where DeferCancel objects. So it is repeated until the call is over, at first
// quickly, and then at a pace that suits a handler that ignores its context.
const (
	quickRetries    = 500
	quickRetryDelay = 20 * time.Microsecond
	slowRetryDelay  = 2 * time.Millisecond
)

// A watch interrupts one call when its context is done.
//
// The signal carries no meaning of its own. It only makes C stop so that Go can look
// at the contexts, so one that comes late cannot cancel some other call.
type watch struct {
	ctx     context.Context
	outer   *watch
	machine *Machine
	thread  int

	mu      sync.Mutex
	counted bool // in machine.cancels
	over    bool
}

// callWatched is Call for a context that can end.
func (m *Machine) callWatched(ctx context.Context, entry uintptr, args *Args) (Result, error) {
	if err := ctx.Err(); err != nil {
		return Result{}, &Canceled{Err: err, Frames: m.Frames()}
	}
	outerCtx := m.ctx
	defer func() { m.ctx = outerCtx }()
	if ctx.Done() == outerCtx.Done() {
		m.ctx = ctx
		return m.call(entry, args)
	}

	goruntime.LockOSThread()
	defer goruntime.UnlockOSThread()
	w := &watch{ctx: ctx, outer: m.watch, machine: m, thread: currentThread()}
	m.ctx, m.watch = ctx, w
	if w.outer != nil {
		merged, cancel := context.WithCancel(ctx)
		defer cancel()
		defer context.AfterFunc(outerCtx, cancel)()
		m.ctx = merged
	}
	stop := context.AfterFunc(ctx, w.interruptUntilOver)
	defer func() {
		m.watch = w.outer
		if !stop() {
			w.finish()
		}
	}()
	return m.call(entry, args)
}

func (w *watch) interruptUntilOver() {
	installCancelHandler()
	for tries := 0; w.interrupt(); tries++ {
		if tries < quickRetries {
			sleepPrecisely(quickRetryDelay)
		} else {
			time.Sleep(slowRetryDelay)
		}
	}
}

// interrupt signals the call's thread, and returns false if the call is over.
func (w *watch) interrupt() bool {
	w.mu.Lock()
	defer w.mu.Unlock()
	if w.over {
		return false
	}
	if !w.counted {
		w.counted = true
		w.machine.cancels.Add(1)
	}
	signalThread(w.thread)
	return true
}

func (w *watch) finish() {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.over = true
	if w.counted {
		w.machine.cancels.Add(-1)
	}
}

// contextError returns the error of the innermost active context that is done.
func (m *Machine) contextError() error {
	for w := m.watch; w != nil; w = w.outer {
		if err := w.ctx.Err(); err != nil {
			return err
		}
	}
	return nil
}

// cancelIfDue returns the error that ends c, or nil if C is to go on.
func (c *HostCall) cancelIfDue() error {
	m := c.machine
	err := m.contextError()
	if err == nil || m.mustDeferCancel(c.frame()) {
		return nil
	}
	return &Canceled{Err: err, Frames: m.Frames()}
}

func (m *Machine) mustDeferCancel(frame Frame) bool {
	if inRoutine, finished := syscallProgress(frame.PC); inRoutine {
		return finished // its result must not be lost
	}
	return m.deferCancel != nil && m.deferCancel(frame)
}

// cancelAfterHostCall returns the error that ends c, given the handler's own.
func (c *HostCall) cancelAfterHostCall(handlerErr error) error {
	m := c.machine
	if handlerErr == nil {
		if m.cancels.Load() == 0 || m.escaped != nil {
			return nil
		}
		return c.cancelIfDue()
	}
	// A handler that passed on its context's bare error still gets a backtrace.
	if err := m.contextError(); err != nil && errors.Is(m.ctx.Err(), handlerErr) {
		return &Canceled{Err: err, Frames: m.Frames()}
	}
	return handlerErr
}
