//go:build linux && amd64

package runtime_test

import (
	"context"
	"errors"
	"testing"

	"minijit/runtime"
	"minijit/runtime/internal/listing"
)

// A rig is a machine with the code of testdata/code.txt.
type rig struct {
	testing.TB
	memory      *runtime.Memory
	machine     *runtime.Machine
	symbols     map[string]uintptr
	handlers    []runtime.Handler // by host id
	deferCancel func(runtime.Frame) bool
}

func newRig(t testing.TB) *rig { return newRigWithStack(t, 256<<10) }

func newRigWithStack(t testing.TB, stackSize int) *rig {
	r := &rig{TB: t}
	var err error
	r.memory, err = runtime.NewMemory()
	r.check(err)
	r.machine, err = runtime.NewMachine(runtime.Config{
		StackSize:   stackSize,
		Handler:     func(c *runtime.HostCall) error { return r.handlers[c.ID()](c) },
		DeferCancel: func(f runtime.Frame) bool { return r.deferCancel != nil && r.deferCancel(f) },
	})
	r.check(err)
	t.Cleanup(func() { r.check(errors.Join(r.machine.Close(), r.memory.Close())) })
	r.symbols, err = listing.Load(r.memory, "testdata/code.txt")
	r.check(err)
	return r
}

func (r *rig) check(err error) {
	if err != nil {
		r.Helper()
		r.Fatal(err)
	}
}

// host returns a C function that calls handler.
func (r *rig) host(handler runtime.Handler) uintptr {
	stub, err := r.memory.AllocCode(runtime.HostStubSize, 16)
	r.check(err)
	runtime.PutHostStub(r.memory.Writable(stub, runtime.HostStubSize), uint32(len(r.handlers)))
	r.handlers = append(r.handlers, handler)
	return stub
}

func doNothing(*runtime.HostCall) error { return nil }

func (r *rig) data(size int) uintptr {
	addr, err := r.memory.AllocData(size, 16)
	r.check(err)
	return addr
}

func intArgs(values ...uintptr) *runtime.Args {
	var args runtime.Args
	for i, value := range values {
		args.Int[i] = uint64(value)
	}
	return &args
}

func (r *rig) tryContext(ctx context.Context, name string, args ...uintptr) (runtime.Result, error) {
	return r.machine.Call(ctx, r.symbols[name], intArgs(args...))
}

func (r *rig) try(name string, args ...uintptr) (runtime.Result, error) {
	return r.tryContext(context.Background(), name, args...)
}

func (r *rig) call(name string, args ...uintptr) runtime.Result {
	r.Helper()
	result, err := r.try(name, args...)
	r.check(err)
	return result
}

// calleeSavedSum is what callKeeping returns in rdx if its registers survived.
const calleeSavedSum = 0x654321

func (r *rig) checkStillWorks() {
	r.Helper()
	if got := r.call("callKeeping", 42, r.symbols["identity"]).Int; got != [2]uint64{42, calleeSavedSum} {
		r.Fatalf("the machine now answers %#x", got)
	}
}

// errorOf returns err as an E, or ends the test.
func errorOf[E error](t testing.TB, err error) E {
	typed, ok := errors.AsType[E](err)
	if !ok {
		t.Helper()
		t.Fatalf("got error %v, want a %T", err, typed)
	}
	return typed
}

func equal[T comparable](t testing.TB, what string, got, want T) {
	if got != want {
		t.Helper()
		t.Errorf("%s: got %#v, want %#v", what, got, want)
	}
}
