package tiering

import (
	"slices"

	"minijit/internal/cc/ast"
	"minijit/internal/ir"
	"minijit/internal/link"
)

// Standalone code has no counters and calls only other standalone code, so it never asks
// for anything. It is what makes the requests of other code. It also serves a guest of
// a Go host, which has no mailbox, in its threads, signal handlers and forked children.

func (fn *function) isStandalone() bool { return fn.code != nil && fn.code.standalone }

// NeedsEngine reports whether a call of a function may come to ask for code.
func (m *Manager) NeedsEngine(sym ir.Sym) bool {
	m.control.Lock()
	defer m.control.Unlock()
	return m.lacksStandalone(sym)
}

func (m *Manager) lacksStandalone(sym ir.Sym) bool {
	return m.image.Info(sym).Kind == link.Source && !m.function(sym).isStandalone()
}

// HasOutdated reports whether standalone code is still in use whose function has been
// defined anew. CompileAhead replaces it.
func (m *Manager) HasOutdated() bool { return len(m.outdated) > 0 }

// CompileAhead gives standalone code to some functions, to those that callbacks
// returns, and to all that they call.
func (m *Manager) CompileAhead(callbacks func() []ir.Sym, work ...ir.Sym) error {
	m.control.Lock()
	defer m.control.Unlock()
	var fresh, replacements []*version
	seen := make(map[ir.Sym]bool)
	dueCallbacks := func() []ir.Sym {
		return slices.DeleteFunc(callbacks(), func(sym ir.Sym) bool { return seen[sym] || !m.lacksStandalone(sym) })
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
	forCold := map[ir.Sym]bool{} // whether a function is called only by cold code
	team := team{&m.foreground}
	for len(work) > 0 {
		var jobs []job
		for _, sym := range work {
			if !seen[sym] && m.lacksStandalone(sym) {
				seen[sym] = true
				jobs = append(jobs, job{fn: m.function(sym), tier: m.standaloneTier(sym, forCold[sym]), standalone: true})
			}
		}
		work = nil
		clear(forCold)
		for _, done := range team.compile(jobs) {
			if done.err != nil {
				return nil, done.err
			}
			codes = append(codes, done.code)
			for _, call := range done.code.Calls {
				callee := ir.Sym(call.Sym)
				cold, known := forCold[callee]
				forCold[callee] = done.code.tier == 1 && (cold || !known)
				work = append(work, callee)
			}
		}
	}
	return codes, nil
}

// standaloneTier returns the tier for standalone code, which cannot move up later. That is the best,
// except for the library's functions that are marked cold and the static ones that they call.
// Every start on the system's libraries compiles some of those, and runs them once at most.
func (m *Manager) standaloneTier(sym ir.Sym, calledByCold bool) int {
	info := m.image.Info(sym)
	isHelper := calledByCold && info.Object != nil && info.Object.Linkage == ast.Internal
	if m.tiers == Auto && info.Library && (isHelper || m.image.Symbol(sym).Attrs&ir.SymCold != 0) {
		return 1
	}
	return m.tiers.Highest()
}
