package system

import (
	"bytes"
	"context"
	"os"
	"sync"
	"unsafe"

	"minijit/runtime"
)

// Config describes a program's use of the system's libraries.
type Config struct {
	Libraries []string // as for -l
	Dirs      []string // as for -L
	// ThreadStackSize, if not zero, is the least stack for a thread that asks for no size.
	ThreadStackSize int64
	// Process is set if the program has the process to itself.
	Process *Process

	// ExitID is the id of the host call that ends a program which has no
	// Process. Its argument is the exit status.
	ExitID uint32
	// Compile returns the address of a function that Lookup finds, once all that
	// it can reach is compiled.
	Compile func(ctx context.Context, name string) (uintptr, error)
	// Compiler answers the requests of a program that uses the mailbox.
	Compiler Compiler
}

// Process gives a program the whole process. Its exit is then glibc's, so a
// call of main that goes well never returns, and its signals are its own.
// The functions are called on a goroutine of their own.
type Process struct {
	// Exiting, if set, is called when the program's exit handlers have run.
	Exiting func()
	// Abandon must end the process. It is called in place of returning err when C
	// cannot be stopped, as it blocks the signal that would stop it.
	Abandon func(err error)
}

// shared matches __shared in src/shared.h.
type shared struct {
	mainThread       uintptr
	stack, stackSize uintptr
	threadStackSize  uintptr
	forkExit         uintptr
	pid              int32
	ownsProcess      int32

	event        int32
	status, code int32
	address      uintptr
	registers    savedRegisters

	_              uint32 // thread_key
	_              int32  // threads
	cleanups       uintptr
	mainEnded      int32
	librarySignals runtime.SignalSet

	noCleanup [4]uintptr // see cleanUp; not in the C type
}

// A Library is one program's view of the system's libraries. Lookup
// may be called from any goroutine, the rest from one at a time.
type Library struct {
	config  Config
	machine *runtime.Machine

	glibc         uintptr   // a handle
	objects       []uintptr // the handles of the others
	concurrency   Concurrency
	errnoLocation uintptr
	pthreadSelf   uintptr
	stdout        uintptr // the stream, whatever the variable comes to hold
	shared        *shared
	sharedAddress uintptr

	attached, silenced, watched, served bool
	hasLostThread                       bool // to an incident
	lendsCode                           bool // to all libraries: see interpose
	calling                             bool
	thread                              threadState
	deferral                            deferral
	landmarks                           landmarks
	cleanup                             cleanup

	mu        sync.Mutex         // guards the rest
	incident  error              // on a thread of C's, and not yet reported
	interrupt context.CancelFunc // ends the current call
}

// New loads glibc, and changes nothing else in the process. [Library.Open] must follow.
func New(memory *runtime.Memory, machine *runtime.Machine, config Config) (*Library, error) {
	if !Available() {
		return nil, ErrUnavailable
	}
	l := &Library{config: config, machine: machine}
	err := l.openGlibc()
	if err != nil {
		return nil, err
	}
	if l.sharedAddress, err = memory.AllocData(int(unsafe.Sizeof(shared{})), 8); err != nil {
		return nil, err
	}
	low, high := machine.Stack()
	l.shared = runtime.At[shared](l.sharedAddress)
	*l.shared = shared{
		stack: low, stackSize: high - low, threadStackSize: uintptr(config.ThreadStackSize),
		forkExit: runtime.ForkExit(), pid: int32(os.Getpid()),
	}
	if config.Process != nil {
		l.shared.ownsProcess = 1
	}
	l.pthreadSelf, l.stdout = l.inGlibc("pthread_self"), runtime.Load[uintptr](l.inGlibc("stdout"))
	l.findLandmarks()
	l.findCleanup()
	return l, nil
}

// Call runs C code. A fault or an exit on one of the program's other threads
// ends the call too, or else the next one.
func (l *Library) Call(ctx context.Context, entry uintptr, args *runtime.Args) (result runtime.Result, err error) {
	cleanups := l.shared.cleanups
	if l.calling {
		result, err = l.machine.Call(ctx, entry, args)
	} else {
		l.enterThread()
		defer l.leaveThread()
		result, err = l.callOutermost(ctx, entry, args)
	}
	if err != nil {
		l.cleanup.due, l.deferral, l.shared.cleanups = true, deferral{}, cleanups
	}
	return result, err
}

func (l *Library) callOutermost(ctx context.Context, entry uintptr, args *runtime.Args) (runtime.Result, error) {
	if err := l.prepareProcess(); err != nil {
		return runtime.Result{}, err
	}
	if l.concurrency == Sequential {
		return l.machine.Call(ctx, entry, args)
	}
	return l.callBesideThreads(ctx, entry, args)
}

// callNamed calls a function of glibc or of the support code.
func (l *Library) callNamed(ctx context.Context, name string, args ...uint64) error {
	entry, err := l.config.Compile(ctx, name)
	if err == nil {
		var registers runtime.Args
		copy(registers.Int[:], args)
		_, err = l.Call(ctx, entry, &registers)
	}
	return err
}

// Main calls main, with the first three of args, and then exit.
func (l *Library) Main(ctx context.Context, main uintptr, args *runtime.Args) error {
	if l.config.Process != nil {
		l.nameProgram(runtime.Load[uintptr](uintptr(args.Int[1])))
	}
	return l.callNamed(ctx, "__start", args.Int[0], args.Int[1], args.Int[2], uint64(main))
}

// nameProgram sets the name that glibc's messages begin with.
func (l *Library) nameProgram(name uintptr) {
	directory := bytes.LastIndexByte(runtime.CString(name), '/') + 1
	runtime.Store(l.inGlibc("program_invocation_name"), name)
	runtime.Store(l.inGlibc("program_invocation_short_name"), name+uintptr(directory))
}

// Environ returns the value of environ.
func (l *Library) Environ() (uintptr, error) {
	return runtime.Load[uintptr](l.inGlibc("environ")), nil
}

// AtExit registers a function for exit to call.
func (l *Library) AtExit(function uintptr) {
	loader.Call(l.inGlibc("__cxa_atexit"), function, 0, l.sharedAddress)
}

// HasRun reports whether C has run or been handed out. If so, the libraries may keep pointers to
// the program's code and data, which must then last as long as the process.
func (l *Library) HasRun() bool { return l.attached || l.lendsCode }

// Close gives the process's fault handlers back. The libraries stay loaded.
func (l *Library) Close() error {
	if !l.attached {
		return nil
	}
	l.stopWatching()
	return l.callNamed(context.Background(), "__detach")
}
