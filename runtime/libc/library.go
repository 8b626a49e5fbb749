// Package libc is the built-in C library: its headers, the table of its symbols,
// and the Go side of each program's instance of it.
//
// A library function is one of three things, as [Lookup] tells. Whatever needs the
// operating system or much code is a Go stub, served by [Library.Handle]. The hottest
// string routines are assembly, in package native. Other hot leaves are C, embedded
// here and compiled like the program's own code, so that they can be inlined.
//
// The package serves the rest of minijit and is not a stable API. A Go program that
// wants to run C uses package jit.
package libc

import (
	"context"
	"errors"
	"io"

	"minijit/runtime"
)

// Config describes the world that a program sees. The zero Config gives it empty
// input, discarded output, an empty environment and unlimited memory.
type Config struct {
	// An *os.File is used through its descriptor, so it can be a terminal or seek.
	// The library never closes any of the three.
	Stdin          io.Reader
	Stdout, Stderr io.Writer

	// Env holds "NAME=value" entries.
	Env []string

	// MaxMemory, if positive, caps the bytes held through malloc, sbrk and mmap.
	MaxMemory int64

	// WideInt says that the program's int has 64 bits, so that %d means %ld to
	// printf and scanf.
	WideInt bool

	// Promote, if set, is called from Handle, at most once for each stub, when
	// calls to the stub would better go to its twin in C from now on.
	Promote func(stub, twin Symbol)

	// Process, if set, gives the program the whole process, in place of the three streams above.
	// Its descriptors, working directory and signals are then the process's, and a fatal signal
	// from outside ends the process. Without one, the program is a guest.
	Process *runtime.Inheritance
}

// A Library is one program's instance of the C library.
// One goroutine at a time may use it.
type Library struct {
	memory  *runtime.Memory
	env     []string
	process *runtime.Inheritance // nil for a guest

	intLength length // of the program's int

	promote func(stub, twin Symbol)
	calls   []uint16 // by stub, up to promoteAfter

	globals     *globals
	globalsAddr uintptr
	constants   map[string]uintptr // strings handed to C

	host     *runtime.HostCall // the call being served, if any
	flushCtx context.Context   // stands in for the call's context during Flush
	stop     error             // ends the call being served

	heap        *heap
	descriptors []slot
	fileLimit   int    // see descriptorLimit
	dir         string // the working directory, or "" for the host's
	streams     []*stream
	openings    uint64 // how many streams have been opened
	printer     printer
	token       []byte // the scanner's buffer
	scratch     []byte // for writes to an io.Writer

	exitHandlers, quickExitHandlers []uintptr
	signals                         signals

	locale   locale
	calendar calendar
	clock    monotonicClock
}

// globals is the library's data in C memory.
type globals struct {
	stdio   [3]uintptr // the variables stdin, stdout and stderr
	environ uintptr
	errno   int64             // C uses the low half
	blocked runtime.SignalSet // the signal mask, which longjmp can set
	files   [3]file
}

// New returns an instance that keeps its static data in memory.
func New(memory *runtime.Memory, config Config) (*Library, error) {
	addr, err := memory.AllocData(sizeOf[globals](), 16)
	if err != nil {
		return nil, err
	}
	l := &Library{
		memory:      memory,
		promote:     config.Promote,
		process:     config.Process,
		calls:       make([]uint16, len(stubs)),
		env:         config.Env,
		globals:     runtime.At[globals](addr),
		globalsAddr: addr,
		heap:        &heap{memory: memory, limit: uintptr(max(config.MaxMemory, 0))},
	}
	if l.process != nil {
		l.globals.blocked = l.process.Blocked
		l.descriptors = make([]slot, len(l.process.Closed))
		for fd, closed := range l.process.Closed {
			if !closed {
				l.descriptors[fd].file = hostFile(uintptr(fd))
			}
		}
	} else {
		l.descriptors = []slot{{file: hostInput(config.Stdin)}, {file: hostOutput(config.Stdout)}, {file: hostOutput(config.Stderr)}}
	}
	if config.WideInt {
		l.intLength, l.promote = lengthLong, nil // the twins know only C's int
	}
	if err := l.openStandardStreams(); err != nil {
		return nil, err
	}
	return l, nil
}

// Handle serves a call to the [Stub] with the given id. Its error is an [*Exit],
// an [*Abort], or one that [runtime.Machine.Call] can return.
func (l *Library) Handle(id uint32, host *runtime.HostCall) error {
	l.count(id)
	l.host, l.stop = host, nil
	host.Return(uint64(stubs[id].run(call{Library: l})))
	l.host = nil
	return l.stop
}

// Vector copies words to C memory as an array of strings that ends with a null
// pointer, such as argv. The copy lasts as long as the memory.
func (l *Library) Vector(words []string) (uintptr, error) {
	size := (len(words) + 1) * pointerSize
	textOffset := size
	for _, word := range words {
		size += len(word) + 1
	}
	vector, err := l.memory.AllocData(size, pointerSize)
	if err != nil {
		return 0, err
	}
	text := vector + uintptr(textOffset)
	for i, word := range words {
		runtime.Store(vector+uintptr(i*pointerSize), text)
		text = putString(text, word) + 1
	}
	return vector, nil
}

// Environ returns the value of environ, which is main's third argument.
func (l *Library) Environ() (uintptr, error) {
	if l.globals.environ == 0 && l.env != nil {
		vector, err := l.Vector(l.env)
		if err != nil {
			return 0, err
		}
		l.globals.environ, l.env = vector, nil
	}
	return l.globals.environ, nil
}

// HasOutput reports whether [Library.Flush] has anything to write. It costs far
// less than a flush that finds nothing.
func (l *Library) HasOutput() bool {
	for _, s := range l.streams {
		if s.writeNext > s.buffer {
			return true
		}
	}
	return false
}

// Flush writes what the output streams hold. It is for use between calls into C.
// Once ctx is done, it writes only what it can without waiting.
func (l *Library) Flush(ctx context.Context) error {
	l.host, l.flushCtx, l.stop = nil, ctx, nil
	defer func() { l.flushCtx = nil }()
	if l.process != nil && l.HasOutput() {
		// The program has been stopped, and its last output must not keep the reason from being told.
		runtime.SetDisposition(runtime.SIGPIPE, runtime.Ignore)
		runtime.SetDisposition(runtime.SIGXFSZ, runtime.Ignore)
	}
	var failure errno
	if err := runtime.Protect(func() { failure = l.flushAll() }); err != nil {
		return err
	}
	if l.stop == nil && failure != 0 {
		return failure
	}
	return l.stop
}

// Close frees the heap and closes the program's files. It does not flush them. Those of
// a program that has the process are left for the end of that.
func (l *Library) Close() error {
	var err error
	if l.process != nil {
		l.descriptors = nil
	}
	for fd := range l.descriptors {
		if failure := l.closeDescriptor(fd); failure != 0 && failure != eBADF {
			err = errors.Join(err, failure)
		}
	}
	l.descriptors, l.streams = nil, nil
	l.heap.release()
	return err
}

// static returns size zeroed bytes that last, or 0 with the call set to end.
func (l *Library) static(size int) uintptr {
	addr, err := l.memory.AllocData(size, 16)
	if err != nil {
		l.stop = err
	}
	return addr
}

// constant returns a lasting C copy of text.
func (l *Library) constant(text string) uintptr {
	addr := l.constants[text]
	if addr != 0 {
		return addr
	}
	if addr = l.static(len(text) + 1); addr == 0 {
		return 0
	}
	putString(addr, text)
	if l.constants == nil {
		l.constants = make(map[string]uintptr)
	}
	l.constants[text] = addr
	return addr
}
