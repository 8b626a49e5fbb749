// Package backendtest compiles IR and runs it on this machine, for tests.
package backendtest

import (
	"testing"

	"minijit/encoder"
	"minijit/internal/backend"
	"minijit/internal/cpu"
	"minijit/internal/ir"
	"minijit/internal/phase"
	"minijit/internal/x64"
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
}

// Program is a symbol table in which symbol n has the address (n+1) << 20.
type Program struct{ ir.SymbolList }

// Address implements lower.Program.
func (Program) Address(sym ir.Sym) uint64 { return uint64(sym+1) << 20 }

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
	return &Target{t: t, options: backend.Options{Options: options, Verify: true}, memory: memory, machine: machine}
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

// Load verifies and compiles f, which calls no symbol, and returns its address.
func (x *Target) Load(f *ir.Func) uintptr {
	x.t.Helper()
	program := Program{ir.SymbolList{{Name: "f"}}}
	new(ir.Cleaner).Clean(f)
	if err := ir.Verify(f, program); err != nil {
		x.t.Fatalf("%v\n%s", err, ir.Format(f, program))
	}
	x.options.Program = program
	object, err := x.Compiler.Compile(f, x.options, new(phase.Clock))
	if err != nil {
		x.t.Fatalf("%v\n%s", err, ir.Format(f, program))
	}
	addr, err := x.memory.AllocCode(len(object.Bytes), encoder.Alignment)
	if err != nil {
		x.t.Fatal(err)
	}
	object.Place(x.memory.Writable(addr, len(object.Bytes)), uint64(addr))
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
