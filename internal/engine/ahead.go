package engine

import (
	"cmp"
	"context"
	"slices"

	"minijit/internal/ir"
	"minijit/internal/link"
	"minijit/internal/system"
)

// A thread that C started, a signal handler and the child of a fork cannot call
// the engine. All that they can reach is therefore compiled ahead, to final code:
// code that has no counters, calls only final code, and is never patched.

func (fn *function) isFinal() bool { return fn.code != nil && fn.code.final }

// prepareToEnter compiles what must be ready before C is called at entry.
func (e *Engine) prepareToEnter(ctx context.Context, entry uintptr) error {
	if e.system.Concurrency() == system.ForksOrSignals {
		if sym, ok := e.functionAt(entry); ok && e.lacksFinalCode(sym) {
			return e.compileAhead(ctx, sym)
		}
	}
	if e.system.behind {
		return e.compileAhead(ctx)
	}
	return nil
}

func (e *Engine) lacksFinalCode(sym ir.Sym) bool {
	return e.image.Info(sym).Kind == link.Source && !e.function(sym).isFinal()
}

// compileAhead gives final code to some functions, to the callbacks that the
// program's concurrency may run outside Go's reach, and to all that they call.
func (e *Engine) compileAhead(ctx context.Context, work ...ir.Sym) error {
	var fresh, replacements []*code
	seen := make(map[ir.Sym]bool)
	work = e.appendCallbacks(append(work, e.system.outdated...), seen)
	for len(work) > 0 {
		codes, err := e.compileReachable(ctx, work, seen)
		if err != nil {
			return err
		}
		for _, c := range codes {
			if slices.Contains(e.system.outdated, c.fn.sym) {
				replacements = append(replacements, c)
			} else {
				fresh = append(fresh, c)
			}
		}
		// Compiling may load a library file, and so bring more callbacks.
		work = e.appendCallbacks(nil, seen)
	}
	// A running thread may enter a replacement at once, so those come last.
	for _, c := range append(fresh, replacements...) {
		if err := e.install(c); err != nil {
			return err
		}
	}
	e.system.outdated, e.system.behind = nil, false
	return nil
}

// compileReachable makes final code for the functions that work leads to, unless
// they have some or have been seen.
func (e *Engine) compileReachable(ctx context.Context, work []ir.Sym, seen map[ir.Sym]bool) (codes []*code, err error) {
	defer e.watchDeadline(ctx)()
	tier := e.options.Tiers.Highest()
	compilers := []*compiler{&e.foreground}
	for len(work) > 0 {
		var jobs []job
		for _, sym := range work {
			if !seen[sym] && e.lacksFinalCode(sym) {
				seen[sym] = true
				jobs = append(jobs, job{fn: e.function(sym), tier: tier, final: true})
			}
		}
		for len(compilers) < coresFor(len(jobs)/jobsPerCompiler) {
			compilers = append(compilers, &compiler{engine: e})
		}
		batch, err := compileAll(jobs, compilers)
		if err != nil {
			return nil, err
		}
		codes, work = append(codes, batch...), nil
		for _, c := range batch {
			for _, call := range c.calls {
				work = append(work, ir.Sym(call.Sym))
			}
		}
	}
	return codes, nil
}

// jobsPerCompiler is how many jobs it takes to repay setting up one more compiler.
const jobsPerCompiler = 8

// compileAll shares jobs among compilers, and waits for them.
func compileAll(jobs []job, compilers []*compiler) ([]*code, error) {
	codes, errs := make([]*code, len(jobs)), make([]error, len(jobs))
	inParallel(len(jobs), len(compilers), func(worker, i int) {
		codes[i], errs[i] = compilers[worker].compile(jobs[i])
	})
	return codes, cmp.Or(errs...)
}

// appendCallbacks appends the unseen functions that a library may call from
// anywhere, and that need final code.
func (e *Engine) appendCallbacks(syms []ir.Sym, seen map[ir.Sym]bool) []ir.Sym {
	hasThreads := e.system.Concurrency() >= system.Threads
	for _, sym := range e.image.Callbacks() {
		if info := e.image.Info(sym); info.Func && (hasThreads || info.Library) && !seen[sym] && e.lacksFinalCode(sym) {
			syms = append(syms, sym)
		}
	}
	return syms
}

// connectForGood aims a call of final code in a program whose functions can be
// redefined. It goes through the callee's stub, which one aligned store redirects
// even while another thread runs it.
func (e *Engine) connectForGood(site uintptr, sym ir.Sym) error {
	if e.image.Info(sym).Kind == link.Native {
		return e.connect(site, sym)
	}
	stub, err := e.entry(sym)
	if err == nil {
		e.aim(site, stub)
	}
	return err
}
