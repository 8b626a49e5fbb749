// Package parallel spreads independent tasks over the cores.
package parallel

import (
	"runtime"
	"sync"
	"sync/atomic"
)

// Cores returns how many cores can be kept busy with n tasks.
func Cores(n int) int { return min(n, runtime.GOMAXPROCS(0)) }

// Do does the tasks numbered below n, and waits for them. Each worker
// does one at a time; worker zero is the calling goroutine.
func Do(n, workers int, do func(worker, task int)) {
	var taken atomic.Int64
	work := func(worker int) {
		for task := int(taken.Add(1)) - 1; task < n; task = int(taken.Add(1)) - 1 {
			do(worker, task)
		}
	}
	var others sync.WaitGroup
	for worker := 1; worker < min(workers, n); worker++ {
		others.Go(func() { work(worker) })
	}
	work(0)
	others.Wait()
}
