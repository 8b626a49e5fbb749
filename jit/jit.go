// Package jit compiles C source and runs it in this process, without cgo.
//
// Make a [Program] with [New], give it source with [Program.Load] and Go functions
// with [Program.Define], and then call it through [Bind] or [Program.Run]. A bad
// pointer, a stack overflow or abort ends the call with a [*Fault], exit ends it with
// an [*Exit], and a context ends it with the context's own error. The host goes on,
// and so may the program.
//
// This is no sandbox. C shares the host's address space, files and privileges, so
// run only code that you would be willing to link in.
//
// C runs only on linux/amd64. Elsewhere the package compiles, and New returns
// [ErrUnsupported].
//
// # Types
//
// Go's types are checked against C's declarations:
//
//	int8 … int64, int       a signed integer of that size; int32 for C's int
//	uint8 … uint64, uint    an unsigned integer of that size
//	int8 or byte            char
//	bool                    _Bool
//	float32, float64        float, double; likewise the complex types
//	Pointer                 any pointer, which Go only holds
//	struct, array           one with matching members at the same offsets
//	string                  char *
//	*T                      T * or void *
//	[]T                     T * or void *, and then an integer: the length
//
// A function given to Bind may leave out the lengths of its slices. A struct, an
// array, and the T of a slice or a pointer must be made of the types above string.
//
// # Ownership
//
// C never holds Go's memory, nor Go C's. A string, slice or pointer argument is
// copied for the length of the call, in either direction, and changes to the last two
// are copied back if the call succeeds. Nil and NULL stand for each other; NULL is
// also the empty string. A string or pointer that C returns is copied, and remains
// C's. One that Go returns is copied to memory from malloc, which C should free.
package jit

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"reflect"
	"slices"

	"minijit/internal/cc/cpp"
	"minijit/internal/command/flags"
	"minijit/internal/engine"
	"minijit/internal/host"
	"minijit/runtime/libc"
)

// Config describes a [Program]. The zero Config gives it empty input, discarded
// output, an empty environment, the built-in headers and unlimited memory.
type Config struct {
	// The standard streams. What C has written is flushed when each call ends.
	// A context ends any blocked read, but a blocked write only on an *os.File.
	Stdin          io.Reader
	Stdout, Stderr io.Writer

	// Env holds the environment, as "NAME=value" entries.
	Env []string

	// Include holds the files that source may #include. The names given to Load
	// and to -I are paths in it, and its root is searched too.
	Include fs.FS

	// MaxMemory, if positive, is the size in bytes past which malloc returns NULL.
	MaxMemory int64

	// Flags holds settings as the minijit command takes them, one argument in each
	// element: "-DNDEBUG", "-std=c99", "-Wall", "--tier=2", "--stack=64M".
	// For "-lz" and "--libc=system", see package minijit/jit/system.
	Flags []string
}

// A Program is a C program, with its own code, globals, heap and streams.
//
// Programs are independent, and any number may run at once. One Program may be used
// from many goroutines too, but it runs one call at a time: the others wait in line,
// or until their contexts end. A function given to [Program.Define] may use the
// Program that called it, on the goroutine on which it was called.
type Program host.Program

func (p *Program) host() *host.Program { return (*host.Program)(p) }

// New returns a program with no source yet. Close it to free its memory and files.
// Otherwise the garbage collector frees them, some time after the program and all the
// functions bound to it are out of reach.
//
// New fails if 25,000 programs are open, or the process is short of memory mappings.
func New(config Config) (*Program, error) {
	options, err := config.options()
	if err != nil {
		return nil, err
	}
	e, err := engine.New(options)
	if err != nil {
		return nil, err
	}
	p := host.New(e)
	p.FreeWhenDropped()
	return (*Program)(p), nil
}

func (c *Config) options() (engine.Options, error) {
	if c.MaxMemory < 0 {
		return engine.Options{}, errors.New("MaxMemory is negative")
	}
	o := engine.Options{Library: libc.Config{
		Stdin: c.Stdin, Stdout: c.Stdout, Stderr: c.Stderr, Env: slices.Clone(c.Env), MaxMemory: c.MaxMemory,
	}}
	pp := &o.Language.Preprocessor
	pp.FS = cpp.FromFS(noFiles{})
	if c.Include != nil {
		pp.FS = cpp.FromFS(c.Include)
	}
	rest, err := flags.Parse(c.Flags, slices.Concat(flags.Language(&o.Language), flags.Linker(&o), flags.Compiler(&o), flags.Limits(&o)))
	switch {
	case err != nil:
		return o, err
	case len(rest) > 0:
		return o, fmt.Errorf("%q is not a flag", rest[0])
	case c.Include == nil && len(pp.IncludeDirs) > 0:
		return o, errors.New("-I names a directory in Config.Include, which is nil")
	case o.Linking.NeedsSystem() && c.redirects():
		return o, errors.New("the system's C library uses the process's own streams and environment")
	case c.Include != nil:
		pp.IncludeDirs = append(pp.IncludeDirs, ".")
	}
	return o, nil
}

// redirects reports whether the streams or the environment are set, and not the process's.
func (c *Config) redirects() bool {
	differs := func(stream any, own *os.File) bool { return stream != nil && stream != any(own) }
	return differs(c.Stdin, os.Stdin) || differs(c.Stdout, os.Stdout) || differs(c.Stderr, os.Stderr) ||
		c.Env != nil && !slices.Equal(c.Env, os.Environ())
}

type noFiles struct{}

func (noFiles) Open(string) (fs.File, error) { return nil, fs.ErrNotExist }

// Load adds a source file: a translation unit, with its own macros, types and
// static names. If it has errors, or defines a name again, the error is a
// [*CompileError] and the program is as it was.
//
// Files are linked when something is first needed from the program, so they may
// refer to each other and to Go functions in any order. A reference that is still
// undefined then is reported by [Bind], [Get], [Set] or [Program.Run], and holds
// back its file until a later Load or Define supplies it.
func (p *Program) Load(name, source string) error {
	return publish(p.host().Load(engine.Source{Name: name, Text: source}))
}

// Warnings returns the warnings about all the files that Load has accepted.
func (p *Program) Warnings() []Diagnostic { return publishDiagnostics(nil, p.host().Warnings()) }

// Define lets C declare and call the Go function fn. It hides a library function of
// the same name. C's declaration is checked against it when that file is linked.
//
// fn may take a context.Context first, which is that of the call into C, and may
// return an error last. An error ends the call into C, which returns that same
// error; a panic ends it with a [*Panic].
func (p *Program) Define(name string, fn any) error { return p.host().Define(name, fn) }

// Bind returns a Go function that calls the C function of a name, which must not be
// static. F is checked against the C type. It must return an error last, and may
// take a context.Context first, which can end the call.
func Bind[F any](p *Program, name string) (F, error) {
	fn, err := p.host().Bind(name, reflect.TypeFor[F](), publish)
	if err != nil {
		var none F
		return none, publish(err)
	}
	return fn.Interface().(F), nil
}

// Run calls main with args as argv, so the first is the program's name, and then the
// exit handlers. The status is what main returned or gave to exit. Globals keep
// their values from one call to the next.
func (p *Program) Run(ctx context.Context, args ...string) (status int, err error) {
	status, err = p.host().Run(ctx, args)
	if exit, ok := errors.AsType[*Exit](err); ok { // from a call that a Go function made
		return exit.Status, nil
	}
	return status, publish(err)
}

// Close waits for the running call, if any, and frees all that the program holds.
// It runs no C code. Any later use returns [ErrClosed], except that closing again
// does nothing. Nor does closing the nil Program of a failed [New].
func (p *Program) Close() error {
	if p == nil {
		return nil
	}
	return p.host().Close()
}
