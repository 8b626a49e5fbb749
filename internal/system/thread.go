package system

import (
	"context"
	"fmt"
	goruntime "runtime"
	"sync"
	"syscall"

	"minijit/runtime"
)

type signalMask uint64

// threadState is what C expects its main thread to keep between calls, although
// a host may make each on a different one.
type threadState struct {
	errno    int32
	mask     signalMask // C's, as the last call that returned has left it
	goMask   signalMask // the thread's own, during a call
	hasMask  bool
	swapping bool // the masks are swapped for the current call
}

// enterThread makes the current thread C's main thread.
func (l *Library) enterThread() {
	goruntime.LockOSThread()
	l.calling, l.deferral = true, deferral{}
	l.shared.mainThread = loader.Call(l.pthreadSelf)
	t := &l.thread
	if t.swapping = l.config.Process == nil && l.concurrency == ForksOrSignals; t.swapping {
		if t.hasMask {
			t.goMask = swapSignalMask(&t.mask)
		} else {
			t.goMask = swapSignalMask(nil)
			t.mask, t.hasMask = t.goMask, true
		}
	}
	*l.errno() = t.errno
}

func (l *Library) leaveThread() {
	t := &l.thread
	t.errno, l.calling = *l.errno(), false
	if l.config.Process != nil {
		return // the thread stays locked, and C's
	}
	returned := !l.cleanup.due
	if !returned {
		l.cleanUp()
	}
	if t.swapping {
		// A call that was cut short may have been in a handler, whose signal would stay blocked for good.
		if mask := swapSignalMask(&t.goMask); returned {
			t.mask = mask
		}
	}
	l.shared.mainThread = 0
	goruntime.UnlockOSThread()
}

// prepareProcess does what the program's concurrency calls for and is not done yet.
func (l *Library) prepareProcess() error {
	process, concurrency := l.config.Process, l.concurrency
	announcesExit := process != nil && process.Exiting != nil
	if !l.attached {
		if err := l.attach(announcesExit); err != nil {
			return err
		}
		l.attached = true
		if process != nil {
			runtime.RestoreFileLimit() // users of select cannot bear a high one
		}
	}
	if !l.watched && (concurrency != Sequential || announcesExit) {
		if err := l.interpose(); err != nil { // the program may open libraries itself
			return err
		}
		l.watched = true
		go l.watch()
	}
	if !l.served && l.UsesMailbox() {
		l.served = true
		if err := l.openMailbox(); err != nil {
			return err
		}
	}
	if !l.silenced && concurrency == ForksOrSignals && process != nil {
		l.silenced = true
		settleGoThreads()
		if err := l.callNamed(context.Background(), "__silence_go"); err != nil {
			return err
		}
	}
	if l.served {
		return l.anticipateForks()
	}
	return nil
}

func (l *Library) attach(announcesExit bool) error {
	entry, err := l.config.Compile(context.Background(), "__attach")
	if err != nil {
		return err
	}
	var args runtime.Args
	if announcesExit {
		args.Int[0] = 1
	}
	result, err := l.machine.Call(context.Background(), entry, &args)
	if number := syscall.Errno(uint32(result.Int[0])); number != 0 {
		return fmt.Errorf("cannot prepare the system's C library: %w", number)
	}
	return err
}

// settleGoThreads makes Go start all the threads that it will ever need, since a later
// one would not block signals. It needs one for each processor, and one for each goroutine
// that may wait in the kernel: to watch, to serve, for timers and to flush. Go starts a thread
// only if none is idle, so a few more allow for those that are on their way to becoming so.
func settleGoThreads() {
	const maxProcessors, waiting, slack = 4, 4, 3
	if goruntime.GOMAXPROCS(0) > maxProcessors {
		goruntime.GOMAXPROCS(maxProcessors)
	}
	spareThreads := goruntime.GOMAXPROCS(0) + waiting + slack
	var holding, released sync.WaitGroup
	holding.Add(spareThreads)
	for range spareThreads {
		released.Go(func() {
			goruntime.LockOSThread()
			defer goruntime.UnlockOSThread()
			holding.Done()
			holding.Wait()
		})
	}
	released.Wait()
	// Go may have asked for a thread that does not exist yet. It holds a processor
	// already, so stopping the world, as this call does, waits for it.
	goruntime.ReadMemStats(new(goruntime.MemStats))
}
