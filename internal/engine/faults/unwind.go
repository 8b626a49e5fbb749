package faults

import (
	"iter"

	"minijit/internal/engine/code"
	"minijit/internal/system"
	"minijit/internal/x64"
	"minijit/runtime"
)

// activation is a machine frame: a place in generated code or, if code is nil,
// in something else.
type activation struct {
	code *code.Piece
	pc   uintptr // within the instruction being executed
	// returnSlot is where the return address of generated code is, or zero if the stack is broken.
	returnSlot uintptr
}

// unwind yields the frames of one call into C, innermost first. It trusts
// nothing that it reads, since the program may have overwritten its stack.
func (in *Inspector) unwind(top runtime.Frame) iter.Seq[activation] {
	low, high := in.Machine.Stack()
	readable := func(addr uintptr) bool { return low <= addr && addr <= high-8 || in.isOnOtherStack(addr) }
	return func(yield func(activation) bool) {
		pc, sp, bp := top.PC, top.SP, top.BP
		var sites siteCache
		for returned := top.InHostCall; sp < top.Base; returned = true {
			if returned {
				pc-- // a call may be the last instruction of its line or function
			}
			c, state := sites.lookup(in, pc)
			if c == nil {
				if r, ok := in.leaveLibrary(system.Registers{PC: pc, SP: sp, BP: bp}); ok {
					if !yield(activation{pc: calleeAt(r.PC)}) {
						return
					}
					pc, sp, bp = r.PC+1, r.SP, r.BP
					continue
				}
			}
			if c == nil && returned && !runtime.InRelay(pc) {
				return
			}
			returnSlot := sp + uintptr(state.Depth)
			if state.UsesBP {
				returnSlot = bp + 8
			}
			if returnSlot < sp || !readable(returnSlot) || !readable(returnSlot-8) {
				returnSlot = 0
			}
			if !yield(activation{c, pc, returnSlot}) || returnSlot == 0 {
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

func (s *siteCache) lookup(in *Inspector, pc uintptr) (*code.Piece, x64.FrameState) {
	site := &s[pc%uintptr(len(s))]
	if site.pc != pc {
		// Stubs and native routines push nothing, and nor has a wild call.
		site.activation, site.state = activation{code: in.Code.At(pc), pc: pc}, x64.FrameState{}
		if site.code != nil {
			site.state = site.code.FrameAt(pc)
		} else if runtime.InRelay(pc) {
			site.state.Depth = runtime.RelayFrameSize
		}
	}
	return site.code, site.state
}
