package libc

import "minijit/runtime"

// This file supplies memory to the allocator in src/malloc.c, and to sbrk.

const (
	protNone      = 0
	protReadWrite = 3
	mapFixed      = 0x10
	mapAnonymous  = 0x20
	mapPrivate    = 2
	mremapMayMove = 1
	madvHugePage  = 14
)

const (
	hugePageSize = 2 << 20

	// An arena starts with this much in ordinary pages, so that a small program
	// does not pay for zeroing a huge one.
	smallPageRun = 256 << 10

	// An arena asks for this much address space, and settles for less.
	maxArenaSize = 32 << 30

	// chunkHeader is the size of a header in src/malloc.c. The heap starts that far
	// short of a 16-byte boundary, so that payloads are aligned.
	chunkHeader = 8

	// Huge blocks start at different multiples of staggerStep in their mappings,
	// or the same element of each would compete for one cache set.
	staggerStep  = runtime.PageSize + 5*64
	staggerCount = 12
)

// A span is a range of addresses.
type span struct{ start, end uintptr }

func (s span) size() uintptr { return s.end - s.start }

// A heap is all the memory that a program has obtained while running.
type heap struct {
	limit, used uintptr // a limit of 0 is none
	chunks      arena   // malloc's
	brk         arena   // sbrk's
	blocks      map[uintptr]span
	mappings    []span // mmap's
}

// charge counts size bytes against the limit, if they fit.
func (h *heap) charge(size uintptr) bool {
	const absurd = 1 << 47
	if uint64(size) >= absurd || h.limit != 0 && size > h.limit-h.used {
		return false
	}
	h.used += size
	return true
}

func (h *heap) release() {
	for _, s := range h.blocks {
		unmap(s)
	}
	for _, s := range h.mappings {
		unmap(s)
	}
	unmap(h.chunks.reserved)
	unmap(h.brk.reserved)
	*h = heap{}
}

func mapPages(size, protection uintptr) (span, bool) {
	start, e := quickSyscall(sysMmap, 0, size, protection, mapPrivate|mapAnonymous, ^uintptr(0), 0)
	return span{start, start + size}, e == 0
}

// unmap frees a mapping, which cannot fail for a whole one.
func unmap(s span) {
	if s.size() != 0 {
		quickSyscall(sysMunmap, s.start, s.size())
	}
}

// adviseHuge asks for huge pages. A refusal only costs speed.
func adviseHuge(s span) { quickSyscall(sysMadvise, s.start, s.size(), madvHugePage) }

// An arena is reserved address space that is put to use from one end.
type arena struct {
	reserved   span
	start      uintptr
	next       uintptr
	accessible uintptr // the end of the pages that may be touched
}

func (a *arena) reserve(limit, offset uintptr) bool {
	const margin = 2*hugePageSize + smallPageRun
	size := uint64(maxArenaSize)
	if limit != 0 {
		size = min(size, uint64(alignUp(limit, hugePageSize)))
	}
	for ; size >= hugePageSize; size /= 2 {
		if reserved, ok := mapPages(uintptr(size)+margin, protNone); ok {
			start := alignUp(reserved.start+smallPageRun, hugePageSize) - smallPageRun
			*a = arena{reserved: reserved, start: start, next: start + offset, accessible: start}
			return true
		}
	}
	return false
}

// open makes the arena accessible up to end at least.
func (a *arena) open(end uintptr) bool {
	if end <= a.accessible {
		return true
	}
	end = alignUp(end, hugePageSize)
	if end > a.reserved.end {
		return false
	}
	if hugeStart := a.start + smallPageRun; a.accessible <= hugeStart && end > hugeStart {
		adviseHuge(span{hugeStart, a.reserved.end})
	}
	if _, e := quickSyscall(sysMprotect, a.accessible, end-a.accessible, protReadWrite); e != 0 {
		return false
	}
	a.accessible = end
	return true
}

// extend returns the next size bytes of a, or 0.
// The first ones lie offset bytes past a page boundary.
func (h *heap) extend(a *arena, size, offset uintptr) uintptr {
	if !h.charge(size) {
		return 0
	}
	if (a.start != 0 || a.reserve(h.limit, offset)) && a.open(a.next+size) {
		a.next += size
		return a.next - size
	}
	h.used -= size
	return 0
}

// mapBlock returns size zeroed bytes that C may pass to realloc and free, or 0.
func (h *heap) mapBlock(size uintptr) uintptr {
	var offset uintptr
	if size >= hugePageSize {
		offset = uintptr(len(h.blocks)%staggerCount) * staggerStep
	}
	total := alignUp(max(offset+size, 1), runtime.PageSize)
	if total < size || !h.charge(total) {
		return 0
	}
	mapping, ok := mapPages(total, protReadWrite)
	if !ok {
		h.used -= total
		return 0
	}
	if size >= hugePageSize {
		adviseHuge(mapping)
	}
	if h.blocks == nil {
		h.blocks = make(map[uintptr]span)
	}
	h.blocks[mapping.start+offset] = mapping
	return mapping.start + offset
}

// remapBlock resizes a block without copying it, and returns its new address or 0.
func (h *heap) remapBlock(block, size uintptr) uintptr {
	old := h.blocks[block]
	offset := block - old.start
	total := alignUp(offset+size, runtime.PageSize)
	if total < size {
		return 0
	}
	if total == old.size() {
		return block
	}
	used := h.used
	h.used -= old.size()
	if h.charge(total) {
		if start, e := quickSyscall(sysMremap, old.start, old.size(), total, mremapMayMove); e == 0 {
			delete(h.blocks, block)
			h.blocks[start+offset] = span{start, start + total}
			return start + offset
		}
	}
	h.used = used
	return 0
}

func (h *heap) unmapBlock(block uintptr) {
	mapping := h.blocks[block]
	delete(h.blocks, block)
	h.used -= mapping.size()
	unmap(mapping)
}

// newString returns a copy of text that C may free.
func (l *Library) newString(text string) int64 {
	block := l.heap.mapBlock(uintptr(len(text) + 1))
	if block == 0 {
		return l.failNull(eNOMEM)
	}
	putString(block, text)
	return int64(block)
}

func (c call) heapExtend() int64 {
	return int64(c.heap.extend(&c.heap.chunks, c.pointer(0), chunkHeader))
}

func (c call) heapCorrupt() int64 {
	return c.abortf("heap corruption: something overwrote the bytes just before the block at %#x", c.pointer(0))
}

func (c call) heapReject() int64 {
	if wasFreed := c.int(1) != 0; wasFreed {
		return c.abortf("double free: the block at %#x was already freed", c.pointer(0))
	}
	return c.abortf("invalid free: %#x is not the start of a block from malloc, or the block before it overflowed", c.pointer(0))
}

// mappedBlock returns the mapping of the block in the first argument.
// If there is none, it sets the call to end.
func (c call) mappedBlock() (span, bool) {
	mapping, ok := c.heap.blocks[c.pointer(0)]
	if !ok {
		c.abortf("invalid free: %#x did not come from malloc, or was already freed", c.pointer(0))
	}
	return mapping, ok
}

func (c call) blockMap() int64 { return int64(c.heap.mapBlock(c.pointer(0))) }

func (c call) blockRemap() int64 {
	if _, ok := c.mappedBlock(); !ok {
		return 0
	}
	return int64(c.heap.remapBlock(c.pointer(0), c.pointer(1)))
}

func (c call) blockUnmap() int64 {
	if _, ok := c.mappedBlock(); ok {
		c.heap.unmapBlock(c.pointer(0))
	}
	return 0
}

func (c call) blockSize() int64 {
	mapping, _ := c.mappedBlock()
	return int64(mapping.end - c.pointer(0))
}

// moveBreak moves the program break by delta and returns where it was, or 0.
func (h *heap) moveBreak(delta int64) uintptr {
	if delta >= 0 {
		return h.extend(&h.brk, uintptr(delta), 0)
	}
	size := uintptr(-delta)
	if size > h.brk.next-h.brk.start {
		return 0
	}
	h.brk.next -= size
	h.used -= size
	clear(runtime.Bytes(h.brk.next, int(size)))
	return h.brk.next + size
}

func (c call) sbrk() int64 {
	if previous := c.heap.moveBreak(c.long(0)); previous != 0 {
		return int64(previous)
	}
	return c.fail(eNOMEM)
}

// brkSyscall returns the break after trying to set it, as the kernel does.
func (c call) brkSyscall() int64 {
	c.heap.moveBreak(int64(c.pointer(0) - c.heap.moveBreak(0)))
	return int64(c.heap.brk.next)
}

func (c call) brk() int64 {
	if c.brkSyscall() != c.long(0) {
		return c.fail(eNOMEM)
	}
	return 0
}
