//go:build linux && amd64 && !cgo && !go1.27

package inherit

import "golang.org/x/sys/unix"

// Under `ulimit -v`, Go's runtime and glibc take addresses that they can do without, and
// leave too few for the program, or for the next thread. The routine in addresses.s runs
// before either does:
//
//   - glibc reserves 64 MiB for each thread that calls malloc, as all of Go's do. The
//     routine tells it to make do with one arena.
//   - Go needs about 700 MiB, and reserves another 512 if it can. Where that would take
//     most of what is left, the routine lowers the limit until main starts.

const (
	startingLimit = 1 << 30
	ampleLimit    = 2 << 30
)

// addressLimit is the limit that the process inherited.
var addressLimit unix.Rlimit

// RestoreAddressLimit puts back the limit on addresses that the process inherited.
func RestoreAddressLimit() {
	if startingLimit < addressLimit.Cur && addressLimit.Cur < ampleLimit {
		_ = unix.Setrlimit(unix.RLIMIT_AS, &addressLimit) // it is within the hard limit
	}
}
