// Package engine runs C programs. It loads source, gives the program a C library, and
// serves the calls that C makes to Go.
//
// Three packages below it do the rest. Package tiering compiles each function on its first
// call and recompiles the hot ones. Package code keeps the machine code, and steers calls
// to it. Package faults explains why C has stopped.
//
// To follow a program through this package, read load.go, run.go and serve.go. The two
// C libraries, in builtin.go and system.go, implement the interface in library.go.
package engine

import (
	"errors"

	"minijit/internal/engine/code"
	"minijit/internal/engine/faults"
	"minijit/internal/engine/tiering"
	"minijit/internal/ir"
	"minijit/internal/link"
	"minijit/internal/util/phase"
	"minijit/internal/x64"
	"minijit/internal/x64/cpu"
	"minijit/runtime"
	"minijit/runtime/libc"
)

// Options describe an engine. The zero Options work.
type Options struct {
	Language Language
	Library  libc.Config // the built-in one
	Linking  Linking
	// Process, if set, is for a command that ends when the program does.
	Process *Process
	// StackSize is the size of the C stack in bytes, or zero for the default.
	StackSize int64
	// WholeProgram promises one Load, and that the host touches no variable.
	WholeProgram bool
	// OwnsGoHeap allows the engine to give huge pages to the heap of the process.
	OwnsGoHeap bool
	// Partial accepts undefined symbols, in a program that is only to be explained.
	Partial bool
	// KeepUnused keeps the inline functions of headers that nothing uses, for the same purpose.
	KeepUnused bool

	tiering.Options
}

// Engine is one C program. One goroutine at a time may use it.
type Engine struct {
	options  Options // never changed
	features x64.Features
	memory   *runtime.Memory
	machine  *runtime.Machine
	image    *link.Program
	code     *code.Table
	tiers    *tiering.Manager
	faults   faults.Inspector

	library  cLibrary
	linked   bool // so the library can no longer change
	mayRetry bool // Load is under way, and can turn to the system's library

	loadTimes phase.Times
	defined   []runtime.Handler // see Define
	exitedAt  faults.Backtrace  // see ExitedAt
}

// New returns an engine with no program yet.
func New(options Options) (_ *Engine, err error) {
	e := &Engine{options: options}
	if !options.Baseline {
		e.features = cpu.Features()
	}
	if e.memory, err = runtime.NewMemory(); err != nil {
		return nil, err
	}
	defer func() {
		if err != nil {
			e.Close()
		}
	}()
	config := runtime.Config{
		Memory: e.memory, StackSize: int(options.StackSize), Handler: e.serve,
		DeferCancel: func(top runtime.Frame) bool { return e.library.DeferCancel(top) },
		OnSignal:    func(call *runtime.HostCall) error { return e.library.OnSignal(call) },
	}
	if e.machine, err = runtime.NewMachine(config); err != nil {
		return nil, err
	}
	if e.library, err = e.newBuiltinLibrary(); err != nil {
		return nil, err
	}
	e.image = link.New(link.Config{
		Memory: e.memory, Library: e.library, Advise: e.adviseOnSymbol, Closed: options.WholeProgram, Partial: options.Partial,
		Entry: func(sym ir.Sym) (uintptr, error) { return e.code.Entry(sym) },
	})
	e.code = code.NewTable(e.memory, e.image, func(sym ir.Sym) uint32 { return hostID(compileRequest, uint32(sym)) })
	hook, err := e.code.NewHostStub(hostID(hotRequest, 0))
	if err != nil {
		return nil, err
	}
	e.tiers = tiering.New(tiering.Config{
		Options: options.Options, Features: e.features, Image: e.image, Code: e.code, Memory: e.memory, Machine: e.machine,
		Hook: hook, Redefinable: !options.WholeProgram,
	})
	e.faults = faults.Inspector{Code: e.code, Image: e.image, Machine: e.machine, Memory: e.memory}
	if err = e.chooseLibrary(); err != nil {
		return nil, err
	}
	return e, nil
}

// Close frees all that the engine holds, except memory that the system's
// libraries may still use. It does not flush C's streams.
func (e *Engine) Close() error {
	if e.tiers != nil {
		e.tiers.Stop()
	}
	var errs []error
	if e.library != nil {
		errs = append(errs, e.library.Close())
	}
	if e.machine != nil {
		errs = append(errs, e.machine.Close())
	}
	if e.library == nil || !e.library.KeepsPointers() {
		errs = append(errs, e.memory.Close())
	}
	return errors.Join(errs...)
}

// Stats returns the counts of the work that the compilers have done so far.
func (e *Engine) Stats() tiering.Stats {
	stats := e.tiers.Stats()
	stats.Load = e.loadTimes
	return stats
}
