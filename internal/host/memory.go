package host

import (
	"context"
	"errors"
	"fmt"
	"reflect"

	"minijit/internal/cc/ast"
	"minijit/internal/marshal"
	"minijit/runtime"
)

// callAllocator calls malloc or free: the program's own, if it has one.
func (p *Program) callAllocator(name string, arg uint64) (uintptr, error) {
	image := p.engine.Image()
	sym, ok := image.Lookup(name)
	if !ok {
		sym, _ = image.LookupLibrary(name)
	}
	addr, err := image.Address(sym)
	if err != nil {
		return 0, err
	}
	result, err := p.engine.Call(context.Background(), addr, &runtime.Args{Int: [6]uint64{arg}})
	if err != nil {
		return 0, err
	}
	return uintptr(result.Int[0]), nil
}

// malloc is a marshal.Allocator. The lock is held.
func (p *Program) malloc(size int) (uintptr, error) {
	addr, err := p.callAllocator("malloc", uint64(size))
	if err == nil && addr == 0 {
		err = fmt.Errorf("malloc cannot allocate %d bytes", size)
	}
	return addr, err
}

// Alloc calls malloc.
func (p *Program) Alloc(size int) (addr uintptr, err error) {
	err = p.do(context.Background(), func() (err error) {
		_ = p.link() // in case a unit defines malloc; one that cannot be linked is no reason to fail
		addr, err = p.malloc(size)
		return err
	})
	return addr, err
}

// Free calls free.
func (p *Program) Free(addr uintptr) error {
	return p.do(context.Background(), func() error {
		_, err := p.callAllocator("free", uint64(addr))
		return err
	})
}

// Access runs Go code that touches C's memory. A bad address gives a fault.
func (p *Program) Access(access func()) error {
	return p.do(context.Background(), func() error { return p.engine.Protect(access) })
}

// A variable is a global of the program.
type variable struct {
	*ast.Object
	addr uintptr
}

// withVariable runs use on the global of a name. Its error is worded with verb.
func (p *Program) withVariable(verb, name string, use func(variable) error) error {
	return p.do(context.Background(), func() error {
		sym, info, err := p.lookup(name)
		if err != nil {
			return err
		}
		v := variable{Object: info.Object}
		if v.addr, err = p.engine.Image().Address(sym); err != nil {
			return err
		}
		if fault := p.engine.Protect(func() { err = use(v) }); fault != nil {
			return fault
		}
		if err != nil {
			return fmt.Errorf("cannot %s %s: %w", verb, v.Type.Declare(name), err)
		}
		return nil
	})
}

func (v variable) isText() bool {
	return (v.Type.IsPointer() || v.Type.IsArray()) && v.Type.Elem.IsCharacter()
}

// Get copies a global to what target points to.
func (p *Program) Get(name string, target reflect.Value) error {
	value := target.Elem()
	return p.withVariable("get", name, func(v variable) error {
		switch kind := value.Kind(); {
		case kind == reflect.String && v.isText() && v.Type.IsArray():
			value.SetString(string(runtime.CStringN(v.addr, int(v.Size))))
		case kind == reflect.String && v.isText():
			value.SetString(marshal.String(runtime.Load[uintptr](v.addr)))
		case kind == reflect.Uintptr && (v.Type.IsArray() || v.Type.IsFunc()):
			value.SetUint(uint64(v.addr))
		default:
			if err := marshal.Match(value.Type(), v.Type); err != nil {
				return err
			}
			copy(marshal.Bytes(target), runtime.Bytes(v.addr, int(v.Size)))
		}
		return nil
	})
}

// Set copies what source points to into a global.
func (p *Program) Set(name string, source reflect.Value) error {
	value := source.Elem()
	return p.withVariable("set", name, func(v variable) error {
		if v.Is(ast.ReadOnly) {
			return errors.New("it is const")
		}
		if value.Kind() == reflect.String && v.isText() {
			return p.setText(v, value.String())
		}
		err := marshal.Match(value.Type(), v.Type)
		if err == nil {
			copy(runtime.Bytes(v.addr, int(v.Size)), marshal.Bytes(source))
		}
		return err
	})
}

func (p *Program) setText(v variable, text string) error {
	if v.Type.IsPointer() {
		addr, err := marshal.Allocator(p.malloc).NewString(text)
		if err == nil {
			runtime.Store(v.addr, addr)
		}
		return err
	}
	if int64(len(text)) >= v.Size {
		return fmt.Errorf("%d bytes and a NUL do not fit", len(text))
	}
	array := runtime.Bytes(v.addr, int(v.Size))
	clear(array[copy(array, text):])
	return nil
}
