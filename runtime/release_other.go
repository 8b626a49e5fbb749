//go:build !amd64 || race

package runtime

import "sync/atomic"

// StoreRelease is an atomic store, in a form that the race detector knows.
func StoreRelease(word *atomic.Uintptr, value uintptr) { word.Store(value) }
