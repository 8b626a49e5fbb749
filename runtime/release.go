//go:build amd64 && !race

package runtime

import (
	"sync/atomic"
	"unsafe"
)

// StoreRelease is an atomic store that later loads may overtake. It spares the fence
// that package atomic adds, which would be a tenth of the cost of a call into C.
//
// On x86 any aligned store is such a one, if the compiler keeps it in its place.
//
//go:noinline
func StoreRelease(word *atomic.Uintptr, value uintptr) { *(*uintptr)(unsafe.Pointer(word)) = value }
