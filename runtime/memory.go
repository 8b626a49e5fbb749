package runtime

import (
	"errors"
	"fmt"
	"math"
	"sync"

	"minijit/internal/util/round"
)

const (
	// Objects of bigSize and more lie together, where they can earn huge pages.
	bigSize = 1 << 20

	// A gap between big objects keeps the same element of every array from
	// competing for one cache set.
	bigGap = PageSize + 5*64
)

// A span is a range of addresses.
type span struct{ start, end uintptr }

func (s span) size() uintptr              { return s.end - s.start }
func (s span) contains(addr uintptr) bool { return s.start <= addr && addr < s.end }

// take removes size bytes with the given alignment from the front of s.
func (s *span) take(size, align uintptr) (addr uintptr, ok bool) {
	addr = round.Up(s.start, align)
	if addr > s.end || size > s.end-addr {
		return 0, false
	}
	s.start = addr + size
	return addr, true
}

// Memory is the address space of one C program: its code, static data and heap.
// Its methods may be called from several goroutines at once.
//
// All code lies within reach of a 32-bit displacement. Code and static data lie
// below 2 GiB while there is room there, but callers must check each address.
type Memory struct {
	arena
	crowded bool // see crowdSize
	pager   pager

	mu        sync.Mutex
	closed    bool
	freeCode  span
	freeData  span
	freeBig   span
	bigRegion *Region          // which ends with freeBig
	static    []span           // further mappings that last until Close
	heap      map[uintptr]span // mappings made by Map
	nextLow   uintptr          // where to look first for more low addresses
}

// NewMemory reserves room for code and data. It fails if [MaxPrograms] are open.
func NewMemory() (*Memory, error) {
	crowded, err := admit()
	if err != nil {
		return nil, err
	}
	a, err := newArena(crowded)
	if err != nil {
		dismiss()
		return nil, err
	}
	m := &Memory{arena: a, crowded: crowded, freeCode: a.code, freeData: a.data, nextLow: a.slab.mapping.end}
	if !crowded {
		m.pager.onTrust = blockPages
	}
	return m, nil
}

// AllocCode returns the address of size zeroed bytes that C can read and execute
// but not write. Fill them through [Memory.Writable]. align is a power of two.
func (m *Memory) AllocCode(size, align int) (uintptr, error) {
	m.mu.Lock()
	defer m.mu.Unlock()
	if err := m.checkRequest(size, align); err != nil {
		return 0, err
	}
	addr, ok := m.freeCode.take(uintptr(size), uintptr(align))
	if !ok {
		return 0, fmt.Errorf("the program needs more than %d MiB of code and constants", m.code.size()>>20)
	}
	return addr, nil
}

// Writable returns the writable view of the n bytes at addr, which come from
// [Memory.AllocCode]. The view is valid until Close.
func (m *Memory) Writable(addr uintptr, n int) []byte {
	if !m.code.contains(addr) || uintptr(n) > m.code.end-addr {
		panic("runtime: Writable outside the code arena")
	}
	return Bytes(m.writable+(addr-m.code.start), n)
}

// IsReadOnly reports whether addr is in memory from [Memory.AllocCode].
func (m *Memory) IsReadOnly(addr uintptr) bool {
	m.mu.Lock()
	defer m.mu.Unlock()
	return span{m.code.start, m.freeCode.start}.contains(addr)
}

// AllocData returns the address of size zeroed, writable bytes that last until
// Close. align is a power of two.
func (m *Memory) AllocData(size, align int) (uintptr, error) {
	m.mu.Lock()
	defer m.mu.Unlock()
	if err := m.checkRequest(size, align); err != nil {
		return 0, err
	}
	if size+align >= bigSize {
		return m.allocBig(uintptr(size), uintptr(align))
	}
	if addr, ok := m.freeData.take(uintptr(size), uintptr(align)); ok {
		return addr, nil
	}
	mapping, err := m.mapStatic(dataArenaSize)
	if err != nil {
		return 0, err
	}
	m.freeData = mapping
	addr, _ := m.freeData.take(uintptr(size), uintptr(align))
	return addr, nil
}

func (m *Memory) allocBig(size, align uintptr) (uintptr, error) {
	size += bigGap
	if addr, ok := m.freeBig.take(size, align); ok {
		return addr, nil
	}
	var lead uintptr // so that the first object starts with small pages
	if m.bigRegion == nil {
		lead = HugePageSize - SmallPageRun
	}
	mapping, err := m.mapStatic(round.Up(lead+align+size, HugePageSize))
	if err != nil {
		return 0, err
	}
	if mapping.start == m.freeBig.end {
		m.freeBig.end = mapping.end
		m.bigRegion.Grow(mapping.end)
	} else {
		m.freeBig = span{mapping.start + lead, mapping.end}
		m.bigRegion = m.Watch(m.freeBig.start, mapping.end)
	}
	addr, _ := m.freeBig.take(size, align)
	return addr, nil
}

func (m *Memory) mapStatic(size uintptr) (span, error) {
	mapping, err := mapLow(m.nextLow, size)
	if err != nil {
		return span{}, err
	}
	if mapping.end <= lowEnd {
		m.nextLow = mapping.end
	}
	m.static = append(m.static, mapping)
	return mapping, nil
}

// Map returns size zeroed, page-aligned bytes that will be filled in order.
// They last until [Memory.Unmap] or Close.
func (m *Memory) Map(size int) (uintptr, error) {
	m.mu.Lock()
	defer m.mu.Unlock()
	if err := m.checkRequest(size, PageSize); err != nil {
		return 0, err
	}
	mapping, err := mapAnywhere(round.Up(uintptr(max(size, 1)), PageSize))
	if err != nil {
		return 0, err
	}
	if size > HugePageSize {
		adviseHuge(mapping)
	}
	if m.heap == nil {
		m.heap = make(map[uintptr]span)
	}
	m.heap[mapping.start] = mapping
	return mapping.start, nil
}

// Unmap frees the whole of a block that [Memory.Map] returned.
func (m *Memory) Unmap(addr uintptr) error {
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.closed {
		return ErrClosed
	}
	mapping, ok := m.heap[addr]
	if !ok {
		return fmt.Errorf("no mapping starts at %#x", addr)
	}
	delete(m.heap, addr)
	return unmap(mapping)
}

// Close frees all of the memory. No machine may be running its code.
func (m *Memory) Close() error {
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.closed {
		return nil
	}
	defer dismiss()
	m.pager.close()
	err := m.release(m.freeCode.start)
	for _, mapping := range m.static {
		err = errors.Join(err, unmap(mapping))
	}
	for _, mapping := range m.heap {
		err = errors.Join(err, unmap(mapping))
	}
	m.static, m.heap, m.closed = nil, nil, true
	return err
}

func (m *Memory) checkRequest(size, align int) error {
	switch {
	case m.closed:
		return ErrClosed
	case size < 0 || uint64(size) >= userSpaceEnd:
		return fmt.Errorf("cannot allocate %d bytes", uint(size))
	case align <= 0 || align&(align-1) != 0 || uint64(align) >= userSpaceEnd:
		return fmt.Errorf("invalid alignment %d", align)
	}
	return nil
}

// CodeIsLow reports whether all code will lie below 2 GiB, where an instruction
// can hold its address.
func (m *Memory) CodeIsLow() bool { return m.code.end <= math.MaxInt32 }
