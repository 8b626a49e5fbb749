//go:build linux && amd64

package runtime_test

import (
	"context"
	"encoding/binary"
	"errors"
	"math"
	goruntime "runtime"
	"testing"

	"minijit/runtime"
)

var longDoubleOne = runtime.LongDouble{Mantissa: 1 << 63, SignExp: 0x3fff}

func words(values ...uint64) []byte {
	var bytes []byte
	for _, value := range values {
		bytes = binary.LittleEndian.AppendUint64(bytes, value)
	}
	return bytes
}

func TestArgumentsReachC(t *testing.T) {
	r := newRig(t)
	lazyStub := r.host(func(c *runtime.HostCall) error {
		r.call("allResults") // a nested call must not disturb the waiting arguments
		c.Continue(r.symbols["storeArgs"])
		return nil
	})
	for _, entry := range []uintptr{r.symbols["storeArgs"], lazyStub} {
		out := r.data(17 * 8)
		_, err := r.machine.Call(context.Background(), entry, &runtime.Args{
			Int:   [6]uint64{uint64(out), 1, 2, 3, 4, 5},
			SSE:   [8]runtime.Vector{{6}, {7}, {8}, {9}, {10}, {11}, {12}, {0, 13}},
			Stack: words(14, 15, 16),
		})
		r.check(err)
		got := runtime.Load[[17]uint64](out)
		equal(t, "arguments", [15]uint64(got[:]), [...]uint64{1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15})
		equal(t, "rsp mod 16", got[15]%16, 8)
		equal(t, "rax", got[16], 8)
	}
}

func TestResultsReachGo(t *testing.T) {
	r := newRig(t)
	for range 20 { // more than the x87 stack could leak
		equal(t, "result", r.call("allResults", 3, 4), runtime.Result{
			Int: [2]uint64{1, 2},
			SSE: [2]runtime.Vector{{3}, {4}},
			X87: [2]runtime.LongDouble{longDoubleOne, {}},
		})
	}
}

func TestHostCallArgumentsAndResults(t *testing.T) {
	r := newRig(t)
	stub := r.host(func(c *runtime.HostCall) error {
		args := c.Args()
		for want := range uint64(7) {
			equal(t, "integer", args.Int(), want)
		}
		equal(t, "long double", args.LongDouble(), longDoubleOne)
		for want := range 9 {
			equal(t, "double", args.Float64(), float64(want))
		}
		c.ReturnRegisters([2]uint64{1, 2}, [2]runtime.Vector{{3, 4}, {5, 6}})
		c.ReturnLongDouble(longDoubleOne)
		return nil
	})
	args := intArgs(0, 1, 2, 3, 4, 5)
	for i := range args.SSE {
		args.SSE[i][0] = math.Float64bits(float64(i))
	}
	const padding = 0xdead0000
	args.Stack = words(6, padding, 1<<63, padding|0x3fff, math.Float64bits(8))
	result, err := r.machine.Call(context.Background(), stub, args)
	r.check(err)
	equal(t, "rax and rdx", result.Int, [2]uint64{1, 2})
	equal(t, "xmm0 and xmm1", result.SSE, [2]runtime.Vector{{3, 4}, {5, 6}})
	equal(t, "st0", result.X87[0], longDoubleOne)
}

func TestVaList(t *testing.T) {
	r := newRig(t)
	saveArea, overflow, list := r.data(176), r.data(16), r.data(24)
	runtime.Store(saveArea+40, uint64(1))
	runtime.Store(saveArea+160, 2.5)
	runtime.Store(overflow, [2]uint64{3, math.Float64bits(4.5)})
	runtime.Store(list, [3]uintptr{40 | 160<<32, overflow, saveArea})
	args := runtime.VaList(list)
	equal(t, "last integer register", args.Int(), 1)
	equal(t, "last SSE register", args.Float64(), 2.5)
	equal(t, "integer on the stack", args.Int(), 3)
	equal(t, "double on the stack", args.Float64(), 4.5)
}

// Deep nesting also makes the goroutine's stack grow and move under waiting C frames.
func TestNestedCalls(t *testing.T) {
	r := newRig(t)
	const depth = 500
	var sum uintptr
	sum = r.host(func(c *runtime.HostCall) error {
		n := c.Pointer(0)
		if n == 0 {
			goruntime.GC()
			frames := c.Machine().Frames()
			equal(t, "frames", len(frames), depth+1)
			for _, f := range frames {
				want := runtime.Frame{PC: r.symbols["callKeepingReturn"], SP: f.Base - 64, BP: 0x20, Base: f.Base, InHostCall: true}
				equal(t, "frame", f, want)
			}
			return nil
		}
		inner := r.call("callKeeping", n-1, sum)
		equal(t, "callee-saved registers", inner.Int[1], calleeSavedSum)
		c.Return(inner.Int[0] + uint64(n))
		return nil
	})
	equal(t, "sum", r.call("callKeeping", depth, sum).Int[0], depth*(depth+1)/2)
}

func TestEndlessNestingOverflows(t *testing.T) {
	for _, stackSize := range []int{64 << 10, 0} {
		r := newRigWithStack(t, stackSize)
		var again uintptr
		again = r.host(func(*runtime.HostCall) error {
			_, err := r.try("callKeeping", 0, again)
			return err
		})
		_, err := r.try("jumpTo", again)
		equal(t, "StackOverflow", errorOf[*runtime.Fault](t, err).StackOverflow, true)
		r.checkStillWorks()
	}
}

func TestHandlerEndsTheCall(t *testing.T) {
	r := newRig(t)
	exit := errors.New("exit")
	_, err := r.try("callRepeatedly", 0, r.host(func(*runtime.HostCall) error { return exit }))
	equal(t, "error", err, exit)

	_, err = r.try("callKeeping", 0, r.host(func(*runtime.HostCall) error { panic(exit) }))
	equal(t, "panic value", errorOf[*runtime.Panic](t, err).Unwrap(), exit)
	r.checkStillWorks()
}

func TestGoexitInHandler(t *testing.T) {
	r := newRig(t)
	stub := r.host(func(*runtime.HostCall) error {
		goruntime.Goexit()
		return nil
	})
	done := make(chan struct{})
	go func() {
		defer close(done)
		_, err := r.try("callKeeping", 0, stub)
		t.Errorf("Call returned %v", err)
	}()
	<-done
	r.checkStillWorks()
}

func TestLongjmpAcrossGoFrames(t *testing.T) {
	r := newRig(t)
	buffer := r.data(8)
	unwound := 0
	nest := func(name string, args ...uintptr) uintptr {
		return r.host(func(c *runtime.HostCall) error {
			_, err := r.try(name, args...)
			equal(t, "nested call", err, runtime.ErrLongjmp)
			_, err = r.try("identity")
			equal(t, "call while unwinding", err, runtime.ErrLongjmp)
			unwound++
			return err
		})
	}
	twoLevels := nest("callKeeping", 0, nest("jumpBack", buffer))

	// What C does first after the jump is a return, a host call or a fault.
	equal(t, "result", r.call("catch", buffer, twoLevels, r.symbols["identity"]).Int[0], uint64(buffer))
	countFrames := r.host(func(c *runtime.HostCall) error {
		c.Return(uint64(len(c.Machine().Frames())))
		return nil
	})
	equal(t, "levels", r.call("catch", buffer, twoLevels, countFrames).Int[0], 1)
	_, err := r.try("catch", buffer, twoLevels, r.symbols["illegal"])
	equal(t, "levels at the fault", len(errorOf[*runtime.Fault](t, err).Frames), 1)
	equal(t, "handlers unwound", unwound, 6)
	r.checkStillWorks()
}

const (
	defaultMXCSR, upwardMXCSR = 0x1f80, 0x5f80
	defaultX87, upwardX87     = 0x037f, 0x0b7f
)

//go:noinline
func quotient(x, y float64) float64 { return x / y }

func TestFloatEnvironmentBelongsToTheMachine(t *testing.T) {
	r, other := newRig(t), newRig(t)
	upward := [2]uint64{upwardMXCSR, upwardX87}
	stub := r.host(func(*runtime.HostCall) error {
		equal(t, "1/3 in Go", quotient(1, 3), 1.0/3)
		equal(t, "in another machine", other.call("getControl").Int, [2]uint64{defaultMXCSR, defaultX87})
		equal(t, "in a nested call", r.call("getControl").Int, upward)
		return nil
	})
	equal(t, "after a host call", r.call("setControl", upwardMXCSR, upwardX87, stub).Int, upward)
	equal(t, "1/3 in Go", quotient(1, 3), 1.0/3)
	equal(t, "in the next call", r.call("getControl").Int, upward)

	const divideByZero = 4
	equal(t, "x87 flags after a host call", other.call("x87Flags", other.host(doNothing)).Int[0], divideByZero)
}

func TestMachineMisuse(t *testing.T) {
	if _, err := runtime.NewMachine(runtime.Config{StackSize: -1}); err == nil {
		t.Error("accepted a negative stack size")
	}
	r := newRig(t)
	if _, err := r.try("jumpTo", r.host(func(*runtime.HostCall) error { return r.machine.Close() })); err == nil {
		t.Error("closed a running machine")
	}
	_, err := r.machine.Call(context.Background(), r.symbols["identity"], &runtime.Args{Stack: make([]byte, 4<<20)})
	equal(t, "StackOverflow", errorOf[*runtime.Fault](t, err).StackOverflow, true)
	r.check(r.machine.Close())
	_, err = r.try("identity")
	equal(t, "call after Close", err, runtime.ErrClosed)
}

func BenchmarkCall(b *testing.B) {
	r := newRig(b)
	cancellable, cancel := context.WithCancel(context.Background())
	defer cancel()
	for name, ctx := range map[string]context.Context{"background": context.Background(), "cancellable": cancellable} {
		b.Run(name, func(b *testing.B) {
			entry, args := r.symbols["identity"], intArgs(1)
			for b.Loop() {
				_, err := r.machine.Call(ctx, entry, args)
				r.check(err)
			}
		})
	}
}

func BenchmarkHostCall(b *testing.B) {
	r := newRig(b)
	stub := r.host(doNothing)
	b.ResetTimer()
	r.call("callRepeatedly", uintptr(b.N), stub)
}

// startCallAndClose goes through the whole life of the smallest program.
func startCallAndClose(t testing.TB) {
	r := rig{TB: t}
	memory, err := runtime.NewMemory()
	r.check(err)
	machine, err := runtime.NewMachine(runtime.Config{})
	r.check(err)
	entry, err := memory.AllocCode(1, 1)
	r.check(err)
	memory.Writable(entry, 1)[0] = 0xc3 // ret
	_, err = machine.Call(context.Background(), entry, &runtime.Args{})
	r.check(errors.Join(err, machine.Close(), memory.Close()))
}

func BenchmarkStartCallAndClose(b *testing.B) {
	for b.Loop() {
		startCallAndClose(b)
	}
}
