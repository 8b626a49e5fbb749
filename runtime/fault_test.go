//go:build linux && amd64

package runtime_test

import (
	"bytes"
	"testing"

	"minijit/runtime"
)

func TestFaults(t *testing.T) {
	r := newRig(t)
	code, data := r.symbols["identity"], r.data(16)
	tests := []struct {
		function string
		arg      uintptr
		signal   runtime.Signal
		addr, pc uintptr
	}{
		{"load", 0, runtime.SIGSEGV, 0, r.symbols["load"]},
		{"load", 0x1234, runtime.SIGSEGV, 0x1234, r.symbols["load"]},
		{"load", 1 << 60, runtime.SIGSEGV, 0, r.symbols["load"]},
		{"store", code, runtime.SIGSEGV, code, r.symbols["store"]},
		{"divide", 0, runtime.SIGFPE, 0, r.symbols["divide"] + 7},
		{"illegal", 0, runtime.SIGILL, 0, r.symbols["illegal"]},
		{"breakpoint", 0, runtime.SIGTRAP, 0, r.symbols["breakpoint"] + 1},
		{"jumpTo", 0, runtime.SIGSEGV, 0, 0},
		{"jumpTo", data, runtime.SIGSEGV, data, data},
		{"smashStack", 0x108, runtime.SIGSEGV, 0x100, r.symbols["smashStack"] + 3},
		{"smashStack", 1 << 60, runtime.SIGBUS, 0, r.symbols["smashStack"] + 3},
	}
	for range 1000 {
		for _, test := range tests {
			_, err := r.try(test.function, test.arg)
			f := errorOf[*runtime.Fault](t, err)
			if f.Signal != test.signal || f.Addr != test.addr || f.Frames[0].PC != test.pc || f.StackOverflow {
				t.Fatalf("%s(%#x): got %#v", test.function, test.arg, f)
			}
		}
	}
	r.checkStillWorks()
}

func TestStackOverflow(t *testing.T) {
	for _, size := range []int{64 << 10, runtime.DefaultStackSize} {
		r := newRigWithStack(t, size)
		low, high := r.machine.Stack()
		equal(t, "stack size", int(high-low), size)
		for _, function := range []string{"recurse", "hugeFrame", "recurse"} {
			_, err := r.try(function)
			equal(t, function, errorOf[*runtime.Fault](t, err).Error(), "stack overflow")
		}
		r.checkStillWorks()
	}
}

func TestFaultInNestedCall(t *testing.T) {
	r := newRig(t)
	stub := r.host(func(c *runtime.HostCall) error {
		_, err := r.try("callKeeping", 0, r.symbols["load"])
		frames := errorOf[*runtime.Fault](t, err).Frames
		base := frames[0].Base
		equal(t, "inner frame", frames[0], runtime.Frame{PC: r.symbols["load"], SP: base - 72, BP: 0x20, Base: base})
		equal(t, "return address", runtime.Load[uintptr](frames[0].SP), r.symbols["callKeepingReturn"])
		equal(t, "outer frame", frames[1], c.Caller())
		c.Return(7)
		return nil
	})
	equal(t, "outer result", r.call("callKeeping", 0, stub).Int, [2]uint64{7, calleeSavedSum})
}

func TestFaultLeavesTheThreadSane(t *testing.T) {
	r := newRig(t)
	source, target := bytes.Repeat([]byte("minijit"), 1000), make([]byte, 7000)
	_, err := r.try("faultInDisorder", upwardMXCSR)
	copy(target, source) // uses REP MOVS, which obeys the direction flag
	equal(t, "copy", bytes.Equal(source, target), true)
	equal(t, "1/3 in Go", quotient(1, 3), 1.0/3)
	equal(t, "signal", errorOf[*runtime.Fault](t, err).Signal, runtime.SIGILL)
	equal(t, "control registers", r.call("getControl").Int, [2]uint64{defaultMXCSR, defaultX87})
	equal(t, "st0", r.call("allResults").X87[0], longDoubleOne)
}

func TestBadPointerInHandler(t *testing.T) {
	r := newRig(t)
	stub := r.host(func(c *runtime.HostCall) error {
		c.Return(uint64(len(runtime.String(c.Pointer(0)))))
		return nil
	})
	low, _ := r.machine.Stack()
	for _, addr := range []uintptr{0, 8, 0x2000, low - 64, 1 << 60} {
		_, err := r.try("callKeeping", addr, stub)
		fault := errorOf[*runtime.Fault](t, err)
		equal(t, "address", fault.Addr, addr)
		equal(t, "caller", fault.Frames[0].PC, r.symbols["callKeepingReturn"])
	}
	r.checkStillWorks()
}

func TestNilDereferenceInHandlerIsAPanic(t *testing.T) {
	r := newRig(t)
	var missing *uint64
	_, err := r.try("jumpTo", r.host(func(c *runtime.HostCall) error {
		c.Return(*missing)
		return nil
	}))
	equal(t, "has a traceback", len(errorOf[*runtime.Panic](t, err).GoStack) > 0, true)
}

func TestStringsAtTheEndOfAMapping(t *testing.T) {
	r := newRig(t)
	_, end := r.machine.Stack()
	const length = 5000
	start := end - length
	copy(runtime.Bytes(start, length), bytes.Repeat([]byte{'x'}, length))
	equal(t, "bounded length", len(runtime.CStringN(start, length)), length)
	err := runtime.Protect(func() { runtime.CString(start) })
	equal(t, "address", errorOf[*runtime.Fault](t, err).Addr, end)
	runtime.Store(end-1, byte(0))
	equal(t, "length", len(runtime.CString(start)), length-1)
}
