package engine

import (
	"iter"
	"sort"

	"minijit/internal/system"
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
	readable := func(addr uintptr) bool { return low <= addr && addr <= high-8 || e.isOnOtherStack(addr) }
	return func(yield func(activation) bool) {
		pc, sp, bp := top.PC, top.SP, top.BP
		var sites siteCache
		for returned := top.InHostCall; sp < top.Base; returned = true {
			if returned {
				pc-- // a call may be the last instruction of its line or function
			}
			c, state := sites.lookup(e, pc)
			if c == nil {
				if r, ok := e.leaveLibrary(system.Registers{PC: pc, SP: sp, BP: bp}); ok {
					if !yield(activation{nil, calleeAt(r.PC)}) {
						return
					}
					pc, sp, bp = r.PC+1, r.SP, r.BP
					continue
				}
			}
			if c == nil && returned || !yield(activation{c, pc}) {
				return
			}
			returnSlot := sp + uintptr(state.Depth)
			if state.UsesBP {
				returnSlot = bp + 8
			}
			if returnSlot < sp || !readable(returnSlot) || !readable(returnSlot-8) {
				return
			}
			if state.SavedBP {
				bp = runtime.Load[uintptr](returnSlot - 8)
			}
			pc, sp = runtime.Load[uintptr](returnSlot), returnSlot+8
		}
	}
}

// A siteCache spares the searches for the few places that a deep recursion visits.
type siteCache [16]struct {
	activation
	state x64.FrameState
}

func (s *siteCache) lookup(e *Engine, pc uintptr) (*code, x64.FrameState) {
	site := &s[pc%uintptr(len(s))]
	if site.pc != pc {
		// Stubs and native routines push nothing, and nor has a wild call.
		site.activation, site.state = activation{e.codeAt(pc), pc}, x64.FrameState{}
		if site.code != nil {
			site.state = site.code.frameState(pc)
		}
	}
	return site.code, site.state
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
	depth, callee := 0, e.stubName(top)
	for a := range e.unwind(top) {
		for _, frame := range e.sourceFrames(nil, a) {
			if frame.Library && libc.Uninterruptible(frame.File) {
				return !libc.SafeDuring(frame.Function, callee)
			}
			callee = frame.Function
		}
		if depth++; depth == maxDepth {
			break
		}
	}
	return false
}
