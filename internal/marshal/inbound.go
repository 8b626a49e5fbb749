package marshal

import (
	"bytes"
	"fmt"
	"reflect"
	"slices"

	"minijit/runtime"
)

// A Callback is a call from C to Go.
type Callback struct {
	In []reflect.Value // the Go function's arguments

	signature *Signature
	host      *runtime.HostCall
	borrowed  []borrowed
}

// borrowed is C memory of which Go has a copy for the length of a call.
type borrowed struct {
	addr         uintptr
	copy, before []byte
}

// Receive converts the arguments that C passed.
func (s *Signature) Receive(host *runtime.HostCall) (*Callback, error) {
	c := &Callback{signature: s, host: host}
	if s.shape.Context {
		c.In = append(c.In, reflect.ValueOf(host.Context()))
	}
	args := frame(host.Registers(s.stackSize))
	for i := range s.params {
		param := &s.params[i]
		arg, err := args.argument(param)
		if err != nil {
			return nil, err
		}
		if kind := arg.Kind(); kind == reflect.Slice || kind == reflect.Pointer {
			c.borrowed = append(c.borrowed, borrowed{uintptr(args.word(param.place)), Bytes(arg), slices.Clone(Bytes(arg))})
		}
		c.In = append(c.In, arg)
	}
	return c, nil
}

func (f *frame) argument(param *operand) (reflect.Value, error) {
	if !isSlice(param.goType) {
		return f.value(param), nil
	}
	const maxBytes = 1 << 46 // half of the address space
	unused := 64 - 8*param.length.size
	addr, n := uintptr(f.word(param.place)), f.word(param.length.place)<<unused>>unused
	size := uint64(param.goType.Elem().Size())
	if n > param.length.limit() || n > maxBytes/max(size, 1) {
		return reflect.Value{}, fmt.Errorf("invalid length %d for a Go slice", int64(n<<unused)>>unused)
	}
	if addr == 0 && n == 0 {
		return reflect.Zero(param.goType), nil
	}
	// A wild length must fault here, and not exhaust Go's heap.
	memory := runtime.Bytes(addr, int(n*size))
	runtime.Probe(memory)
	slice := reflect.MakeSlice(param.goType, int(n), int(n))
	copy(Bytes(slice), memory)
	return slice, nil
}

// Return copies back what Go changed and gives C the results, or returns the
// error that is among them. A string or a pointer is copied to memory from malloc.
func (c *Callback) Return(out []reflect.Value, malloc Allocator) error {
	s := c.signature
	if s.shape.Error && !out[len(out)-1].IsNil() {
		return out[len(out)-1].Interface().(error)
	}
	for _, b := range c.borrowed {
		if !bytes.Equal(b.copy, b.before) {
			copy(runtime.Bytes(b.addr, len(b.copy)), b.copy)
		}
	}
	if s.result.goType == nil {
		return nil
	}
	results, err := c.results(out[0], malloc)
	c.host.ReturnRegisters([2]uint64(results.Int[:]), [2]runtime.Vector(results.SSE[:]))
	return err
}

func (c *Callback) results(result reflect.Value, malloc Allocator) (f frame, err error) {
	var addr uintptr
	switch place := c.signature.result.place; {
	case result.Kind() == reflect.String:
		addr, err = malloc.NewString(result.String())
	case result.Kind() == reflect.Pointer && result.IsNil():
	case result.Kind() == reflect.Pointer:
		if addr, err = malloc(len(Bytes(result))); err == nil {
			store(addr, Bytes(result))
		}
	case place.InMemory:
		addr = c.host.Pointer(0)
		store(addr, bytesOf(result))
	default:
		f.put(place, bytesOf(result))
		return f, nil
	}
	f.Int[0] = uint64(addr)
	return f, err
}

func store(addr uintptr, value []byte) { copy(runtime.Bytes(addr, len(value)), value) }
