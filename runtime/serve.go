package runtime

import "fmt"

// serve deals with the event that stopped C, and reports whether C is to go on.
//
//go:noinline
func (c *HostCall) serve() bool {
	m, s := c.machine, &c.state
	for {
		if s.event == eventStart {
			return true
		}
		if m.depth > 1 && c.hasEscaped() {
			m.escaped, c.err = s, ErrLongjmp
			return false
		}
		switch s.event {
		case eventReturn:
			m.keepFloatEnv(s.env)
			return false
		case eventSignal:
			c.err = c.serveSignal()
		case eventHostCall:
			c.err = c.serveHostCall()
		}
		if m.escaped == nil {
			return c.err == nil
		}
		*s, m.escaped, c.err = *m.escaped, nil, nil
	}
}

func (c *HostCall) serveHostCall() error {
	m, s := c.machine, &c.state
	if m.handler == nil {
		return fmt.Errorf("no handler for the call to host function %d", s.hostID)
	}
	if s.sp < m.watchBelow {
		m.watchStack()
	}
	s.action = actionReturn
	s.result.Int, s.result.SSE = [2]uint64{}, [2]Vector{}
	err := m.handler(c)
	if m.posted.Load() != 0 && err == nil && m.escaped == nil {
		err = c.countOffer(m.onSignal(c))
	}
	if m.watch == nil {
		return err
	}
	return c.cancelAfterHostCall(err)
}

func (c *HostCall) serveSignal() error {
	m, s := c.machine, &c.state
	if Signal(s.signal) == cancelSignal {
		s.action = actionResume
		if err := c.cancelIfDue(); err != nil || m.posted.Load() == 0 {
			return err
		}
		return c.countOffer(c.offerSignal())
	}
	fault := &Fault{Signal: Signal(s.signal), Code: int(s.signalCode), Registers: s.interrupted.registers(), Frames: m.Frames()}
	if fault.Signal == SIGSEGV || fault.Signal == SIGBUS {
		fault.Addr = s.signalAddr
		fault.StackOverflow = m.stack.guard().contains(fault.Addr)
	}
	return fault
}

// keepFloatEnv passes the environment of a call that returned on to whatever runs next.
func (m *Machine) keepFloatEnv(env floatEnv) {
	if m.depth > 1 {
		m.calls[m.depth-2].state.env = env
	} else {
		m.env = env
	}
}

// hasEscaped reports whether C is running in the frames of an enclosing call.
func (c *HostCall) hasEscaped() bool {
	sp := c.state.sp
	if c.state.event == eventSignal {
		sp = c.state.interrupted.sp
	}
	return sp > c.base && c.machine.stack.usable.contains(sp)
}
