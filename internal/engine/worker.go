package engine

import (
	"sync"
	"sync/atomic"
)

// worker compiles in the background. Its goroutine lives only while there are
// jobs, so an idle program has none.
type worker struct {
	compiler compiler
	running  sync.WaitGroup
	hasDone  atomic.Bool // so that polling takes no lock

	mu    sync.Mutex
	busy  bool
	queue []job
	done  []outcome
}

type outcome struct {
	code *code
	err  error
}

func (w *worker) enqueue(j job) {
	w.mu.Lock()
	defer w.mu.Unlock()
	j.inBackground = true
	w.queue = append(w.queue, j)
	if !w.busy {
		w.busy = true
		w.running.Go(w.run)
	}
}

func (w *worker) run() {
	for j, ok := w.next(); ok; j, ok = w.next() {
		c, err := w.compiler.compile(j)
		w.mu.Lock()
		w.done = append(w.done, outcome{c, err})
		w.hasDone.Store(true)
		w.mu.Unlock()
	}
}

func (w *worker) next() (j job, ok bool) {
	w.mu.Lock()
	defer w.mu.Unlock()
	if w.busy = len(w.queue) > 0; w.busy {
		j, w.queue = w.queue[0], w.queue[1:]
	}
	return j, w.busy
}

// collect returns the outcomes that have not been collected yet.
func (w *worker) collect() (done []outcome) {
	if w.hasDone.Load() {
		w.mu.Lock()
		defer w.mu.Unlock()
		done, w.done = w.done, nil
		w.hasDone.Store(false)
	}
	return done
}

// finish waits until all jobs are done.
func (w *worker) finish() { w.running.Wait() }

// stop drops the waiting jobs and waits for the one in hand.
func (w *worker) stop() {
	w.mu.Lock()
	w.queue = nil
	w.mu.Unlock()
	w.finish()
}
