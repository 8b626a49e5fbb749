package runtime

import (
	"bytes"
	"math"
	"runtime/debug"
	"unsafe"
)

// PageSize is the unit of memory protection.
const PageSize = 4096

// userSpaceEnd is the first address that no mapping can have.
const userSpaceEnd uint64 = 1 << 47

// badAddress is the panic for an address that is wrong on its face. Such a value
// must not become a Go pointer, which the runtime would take for its own corruption.
type badAddress uintptr

func (a badAddress) Error() string { return "invalid C address" }
func (a badAddress) Addr() uintptr { return uintptr(a) }

// pointer converts the address of size bytes of C memory.
func pointer(addr, size uintptr) unsafe.Pointer {
	if addr < PageSize || uint64(addr) >= userSpaceEnd || uint64(size) > userSpaceEnd-uint64(addr) {
		panic(badAddress(addr))
	}
	return *(*unsafe.Pointer)(unsafe.Pointer(&addr))
}

// Bytes returns a view of n bytes of C memory.
//
// In a [Handler] or under [Protect], a bad access through this or any other accessor
// becomes a [Fault]. That holds only on the same goroutine: copy the bytes before
// handing them to foreign code.
func Bytes(addr uintptr, n int) []byte {
	if n == 0 {
		return nil
	}
	return unsafe.Slice((*byte)(pointer(addr, uintptr(n))), n)
}

// CString returns a view of the NUL-terminated string at addr, without the NUL.
func CString(addr uintptr) []byte { return CStringN(addr, math.MaxInt) }

// CStringN is like [CString] but looks at no more than limit bytes.
func CStringN(addr uintptr, limit int) []byte {
	length := 0
	for length < limit {
		next := addr + uintptr(length)
		restOfPage := Bytes(next, min(int(PageSize-next%PageSize), limit-length))
		if i := bytes.IndexByte(restOfPage, 0); i >= 0 {
			return Bytes(addr, length+i)
		}
		length += len(restOfPage)
	}
	return Bytes(addr, length)
}

// String returns a copy of the NUL-terminated string at addr.
func String(addr uintptr) string { return string(CString(addr)) }

// Load reads a T, which must hold no Go pointers, from C memory.
func Load[T any](addr uintptr) T { return *At[T](addr) }

// Store writes a T, which must hold no Go pointers, to C memory.
func Store[T any](addr uintptr, value T) { *At[T](addr) = value }

// At returns a view of the C memory at addr as a T, which must hold no Go pointers.
func At[T any](addr uintptr) *T {
	var object *T
	return (*T)(pointer(addr, unsafe.Sizeof(*object)))
}

// Protect runs f and returns a [Fault] if it touches a bad C address.
// It is for code outside a [Handler]. Other panics pass through.
func Protect(f func()) (err error) {
	defer debug.SetPanicOnFault(debug.SetPanicOnFault(true))
	defer func() {
		if value := recover(); value != nil {
			fault := faultFromPanic(value)
			if fault == nil {
				panic(value)
			}
			err = fault
		}
	}()
	f()
	return nil
}

// faultFromPanic returns the fault that a recovered value stands for, or nil.
func faultFromPanic(value any) *Fault {
	access, ok := value.(interface {
		error
		Addr() uintptr
	})
	if !ok {
		return nil
	}
	return &Fault{Signal: SIGSEGV, Addr: access.Addr()}
}

// Probe reads a byte of each page of a view, so that a bad one faults at once.
func Probe(view []byte) {
	for at := 0; at < len(view); at += PageSize {
		touch(&view[at])
	}
}

//go:noinline
func touch(b *byte) byte { return *b }
