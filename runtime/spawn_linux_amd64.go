package runtime

import (
	goruntime "runtime"
	"syscall"
	"unsafe"

	"golang.org/x/sys/unix"
)

// Spawn starts a child and returns its process id. One that cannot execute its program
// exits with 127. Unlike package os/exec, it can choose the child's signal state, and
// leaves alone the descriptors that it is not told of.
func Spawn(child Child) (pid int, err error) {
	var s script
	defer s.release()
	if err := s.arrangeDescriptors(child.Descriptors); err != nil {
		return 0, err
	}
	limit := new(unix.Rlimit)
	if err := unix.Getrlimit(unix.RLIMIT_NOFILE, limit); err != nil {
		return 0, err
	}
	limit.Cur = child.FileLimit
	s.add(unix.SYS_SETRLIMIT, unix.RLIMIT_NOFILE, pinned(&s, limit))
	s.arrangeSignals(child.Ignored, child.Blocked)
	if err := s.execute(child.Path, child.Args, child.Env); err != nil {
		return 0, err
	}

	// No handler may run in the child while it shares this process's memory.
	goruntime.LockOSThread()
	defer goruntime.UnlockOSThread()
	defer SwapSignalMask(SwapSignalMask(^SignalSet(0)))
	if pid = forkAndRun(s.calls); pid < 0 {
		return 0, unix.Errno(-pid)
	}
	return pid, nil
}

// A script lists the system calls that turn a new process into the child.
type script struct {
	calls  []systemCall
	pinner goruntime.Pinner // holds what they point to
	copies []int            // descriptors that were made for them
}

type systemCall struct {
	number uintptr
	args   [4]uintptr
}

func (s *script) add(number uintptr, args ...uintptr) {
	call := systemCall{number: number}
	copy(call.args[:], args)
	s.calls = append(s.calls, call)
}

func pinned[T any](s *script, object *T) uintptr {
	s.pinner.Pin(object)
	return uintptr(unsafe.Pointer(object))
}

func (s *script) release() {
	s.pinner.Unpin()
	for _, fd := range s.copies {
		_ = unix.Close(fd) // the original is still open
	}
}

func (s *script) arrangeDescriptors(sources []int) (err error) {
	for fd, source := range sources {
		// The calls go upwards, so a lower descriptor may have been replaced by now.
		if source >= 0 && source < fd && sources[source] != source {
			if source, err = unix.FcntlInt(uintptr(source), unix.F_DUPFD_CLOEXEC, fd); err != nil {
				return err
			}
			s.copies = append(s.copies, source)
		}
		switch source {
		case -1:
			s.add(unix.SYS_CLOSE, uintptr(fd))
		case fd:
			s.add(unix.SYS_FCNTL, uintptr(fd), unix.F_SETFD, 0)
		default:
			s.add(unix.SYS_DUP2, uintptr(source), uintptr(fd))
		}
	}
	return nil
}

func (s *script) arrangeSignals(ignored, blocked SignalSet) {
	const setSize = unsafe.Sizeof(blocked)
	ignore, reset := pinned(s, &sigaction{handler: sigIgnore}), pinned(s, new(sigaction))
	for signal := range (^ThreadSignals).All() {
		if ignored.Has(signal) {
			s.add(unix.SYS_RT_SIGACTION, uintptr(signal), ignore, 0, setSize)
		} else {
			s.add(unix.SYS_RT_SIGACTION, uintptr(signal), reset, 0, setSize)
		}
	}
	s.add(unix.SYS_RT_SIGPROCMASK, unix.SIG_SETMASK, pinned(s, &blocked), 0, setSize)
}

func (s *script) execute(path string, args, env []string) error {
	const cannotExecute = 127
	words, err := syscall.SlicePtrFromStrings(append([]string{path}, args...))
	if err != nil {
		return err
	}
	entries, err := syscall.SlicePtrFromStrings(env)
	if err != nil {
		return err
	}
	s.add(unix.SYS_EXECVE, pinned(s, words[0]), pinned(s, &words[1]), pinned(s, &entries[0]))
	s.add(unix.SYS_EXIT_GROUP, cannotExecute)
	return nil
}

// forkAndRun makes a process that shares this one's memory and runs the calls, the last of
// which must end it. It returns the id or a negated error number. See process_linux_amd64.s.
func forkAndRun(calls []systemCall) (pid int)
