// Package dense provides the containers that the compiler keeps from one
// function to the next: they are indexed by small integers, clear quickly and
// allocate only to grow.
package dense

import "slices"

// Zeroed returns a slice of n zero elements, in the storage of s if it fits.
func Zeroed[T any](s []T, n int) []T {
	if n > cap(s) {
		return make([]T, n, max(n, 2*cap(s)))
	}
	s = s[:n]
	clear(s)
	return s
}

// Filled returns a slice of n copies of x, in the storage of s if it fits.
func Filled[T any](s []T, n int, x T) []T {
	s = slices.Grow(s[:0], n)[:n]
	for i := range s {
		s[i] = x
	}
	return s
}

// Extended returns s, lengthened to at least n elements with zeros.
func Extended[T any](s []T, n int) []T {
	if n <= len(s) {
		return s
	}
	return append(s, make([]T, n-len(s))...)
}

// Push is append for a slice that may grow very long. It doubles the capacity,
// where append would add a quarter and so leave five times the garbage.
func Push[T any](s []T, x T) []T {
	if len(s) == cap(s) {
		s = slices.Grow(s, len(s)+1)
	}
	return append(s, x)
}

// Lists returns n empty lists, keeping the storage of those in s.
func Lists[T any](s [][]T, n int) [][]T {
	s = Extended(s[:cap(s)], n)[:n]
	for i := range s {
		s[i] = s[i][:0]
	}
	return s
}

// Pop removes and returns the last element of a stack.
func Pop[T any](stack *[]T) T {
	last := len(*stack) - 1
	x := (*stack)[last]
	*stack = (*stack)[:last]
	return x
}

// Arena hands out small slices from larger allocations.
type Arena[T any] struct {
	free  []T
	chunk int
}

// Make returns an empty slice with room for n elements.
func (a *Arena[T]) Make(n int) []T {
	const minChunk, maxChunk = 64, 4096
	if len(a.free) < n {
		a.chunk = min(max(2*a.chunk, minChunk), maxChunk)
		a.free = make([]T, max(n, a.chunk))
	}
	s := a.free[:0:n]
	a.free = a.free[n:]
	return s
}
