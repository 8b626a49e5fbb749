//go:build linux && amd64

package libc

import (
	"context"
	"math"
	"testing"

	"minijit/runtime"
)

// An instance calls a library's stubs through a machine, as compiled code would.
type instance struct {
	*Library
	t       testing.TB
	machine *runtime.Machine
	ctx     context.Context
	entries map[string]uintptr
}

func newInstance(t testing.TB, config Config) *instance {
	t.Helper()
	in := &instance{t: t, ctx: context.Background(), entries: map[string]uintptr{}}
	memory, err := runtime.NewMemory()
	in.check(err)
	in.Library, err = New(memory, config)
	in.check(err)
	in.machine, err = runtime.NewMachine(runtime.Config{
		Handler: func(host *runtime.HostCall) error { return in.Handle(host.ID(), host) },
	})
	in.check(err)
	t.Cleanup(func() {
		in.check(in.Close())
		in.check(in.machine.Close())
		in.check(memory.Close())
	})
	return in
}

func (in *instance) check(err error) {
	in.t.Helper()
	if err != nil {
		in.t.Fatal(err)
	}
}

// entry returns the address of a stub.
func (in *instance) entry(name string) uintptr {
	if in.entries[name] == 0 {
		symbol, ok := Lookup(name)
		if !ok || symbol.Kind != Stub {
			in.t.Fatalf("%s is not a stub", name)
		}
		code, err := in.memory.AllocCode(runtime.HostStubSize, 16)
		in.check(err)
		runtime.PutHostStub(in.memory.Writable(code, runtime.HostStubSize), symbol.ID)
		in.entries[name] = code
	}
	return in.entries[name]
}

// arguments puts integers, addresses, strings and doubles in registers.
func (in *instance) arguments(values ...any) *runtime.Args {
	var args runtime.Args
	integers, vectors := args.Int[:0], args.SSE[:0]
	for _, value := range values {
		switch value := value.(type) {
		case int:
			integers = append(integers, uint64(value))
		case int64:
			integers = append(integers, uint64(value))
		case uintptr:
			integers = append(integers, uint64(value))
		case string:
			integers = append(integers, uint64(in.constant(value)))
		case float64:
			vectors = append(vectors, runtime.Vector{math.Float64bits(value)})
		default:
			in.t.Fatalf("cannot pass a %T", value)
		}
	}
	return &args
}

func (in *instance) try(name string, values ...any) (int64, error) {
	result, err := in.machine.Call(in.ctx, in.entry(name), in.arguments(values...))
	return int64(result.Int[0]), err
}

func (in *instance) call(name string, values ...any) int64 {
	in.t.Helper()
	result, err := in.try(name, values...)
	in.check(err)
	return result
}

func (in *instance) expect(want int64, name string, values ...any) {
	in.t.Helper()
	if got := in.call(name, values...); got != want {
		in.t.Errorf("%s%v = %d, want %d (errno: %v)", name, values, got, want, in.errno())
	}
}
