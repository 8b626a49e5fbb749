package engine

import (
	"context"
	"errors"
	"testing"
	"time"
)

func TestDeadlineAbandonsACompilation(t *testing.T) {
	var reason error
	e, err := New(Options{Process: &Process{Abandon: func(err error) { reason = err }}})
	if err != nil {
		t.Fatal(err)
	}
	defer e.Close()
	for _, c := range []struct {
		left time.Duration
		want error
	}{{time.Hour, nil}, {0, context.DeadlineExceeded}} {
		ctx, cancel := context.WithTimeout(t.Context(), c.left)
		e.watchDeadline(ctx)()
		cancel()
		if !errors.Is(reason, c.want) {
			t.Errorf("with %v left: abandoned for %v", c.left, reason)
		}
	}
}
