//go:build !amd64

package native

// Detect returns the lowest level. There are no routines for this architecture.
func Detect() Level { return SSE2 }
