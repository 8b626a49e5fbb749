package main

import (
	"os"
	"runtime/debug"
)

// tuneCollector holds the garbage collector off while the heap is small. Nearly
// all that the compiler allocates lives until the process ends, so an early
// collection costs time and frees nothing. GOGC overrides this.
func tuneCollector() {
	if os.Getenv("GOGC") == "" {
		// The first collection starts at 4 MiB times this percentage.
		debug.SetGCPercent(2500)
	}
}
