// Package opt is the optimiser of tier 2: it rewrites a function's IR into IR
// that does the same, faster.
//
// The work is divided into passes, and passes.go lists them in the order in which
// they run. The pass that --disable calls NAME is in pass_NAME.go, and a large one
// continues in pass_NAME_PART.go. The other files hold the driver and the helpers
// that several passes share.
//
// A function is clean if it has no unreachable blocks, no unused instructions and
// none of the copies that replacing a value leaves behind; see [ir.Cleaner]. Each
// pass is given a clean function, and reports whether it changed anything. It need
// not tidy up: the driver cleans the function again, and sees to verification and
// dumps.
//
// Every pass keeps these rules. Floating-point results keep their bits. Nothing
// that may fault runs on a path where it did not. No path gains a store that
// another thread could see. A loop that never ended still does not. What an
// instruction promises about overflow and the type of memory follows the rule in
// ir/promise.go.
//
// The examples in this package are written in C for brevity, though the passes
// work on the IR. Each shows the code before on the left, and after on the right.
// [ir.Loop] explains the words header, latch and preheader.
package opt

import (
	"fmt"
	"slices"

	"minijit/internal/ir"
	"minijit/internal/opt/alias"
)

// Options configure an Optimizer. The zero Options run every pass, silently.
type Options struct {
	// Verify runs ir.Verify on the input and after each pass.
	Verify bool
	// Vectors says that the target has the vector operations of the IR.
	Vectors bool
	// Disable names passes that are left out. See PassNames.
	Disable []string
	// Observe, if set, is called after each pass that ran on the function
	// given to Run. It must not change the function.
	Observe func(f *ir.Func, report Report)
}

// Report describes one run of a pass.
type Report struct {
	Pass    string
	Changed bool
}

// Optimizer optimises the functions of one program, one at a time, reusing
// its storage. It is not safe for concurrent use.
type Optimizer struct {
	prog      Program
	options   Options
	passes    *[numPasses]pass // not named directly, as inlining runs passes in turn
	pipeline  []step
	summaries alias.Summaries
	callees   calleeCache
	cycles    callCycles

	root      unit // the function given to Run
	preparing unit // a callee that is being prepared for inlining
	pass      string
}

// New returns an Optimizer for the functions of prog.
func New(prog Program, options Options) *Optimizer {
	o := &Optimizer{prog: prog, options: options, passes: &passes, cycles: callCycles{prog: prog}}
	for _, s := range pipeline {
		if !slices.Contains(options.Disable, passes[s.pass].name) {
			o.pipeline = append(o.pipeline, s)
		}
	}
	o.summaries.Init(prog)
	return o
}

// Run optimises the clean function f in place and leaves it clean. Values,
// blocks and slots are renumbered. Only Options.Verify causes errors.
func (o *Optimizer) Run(f *ir.Func) (err error) {
	defer func() {
		switch r := recover().(type) {
		case nil:
		case verifyError:
			err = r.error
		default:
			panic(r)
		}
	}()
	o.callees.reset()
	o.pass = "input"
	o.verify(f)
	u := &o.root
	u.reset(o, f)
	u.inliner.frame.reset(u.firstFrameLimit())
	o.summaries.Allow(summaryBudget + summaryBudgetPerInst*u.size)
	o.runPipeline(u)
	if limit := u.inliner.frame.retryWith; limit != 0 {
		o.prog.Body(f.Sym, f)
		u.reset(o, f)
		u.inliner.frame.reset(limit, strictly)
		o.runPipeline(u)
	}
	forgetLifetimes(f)
	o.pass = ""
	return nil
}

// How many instructions of callees may be read to summarise them, for one
// function and for each of its instructions.
const (
	summaryBudget        = 3000
	summaryBudgetPerInst = 2
)

// Pass returns the name of the running pass, or of the one that panicked. An
// Optimizer must not be used again after a panic.
func (o *Optimizer) Pass() string { return o.pass }

// CapturedSlots reports, for each slot of the clean function f, whether a
// pointer to it may be kept anywhere but in the values that f derives from its
// SlotAddr. The result is good until the Optimizer is next used.
func (o *Optimizer) CapturedSlots(f *ir.Func) []bool {
	o.root.reset(o, f)
	o.summaries.Allow(summaryBudget)
	return o.root.aliases().CapturedSlots()
}

func (o *Optimizer) disabled(id passID) bool {
	return slices.Contains(o.options.Disable, o.passes[id].name)
}

func (o *Optimizer) runPipeline(u *unit) {
	if o.disabled(passRestrict) {
		dropRestrict(u.f)
	}
	for _, s := range o.pipeline {
		if u.inliner.frame.retryWith != 0 {
			return
		}
		if s.appliesTo(u) {
			o.runPass(u, s.pass)
		}
	}
}

func (o *Optimizer) runPass(u *unit, id passID) {
	if u.settled[id] {
		return
	}
	o.pass = o.passes[id].name
	u.leftClean = false
	changed := o.passes[id].run(u)
	if changed {
		if !u.leftClean {
			u.clean()
		}
		o.verify(u.f)
	}
	u.settled[id] = true
	if o.options.Observe != nil && u.isRoot() {
		o.options.Observe(u.f, Report{Pass: o.pass, Changed: changed})
	}
}

// verifyError unwinds from a failed verification to Run.
type verifyError struct{ error }

func (o *Optimizer) verify(f *ir.Func) {
	if !o.options.Verify {
		return
	}
	if err := ir.Verify(f, o.prog); err != nil {
		panic(verifyError{fmt.Errorf("invalid IR for %s after %s: %w", o.prog.Symbol(f.Sym).Name, o.pass, err)})
	}
}
