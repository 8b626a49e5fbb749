package faults

import (
	"sync/atomic"

	"minijit/internal/system"
	"minijit/runtime"
)

// leaveLibrary unwinds from a frame in a shared library to the generated code
// that called into it, if it can. The program counters lie within the
// instructions in progress.
func (in *Inspector) leaveLibrary(r system.Registers) (system.Registers, bool) {
	for depth := 0; in.Libraries != nil && depth < system.MaxLibraryDepth; depth++ {
		var ok bool
		if r, ok = in.Libraries.Caller(r); !ok {
			break
		}
		if in.Code.Contains(r.PC) {
			return r, true
		}
	}
	return r, false
}

// isAtGate reports whether C faulted on its way to Go, as it does on a thread of its own.
func isAtGate(frames []runtime.Frame) bool {
	const entranceSize = 32
	return len(frames) > 0 && frames[0].PC-runtime.Gate() < entranceSize
}

// isOnOtherStack reports whether addr could be a word of the stack of a C thread.
func (in *Inspector) isOnOtherStack(addr uintptr) bool {
	return in.Libraries != nil && runtime.Protect(func() { atomic.LoadUintptr(runtime.At[uintptr](addr)) }) == nil
}

// withoutStartUp drops the library's frames from under main or a thread's function.
func (in *Inspector) withoutStartUp(trace Backtrace) Backtrace {
	if last := len(trace) - 1; in.Libraries != nil && last > 0 && trace[last].Library {
		return trace[:last]
	}
	return trace
}
