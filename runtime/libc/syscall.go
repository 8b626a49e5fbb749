package libc

// syscall serves the numbers of sys/syscall.h as the functions of the same names do,
// so that it sees the program's descriptors and cannot end the host.
func (c call) syscall() int64 {
	number := c.word(0)
	if number >= uint64(len(syscalls)) || syscalls[number] == nil {
		return c.fail(eNOSYS)
	}
	return syscalls[number](call{Library: c.Library, skip: 1})
}

var syscalls = [...]func(call) int64{
	sysRead:         call.read,
	sysWrite:        call.write,
	sysOpen:         call.open,
	sysClose:        call.close,
	sysStat:         call.stat,
	sysFstat:        call.fstat,
	sysLstat:        call.lstat,
	sysLseek:        call.lseek,
	sysMmap:         call.mmap,
	sysMprotect:     call.mprotect,
	sysMunmap:       call.munmap,
	sysBrk:          call.brkSyscall,
	sysPread:        call.pread,
	sysPwrite:       call.pwrite,
	sysAccess:       call.access,
	sysPipe:         call.pipe,
	sysSchedYield:   call.schedYield,
	sysDup:          call.dup,
	sysDup2:         call.dup2,
	sysNanosleep:    call.nanosleep,
	sysGetpid:       call.getpid,
	sysExit:         call.exitAtOnce,
	sysGetcwd:       call.getcwdSyscall,
	sysRename:       call.rename,
	sysMkdir:        call.mkdir,
	sysRmdir:        call.rmdir,
	sysCreat:        call.creat,
	sysUnlink:       call.unlink,
	sysGettimeofday: call.gettimeofday,
	sysGetuid:       call.getuid,
	sysGetgid:       call.getgid,
	sysGeteuid:      call.geteuid,
	sysGetegid:      call.getegid,
	sysGetppid:      call.getppid,
	sysGettid:       call.getpid, // the program's one thread is its main thread
	sysTime:         call.time,
	sysClockGettime: call.clockGettime,
	sysExitGroup:    call.exitAtOnce,
	sysGetrandom:    call.getrandom,
}

func (c call) schedYield() int64 { return c.forward(sysSchedYield) }

// getcwdSyscall returns the size of the path, where the function returns its address.
func (c call) getcwdSyscall() int64 {
	if c.pointer(0) == 0 {
		return c.fail(eFAULT)
	}
	if c.getcwd() == 0 {
		return -1
	}
	return int64(len(c.text(0)) + 1)
}
