package libc

import (
	"os"
	"path/filepath"
	goruntime "runtime"
	"strconv"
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

// resolve interprets path by the program's descriptors and working directory.
func (l *Library) resolve(path string) string {
	if fd, rest, ok := namedDescriptor(path); ok {
		switch hostFD, e := l.hostDescriptor(fd, eBADF); {
		case e != 0:
			return "" // which names no file
		case hostFD != uintptr(fd):
			return "/proc/self/fd/" + strconv.Itoa(int(hostFD)) + rest
		}
	}
	if l.dir == "" || path == "" || path[0] == '/' {
		return path
	}
	return l.dir + "/" + path
}

func (l *Library) hostPath(path string) unsafe.Pointer { return terminated(l.resolve(path)) }

func terminated(text string) unsafe.Pointer { return unsafe.Pointer(unsafe.StringData(text + "\x00")) }

// openPath opens a file. For a guest, the name of a descriptor that its host gave it means a copy of that.
func (l *Library) openPath(path string, flags, mode int) (int, errno) {
	closeOnExec := flags&oCloseExec != 0
	if fd, rest, ok := namedDescriptor(path); ok && rest == "" {
		if f := l.openFile(fd); f != nil && (!f.isHost || f.keep != nil) {
			return l.install(f, 0, closeOnExec)
		}
	}
	if _, e := l.freeDescriptor(0); e != 0 {
		return 0, e // before the file is created
	}
	hostFD, e := l.blockingSyscall(sysOpen, uintptr(l.hostPath(path)), uintptr(flags|oCloseExec), uintptr(mode))
	if e != 0 {
		return 0, e
	}
	return l.adopt(hostFD, closeOnExec)
}

func (l *Library) intResult(value int, e errno) int64 { return l.result(int64(value), e) }

func (c call) open() int64 { return c.intResult(c.openPath(c.string(0), c.int(1), c.int(2))) }

func (c call) creat() int64 {
	return c.intResult(c.openPath(c.string(0), oWriteOnly|oCreate|oTruncate, c.int(1)))
}

func (c call) read() int64 { return c.intResult(descriptor(c.int(0)).read(c.Library, c.buffer(1))) }

func (c call) write() int64 {
	return c.intResult(descriptor(c.int(0)).writeOnce(c.Library, c.buffer(1)))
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
	runtime.Store(c.pointer(1), fileStatus{links: 1, mode: modeFIFO | 0o600, blockSize: pipeAtom})
	return 0
}

func (c call) isatty() int64 { return c.result(0, c.isTerminal(c.int(0))) + 1 }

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
	if path = l.resolve(path); path == "" {
		return "", eNOENT
	}
	if !strings.HasPrefix(path, "/") {
		dir, err := os.Getwd()
		if err != nil {
			return "", errnoOf(err)
		}
		path = dir + "/" + path
	}
	path, err := filepath.EvalSymlinks(path)
	return path, errnoOf(err)
}

// chdir leaves a host's working directory alone.
func (c call) chdir() int64 {
	const searchable = 1
	if c.process != nil {
		return c.forwardPath(sysChdir)
	}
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
	case size == 0 && buffer != 0:
		return l.failNull(eINVAL)
	case size != 0 && len(path) >= size:
		return l.failNull(eRANGE)
	case buffer == 0:
		return l.newString(path)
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
func (c call) getrandom() int64 { return c.forward(sysGetrandom) }

func (c call) getrlimit() int64 {
	result := c.forward(sysGetrlimit)
	if result == 0 && c.int(0) == limitOpenFiles {
		limit := runtime.At[rlimit](c.pointer(1))
		limit.soft = min(limit.soft, uint64(c.descriptorLimit()))
	}
	return result
}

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
