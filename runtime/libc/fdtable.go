package libc

import (
	goruntime "runtime"
	"strconv"
	"strings"
	"unsafe"

	"minijit/runtime"
)

// A program numbers its descriptors itself: each is an index in Library.descriptors.
// That keeps a guest from its host's, and lets a program that has the process use the
// numbers that Go's runtime holds. For such a program two more things hold:
//
//   - Descriptors 0, 1 and 2 are the process's own, so closing one is seen outside.
//   - The table takes in inherited descriptors as it grows. They are the ones that stay
//     open on exec, as none of Go's or the library's does.

// guestDescriptors is how many descriptors a guest may have.
const guestDescriptors = 1024

// A slot is an entry in the table of descriptors.
type slot struct {
	file        *openFile // nil if the descriptor is not open
	closeOnExec bool
}

// descriptorLimit returns the lowest number that no new descriptor may have.
func (l *Library) descriptorLimit() int {
	if l.process == nil {
		return guestDescriptors
	}
	if l.fileLimit == 0 {
		// The process keeps the limit as Go has raised it, to have room for its own.
		raised := resourceLimit(limitOpenFiles)
		runtime.RestoreFileLimit()
		l.fileLimit = int(resourceLimit(limitOpenFiles).soft)
		quickSyscall(sysSetrlimit, limitOpenFiles, uintptr(unsafe.Pointer(&raised)))
	}
	return l.fileLimit
}

// isInherited reports whether the program has a descriptor that is beyond its table.
func (l *Library) isInherited(fd int) bool {
	if l.process == nil {
		return false
	}
	flags, e := quickSyscall(sysFcntl, uintptr(fd), fGetFD)
	return e == 0 && flags&fdCloseExec == 0
}

// slot returns the entry of fd, and grows the table to hold it.
func (l *Library) slot(fd int) *slot {
	for next := len(l.descriptors); next <= fd; next++ {
		var s slot
		if l.isInherited(next) {
			s.file = hostFile(uintptr(next))
		}
		l.descriptors = append(l.descriptors, s)
	}
	return &l.descriptors[fd]
}

func (l *Library) openFile(fd int) *openFile {
	if fd < 0 || fd >= len(l.descriptors) && !l.isInherited(fd) {
		return nil
	}
	return l.slot(fd).file
}

// hostDescriptor translates fd. It fails with otherwise if fd is a Go reader or writer.
func (l *Library) hostDescriptor(fd int, otherwise errno) (uintptr, errno) {
	switch f := l.openFile(fd); {
	case f == nil:
		return 0, eBADF
	case !f.isHost:
		return 0, otherwise
	default:
		return f.fd, 0
	}
}

// freeDescriptor returns the lowest descriptor that is not open and is at least from.
func (l *Library) freeDescriptor(from int) (int, errno) {
	for fd := from; fd < l.descriptorLimit(); fd++ {
		if l.slot(fd).file == nil {
			return fd, 0
		}
	}
	return 0, eMFILE
}

// isStandard reports whether fd is the process's descriptor of the same number.
func (l *Library) isStandard(fd int) bool { return l.process != nil && fd <= stderr }

// assign makes fd refer to f, and closes what it referred to.
func (l *Library) assign(fd int, f *openFile, closeOnExec bool) errno {
	switch {
	case l.isStandard(fd):
		if _, e := quickSyscall(sysDup3, f.fd, uintptr(fd), 0); e != 0 {
			return e
		}
		*l.slot(fd) = slot{hostFile(uintptr(fd)), closeOnExec}
		return 0
	case l.isStandard(int(f.fd)): // which may come to mean another file
		copied, e := quickSyscall(sysFcntl, f.fd, fDupCloseExec, 0)
		if e != 0 {
			return e
		}
		f = hostFile(copied)
	default:
		f.references++
	}
	l.closeDescriptor(fd)
	*l.slot(fd) = slot{f, closeOnExec}
	return 0
}

// install gives f the lowest free descriptor that is at least from.
func (l *Library) install(f *openFile, from int, closeOnExec bool) (int, errno) {
	fd, e := l.freeDescriptor(from)
	if e != 0 {
		return 0, e
	}
	return fd, l.assign(fd, f, closeOnExec)
}

// adopt takes ownership of a descriptor of the host's.
func (l *Library) adopt(hostFD uintptr, closeOnExec bool) (int, errno) {
	f := hostFile(hostFD)
	if l.process == nil {
		f.cleanup = goruntime.AddCleanup(f, func(fd uintptr) { quickSyscall(sysClose, fd) }, hostFD)
	}
	defer f.release()
	return l.install(f, 0, closeOnExec)
}

func (f *openFile) release() errno {
	if f.references--; f.references > 0 || !f.isHost || f.keep != nil {
		return 0
	}
	f.cleanup.Stop()
	_, e := quickSyscall(sysClose, f.fd)
	return e
}

func (l *Library) closeDescriptor(fd int) errno {
	f := l.openFile(fd)
	if f == nil {
		return eBADF
	}
	l.descriptors[fd] = slot{}
	if l.isStandard(fd) {
		plug(f.fd)
		return 0
	}
	return f.release()
}

// plug closes a standard descriptor of the process, and keeps its number from being
// reused, as Go expects. What takes its place can be neither read nor written.
func plug(fd uintptr) {
	const oPath = 0o10000000
	if stopper, e := quickSyscall(sysOpen, uintptr(terminated("/")), oPath|oCloseExec); e == 0 {
		quickSyscall(sysDup3, stopper, fd, oCloseExec)
		quickSyscall(sysClose, stopper)
	}
}

// namedDescriptor recognises a path through one of the program's descriptors, such as
// /dev/stdin or /dev/fd/3/name, and returns the descriptor and the rest of the path.
func namedDescriptor(path string) (fd int, rest string, ok bool) {
	for fd, name := range [...]string{"/dev/stdin", "/dev/stdout", "/dev/stderr"} {
		if path == name {
			return fd, "", true
		}
	}
	if !strings.HasPrefix(path, "/dev/fd/") && !strings.HasPrefix(path, "/proc/") {
		return 0, "", false
	}
	process, _ := quickSyscall(sysGetpid)
	for _, dir := range [...]string{"/dev/fd/", "/proc/self/fd/", "/proc/" + strconv.Itoa(int(process)) + "/fd/"} {
		if below, found := strings.CutPrefix(path, dir); found {
			number, _, _ := strings.Cut(below, "/")
			fd, err := strconv.ParseUint(number, 10, 31)
			return int(fd), below[len(number):], err == nil
		}
	}
	return 0, "", false
}

func (l *Library) duplicate(fd, from int, closeOnExec bool) int64 {
	f := l.openFile(fd)
	if f == nil {
		return l.fail(eBADF)
	}
	return l.intResult(l.install(f, from, closeOnExec))
}

func (c call) close() int64 { return c.result(0, c.closeDescriptor(c.int(0))) }
func (c call) dup() int64   { return c.duplicate(c.int(0), 0, false) }

func (c call) dup2() int64 {
	f, target := c.openFile(c.int(0)), c.int(1)
	switch {
	case f != nil && target == c.int(0):
		return int64(target)
	case f == nil || target < 0 || target >= c.descriptorLimit():
		return c.fail(eBADF)
	}
	return c.intResult(target, c.assign(target, f, false))
}

func (c call) pipe() int64 {
	ends := runtime.At[[2]int32](c.pointer(0))
	*ends = [2]int32{-1, -1}
	var host [2]int32
	if _, e := quickSyscall(sysPipe2, uintptr(unsafe.Pointer(&host)), oCloseExec); e != 0 {
		return c.fail(e)
	}
	readEnd, readErr := c.adopt(uintptr(host[0]), false)
	writeEnd, e := c.adopt(uintptr(host[1]), false)
	if e != 0 {
		if readErr == 0 {
			c.closeDescriptor(readEnd)
		}
		return c.fail(e)
	}
	*ends = [2]int32{int32(readEnd), int32(writeEnd)}
	return 0
}

func (c call) fcntl() int64 {
	fd, arg := c.int(0), c.int(2)
	f := c.openFile(fd)
	if f == nil {
		return c.fail(eBADF)
	}
	switch command := c.int(1); {
	case (command == fDup || command == fDupCloseExec) && arg >= 0 && arg < c.descriptorLimit():
		return c.duplicate(fd, arg, command == fDupCloseExec)
	case command == fGetFD:
		return truth(c.slot(fd).closeOnExec)
	case command == fSetFD:
		c.slot(fd).closeOnExec = arg&fdCloseExec != 0
		return 0
	case command == fGetFlags:
		return int64(f.flags())
	case command == fSetFlags:
		f.nonblocking = arg&oNonblock != 0
		return c.forwardDescriptor(sysFcntl, eINVAL)
	}
	return c.fail(eINVAL)
}
