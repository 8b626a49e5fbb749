package libc

import (
	"context"
	"syscall"
	"unsafe"
)

// The numbers here are those of Linux on x86-64. They are spelled out so that the
// package compiles on every platform.

// System calls.
const (
	sysRead         = 0
	sysWrite        = 1
	sysOpen         = 2
	sysClose        = 3
	sysStat         = 4
	sysFstat        = 5
	sysLstat        = 6
	sysPoll         = 7
	sysLseek        = 8
	sysMmap         = 9
	sysMprotect     = 10
	sysMunmap       = 11
	sysBrk          = 12
	sysIoctl        = 16
	sysPread        = 17
	sysPwrite       = 18
	sysAccess       = 21
	sysPipe         = 22
	sysSchedYield   = 24
	sysMremap       = 25
	sysMsync        = 26
	sysMadvise      = 28
	sysDup          = 32
	sysDup2         = 33
	sysNanosleep    = 35
	sysGetpid       = 39
	sysExit         = 60
	sysWait4        = 61
	sysKill         = 62
	sysFcntl        = 72
	sysFsync        = 74
	sysTruncate     = 76
	sysFtruncate    = 77
	sysGetcwd       = 79
	sysChdir        = 80
	sysRename       = 82
	sysMkdir        = 83
	sysRmdir        = 84
	sysCreat        = 85
	sysLink         = 86
	sysUnlink       = 87
	sysSymlink      = 88
	sysReadlink     = 89
	sysChmod        = 90
	sysFchmod       = 91
	sysGettimeofday = 96
	sysGetrlimit    = 97
	sysGetrusage    = 98
	sysTimes        = 100
	sysGetuid       = 102
	sysGetgid       = 104
	sysGeteuid      = 107
	sysGetegid      = 108
	sysGetppid      = 110
	sysSetrlimit    = 160
	sysGettid       = 186
	sysTime         = 201
	sysClockGettime = 228
	sysClockGetres  = 229
	sysExitGroup    = 231
	sysDup3         = 292
	sysPipe2        = 293
	sysGetrandom    = 318
)

// Flags of open.
const (
	oReadOnly  = 0
	oWriteOnly = 1
	oReadWrite = 2
	oAccess    = 3
	oCreate    = 0o100
	oExclusive = 0o200
	oTruncate  = 0o1000
	oAppend    = 0o2000
	oNonblock  = 0o4000
	oCloseExec = 0o2000000
)

// Commands of fcntl, and the one flag of a descriptor.
const (
	fDup          = 0
	fGetFD        = 1
	fSetFD        = 2
	fGetFlags     = 3
	fSetFlags     = 4
	fDupCloseExec = 1030

	fdCloseExec = 1
)

// Resources of getrlimit.
const (
	limitFileSize  = 1
	limitOpenFiles = 7

	unlimited = ^uint64(0)
)

// rlimit is C's struct of that name.
type rlimit struct{ soft, hard uint64 }

func resourceLimit(resource uintptr) (limit rlimit) {
	quickSyscall(sysGetrlimit, resource, uintptr(unsafe.Pointer(&limit)))
	return limit
}

// fileStatus is C's struct stat.
type fileStatus struct {
	_, _, links uint64
	mode        uint32
	_           [3]uint64
	blockSize   int64
	_           [10]uint64
}

// The bits of a mode that give the type of a file, and one of the types.
const modeType, modeFIFO = 0o170000, 0o010000

func isFIFO(path uintptr) bool {
	var status fileStatus
	_, e := quickSyscall(sysStat, path, uintptr(unsafe.Pointer(&status)))
	return e == 0 && status.mode&modeType == modeFIFO
}

// Events of poll.
const (
	pollIn  = 1
	pollOut = 4
)

// pollRequest is C's struct pollfd.
type pollRequest struct {
	fd               int32
	events, occurred int16
}

// isReady reports whether a descriptor of the host's is ready for the given event.
func isReady(fd uintptr, event int16) bool {
	ready, e := quickSyscall(sysPoll, uintptr(unsafe.Pointer(&pollRequest{fd: int32(fd), events: event})), 1, 0)
	return e == 0 && ready > 0
}

// blockingSyscall makes a system call that may wait. If the wait is canceled,
// it fails with ECANCELED and sets the call to end.
//
//go:uintptrescapes
func (l *Library) blockingSyscall(number uintptr, args ...uintptr) (uintptr, errno) {
	for {
		result, e := l.blockingSyscallOnce(number, args)
		if e != eINTR {
			return result, e
		}
		if e = l.afterInterruption(number, args); e != 0 {
			return 0, e
		}
	}
}

func (l *Library) blockingSyscallOnce(number uintptr, args []uintptr) (uintptr, errno) {
	if l.host == nil {
		return quickSyscall(number, args...)
	}
	result, err := l.host.Syscall(number, args...)
	if err == nil {
		return result, 0
	}
	if e, ok := err.(syscall.Errno); ok {
		return 0, errno(e)
	}
	return 0, l.cancel(err)
}

// cancel sets the call to end with err.
func (l *Library) cancel(err error) errno {
	l.stop = err
	return eCANCELED
}

func (l *Library) context() context.Context {
	if l.host == nil {
		return l.flushCtx
	}
	return l.host.Context()
}

// await waits until a descriptor of the host's is ready for the given event.
func (l *Library) await(fd uintptr, event int16) errno {
	const sliceMillis = 10
	request := pollRequest{fd: int32(fd), events: event}
	for {
		ready, e := l.blockingSyscall(sysPoll, uintptr(unsafe.Pointer(&request)), 1, sliceMillis)
		if e != 0 || ready > 0 {
			return e
		}
		if err := l.context().Err(); err != nil {
			return l.cancel(err)
		}
	}
}
