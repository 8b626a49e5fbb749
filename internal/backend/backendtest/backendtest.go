// Package backendtest compiles IR and runs it on this machine, for tests.
package backendtest

import (
	"slices"
	"testing"

	"minijit/encoder"
	"minijit/internal/backend"
	"minijit/internal/ir"
	"minijit/internal/util/phase"
	"minijit/internal/x64"
	"minijit/internal/x64/cpu"
	"minijit/lower"
	"minijit/runtime"
)

// Target is one setting of the back end, with memory and a stack for its code.
type Target struct {
	Compiler backend.Compiler

	t       *testing.T
	options backend.Options
	memory  *runtime.Memory
	machine *runtime.Machine
	defined []uintptr // by symbol; symbol 0 is the function itself, and has no address
}

// Program is a symbol table that says the same of all its symbols: that they
// are low, or with Far set that they may lie anywhere.
type Program struct {
	ir.SymbolList
	Far bool
}

// IsLow implements lower.Program.
func (p Program) IsLow(ir.Sym, int64) bool { return !p.Far }

// ForEachTarget runs a test in each tier, with and without the extensions that
// this processor has.
func ForEachTarget(t *testing.T, test func(*testing.T, *Target)) {
	for name, options := range map[string]lower.Options{
		"tier1":          {Features: cpu.Features()},
		"tier2":          {Features: cpu.Features(), Optimise: true},
		"tier1-baseline": {Features: x64.Features{}},
		"tier2-baseline": {Features: x64.Features{}, Optimise: true},
	} {
		t.Run(name, func(t *testing.T) { test(t, newTarget(t, options)) })
	}
}

func newTarget(t *testing.T, options lower.Options) *Target {
	memory, err := runtime.NewMemory()
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { memory.Close() })
	machine, err := runtime.NewMachine(runtime.Config{})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { machine.Close() })
	options.LowCode = options.Optimise && memory.CodeIsLow()
	return &Target{t: t, options: backend.Options{Options: options, Verify: true}, memory: memory, machine: machine, defined: []uintptr{0}}
}

// Parse returns the first function of some IR text.
func Parse(t *testing.T, text string) *ir.Func {
	t.Helper()
	m, err := ir.Parse(text)
	if err != nil {
		t.Fatalf("%v\n%s", err, text)
	}
	return m.Funcs[0]
}

// Define returns a new symbol for an address, for the functions given to Load.
func (x *Target) Define(addr uintptr) ir.Sym {
	x.defined = append(x.defined, addr)
	return ir.Sym(len(x.defined) - 1)
}

// Load compiles and places f, whose symbols come from Define, and returns its address.
func (x *Target) Load(f *ir.Func) uintptr {
	x.t.Helper()
	far := slices.ContainsFunc(x.defined[1:], func(addr uintptr) bool { return !lower.IsLow(uint64(addr)) })
	return x.Place(x.Compile(f, Program{make(ir.SymbolList, len(x.defined)), far}), x.defined)
}

// Compile verifies and compiles f. The result is good until the next call.
func (x *Target) Compile(f *ir.Func, program Program) *encoder.Object {
	x.t.Helper()
	new(ir.Cleaner).Clean(f)
	if err := ir.Verify(f, program); err != nil {
		x.t.Fatalf("%v\n%s", err, ir.Format(f, program))
	}
	x.options.Program = program
	object, err := x.Compiler.Compile(f, x.options, new(phase.Clock))
	if err != nil {
		x.t.Fatalf("%v\n%s", err, ir.Format(f, program))
	}
	return object
}

// Place puts an object in new memory, given the address of each symbol, and
// returns where it is.
func (x *Target) Place(object *encoder.Object, addresses []uintptr) uintptr {
	x.t.Helper()
	addr, err := x.memory.AllocCode(len(object.Bytes), encoder.Alignment)
	if err != nil {
		x.t.Fatal(err)
	}
	code := x.memory.Writable(addr, len(object.Bytes))
	address := func(sym x64.Sym) uint64 { return uint64(addresses[sym]) }
	if err := object.Place(code, uint64(addr), address); err != nil {
		x.t.Fatal(err)
	}
	for _, call := range object.Calls() {
		if !encoder.Aim(code[call.Offset:], uint64(addr)+uint64(call.Offset), address(call.Sym)) {
			x.t.Fatalf("symbol %d is out of reach", call.Sym)
		}
	}
	return addr
}

// Alloc returns the address of zeroed data.
func (x *Target) Alloc(size int) uintptr {
	addr, err := x.memory.AllocData(size, 16)
	if err != nil {
		x.t.Fatal(err)
	}
	return addr
}

// Call calls a function of integers, and returns all 64 bits of rax.
func (x *Target) Call(entry uintptr, args ...int64) int64 {
	var registers runtime.Args
	for i, arg := range args {
		registers.Int[i] = uint64(arg)
	}
	result, err := x.machine.Call(x.t.Context(), entry, &registers)
	if err != nil {
		x.t.Fatalf("called with %d: %v", args, err)
	}
	return int64(result.Int[0])
}
