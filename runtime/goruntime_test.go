//go:build linux && amd64

package runtime_test

// These tests check that the Go runtime goes on working around running C.
// If one fails on a new release of Go, start from goruntime_linux_amd64.go.

import (
	"context"
	"io"
	"os"
	"os/signal"
	goruntime "runtime"
	"runtime/pprof"
	"runtime/trace"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"golang.org/x/sys/unix"

	"minijit/runtime"
)

func nilDereferencePanics() (panicked bool) {
	defer func() { _, panicked = recover().(goruntime.Error) }()
	var missing *atomic.Int32
	missing.Add(1)
	return false
}

func TestManyMachinesUnderCollectorProfilerAndTracer(t *testing.T) {
	// Either may have been started by a flag of go test.
	if pprof.StartCPUProfile(io.Discard) == nil {
		defer pprof.StopCPUProfile()
	}
	if trace.Start(io.Discard) == nil {
		defer trace.Stop()
	}
	var stop atomic.Bool
	var workers sync.WaitGroup
	for range 16 {
		r := newRig(t)
		workers.Go(func() {
			stub := r.host(func(c *runtime.HostCall) error {
				c.Return(r.call("callKeeping", c.Pointer(0), r.symbols["identity"]).Int[0] + 1)
				return nil
			})
			for !stop.Load() {
				r.exercise(stub)
			}
		})
	}
	for range 10 {
		goruntime.GC()
		goruntime.Stack(make([]byte, 1<<16), true)
	}
	stop.Store(true)
	workers.Wait()
}

// exercise goes through every kind of switch. increment is a host function that adds 1.
func (r *rig) exercise(increment uintptr) {
	onHeap := new(uint64(41))
	r.call("callRepeatedly", 200, increment)
	r.call("callRepeatedly", 20000, r.symbols["identity"])
	equal(r, "result", r.call("callKeeping", uintptr(*onHeap), increment).Int, [2]uint64{42, calleeSavedSum})
	_, err := r.try("load", 0)
	equal(r, "signal", errorOf[*runtime.Fault](r, err).Signal, runtime.SIGSEGV)
	equal(r, "nil dereference panics", nilDereferencePanics(), true)
	ctx, cancel := context.WithTimeout(context.Background(), 200*time.Microsecond)
	defer cancel()
	_, err = r.tryContext(ctx, "spin", r.data(8))
	equal(r, "cause", errorOf[*runtime.Canceled](r, err).Err, context.DeadlineExceeded)
	goruntime.Gosched()
}

func TestEndlessLoopStallsNothingOnOneProcessor(t *testing.T) {
	defer goruntime.GOMAXPROCS(goruntime.GOMAXPROCS(1))
	r := newRig(t)
	counter := r.data(8)
	ctx, cancel := context.WithCancel(context.Background())
	go func() {
		defer cancel()
		for runtime.At[atomic.Uint64](counter).Load() == 0 {
			goruntime.Gosched()
		}
		for range 5 {
			goruntime.GC()
		}
	}()
	_, err := r.tryContext(ctx, "spin", counter)
	r.checkCanceled(err, context.Canceled, 1)
}

func TestNotifyReceivesSignalsSentToAThreadInC(t *testing.T) {
	r := newRig(t)
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, unix.SIGUSR1, unix.SIGTRAP)
	defer signal.Stop(signals)
	goruntime.LockOSThread()
	defer goruntime.UnlockOSThread()
	thread := unix.Gettid()
	running, counter := r.untilCounted()
	ctx, cancel := context.WithCancel(context.Background())
	go func() {
		defer cancel()
		<-running.Done()
		equal(t, "tgkill", unix.Tgkill(unix.Getpid(), thread, unix.SIGUSR1), nil)
		equal(t, "signal", <-signals, os.Signal(unix.SIGUSR1))
		equal(t, "kill", unix.Kill(unix.Getpid(), unix.SIGTRAP), nil)
		equal(t, "signal", <-signals, os.Signal(unix.SIGTRAP))
	}()
	_, err := r.tryContext(ctx, "spin", counter)
	r.checkCanceled(err, context.Canceled, 1)
}

// The signal handler recognises a switch under way by the block that holds the pc.
func TestSwitchRoutinesFillOneBlock(t *testing.T) {
	const block = 512
	r := newRig(t)
	var returnAddress uintptr
	r.call("jumpTo", r.host(func(c *runtime.HostCall) error {
		returnAddress = c.Caller().PC
		return nil
	}))
	for _, pc := range []uintptr{runtime.Gate(), returnAddress} {
		start := pc &^ (block - 1)
		for _, inside := range []uintptr{start, start + block - 1} {
			equal(t, "routine in the block", goruntime.FuncForPC(inside).Entry(), start)
		}
		equal(t, "routine ends with the block", goruntime.FuncForPC(start+block).Entry() != start, true)
	}
}

func TestGoLoopsAreStillPreempted(t *testing.T) {
	newRig(t).checkCancelStopsLoop() // puts our handler in front of SIGURG
	defer goruntime.GOMAXPROCS(goruntime.GOMAXPROCS(1))
	var done atomic.Bool
	go done.Store(true)
	for !done.Load() { // hangs unless a signal preempts it
		continue
	}
}
