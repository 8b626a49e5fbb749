package libc

import (
	"math"
	"unsafe"

	"minijit/runtime"
)

const (
	pointerSize  = 8
	registerArgs = 6
	eof          = -1
)

// A call is a stub's view of the call being served. A stub returns its integer
// result extended to 64 bits, whatever its C type.
type call struct {
	*Library
	skip int // leading arguments to ignore: syscall's number
}

// word returns integer argument i.
func (c call) word(i int) uint64 {
	if i += c.skip; i < registerArgs {
		return c.host.Int(i)
	}
	rest := c.argsFrom(i)
	return rest.Int()
}

func (c call) int(i int) int         { return int(int32(c.word(i))) }
func (c call) long(i int) int64      { return int64(c.word(i)) }
func (c call) pointer(i int) uintptr { return uintptr(c.word(i)) }
func (c call) text(i int) []byte     { return runtime.CString(c.pointer(i)) }
func (c call) string(i int) string   { return runtime.String(c.pointer(i)) }

// size returns a size_t argument, clamped to what an int holds.
func (c call) size(i int) int { return int(min(c.word(i), math.MaxInt)) }

// buffer returns the memory that argument i points to and argument i+1 measures.
func (c call) buffer(i int) []byte { return runtime.Bytes(c.pointer(i), c.size(i+1)) }

// argsFrom returns a cursor past the first n arguments, which are integers or pointers.
func (c call) argsFrom(n int) runtime.Cursor {
	args := c.host.Args()
	for range n {
		args.Int()
	}
	return args
}

// vaList returns a cursor over the va_list in argument i.
func (c call) vaList(i int) runtime.Cursor { return runtime.VaList(c.pointer(i)) }

func (c call) nothing() int64 { return 0 }

// fail sets errno and returns -1.
func (l *Library) fail(e errno) int64 {
	l.globals.errno = int64(e)
	return -1
}

// failNull sets errno and returns a null pointer.
func (l *Library) failNull(e errno) int64 {
	l.fail(e)
	return 0
}

// result returns value, unless e says that the function failed.
func (l *Library) result(value int64, e errno) int64 {
	if e != 0 {
		return l.fail(e)
	}
	return value
}

func (l *Library) errno() errno { return errno(int32(l.globals.errno)) }

// putString stores text and a NUL at addr, and returns the address of the NUL.
func putString[T string | []byte](addr uintptr, text T) uintptr {
	room := runtime.Bytes(addr, len(text)+1)
	room[copy(room, text)] = 0
	return addr + uintptr(len(text))
}

// storeOptional stores through an output parameter that may be null.
func storeOptional[T any](addr uintptr, value T) {
	if addr != 0 {
		runtime.Store(addr, value)
	}
}

func sizeOf[T any]() int {
	var value T
	return int(unsafe.Sizeof(value))
}

func truth(b bool) int64 {
	if b {
		return 1
	}
	return 0
}
