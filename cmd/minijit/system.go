//go:build !static

package main

import (
	"runtime"

	_ "minijit/jit/system"
)

// C runs on the process's first thread, as it would in a program of its own.
// That is where the kernel prefers to deliver signals.
func init() { runtime.LockOSThread() }
