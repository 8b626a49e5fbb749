package libc

import (
	"strconv"

	"minijit/runtime"
)

// A program's signals are its own. They come from raise, abort and a closed pipe,
// and from outside only if the host posts them to the machine.

const (
	sigKILL     runtime.Signal = 9
	sigPIPE     runtime.Signal = 13
	sigCHLD     runtime.Signal = 17
	sigSTOP     runtime.Signal = 19
	sigURG      runtime.Signal = 23
	sigWINCH    runtime.Signal = 28
	sigRealTime runtime.Signal = 34
	sigLast     runtime.Signal = 64

	handlerDefault = 0
	handlerIgnore  = 1
	flagRestart    = 1 << 28
	flagResetHand  = 1 << 31

	// signalStatus plus a signal's number is the status that a shell reports.
	signalStatus = 128
)

// sigaction is C's struct of that name.
type sigaction struct {
	handler uintptr
	_       [16]uint64 // the mask
	flags   uint32
	_       uintptr
}

// siginfo is C's siginfo_t.
type siginfo struct {
	number, _, code, _ int32
	_                  [14]uint64
}

func validSignal(signal runtime.Signal) bool { return signal >= 1 && signal <= sigLast }

// harmless reports whether a program goes on after a signal that it does not handle.
// The signals of job control count, since there is nothing to stop.
func harmless(signal runtime.Signal) bool {
	return signal >= sigCHLD && signal <= sigURG || signal == sigWINCH
}

func (l *Library) setAction(signal runtime.Signal, action sigaction) errno {
	if !validSignal(signal) || signal == sigKILL || signal == sigSTOP {
		return eINVAL
	}
	if l.actions == nil {
		l.actions = make(map[runtime.Signal]sigaction)
	}
	l.actions[signal] = action
	if l.dispose != nil {
		l.dispose(signal, action.disposition())
	}
	return 0
}

func (a sigaction) disposition() runtime.Disposition {
	switch a.handler {
	case handlerDefault:
		return runtime.DefaultAction
	case handlerIgnore:
		return runtime.Ignore
	}
	return runtime.Catch
}

// Deliver runs the handlers of the signals that were posted to the machine. Its
// errors are those of Handle.
func (l *Library) Deliver(host *runtime.HostCall) error {
	l.host, l.stop = host, nil
	l.deliverPosted()
	l.host = nil
	return l.stop
}

// deliverPosted runs one handler at a time, and reports whether all ask for an
// interrupted read to start again.
func (l *Library) deliverPosted() (delivered, restart bool) {
	if l.delivering || l.host == nil {
		return false, true
	}
	l.delivering, restart = true, true
	defer func() { l.delivering = false }()
	for l.stop == nil {
		signal, ok := l.host.TakeSignal()
		if !ok {
			break
		}
		delivered, restart = true, restart && l.actions[signal].flags&flagRestart != 0
		l.deliver(signal)
	}
	return delivered, restart
}

// afterInterruption returns what a system call that a signal has cut short is to
// fail with, or 0 to start it again. Only a wait for input or time lets handlers
// run: in the middle of a write, they would find the stream in use.
func (l *Library) afterInterruption(number uintptr) errno {
	if number != sysRead && number != sysPoll && number != sysNanosleep {
		return 0
	}
	switch delivered, restart := l.deliverPosted(); {
	case !delivered: // the signal was the Go runtime's
		return 0
	case l.stop != nil:
		return eCANCELED
	case restart && number != sysNanosleep:
		return 0
	}
	return eINTR
}

// runSignalHandler calls the program's handler for signal, if it has one.
func (l *Library) runSignalHandler(signal runtime.Signal) {
	const sentByRaise = -6
	action := l.actions[signal]
	if action.handler <= handlerIgnore || l.host == nil {
		return
	}
	if action.flags&flagResetHand != 0 {
		l.setAction(signal, sigaction{})
	}
	if l.signalInfo == 0 {
		l.signalInfo = l.static(sizeOf[siginfo]())
	}
	runtime.Store(l.signalInfo, siginfo{number: int32(signal), code: sentByRaise})
	l.callBack(action.handler, &runtime.Args{Int: [6]uint64{uint64(signal), uint64(l.signalInfo)}})
}

func (l *Library) deliver(signal runtime.Signal) {
	switch {
	case l.actions[signal].handler != handlerDefault:
		l.runSignalHandler(signal)
	case signal == sigPIPE:
		l.exitUnflushed(signalStatus + int(sigPIPE))
	case !harmless(signal):
		l.die(signal, "raised signal "+strconv.Itoa(int(signal))+" ("+describeSignal(signal)+")")
	}
}

func (c call) signalNumber(i int) runtime.Signal { return runtime.Signal(c.int(i)) }

func (c call) raise() int64 {
	switch signal := c.signalNumber(0); {
	case validSignal(signal):
		c.deliver(signal)
	case signal != 0:
		return c.fail(eINVAL)
	}
	return 0
}

func (c call) signal() int64 {
	previous := c.actions[c.signalNumber(0)].handler
	return c.result(int64(previous), c.setAction(c.signalNumber(0), sigaction{handler: c.pointer(1), flags: flagRestart}))
}

func (c call) sigaction() int64 {
	signal := c.signalNumber(0)
	if !validSignal(signal) {
		return c.fail(eINVAL)
	}
	previous := c.actions[signal]
	if c.pointer(1) != 0 {
		if e := c.setAction(signal, runtime.Load[sigaction](c.pointer(1))); e != 0 {
			return c.fail(e)
		}
	}
	storeOptional(c.pointer(2), previous)
	return 0
}

func (c call) strsignal() int64 { return int64(c.constant(describeSignal(c.signalNumber(0)))) }

func describeSignal(signal runtime.Signal) string {
	switch {
	case signal >= 1 && int(signal) < len(signalDescriptions):
		return signalDescriptions[signal]
	case signal >= sigRealTime && signal <= sigLast:
		return "Real-time signal " + strconv.Itoa(int(signal-sigRealTime))
	}
	return "Unknown signal " + strconv.Itoa(int(signal))
}

var signalDescriptions = [...]string{
	1:  "Hangup",
	2:  "Interrupt",
	3:  "Quit",
	4:  "Illegal instruction",
	5:  "Trace/breakpoint trap",
	6:  "Aborted",
	7:  "Bus error",
	8:  "Floating point exception",
	9:  "Killed",
	10: "User defined signal 1",
	11: "Segmentation fault",
	12: "User defined signal 2",
	13: "Broken pipe",
	14: "Alarm clock",
	15: "Terminated",
	16: "Stack fault",
	17: "Child exited",
	18: "Continued",
	19: "Stopped (signal)",
	20: "Stopped",
	21: "Stopped (tty input)",
	22: "Stopped (tty output)",
	23: "Urgent I/O condition",
	24: "CPU time limit exceeded",
	25: "File size limit exceeded",
	26: "Virtual timer expired",
	27: "Profiling timer expired",
	28: "Window changed",
	29: "I/O possible",
	30: "Power failure",
	31: "Bad system call",
}
