package host

import (
	"context"
	"sync/atomic"
	"time"

	"minijit/runtime"
)

// A lock gives goroutines their turns, in order. Unlike a sync.Mutex, its owner
// may take it again, as a callback does, and a context can end the wait.
type lock struct {
	owner   atomic.Uintptr // see runtime.Goroutine; zero if the lock is free
	depth   int            // how many more times the owner has taken it
	waiters atomic.Int32
	line    chan struct{} // full while the first of the waiters watches the owner
	freed   chan struct{} // wakes that one
}

const firstRecheck = time.Millisecond

func (l *lock) init() { l.line, l.freed = make(chan struct{}, 1), make(chan struct{}, 1) }

func (l *lock) acquire(ctx context.Context) error {
	self := runtime.Goroutine()
	if l.owner.Load() == self {
		l.depth++
		return nil
	}
	if l.waiters.Load() == 0 && l.owner.CompareAndSwap(0, self) {
		return nil
	}
	return l.wait(ctx, self)
}

func (l *lock) wait(ctx context.Context, self uintptr) error {
	l.waiters.Add(1)
	defer l.waiters.Add(-1)
	select {
	case l.line <- struct{}{}:
		defer func() { <-l.line }()
	case <-ctx.Done():
		return ctx.Err()
	}
	// An owner that is leaving just now may miss this waiter, since release has no fence.
	for patience := firstRecheck; !l.owner.CompareAndSwap(0, self); patience *= 2 {
		select {
		case <-l.freed:
			patience = firstRecheck
		case <-time.After(patience):
		case <-ctx.Done():
			return ctx.Err()
		}
	}
	return nil
}

// nested reports whether the owner has taken the lock more than once.
func (l *lock) nested() bool { return l.depth > 0 }

func (l *lock) release() {
	if l.depth > 0 {
		l.depth--
		return
	}
	runtime.StoreRelease(&l.owner, 0)
	if l.waiters.Load() != 0 {
		select {
		case l.freed <- struct{}{}:
		default: // it has been woken already
		}
	}
}
