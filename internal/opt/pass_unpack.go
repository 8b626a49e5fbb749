package opt

import (
	"slices"

	"minijit/internal/ir"
	"minijit/internal/util/dense"
)

// unpackRecords takes apart small structs that are packed into one register. The
// calling convention demands such packing, but it is pointless once the call has
// been inlined. simplify cancels packing that is directly followed by unpacking.
// This pass handles the cases where memory or a phi lies in between, by loading,
// storing or merging the fields one by one:
//
//	both = *(long *)p;
//	y = both >> 32;          y = p->y;
//
// It knows an access to a whole struct by its lack of an alias tag.
func unpackRecords(u *unit) bool {
	p := &u.unpacker
	p.unit, p.fields, p.changed = u, p.fields[:0], false
	p.first = dense.Zeroed(p.first, len(u.f.Insts))
	blocks := u.Order().Blocks
	for _, b := range blocks {
		for _, v := range u.f.Blocks[b].Insts {
			p.noteField(v)
		}
	}
	for _, b := range blocks {
		u.b.Rewrite(b, p.splitAccess)
	}
	for _, b := range blocks {
		for _, phi := range u.f.Blocks[b].Phis {
			p.splitPhi(phi, b)
		}
	}
	return p.changed
}

type unpacker struct {
	*unit
	fields  []field
	first   []int32 // by load: its newest field, plus one
	changed bool
}

// field is a value that is some of the bytes of a load.
type field struct {
	value        ir.Value
	offset, size int64
	next         int32
}

func isRecordAccess(in *ir.Inst) bool { return in.Alias() == 0 && in.Flags&ir.Volatile == 0 }

// uncast returns what v is a Bitcast of, or else v.
func uncast(f *ir.Func, v ir.Value) ir.Value {
	if v = f.Resolve(v); f.Op(v) == ir.Bitcast {
		return f.Resolve(f.Inst(v).Args[0])
	}
	return v
}

func (p *unpacker) noteField(v ir.Value) {
	f := p.f
	x, offset, size := uncast(f, v), int64(0), int64(f.Type(v).Size())
	if masked, mask, ok := f.Match(x, ir.And); ok && x == v && size == 4 && (mask == 0xff || mask == 0xffff) {
		x, size = masked, 1+mask>>15
	}
	if f.Op(x) == ir.Trunc {
		x = f.Inst(x).Args[0]
	}
	if shifted, count, ok := f.Match(x, ir.LShr); ok && count%8 == 0 && count >= 0 {
		if x == v && count == 32 && size == 8 {
			size = 4
		}
		x, offset = shifted, count/8
	}
	x = uncast(f, x)
	if load := f.Inst(x); load.Op == ir.Load && isRecordAccess(load) && size < int64(load.Width) && offset+size <= int64(load.Width) {
		p.fields = append(p.fields, field{v, offset, size, p.first[x]})
		p.first[x] = int32(len(p.fields))
	}
}

// halves returns the two 32-bit values that v is packed from, or None.
func halves(f *ir.Func, v ir.Value) (low, high ir.Value) {
	or := f.Inst(uncast(f, v))
	if or.Op != ir.Or {
		return ir.None, ir.None
	}
	for side := range 2 {
		low := f.Resolve(or.Args[side])
		high, count, ok := f.Match(f.Resolve(or.Args[1-side]), ir.Shl)
		if ok && count == 32 && f.Op(low) == ir.Zext32 && f.Op(high) == ir.Zext32 {
			return uncast(f, f.Inst(low).Args[0]), uncast(f, f.Inst(high).Args[0])
		}
	}
	return ir.None, ir.None
}

func (p *unpacker) splitAccess(v ir.Value) ir.Value {
	f, b, in := p.f, &p.b, p.f.Insts[v]
	switch {
	case in.Op == ir.Load:
		for i := p.first[v]; i != 0; i = p.fields[i-1].next {
			p.loadField(in.Args[0], p.fields[i-1])
		}
	case in.Op == ir.Store && isRecordAccess(&in):
		if low, high := halves(f, in.Args[1]); low != ir.None {
			b.Store(in.Args[0], low, ir.Access{})
			b.Store(b.Offset(in.Args[0], 4), high, ir.Access{})
			f.Remove(v)
			p.changed = true
		}
	}
	return ir.None
}

func (p *unpacker) loadField(record ir.Value, part field) {
	b, t := &p.b, p.f.Type(part.value)
	address, access := b.Offset(record, part.offset), ir.Access{Width: uint8(part.size)}
	if t == ir.I64 {
		p.f.Replace(part.value, b.Convert(ir.Zext32, t, b.Load(ir.I32, address, access)))
	} else {
		p.f.Replace(part.value, b.Load(t, address, access))
	}
	p.changed = true
}

// halfTypes returns the types of the halves that a phi merges, if some of its
// operands are packed and the others come apart for nothing.
func (p *unpacker) halfTypes(phi ir.Value) (types [2]ir.Type, ok bool) {
	f := p.f
	for _, arg := range f.ResolveArgs(phi) {
		if low, high := halves(f, arg); low != ir.None {
			types, ok = [2]ir.Type{f.Type(low), f.Type(high)}, true
		} else if in := f.Inst(arg); in.Op != ir.Const && !(in.Op == ir.Load && isRecordAccess(in)) {
			return types, false
		}
	}
	return types, ok
}

func (p *unpacker) splitPhi(phi ir.Value, block ir.BlockID) {
	f := p.f
	types, ok := p.halfTypes(phi)
	if !ok {
		return
	}
	var parts [2]ir.Value
	for half, t := range types {
		parts[half] = f.NewPhi(block, t)
		for i, pred := range f.Blocks[block].Preds {
			f.AddArg(parts[half], extract(p.atEnd(pred.Block), f.Args(phi)[i], 4*int64(half), 4, t))
		}
	}
	b, end := p.atEnd(block), len(f.Blocks[block].Insts)
	for half, part := range parts {
		parts[half] = b.Convert(ir.Zext32, ir.I64, reinterpret(b, part, ir.I32))
	}
	f.Replace(phi, reinterpret(b, b.Binary(ir.Or, parts[0], b.BinaryInt(ir.Shl, parts[1], 32)), f.Type(phi)))
	moveToFront(f.Blocks[block].Insts, len(f.Blocks[block].Insts)-end)
	p.changed = true
}

// moveToFront moves the last n of the instructions ahead of the others.
func moveToFront(insts []ir.Value, n int) {
	slices.Reverse(insts)
	slices.Reverse(insts[:n])
	slices.Reverse(insts[n:])
}
