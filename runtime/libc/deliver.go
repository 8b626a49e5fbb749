package libc

import (
	"errors"
	"strconv"
	"unsafe"

	"minijit/runtime"
)

// A signal comes from raise, abort or a failed write, or from outside if the program
// has the process. It is pending until it is delivered, at a moment when it is not
// blocked: to a handler, as a nested call, or by its default action.

const (
	// Values of si_code.
	sentByKill  = 0
	sentByRaise = -6

	// signalStatus plus a signal's number is the status that a shell reports.
	signalStatus = 128
)

// A signalFrame is what a handler's second and third arguments point to.
type signalFrame struct {
	info    runtime.SignalInfo
	_       [96]byte  // the rest of siginfo_t
	context [968]byte // a ucontext_t, which stays zero
}

// A delivery sums up the handlers that have run.
type delivery uint8

const (
	noHandlerRan delivery = iota
	allRestart            // each has SA_RESTART
	someInterrupt
)

func (l *Library) makePending(info runtime.SignalInfo) {
	s, signal := &l.signals, runtime.Signal(info.Number)
	if s.pending.Has(signal) {
		return
	}
	if s.senders == nil {
		s.senders = make(map[runtime.Signal]runtime.SignalInfo)
	}
	s.pending |= signal.Set()
	s.senders[signal] = info
}

// send signals the program in its own name.
func (l *Library) send(signal runtime.Signal, code int32) {
	process, _ := quickSyscall(sysGetpid)
	user, _ := quickSyscall(sysGetuid)
	l.makePending(runtime.SignalInfo{Number: int32(signal), Code: code, Process: int32(process), User: int32(user)})
	l.deliverPending()
}

// collect makes the signals from outside pending.
func (l *Library) collect() {
	for l.host != nil {
		info, ok := l.host.TakeSignal()
		if !ok {
			return
		}
		l.makePending(info)
	}
}

// Deliver acts on the signals that were posted to the machine. Its errors are those of Handle.
func (l *Library) Deliver(host *runtime.HostCall) error {
	l.host, l.stop = host, nil
	l.deliverPending()
	l.host = nil
	return l.stop
}

// deliverPending delivers signals until all that are left are blocked, or the call is to end.
func (l *Library) deliverPending() (ran delivery) {
	for l.stop == nil {
		l.collect()
		due := l.signals.pending &^ l.globals.blocked
		if due == 0 {
			break
		}
		signal := due.First()
		l.signals.pending &^= signal.Set()
		switch action := l.action(signal); {
		case action.ignores(signal):
		case action.handler == handlerDefault:
			l.takeDefaultAction(signal)
		case l.host != nil:
			ran = max(ran, l.runHandler(signal, action))
		}
	}
	return ran
}

// runHandler calls a handler under its mask. Like Linux, it first lets other pending
// signals interrupt the handler, so that of two, the higher one's handler runs first.
func (l *Library) runHandler(signal runtime.Signal, action sigaction) delivery {
	info, before := l.signals.senders[signal], l.globals.blocked
	if action.flags&flagNoDefer == 0 {
		l.block(signal.Set())
	}
	l.block(action.mask)
	if action.flags&flagResetHand != 0 {
		l.setAction(signal, sigaction{handler: handlerDefault, mask: action.mask, flags: action.flags})
	}
	if l.deliverPending(); l.stop == nil {
		l.callHandler(action.handler, info)
	}
	if !errors.Is(l.stop, runtime.ErrLongjmp) {
		l.globals.blocked = before
	}
	if action.flags&flagRestart != 0 {
		return allRestart
	}
	return someInterrupt
}

// callHandler sets aside what an interrupted printf, scanf or handler is using.
func (l *Library) callHandler(handler uintptr, info runtime.SignalInfo) {
	if l.signals.frame == 0 {
		if l.signals.frame = l.static(sizeOf[signalFrame]()); l.signals.frame == 0 {
			return
		}
	}
	frame := runtime.At[signalFrame](l.signals.frame)
	host, outerPrinter, outerToken, outerInfo := l.host, l.printer, l.token, frame.info
	l.printer, l.token, frame.info = printer{}, nil, info
	context := l.signals.frame + unsafe.Offsetof(frame.context)
	err := host.CallSignalHandler(handler, &runtime.Args{Int: [6]uint64{uint64(info.Number), uint64(l.signals.frame), uint64(context)}})
	l.host, l.printer, l.token, frame.info, l.stop = host, outerPrinter, outerToken, outerInfo, err
}

// takeDefaultAction ends the call for raise and for a write to a closed pipe. Any other
// signal is left to the kernel, if the program has the process.
func (l *Library) takeDefaultAction(signal runtime.Signal) {
	process, _ := quickSyscall(sysGetpid)
	sender, stops := l.signals.senders[signal], signal >= runtime.SIGSTOP && signal <= runtime.SIGTTOU
	endsCall := sender.Process == int32(process) && (sender.Code == sentByRaise || signal == runtime.SIGPIPE)
	switch {
	case l.process != nil && (stops || !endsCall):
		l.signals.caught &^= signal.Set()
		runtime.TakeDefaultAction(signal)
	case stops: // a host is not the program's to stop
	case signal == runtime.SIGPIPE:
		l.exitUnflushed(signalStatus + int(runtime.SIGPIPE))
	default:
		l.die(signal, "raised signal "+strconv.Itoa(int(signal))+" ("+describeSignal(signal)+")")
	}
}

func (c call) raise() int64 {
	switch signal := c.signalNumber(0); {
	case validSignal(signal):
		c.send(signal, sentByRaise)
	case signal != 0:
		return c.fail(eINVAL)
	}
	return 0
}

// abortFor gives a handler of SIGABRT its chance, even if the signal is blocked, and ends the call.
func (l *Library) abortFor(cause string) int64 {
	if l.action(runtime.SIGABRT).handler > handlerIgnore {
		l.globals.blocked &^= runtime.SIGABRT.Set()
		l.send(runtime.SIGABRT, sentByRaise)
	}
	return l.die(runtime.SIGABRT, cause)
}

// signalFailedWrite delivers the signal that comes with the failure of a write, if any.
func (l *Library) signalFailedWrite(e errno) {
	switch {
	case l.process != nil && l.host == nil: // the program has been stopped already
	case e == ePIPE:
		l.send(runtime.SIGPIPE, sentByKill) // if the process has caught the kernel's, the two count as one
	case l.process != nil: // the kernel has sent it
		l.deliverPending()
	case e == eFBIG && resourceLimit(limitFileSize).soft != unlimited:
		l.send(runtime.SIGXFSZ, sentByKill)
	}
}

// afterInterruption returns what a system call that was cut short is to fail with, or
// 0 to start it again. Handlers run only if it is a call that can wait for long.
func (l *Library) afterInterruption(number uintptr, args []uintptr) errno {
	if l.process == nil || l.host == nil {
		return 0
	}
	// The call may have been stopped just before it began, and one that has no need to wait never fails so.
	var waits bool
	switch number {
	case sysRead:
		waits = !isReady(args[0], pollIn)
	case sysWrite:
		waits = !isReady(args[0], pollOut)
	case sysOpen:
		waits = isFIFO(args[0])
	case sysNanosleep, sysWait4:
	default:
		return 0
	}
	switch ran := l.deliverPending(); {
	case l.stop != nil:
		return eCANCELED
	case ran == noHandlerRan:
		return 0
	case ran == someInterrupt && waits || number == sysNanosleep:
		return eINTR
	case number == sysWrite:
		return eRESTART
	}
	return 0
}
