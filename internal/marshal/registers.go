package marshal

import (
	"encoding/binary"
	"reflect"

	"minijit/internal/sysv"
	"minijit/runtime"
)

// A frame holds the arguments of a call, or its results in the same registers.
type frame runtime.Args

func resultFrame(r *runtime.Result) *frame {
	f := new(frame)
	copy(f.Int[:], r.Int[:])
	copy(f.SSE[:], r.SSE[:])
	return f
}

// register returns the low eight bytes of a register, or nil for none.
func (f *frame) register(r sysv.Register) *uint64 {
	switch r.Bank {
	case sysv.IntegerBank:
		return &f.Int[r.Index]
	case sysv.SSEBank:
		return &f.SSE[r.Index][0]
	}
	return nil
}

// put stores the bytes of a value in their place.
func (f *frame) put(place sysv.Place, value []byte) {
	if place.InMemory {
		copy(f.Stack[place.Offset:], value)
		return
	}
	var padded [16]byte
	copy(padded[:], value)
	for i, r := range place.Eightbytes {
		if register := f.register(r); register != nil {
			*register = binary.LittleEndian.Uint64(padded[8*i:])
		}
	}
}

// get undoes put.
func (f *frame) get(place sysv.Place, value []byte) {
	if place.InMemory {
		copy(value, f.Stack[place.Offset:])
		return
	}
	var padded [16]byte
	for i, r := range place.Eightbytes {
		if register := f.register(r); register != nil {
			binary.LittleEndian.PutUint64(padded[8*i:], *register)
		}
	}
	copy(value, padded[:])
}

func (f *frame) putWord(place sysv.Place, word uint64) {
	var bytes [8]byte
	binary.LittleEndian.PutUint64(bytes[:], word)
	f.put(place, bytes[:])
}

func (f *frame) word(place sysv.Place) uint64 {
	var bytes [8]byte
	f.get(place, bytes[:])
	return binary.LittleEndian.Uint64(bytes[:])
}

// value returns the Go value of an operand other than a slice. A string or a
// pointer refers to a copy of what C's does.
func (f *frame) value(o *operand) reflect.Value {
	switch o.goType.Kind() {
	case reflect.String:
		return reflect.ValueOf(String(uintptr(f.word(o.place)))).Convert(o.goType)
	case reflect.Pointer:
		if addr := uintptr(f.word(o.place)); addr != 0 {
			return copyOf(o.goType.Elem(), addr).Convert(o.goType)
		}
		return reflect.Zero(o.goType)
	}
	variable := reflect.New(o.goType)
	f.get(o.place, Bytes(variable))
	return variable.Elem()
}

// copyOf returns a pointer to a copy of the t at addr.
func copyOf(t reflect.Type, addr uintptr) reflect.Value {
	variable := reflect.New(t)
	copy(Bytes(variable), runtime.Bytes(addr, int(t.Size())))
	return variable
}

// bytesOf returns the bytes of a plain value.
func bytesOf(v reflect.Value) []byte {
	variable := reflect.New(v.Type())
	variable.Elem().Set(v)
	return Bytes(variable)
}

// String returns a copy of the C string at addr, or "" for a null pointer.
func String(addr uintptr) string {
	if addr == 0 {
		return ""
	}
	return runtime.String(addr)
}

// An Allocator returns size bytes of C's memory, aligned for any type.
type Allocator func(size int) (uintptr, error)

// NewString returns a copy of text, with a NUL after it.
func (allocate Allocator) NewString(text string) (uintptr, error) {
	addr, err := allocate(len(text) + 1)
	if err == nil {
		copied := runtime.Bytes(addr, len(text)+1)
		copied[copy(copied, text)] = 0
	}
	return addr, err
}
