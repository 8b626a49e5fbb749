package main

import (
	"os"
	"runtime"
	"runtime/debug"
)

// tuneCollector holds the garbage collector off while the heap is small. Nearly
// all that the compiler allocates lives until the process ends, so an early
// collection costs time and frees nothing. GOGC overrides this.
func tuneCollector() {
	if os.Getenv("GOGC") != "" {
		return
	}
	// The first collection starts at 4 MiB times this percentage. It frees the
	// marker, and from then on the collector keeps its usual pace.
	usual := debug.SetGCPercent(2500)
	marker := new(*byte)
	runtime.AddCleanup(marker, func(percent int) { debug.SetGCPercent(percent) }, usual)
}
