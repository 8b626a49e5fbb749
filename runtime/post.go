package runtime

import (
	"math/bits"
	"syscall"
)

// Post makes a signal, below 64, pending, and returns once it has been taken. It
// interrupts [HostCall.Syscall]. Any goroutine may call it, if there is a
// [Config.OnSignal].
func (m *Machine) Post(signal Signal) {
	bit := uint64(1) << signal
	m.posted.Or(bit)
	m.interrupts.stopWhile(func() bool { return m.posted.Load()&bit != 0 })
}

// TakeSignal returns a pending signal, which is then pending no more.
func (c *HostCall) TakeSignal() (signal Signal, ok bool) {
	posted := c.machine.posted.Load()
	if posted == 0 {
		return 0, false
	}
	signal = Signal(bits.TrailingZeros64(posted))
	c.machine.posted.And(^(uint64(1) << signal))
	return signal, true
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
	s.sp, s.env = s.interrupted.sp, floatEnv{defaultMXCSR, defaultX87Control} // for a nested call
	vectors := m.vectorSave
	err := m.onSignal(c)
	m.vectorSave = vectors
	return err
}

// A Disposition is what the process does with a signal.
type Disposition uint8

// The dispositions.
const (
	DefaultAction Disposition = iota // the kernel's, not Go's
	Ignore
	Catch // for package os/signal
)
