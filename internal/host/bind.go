package host

import (
	"context"
	"errors"
	"fmt"
	"math"
	"reflect"

	"minijit/internal/marshal"
	"minijit/runtime"
)

// A binding is a C function that Go can call.
type binding struct {
	program   *Program
	addr      uintptr
	goType    reflect.Type
	signature *marshal.Signature
	publish   func(error) error
}

// Bind returns a function of type t that calls the C function of a name. It
// passes its errors through publish.
func (p *Program) Bind(name string, t reflect.Type, publish func(error) error) (fn reflect.Value, err error) {
	f, err := marshal.ParseFunc(t)
	if err == nil && !f.Shape().Error {
		err = errors.New("the last result must be an error, as any call may fail")
	}
	if err != nil {
		return fn, fmt.Errorf("cannot bind %q: %w", name, err)
	}
	b := &binding{program: p, goType: t, publish: publish}
	if err := p.do(context.Background(), func() error { return b.resolve(name, f) }); err != nil {
		return fn, err
	}
	if f.InRegisters() {
		return runtime.FuncOf(t, f.Shape(), b.callWithNumbers), nil
	}
	return reflect.MakeFunc(t, func(in []reflect.Value) []reflect.Value {
		if f.Shape().Context {
			return b.callWithValues(in[0].Interface().(context.Context), in[1:])
		}
		return b.callWithValues(context.Background(), in)
	}), nil
}

func (b *binding) resolve(name string, f *marshal.Func) error {
	sym, info, err := b.program.lookup(name)
	if err != nil {
		return err
	}
	if !info.Func {
		return fmt.Errorf("cannot bind %q: it is a variable", name)
	}
	if b.signature, err = f.MatchCallee(info.Object.Type.Sig); err != nil {
		return fmt.Errorf("cannot bind %s: %w", info.Object.Type.Declare(name), err)
	}
	b.addr, err = b.program.engine.Image().Address(sym)
	return err
}

// initialise runs the constructors that are due. The lock is held.
func (p *Program) initialise(ctx context.Context) error {
	if !p.linkedMore {
		return nil
	}
	if err := ctx.Err(); err != nil {
		return err // they stay due
	}
	p.linkedMore = false
	return p.engine.Initialise(ctx)
}

// callWithNumbers is the body of a function whose arguments and result all fit
// in registers. It allocates nothing.
func (b *binding) callWithNumbers(ctx context.Context, i0, i1, i2, i3, i4, i5 uint64, f0, f1, f2, f3, f4, f5, f6, f7 float64) (uint64, float64, error) {
	p := b.program
	if err := p.enter(ctx); err != nil {
		return 0, 0, err
	}
	defer p.leave()
	if p.linkedMore {
		if err := p.initialise(ctx); err != nil {
			return 0, 0, b.publish(p.outcome(err))
		}
	}
	args := &p.registers
	args.Int[0], args.Int[1], args.Int[2], args.Int[3], args.Int[4], args.Int[5] = i0, i1, i2, i3, i4, i5
	args.SSE[0][0], args.SSE[1][0] = math.Float64bits(f0), math.Float64bits(f1)
	args.SSE[2][0], args.SSE[3][0] = math.Float64bits(f2), math.Float64bits(f3)
	args.SSE[4][0], args.SSE[5][0] = math.Float64bits(f4), math.Float64bits(f5)
	args.SSE[6][0], args.SSE[7][0] = math.Float64bits(f6), math.Float64bits(f7)
	result, err := p.engine.Call(ctx, b.addr, args)
	if err != nil {
		return 0, 0, b.publish(p.outcome(err))
	}
	return result.Int[0], math.Float64frombits(result.SSE[0][0]), nil
}

// callWithValues is the body of any other function.
func (b *binding) callWithValues(ctx context.Context, in []reflect.Value) []reflect.Value {
	var result reflect.Value
	err := b.publish(b.program.do(ctx, func() (err error) {
		result, err = b.marshalAndCall(ctx, in)
		return err
	}))
	failure := reflect.ValueOf(&err).Elem()
	switch {
	case b.goType.NumOut() == 1:
		return []reflect.Value{failure}
	case err != nil:
		result = reflect.Zero(b.goType.Out(0))
	}
	return []reflect.Value{result, failure}
}

func (b *binding) marshalAndCall(ctx context.Context, in []reflect.Value) (result reflect.Value, err error) {
	p := b.program
	if err := p.initialise(ctx); err != nil {
		return result, err
	}
	defer p.scratch.release(p.scratch.mark())
	call, err := b.signature.Prepare(in, p.scratch.allocate)
	if err != nil {
		return result, err
	}
	registers, err := p.engine.Call(ctx, b.addr, &call.Args)
	if err == nil {
		err = p.engine.Protect(func() { result = call.Finish(registers) })
	}
	return result, err
}
