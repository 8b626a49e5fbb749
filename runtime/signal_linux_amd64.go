package runtime

import (
	"fmt"
	"sync"
	"time"
	"unsafe"

	"golang.org/x/sys/unix"
)

// sigaction is the kernel's struct sigaction.
type sigaction struct {
	handler  uintptr
	flags    uint64
	restorer uintptr
	mask     uint64
}

const (
	sigIgnore = 1 // SIG_IGN; SIG_DFL is 0

	saSiginfo  = 0x00000004
	saRestorer = 0x04000000
	saOnStack  = 0x08000000
	saRestart  = 0x10000000
)

// Signal handlers belong to the process, so this state does too.
var (
	installMu          sync.Mutex
	faultHandlerActive bool

	// displaced holds the actions that signalHandler passes other signals on to.
	displaced [32]sigaction

	// sentFaultsKill makes a fault's signal that does not come from a fault take defaultAction.
	//lint:ignore U1000 Read by the assembly.
	sentFaultsKill bool
	//lint:ignore U1000 Read by the assembly.
	defaultAction sigaction

	// xsaveMask selects the register state to save at a signal. Zero means FXSAVE.
	//lint:ignore U1000 Read by the assembly.
	xsaveMask uint32
)

// installFaultHandler puts signalHandler in front of Go's, once and for good.
func installFaultHandler() error {
	installMu.Lock()
	defer installMu.Unlock()
	if faultHandlerActive {
		return nil
	}
	if err := checkGoRuntime(); err != nil {
		return err
	}
	for _, signal := range [...]Signal{SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGTRAP, SIGABRT} {
		if err := intercept(int(signal)); err != nil {
			return fmt.Errorf("cannot install the handler for signal %d: %w", int(signal), err)
		}
	}
	xsaveMask = enabledVectorState()
	faultHandlerActive = true
	return nil
}

// installCancelHandler makes sure that signalHandler sees cancelSignal. It runs for
// each cancellation because os/signal's Ignore and Notify may have replaced it.
func installCancelHandler() {
	installMu.Lock()
	defer installMu.Unlock()
	_ = intercept(int(cancelSignal)) // cannot fail where installFaultHandler did not
}

// DieOfSignals makes the process end, without a word, on the signals that would end a
// C program but that Go ignores or answers with a dump. It is for a process that is
// that program to its user. Signals such as SIGSEGV count if they were sent by kill.
func DieOfSignals() {
	for _, signal := range [...]unix.Signal{
		unix.SIGQUIT, unix.SIGUSR1, unix.SIGUSR2, unix.SIGALRM, unix.SIGSTKFLT, unix.SIGXCPU, unix.SIGSYS,
	} {
		SetDisposition(Signal(signal), DefaultAction)
	}
	sentFaultsKill = true
	_ = installFaultHandler() // NewMachine reports a failure
}

func intercept(signal int) error {
	var current sigaction
	if err := rtSigaction(signal, nil, &current); err != nil {
		return err
	}
	handler, restorer := signalAddresses()
	previous := displaced[signal].handler
	// A handler that came after ours passes signals on to it. Getting in front
	// of that one as well would make a cycle.
	cameLater := previous > sigIgnore && current.handler > sigIgnore && current.handler != previous
	if current.handler == handler || cameLater {
		return nil
	}
	displaced[signal] = current
	return rtSigaction(signal, &sigaction{
		handler:  handler,
		flags:    saSiginfo | saRestorer | saOnStack | saRestart,
		restorer: restorer,
		mask:     ^uint64(0),
	}, nil)
}

func rtSigaction(signal int, action, old *sigaction) error {
	_, _, errno := unix.RawSyscall6(unix.SYS_RT_SIGACTION, uintptr(signal),
		uintptr(unsafe.Pointer(action)), uintptr(unsafe.Pointer(old)), unsafe.Sizeof(old.mask), 0, 0)
	if errno != 0 {
		return errno
	}
	return nil
}

func signalThread(thread int) {
	_ = unix.Tgkill(unix.Getpid(), thread, unix.Signal(cancelSignal)) // the caller tries again
}

// sleepPrecisely is for delays well under the millisecond that Go's timers resolve.
func sleepPrecisely(delay time.Duration) {
	duration := unix.NsecToTimespec(delay.Nanoseconds())
	_ = unix.Nanosleep(&duration, nil) // waking early is harmless
}

// Implemented in switch_linux_amd64.s.

func signalAddresses() (handler, restorer uintptr)
func enabledVectorState() uint32
