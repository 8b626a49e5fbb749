package runtime

import (
	goruntime "runtime"
	"sync/atomic"
	"unsafe"

	"golang.org/x/sys/unix"
)

// This file serves a command that gives its whole process to one C program.

// SetDisposition changes what the process does with a signal. For a reserved one, only
// Catch is safe, only once, and it applies only if the signal is sent as by kill.
func SetDisposition(signal Signal, disposition Disposition) {
	const flags = saSiginfo | saRestorer | saOnStack | saRestart
	_, restorer := signalAddresses()
	var action sigaction
	switch disposition {
	case Ignore:
		action.handler = sigIgnore
	case Catch:
		if ReservedSignals.Has(signal) && rtSigaction(int(signal), nil, &action) == nil {
			inbox.owners[signal] = action.handler
		}
		action = sigaction{postSignalAddress(), flags, restorer, ^uint64(0)}
	case IgnoreOwn:
		action = sigaction{ignoreOwnAddress(), flags, restorer, ^uint64(0)}
	}
	_ = rtSigaction(int(signal), &action, nil) // it fails only for SIGKILL and SIGSTOP
}

// IsIgnored reports whether the process ignores a signal.
func IsIgnored(signal Signal) bool {
	var action sigaction
	return rtSigaction(int(signal), nil, &action) == nil && action.handler == sigIgnore
}

// TakeDefaultAction lets a signal end or stop the process, and leaves that its disposition.
func TakeDefaultAction(signal Signal) {
	SetDisposition(signal, DefaultAction)
	goruntime.LockOSThread()
	defer goruntime.UnlockOSThread()
	_ = unix.Tgkill(unix.Getpid(), unix.Gettid(), unix.Signal(signal)) // a thread can always signal itself
}

// SwapSignalMask makes the calling thread block just the given signals, and returns
// those that it blocked before. The goroutine must be locked to its thread.
func SwapSignalMask(blocked SignalSet) (old SignalSet) {
	_, _, _ = unix.RawSyscall6(unix.SYS_RT_SIGPROCMASK, unix.SIG_SETMASK,
		uintptr(unsafe.Pointer(&blocked)), uintptr(unsafe.Pointer(&old)), unsafe.Sizeof(old), 0, 0)
	return old
}

// Listen makes m, for good, the machine to which caught signals are posted. A posted
// signal interrupts [HostCall.Syscall]. The machine needs a [Config.OnSignal].
func (m *Machine) Listen() {
	const futexWait = 0
	if inbox.listener != nil {
		return
	}
	inbox.listener = m
	go func() {
		for {
			rung := atomic.LoadUint32(&inbox.bell)
			m.interrupts.stopWhile(func() bool { return m.posted.Load() != 0 })
			_, _, _ = unix.Syscall6(unix.SYS_FUTEX, uintptr(unsafe.Pointer(&inbox.bell)), futexWait, uintptr(rung), 0, 0, 0)
		}
	}()
}

// RestoreFileLimit undoes Go's raising of RLIMIT_NOFILE. Go keeps the old limit to
// itself, but puts it back before any exec.
func RestoreFileLimit() { _ = unix.Exec("", nil, nil) }

// Implemented in process_linux_amd64.s.

func postSignalAddress() uintptr
func ignoreOwnAddress() uintptr
