// Package engine runs C programs: it loads source, compiles each function on
// its first call, and recompiles the hot ones in the background.
//
// A function's address is an entry stub that never moves. At first the stub
// calls the engine, which compiles the function; from then on it jumps to the
// best code that there is. Direct calls bypass it, and are aimed anew when
// better code arrives.
//
// The background compiler only places code in fresh memory. Stubs and calls are
// patched on the thread that runs C, while that is stopped in the engine, so
// no instruction changes under a processor that may be executing it.
//
// To follow a program through the package, read load.go, run.go, serve.go,
// compile.go, patch.go and promote.go. After a fault, errors.go calls on cause.go
// and backtrace.go. The two C libraries are in builtin.go and system.go.
package engine

import (
	"errors"
	"io"
	"sync"

	"minijit/internal/cpu"
	"minijit/internal/ir"
	"minijit/internal/link"
	"minijit/internal/x64"
	"minijit/runtime"
	"minijit/runtime/libc"
)

// Tiers says which tiers a program uses.
type Tiers uint8

// The choices.
const (
	Auto  Tiers = iota // tier 1 first, and tier 2 for what is hot
	Tier1              // linear scan only
	Tier2              // optimised from the first call
)

// Highest returns the number of the best tier in use.
func (t Tiers) Highest() int {
	if t == Tier1 {
		return 1
	}
	return 2
}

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
	// Partial accepts undefined symbols, in a program that is only to be explained.
	Partial bool

	Tiers Tiers
	// PromoteAfter, if not nil, moves code to tier 2 after this many calls or
	// iterations, and waits for the compiler. That makes tier changes repeatable.
	PromoteAfter *int32
	// Baseline restricts the code to the instructions of any x86-64 processor.
	Baseline bool
	// Verify checks the IR after every pass, and every register allocation.
	Verify bool
	// DisabledPasses names passes of the optimiser to leave out.
	DisabledPasses []string
	// PerfMap, if set, receives a line in perf's format for each piece of code.
	PerfMap io.Writer
}

// Engine is one C program. One goroutine at a time may use it.
type Engine struct {
	options  Options
	features x64.Features
	memory   *runtime.Memory
	machine  *runtime.Machine
	library  cLibrary
	system   *systemLibrary // the library, if it is the system's
	linked   bool           // so the library can no longer change
	mayRetry bool           // Load is under way, and can turn to the system's library
	image    *link.Program
	defined  []runtime.Handler // see Define

	foreground compiler
	background worker
	hook       uintptr     // the stub that tier 1 calls when it is hot
	installed  []*code     // in order of address
	optimised  []*function // those with tier 2 code
	stats      Stats
	exitedAt   Backtrace // see ExitedAt

	mu        sync.Mutex  // guards the following, which both compilers use
	functions []*function // by symbol
	stubs     map[uintptr]ir.Sym
}

// New returns an engine with no program yet.
func New(options Options) (_ *Engine, err error) {
	e := &Engine{options: options, stubs: map[uintptr]ir.Sym{}}
	e.foreground.engine, e.background.compiler.engine = e, e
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
	config := runtime.Config{Memory: e.memory, StackSize: int(options.StackSize), Handler: e.serve, DeferCancel: e.deferCancel, OnSignal: e.onSignal}
	if e.machine, err = runtime.NewMachine(config); err != nil {
		return nil, err
	}
	if e.library, err = e.newBuiltinLibrary(); err != nil {
		return nil, err
	}
	if e.hook, err = e.newHostStub(hostID(hotRequest, 0), stubAlignment); err != nil {
		return nil, err
	}
	e.image = link.New(link.Config{
		Memory: e.memory, Library: e.library, Entry: e.entry, Advise: e.adviseOnSymbol,
		Closed: options.WholeProgram, Partial: options.Partial,
	})
	if err = e.chooseLibrary(); err != nil {
		return nil, err
	}
	return e, nil
}

// Close frees all that the engine holds, except memory that the system's
// libraries may still use. It does not flush C's streams.
func (e *Engine) Close() error {
	e.background.stop()
	var errs []error
	if e.library != nil {
		errs = append(errs, e.library.Close())
	}
	if e.machine != nil {
		errs = append(errs, e.machine.Close())
	}
	if e.system == nil || !e.system.HasRun() {
		errs = append(errs, e.memory.Close())
	}
	return errors.Join(errs...)
}
