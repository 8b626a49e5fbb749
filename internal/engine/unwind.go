package engine

import (
	"iter"
	"sort"

	"minijit/internal/x64"
	"minijit/runtime"
	"minijit/runtime/libc"
)

// activation is a machine frame: a place in generated code or, if code is nil,
// in something else.
type activation struct {
	code *code
	pc   uintptr // within the instruction being executed
}

// unwind yields the frames of one call into C, innermost first. It trusts
// nothing that it reads, since the program may have overwritten its stack.
func (e *Engine) unwind(top runtime.Frame) iter.Seq[activation] {
	low, high := e.machine.Stack()
	readable := func(addr uintptr) bool { return low <= addr && addr <= high-8 }
	return func(yield func(activation) bool) {
		pc, sp, bp := top.PC, top.SP, top.BP
		for returned := top.InHostCall; sp < top.Base; returned = true {
			if returned {
				pc-- // a call may be the last instruction of its line or function
			}
			c := e.codeAt(pc)
			if c == nil && returned || !yield(activation{c, pc}) {
				return
			}
			// Stubs and native routines push nothing, and nor has a wild call.
			var state x64.FrameState
			if c != nil {
				state = c.frameState(pc)
			}
			link := sp + uintptr(state.Depth)
			if state.UsesBP {
				link = bp + 8
			}
			if link < sp || !readable(link) || !readable(link-8) {
				return
			}
			if state.SavedBP {
				bp = runtime.Load[uintptr](link - 8)
			}
			pc, sp = runtime.Load[uintptr](link), link+8
		}
	}
}

func (c *code) frameState(pc uintptr) x64.FrameState {
	after := sort.Search(len(c.frames), func(i int) bool { return c.addr+uintptr(c.frames[i].Offset) > pc })
	if after == 0 {
		return x64.FrameState{}
	}
	return c.frames[after-1].State
}

// inAllocator reports whether stopping C at a frame could break the heap.
func (e *Engine) inAllocator(top runtime.Frame) bool {
	const maxDepth = 6 // the allocator calls little
	depth := 0
	for a := range e.unwind(top) {
		for _, frame := range e.sourceFrames(nil, a) {
			if frame.Library && libc.Uninterruptible(frame.File) {
				return true
			}
		}
		if depth++; depth == maxDepth {
			break
		}
	}
	return false
}
