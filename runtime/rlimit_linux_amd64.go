package runtime

import "golang.org/x/sys/unix"

// processLimits returns the bytes of stack and of address space that the process may have.
func processLimits() (stack, space uint64) {
	limit := func(resource int) uint64 {
		var r unix.Rlimit
		unix.Getrlimit(resource, &r) // it fails only for an unknown resource
		return r.Cur
	}
	return limit(unix.RLIMIT_STACK), limit(unix.RLIMIT_AS)
}
