package system

import (
	"bytes"

	"minijit/internal/cc/libfunc"
)

// Concurrency says in what ways a program's code may run other than in sequence on its
// main thread. Code that runs so cannot stop to call the compiler, which is written in Go.
// It must use the mailbox, or be compiled beforehand. Each level includes the one before it.
type Concurrency uint8

const (
	// Sequential programs can call Go for code.
	Sequential Concurrency = iota
	// Threads means that other threads may run whatever a function pointer can reach.
	Threads
	// ForksOrSignals means that any function may run in the child of a fork, or be
	// interrupted by a signal handler, which must not find the thread in Go.
	ForksOrSignals
)

// forkOrSignal holds the traits of the functions that lead to [ForksOrSignals].
const forkOrSignal = libfunc.Forks | libfunc.UsesSignals

// Use notes that the program refers to a name that it may not define.
func (l *Library) Use(name string) { l.concurrency = max(l.concurrency, concurrencyOf(name)) }

// Concurrency returns the highest level that the program's libraries and references allow for.
func (l *Library) Concurrency() Concurrency { return l.concurrency }

// concurrencyOf returns what a program may come to by using a function of glibc.
func concurrencyOf(name string) Concurrency {
	switch f, _ := libfunc.Lookup(name); {
	case f.Is(forkOrSignal | libfunc.ReachesAny):
		return ForksOrSignals
	case f.Is(libfunc.StartsThreads):
		return Threads
	}
	return Sequential
}

// concurrencyOfObject returns what a program may come to by using a shared object. Any
// object may call back from a thread of its own. Whether it forks or handles signals
// shows in the names that it, or an object loaded after it, links with.
func concurrencyOfObject(handle uintptr) Concurrency {
	for o := range objectsFrom(handle) {
		names := o.names()
		for name := range libfunc.Names(forkOrSignal) {
			if bytes.Contains(names, []byte(name+"\x00")) {
				return ForksOrSignals
			}
		}
	}
	return Threads
}

// forksUnannounced reports whether a shared object, or one loaded after it, links with a
// function that forks without running the handlers of pthread_atfork.
func forksUnannounced(handle uintptr) bool {
	for o := range objectsFrom(handle) {
		for _, name := range [...]string{"_Fork", "clone", "vfork"} {
			if o.imports(name) {
				return true
			}
		}
	}
	return false
}
