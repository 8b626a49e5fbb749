package irgen

import (
	"encoding/binary"
	"sort"

	"minijit/internal/cc/ast"
	"minijit/internal/cc/types"
	"minijit/internal/ir"
)

// A constant run longer than this is copied from read-only data.
const maxStoredRun = 64

// initialize gives the local at p its initial value.
func (g *Generator) initialize(p place, init *ast.Init) {
	if p.inMemory() {
		g.initializeMemory(p, init)
		return
	}
	if len(init.Stores) == 1 && init.Stores[0].X.Type().Size() == p.t.Size() {
		g.store(p, g.expr(init.Stores[0].X))
		return
	}
	memory := g.temp(p.t)
	g.initializeMemory(memory, init)
	g.store(p, g.load(memory))
}

func (g *Generator) initializeMemory(p place, init *ast.Init) {
	if init.Zero {
		g.b.MemZero(p.addr, p.t.Size(), p.flags)
	}
	for i := range init.Runs {
		run := &init.Runs[i]
		if size := int64(len(run.Bytes)); size > maxStoredRun {
			g.b.MemCopy(g.b.Offset(p.addr, run.Offset), g.linked(g.linker.Literal(run)), size, p.flags)
		} else {
			g.storeRun(p, run)
		}
	}
	for _, s := range init.Stores {
		v := g.expr(s.X)
		target := untyped(s.X.Type(), g.b.Offset(p.addr, s.Offset))
		target.flags = p.flags
		if s.BitField != nil {
			target.t, target.bits = s.BitField.Type.Unqualified(), exactBits(s.BitField)
		}
		g.store(target, v)
	}
}

// storeRun stores constant bytes member by member, so that a later load of a
// member finds a store of its own size and type.
func (g *Generator) storeRun(p place, run *ast.Run) {
	for offset, rest := run.Offset, run.Bytes; len(rest) > 0; {
		size, t := chunkSize(int64(len(rest))), ir.I32
		leaf := scalarAt(p.t, offset)
		if leaf != nil && leaf.Size() <= size {
			size, t = leaf.Size(), machineType(leaf)
		} else if size == 8 {
			t = ir.I64
		}
		var word [8]byte
		copy(word[:], rest[:size])
		bits := t.Wrap(int64(binary.LittleEndian.Uint64(word[:])))
		g.b.Store(g.b.Offset(p.addr, offset), g.f.Floating(ir.Const, t, bits), ir.Access{Width: uint8(size), Flags: p.flags})
		offset, rest = offset+size, rest[size:]
	}
}

// scalarAt returns the type of the scalar that starts at an offset in t, or
// nil. Arrays of bytes, unions and bit-fields have none, and padding counts as
// bytes.
func scalarAt(t *types.Type, offset int64) *types.Type {
	for {
		switch {
		case offset >= t.Size():
			return types.UChar
		case t.Kind == types.KindStruct:
			fields := t.Record.Fields
			i := sort.Search(len(fields), func(i int) bool { return fields[i].Offset > offset }) - 1
			if i < 0 || fields[i].IsBitField {
				return types.UChar
			}
			t, offset = fields[i].Type, offset-fields[i].Offset
		case t.Elem != nil && !t.IsPointer() && t.Elem.Size() > 1:
			t, offset = t.Elem, offset%t.Elem.Size()
		case offset == 0 && formOf(t) == scalar:
			return t
		default:
			return nil
		}
	}
}
