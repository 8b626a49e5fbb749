package runtime

import "unsafe"

// This file serves programs that use the system's C library, and so can have
// threads and child processes that Go knows nothing about.

// forkExit is read by the assembly.
var forkExit uintptr

// ForkExit returns the address of a C function pointer, which the child of a fork
// should set. From then on, where control would pass to Go, whose threads the child
// lacks, that function is called and must not return. Its argument is 1 if C
// was returning, and 0 if it was calling.
func ForkExit() uintptr { return uintptr(unsafe.Pointer(&forkExit)) }

// GoThreadTest returns the address of a C function that takes no arguments, and
// returns the int 1 on a thread of Go's and 0 on any other.
func GoThreadTest() uintptr { return goThreadTestAddress() }

// GoCodeTest returns the address of a C function for a signal handler to call. It takes
// no arguments, and returns the int 1 if the signal interrupted a goroutine that was
// not running C, and otherwise 0.
func GoCodeTest() uintptr { return goCodeTestAddress() }
