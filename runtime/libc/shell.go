package libc

import (
	"errors"
	"unsafe"

	"minijit/runtime"
)

// runShell is system for a program that has the process. As POSIX asks, the program
// ignores SIGINT and SIGQUIT and blocks SIGCHLD while it waits, and the shell starts
// with the signal state from before. The result is the shell's status, as wait gives it.
func (l *Library) runShell(command string) (int64, errno) {
	const cannotExecute = 127 << 8
	if l.deliverPending(); l.stop != nil {
		return 0, eCANCELED
	}
	child, onInterrupt, onQuit := l.child(shellPath, "sh", "-c", command), l.action(runtime.SIGINT), l.action(runtime.SIGQUIT)
	l.setAction(runtime.SIGINT, sigaction{handler: handlerIgnore})
	l.setAction(runtime.SIGQUIT, sigaction{handler: handlerIgnore})
	l.block(runtime.SIGCHLD.Set())

	status, e := int32(cannotExecute), errno(0)
	shell, err := runtime.Spawn(child)
	if err == nil {
		_, e = l.blockingSyscall(sysWait4, uintptr(shell), uintptr(unsafe.Pointer(&status)), 0, 0)
	} else {
		l.fail(errnoOf(err))
	}
	if l.stop != nil {
		if _, canceled := errors.AsType[*runtime.Canceled](l.stop); canceled {
			quickSyscall(sysKill, uintptr(shell), uintptr(runtime.SIGKILL))
		}
		return 0, e
	}

	l.globals.blocked = child.Blocked
	l.setAction(runtime.SIGINT, onInterrupt)
	l.setAction(runtime.SIGQUIT, onQuit)
	l.deliverPending()
	return int64(status), e
}

// child describes a program that inherits from this one, as it would by fork and exec.
func (l *Library) child(path string, args ...string) runtime.Child {
	child := runtime.Child{
		Path: path, Args: args, Env: l.environment(),
		FileLimit: uint64(l.descriptorLimit()), Blocked: l.globals.blocked,
	}
	for _, s := range l.descriptors {
		source := -1
		if s.file != nil && !s.closeOnExec {
			source = int(s.file.fd)
		}
		child.Descriptors = append(child.Descriptors, source)
	}
	for signal := range (^runtime.ThreadSignals).All() {
		if l.action(signal).handler == handlerIgnore {
			child.Ignored |= signal.Set()
		}
	}
	return child
}
