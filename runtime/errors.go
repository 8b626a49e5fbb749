package runtime

import (
	"errors"
	"fmt"
)

var (
	// ErrUnsupported is what the constructors return where code cannot run.
	ErrUnsupported = errors.New("unsupported platform: C runs only on linux/amd64")

	// ErrClosed reports the use of a Memory or Machine after its Close.
	ErrClosed = errors.New("use after Close")

	// ErrLongjmp ends a nested call whose C code jumped out to an enclosing call.
	// The handler that made it should return; C then goes on, whatever the handler's result.
	ErrLongjmp = errors.New("longjmp left the nested call")
)

// A Signal is the Linux number of a signal.
type Signal int

// The signals that end a call with a [Fault].
const (
	SIGILL  Signal = 4
	SIGTRAP Signal = 5
	SIGABRT Signal = 6
	SIGBUS  Signal = 7
	SIGFPE  Signal = 8
	SIGSEGV Signal = 11
)

// The other signals that Go code has to name.
const (
	SIGINT    Signal = 2
	SIGQUIT   Signal = 3
	SIGKILL   Signal = 9
	SIGPIPE   Signal = 13
	SIGTERM   Signal = 15
	SIGCHLD   Signal = 17
	SIGCONT   Signal = 18
	SIGSTOP   Signal = 19
	SIGTTOU   Signal = 22
	SIGURG    Signal = 23
	SIGXFSZ   Signal = 25
	SIGVTALRM Signal = 26
	SIGPROF   Signal = 27
	SIGWINCH  Signal = 28
	SIGIO     Signal = 29
	SIGPWR    Signal = 30
	SIGRTMIN  Signal = 34 // the first real-time signal that glibc leaves to programs
)

func (s Signal) String() string {
	switch s {
	case SIGILL:
		return "illegal instruction"
	case SIGTRAP:
		return "trap"
	case SIGABRT:
		return "aborted"
	case SIGBUS:
		return "bus error"
	case SIGFPE:
		return "arithmetic exception"
	case SIGSEGV:
		return "segmentation fault"
	}
	return fmt.Sprintf("signal %d", int(s))
}

// A Frame is the innermost C frame of one active [Machine.Call]: the place to start
// unwinding. The stack that it describes stays intact until the machine's next Call.
type Frame struct {
	PC, SP, BP uintptr

	// Base is the stack pointer just above the return address of the function
	// that Call entered. Unwinding is complete when it gets there.
	Base uintptr

	// InHostCall says that C was waiting for Go. PC is then the return address of
	// that call, and SP the stack pointer as it will be after the return.
	InHostCall bool
	HostID     uint32 // of that call
}

// A Fault is a processor exception in C code, or a bad C pointer used by a [Handler].
type Fault struct {
	Signal        Signal
	Code          int     // the kernel's si_code; 0 for a fault in a handler
	Addr          uintptr // the address accessed, for SIGSEGV and SIGBUS; 0 if not canonical
	StackOverflow bool
	Registers     [16]uint64 // by their numbers in machine code; zero for a fault in a handler
	Frames        []Frame    // one for each nested call, innermost first
}

func (f *Fault) Error() string {
	switch {
	case f.StackOverflow:
		return "stack overflow"
	case f.Signal == SIGSEGV || f.Signal == SIGBUS:
		return fmt.Sprintf("%v at address %#x", f.Signal, f.Addr)
	}
	return f.Signal.String()
}

// Canceled reports a call that was ended by its context.
type Canceled struct {
	Err    error   // the context's error
	Frames []Frame // one for each nested call, innermost first; none if C never started
}

func (c *Canceled) Error() string { return c.Err.Error() }
func (c *Canceled) Unwrap() error { return c.Err }

// Panic reports a Go panic in a [Handler].
type Panic struct {
	Value   any
	GoStack []byte // the Go traceback at the panic
}

func (p *Panic) Error() string {
	return fmt.Sprintf("panic in a Go function called from C: %v", p.Value)
}

// Unwrap returns the panic's value if that is an error.
func (p *Panic) Unwrap() error {
	err, _ := p.Value.(error)
	return err
}
