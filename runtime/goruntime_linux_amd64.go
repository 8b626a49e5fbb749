package runtime

// This file holds everything that the package assumes about Go's runtime:
//
//  1. entersyscall and exitsyscall can be reached by linkname. Between them the
//     goroutine keeps its thread, its stack does not move, and the collector scans
//     that stack from the frame that called entersyscall.
//  2. Thread-local storage points to the current g, which has the fields below.
//  3. The lowest bytes of a goroutine's stack are free while it runs no Go code.
//     The assembly keeps the active call there, as goroutine-local storage.
//  4. Signal handlers run on an alternate stack, and the profiler gives up quietly
//     at an unknown pc or in an assembly function marked TOPFRAME.
//  5. Go functions pass numbers in registers, as gofunc.go describes.
//
// checkGoRuntime verifies the layout at run time, and the tests exercise the rest.

import (
	"fmt"
	goruntime "runtime"
	"unsafe"

	"golang.org/x/sys/unix"
)

// Offsets in the runtime's g and m structures.
const (
	gStackLow  = 0
	gStackHigh = 8
	gM         = 48
	mG0        = 0
)

// mThreadID is the offset of m.procid. It moves between releases, so checkGoRuntime
// looks for it among the fields that end at mThreadIDLimit.
//
//lint:ignore U1000 Read by the assembly.
var mThreadID int

const mThreadIDLimit = 128

//go:linkname entersyscall runtime.entersyscall
func entersyscall()

//go:linkname exitsyscall runtime.exitsyscall
func exitsyscall()

// step is the Go half of run's loop: it leaves the system-call state, serves the
// event that stopped C and, if C is to go on, enters that state again.
//
// It returns while the runtime still takes its frame for the top of the stack. That
// is sound because nothing writes to the goroutine's stack until run calls step again,
// at the same depth, which rebuilds the same frames with the same contents. In exchange
// every call is paired with its own return, and the processor predicts them all.
//
//lint:ignore U1000 Called from assembly.
//go:nosplit
//go:norace
func step(c *HostCall) bool {
	if c.state.event != eventStart {
		exitsyscall()
	}
	if !c.serve() {
		return false
	}
	entersyscall()
	return true
}

// checkGoRuntime returns an error if g and m are not laid out as expected.
func checkGoRuntime() error {
	goruntime.LockOSThread()
	defer goruntime.UnlockOSThread()
	if !layoutMatches() {
		return fmt.Errorf("%w: the runtime of %s is not one that minijit knows", ErrUnsupported, goruntime.Version())
	}
	return nil
}

func layoutMatches() bool {
	g, onStack := currentG()
	if !onStack {
		return false
	}
	m := field[unsafe.Pointer](g, gM)
	if m == nil {
		return false
	}
	g0 := field[unsafe.Pointer](m, mG0)
	if g0 == nil || g0 == g || field[unsafe.Pointer](g0, gM) != m {
		return false
	}
	thread := uint64(unix.Gettid())
	for offset := 0; offset < mThreadIDLimit; offset += 8 {
		if field[uint64](m, offset) == thread {
			mThreadID = offset
			return true
		}
	}
	return false
}

//go:nocheckptr
//go:norace
func field[T any](object unsafe.Pointer, offset int) T {
	return *(*T)(unsafe.Add(object, offset))
}

// Implemented in switch_linux_amd64.s.

// currentG returns the current g, and whether its stack bounds hold the stack pointer.
func currentG() (current unsafe.Pointer, onStack bool)

// run alternates between step and C until step returns false.
func run(c *HostCall)

// Goroutine returns a number, never zero, that no other live goroutine gets.
func Goroutine() uintptr

func widenerAddress() uintptr
func gateAddress() uintptr
func goThreadTestAddress() uintptr
func returnTrapAddress() uintptr
func goCodeTestAddress() uintptr
func syscallAddress() uintptr
