package runtime

import (
	"errors"

	"golang.org/x/sys/unix"
)

// syscallReturnOffset is the offset in syscallRoutine just past its SYSCALL instruction.
const syscallReturnOffset = 10

// maxErrno bounds the negated results that stand for errors.
const maxErrno = 4095

// syscall makes the system call as C code, which cancellation can abandon even
// though the kernel would restart it after the signal.
func (m *Machine) syscall(number uintptr, args []uintptr) (uintptr, error) {
	// A signal seldom finds the routine if the call has no need to wait, as in endless input.
	if m.interrupts.senders.Load() != 0 {
		if err := m.contextError(); err != nil {
			return 0, &Canceled{Err: err, Frames: m.Frames()}
		}
	}
	var registers Args
	if len(args) > len(registers.Int) {
		return 0, unix.E2BIG
	}
	for i, arg := range args {
		registers.Int[i] = uint64(arg)
	}
	registers.SSE[0][0] = uint64(number)
	result, err := m.call(syscallAddress(), &registers)
	if canceled, ok := errors.AsType[*Canceled](err); ok {
		canceled.Frames = m.Frames() // without the routine's own
	}
	if err != nil {
		return 0, err
	}
	value := uintptr(result.Int[0])
	if value == 0 || -value > maxErrno {
		return value, nil
	}
	errno := unix.Errno(-value)
	if err := m.contextError(); err != nil && errno == unix.EINTR {
		return 0, &Canceled{Err: err, Frames: m.Frames()}
	}
	return 0, errno
}

// syscallProgress reports whether pc is in syscallRoutine, and if so whether the
// kernel has answered. For a call that will restart, pc is back at the instruction.
func syscallProgress(pc uintptr) (inRoutine, finished bool) {
	offset := pc - syscallAddress()
	return offset <= syscallReturnOffset, offset == syscallReturnOffset
}
