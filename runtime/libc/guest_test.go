//go:build linux && amd64

package libc

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"syscall"
	"testing"

	"minijit/runtime"
)

func TestGuestDoesNotSeeTheHostsDescriptors(t *testing.T) {
	fd, err := syscall.Open(os.DevNull, syscall.O_RDWR, 0) // it stays open on exec, like an inherited one
	if err != nil {
		t.Fatal(err)
	}
	defer syscall.Close(fd)
	in := newInstance(t, Config{})
	in.expect(-1, "write", fd, "x", 1)
	in.expect(-1, "close", fd)
	in.expect(-1, "open", fmt.Sprint("/dev/fd/", fd), oReadOnly)
	in.expect(-1, "access", fmt.Sprint("/proc/self/fd/", fd), 0)
}

func TestGuestLeavesTheHostsSignalsAlone(t *testing.T) {
	in := newInstance(t, Config{})
	in.expect(handlerDefault, "signal", int(runtime.SIGXFSZ), handlerIgnore)
	if runtime.IsIgnored(runtime.SIGXFSZ) {
		t.Error("the host ignores the signal too")
	}
	in.expect(0, "raise", int(runtime.SIGSTOP))
	_, err := in.try("raise", int(runtime.SIGTERM))
	if abort, ok := errors.AsType[*Abort](err); !ok || abort.Signal != runtime.SIGTERM {
		t.Errorf("raise: got %v, want the end of the call by SIGTERM", err)
	}
}

func TestGuestPassesItsDescriptorsToTheShell(t *testing.T) {
	var out bytes.Buffer
	in := newInstance(t, Config{Stdout: &out})
	path := filepath.Join(t.TempDir(), "file")
	in.expect(3, "open", path, oWriteOnly|oCreate|oCloseExec, 0o600)
	in.expect(7, "dup2", 3, 7)
	in.expect(0, "system", "echo passed >&7; test -e /dev/fd/3 || /bin/cat "+path)
	wantText(t, &out, "passed\n")
}

func TestGuestIsStoppedByTheLimitOnFileSize(t *testing.T) {
	const limit = 1 << 40 // out of the reach of other tests
	in := newInstance(t, Config{})
	before := resourceLimit(limitFileSize)
	in.check(syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{Cur: min(limit, before.hard), Max: before.hard}))
	defer syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{Cur: before.soft, Max: before.hard})

	fd := in.call("creat", filepath.Join(t.TempDir(), "file"), 0o600)
	in.expect(limit, "lseek", fd, limit, 0)
	_, err := in.try("write", fd, "x", 1)
	if abort, ok := errors.AsType[*Abort](err); !ok || abort.Signal != runtime.SIGXFSZ {
		t.Errorf("got %v, want the end of the call by SIGXFSZ", err)
	}
}
