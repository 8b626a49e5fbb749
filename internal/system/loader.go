// Package system runs programs on the machine's own C library and shared
// libraries, in place of the built-in one.
//
// Generated code calls glibc directly. The C files in src supply what a linker
// and a process's start-up code would: atexit, thread-local storage, and the
// frame around main. They also keep C's threads and signals apart from Go's.
//
// The package cannot reach the dynamic linker by itself, as that would cost
// every importer its static binary. It works once a [Loader] is registered.
package system

import "errors"

// A Loader is the dynamic linker.
type Loader interface {
	// Open is dlopen, with lazy binding and global scope.
	Open(path string) (handle uintptr, err error)
	// Symbol is dlsym. It returns zero if there is no such symbol.
	Symbol(handle uintptr, name string) uintptr
	// Call calls a C function on the current thread's own stack. The function
	// must not fault or call generated code.
	Call(function uintptr, args ...uintptr) uintptr
}

// loader is set once, while packages are initialised.
var loader Loader

// Register makes the system's libraries available. It is for an init function.
func Register(l Loader) { loader = l }

// Available reports whether a [Loader] is registered.
func Available() bool { return loader != nil }

// ErrUnavailable says that no [Loader] is registered.
var ErrUnavailable = errors.New("this build has only the built-in C library; " +
	"for the system's, build minijit with 'make', or import minijit/jit/system in a Go host")
