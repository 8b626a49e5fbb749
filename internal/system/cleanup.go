package system

import (
	"slices"
	"unsafe"

	"minijit/runtime"
)

// This file undoes what a call that never returned has left on its thread. The locks
// of streams belong to a thread, and a host may make the next call on another.

// cleanup is what has to be undone when the outermost call ends.
type cleanup struct {
	due         bool
	failedReads []int32 // the descriptors on which cancellation made a read fail

	streams, unlock, popCleanup uintptr // glibc's _IO_list_all, funlockfile and _pthread_cleanup_pop
}

// stream is glibc's FILE, as its headers declare it.
type stream struct {
	flags      int32
	_          [12]uintptr
	next       uintptr
	descriptor int32
	_          [2]uintptr
	lock       uintptr
}

const streamError = 0x20 // in flags

// streamLock is glibc's recursive lock.
type streamLock struct {
	_, count int32
	owner    uintptr
}

func (l *Library) findCleanup() {
	c := &l.cleanup
	c.streams, c.unlock, c.popCleanup = l.inGlibc("_IO_list_all"), l.inGlibc("funlockfile"), l.inGlibc("_pthread_cleanup_pop")
}

// cleanUp releases the current thread's streams. It does without the lock on their list,
// which a thread that is waiting for one of them may hold.
func (l *Library) cleanUp() {
	c := &l.cleanup
	_ = runtime.Protect(func() { // a stream that the program has overwritten ends the list
		const maxStreams = 1 << 20
		at := runtime.Load[uintptr](c.streams)
		for n := 0; at != 0 && n < maxStreams; n++ {
			l.release(at)
			at = runtime.At[stream](at).next
		}
	})
	// printf and its kin link a buffer on the stack to the thread, for longjmp to find.
	// To pop one that has no predecessor empties that list.
	loader.Call(c.popCleanup, l.sharedAddress+unsafe.Offsetof(l.shared.noCleanup), 0)
	c.due, c.failedReads = false, nil
}

func (l *Library) release(address uintptr) {
	s := runtime.At[stream](address)
	if slices.Contains(l.cleanup.failedReads, s.descriptor) {
		s.flags &^= streamError // nothing is wrong with it
	}
	if s.lock == 0 {
		return
	}
	if lock := runtime.At[streamLock](s.lock); lock.owner == l.shared.mainThread {
		lock.count = 1
		loader.Call(l.cleanup.unlock, address)
	}
}
