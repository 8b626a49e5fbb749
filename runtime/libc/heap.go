package libc

import (
	"sync/atomic"

	"minijit/internal/util/round"
	"minijit/runtime"
)

// This file supplies memory to the allocator in src/malloc.c, and to sbrk.

const (
	protReadWrite = 3
	mapFixed      = 0x10
	mapAnonymous  = 0x20
	mapPrivate    = 2
	mapNoReplace  = 0x100000
	mremapMayMove = 1

	adviceDontNeed = 4
	adviceFree     = 8
)

const (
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
	memory      *runtime.Memory
	limit, used uintptr // a limit of 0 is none
	chunks      arena   // malloc's
	brk         arena   // sbrk's
	blocks      map[uintptr]mappedBlock
	mappings    []span // mmap's
}

// A mappedBlock is the mapping of one block of malloc's.
type mappedBlock struct {
	span
	region *runtime.Region // nil while it is too small for huge pages
}

func (b mappedBlock) unmap() {
	if b.region != nil {
		b.region.Release()
	}
	unmap(b.span)
}

// charge counts size bytes against the limit, if they fit.
func (h *heap) charge(size uintptr) bool {
	const absurd = 1 << 47
	if uint64(size) >= absurd || h.limit != 0 && size > h.limit-h.used || !runtime.LeavesRoom(h.used, size) {
		return false
	}
	h.used += size
	return true
}

// Remains returns a function that frees the heap, for use in place of Close once the
// library is out of reach. Its files close by themselves.
func (l *Library) Remains() (free func()) { return l.heap.release }

func (h *heap) release() {
	for _, b := range h.blocks {
		b.unmap()
	}
	for _, s := range h.mappings {
		unmap(s)
	}
	h.chunks.unmap()
	h.brk.unmap()
	*h = heap{memory: h.memory}
}

// mapPages maps size bytes, at an address that must be free, or anywhere if that is 0.
// A kernel before 4.17 may choose another address all the same.
func mapPages(at, size uintptr) (span, errno) {
	flags := uintptr(mapPrivate | mapAnonymous)
	if at != 0 {
		flags |= mapNoReplace
	}
	start, e := quickSyscall(sysMmap, at, size, protReadWrite, flags, ^uintptr(0), 0)
	return span{start, start + size}, e
}

// unmap frees a mapping, which cannot fail for a whole one.
func unmap(s span) {
	if s.size() != 0 {
		quickSyscall(sysMunmap, s.start, s.size())
	}
}

// extend returns the next size bytes of a, or 0.
// The first ones lie offset bytes past a page boundary.
func (h *heap) extend(a *arena, size, offset uintptr) uintptr {
	if !h.charge(size) {
		return 0
	}
	if (a.start != 0 || a.place(offset)) && a.open(h.memory, a.next+size) {
		a.next += size
		return a.next - size
	}
	h.used -= size
	return 0
}

// mappingSize rounds up the size of a block's mapping. Linux aligns one of whole huge
// pages, and keeps those whole when it moves, but a limit has no room for that.
func (h *heap) mappingSize(size uintptr) uintptr {
	if h.limit == 0 && size >= 8*runtime.HugePageSize {
		return round.Up(size, runtime.HugePageSize)
	}
	return round.Up(max(size, 1), runtime.PageSize)
}

// mapBlock returns size zeroed bytes that C may pass to realloc and free, or 0.
func (h *heap) mapBlock(size uintptr) uintptr {
	var offset uintptr
	if size >= runtime.HugePageSize {
		offset = uintptr(len(h.blocks)%staggerCount) * staggerStep
	}
	total := h.mappingSize(offset + size)
	if total < size || !h.charge(total) {
		return 0
	}
	mapping, e := mapPages(0, total)
	if e != 0 {
		h.used -= total
		return 0
	}
	return h.addBlock(mappedBlock{span: mapping}, offset)
}

// addBlock records a block that starts at an offset in its mapping, and returns its address.
func (h *heap) addBlock(b mappedBlock, offset uintptr) uintptr {
	if b.region == nil && b.size() >= 2*runtime.HugePageSize {
		// Advice cuts a mapping in parts, which Linux joins again for mremap only if it had a page before.
		atomic.AddUint32(runtime.At[uint32](b.end-runtime.PageSize), 0)
		b.region = h.memory.Watch(b.start, b.end)
	}
	if h.blocks == nil {
		h.blocks = make(map[uintptr]mappedBlock)
	}
	h.blocks[b.start+offset] = b
	return b.start + offset
}

// remapBlock resizes a block without copying it, and returns its new address or 0.
func (h *heap) remapBlock(block, size uintptr) uintptr {
	old := h.blocks[block]
	offset := block - old.start
	total := h.mappingSize(offset + size)
	if total < size {
		return 0
	}
	if total == old.size() {
		return block
	}
	if !h.charge(max(total, old.size()) - old.size()) {
		return 0
	}
	b := old
	remap := func() (start, end uintptr) {
		if start, e := quickSyscall(sysMremap, old.start, old.size(), total, mremapMayMove); e == 0 {
			b.span = span{start, start + total}
		}
		return b.start, b.end
	}
	if b.region != nil {
		b.region.Move(b.start, b.end, remap)
	} else {
		remap()
	}
	if h.used -= max(total, old.size()) - b.size(); b == old {
		return 0
	}
	delete(h.blocks, block)
	return h.addBlock(b, offset)
}

func (h *heap) unmapBlock(block uintptr) {
	mapping := h.blocks[block]
	delete(h.blocks, block)
	h.used -= mapping.size()
	mapping.unmap()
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
	return mapping.span, ok
}

func (c call) blockMap() int64 { return int64(c.heap.mapBlock(c.pointer(0))) }

func (c call) blockRemap() int64 {
	mapping, ok := c.mappedBlock()
	if !ok {
		return 0
	}
	block, size := c.pointer(0), c.pointer(1)
	moved := c.heap.remapBlock(block, size)
	if moved != 0 {
		return int64(moved)
	}
	// mremap refuses a mapping that is in several parts, as after mprotect.
	if moved = c.heap.mapBlock(size); moved != 0 {
		runtime.CopySparse(moved, block, min(size, mapping.end-block))
		c.heap.unmapBlock(block)
	}
	return int64(moved)
}

// heapOverwrite copies a large block, or clears it if the source is null.
func (c call) heapOverwrite() int64 {
	runtime.CopySparse(c.pointer(0), c.pointer(1), c.pointer(2))
	return 0
}

// heapDiscard gives the kernel back the whole pages between two addresses.
func (c call) heapDiscard() int64 {
	start, end := round.Up(c.pointer(0), runtime.PageSize), c.pointer(1)&^(runtime.PageSize-1)
	c.memory.Discarded(start, end)
	quickSyscall(sysMadvise, start, end-start, adviceDontNeed)
	return 0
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
	runtime.CopySparse(h.brk.next, 0, size)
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
