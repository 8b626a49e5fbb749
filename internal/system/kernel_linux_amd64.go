package system

import (
	"math"
	"syscall"
	"time"
	"unsafe"

	"golang.org/x/sys/unix"
)

const futexWait, futexWake = 0, 1

// waitWhile sleeps if word holds value. It may return early.
func waitWhile(word *int32, value int32) {
	_, _, _ = syscall.Syscall6(syscall.SYS_FUTEX, uintptr(unsafe.Pointer(word)), futexWait, uintptr(value), 0, 0, 0)
}

func wake(word *int32) {
	_, _, _ = syscall.RawSyscall(syscall.SYS_FUTEX, uintptr(unsafe.Pointer(word)), futexWake, math.MaxInt32)
}

// swapSignalMask returns the thread's mask, and replaces it unless mask is nil.
func swapSignalMask(mask *signalMask) (old signalMask) {
	const setMask = 2
	_, _, _ = syscall.RawSyscall6(syscall.SYS_RT_SIGPROCMASK, setMask,
		uintptr(unsafe.Pointer(mask)), uintptr(unsafe.Pointer(&old)), unsafe.Sizeof(old), 0, 0)
	return old
}

// threadTime returns the processor time that the current thread has used.
func threadTime() time.Duration {
	var now unix.Timespec
	_ = unix.ClockGettime(unix.CLOCK_THREAD_CPUTIME_ID, &now) // every kernel has this clock
	return time.Duration(now.Nano())
}

// protect sets what may be done with some pages besides reading them.
func protect(pages []byte, write, execute bool) error {
	protection := unix.PROT_READ
	if write {
		protection |= unix.PROT_WRITE
	}
	if execute {
		protection |= unix.PROT_EXEC
	}
	return unix.Mprotect(pages, protection)
}
