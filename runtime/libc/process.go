package libc

import (
	"fmt"
	"strconv"
	"strings"

	"minijit/runtime"
)

// An Exit reports that the program ended by itself. The library stays usable.
type Exit struct {
	// Status is exit's argument, or 128 plus the number of SIGPIPE after a write
	// to a closed pipe.
	Status int
}

func (e *Exit) Error() string { return "exit status " + strconv.Itoa(e.Status) }

// An Abort reports that the library stopped the program: for abort, a failed
// assertion, misuse of the heap or of a stream, or a fatal signal that it raised.
type Abort struct {
	Signal runtime.Signal // the one that a process would have died of
	Cause  string
	Frames []runtime.Frame // one for each nested call, innermost first
}

func (a *Abort) Error() string { return a.Cause }

// abortf sets the call to end with SIGABRT.
func (l *Library) abortf(format string, args ...any) int64 {
	return l.die(runtime.SIGABRT, fmt.Sprintf(format, args...))
}

func (l *Library) die(signal runtime.Signal, cause string) int64 {
	if l.stop != nil {
		return 0
	}
	abort := &Abort{Signal: signal, Cause: cause}
	if l.host != nil {
		abort.Frames = l.host.Machine().Frames()
	}
	l.stop = abort
	return 0
}

// AtExit registers a C function, such as a destructor, as atexit does.
func (l *Library) AtExit(function uintptr) { l.exitHandlers = append(l.exitHandlers, function) }

// runHandlers calls and forgets each handler, latest first. They may register more.
// If one fails, it sets the call to end.
func (l *Library) runHandlers(handlers *[]uintptr) {
	for host := l.host; len(*handlers) > 0 && l.stop == nil; l.host = host {
		last := len(*handlers) - 1
		function := (*handlers)[last]
		*handlers = (*handlers)[:last]
		_, l.stop = host.Machine().Call(host.Context(), function, new(runtime.Args))
	}
}

// exit leaves each file's offset where the program has read to, for whoever shares it.
// As in C, a failure to write does not change the status.
func (c call) exit() int64 {
	status := c.int(0)
	if c.runHandlers(&c.exitHandlers); c.stop != nil {
		return 0
	}
	c.flushAll()
	for _, s := range c.streams {
		s.returnInput()
	}
	if c.stop == nil {
		c.stop = &Exit{Status: status}
	}
	return 0
}

func (c call) quickExit() int64 {
	status := c.int(0)
	if c.runHandlers(&c.quickExitHandlers); c.stop == nil {
		c.exitUnflushed(status)
	}
	return 0
}

func (c call) exitAtOnce() int64 {
	c.exitUnflushed(c.int(0))
	return 0
}

// exitUnflushed ends the call, and drops what the end of a process would.
func (l *Library) exitUnflushed(status int) {
	for _, s := range l.streams {
		s.writeNext, s.writeEnd, s.sent = 0, 0, 0
	}
	l.exitHandlers = nil
	l.stop = &Exit{Status: status}
}

func (c call) atexit() int64 {
	c.AtExit(c.pointer(0))
	return 0
}

func (c call) atQuickExit() int64 {
	c.quickExitHandlers = append(c.quickExitHandlers, c.pointer(0))
	return 0
}

func (c call) abort() int64      { return c.abortFor("abort was called") }
func (c call) assertFail() int64 { return c.abortFor("assertion failed: " + c.string(0)) }

// environment returns the program's environment as it is now.
func (l *Library) environment() []string {
	if l.globals.environ == 0 {
		return l.env
	}
	var entries []string
	for p := l.globals.environ; runtime.Load[uintptr](p) != 0; p += pointerSize {
		entries = append(entries, runtime.String(runtime.Load[uintptr](p)))
	}
	return entries
}

func (l *Library) getenv(name string) (string, bool) {
	for _, entry := range l.environment() {
		if key, value, _ := strings.Cut(entry, "="); key == name {
			return value, true
		}
	}
	return "", false
}
