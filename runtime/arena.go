package runtime

import (
	"errors"
	"slices"
	"sync"

	"minijit/internal/util/round"
)

const (
	codeArenaSize = 96 << 20
	dataArenaSize = 4 << 20

	// Under a limit on addresses, each view of the code takes one part in this many.
	codeShare = 64

	// slabArenas is few enough for all of a slab to lie within 2 GiB.
	slabArenas = 16
)

// An arena is the room for a program's code and its first static data.
type arena struct {
	code     span    // the executable view
	writable uintptr // the start of the other view
	data     span
	slab     *slab
}

// A slab is three mappings that hold one arena or, for a crowd of programs, several:
// all the code, all the data just above that, and the writable view of the code.
type slab struct {
	mapping, view span
	size          int // in arenas
	free          []arena
}

// shared holds the slabs of a crowd that have a free arena.
var shared struct {
	sync.Mutex
	slabs []*slab
}

func newSlab(size int) (*slab, error) {
	limit, _ := AddressLimit()
	codeSize := min(codeArenaSize, round.Up(limit/codeShare, HugePageSize))
	mapping, err := mapLow(0, uintptr(size)*(codeSize+dataArenaSize))
	if err != nil {
		return nil, err
	}
	code := span{mapping.start, mapping.start + uintptr(size)*codeSize}
	view, err := mapCodeViews(code)
	if err != nil {
		return nil, errors.Join(err, unmap(mapping))
	}
	s := &slab{mapping: mapping, view: view, size: size}
	for i := range uintptr(size) {
		at, data := i*codeSize, code.end+i*dataArenaSize
		s.free = append(s.free, arena{span{code.start + at, code.start + at + codeSize}, view.start + at, span{data, data + dataArenaSize}, s})
	}
	return s, nil
}

func (s *slab) unmap() error { return errors.Join(unmap(s.mapping), unmap(s.view)) }

func newArena(crowded bool) (arena, error) {
	if !crowded {
		s, err := newSlab(1)
		if err != nil {
			return arena{}, err
		}
		return s.free[0], nil
	}
	shared.Lock()
	defer shared.Unlock()
	if len(shared.slabs) == 0 {
		s, err := newSlab(slabArenas)
		if err != nil {
			return arena{}, err
		}
		shared.slabs = append(shared.slabs, s)
	}
	s := shared.slabs[0]
	a := s.free[0]
	if s.free = s.free[1:]; len(s.free) == 0 {
		shared.slabs = shared.slabs[1:]
	}
	return a, nil
}

// release frees an arena whose code was used up to codeEnd.
func (a *arena) release(codeEnd uintptr) error {
	s := a.slab
	if s.size == 1 {
		return s.unmap()
	}
	if err := a.recycle(codeEnd); err != nil {
		return err
	}
	shared.Lock()
	defer shared.Unlock()
	switch s.free = append(s.free, *a); len(s.free) {
	case 1:
		shared.slabs = append(shared.slabs, s)
	case s.size:
		shared.slabs = slices.DeleteFunc(shared.slabs, func(other *slab) bool { return other == s })
		return s.unmap()
	}
	return nil
}
