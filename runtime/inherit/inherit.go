// Package inherit finds out what a process inherited from its parent. Go's runtime
// covers that up before main starts: it replaces ignored signals with its handler,
// unblocks some signals, and opens /dev/null in place of a closed standard descriptor.
//
// Importing the package makes it watch the runtime start, so only the command does.
// It is not a stable API.
package inherit

import "minijit/runtime"

// survivedByGo are the signals that end a C program, but neither a Go program nor one
// that has called [runtime.DieOfSignals].
const survivedByGo runtime.SignalSet = realTime |
	(1<<runtime.SIGPIPE|1<<runtime.SIGXFSZ|1<<runtime.SIGVTALRM|1<<runtime.SIGPROF|1<<runtime.SIGIO|1<<runtime.SIGPWR)>>1

// realTime are the signals above SIGRTMIN. Go leaves that one alone.
const realTime = ^runtime.SignalSet(1<<runtime.SIGRTMIN - 1)

// Restore makes the signals that are not reserved do what they would in a C program
// that has just started, and returns what the process inherited. It completes what
// [runtime.DieOfSignals] has begun.
func Restore() runtime.Inheritance {
	inherited, untouched := observed()
	changed := survivedByGo&^untouched | inherited.Ignored | inherited.Blocked
	for signal := range (changed &^ runtime.ReservedSignals &^ runtime.ThreadSignals).All() {
		switch {
		case inherited.Ignored.Has(signal):
			runtime.SetDisposition(signal, runtime.Ignore)
		case inherited.Blocked.Has(signal):
			runtime.SetDisposition(signal, runtime.Catch) // since Go's threads may not block it
		default:
			runtime.SetDisposition(signal, signal.Default())
		}
	}
	return inherited
}
