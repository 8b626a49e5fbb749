package runtime

import (
	"context"
	"errors"
	"sync/atomic"
	"time"
	"weak"
)

// cancelSignal stops C. Go uses the same signal for preemption, so every thread already
// tolerates one that arrives for no reason.
const cancelSignal = SIGURG

// One signal may not be enough: it can come too late, in the middle of a switch,
// or where DeferCancel objects. So it is repeated until the call is over, at first
// quickly, and then at a pace that suits a handler that ignores its context.
const (
	quickRetries    = 500
	quickRetryDelay = 20 * time.Microsecond
	slowRetryDelay  = 2 * time.Millisecond
)

// interrupts is what a machine shares with the goroutines that cancel its calls.
type interrupts struct {
	senders atomic.Int32 // while this is zero, cancelSignal does not stop C
	thread  atomic.Int32 // the thread that is running the machine's C code, or 0
}

// A watch interrupts a call when its context is done.
//
// The signal carries no meaning of its own. It only makes C stop so that Go can look
// at the contexts, so one that comes late cannot cancel some other call.
type watch struct {
	ctx    context.Context
	done   <-chan struct{} // its channel, which identifies it
	stop   func() bool
	active atomic.Uintptr // 1 while a call is under way
	outer  *watch         // of the nearest enclosing call that has one

	stops     int // how often C has stopped and been let go on since ctx ended
	deferrals int // how many of those were for a signal, and not for a host call
}

func (m *Machine) newWatch(ctx context.Context) *watch {
	w := &watch{ctx: ctx, done: ctx.Done(), outer: m.watch}
	w.active.Store(1)
	machine := weak.Make(m) // a lasting context must not keep a dropped program alive
	w.stop = context.AfterFunc(ctx, func() {
		m := machine.Value()
		if m == nil {
			return
		}
		w.interrupt(&m.interrupts)
		// A call that is starting just now may show late, since it has no fence.
		time.AfterFunc(slowRetryDelay, func() { w.interrupt(&m.interrupts) })
	})
	return w
}

// outermostWatch returns an active watch on ctx. It outlives the call, because
// registering with a context costs many calls, and the next often has the same one.
func (m *Machine) outermostWatch(ctx context.Context, done <-chan struct{}) *watch {
	if w := m.lastWatch; w != nil && w.done == done {
		StoreRelease(&w.active, 1)
		return w
	}
	m.dropLastWatch()
	m.lastWatch = m.newWatch(ctx)
	return m.lastWatch
}

func (m *Machine) dropLastWatch() {
	if m.lastWatch != nil {
		m.lastWatch.stop()
		m.lastWatch = nil
	}
}

// callWatched is call for a context that can end.
func (m *Machine) callWatched(ctx context.Context, done <-chan struct{}, entry uintptr, args *Args) (*Result, error) {
	if m.depth > 0 {
		return m.callNestedWatched(ctx, done, entry, args)
	}
	m.ctx, m.watch = ctx, m.outermostWatch(ctx, done)
	defer m.leaveWatch(nil)
	return m.callUnlessDone(ctx, entry, args)
}

// leaveWatch ends the innermost call's watch, unless it shares that of an outer call.
func (m *Machine) leaveWatch(outer *watch) {
	if m.watch != outer {
		StoreRelease(&m.watch.active, 0)
		m.watch = outer
	}
}

func (m *Machine) callNestedWatched(ctx context.Context, done <-chan struct{}, entry uintptr, args *Args) (*Result, error) {
	outerCtx, outerWatch := m.ctx, m.watch
	defer func() {
		m.leaveWatch(outerWatch)
		m.ctx = outerCtx
	}()
	switch {
	case outerWatch == nil:
		m.ctx, m.watch = ctx, m.outermostWatch(ctx, done)
	case done == outerCtx.Done():
		m.ctx = ctx
	default:
		return m.callUnderBoth(ctx, entry, args)
	}
	return m.callUnlessDone(ctx, entry, args)
}

// callUnderBoth makes a nested call that either ctx or the enclosing context can end.
func (m *Machine) callUnderBoth(ctx context.Context, entry uintptr, args *Args) (*Result, error) {
	merged, cancel := mergeContexts(ctx, m.ctx)
	defer cancel()
	m.ctx, m.watch = merged, m.newWatch(merged)
	defer m.watch.stop()
	return m.callUnlessDone(ctx, entry, args)
}

// mergeContexts returns a context with the values of inner. It ends when inner or
// outer does, and for the same reason.
func mergeContexts(inner, outer context.Context) (context.Context, context.CancelFunc) {
	merged, cancel := context.WithCancelCause(inner)
	deadline, limited := outer.Deadline()
	stopTimer := func() {}
	if limited {
		// Only a deadline of its own can make a context end with DeadlineExceeded.
		merged, stopTimer = context.WithDeadline(merged, deadline)
	}
	stop := context.AfterFunc(outer, func() {
		if !limited || outer.Err() != context.DeadlineExceeded {
			cancel(context.Cause(outer))
		}
	})
	return merged, func() { stop(); stopTimer(); cancel(nil) }
}

// callUnlessDone must follow the activation of the watch: a context that ended
// before it found no call to interrupt.
func (m *Machine) callUnlessDone(ctx context.Context, entry uintptr, args *Args) (*Result, error) {
	if err := ctx.Err(); err != nil {
		return nil, &Canceled{Err: err, Frames: m.Frames()}
	}
	return m.call(entry, args)
}

// interrupt signals the thread that runs C until the call is over.
func (w *watch) interrupt(target *interrupts) {
	target.stopWhile(func() bool { return w.active.Load() != 0 })
}

// stopWhile makes C stop again and again, for as long as that is needed.
func (i *interrupts) stopWhile(needed func() bool) {
	if !needed() {
		return
	}
	installCancelHandler()
	i.senders.Add(1)
	defer i.senders.Add(-1)
	for tries := 0; needed(); tries++ {
		if thread := i.thread.Load(); thread != 0 {
			signalThread(int(thread))
		}
		if tries < quickRetries {
			sleepPrecisely(quickRetryDelay)
		} else {
			time.Sleep(slowRetryDelay)
		}
	}
}

// endedWatch returns the outermost active watch whose context is done, or nil.
func (m *Machine) endedWatch() (ended *watch) {
	for w := m.watch; w != nil; w = w.outer {
		if w.ctx.Err() != nil {
			ended = w
		}
	}
	return ended
}

// contextError returns the error of that context.
func (m *Machine) contextError() error {
	if w := m.endedWatch(); w != nil {
		return w.ctx.Err()
	}
	return nil
}

// cancelIfDue returns the error that ends c, or nil if C is to go on.
func (c *HostCall) cancelIfDue() error {
	w := c.machine.endedWatch()
	if w == nil || c.mustDeferCancel(w) {
		return nil
	}
	return &Canceled{Err: w.ctx.Err(), Frames: c.machine.Frames()}
}

// cancelAfterHostCall returns the error that ends c, given the handler's own.
func (c *HostCall) cancelAfterHostCall(handlerErr error) error {
	m := c.machine
	if handlerErr == nil {
		// The handler may have seen the context end before any signal was sent.
		if m.watch == nil || m.escaped != nil {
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
