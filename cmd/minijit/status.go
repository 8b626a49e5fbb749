package main

import (
	"errors"
	"fmt"
	"os"
	"strconv"

	"minijit/internal/engine"
	"minijit/internal/engine/faults"
	"minijit/internal/util/terminal"
	"minijit/jit"
)

// The exit statuses, other than the program's own.
const (
	statusRejected = 1
	statusUsage    = 2
	statusInternal = 70
	statusTimeout  = 124
	statusSignal   = 128 // plus the signal's number
)

// usageError is a mistake in the command line.
type usageError struct{ error }

// timedOut says where the program was when --timeout stopped it.
type timedOut struct{ where faults.Backtrace }

func (timedOut) Error() string { return "timed out" }

// exitStatus ends minijit with a status and no message.
type exitStatus int

func (s exitStatus) Error() string { return "exit status " + strconv.Itoa(int(s)) }

// report explains an error and returns the exit status for it.
func report(err error) int {
	if status, ok := errors.AsType[exitStatus](err); ok || err == nil {
		return int(status)
	}
	if internal, ok := errors.AsType[*faults.InternalError](err); ok {
		complain("%v\n%s\n", internal, terminal.BugNotice(internal.GoStack))
		return statusInternal
	}
	if fault, ok := errors.AsType[*jit.Fault](err); ok {
		return reportFault(fault.Cause, fault.Backtrace, int(fault.Signal))
	}
	if stop, ok := errors.AsType[timedOut](err); ok {
		complain("%v\n%v", stop, stop.where)
		return statusTimeout
	}
	if _, ok := errors.AsType[usageError](err); ok {
		complain("%v\nRun 'minijit help' for usage.\n", err)
		return statusUsage
	}
	if !errors.Is(err, engine.ErrRejected) { // whose reasons have been shown
		complain("error: %v\n", err)
	}
	return statusRejected
}

func reportFault(cause string, backtrace fmt.Stringer, signal int) (status int) {
	complain("%v\n%v%s", cause, backtrace, faults.Remedy(cause))
	return statusSignal + signal
}

func complain(format string, args ...any) { fmt.Fprintf(os.Stderr, "minijit: "+format, args...) }

// abandon reports why a program that cannot be stopped must end, and ends the process.
func abandon(err error) {
	if fault, ok := errors.AsType[*faults.Fault](err); ok {
		os.Exit(reportFault(fault.Cause, fault.Backtrace, int(fault.Signal)))
	}
	var stop timedOut
	if interrupted, ok := errors.AsType[*faults.Interrupted](err); ok {
		stop.where = interrupted.Backtrace
	}
	os.Exit(report(stop))
}
