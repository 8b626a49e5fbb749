package source

import (
	"math/bits"
	"sort"
	"sync/atomic"
)

const (
	firstSegment = 16 // items
	maxItems     = firstSegment * (1<<segments - 1)
	segments     = 19
)

// A log is a list that one goroutine may append to while others read it. Its items
// never move: they lie in segments, of which each is twice as long as the one before.
type log[T any] struct {
	segments [segments][]T
	length   atomic.Int32 // stored after the item that it takes in
}

// locate returns the segment that holds item i, and its index there.
func locate(i int) (segment, index int) {
	segment = bits.Len(uint(i/firstSegment+1)) - 1
	return segment, i - firstSegment*(1<<segment-1)
}

func (l *log[T]) at(i int) *T {
	segment, index := locate(i)
	return &l.segments[segment][index]
}

// add appends an item, unless the log is full.
func (l *log[T]) add(item T) bool {
	n := l.length.Load()
	segment, index := locate(int(n))
	if n == maxItems {
		return false
	}
	if index == 0 {
		l.segments[segment] = make([]T, firstSegment<<segment)
	}
	l.segments[segment][index] = item
	l.length.Store(n + 1)
	return true
}

// lastBefore returns the item before the first that is beyond, or nil. Those that are must come last.
func (l *log[T]) lastBefore(beyond func(*T) bool) *T {
	i := sort.Search(int(l.length.Load()), func(i int) bool { return beyond(l.at(i)) })
	if i == 0 {
		return nil
	}
	return l.at(i - 1)
}
