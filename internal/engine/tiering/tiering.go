// Package tiering decides when each function is compiled, and in which tier, and runs
// the compiler.
//
// A function is first compiled when it is called, in tier 1 and with counters. When a
// counter says that it is hot, a background goroutine compiles it again in tier 2, while
// the program runs on. If the time is spent in one long call, tier 2 also makes code
// that takes over that call at the head of a loop.
//
// The background compiler only places code in fresh memory. Its results are installed
// when C next stops to report that something is hot or, for a program that does not
// stop, by the goroutine that answers its requests: see remote.go.
//
// To follow a function through the package, read tiering.go, compile.go and promote.go.
package tiering

import (
	"fmt"
	"io"
	"sync"

	"minijit/internal/engine/code"
	"minijit/internal/ir"
	"minijit/internal/link"
	"minijit/internal/tier"
	"minijit/internal/util/phase"
	"minijit/internal/x64"
	"minijit/runtime"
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

// Options direct the compilers. The zero Options work.
type Options struct {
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

// Config describes the program that a Manager serves.
type Config struct {
	Options  Options
	Features x64.Features
	Image    *link.Program
	Code     *code.Table
	Memory   *runtime.Memory
	Machine  *runtime.Machine
	// Hook is the code that tier 1 calls, with a symbol and a point, to reach [Manager.OnHot].
	Hook uintptr
	// Redefinable says that a function may be given a new definition.
	Redefinable bool
}

// Manager compiles the functions of one program.
type Manager struct {
	// PageGuard says that code may run on stacks whose guard is a single page, as on glibc's threads.
	PageGuard bool

	options     Options
	tiers       Tiers // those of the options, unless CompileOnce has been called
	features    x64.Features
	image       *link.Program
	code        *code.Table
	memory      *runtime.Memory
	machine     *runtime.Machine
	hook        uintptr
	redefinable bool

	// patchesRunningCode says that C goes on while its calls are aimed anew.
	patchesRunningCode bool

	control    sync.Mutex // is held by whoever uses the following, or installs code
	foreground compiler
	background worker
	optimised  []*function // those with tier 2 code
	outdated   []ir.Sym    // those that run standalone code which has been discarded
	stats      Stats

	mu        sync.Mutex  // guards the following, which both compilers use
	functions []*function // by symbol
}

// New returns a Manager that has compiled nothing.
func New(c Config) *Manager {
	m := &Manager{
		options: c.Options, tiers: c.Options.Tiers, features: c.Features, image: c.Image, code: c.Code,
		memory: c.Memory, machine: c.Machine, hook: c.Hook, redefinable: c.Redefinable,
	}
	m.foreground.manager, m.background.compiler.manager = m, m
	return m
}

// CompileOnce says that from now on no function may change tiers. If both tiers were
// in use, tier 2 is used alone, and the stats say so.
func (m *Manager) CompileOnce() {
	if m.tiers == Auto {
		m.tiers, m.stats.CompiledOnce = Tier2, true
	}
}

// Settle waits until the background compiler is idle.
func (m *Manager) Settle() { m.background.finish() }

// Stop drops the jobs of the background compiler, and waits for the one in hand.
func (m *Manager) Stop() { m.background.stop() }

// Stats returns the counts so far, without the times of loading.
func (m *Manager) Stats() Stats {
	m.control.Lock()
	defer m.control.Unlock()
	return m.stats
}

// OnCall returns the address of a function's code, which it makes if there is none.
func (m *Manager) OnCall(sym ir.Sym) (uintptr, error) {
	m.control.Lock()
	defer m.control.Unlock()
	j := job{fn: m.function(sym), tier: 1}
	if j.fn.code != nil {
		return j.fn.code.Addr, nil // another thread asked first
	}
	if m.tiers == Tier2 {
		j.tier = 2
	}
	v, err := m.foreground.compile(j)
	if err == nil {
		err = m.install(v)
	}
	if err != nil {
		return 0, err
	}
	return v.Addr, nil
}

// version is the result of a job.
type version struct {
	job
	*code.Piece
	times phase.Times
	// profile is set if the code has counters.
	profile *tier.Profile
}

// install puts a version to use.
func (m *Manager) install(v *version) error {
	route := code.Direct
	if v.standalone && m.redefinable {
		route = code.ThroughStubs
	}
	if v.profile != nil {
		m.startCounting(v)
	}
	if err := m.code.Install(v.Piece, route); err != nil {
		return err
	}
	if v.tier == 2 {
		m.announce(v)
	}
	if !v.resumes() {
		v.fn.code = v
	}
	if v.tier == 2 {
		m.optimised = append(m.optimised, v.fn)
	}
	m.stats.record(v)
	if m.options.PerfMap != nil {
		fmt.Fprintf(m.options.PerfMap, "%x %x %s\n", v.Addr, v.Size, m.nameOf(v))
	}
	return nil
}

func (m *Manager) nameOf(v *version) string {
	name := m.image.Symbol(v.fn.sym).Name
	if v.resumes() {
		return fmt.Sprintf("%s [tier 2, from loop %d]", name, v.point)
	}
	return fmt.Sprintf("%s [tier %d]", name, v.tier)
}
