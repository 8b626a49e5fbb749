package faults

import (
	"fmt"
	"runtime/debug"

	"minijit/runtime"
)

// InternalError reports a bug in minijit.
type InternalError struct {
	Function string // empty if none was being compiled
	Tier     int
	Pass     string
	Cause    error
	GoStack  []byte // if the cause was a panic
}

func (e *InternalError) Error() string {
	if e.Function == "" {
		return fmt.Sprintf("internal error in pass %s: %v", e.Pass, e.Cause)
	}
	return fmt.Sprintf("internal error in function %s, tier %d, pass %s: %v", e.Function, e.Tier, e.Pass, e.Cause)
}

// Fault reports that the program did something that would kill a process.
type Fault struct {
	Signal    runtime.Signal
	Cause     string // in C's terms
	Backtrace Backtrace
}

func (f *Fault) Error() string { return f.Cause }

// Interrupted reports that the program was stopped by its context.
type Interrupted struct {
	Err       error // the context's
	Backtrace Backtrace
}

func (i *Interrupted) Error() string { return i.Err.Error() }

func (i *Interrupted) Unwrap() error { return i.Err }

// Guard turns a panic of work into an *InternalError that blames the named pass.
func Guard(pass string, work func() error) (err error) {
	defer func() {
		if r := recover(); r != nil {
			err = &InternalError{Pass: pass, Cause: fmt.Errorf("%v", r), GoStack: debug.Stack()}
		}
	}()
	return work()
}
