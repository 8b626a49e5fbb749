package tiering

import (
	"sync/atomic"

	"minijit/internal/ir"
	"minijit/internal/tier"
	"minijit/internal/util/dense"
)

// function is what the manager knows about a function's code.
type function struct {
	sym ir.Sym
	// profile locates the counters of its tier 1 code.
	profile atomic.Pointer[tier.Profile]
	// readByOptimiser says that an optimiser has asked for its body.
	readByOptimiser atomic.Bool
	// bodySize is the estimate of its instructions, or zero if none has been made.
	bodySize atomic.Int32
	// These count the countdowns that ran out with no better code to go to: in
	// calls that new code would have served, and in loops.
	missedCalls, missedIterations atomic.Int32

	// Manager.control guards the rest.

	code *version // the best so far, or nil
	promotion
}

// function returns the record for a symbol.
func (m *Manager) function(sym ir.Sym) *function {
	m.mu.Lock()
	defer m.mu.Unlock()
	m.functions = dense.Extended(m.functions, int(sym)+1)
	if m.functions[sym] == nil {
		m.functions[sym] = &function{sym: sym}
	}
	return m.functions[sym]
}
