package libc

import (
	"io"
	"os"
	"os/exec"
	"syscall"
	"time"
)

// system runs a shell with the program's environment, directory and descriptors.
func (c call) system() int64 {
	switch {
	case c.pointer(0) == 0:
		return 1
	case c.process != nil:
		return c.result(c.runShell(c.string(0)))
	}
	return c.guestSystem()
}

const shellPath = "/bin/sh"

// guestSystem leaves the host's signals alone. Input that is a Go reader stays with the program.
func (c call) guestSystem() int64 {
	// Once the shell is gone, how long its children may hold its output open.
	const drainTime = 20 * time.Millisecond

	ctx := c.context()
	shell := exec.CommandContext(ctx, shellPath, "-c", c.string(0))
	shell.Args[0], shell.Dir, shell.WaitDelay = "sh", c.dir, drainTime
	shell.Env = append([]string{}, c.environment()...)

	files := make([]*os.File, len(c.descriptors))
	for fd := range files {
		if files[fd] = c.shareDescriptor(fd); files[fd] != nil {
			defer files[fd].Close()
		}
	}
	if files[stdin] != nil {
		shell.Stdin = files[stdin]
	}
	shell.Stdout, shell.Stderr = c.childOutput(stdout, files[stdout]), c.childOutput(stderr, files[stderr])
	for len(files) > stderr+1 && files[len(files)-1] == nil {
		files = files[:len(files)-1]
	}
	shell.ExtraFiles = files[stderr+1:]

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

// shareDescriptor returns a copy of fd for a child, or nil if the child is not to have it
// or the kernel does not know it.
func (l *Library) shareDescriptor(fd int) *os.File {
	if l.slot(fd).closeOnExec {
		return nil
	}
	hostFD, e := l.hostDescriptor(fd, eBADF)
	if e == 0 {
		hostFD, e = quickSyscall(sysFcntl, hostFD, fDupCloseExec, 0)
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
	if f := l.openFile(fd); f != nil && !l.slot(fd).closeOnExec {
		return f.writer
	}
	return nil
}
