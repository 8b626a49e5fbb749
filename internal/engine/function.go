package engine

import (
	"sync/atomic"

	"minijit/internal/dense"
	"minijit/internal/ir"
	"minijit/internal/tier"
)

// function is what the engine knows about a function's code.
type function struct {
	sym ir.Sym
	// stub is its entry stub, once something has needed one. Engine.mu guards it.
	stub uintptr
	// profile locates the counters of its tier 1 code.
	profile atomic.Pointer[tier.Profile]
	// studied says that an optimiser has asked for its body.
	studied atomic.Bool
	// These count the countdowns that ran out with no better code to go to: in
	// calls that new code would have served, and in loops.
	missedCalls, missedIterations atomic.Int32

	// The rest belongs to the goroutine that runs C.

	code    *code     // the best so far, or nil
	callers []uintptr // the displacements of direct calls to it
	promotion
}

// function returns the record for a symbol.
func (e *Engine) function(sym ir.Sym) *function {
	e.mu.Lock()
	defer e.mu.Unlock()
	e.functions = dense.Extended(e.functions, int(sym)+1)
	if e.functions[sym] == nil {
		e.functions[sym] = &function{sym: sym}
	}
	return e.functions[sym]
}

// functionAt returns the function whose entry stub is at addr.
func (e *Engine) functionAt(addr uintptr) (ir.Sym, bool) {
	e.mu.Lock()
	defer e.mu.Unlock()
	sym, ok := e.stubs[addr]
	return sym, ok
}
