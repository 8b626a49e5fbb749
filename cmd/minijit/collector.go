package main

import (
	"os"
	goruntime "runtime"
	"runtime/debug"

	"minijit/runtime"
)

// tuneCollector holds the garbage collector off while the heap is small. Nearly
// all that the compiler allocates lives until the process ends, so an early
// collection costs time and frees nothing. GOGC overrides this, and so does
// `ulimit -v`, under which there may be no room for garbage.
func tuneCollector() {
	if _, limited := runtime.AddressLimit(); limited || os.Getenv("GOGC") != "" {
		return
	}
	// The first collection starts at 4 MiB times this percentage. It frees the
	// marker, and from then on the collector keeps its usual pace.
	usual := debug.SetGCPercent(2500)
	marker := new(*byte)
	goruntime.AddCleanup(marker, func(percent int) { debug.SetGCPercent(percent) }, usual)
}

// prepareHeap asks for huge pages if compiling the files will fill some.
func prepareHeap(files []string) {
	const (
		perFile = 32 << 10  // what its headers are likely to add
		large   = 128 << 10 // bytes of source
	)
	var size int64
	for i := 0; i < len(files) && size < large; i++ {
		if info, err := os.Stat(files[i]); err == nil {
			size += info.Size() + perFile
		}
	}
	if size >= large {
		runtime.PrepareGoHeap(runtime.LargeHeap)
	}
}
