package link

import (
	"encoding/binary"

	"minijit/internal/cc/ast"
	"minijit/internal/ir"
)

// An Image is the initial value of a static object, apart from any address: runs
// of bytes over a background of zeros, and a relocation for each pointer.
//
// For example, the image of
//
//	struct { long n; int *p; } x = {7, &a[2]};
//
// has a run that holds the 7, and the relocation {Offset: 8, Sym: a, Addend: 8}.
type Image struct {
	Runs   []ast.Run
	Relocs []Reloc // in order
}

// A Reloc sets the eight bytes at Offset to the address of Sym plus Addend.
type Reloc struct {
	Offset int64
	Sym    ir.Sym
	Addend int64
}

// Image returns the initial value of a Source variable, loading its file first
// if it is the library's.
func (p *Program) Image(sym ir.Sym) (Image, error) {
	s, err := p.loaded(sym)
	if err != nil {
		return Image{}, err
	}
	return s.image(), nil
}

func (s *symbol) image() Image {
	if s.object == nil || s.object.Init == nil {
		return Image{}
	}
	init := s.object.Init
	image := Image{init.Runs, make([]Reloc, len(init.Relocs))}
	for i, r := range init.Relocs {
		image.Relocs[i] = Reloc{r.Offset, (*linker)(s.module).Pointee(r.Target), r.Addend}
	}
	return image
}

// Place writes the image to zeroed memory, with the addresses of symbols that
// address gives. It touches no byte that the initialiser leaves out, so pages of
// zeros cost nothing.
func (image Image) Place(memory []byte, address func(ir.Sym) (uintptr, error)) error {
	copyRuns(memory, image.Runs)
	for _, r := range image.Relocs {
		target, err := address(r.Sym)
		if err != nil {
			return err
		}
		binary.LittleEndian.PutUint64(memory[r.Offset:], uint64(target)+uint64(r.Addend))
	}
	return nil
}

func copyRuns(object []byte, runs []ast.Run) {
	for _, run := range runs {
		copy(object[run.Offset:], run.Bytes)
	}
}
