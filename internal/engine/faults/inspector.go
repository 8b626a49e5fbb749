// Package faults explains why C has stopped. It turns a signal or a cancellation into
// an error that gives the cause in C's terms, with a backtrace of source lines.
//
// Generated code keeps no frame pointer. Each piece has a table that gives the
// depth of its frame at every instruction, and so the place of its return address.
// A backtrace follows those from one piece to the next, and another table turns
// each address into a line, with the calls that were inlined there.
package faults

import (
	"errors"

	"minijit/internal/engine/code"
	"minijit/internal/link"
	"minijit/internal/system"
	"minijit/runtime"
	"minijit/runtime/libc"
)

// Inspector reads the stack and the code of a program that has stopped.
type Inspector struct {
	Code    *code.Table
	Image   *link.Program
	Machine *runtime.Machine
	Memory  *runtime.Memory
	// Libraries is nil unless the program uses shared libraries. If it does, it may have threads too.
	Libraries Unwinder
}

// Unwinder steps through the frames of shared libraries.
type Unwinder interface {
	// Caller returns the state of the frame above the given one.
	Caller(system.Registers) (system.Registers, bool)
}

// Fault returns a fault with the backtrace of some frames.
func (in *Inspector) Fault(signal runtime.Signal, cause string, frames []runtime.Frame) *Fault {
	return &Fault{signal, cause, in.Backtrace(frames)}
}

// Translate puts the outcome of a call into C in the program's terms. It must
// be called before C runs again, while the stack is as the call left it.
func (in *Inspector) Translate(err error) error {
	if f, ok := errors.AsType[*runtime.Fault](err); ok {
		return in.Fault(f.Signal, in.cause(f), f.Frames)
	}
	if a, ok := errors.AsType[*libc.Abort](err); ok {
		return in.Fault(a.Signal, a.Cause, a.Frames)
	}
	if c, ok := errors.AsType[*runtime.Canceled](err); ok {
		return &Interrupted{c.Err, in.Backtrace(c.Frames)}
	}
	if p, ok := errors.AsType[*runtime.Panic](err); ok {
		return &InternalError{Pass: "library", Cause: p, GoStack: p.GoStack}
	}
	return err
}
