package engine

import (
	goruntime "runtime"

	"minijit/runtime"
)

// This file serves a host that keeps many programs.

// FreeWhenDropped has the garbage collector do what Close would, once the engine is out
// of reach. Stop the cleanup before Close.
//
// A call in progress and the background compiler both keep the engine within reach. What
// is to be freed is held apart from it, as the host's functions and writers may lead back
// to it. A program of the system's library is never freed so: it may have threads of its own.
func (e *Engine) FreeWhenDropped() goruntime.Cleanup {
	freeHeap := e.library.Remains()
	if freeHeap == nil {
		return goruntime.Cleanup{}
	}
	freeStack := e.machine.Remains()
	return goruntime.AddCleanup(e, func(memory *runtime.Memory) {
		_ = memory.Close() // nobody is left to hear of a failure
		freeHeap()
		freeStack()
	}, e.memory)
}

// StackLender returns the machine if it should put its stack down between calls, and
// otherwise nil. The system's library has to know where the stack is.
func (e *Engine) StackLender() *runtime.Machine {
	if e.UsesSystemLibrary() || !e.memory.Crowded() {
		return nil
	}
	return e.machine
}
