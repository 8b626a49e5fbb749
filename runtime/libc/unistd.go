package libc

import (
	"os"
	"path/filepath"
	goruntime "runtime"
	"strings"
	"unsafe"

	"minijit/runtime"
)

// The POSIX functions on descriptors and paths.

// forward makes a system call with the stub's own arguments.
func (c call) forward(number uintptr) int64 {
	return c.forwardWith(number, c.pointer(0))
}

// forwardWith is like forward, with another first argument.
//
//go:uintptrescapes
func (c call) forwardWith(number, first uintptr) int64 {
	result, e := c.blockingSyscall(number, first, c.pointer(1), c.pointer(2), c.pointer(3))
	return c.result(int64(result), e)
}

// forwardDescriptor forwards a call whose first argument is a descriptor.
func (c call) forwardDescriptor(number uintptr, otherwise errno) int64 {
	fd, e := c.hostDescriptor(c.int(0), otherwise)
	if e != 0 {
		return c.fail(e)
	}
	return c.forwardWith(number, fd)
}

// forwardPath forwards a call whose first argument is a path.
func (c call) forwardPath(number uintptr) int64 {
	return c.forwardWith(number, uintptr(c.hostPath(c.string(0))))
}

// forwardPaths makes a system call on from and the path in the second argument.
func (c call) forwardPaths(number uintptr, from string) int64 {
	_, e := c.blockingSyscall(number, uintptr(terminated(from)), uintptr(c.hostPath(c.string(1))))
	return c.result(0, e)
}

// resolve interprets path in the program's working directory.
func (l *Library) resolve(path string) string {
	if l.dir == "" || path == "" || path[0] == '/' {
		return path
	}
	return l.dir + "/" + path
}

func (l *Library) hostPath(path string) unsafe.Pointer { return terminated(l.resolve(path)) }

func terminated(text string) unsafe.Pointer { return unsafe.Pointer(unsafe.StringData(text + "\x00")) }

// openPath opens a file. The names of the standard descriptors mean the program's own.
func (l *Library) openPath(path string, flags, mode int) (int, errno) {
	for fd, name := range [...]string{"/dev/stdin", "/dev/stdout", "/dev/stderr"} {
		if f := l.openFile(fd); path == name && f != nil {
			return l.install(f, 0)
		}
	}
	hostFD, e := l.blockingSyscall(sysOpen, uintptr(l.hostPath(path)), uintptr(flags|oCloseExec), uintptr(mode))
	if e != 0 {
		return 0, e
	}
	return l.adopt(hostFD)
}

func (l *Library) intResult(value int, e errno) int64 { return l.result(int64(value), e) }

func (c call) open() int64 { return c.intResult(c.openPath(c.string(0), c.int(1), c.int(2))) }

func (c call) creat() int64 {
	return c.intResult(c.openPath(c.string(0), oWriteOnly|oCreate|oTruncate, c.int(1)))
}

func (c call) close() int64 { return c.result(0, c.closeDescriptor(c.int(0))) }
func (c call) read() int64  { return c.intResult(descriptor(c.int(0)).read(c.Library, c.buffer(1))) }

func (c call) write() int64 {
	n, e := descriptor(c.int(0)).write(c.Library, c.buffer(1))
	if n > 0 {
		return int64(n)
	}
	return c.result(0, e)
}

func (c call) lseek() int64 {
	return c.result(descriptor(c.int(0)).seek(c.Library, c.long(1), c.int(2)))
}

func (c call) pread() int64     { return c.forwardDescriptor(sysPread, eSPIPE) }
func (c call) pwrite() int64    { return c.forwardDescriptor(sysPwrite, eSPIPE) }
func (c call) fsync() int64     { return c.forwardDescriptor(sysFsync, eINVAL) }
func (c call) ftruncate() int64 { return c.forwardDescriptor(sysFtruncate, eINVAL) }
func (c call) fchmod() int64    { return c.forwardDescriptor(sysFchmod, eINVAL) }

// fstat describes a Go reader or writer as a pipe.
func (c call) fstat() int64 {
	if f := c.openFile(c.int(0)); f == nil || f.isHost {
		return c.forwardDescriptor(sysFstat, 0)
	}
	type stat struct {
		_, _, links uint64
		mode        uint32
		_           [3]uint64
		blockSize   int64
		_           [10]uint64
	}
	const fifo = 0o010600
	runtime.Store(c.pointer(1), stat{links: 1, mode: fifo, blockSize: pipeAtom})
	return 0
}

func (c call) isatty() int64 { return c.result(0, c.isTerminal(c.int(0))) + 1 }

func (l *Library) duplicate(fd, from int) int64 {
	f := l.openFile(fd)
	if f == nil {
		return l.fail(eBADF)
	}
	return l.intResult(l.install(f, from))
}

func (c call) dup() int64 { return c.duplicate(c.int(0), 0) }

func (c call) dup2() int64 {
	fd, target := c.int(0), c.int(1)
	if c.openFile(fd) == nil || target < 0 || target >= maxDescriptors {
		return c.fail(eBADF)
	}
	if fd == target {
		return int64(fd)
	}
	c.closeDescriptor(target)
	return c.duplicate(fd, target)
}

func (c call) pipe() int64 {
	ends := runtime.At[[2]int32](c.pointer(0))
	*ends = [2]int32{-1, -1}
	var host [2]int32
	if _, e := quickSyscall(sysPipe2, uintptr(unsafe.Pointer(&host)), oCloseExec); e != 0 {
		return c.fail(e)
	}
	readEnd, readErr := c.adopt(uintptr(host[0]))
	writeEnd, e := c.adopt(uintptr(host[1]))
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
	const dupFD, getFD, setFD, getFlags, setFlags, oNonblock = 0, 1, 2, 3, 4, 0o4000
	f := c.openFile(c.int(0))
	if f == nil {
		return c.fail(eBADF)
	}
	switch command := c.int(1); {
	case command == dupFD && c.int(2) >= 0:
		return c.duplicate(c.int(0), c.int(2))
	case command == getFD || command == setFD:
		return 0 // close-on-exec means nothing without exec
	case command == getFlags && !f.isHost:
		return truth(f.writer != nil) * oWriteOnly
	case command == setFlags:
		f.nonblocking = c.int(2)&oNonblock != 0
		fallthrough
	case command == getFlags:
		return c.forwardDescriptor(sysFcntl, eINVAL)
	}
	return c.fail(eINVAL)
}

func (c call) stat() int64     { return c.forwardPath(sysStat) }
func (c call) lstat() int64    { return c.forwardPath(sysLstat) }
func (c call) access() int64   { return c.forwardPath(sysAccess) }
func (c call) unlink() int64   { return c.forwardPath(sysUnlink) }
func (c call) mkdir() int64    { return c.forwardPath(sysMkdir) }
func (c call) rmdir() int64    { return c.forwardPath(sysRmdir) }
func (c call) chmod() int64    { return c.forwardPath(sysChmod) }
func (c call) truncate() int64 { return c.forwardPath(sysTruncate) }
func (c call) readlink() int64 { return c.forwardPath(sysReadlink) }
func (c call) rename() int64   { return c.forwardPaths(sysRename, c.resolve(c.string(0))) }
func (c call) link() int64     { return c.forwardPaths(sysLink, c.resolve(c.string(0))) }
func (c call) symlink() int64  { return c.forwardPaths(sysSymlink, c.string(0)) }

func (c call) remove() int64 {
	if result := c.unlink(); result == 0 || c.errno() != eISDIR {
		return result
	}
	return c.rmdir()
}

// canonical returns the absolute form of path, free of links.
func (l *Library) canonical(path string) (string, errno) {
	if path == "" {
		return "", eNOENT
	}
	if path = l.resolve(path); !strings.HasPrefix(path, "/") {
		dir, err := os.Getwd()
		if err != nil {
			return "", errnoOf(err)
		}
		path = dir + "/" + path
	}
	path, err := filepath.EvalSymlinks(path)
	return path, errnoOf(err)
}

// chdir leaves the host's working directory alone.
func (c call) chdir() int64 {
	const searchable = 1
	dir, e := c.canonical(c.string(0))
	if e == 0 {
		_, e = quickSyscall(sysAccess, uintptr(terminated(dir+"/.")), searchable)
	}
	if e == 0 {
		c.dir = dir
	}
	return c.result(0, e)
}

// returnPath stores the canonical form of path in a buffer, or in a new one if that is null.
func (l *Library) returnPath(path string, buffer uintptr, size int) int64 {
	path, e := l.canonical(path)
	switch {
	case e != 0:
		return l.failNull(e)
	case buffer == 0:
		return l.newString(path)
	case len(path) >= size:
		return l.failNull(eRANGE)
	}
	putString(buffer, path)
	return int64(buffer)
}

func (c call) getcwd() int64 { return c.returnPath(".", c.pointer(0), c.size(1)) }

func (c call) realpath() int64 {
	const pathMax = 4096
	return c.returnPath(c.string(0), c.pointer(1), pathMax)
}

func (c call) getpid() int64    { return c.forward(sysGetpid) }
func (c call) getppid() int64   { return c.forward(sysGetppid) }
func (c call) getuid() int64    { return c.forward(sysGetuid) }
func (c call) geteuid() int64   { return c.forward(sysGeteuid) }
func (c call) getgid() int64    { return c.forward(sysGetgid) }
func (c call) getegid() int64   { return c.forward(sysGetegid) }
func (c call) getrusage() int64 { return c.forward(sysGetrusage) }
func (c call) getrlimit() int64 { return c.forward(sysGetrlimit) }
func (c call) getrandom() int64 { return c.forward(sysGetrandom) }

func (c call) getentropy() int64 {
	const limit = 256
	if c.size(1) > limit {
		return c.fail(eIO)
	}
	_, e := c.blockingSyscall(sysGetrandom, c.pointer(0), c.pointer(1), 0)
	return c.result(0, e)
}

func (c call) getpagesize() int64 { return runtime.PageSize }

func (c call) sysconf() int64 {
	const clockTicks, pageSize, processors, processorsOnline = 2, 30, 83, 84
	switch c.int(0) {
	case clockTicks:
		return 100
	case pageSize:
		return runtime.PageSize
	case processors, processorsOnline:
		return int64(goruntime.NumCPU())
	}
	return c.fail(eINVAL)
}
