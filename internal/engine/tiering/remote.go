package tiering

import (
	"slices"

	"minijit/internal/ir"
	"minijit/internal/system"
)

// Remote serves a program that runs on, with any number of threads, while its requests
// are answered. It implements system.Compiler.
type Remote struct{ m *Manager }

// Remote returns the manager's face for such a program.
func (m *Manager) Remote() Remote { return Remote{m} }

// Attend implements system.Compiler. No function of the program has been compiled yet.
func (r Remote) Attend(requestCode, reportHot uintptr, notify func()) system.Attendance {
	m := r.m
	m.control.Lock()
	defer m.control.Unlock()
	m.hook, m.patchesRunningCode, m.background.notify = reportHot, true, notify
	m.code.UseRelay(requestCode)
	return system.Attendance{PollInterval: pollInterval, Wait: m.options.PromoteAfter != nil}
}

// CompileAt implements system.Compiler.
func (r Remote) CompileAt(stub uintptr) error {
	sym, _ := r.m.code.FunctionAt(stub)
	_, err := r.m.OnCall(sym)
	return err
}

// NoteHot implements system.Compiler.
func (r Remote) NoteHot(sym ir.Sym, point int, wait bool) error {
	m := r.m
	m.control.Lock()
	defer m.control.Unlock()
	fn := m.function(sym)
	unreported := max(fn.countdown(point).Expiries/2, 1) // each report comes after as many expiries as all before it
	return m.noteHot(fn, point, int32(unreported), wait)
}

// Collect implements system.Compiler.
func (r Remote) Collect() (busy bool, err error) {
	m := r.m
	m.control.Lock()
	defer m.control.Unlock()
	return m.background.isBusy(), m.acceptFinished()
}

// PrepareFork implements system.Compiler. It gives the best code to every function that
// can be reached, and code to go on in to the loops of the calls that are under way.
//
// The child shares the memory that holds code with its parent, but not the data that new
// code may need. So it matters that nothing that the child can reach is patched from
// now on, which holds because no better code is left to make for it.
func (r Remote) PrepareFork(stack []uintptr) error {
	m := r.m
	m.control.Lock()
	defer m.control.Unlock()
	m.background.finish()
	if err := m.acceptFinished(); err != nil {
		return err
	}
	team := team{&m.foreground}
	for jobs := append(m.resumptionsFor(stack), m.improvements()...); len(jobs) > 0; jobs = m.improvements() {
		for _, done := range team.compile(jobs) {
			if err := m.accept(done.code, done.err); err != nil {
				return err
			}
		}
	}
	return nil
}

// improvements returns a job for each function that code refers to, unless it has its best code.
// Standalone code is never replaced, whatever its tier.
func (m *Manager) improvements() (jobs []job) {
	best := m.tiers.Highest()
	for _, sym := range m.code.Referenced() {
		if fn := m.function(sym); m.lacksStandalone(sym) && (fn.code == nil || fn.code.tier < best) {
			fn.wholeAsked = true
			jobs = append(jobs, job{fn: fn, tier: best})
		}
	}
	return jobs
}

// resumptionsFor returns jobs for the loops of the tier 1 calls that a stack seems to hold.
// It takes any word that points into such code for a return address.
func (m *Manager) resumptionsFor(stack []uintptr) (jobs []job) {
	const maxJobs = 64
	var seen []*function
	for _, word := range stack {
		piece := m.code.At(word)
		if piece == nil {
			continue
		}
		fn := m.function(piece.Sym)
		if fn.counted != piece || slices.Contains(seen, fn) {
			continue
		}
		seen = append(seen, fn)
		for point := range fn.profile.Load().Points {
			if fn.wantsResumption(point) && len(jobs) < maxJobs {
				jobs = append(jobs, job{fn: fn, tier: 2, point: point})
			}
		}
	}
	return jobs
}
