package main

import (
	"context"
	"time"
)

// A deadline is a context that ends at a given time, like that of context.WithDeadline,
// but without a timer of Go's. The first of those opens two descriptors, and Go crashes
// if a program with the system's library closes or replaces them.
type deadline struct {
	at     time.Time
	passed chan struct{}
}

func newDeadline(limit time.Duration) *deadline {
	d := &deadline{time.Now().Add(limit), make(chan struct{})}
	go func() {
		for left := limit; left > 0; left = time.Until(d.at) {
			sleepInKernel(left)
		}
		close(d.passed)
	}()
	return d
}

func (d *deadline) Deadline() (time.Time, bool) { return d.at, true }
func (d *deadline) Done() <-chan struct{}       { return d.passed }
func (d *deadline) Value(any) any               { return nil }

func (d *deadline) Err() error {
	select {
	case <-d.passed:
		return context.DeadlineExceeded
	default:
		return nil
	}
}
