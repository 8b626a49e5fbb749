//go:build linux && amd64

package runtime_test

import (
	"context"
	"errors"
	"os"
	"os/signal"
	goruntime "runtime"
	"sync/atomic"
	"testing"
	"time"
	"unsafe"

	"golang.org/x/sys/unix"

	"minijit/runtime"
)

func (r *rig) checkCanceled(err, cause error, frames int) {
	r.Helper()
	canceled := errorOf[*runtime.Canceled](r, err)
	equal(r, "cause", canceled.Err, cause)
	equal(r, "frames", len(canceled.Frames), frames)
}

// untilCounted returns a context that is canceled once C has counted at the address.
func (r *rig) untilCounted() (ctx context.Context, counter uintptr) {
	ctx, cancel := context.WithCancel(context.Background())
	counter = r.data(8)
	go func() {
		for runtime.At[atomic.Uint64](counter).Load() == 0 {
			time.Sleep(100 * time.Microsecond)
		}
		cancel()
	}()
	return ctx, counter
}

func (r *rig) checkCancelStopsLoop() {
	ctx, counter := r.untilCounted()
	_, err := r.tryContext(ctx, "spin", counter)
	r.checkCanceled(err, context.Canceled, 1)
	if pc := errorOf[*runtime.Canceled](r, err).Frames[0].PC; pc < r.symbols["spin"] || pc >= r.symbols["spinEnd"] {
		r.Errorf("stopped at %#x, outside the loop", pc)
	}
	r.checkStillWorks()
}

func TestCancelStopsLoop(t *testing.T) { newRig(t).checkCancelStopsLoop() }

func TestCancelSurvivesSignalIgnore(t *testing.T) {
	r := newRig(t)
	r.checkCancelStopsLoop()
	signal.Ignore(unix.SIGURG)
	r.checkCancelStopsLoop()
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, unix.SIGURG) // brings back Go's own handler
	defer signal.Stop(signals)
	r.checkCancelStopsLoop()
	<-signals
}

func TestCanceledContextNeverStartsC(t *testing.T) {
	r := newRig(t)
	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	_, err := r.tryContext(ctx, "illegal")
	r.checkCanceled(err, context.Canceled, 0)
}

func TestContextReusedAcrossCalls(t *testing.T) {
	r := newRig(t)
	ctx, counter := r.untilCounted()
	for range 3 {
		_, err := r.tryContext(ctx, "identity")
		r.check(err)
	}
	_, err := r.tryContext(ctx, "spin", counter)
	r.checkCanceled(err, context.Canceled, 1)
	_, err = r.tryContext(ctx, "spin", counter)
	r.checkCanceled(err, context.Canceled, 0)
}

// Cancellations race with entry, exit and host calls. None may be lost, which would
// hang, and none may hit the next call.
func TestCancelRaces(t *testing.T) {
	defer goruntime.GOMAXPROCS(goruntime.GOMAXPROCS(4)) // the canceller must run beside C
	r := newRig(t)
	counter, stub := r.data(8), r.host(doNothing)
	for round := range 10000 {
		ctx, cancel := context.WithCancel(context.Background())
		go cancel()
		var err error
		switch round % 8 {
		case 0:
			_, err = r.tryContext(ctx, "spin", counter)
		case 1:
			_, err = r.tryContext(ctx, "callRepeatedly", 0, stub)
		default:
			for err == nil {
				_, err = r.tryContext(ctx, "callRepeatedly", uintptr(1+round%50), stub)
			}
		}
		if !errors.Is(err, context.Canceled) {
			t.Fatalf("round %d: %v", round, err)
		}
		_, err = r.tryContext(t.Context(), "callRepeatedly", 20, stub)
		r.check(err)
	}
}

func TestDeferredCancelResumesExactly(t *testing.T) {
	r := newRig(t)
	release := r.data(8)
	ctx, cancel := context.WithCancel(context.Background())
	stops := 0
	r.deferCancel = func(f runtime.Frame) bool {
		if stops++; stops == 50 {
			runtime.Store(release, 1)
		}
		return f.PC < r.symbols["spin"] || f.PC >= r.symbols["spinEnd"]
	}
	stub := r.host(func(c *runtime.HostCall) error {
		cancel()
		c.Continue(r.symbols["holdRegisters"])
		return nil
	})
	_, err := r.tryContext(ctx, "callKeeping", release, stub)
	r.checkCanceled(err, context.Canceled, 1)
	equal(t, "ran until released", stops > 50, true)
}

// The function is stopped many times, and then just as it returns. Its result survives that.
func TestStopOnReturn(t *testing.T) {
	r := newRig(t)
	word := r.data(8)
	ctx, cancel := context.WithCancel(context.Background())
	var slot uintptr
	stops, returned := 0, false
	r.deferCancel = func(f runtime.Frame) bool {
		switch {
		case f.InHostCall:
			slot = f.SP - 8
		case f.SP > slot:
			returned = returned || f.PC == r.symbols["callKeepingReturn"]
			return true
		}
		if stops++; stops == 50 {
			runtime.Store(word, 42)
		}
		equal(t, "return address", runtime.Load[uintptr](slot), r.symbols["callKeepingReturn"])
		r.machine.StopOnReturn(slot)
		return true
	}
	result, err := r.tryContext(ctx, "callKeeping", word, r.host(func(c *runtime.HostCall) error {
		cancel()
		c.Continue(r.symbols["waitUntilSet"])
		return nil
	}))
	r.check(err)
	equal(t, "stopped on return", returned, true)
	equal(t, "result", result.Int, [2]uint64{42, calleeSavedSum})
}

// A loop that spends its time in Go is hardly ever stopped by a signal.
func TestHostCallsUseUpTheTries(t *testing.T) {
	r := newRig(t)
	r.deferCancel = func(runtime.Frame) bool { return !r.machine.OutOfTries() }
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	calls := 0
	stub := r.host(func(*runtime.HostCall) error {
		cancel()
		calls++
		return nil
	})
	if _, err := r.tryContext(ctx, "callRepeatedly", 40, stub); !errors.Is(err, context.Canceled) {
		t.Errorf("after %d calls: %v", calls, err)
	}
}

// Signals land all over the switch code while every cancellation is put off.
func TestDeferredCancelAmongHostCalls(t *testing.T) {
	r := newRig(t)
	r.deferCancel = func(runtime.Frame) bool { return true }
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	calls := 0
	stub := r.host(func(*runtime.HostCall) error {
		cancel()
		calls++
		return nil
	})
	_, err := r.tryContext(ctx, "callRepeatedly", 300000, stub)
	r.check(err)
	equal(t, "calls", calls, 300000)
}

func TestCancelInterruptsBlockedHandler(t *testing.T) {
	r := newRig(t)
	var pipe [2]int
	r.check(unix.Pipe(pipe[:]))
	defer unix.Close(pipe[0])
	defer unix.Close(pipe[1])
	buffer := r.data(8)
	read := func(c *runtime.HostCall) error {
		n, err := c.Syscall(unix.SYS_READ, uintptr(pipe[0]), buffer, 8)
		c.Return(uint64(n))
		return err
	}
	sleep := func(c *runtime.HostCall) error {
		_, err := c.Syscall(unix.SYS_NANOSLEEP, uintptr(unsafe.Pointer(&unix.Timespec{Sec: 3600})), 0)
		return err
	}
	wait := func(c *runtime.HostCall) error {
		<-c.Context().Done()
		return c.Context().Err()
	}
	for _, handler := range []runtime.Handler{read, sleep, wait} {
		ctx, cancel := context.WithCancel(context.Background())
		_, err := r.tryContext(ctx, "callKeeping", 0, r.host(func(c *runtime.HostCall) error {
			time.AfterFunc(2*time.Millisecond, cancel)
			return handler(c)
		}))
		cancel()
		r.checkCanceled(err, context.Canceled, 1)
	}

	_, err := unix.Write(pipe[1], []byte("hello"))
	r.check(err)
	equal(t, "bytes read", r.call("jumpTo", r.host(read)).Int[0], 5)
	equal(t, "text", runtime.String(buffer), "hello")
	_, err = r.try("jumpTo", r.host(func(c *runtime.HostCall) error {
		_, err := c.Syscall(unix.SYS_READ, uintptr(pipe[1]), buffer, 1)
		return err
	}))
	equal(t, "error", err, error(unix.EBADF))
}

func TestNestedContextEndsOnlyItsOwnCall(t *testing.T) {
	r := newRig(t)
	stub := r.host(func(c *runtime.HostCall) error {
		ctx, counter := r.untilCounted()
		_, err := r.tryContext(ctx, "spin", counter)
		r.checkCanceled(err, context.Canceled, 2)
		return c.Context().Err()
	})
	_, err := r.tryContext(t.Context(), "callRepeatedly", 3, stub)
	r.check(err)
}

func TestOuterContextEndsNestedCalls(t *testing.T) {
	r := newRig(t)
	for _, inner := range []context.Context{context.Background(), t.Context()} {
		ctx, counter := r.untilCounted()
		stub := r.host(func(*runtime.HostCall) error {
			_, err := r.tryContext(inner, "spin", counter)
			r.checkCanceled(err, context.Canceled, 2)
			return nil // ignoring the error does not save the outer call
		})
		_, err := r.tryContext(ctx, "callKeeping", 0, stub)
		r.checkCanceled(err, context.Canceled, 1)
	}
}
