package engine

import (
	"sync/atomic"

	"minijit/internal/system"
	"minijit/runtime"
)

// leaveLibrary unwinds from a frame in a shared library to the generated code
// that called into it, if it can. The program counters lie within the
// instructions in progress.
func (e *Engine) leaveLibrary(r system.Registers) (system.Registers, bool) {
	for depth := 0; e.system != nil && depth < system.MaxLibraryDepth; depth++ {
		var ok bool
		if r, ok = e.system.Caller(r); !ok {
			break
		}
		if e.codeAt(r.PC) != nil {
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
func (e *Engine) isOnOtherStack(addr uintptr) bool {
	return e.system != nil && runtime.Protect(func() { atomic.LoadUintptr(runtime.At[uintptr](addr)) }) == nil
}

// withoutStartUp drops the library's frames from under main or a thread's function.
func (e *Engine) withoutStartUp(trace Backtrace) Backtrace {
	if last := len(trace) - 1; e.system != nil && last > 0 && trace[last].Library {
		return trace[:last]
	}
	return trace
}

// calleeAt returns the target of the direct call whose last byte is at pc, or zero.
// It names a library's function better than the library does, which has aliases.
func calleeAt(pc uintptr) uintptr {
	const callOpcode = 0xE8
	next := pc + 1
	if runtime.Load[byte](next-jumpSize) != callOpcode {
		return 0
	}
	return next + uintptr(runtime.Load[int32](next-4))
}
