package engine

import (
	"slices"

	"minijit/internal/cc/ast"
	"minijit/internal/system"
	"minijit/runtime"
)

// deferCancel reports whether stopping C at a frame could break the library.
func (e *Engine) deferCancel(top runtime.Frame) bool {
	if e.options.Process == nil && e.mustFinish(top) { // a process does not run C again
		return true
	}
	if e.system == nil || top.InHostCall || e.isGenerated(top.PC) {
		return false
	}
	return e.system.DeferCancel(system.Registers{PC: top.PC, SP: top.SP, BP: top.BP}, e.isGenerated)
}

func (e *Engine) isGenerated(pc uintptr) bool { return e.codeAt(pc) != nil }

// mustFinish reports whether C is in a function that the library's source marks as
// uninterruptible. If so, C stops again when that returns, at the latest.
func (e *Engine) mustFinish(top runtime.Frame) bool {
	var exit uintptr
	for a := range e.unwind(top) {
		if a.code == nil {
			continue
		}
		info := e.image.Info(a.code.fn.sym)
		if !info.Library {
			break // such a function calls none of the program's
		}
		if info.Object.Is(ast.Uninterruptible) {
			exit = a.returnSlot
		}
	}
	if e.machine.OutOfTries() {
		e.machine.StopOnReturn(exit)
	}
	return exit != 0
}

// inAllocator reports whether a signal handler that used the heap could break it. That
// goes for free as well, which is inlined and so has no return to wait for. A loop can
// consist of nothing else, so the handler does not wait for ever.
func (e *Engine) inAllocator(top runtime.Frame) bool {
	if e.mustFinish(top) {
		return true
	}
	isFree := func(f Frame) bool { return f.Library && f.Function == "free" }
	frames := e.sourceFrames(nil, activation{code: e.codeAt(top.PC), pc: top.PC})
	return slices.ContainsFunc(frames, isFree) && !e.machine.OutOfTries()
}
