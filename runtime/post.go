package runtime

import "syscall"

// A signal that the process catches is posted to the machine that listens. The
// machine stops C, and [Config.OnSignal] takes the signal and calls the C handler.

// SignalInfo is the start of the kernel's siginfo_t.
type SignalInfo struct {
	Number, _, Code, _ int32
	Process, User      int32 // that sent the signal
	Status, _          int32 // of a child
}

// inbox is written by the assembly's postSignal, on whichever thread a signal arrives.
var inbox signalInbox

type signalInbox struct {
	listener *Machine
	bell     uint32 // a futex, which counts the arrivals
	info     [LastSignal + 1]SignalInfo

	// owners holds, for each reserved signal that is caught, the handler that it had.
	// That still gets the signal unless it was sent to the process.
	owners [LastSignal + 1]uintptr
}

// TakeSignal returns a signal that has been posted, and takes it back.
func (c *HostCall) TakeSignal() (info SignalInfo, ok bool) {
	posted := SignalSet(c.machine.posted.Load())
	if posted == 0 {
		return info, false
	}
	info = inbox.info[posted.First()]
	c.machine.posted.And(^uint64(posted.First().Set()))
	return info, true
}

// offerSignal calls OnSignal while C is stopped between any two instructions.
func (c *HostCall) offerSignal() error {
	m, s := c.machine, &c.state
	switch inRoutine, finished := syscallProgress(s.interrupted.pc); {
	case finished:
		return nil
	case inRoutine:
		return syscall.EINTR
	}
	s.sp = s.interrupted.sp // for a nested call
	vectors := m.vectorSave
	err := m.onSignal(c)
	if m.escaped == nil { // or else the area is that of the code that jumped out
		m.vectorSave = vectors
	}
	return err
}

// CallSignalHandler makes a nested call as Linux calls a signal handler: it starts in the
// default floating-point environment, and if it returns, the earlier one comes back.
func (c *HostCall) CallSignalHandler(entry uintptr, args *Args) error {
	interrupted := c.state.env
	c.state.env = floatEnv{defaultMXCSR, defaultX87Control}
	_, err := c.machine.Call(c.Context(), entry, args)
	c.state.env = interrupted
	return err
}

// A Disposition is what the process does with a signal.
type Disposition uint8

// The dispositions.
const (
	DefaultAction Disposition = iota // the kernel's, not Go's
	Ignore
	Catch     // post it to the machine that listens; drop it if there is none
	IgnoreOwn // take the default action, unless the process has brought the signal on itself
)
