// Package arena allocates many small values of one type from a few chunks.
//
// Chunks start small, so that a short program touches little memory, and
// double up to a fixed size. Nothing is freed singly: a chunk lives as long as
// any value in it.
package arena

const (
	firstChunk = 4
	lastChunk  = 1024
)

// Of is an arena of T. The zero value is ready to use.
type Of[T any] struct {
	chunk []T
	used  int
}

// New returns a pointer to a copy of v.
func (a *Of[T]) New(v T) *T {
	if a.used == len(a.chunk) {
		a.grow(1)
	}
	p := &a.chunk[a.used]
	a.used++
	*p = v
	return p
}

// Clone returns a copy of s that has no spare capacity.
func (a *Of[T]) Clone(s []T) []T {
	n := len(s)
	switch {
	case n == 0:
		return nil
	case n > lastChunk/8:
		return append(make([]T, 0, n), s...)
	case a.used+n > len(a.chunk):
		a.grow(n)
	}
	c := a.chunk[a.used : a.used+n : a.used+n]
	a.used += n
	copy(c, s)
	return c
}

func (a *Of[T]) grow(need int) {
	a.chunk = make([]T, max(need, firstChunk, min(2*len(a.chunk), lastChunk)))
	a.used = 0
}
