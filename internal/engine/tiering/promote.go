package tiering

import (
	"errors"
	"math"
	"sync/atomic"
	"unsafe"

	"minijit/internal/engine/code"
	"minijit/internal/ir"
	"minijit/internal/tier"
	"minijit/runtime"
)

// How many calls or iterations tier 1 counts down. Tier 2 costs the program
// little, as it compiles on another core; the wait is for a useful profile.
const (
	hotCalls      = 2_000
	hotIterations = 30_000
	// pollInterval is the countdown while the compiler is busy.
	pollInterval = 1_000
)

// promotion is the state of a function's move from tier 1 to tier 2.
type promotion struct {
	counted       *code.Piece // the tier 1 code that has the counters
	wholeAsked    bool        // for code that serves new calls
	resumePending bool        // code that takes over a running call is being compiled
	notResumable  bool
}

func counters(p *tier.Profile) []uint64 {
	return unsafe.Slice(runtime.At[uint64](p.Base), p.Words())
}

// countdown returns the state of a point: of the entry, which is numbered zero, or of a loop header.
func (fn *function) countdown(point int) *tier.Countdown {
	return runtime.At[tier.Countdown](fn.profile.Load().Address(tier.CountdownWords * point))
}

// openArrivals returns how often each point was reached, but zero for a loop that
// has code to go to: the running call has had its chance to get there.
func (fn *function) openArrivals() []int64 {
	counts := make([]int64, len(fn.profile.Load().Points))
	for point := range counts {
		if c := fn.countdown(point); c.Resume == 0 {
			counts[point] = c.Arrivals()
		}
	}
	return counts
}

// wantsResumption reports whether code should be compiled to take over a call at a point.
func (fn *function) wantsResumption(point int) bool {
	return point != 0 && fn.countdown(point).Resume == 0 && !fn.resumePending && !fn.notResumable
}

// rearmLoops starts the count afresh at each loop that has no code to go to.
func (m *Manager) rearmLoops(fn *function) {
	n := int32(hotIterations)
	if m.options.PromoteAfter != nil {
		n = *m.options.PromoteAfter
	}
	for point := 1; point < len(fn.profile.Load().Points); point++ {
		if c := fn.countdown(point); c.Resume == 0 {
			c.Expiries = 0
			c.Rearm(n)
		}
	}
}

// startCounting arms the countdowns of tier 1 code, before anything can run it.
func (m *Manager) startCounting(v *version) {
	fn, calls := v.fn, int32(hotCalls)
	if after := m.options.PromoteAfter; after != nil {
		calls = max(*after, 1)
	}
	fn.profile.Store(v.profile)
	fn.promotion = promotion{counted: v.Piece}
	fn.countdown(0).Rearm(calls)
	m.rearmLoops(fn)
}

// announce tells the tier 1 code of a function, if it has any, that tier 2 code is ready to run.
func (m *Manager) announce(v *version) {
	fn := v.fn
	if fn.counted == nil {
		return
	}
	if v.resumes() {
		c := fn.countdown(v.point)
		fn.resumePending, c.Expiries = false, 0
		atomic.StoreUintptr(&c.Resume, v.Addr)
		c.Rearm(0)
	}
	m.rearmLoops(fn)
}

// OnHot is called when a countdown runs out, and C has stopped for it. At a loop, it may
// return code that takes over the call.
func (m *Manager) OnHot(sym ir.Sym, point int) (resume uintptr, err error) {
	m.control.Lock()
	defer m.control.Unlock()
	fn := m.function(sym)
	c := fn.countdown(point)
	c.Rearm(pollInterval)
	if err := m.noteHot(fn, point, 1, point == 0 && m.stackIsFilling()); err != nil {
		return 0, err
	}
	if c.Resume != 0 {
		c.Rearm(0)
	} else if point != 0 && fn.notResumable && fn.wholeAsked && fn.code.tier == 2 {
		c.Rearm(math.MaxInt32)
	}
	return c.Resume, nil
}

// noteHot acts on some expiries of a countdown, and installs what tier 2 has finished.
func (m *Manager) noteHot(fn *function, point int, expiries int32, wait bool) error {
	if err := m.requestTier2(fn, point, expiries); err != nil {
		return err
	}
	if wait {
		m.background.finish()
	}
	return m.acceptFinished()
}

// stackIsFilling reports whether a recursion in tier 1 should wait for the
// compiler. Tier 2 may make it a loop, and whether the program then fits its
// stack must not depend on which of the two is quicker.
func (m *Manager) stackIsFilling() bool {
	low, high := m.machine.Stack()
	return high-m.machine.Frames()[0].SP > (high-low)/runtime.StackFactor
}

// requestTier2 asks for the code that a hot point calls for.
func (m *Manager) requestTier2(fn *function, point int, expiries int32) error {
	calls := fn.countdown(0).Arrivals()
	forced := m.options.PromoteAfter != nil
	// Where calls are short, the next one will soon be in tier 2 anyway.
	shortCalls := calls > 1 && fn.code.tier == 1 && fn.countdown(point).Arrivals()/calls < hotIterations && !forced
	if point == 0 || shortCalls {
		fn.missedCalls.Add(expiries)
	} else {
		fn.missedIterations.Add(expiries)
	}
	if fn.wantsResumption(point) && !shortCalls {
		fn.resumePending = true
		j := job{fn: fn, tier: 2, point: point}
		if !forced {
			j.arrivals = fn.openArrivals()
		}
		if err := m.submit(j); err != nil {
			return err
		}
	}
	if calls > 1 && !fn.wholeAsked {
		fn.wholeAsked = true
		return m.submit(job{fn: fn, tier: 2})
	}
	return nil
}

// submit has a job done in the background, or at once if tier changes are forced.
func (m *Manager) submit(j job) error {
	if m.options.PromoteAfter != nil {
		return m.accept(m.foreground.compile(j))
	}
	m.background.enqueue(j)
	return nil
}

// acceptFinished takes the outcomes of the jobs that the background compiler has done.
func (m *Manager) acceptFinished() error {
	for _, done := range m.background.collect() {
		if err := m.accept(done.code, done.err); err != nil {
			return err
		}
	}
	return nil
}

// accept takes the outcome of a job of tier 2.
func (m *Manager) accept(c *version, err error) error {
	switch {
	case errors.Is(err, errNotResumable):
		c.fn.resumePending, c.fn.notResumable = false, true
		return nil
	case err != nil:
		return err
	case c.fn.isStandalone() && !c.resumes():
		return nil // other threads may be running that
	}
	return m.install(c)
}
