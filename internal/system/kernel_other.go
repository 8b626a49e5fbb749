//go:build !(linux && amd64)

package system

// No Loader is registered here, so these are never reached.

func waitWhile(*int32, int32)               {}
func wake(*int32)                           {}
func swapSignalMask(*signalMask) signalMask { return 0 }
