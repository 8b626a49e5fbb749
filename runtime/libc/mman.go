package libc

import (
	"minijit/internal/util/round"
	"minijit/runtime"
)

// The functions of sys/mman.h. A program may replace or remove only mappings
// that it made, since the rest of the address space is the host's.

// pages returns the whole pages that the first two arguments describe.
func (c call) pages() span {
	return span{c.pointer(0), c.pointer(0) + round.Up(c.pointer(1), runtime.PageSize)}
}

func overlap(a, b span) uintptr {
	start, end := max(a.start, b.start), min(a.end, b.end)
	return max(start, end) - start
}

// mapped returns how many bytes of s the program has mapped.
func (h *heap) mapped(s span) uintptr {
	var total uintptr
	for _, mapping := range h.mappings {
		total += overlap(mapping, s)
	}
	return total
}

func (c call) mmap() int64 {
	flags, want := c.int(3), c.pages()
	fd := ^uintptr(0)
	if flags&mapAnonymous == 0 {
		var e errno
		if fd, e = c.hostDescriptor(c.int(4), eNODEV); e != 0 {
			return c.fail(e)
		}
	}
	fixed := flags&mapFixed != 0
	if fixed && c.heap.mapped(want) != want.size() || !fixed && !c.heap.charge(want.size()) {
		return c.fail(eNOMEM)
	}
	start, e := quickSyscall(sysMmap, want.start, c.pointer(1), uintptr(c.int(2)), uintptr(flags), fd, c.pointer(5))
	switch {
	case fixed:
	case e != 0:
		c.heap.used -= want.size()
	default:
		c.heap.mappings = append(c.heap.mappings, span{start, start + want.size()})
	}
	return c.result(int64(start), e)
}

func (c call) munmap() int64 {
	gone := c.pages()
	if gone.start%runtime.PageSize != 0 || gone.end <= gone.start {
		return c.fail(eINVAL)
	}
	var kept []span
	for _, mapping := range c.heap.mappings {
		if overlap(mapping, gone) == 0 {
			kept = append(kept, mapping)
			continue
		}
		cut := span{max(mapping.start, gone.start), min(mapping.end, gone.end)}
		unmap(cut)
		c.heap.used -= cut.size()
		for _, rest := range [...]span{{mapping.start, cut.start}, {cut.end, mapping.end}} {
			if rest.size() != 0 {
				kept = append(kept, rest)
			}
		}
	}
	c.heap.mappings = kept
	return 0
}

func (c call) mprotect() int64 { return c.forward(sysMprotect) }
func (c call) msync() int64    { return c.forward(sysMsync) }

func (c call) madvise() int64 {
	result := c.forward(sysMadvise)
	if advice := c.int(2); result == 0 && (advice == adviceDontNeed || advice == adviceFree) {
		c.memory.Discarded(c.pages().start, c.pages().end)
	}
	return result
}
