package inherit

import (
	"os"
	goruntime "runtime"
	"strconv"
	"strings"

	"golang.org/x/sys/unix"

	"minijit/runtime"
)

// Uncover is for a program that deals with the kernel itself, and not through the built-in
// library. It gives the calling thread the inherited mask, and closes the descriptors that
// Go opened as it started. The goroutine must be locked to the thread that will run C.
func Uncover(inherited runtime.Inheritance) {
	if inherited.Blocked != 0 {
		runtime.SwapSignalMask(inherited.Blocked &^ runtime.ReservedSignals)
	}
	closeQuotaFiles()
	for fd, closed := range inherited.Closed {
		if closed {
			_ = unix.Close(fd) // it is /dev/null
		}
	}
}

// closeQuotaFiles closes the files through which Go follows its container's share of
// the processors. They took the lowest free descriptors.
func closeQuotaFiles() {
	goruntime.GOMAXPROCS(goruntime.GOMAXPROCS(0)) // after which Go never reads them
	for fd := 3; ; fd++ {
		flags, err := unix.FcntlInt(uintptr(fd), unix.F_GETFD, 0)
		if err != nil {
			return
		}
		if flags&unix.FD_CLOEXEC == 0 {
			continue // it was inherited
		}
		path, _ := os.Readlink("/proc/self/fd/" + strconv.Itoa(fd)) // without /proc, Go has found no such file
		if strings.HasSuffix(path, "/cpu.max") || strings.Contains(path, "/cpu.cfs_") {
			_ = unix.Close(fd) // it has only been read
		}
	}
}
