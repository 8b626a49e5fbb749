package jit

import (
	"reflect"

	"minijit/internal/marshal"
	"minijit/runtime"
)

// A Pointer is an address in C's memory. Zero is NULL.
type Pointer uintptr

// Get returns the value of a global variable, which must not be static. T is checked
// against its type. A string reads a char * or a char array, and a [Pointer] may also
// take the address of an array or a function, as their names do in C.
func Get[T any](p *Program, name string) (T, error) {
	var value T
	err := p.host().Get(name, reflect.ValueOf(&value))
	return value, publish(err)
}

// Set changes a global variable, which must be neither static nor const. T is checked
// against its type. A string is copied into a char array, or for a char * to memory
// from malloc, which C then owns.
func Set[T any](p *Program, name string, value T) error {
	return publish(p.host().Set(name, reflect.ValueOf(&value)))
}

// Alloc returns memory from C's malloc, for data that must outlast a call.
func (p *Program) Alloc(size int) (Pointer, error) {
	addr, err := p.host().Alloc(size)
	return Pointer(addr), publish(err)
}

// Free passes ptr to C's free.
func (p *Program) Free(ptr Pointer) error { return publish(p.host().Free(uintptr(ptr))) }

// Read fills values from the memory at ptr. An address that is not mapped gives a [*Fault].
func Read[T any](p *Program, ptr Pointer, values []T) error {
	return p.transfer(ptr, reflect.ValueOf(values), func(inGo, inC []byte) { copy(inGo, inC) })
}

// Write copies values to the memory at ptr. An address that is not writable gives a [*Fault].
func Write[T any](p *Program, ptr Pointer, values []T) error {
	return p.transfer(ptr, reflect.ValueOf(values), func(inGo, inC []byte) { copy(inC, inGo) })
}

func (p *Program) transfer(ptr Pointer, slice reflect.Value, move func(inGo, inC []byte)) error {
	if err := marshal.CheckPlain(slice.Type().Elem()); err != nil {
		return err
	}
	inGo := marshal.Bytes(slice)
	return publish(p.host().Access(func() { move(inGo, runtime.Bytes(uintptr(ptr), len(inGo))) }))
}

// ReadString returns a copy of the NUL-terminated string at ptr, or "" for NULL.
func (p *Program) ReadString(ptr Pointer) (text string, err error) {
	err = p.host().Access(func() { text = marshal.String(uintptr(ptr)) })
	return text, publish(err)
}
