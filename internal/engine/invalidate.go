package engine

import (
	"slices"

	"minijit/internal/link"
	"minijit/runtime"
)

// Tier 1 code knows nothing of other functions but their entry stubs, so a new
// definition outdates only the function's own. Tier 2 code may hold a copy of
// any body that an optimiser has read, or rely on a fact that it remembers
// about one; when such a body changes, all of tier 2 starts afresh.

// discardStale throws away the code that the latest inputs have made wrong. The
// background compiler is idle, and no C is running.
func (e *Engine) discardStale() error {
	changes := e.image.TakeChanges()
	if len(changes.Functions) == 0 && !changes.Addresses {
		return nil
	}
	// Finished jobs are installed first, so that they share the fate of the rest.
	if err := e.acceptFinished(); err != nil {
		return err
	}
	var stale []*function
	studied := changes.Addresses
	for _, sym := range changes.Functions {
		fn := e.function(sym)
		studied = fn.studied.Swap(false) || studied
		stale = append(stale, fn)
	}
	if studied {
		stale, e.optimised = append(stale, e.optimised...), nil
		e.foreground.stages, e.background.compiler.stages = nil, nil
	}
	if changes.Addresses {
		stale = slices.DeleteFunc(slices.Clone(e.functions), func(fn *function) bool { return fn == nil })
	}
	for _, fn := range stale {
		e.discard(fn)
	}
	return nil
}

// discard forgets a function's code and profile. Its next call compiles it anew.
func (e *Engine) discard(fn *function) {
	if fn.code == nil {
		return
	}
	replaceAhead := fn.isFinal() && e.image.Info(fn.sym).Kind == link.Source
	fn.code, fn.promotion = nil, promotion{}
	fn.profile.Store(nil)
	if replaceAhead { // other threads go on with the old code until then
		e.system.outdated, e.system.behind = append(e.system.outdated, fn.sym), true
		return
	}
	runtime.PutHostStub(e.memory.Writable(fn.stub, runtime.HostStubSize), hostID(compileRequest, uint32(fn.sym)))
	// The calls go through the stub for good, so that a function with many callers
	// is cheap to define again and again.
	for _, site := range fn.callers {
		e.aim(site, fn.stub)
	}
	fn.callers = nil
}
