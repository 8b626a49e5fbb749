package libc

import (
	"io"
	"os"
	"os/exec"
	"syscall"
	"time"
)

// system runs a shell with the program's environment, directory and standard
// descriptors. Input that is a Go reader stays with the program.
func (c call) system() int64 {
	// Once the shell is gone, how long its children may hold its output open.
	const drainTime = 20 * time.Millisecond

	if c.pointer(0) == 0 {
		return 1
	}
	ctx := c.context()
	shell := exec.CommandContext(ctx, "/bin/sh", "-c", c.string(0))
	shell.Args[0], shell.Dir, shell.WaitDelay = "sh", c.dir, drainTime
	shell.Env = append([]string{}, c.environment()...)

	var files [3]*os.File
	for fd := range files {
		if files[fd] = c.shareDescriptor(fd); files[fd] != nil {
			defer files[fd].Close()
		}
	}
	if files[stdin] != nil {
		shell.Stdin = files[stdin]
	}
	shell.Stdout, shell.Stderr = c.childOutput(stdout, files[stdout]), c.childOutput(stderr, files[stderr])

	err := shell.Run()
	if ctx.Err() != nil {
		return c.fail(c.cancel(ctx.Err()))
	}
	if shell.ProcessState == nil {
		return c.fail(errnoOf(err))
	}
	if status, ok := shell.ProcessState.Sys().(syscall.WaitStatus); ok && status.Signaled() {
		return int64(status.Signal())
	}
	return int64(shell.ProcessState.ExitCode()) << 8
}

// shareDescriptor returns a copy of fd for a child, or nil if the kernel does not know it.
func (l *Library) shareDescriptor(fd int) *os.File {
	const duplicateCloseExec = 1030
	hostFD, e := l.hostDescriptor(fd, eBADF)
	if e == 0 {
		hostFD, e = quickSyscall(sysFcntl, hostFD, duplicateCloseExec, 0)
	}
	if e != 0 {
		return nil
	}
	return os.NewFile(hostFD, "")
}

func (l *Library) childOutput(fd int, shared *os.File) io.Writer {
	if shared != nil {
		return shared
	}
	if f := l.openFile(fd); f != nil {
		return f.writer
	}
	return nil
}
