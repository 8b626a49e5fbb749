package libc

import "minijit/runtime"

// The functions that say what a program wants done with its signals. Delivery is in deliver.go.

const (
	// A signal in discarded does nothing by default. One in unstoppable always does the default.
	discarded   runtime.SignalSet = (1<<runtime.SIGCHLD | 1<<runtime.SIGCONT | 1<<runtime.SIGURG | 1<<runtime.SIGWINCH) >> 1
	unstoppable runtime.SignalSet = (1<<runtime.SIGKILL | 1<<runtime.SIGSTOP) >> 1

	handlerDefault = 0
	handlerIgnore  = 1
	handlerError   = ^uintptr(0)

	flagRestorer  = 1 << 26 // glibc adds it to every action
	flagRestart   = 1 << 28
	flagNoDefer   = 1 << 30
	flagResetHand = 1 << 31
)

// sigaction is C's struct of that name.
type sigaction struct {
	handler uintptr
	mask    runtime.SignalSet
	_       [15]uint64
	flags   uint32
	_       uintptr
}

// signals is a program's signal state, apart from the mask, which is in globals.
type signals struct {
	actions map[runtime.Signal]sigaction // those that the program has set
	pending runtime.SignalSet
	senders map[runtime.Signal]runtime.SignalInfo // of the pending ones
	caught  runtime.SignalSet                     // by the process, on the program's behalf
	frame   uintptr                               // a signalFrame, once a handler has run
}

func validSignal(signal runtime.Signal) bool {
	return signal >= 1 && signal <= runtime.LastSignal && !runtime.ThreadSignals.Has(signal)
}

// action returns what the program has set for a signal, or else has inherited.
func (l *Library) action(signal runtime.Signal) sigaction {
	action, ok := l.signals.actions[signal]
	if !ok && l.process != nil && (l.process.Ignored.Has(signal) || runtime.IsIgnored(signal)) {
		action.handler = handlerIgnore
	}
	return action
}

func (a sigaction) ignores(signal runtime.Signal) bool {
	return a.handler == handlerIgnore || a.handler == handlerDefault && discarded.Has(signal)
}

func (l *Library) setAction(signal runtime.Signal, action sigaction) {
	if l.signals.actions == nil {
		l.signals.actions = make(map[runtime.Signal]sigaction)
	}
	l.signals.actions[signal] = action
	l.dispose(signal)
	if action.ignores(signal) {
		l.collect()
		l.signals.pending &^= signal.Set()
	}
}

// block adds to the mask.
func (l *Library) block(set runtime.SignalSet) {
	set &^= unstoppable
	l.globals.blocked |= set
	for signal := range (set &^ l.signals.caught).All() {
		l.dispose(signal)
	}
}

// dispose tells the kernel what to do with a signal, if the program has the process.
// The kernel cannot hold a blocked signal back, since Go's threads would take it. So
// the process catches that too, and goes on doing so until the action changes.
// A reserved signal is caught for good, once the program has a use for it.
func (l *Library) dispose(signal runtime.Signal) {
	if l.process == nil || !validSignal(signal) {
		return
	}
	switch action := l.action(signal); {
	case runtime.ReservedSignals.Has(signal):
		if action.handler != handlerDefault {
			l.catch(signal)
		}
	case action.handler == handlerIgnore:
		l.signals.caught &^= signal.Set()
		runtime.SetDisposition(signal, runtime.Ignore)
	case action.handler == handlerDefault && !(l.globals.blocked &^ discarded).Has(signal):
		l.signals.caught &^= signal.Set()
		runtime.SetDisposition(signal, signal.Default())
	default:
		l.catch(signal)
	}
}

func (l *Library) catch(signal runtime.Signal) {
	if !l.signals.caught.Has(signal) {
		l.signals.caught |= signal.Set()
		l.host.Machine().Listen()
		runtime.SetDisposition(signal, runtime.Catch)
	}
}

func (c call) signalNumber(i int) runtime.Signal { return runtime.Signal(c.int(i)) }

// replaceAction is setAction for what the program asks. It returns the previous action.
func (l *Library) replaceAction(signal runtime.Signal, action sigaction) (sigaction, errno) {
	if !validSignal(signal) || unstoppable.Has(signal) {
		return sigaction{}, eINVAL
	}
	previous := l.action(signal)
	l.setAction(signal, sigaction{handler: action.handler, mask: action.mask &^ unstoppable, flags: action.flags | flagRestorer})
	return previous, 0
}

func (c call) replaceHandler(flags uint32) int64 {
	signal, action := c.signalNumber(0), sigaction{handler: c.pointer(1), flags: flags}
	if action.handler == handlerError || !validSignal(signal) {
		return c.fail(eINVAL)
	}
	if flags&flagNoDefer == 0 {
		action.mask = signal.Set()
	}
	previous, e := c.replaceAction(signal, action)
	return c.result(int64(previous.handler), e)
}

func (c call) signal() int64 { return c.replaceHandler(flagRestart) }

// sysvSignal is what signal means under the strict standards.
func (c call) sysvSignal() int64 { return c.replaceHandler(flagResetHand | flagNoDefer) }

func (c call) sigaction() int64 {
	signal := c.signalNumber(0)
	if !validSignal(signal) {
		return c.fail(eINVAL)
	}
	if c.pointer(1) == 0 {
		storeOptional(c.pointer(2), c.action(signal))
		return 0
	}
	previous, e := c.replaceAction(signal, runtime.Load[sigaction](c.pointer(1)))
	if e == 0 {
		storeOptional(c.pointer(2), previous)
	}
	return c.result(0, e)
}
