package code

import (
	"cmp"
	"slices"
	"sort"

	"minijit/encoder"
	"minijit/internal/ir"
	"minijit/internal/x64"
)

// Piece is one compiled version of a function, in executable memory.
type Piece struct {
	Sym ir.Sym
	// Resumes says that it takes over a running call at a loop, and is no way in to the function.
	Resumes bool
	Addr    uintptr
	Size    int // without its constants

	Calls   []encoder.CallSite // until it is installed
	Lines   []encoder.LineEntry
	Inlined []ir.InlinedLoc
	frames  []encoder.FrameEntry
}

// Place copies the encoded form of f to executable memory, where it refers to the
// addresses that it is given. Nothing can reach it until it is installed.
func (t *Table) Place(f *ir.Func, object *encoder.Object, address func(x64.Sym) uint64) (*Piece, error) {
	addr, err := t.memory.AllocCode(len(object.Bytes), encoder.Alignment)
	if err == nil {
		err = object.Place(t.memory.Writable(addr, len(object.Bytes)), uint64(addr), address)
	}
	if err != nil {
		return nil, err
	}
	return &Piece{
		Sym: f.Sym, Resumes: f.Resumed, Addr: addr, Size: object.CodeSize,
		Calls: object.Calls(), Lines: slices.Clone(object.Lines), Inlined: slices.Clone(f.Inlined), frames: slices.Clone(object.Frames),
	}, nil
}

// Route says how the calls of a piece reach their callees.
type Route uint8

// The routes.
const (
	Direct       Route = iota // at the callee's best code, so that the calls are patched when that changes
	ThroughStubs              // so that the piece is never patched
)

// Install connects the calls of a piece. Unless it resumes a call, it then
// becomes the code that all calls of its function reach.
func (t *Table) Install(p *Piece, route Route) error {
	connect := t.connect
	if route == ThroughStubs {
		connect = t.connectToStub
	}
	for _, call := range p.Calls {
		if err := connect(p.Addr+uintptr(call.Offset), ir.Sym(call.Sym)); err != nil {
			return err
		}
	}
	p.Calls = nil
	t.mu.Lock()
	at, _ := slices.BinarySearchFunc(t.installed, p.Addr, compareStart)
	t.installed = slices.Insert(t.installed, at, p)
	t.mu.Unlock()
	if p.Resumes {
		return nil
	}
	return t.redirect(p)
}

// Rehearse connects the calls of a piece as Install would, for a listing. The piece is never run.
func (t *Table) Rehearse(p *Piece) error {
	for _, call := range p.Calls {
		site, callee := p.Addr+uintptr(call.Offset), ir.Sym(call.Sym)
		if callee == p.Sym {
			t.aim(site, p.Addr)
		} else if err := t.connect(site, callee); err != nil {
			return err
		}
	}
	return nil
}

func compareStart(p *Piece, addr uintptr) int { return cmp.Compare(p.Addr, addr) }

// At returns the installed piece that contains pc, or nil.
func (t *Table) At(pc uintptr) *Piece {
	t.mu.Lock()
	defer t.mu.Unlock()
	after, _ := slices.BinarySearchFunc(t.installed, pc+1, compareStart)
	if after == 0 {
		return nil
	}
	if p := t.installed[after-1]; pc < p.Addr+uintptr(p.Size) {
		return p
	}
	return nil
}

// Contains reports whether pc lies in an installed piece.
func (t *Table) Contains(pc uintptr) bool { return t.At(pc) != nil }

// LocAt returns where in the source the instruction at pc came from.
func (p *Piece) LocAt(pc uintptr) ir.Loc {
	after := sort.Search(len(p.Lines), func(i int) bool { return p.Addr+uintptr(p.Lines[i].Offset) > pc })
	if after == 0 {
		return 0
	}
	return ir.Loc(p.Lines[after-1].Loc)
}

// FrameAt returns the state of the frame while the instruction at pc runs.
func (p *Piece) FrameAt(pc uintptr) x64.FrameState {
	after := sort.Search(len(p.frames), func(i int) bool { return p.Addr+uintptr(p.frames[i].Offset) > pc })
	if after == 0 {
		return x64.FrameState{}
	}
	return p.frames[after-1].State
}
