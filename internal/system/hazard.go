package system

import (
	"bytes"
	"slices"
)

// A Hazard says which code may run where it cannot call Go, and so must be
// compiled beforehand. Each includes the one before.
type Hazard uint8

// The hazards.
const (
	NoHazard Hazard = iota
	// Callbacks may run on other threads: whatever a function pointer can reach.
	Callbacks
	// Everything may run in the child of a fork, or be interrupted by a signal
	// handler, which must not find the thread in Go.
	Everything
)

// Use notes that the program refers to a name that it may not define.
func (l *Library) Use(name string) { l.hazard = max(l.hazard, hazardOf(name)) }

// Hazard returns the greatest hazard among the program's libraries and references.
func (l *Library) Hazard() Hazard { return l.hazard }

// hazardOf returns what a program risks by using a function of glibc.
func hazardOf(name string) Hazard {
	switch name {
	case "pthread_create", "thrd_create", "timer_create", "mq_notify", "getaddrinfo_a",
		"aio_read", "aio_write", "aio_fsync", "lio_listio", "aio_read64", "aio_write64", "aio_fsync64", "lio_listio64":
		return Callbacks
	case "dlopen", "dlmopen", "dlsym", "dlvsym", "syscall": // which lead to any other
		return Everything
	}
	if slices.Contains(processFunctions[:], name) {
		return Everything
	}
	return NoHazard
}

// processFunctions fork, or handle, block or wait for signals.
var processFunctions = [...]string{
	"fork", "vfork", "_Fork", "clone", "daemon", "forkpty",
	"signal", "sigaction", "sysv_signal", "__sysv_signal", "bsd_signal", "ssignal", "sigset",
	"sigprocmask", "pthread_sigmask", "sighold", "sigblock", "sigsetmask",
	"sigsuspend", "sigwait", "sigwaitinfo", "sigtimedwait", "signalfd",
}

// hazardOfObject returns what a program risks by using a shared object. Any may
// call back from a thread of its own. Whether it forks or handles signals shows
// in the names that it, or an object loaded after it, links with.
func hazardOfObject(handle uintptr) Hazard {
	for o := range objectsFrom(handle) {
		names := o.names()
		for _, name := range &processFunctions {
			if bytes.Contains(names, []byte(name+"\x00")) {
				return Everything
			}
		}
	}
	return Callbacks
}
