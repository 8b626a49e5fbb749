//go:build linux && amd64

package native_test

import (
	"context"
	"errors"
	"math"
	"testing"

	"golang.org/x/sys/unix"

	"minijit/internal/x64/cpu"
	"minijit/runtime"
	"minijit/runtime/internal/listing"
	"minijit/runtime/libc/native"
)

// A rig calls the routines of one level.
type rig struct {
	testing.TB
	level   native.Level
	memory  *runtime.Memory
	machine *runtime.Machine
	symbols map[string]uintptr
}

func newRig(t testing.TB, level native.Level) *rig {
	if level == native.AVX2 && !cpu.Features().AVX2 {
		t.Skip("the processor lacks this level")
	}
	r := &rig{TB: t, level: level}
	var err error
	r.memory, err = runtime.NewMemory()
	r.check(err)
	r.machine, err = runtime.NewMachine(runtime.Config{})
	r.check(err)
	t.Cleanup(func() { r.check(errors.Join(r.machine.Close(), r.memory.Close())) })
	r.symbols, err = listing.Load(r.memory, "testdata/code.txt")
	r.check(err)
	return r
}

var levelNames = [...]string{native.SSE2: "SSE2", native.AVX2: "AVX2"}

func atEachLevel(t *testing.T, test func(r *rig)) {
	for level, name := range levelNames {
		t.Run(name, func(t *testing.T) { test(newRig(t, native.Level(level))) })
	}
}

func (r *rig) check(err error) {
	if err != nil {
		r.Helper()
		r.Fatal(err)
	}
}

func (r *rig) address(name string) uintptr {
	if addr, ok := native.Lookup(name, r.level); ok {
		return addr
	}
	return r.symbols[name]
}

func (r *rig) try(name string, args ...uintptr) (runtime.Result, error) {
	var registers runtime.Args
	for i, arg := range args {
		registers.Int[i] = uint64(arg)
	}
	return r.machine.Call(context.Background(), r.address(name), &registers)
}

func (r *rig) call(name string, args ...uintptr) uintptr {
	result, err := r.try(name, args...)
	if err != nil {
		r.Fatalf("%s%#x: %v", name, args, err)
	}
	return uintptr(result.Int[0])
}

func (r *rig) expect(want uintptr, name string, args ...uintptr) {
	if got := r.call(name, args...); got != want {
		r.Helper()
		r.Fatalf("%s%#x = %#x, want %#x", name, args, got, want)
	}
}

// fenced returns the address of size bytes between two inaccessible pages.
func (r *rig) fenced(size int) uintptr {
	start, err := r.memory.Map(size + 2*runtime.PageSize)
	r.check(err)
	usable := start + runtime.PageSize
	for _, page := range []uintptr{start, usable + uintptr(size)} {
		r.check(unix.Mprotect(runtime.Bytes(page, runtime.PageSize), unix.PROT_NONE))
	}
	return usable
}

func TestLookupRejectsOtherNames(t *testing.T) {
	if _, ok := native.Lookup("printf", native.SSE2); ok {
		t.Error("found printf")
	}
	if name, ok := native.NameOf(runtime.Gate()); ok {
		t.Errorf("the gate is named %s", name)
	}
}

func TestFaultNamesTheRoutineAndKeepsTheReturnAddress(t *testing.T) {
	atEachLevel(t, func(r *rig) {
		for _, name := range []string{
			"memcpy", "memmove", "memset", "memcmp", "memchr", "strlen", "strnlen", "strchr",
			"strrchr", "strcmp", "strncmp", "strcpy", "setjmp", "longjmp", "fegetenv", "fesetenv",
		} {
			_, err := r.try(name, 64, 64, 100)
			fault, ok := errors.AsType[*runtime.Fault](err)
			if !ok {
				r.Fatalf("%s: got %v, want a fault", name, err)
			}
			frame := fault.Frames[0]
			if got, _ := native.NameOf(frame.PC); got != name || frame.SP+8 != frame.Base {
				r.Errorf("%s: fault in %q with frame %+v", name, got, frame)
			}
		}
	})
}

func TestNegativeSizeFaults(t *testing.T) {
	atEachLevel(t, func(r *rig) {
		middle := r.fenced(4096) + 2048
		for _, name := range []string{"memcpy", "memmove", "memset"} {
			if _, err := r.try(name, middle, middle+512, math.MaxUint64); err == nil {
				r.Errorf("%s accepted a size of -1", name)
			}
		}
	})
}

func TestLongjmp(t *testing.T) {
	r := newRig(t, native.SSE2)
	page := r.fenced(4096)
	jump := func(size uintptr, setjmp, longjmp string, value uintptr) runtime.Result {
		result, err := r.try("jumpOnce", page+4096-size, r.address(setjmp), r.address(longjmp), value)
		r.check(err)
		return result
	}
	for value, want := range map[uintptr]uint64{0: 1, 1: 1, 42: 42, 0xffffffff: 0xffffffff} {
		if got := jump(200, "setjmp", "longjmp", value).Int; got != [2]uint64{want, 0x654321} {
			t.Errorf("longjmp with %d: result and registers are %#x", value, got)
		}
	}
	if got := jump(40, "__builtin_setjmp", "__builtin_longjmp", 1); got.Int[0] != 1 || got.SSE[0][0] != 0x20 {
		t.Errorf("__builtin_longjmp: result %d, rbp %#x", got.Int[0], got.SSE[0][0])
	}
}

const (
	feInvalid, feDivByZero, feOverflow, feInexact, feAll = 0x01, 0x04, 0x08, 0x20, 0x3d
	feNearest, feDownward, feUpward                      = 0, 0x400, 0x800
	feDefaultEnv                                         = math.MaxUint64
)

func (r *rig) divide(x, y float64) runtime.Result {
	args := runtime.Args{SSE: [8]runtime.Vector{{math.Float64bits(x)}, {math.Float64bits(y)}}}
	result, err := r.machine.Call(context.Background(), r.address("divide"), &args)
	r.check(err)
	return result
}

func TestRoundingModeGovernsBothUnits(t *testing.T) {
	r := newRig(t, native.SSE2)
	r.expect(feNearest, "fegetround")
	r.expect(0, "fesetround", feDownward)
	down := r.divide(1, 3)
	r.expect(0, "fesetround", feUpward)
	up := r.divide(1, 3)
	if up.SSE[0][0] != down.SSE[0][0]+1 || up.X87[0].Mantissa != down.X87[0].Mantissa+1 {
		t.Errorf("1/3 is %x rounded down and %x rounded up", down, up)
	}
	r.expect(1, "fesetround", 7)
	r.expect(feUpward, "fegetround")
}

func TestExceptionFlags(t *testing.T) {
	r := newRig(t, native.SSE2)
	saved := r.fenced(4096) + 4096 - 2
	r.expect(0, "fetestexcept", feAll)
	r.divide(1, 0)
	r.expect(0, "feraiseexcept", feOverflow)
	r.expect(feDivByZero|feOverflow, "fetestexcept", feAll)
	r.expect(feOverflow, "fetestexcept", feOverflow|feInvalid)
	r.expect(0, "fegetexceptflag", saved, feAll)
	r.expect(0, "feclearexcept", feDivByZero)
	r.expect(0, "feraiseexcept", feInvalid|feInexact)
	r.expect(feOverflow|feInvalid|feInexact, "fetestexcept", feAll)
	r.expect(0, "fesetexceptflag", saved, feDivByZero|feInvalid)
	r.expect(feDivByZero|feOverflow|feInexact, "fetestexcept", feAll)
}

func TestWholeEnvironment(t *testing.T) {
	r := newRig(t, native.SSE2)
	env := r.fenced(4096) + 4096 - 32
	r.expect(0, "fesetround", feUpward)
	r.expect(0, "feraiseexcept", feInvalid)
	r.expect(0, "feholdexcept", env)
	r.expect(0, "fetestexcept", feAll)
	r.expect(0, "fesetround", feDownward)
	r.expect(0, "feraiseexcept", feOverflow)
	r.expect(0, "feupdateenv", env)
	r.expect(feUpward, "fegetround")
	r.expect(feInvalid|feOverflow, "fetestexcept", feAll)

	r.expect(0, "fegetenv", env)
	r.expect(0, "fesetenv", feDefaultEnv)
	r.expect(feNearest, "fegetround")
	r.expect(0, "fetestexcept", feAll)
	r.expect(0, "fesetenv", env)
	r.expect(feUpward, "fegetround")
	r.expect(feInvalid|feOverflow, "fetestexcept", feAll)
}
