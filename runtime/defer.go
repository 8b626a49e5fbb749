package runtime

import "syscall"

// This file serves a cancellation or a signal that has to be put off.
//
// Stopping C again and again in the hope of a better place is not enough: a loop
// around a long library call is hardly ever found outside it. So the call's return
// address is replaced by that of a trap, which stops C there:
//
//	the stack while C runs:  sweep, malloc, returnTrap   (main's address is in returnTo)
//	as Go finds it next:     main, just after its call of malloc

// maxDeferrals bounds how often one cancellation is put off, to about five seconds.
// An allocator that takes so long is going round in a heap that the program has broken.
const maxDeferrals = 6000

// handlerGrace is how many signals in a row leave C alone in a signal handler on the
// alternate stack. It could not go on there after a stop, as the next signal would
// overwrite its frames.
const handlerGrace = 500

// trapBlock is the size and the alignment of the trap's code.
const trapBlock = 64

// mustDeferCancel reports whether C is to go on although w's context is done.
func (c *HostCall) mustDeferCancel(w *watch) bool {
	m, s, frame := c.machine, &c.state, c.frame()
	if inRoutine, finished := syscallProgress(frame.PC); inRoutine {
		return finished // its result must not be lost
	}
	if s.spared > handlerGrace {
		s.spared = 0
		return false
	}
	if w.stops++; s.event == eventSignal {
		w.deferrals++
	}
	return m.deferCancel != nil && w.deferrals <= maxDeferrals && m.deferCancel(frame)
}

// countOffer follows an offer of the posted signals, and passes its error on.
func (c *HostCall) countOffer(err error) error {
	if m := c.machine; m.posted.Load() == 0 {
		m.offers = 0
	} else {
		m.offers++
	}
	return err
}

// OutOfTries reports whether C has been stopped so often for the present cancellation or
// signal that chance is unlikely to find a good place. It is worth trying before
// StopOnReturn, where the program has yet to store what realloc, say, has returned.
func (m *Machine) OutOfTries() bool {
	const tries = 32
	if w := m.endedWatch(); w != nil {
		return w.stops > tries
	}
	return m.offers > tries
}

// StopOnReturn makes C stop as soon as it returns through the address that is stored
// at slot, which must be that of a System V call. It is for use in [Config.DeferCancel]
// and [Config.OnSignal], as the last thing that they do, and holds until C next stops.
// It does nothing for a slot that is not on the machine's stack.
func (m *Machine) StopOnReturn(slot uintptr) {
	c := m.innermost()
	if !m.stack.holdsWord(slot) {
		return
	}
	c.state.trapSlot, c.state.returnTo = slot, Load[uintptr](slot)
	Store(slot, returnTrapAddress())
}

// disarmTrap removes every trace of StopOnReturn from the stack and the registers.
func (s *switchState) disarmTrap() {
	trap := returnTrapAddress()
	if Load[uintptr](s.trapSlot) == trap {
		Store(s.trapSlot, s.returnTo)
	}
	if r := &s.interrupted; s.event == eventSignal && r.pc-trap < trapBlock {
		if r.pc != trap {
			r.ax = r.r8
		}
		r.pc = s.returnTo
	}
	s.trapSlot = 0
}

func (m *Machine) innermost() *HostCall { return m.calls[m.depth-1] }

// A Wait is a system call in which a signal found C blocked.
type Wait struct {
	// Restarts says that the kernel will make the call again. If not, it has failed with EINTR.
	Restarts bool
	// Number and Argument, which is the first, are known for a call that restarts.
	Number, Argument uintptr
}

const syscallSize = 2

// Waiting reports whether C was stopped in a wait. It is for use in [Config.DeferCancel].
func (m *Machine) Waiting() (Wait, bool) {
	const syscallOpcode = 0x050F
	s := &m.innermost().state
	// The instruction leaves the address of the next one in rcx.
	switch r := &s.interrupted; {
	case s.event != eventSignal:
	case r.cx == r.pc+syscallSize && Load[uint16](r.pc) == syscallOpcode:
		return Wait{Restarts: true, Number: r.ax, Argument: r.di}, true
	case r.cx == r.pc && syscall.Errno(-r.ax) == syscall.EINTR:
		return Wait{}, true
	}
	return Wait{}, false
}

// FailWait makes a wait that would restart fail with EINTR.
func (m *Machine) FailWait() {
	r, number := &m.innermost().state.interrupted, uintptr(syscall.EINTR)
	r.ax, r.pc = -number, r.pc+syscallSize
}
