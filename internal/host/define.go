package host

import (
	"context"
	"errors"
	"fmt"
	"reflect"
	"runtime/debug"
	"slices"

	"minijit/internal/cc/ast"
	"minijit/internal/engine/faults"
	"minijit/internal/link"
	"minijit/internal/marshal"
	"minijit/runtime"
)

// A callback is a Go function that C can call.
type callback struct {
	program *Program
	fn      reflect.Value
	goType  *marshal.Func
	// signature comes from the declarations in the units that are linked.
	signature *marshal.Signature
}

// Panic reports a panic in a callback.
type Panic struct {
	Value     any
	GoStack   []byte
	Backtrace faults.Backtrace
}

func (p *Panic) Error() string { return fmt.Sprint("panic: ", p.Value) }

// Define lets the units that are linked from now on call fn.
func (p *Program) Define(name string, fn any) error {
	f, err := marshal.ParseFunc(reflect.TypeOf(fn))
	c := &callback{program: p, fn: reflect.ValueOf(fn), goType: f}
	if err == nil && c.fn.IsNil() {
		err = errors.New("the function is nil")
	}
	if err != nil {
		return fmt.Errorf("cannot define %q: %w", name, err)
	}
	return p.do(context.Background(), func() error {
		if p.callbacks[name] != nil || p.definesInC(name, p.waiting) {
			return fmt.Errorf("cannot define %q: it is already defined", name)
		}
		if p.callbacks == nil {
			p.callbacks = make(map[string]*callback)
		}
		p.callbacks[name] = c
		p.engine.Define(name, c.handler())
		return nil
	})
}

// definesInC reports whether a linked unit, or one of some more, defines a name.
func (p *Program) definesInC(name string, more []link.Input) bool {
	_, linked := p.engine.Image().Lookup(name)
	return linked || slices.ContainsFunc(more, func(in link.Input) bool {
		return slices.ContainsFunc(in.Unit.Objects, func(obj *ast.Object) bool {
			return obj.Symbol == name && link.IsExport(obj)
		})
	})
}

// matchCallbacks checks the declarations through which some units use callbacks.
// It reports any that is wrong to the unit's diagnostics, and then returns false.
func (p *Program) matchCallbacks(batch []link.Input) (ok bool) {
	ok = true
	for _, in := range batch {
		for _, obj := range in.Unit.Objects {
			c := p.callbacks[obj.Symbol]
			if c == nil || obj.Linkage != ast.External || p.definesInC(obj.Symbol, batch) {
				continue
			}
			if err := c.match(obj); err != nil {
				ok = false
				in.Module.Diags.Catch(func() {
					in.Module.Diags.Errorf(obj.Pos, "'%s' does not match Go's %v: %v", obj.Type.Declare(obj.Name), c.fn.Type(), err)
				})
			}
		}
	}
	return ok
}

func (c *callback) match(declared *ast.Object) error {
	if declared.Kind != ast.FuncObject {
		return errors.New("it is not a function")
	}
	signature, err := c.goType.MatchCaller(declared.Type.Sig)
	switch {
	case err != nil && !declared.Type.Sig.Prototype:
		return errors.New("declare it with the types of its parameters and result")
	case err != nil:
		return err
	case c.signature != nil && !c.signature.Equal(signature):
		return errors.New("another file gives the length of a slice a different type")
	}
	c.signature = signature
	return nil
}

func (c *callback) handler() runtime.Handler {
	if !c.goType.InRegisters() {
		return c.serveWithValues
	}
	serve := runtime.HandlerOf(c.fn, c.goType.Shape())
	return func(call *runtime.HostCall) (err error) {
		returned := false
		defer func() {
			if !returned {
				err = c.panicError(recover())
			}
		}()
		err, returned = serve(call), true
		return err
	}
}

func (c *callback) serveWithValues(call *runtime.HostCall) error {
	received, err := c.signature.Receive(call)
	if err != nil {
		return &faults.Fault{Signal: runtime.SIGSEGV, Cause: err.Error(), Backtrace: c.program.engine.Backtrace()}
	}
	out, err := c.call(received.In)
	if err != nil {
		return err
	}
	return received.Return(out, c.program.malloc)
}

func (c *callback) call(in []reflect.Value) (out []reflect.Value, err error) {
	defer func() {
		if value := recover(); value != nil {
			err = c.panicError(value)
		}
	}()
	return c.fn.Call(in), nil
}

func (c *callback) panicError(value any) error {
	return &Panic{value, debug.Stack(), c.program.engine.Backtrace()}
}
