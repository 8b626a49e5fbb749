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

// readStack returns the words from addr up, as far as they are mapped and likely to matter.
// It asks the kernel, since the program may have a handler of its own for faults.
func readStack(addr uintptr) []uintptr {
	const pages, pageSize = 256, 4096
	words := make([]uintptr, pages*pageSize/8)
	local := []unix.Iovec{{Base: (*byte)(unsafe.Pointer(&words[0])), Len: pages * pageSize}}
	remote := make([]unix.RemoteIovec, pages)
	for i := range remote {
		remote[i] = unix.RemoteIovec{Base: addr, Len: int(pageSize - addr%pageSize)}
		addr += uintptr(remote[i].Len)
	}
	n, _ := unix.ProcessVMReadv(unix.Gettid(), local, remote, 0) // if it is not allowed, some loops stay in tier 1
	return words[:max(n, 0)/8]
}
