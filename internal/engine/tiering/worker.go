package tiering

import (
	"slices"
	"sync"
	"sync/atomic"
)

// worker compiles in the background. Its goroutine lives only while there are
// jobs, so an idle program has none.
type worker struct {
	compiler compiler
	running  sync.WaitGroup
	hasDone  atomic.Bool // so that polling takes no lock
	notify   func()      // if set, is called after each job

	mu    sync.Mutex
	busy  bool
	queue []job
	done  []outcome
}

type outcome struct {
	code *version
	err  error
}

func (w *worker) enqueue(j job) {
	w.mu.Lock()
	defer w.mu.Unlock()
	j.inBackground, j.size = true, j.fn.code.Size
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
		if w.notify != nil {
			w.notify()
		}
	}
}

// urgency is how much a job is missed, over how long it will take.
func (j *job) urgency() float64 {
	const overhead = 200 // the fixed part of a job, in bytes of code
	missed := &j.fn.missedCalls
	if j.resumes() {
		missed = &j.fn.missedIterations
	}
	return float64(missed.Load()) / float64(j.size+overhead)
}

// next takes the most urgent job. If there is none, the goroutine must end.
func (w *worker) next() (j job, ok bool) {
	w.mu.Lock()
	defer w.mu.Unlock()
	if len(w.queue) == 0 {
		w.busy = false
		return job{}, false
	}
	best := 0
	for i := range w.queue {
		if w.queue[i].urgency() > w.queue[best].urgency() {
			best = i
		}
	}
	j = w.queue[best]
	w.queue = slices.Delete(w.queue, best, best+1)
	return j, true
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

// isBusy reports whether there are jobs.
func (w *worker) isBusy() bool {
	w.mu.Lock()
	defer w.mu.Unlock()
	return w.busy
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
