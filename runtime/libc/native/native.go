// Package native holds the C library routines that are written in assembly.
//
// They are System V functions, for C to call on its own stack; Go cannot call them.
// Each is a leaf that leaves rsp at its return address and, longjmp aside, the
// callee-saved registers alone, so a fault inside one can be unwound with no table.
// The string routines may read past the end of an object, but never into another page.
//
// The package serves the rest of minijit and is not a stable API.
package native

import "runtime"

// A Level is a set of instructions that the routines may use.
type Level uint8

const (
	SSE2 Level = iota // any x86-64 processor
	AVX2
)

// A routine names the variables that hold its entry points.
type routine struct {
	name string
	sse2 *uintptr
	avx2 *uintptr // nil if the SSE2 code serves both levels
}

func (r routine) entry(level Level) uintptr {
	if level == AVX2 && r.avx2 != nil {
		return *r.avx2
	}
	return *r.sse2
}

// tables lists every routine. Where names share code, the first is the one to report.
var tables = [...][]routine{
	stringRoutines[:], jumpRoutines[:], fenvRoutines[:], x87Routines[:], divideRoutines[:], queryRoutines[:],
}

// Lookup returns the address of the routine with the given C name.
// The processor must support the level.
func Lookup(name string, level Level) (addr uintptr, ok bool) {
	for _, table := range tables {
		for _, r := range table {
			if r.name == name {
				addr = r.entry(level)
				return addr, addr != 0
			}
		}
	}
	return 0, false
}

// NameOf returns the C name of the routine whose code contains pc.
func NameOf(pc uintptr) (name string, ok bool) {
	function := runtime.FuncForPC(pc)
	if function == nil {
		return "", false
	}
	for _, table := range tables {
		for _, r := range table {
			if r.entry(SSE2) == function.Entry() || r.entry(AVX2) == function.Entry() {
				return r.name, true
			}
		}
	}
	return "", false
}
