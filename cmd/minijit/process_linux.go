package main

import (
	"os"
	"time"

	"golang.org/x/sys/unix"
)

// lastingStderr returns a copy of standard error that the built-in library does not show
// the program, which may close or redirect the original.
func lastingStderr() *os.File {
	fd, err := unix.FcntlInt(uintptr(unix.Stderr), unix.F_DUPFD_CLOEXEC, 0)
	if err != nil {
		return os.Stderr
	}
	return os.NewFile(uintptr(fd), os.Stderr.Name())
}

// sleepInKernel may return early.
func sleepInKernel(duration time.Duration) {
	request := unix.NsecToTimespec(duration.Nanoseconds())
	_ = unix.Nanosleep(&request, nil) // it fails only for a signal
}
