package tiering

import (
	"slices"

	"minijit/internal/link"
)

// Tier 1 code knows nothing of other functions but their entry stubs, so a new
// definition outdates only the function's own. Tier 2 code may hold a copy of
// any body that an optimiser has read, or rely on a fact that it remembers
// about one; when such a body changes, all of tier 2 starts afresh.

// DiscardStale throws away the code that the latest inputs have made wrong. The
// background compiler is idle, and no C is running.
func (m *Manager) DiscardStale() error {
	changes := m.image.TakeChanges()
	if len(changes.Functions) == 0 && !changes.Addresses {
		return nil
	}
	// Finished jobs are installed first, so that they share the fate of the rest.
	if err := m.acceptFinished(); err != nil {
		return err
	}
	var stale []*function
	readByOptimiser := changes.Addresses
	for _, sym := range changes.Functions {
		fn := m.function(sym)
		readByOptimiser = fn.readByOptimiser.Swap(false) || readByOptimiser
		fn.bodySize.Store(0)
		stale = append(stale, fn)
	}
	if readByOptimiser {
		stale, m.optimised = append(stale, m.optimised...), nil
		m.foreground.stages, m.background.compiler.stages = nil, nil
	}
	if changes.Addresses {
		stale = slices.DeleteFunc(slices.Clone(m.functions), func(fn *function) bool { return fn == nil })
	}
	for _, fn := range stale {
		m.discard(fn)
	}
	return nil
}

// discard forgets a function's code and profile. Its next call compiles it anew.
func (m *Manager) discard(fn *function) {
	if fn.code == nil {
		return
	}
	replaceAhead := fn.isStandalone() && m.image.Info(fn.sym).Kind == link.Source
	fn.code, fn.promotion = nil, promotion{}
	fn.profile.Store(nil)
	if replaceAhead { // other threads go on with the old code until then
		m.outdated = append(m.outdated, fn.sym)
		return
	}
	m.code.Forget(fn.sym)
}
