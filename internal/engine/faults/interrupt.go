package faults

import (
	"slices"

	"minijit/internal/cc/ast"
	"minijit/runtime"
)

// MustFinish reports whether C is in a function that the library's source marks as
// uninterruptible. If so, C stops again when that returns, at the latest.
func (in *Inspector) MustFinish(top runtime.Frame) bool {
	var exit uintptr
	for a := range in.unwind(top) {
		if a.code == nil {
			continue
		}
		info := in.Image.Info(a.code.Sym)
		if !info.Library {
			break // such a function calls none of the program's
		}
		if info.Object.Is(ast.Uninterruptible) {
			exit = a.returnSlot
		}
	}
	if in.Machine.OutOfTries() {
		in.Machine.StopOnReturn(exit)
	}
	return exit != 0
}

// InAllocator reports whether a signal handler that used the heap could break it. That
// goes for free as well, which is inlined and so has no return to wait for. A loop can
// consist of nothing else, so the handler does not wait for ever.
func (in *Inspector) InAllocator(top runtime.Frame) bool {
	if in.MustFinish(top) {
		return true
	}
	isFree := func(f Frame) bool { return f.Library && f.Function == "free" }
	frames := in.sourceFrames(nil, activation{code: in.Code.At(top.PC), pc: top.PC})
	return slices.ContainsFunc(frames, isFree) && !in.Machine.OutOfTries()
}
