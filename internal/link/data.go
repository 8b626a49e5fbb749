package link

import (
	"encoding/binary"
	"fmt"
	"sort"

	"minijit/internal/cc/ast"
	"minijit/internal/ir"
	"minijit/internal/util/round"
	"minijit/runtime"
)

// An object of bigSize or more is allocated by itself, and never write-protected.
const bigSize = 256 << 10

// A section gathers small objects for a single allocation.
type section struct {
	size, align int64
	base        uintptr
}

// reserve returns the offset of a new object. Even an empty one has an address of its own.
func (sec *section) reserve(size, align int64) int64 {
	offset := round.Up(sec.size, align)
	sec.size, sec.align = offset+max(size, 1), max(sec.align, align)
	return offset
}

func (sec *section) allocate(alloc func(size, align int) (uintptr, error)) (err error) {
	if sec.size > 0 {
		sec.base, err = alloc(int(sec.size), int(sec.align))
	}
	return err
}

// isProtected reports whether s lies in memory that C cannot write.
func (s *symbol) isProtected() bool { return s.attrs&ir.SymReadOnly != 0 && s.size < bigSize }

// needsStorage reports whether s is data that this package places. For a
// thread-local object, that is its only copy, or with threads its initial value.
func (s *symbol) needsStorage() bool { return !s.isFunc() && s.aliasOf == noSym }

// alignment returns where to place s. The ABI aligns arrays of 16 bytes and more to 16.
func (s *symbol) alignment() int64 {
	if s.size >= 16 && s.object.Kind != ast.StringObject {
		return max(int64(s.align), 16)
	}
	return int64(s.align)
}

// layOut gives the newly defined data its addresses and then its contents.
func (a *addition) layOut() error {
	if err := a.place(); err != nil {
		return err
	}
	for _, sym := range a.defined {
		if s := a.snapshot(sym); s.needsStorage() && s.object.Init != nil {
			if err := a.initialize(&s); err != nil {
				return err
			}
		}
	}
	return nil
}

func (a *addition) place() error {
	a.mu.Lock()
	defer a.mu.Unlock()
	type placement struct {
		sym     ir.Sym
		section *section
		offset  int64
	}
	var constants, variables section
	placements := make([]placement, 0, len(a.defined))
	memory := a.config.Memory
	for _, sym := range a.defined {
		s := &a.symbols[sym]
		switch {
		case !s.needsStorage():
		case s.address != 0: // tentative so far
			s.attrs &^= ir.SymReadOnly
		case a.shareStorage(s):
		case s.size >= bigSize:
			var err error
			if s.address, err = memory.AllocData(int(s.size), int(s.alignment())); err != nil {
				return fmt.Errorf("no room for the %d bytes of '%s': %w", s.size, s.name, err)
			}
		case s.isProtected():
			placements = append(placements, placement{sym, &constants, constants.reserve(s.size, s.alignment())})
		default:
			placements = append(placements, placement{sym, &variables, variables.reserve(s.size, s.alignment())})
		}
	}
	if err := constants.allocate(memory.AllocCode); err != nil {
		return err
	}
	if err := variables.allocate(memory.AllocData); err != nil {
		return err
	}
	for _, at := range placements {
		a.symbols[at.sym].address = at.section.base + uintptr(at.offset)
	}
	return nil
}

// initialize places the image of s at its address.
func (a *addition) initialize(s *symbol) error {
	bytes := runtime.Bytes(s.address, int(s.size))
	if s.isProtected() {
		bytes = a.config.Memory.Writable(s.address, int(s.size))
	}
	return s.image().Place(bytes, func(sym ir.Sym) (uintptr, error) { return a.targetAddress(s.module, sym) })
}

func (a *addition) targetAddress(m *Module, sym ir.Sym) (uintptr, error) {
	s := a.snapshot(sym)
	switch {
	case s.kind == Undefined && !m.Interactive: // weak, or the object that points to it is never used
		return 0, nil
	case s.file != nil && !s.isFunc():
		if err := a.addFile(s.file); err != nil {
			return 0, err
		}
		s = a.snapshot(sym)
		if s.aliasOf != noSym {
			return a.targetAddress(m, s.aliasOf)
		}
	}
	return a.address(sym, &s)
}

// A Constant is a piece of read-only data: Bits, zero-extended, plus the
// address of Base if HasBase is set.
type Constant struct {
	Bits    int64
	Base    ir.Sym
	HasBase bool
}

// ReadConstant returns the size bytes, at most eight, at an offset in a
// SymReadOnly symbol. It fails if they lie outside it or hold part of an address.
func (p *Program) ReadConstant(sym ir.Sym, offset int64, size int) (c Constant, ok bool) {
	end := offset + int64(size)
	if s := p.Symbol(sym); s.Attrs&ir.SymReadOnly == 0 || offset < 0 || offset > s.Size || end > s.Size || size > 8 {
		return c, false
	}
	s, err := p.loaded(sym)
	if err != nil {
		return c, false
	}
	if s.object != nil && s.object.Init != nil {
		relocs := s.object.Init.Relocs
		i := sort.Search(len(relocs), func(i int) bool { return relocs[i].Offset+8 > offset })
		if i < len(relocs) && relocs[i].Offset < end {
			base := (*linker)(s.module).Pointee(relocs[i].Target)
			return Constant{relocs[i].Addend, base, true}, relocs[i].Offset == offset && size == 8
		}
	}
	var word [8]byte
	copy(word[:], runtime.Bytes(s.address+uintptr(offset), size))
	return Constant{Bits: int64(binary.LittleEndian.Uint64(word[:]))}, true
}
