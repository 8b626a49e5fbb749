package tiering

import (
	"cmp"
	"slices"

	"minijit/internal/engine/parallel"
	"minijit/internal/ir"
	"minijit/internal/link"
)

// A thread that C started, a signal handler and the child of a fork cannot call Go.
// All that they can reach is therefore compiled ahead, to standalone code: code that
// has no counters, and calls only other standalone code.

func (fn *function) isStandalone() bool { return fn.code != nil && fn.code.standalone }

// NeedsEngine reports whether a call of a function may come to ask for code.
func (m *Manager) NeedsEngine(sym ir.Sym) bool {
	return m.image.Info(sym).Kind == link.Source && !m.function(sym).isStandalone()
}

// HasOutdated reports whether standalone code is still in use whose function has been
// defined anew. CompileAhead replaces it.
func (m *Manager) HasOutdated() bool { return len(m.outdated) > 0 }

// CompileAhead gives standalone code to some functions, to those that callbacks
// returns, and to all that they call.
func (m *Manager) CompileAhead(callbacks func() []ir.Sym, work ...ir.Sym) error {
	var fresh, replacements []*version
	seen := make(map[ir.Sym]bool)
	dueCallbacks := func() []ir.Sym {
		return slices.DeleteFunc(callbacks(), func(sym ir.Sym) bool { return seen[sym] || !m.NeedsEngine(sym) })
	}
	work = slices.Concat(work, m.outdated, dueCallbacks())
	for len(work) > 0 {
		codes, err := m.compileReachable(work, seen)
		if err != nil {
			return err
		}
		for _, c := range codes {
			if slices.Contains(m.outdated, c.fn.sym) {
				replacements = append(replacements, c)
			} else {
				fresh = append(fresh, c)
			}
		}
		// Compiling may load a library file, and so bring more callbacks.
		work = dueCallbacks()
	}
	// A running thread may enter a replacement at once, so those come last.
	for _, c := range append(fresh, replacements...) {
		if err := m.install(c); err != nil {
			return err
		}
	}
	m.outdated = nil
	return nil
}

// compileReachable makes standalone code for the functions that work leads to, unless
// they have some or have been seen.
func (m *Manager) compileReachable(work []ir.Sym, seen map[ir.Sym]bool) (codes []*version, err error) {
	tier := m.tiers.Highest()
	compilers := []*compiler{&m.foreground}
	for len(work) > 0 {
		var jobs []job
		for _, sym := range work {
			if !seen[sym] && m.NeedsEngine(sym) {
				seen[sym] = true
				jobs = append(jobs, job{fn: m.function(sym), tier: tier, standalone: true})
			}
		}
		for len(compilers) < parallel.Cores(len(jobs)/jobsPerCompiler) {
			compilers = append(compilers, &compiler{manager: m})
		}
		batch, err := compileAll(jobs, compilers)
		if err != nil {
			return nil, err
		}
		codes, work = append(codes, batch...), nil
		for _, c := range batch {
			for _, call := range c.Calls {
				work = append(work, ir.Sym(call.Sym))
			}
		}
	}
	return codes, nil
}

// jobsPerCompiler is how many jobs it takes to repay setting up one more compiler.
const jobsPerCompiler = 8

// compileAll shares jobs among compilers, and waits for them.
func compileAll(jobs []job, compilers []*compiler) ([]*version, error) {
	codes, errs := make([]*version, len(jobs)), make([]error, len(jobs))
	parallel.Do(len(jobs), len(compilers), func(worker, i int) {
		codes[i], errs[i] = compilers[worker].compile(jobs[i])
	})
	return codes, cmp.Or(errs...)
}
