package libc

import (
	"math/bits"
	"sync/atomic"

	"minijit/internal/util/round"
	"minijit/runtime"
)

// An arena grows upward in place, as a process's break does. It reserves nothing, since
// a reservation counts against `ulimit -v`, and thousands would use up all addresses.
// Instead it starts far from other mappings, in a zone that Linux fills last and where
// Go does not put its heap.
//
// The zone has 32,768 sites, 1.5 GiB apart. They are tried in bit-reversed order
// (0, 1/2, 1/4, 3/4, 1/8 and so on), so the fewer the arenas, the more room each has.
type arena struct {
	start, next uintptr
	end         uintptr         // of the pages that are mapped
	region      *runtime.Region // all but the first SmallPageRun, once there is more
}

const (
	zoneStart   uint64 = 0x4000 << 32
	siteBits           = 15
	siteSpacing        = 1536 << 20

	// maxArenaSize keeps the size of any chunk within its field in src/malloc.c.
	maxArenaSize uint64 = 32 << 30
)

var sitesTried atomic.Uint32

func nextSite() uintptr {
	site := uint64(bits.Reverse32(sitesTried.Add(1)-1) >> (32 - siteBits))
	return uintptr(zoneStart + site*siteSpacing + runtime.HugePageSize - runtime.SmallPageRun)
}

// place maps the start of the arena, whose first bytes lie offset past a page boundary.
func (a *arena) place(offset uintptr) bool {
	first, e := span{}, eEXIST
	for tries := 0; e == eEXIST && tries < 1<<siteBits; tries++ {
		first, e = mapPages(nextSite(), runtime.SmallPageRun)
	}
	if e != 0 {
		return false
	}
	*a = arena{start: first.start, next: first.start + offset, end: first.end}
	return true
}

// open maps the arena up to end at least.
func (a *arena) open(memory *runtime.Memory, end uintptr) bool {
	if end <= a.end {
		return true
	}
	if end = round.Up(end, runtime.HugePageSize); uint64(end-a.start) > maxArenaSize {
		return false
	}
	more, e := mapPages(a.end, end-a.end)
	switch {
	case e != 0:
		return false
	case more.start != a.end:
		unmap(more)
		return false
	case a.region == nil:
		a.region = memory.Watch(more.start, end)
	default:
		a.region.Grow(end)
	}
	a.end = end
	return true
}

func (a *arena) unmap() { mappedBlock{span{a.start, a.end}, a.region}.unmap() }
