package tiering

import (
	"errors"
	"math"
	"unsafe"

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
	points        []point // as in its tier.Profile
	wholeAsked    bool    // for code that serves new calls
	resumePending bool    // code that takes over a running call is being compiled
	notResumable  bool
}

// point is the entry, which is numbered zero, or a loop header of tier 1 code.
type point struct {
	granted int64   // the sum of all that its countdown was given
	resume  uintptr // code that takes over there, or zero
}

func counters(p *tier.Profile) []uint64 {
	return unsafe.Slice(runtime.At[uint64](p.Base), p.Words())
}

func (fn *function) countdown(point int) *int32 {
	return runtime.At[int32](fn.profile.Load().Address(point))
}

// arrivals returns how often a point was reached.
func (fn *function) arrivals(point int) int64 {
	return fn.points[point].granted - int64(*fn.countdown(point))
}

// openArrivals returns how often each point was reached, but zero for a loop that
// has code to go to: the running call has had its chance to get there.
func (fn *function) openArrivals() []int64 {
	counts := make([]int64, len(fn.points))
	for i, p := range fn.points {
		if p.resume == 0 {
			counts[i] = fn.arrivals(i)
		}
	}
	return counts
}

// wantsResumption reports whether code should be compiled to take over a call at a point.
func (fn *function) wantsResumption(point int) bool {
	return point != 0 && fn.points[point].resume == 0 && !fn.resumePending && !fn.notResumable
}

// rearm lets a point be passed n times before it calls the engine.
func (fn *function) rearm(point int, n int32) {
	fn.points[point].granted = fn.arrivals(point) + int64(n)
	*fn.countdown(point) = n
}

// rearmLoops starts the count afresh at each loop that has no code to go to.
func (m *Manager) rearmLoops(fn *function) {
	n := int32(hotIterations)
	if m.options.PromoteAfter != nil {
		n = *m.options.PromoteAfter
	}
	for point := 1; point < len(fn.points); point++ {
		if fn.points[point].resume == 0 {
			fn.rearm(point, n)
		}
	}
}

// resetCountdowns updates a function's countdowns for its new code.
func (m *Manager) resetCountdowns(c *version) {
	fn := c.fn
	switch {
	case c.profile != nil:
		fn.profile.Store(c.profile)
		fn.promotion = promotion{points: make([]point, len(c.profile.Points))}
		calls := int32(hotCalls)
		if after := m.options.PromoteAfter; after != nil {
			calls = max(*after, 1)
		}
		fn.rearm(0, calls)
	case c.resumes():
		fn.resumePending, fn.points[c.point].resume = false, c.Addr
		fn.rearm(c.point, 0)
	}
	m.rearmLoops(fn)
}

// OnHot is called when a countdown runs out. At a loop, it may return code that
// takes over the call.
func (m *Manager) OnHot(sym ir.Sym, point int) (resume uintptr, err error) {
	fn := m.function(sym)
	fn.rearm(point, pollInterval)
	if err := m.requestTier2(fn, point); err != nil {
		return 0, err
	}
	if point == 0 && m.stackIsFilling() {
		m.background.finish()
	}
	if err := m.acceptFinished(); err != nil {
		return 0, err
	}
	if resume = fn.points[point].resume; resume != 0 {
		fn.rearm(point, 0)
	} else if point != 0 && fn.notResumable && fn.wholeAsked && fn.code.tier == 2 {
		fn.rearm(point, math.MaxInt32)
	}
	return resume, nil
}

// stackIsFilling reports whether a recursion in tier 1 should wait for the
// compiler. Tier 2 may make it a loop, and whether the program then fits its
// stack must not depend on which of the two is quicker.
func (m *Manager) stackIsFilling() bool {
	low, high := m.machine.Stack()
	return high-m.machine.Frames()[0].SP > (high-low)/runtime.StackFactor
}

// requestTier2 asks for the code that a hot point calls for.
func (m *Manager) requestTier2(fn *function, point int) error {
	calls := fn.arrivals(0)
	forced := m.options.PromoteAfter != nil
	// Where calls are short, the next one will soon be in tier 2 anyway.
	shortCalls := calls > 1 && fn.code.tier == 1 && fn.arrivals(point)/calls < hotIterations && !forced
	if point == 0 || shortCalls {
		fn.missedCalls.Add(1)
	} else {
		fn.missedIterations.Add(1)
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
