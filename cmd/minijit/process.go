package main

import (
	"errors"
	"os"

	"minijit/internal/engine"
)

// abandon reports why a program that cannot be stopped must end, and ends the process.
func abandon(err error) {
	if fault, ok := errors.AsType[*engine.Fault](err); ok {
		complain("%v\n%v", fault.Cause, fault.Backtrace)
		os.Exit(statusSignal + int(fault.Signal))
	}
	os.Exit(report(timedOut{}))
}
