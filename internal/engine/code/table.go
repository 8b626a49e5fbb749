// Package code keeps a program's machine code: it places functions in executable
// memory, finds the one at an address, and steers calls to the best version of each.
//
// A function's address is an entry stub that never moves. At first the stub asks
// the engine to compile the function. Once there is code, the stub's first
// instruction is overwritten by a jump to it:
//
//	before:  mov r11d, REQUEST      after:  jmp CODE
//	         mov r10, GATE
//	         jmp r10
//
// A direct call bypasses the stub. The table remembers where each such call is,
// and aims it anew when better code arrives.
//
// Any goroutine may place code, ask for a stub or look code up. One goroutine at a
// time installs code, and so patches. Other threads may be running the instructions
// that it changes. That is safe for a stub, and for a call that was encoded with
// AlignCalls: the bytes that change lie within an aligned word and are written by one
// store, so a processor sees the old instruction or the new, and either works. Other
// code must not be running, or else be installed with [ThroughStubs].
package code

import (
	"sync"

	"minijit/internal/ir"
	"minijit/internal/link"
	"minijit/internal/util/dense"
	"minijit/runtime"
)

// Table holds the code of one program.
type Table struct {
	memory *runtime.Memory
	image  *link.Program
	// request returns the id of the host call that asks for a function's code.
	request func(ir.Sym) uint32

	mu        sync.Mutex  // guards the following
	installed []*Piece    // in order of address
	relayed   bool        // see UseRelay
	functions []*function // by symbol
	stubs     map[uintptr]ir.Sym
}

// function says how calls reach a function.
type function struct {
	stub    uintptr   // its entry stub, once something has needed one. Table.mu guards it
	best    *Piece    // or nil
	callers []uintptr // the displacements of the direct calls to it
}

// NewTable returns an empty table for the functions of image. A function without
// code makes the host call that request names for it.
func NewTable(memory *runtime.Memory, image *link.Program, request func(ir.Sym) uint32) *Table {
	return &Table{memory: memory, image: image, request: request, stubs: map[uintptr]ir.Sym{}}
}

func (t *Table) function(sym ir.Sym) *function {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.functions = dense.Extended(t.functions, int(sym)+1)
	if t.functions[sym] == nil {
		t.functions[sym] = new(function)
	}
	return t.functions[sym]
}

// FunctionAt returns the function whose entry stub is at addr.
func (t *Table) FunctionAt(addr uintptr) (ir.Sym, bool) {
	t.mu.Lock()
	defer t.mu.Unlock()
	sym, ok := t.stubs[addr]
	return sym, ok
}

// Referenced returns the symbols that some code calls, or whose addresses have been taken.
func (t *Table) Referenced() (syms []ir.Sym) {
	t.mu.Lock()
	defer t.mu.Unlock()
	for sym, fn := range t.functions {
		if fn != nil && fn.stub != 0 {
			syms = append(syms, ir.Sym(sym))
		}
	}
	return syms
}
