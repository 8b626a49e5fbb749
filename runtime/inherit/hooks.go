//go:build linux && amd64 && !cgo && !go1.27

package inherit

import (
	_ "unsafe" // for linkname

	"minijit/runtime"
)

// Go's runtime calls mmap and sigaction through two C function pointers, if they are set.
// They are there for runtime/cgo, and a build without cgo leaves them free. This file
// points them at the routines of hooks.s, and assumes, for the releases that the build
// constraint names, that:
//
//  1. The first mmap comes before the runtime touches the signal mask or the descriptors,
//     starts a thread, or makes its large reservations.
//  2. The runtime asks for a signal's action before it sets one, in the kernel's layout.

//go:linkname mmapHook minijit_mmap_hook
var mmapHook byte

//go:linkname sigactionHook minijit_sigaction_hook
var sigactionHook byte

//lint:ignore U1000 Read by Go's runtime.
//go:linkname cgoMmap _cgo_mmap
var cgoMmap = &mmapHook

//lint:ignore U1000 Read by Go's runtime.
//go:linkname cgoSigaction _cgo_sigaction
var cgoSigaction = &sigactionHook

// A pollRequest is C's struct pollfd.
type pollRequest struct {
	fd          int32
	_, occurred int16
}

// What the hooks record.
var (
	//lint:ignore U1000 Used by the assembly.
	started bool
	//lint:ignore U1000 Used by the assembly.
	asked runtime.SignalSet

	ignored, blocked runtime.SignalSet
	standard         = [3]pollRequest{{fd: 0}, {fd: 1}, {fd: 2}}
)

// observed returns what the process inherited, and the signals that were kept from Go.
func observed() (inherited runtime.Inheritance, untouched runtime.SignalSet) {
	const pollInvalid = 0x20
	inherited.Ignored, inherited.Blocked = ignored, blocked
	for fd, request := range standard {
		inherited.Closed[fd] = request.occurred&pollInvalid != 0
	}
	return inherited, realTime
}
