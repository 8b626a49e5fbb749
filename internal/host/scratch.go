package host

import (
	"minijit/internal/util/round"
	"minijit/runtime"
)

const (
	scratchAlign    = 16
	smallestChunk   = 64 << 10
	largestRetained = 16 << 20
)

// scratch is C memory for the arguments of the calls in progress. Like them, it
// is a stack. It lies outside malloc's heap, whose limit is for C alone.
type scratch struct {
	memory *runtime.Memory
	chunks []chunk
	top    position
}

type chunk struct {
	addr uintptr
	size int
}

// A position is the first free byte.
type position struct{ chunk, offset int }

func (s *scratch) mark() position { return s.top }

// release frees all that was allocated since a mark.
func (s *scratch) release(mark position) {
	if s.top = mark; mark != (position{}) {
		return
	}
	for n := len(s.chunks); n > 0 && s.chunks[n-1].size > largestRetained; n-- {
		_ = s.memory.Unmap(s.chunks[n-1].addr) // it is ours, so this cannot fail
		s.chunks = s.chunks[:n-1]
	}
}

func (s *scratch) allocate(size int) (uintptr, error) {
	size = round.Up(max(size, 1), scratchAlign)
	for s.top.chunk < len(s.chunks) && s.top.offset+size > s.chunks[s.top.chunk].size {
		s.top = position{chunk: s.top.chunk + 1}
	}
	if s.top.chunk == len(s.chunks) {
		if err := s.grow(size); err != nil {
			return 0, err
		}
	}
	s.top.offset += size
	return s.chunks[s.top.chunk].addr + uintptr(s.top.offset-size), nil
}

// grow adds a chunk. Each is at least twice the last, so there are few.
func (s *scratch) grow(size int) error {
	size = max(size, smallestChunk)
	if n := len(s.chunks); n > 0 {
		size = max(size, 2*s.chunks[n-1].size)
	}
	addr, err := s.memory.Map(size)
	if err == nil {
		s.chunks = append(s.chunks, chunk{addr, size})
	}
	return err
}
