//go:build !(linux && amd64)

package system

import "time"

// No Loader is registered here, so these are never reached.

func waitWhile(*int32, int32)               {}
func wake(*int32)                           {}
func swapSignalMask(*signalMask) signalMask { return 0 }
func threadTime() time.Duration             { return 0 }
func protect([]byte, bool, bool) error      { return nil }
func readStack(uintptr) []uintptr           { return nil }
