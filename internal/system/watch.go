package system

import (
	"context"
	"slices"
	"sync/atomic"
	"time"

	"minijit/runtime"
	"minijit/runtime/libc"
)

// The values of shared.event. A thread of C's cannot call Go, so it describes
// what befell it in shared, and wakes the goroutine that watches.
const (
	noEvent = iota
	eventClaimed
	eventFault
	eventExit
	eventClosed
)

func (l *Library) watch() {
	word := &l.shared.event
	for {
		switch event := atomic.LoadInt32(word); {
		case event == eventClosed:
			return
		case event == noEvent || event == eventClaimed:
			waitWhile(word, event)
			continue
		case event == eventFault:
			l.report(l.shared.fault())
		case l.config.Process != nil:
			l.config.Process.Exiting()
		default:
			l.report(&libc.Exit{Status: int(l.shared.status)})
		}
		if event := atomic.LoadInt32(word); event != eventClosed {
			atomic.CompareAndSwapInt32(word, event, noEvent)
			wake(word)
		}
	}
}

func (l *Library) stopWatching() {
	atomic.StoreInt32(&l.shared.event, eventClosed)
	wake(&l.shared.event)
	l.takeIncident(nil)
}

// fault describes the fault of a thread, which stays where it is for good.
func (s *shared) fault() *runtime.Fault {
	const nearStackPointer = 64 << 10
	r, top := &s.registers, s.registers.frame()
	fault := &runtime.Fault{
		Signal:    runtime.Signal(s.status),
		Code:      int(s.code),
		Frames:    []runtime.Frame{{PC: top.PC, SP: top.SP, BP: top.BP, Base: ^uintptr(0)}},
		Registers: [16]uint64{r.ax, r.cx, r.dx, r.bx, r.sp, r.bp, r.si, r.di, r.r8, r.r9, r.r10, r.r11, r.r12, r.r13, r.r14, r.r15},
	}
	if fault.Signal == runtime.SIGSEGV || fault.Signal == runtime.SIGBUS {
		fault.Addr = s.address
		fault.StackOverflow = max(s.address, top.SP)-min(s.address, top.SP) < nearStackPointer || isProbe(fault, top.SP)
	}
	return fault
}

// isProbe reports whether a fault came of touching the pages below the stack pointer
// in turn, as a function does before it makes a large frame.
func isProbe(fault *runtime.Fault, sp uintptr) bool {
	const maxStackSize = 1 << 32
	depth := uint64(sp - fault.Addr)
	return depth < maxStackSize && depth%runtime.PageSize == 0 && slices.Contains(fault.Registers[:], -depth)
}

// report ends the current call, or else the next, with an error.
func (l *Library) report(incident error) {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.incident == nil {
		l.incident = incident
	}
	if l.interrupt != nil {
		l.interrupt()
	}
}

// takeIncident returns what has been reported, and says whom to interrupt next.
func (l *Library) takeIncident(interrupt context.CancelFunc) (incident error) {
	l.mu.Lock()
	defer l.mu.Unlock()
	incident, l.incident, l.interrupt = l.incident, nil, interrupt
	return incident
}

// callBesideThreads makes a call that an incident can end.
func (l *Library) callBesideThreads(outer context.Context, entry uintptr, args *runtime.Args) (runtime.Result, error) {
	ctx, cancel := context.WithCancel(outer)
	defer cancel()
	if incident := l.takeIncident(cancel); incident != nil {
		l.hasLostThread = true
		return runtime.Result{}, incident
	}
	if l.config.Process != nil {
		returned := make(chan struct{})
		defer close(returned)
		defer context.AfterFunc(ctx, func() { l.abandonUnless(returned, outer) })()
	}
	result, err := l.machine.Call(ctx, entry, args)
	if incident := l.takeIncident(nil); incident != nil {
		l.hasLostThread = true
		return runtime.Result{}, incident
	}
	return result, err
}

// abandonUnless ends the process if a call that should stop does not.
func (l *Library) abandonUnless(returned <-chan struct{}, ctx context.Context) {
	if atomic.LoadInt32(&l.shared.mainEnded) == 0 {
		select {
		case <-returned:
			return
		case <-time.After(patience):
		}
	}
	err := l.takeIncident(nil)
	if err == nil {
		err = &runtime.Canceled{Err: ctx.Err()}
	}
	l.FlushStdout()
	l.config.Process.Abandon(err)
}

// patience is how long to wait for C that may never go on.
const patience = 250 * time.Millisecond

// Flush writes what the output streams hold.
func (l *Library) Flush(ctx context.Context) error {
	switch {
	case !l.attached:
		return nil
	case l.UsesMailbox():
		l.FlushStdout() // another call into C might not be stoppable
		return nil
	case ctx.Err() != nil || l.hasLostThread:
		// A thread that faulted may have left a stream locked.
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(context.WithoutCancel(ctx), patience)
		defer cancel()
	}
	return l.callNamed(ctx, "glibc.fflush", 0)
}

// FlushStdout writes the last output of a program that will not run again. It
// ignores the stream's lock, and does not wait for a reader for long.
func (l *Library) FlushStdout() {
	flushed := make(chan struct{})
	go func() {
		defer close(flushed)
		loader.Call(l.inGlibc("fflush_unlocked"), l.stdout)
	}()
	select {
	case <-flushed:
	case <-time.After(patience):
	}
}
