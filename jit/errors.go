package jit

import (
	"fmt"
	"strconv"
	"strings"
	"syscall"

	"minijit/internal/cc/source"
	"minijit/internal/engine/faults"
	"minijit/internal/host"
	"minijit/runtime"
	"minijit/runtime/libc"
)

var (
	// ErrUnsupported is what New returns on a platform where C cannot run.
	ErrUnsupported = runtime.ErrUnsupported

	// ErrClosed reports the use of a Program, or of a function bound to it, after Close.
	ErrClosed = runtime.ErrClosed
)

// A Diagnostic is a message about a place in the source.
type Diagnostic struct {
	File         string
	Line, Column int    // from 1; a column counts bytes
	Severity     string // "error", "warning", or "note" for more about the one before
	Message      string
}

// String returns the diagnostic as "file:line:column: severity: message".
func (d Diagnostic) String() string {
	text := d.Severity + ": " + d.Message
	if d.File == "" {
		return text
	}
	return source.Position{File: d.File, Line: d.Line, Column: d.Column}.String() + ": " + text
}

// A CompileError reports source that does not compile or link.
type CompileError struct {
	Diagnostics []Diagnostic // at least one is an error
}

// Error returns the diagnostics, one on each line.
func (e *CompileError) Error() string {
	lines := make([]string, len(e.Diagnostics))
	for i, d := range e.Diagnostics {
		lines[i] = d.String()
	}
	return strings.Join(lines, "\n")
}

// A Fault reports that C did something that would have killed a process.
type Fault struct {
	Signal    syscall.Signal // the one that it would have died of
	Cause     string         // in C's terms, such as "stack overflow"
	Backtrace Backtrace
}

// Error returns the cause, and the innermost place in the program's own source.
func (f *Fault) Error() string {
	for _, frame := range f.Backtrace {
		if frame.File != "" {
			return fmt.Sprintf("%s:%d: %s", frame.File, frame.Line, f.Cause)
		}
	}
	return f.Cause
}

// A Backtrace lists calls in progress, innermost first.
type Backtrace []Frame

// A Frame is a call in progress.
type Frame struct {
	Function string
	File     string // empty for a function of the library
	Line     int
	// Omitted counts the calls that are left out between this frame and the next.
	// A long backtrace shows each place only once, which folds recursion.
	Omitted int
}

// String returns the frames as the minijit command prints them.
func (b Backtrace) String() string {
	frames := make(faults.Backtrace, len(b))
	for i, frame := range b {
		frames[i] = faults.Frame{Function: frame.Function, File: frame.File, Line: frame.Line, Omitted: frame.Omitted}
	}
	return frames.String()
}

// An Exit reports that a bound function called exit. The exit handlers have run.
type Exit struct{ Status int }

func (e *Exit) Error() string { return "exit status " + strconv.Itoa(e.Status) }

// A Panic reports that a function given to [Program.Define] panicked.
type Panic struct {
	Value     any       // what it gave to panic
	Stack     []byte    // Go's traceback at that point
	Backtrace Backtrace // of the C code that called it
}

func (p *Panic) Error() string { return fmt.Sprint("panic in a Go function called from C: ", p.Value) }

// Unwrap returns Value if that is an error.
func (p *Panic) Unwrap() error {
	err, _ := p.Value.(error)
	return err
}

// publish gives an error from below its public type. Others, such as those that the
// host's own functions return, pass through.
func publish(err error) error {
	switch err := err.(type) {
	case *host.Rejected:
		return &CompileError{publishDiagnostics(nil, err.Diagnostics)}
	case *host.Panic:
		return &Panic{err.Value, err.GoStack, publishBacktrace(err.Backtrace)}
	case *faults.Fault:
		return &Fault{syscall.Signal(err.Signal), err.Cause, publishBacktrace(err.Backtrace)}
	case *libc.Exit:
		return &Exit{err.Status}
	}
	return err
}

func publishDiagnostics(list []Diagnostic, more []host.Diagnostic) []Diagnostic {
	for _, d := range more {
		list = append(list, Diagnostic{d.Position.File, d.Position.Line, d.Position.Column, d.Severity.String(), d.Message})
		list = publishDiagnostics(list, d.Notes)
	}
	return list
}

func publishBacktrace(frames faults.Backtrace) Backtrace {
	public := make(Backtrace, len(frames))
	for i, frame := range frames {
		public[i] = Frame{Function: frame.Function, Omitted: frame.Omitted}
		if !frame.Library {
			public[i].File, public[i].Line = frame.File, frame.Line
		}
	}
	return public
}
