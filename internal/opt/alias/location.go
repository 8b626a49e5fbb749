package alias

import (
	"minijit/internal/ir"
	"minijit/internal/opt/bounds"
)

// Address is the pointer Base + Index*Scale + Offset. Index is None, and Scale
// zero, if there is no such term.
type Address struct {
	Base, Index   ir.Value
	Scale, Offset int64
}

// AddressOf takes the pointer p apart.
func AddressOf(f *ir.Func, p ir.Value) Address { return Address{Base: p}.Normalize(f) }

// Normalize moves the constants that Base and Index are computed with into
// Scale and Offset, and finds an index if there is none.
func (a Address) Normalize(f *ir.Func) Address {
	for {
		a.normalizeIndex(f)
		a.Base = f.Resolve(a.Base)
		in := f.Inst(a.Base)
		if in.Op != ir.PtrAdd {
			return a
		}
		if c, ok := f.IntConst(f.Resolve(in.Args[1])); ok {
			a.Offset += c
		} else if a.Index == ir.None {
			a.Index, a.Scale = in.Args[1], 1
		} else {
			return a
		}
		a.Base = in.Args[0]
	}
}

func (a *Address) normalizeIndex(f *ir.Func) {
	for a.Index != ir.None {
		a.Index = f.Resolve(a.Index)
		op := f.Op(a.Index)
		if op == ir.Const {
			a.Offset += a.Scale * f.Inst(a.Index).Aux
			a.Index, a.Scale = ir.None, 0
			return
		}
		if op != ir.Add && op != ir.Mul && op != ir.Shl {
			return
		}
		x, c, ok := f.Match(a.Index, op)
		switch {
		case !ok:
			return
		case op == ir.Add:
			a.Offset += a.Scale * c
		case op == ir.Mul:
			a.Scale *= c
		default:
			a.Scale <<= c & 63
		}
		a.Index = x
	}
}

// Emit computes the address.
func (a Address) Emit(b *ir.Builder) ir.Value {
	p := a.Base
	if a.Index != ir.None {
		p = b.Binary(ir.PtrAdd, p, b.BinaryInt(ir.Mul, a.Index, a.Scale))
	}
	return b.Offset(p, a.Offset)
}

// Distance returns how far b lies after a, if that is a constant.
func (a Address) Distance(b Address) (bytes int64, ok bool) {
	return b.Offset - a.Offset, a.Base == b.Base && a.Index == b.Index && a.Scale == b.Scale
}

// Location is a range of bytes that is accessed.
type Location struct {
	Address
	Size      int64
	Tag       ir.Alias
	Object    ir.Value
	Tentative bool // it is that of an ir.Tentative load
}

// Access returns the promises of the access.
func (l *Location) Access() ir.Access {
	if l.Tentative {
		return ir.Access{Alias: l.Tag}.Speculate()
	}
	return ir.Access{Alias: l.Tag}
}

// At returns the location of size bytes at p.
func (a *Analysis) At(p ir.Value, size int64, tag ir.Alias) Location {
	return Location{Address: AddressOf(a.f, p), Size: size, Tag: tag, Object: a.Object(p)}
}

// Target returns what a Load reads, or a Store, MemCopy or MemZero writes.
func (a *Analysis) Target(v ir.Value) Location {
	in := a.f.Inst(v)
	if in.Op == ir.Load || in.Op == ir.Store {
		l := a.At(in.Args[0], int64(in.Width), in.Alias())
		l.Tentative = in.Access().IsTentative()
		return l
	}
	return a.At(in.Args[0], in.Aux, 0)
}

// Covers reports whether inner lies within l, and at what offset.
func (l *Location) Covers(inner *Location) (offset int64, ok bool) {
	offset, ok = l.Distance(inner.Address)
	return offset, ok && 0 <= offset && offset <= l.Size-inner.Size
}

// Vouches reports whether other is readable if l is: it lies within l, or before
// it in the record that l is promised to be a member of.
func (l *Location) Vouches(other *Location) bool {
	first := int64(0)
	if offset, member := l.Tag.Offset(); member && !l.Tentative {
		first = -offset
	}
	d, ok := l.Distance(other.Address)
	return ok && first <= d && d <= l.Size-other.Size
}

// Overlap reports whether x and y may share a byte, given that the function writes
// one of them. A value that occurs in both addresses is taken to be the same in both:
// of accesses in different iterations of a loop, one must have an address that the
// loop does not change.
//
// Tags show only that a load does not read what an earlier store wrote. To ask
// about any other order, clear the Tag of one location.
func (a *Analysis) Overlap(x, y *Location) bool {
	if d, ok := x.Distance(y.Address); ok {
		return -y.Size < d && d < x.Size
	}
	if !a.accessesConflict(x.Object, y.Object) || x.Tag.Excludes(y.Tag) {
		return false
	}
	return x.Base != y.Base || !a.interleaved(x, y)
}

// interleaved reports whether two locations with one base are different parts
// of the elements of an array, whatever their indices.
//
// Addresses wrap round modulo 2^64, which keeps their remainder only by a power
// of two: with a large enough i, 3*i is any number at all. So unless the indices
// are known to be small, only the power of two in the stride counts.
func (a *Analysis) interleaved(x, y *Location) bool {
	const maxStride = 1 << 30
	stride := max(x.Scale, y.Scale)
	if stride <= 0 || stride > maxStride || x.Scale%stride != 0 || y.Scale%stride != 0 {
		return false
	}
	if !a.cannotWrap(x.Address) || !a.cannotWrap(y.Address) {
		stride &= -stride
	}
	d := ((y.Offset-x.Offset)%stride + stride) % stride
	return x.Size <= d && d+y.Size <= stride
}

// cannotWrap reports whether the distance of addr from its base is far below 2^63.
func (a *Analysis) cannotWrap(addr Address) bool {
	const maxScale, maxIndex, maxOffset, depth = 1 << 20, 1 << 40, 1 << 60, 3
	if !bounds.Exactly(addr.Scale).Within(-maxScale, maxScale) || !bounds.Exactly(addr.Offset).Within(-maxOffset, maxOffset) {
		return false
	}
	return addr.Index == ir.None || bounds.Of(a.f, addr.Index, depth).Within(-maxIndex, maxIndex)
}

// Dereferenceable reports whether reading size bytes at addr cannot fault,
// wherever in the function it is done.
func (a *Analysis) Dereferenceable(addr Address, size int64) bool {
	var extent int64
	switch in := a.f.Inst(addr.Base); in.Op {
	case ir.SlotAddr:
		extent = a.f.Slots[in.Slot()].Size
	case ir.Param:
		extent = a.f.Sig.Params[in.Aux].ByVal
	case ir.Addr:
		if sym := a.summaries.prog.Symbol(in.Sym()); sym.Attrs&(ir.SymWeak|ir.SymFunc) == 0 {
			extent = sym.Size
		}
	}
	return addr.Index == ir.None && 0 <= addr.Offset && addr.Offset <= extent-size
}

// IsReadOnly reports whether nothing ever writes l.
func (a *Analysis) IsReadOnly(l *Location) bool { return a.has(l.Object, readOnly) }

// MayWrite reports whether the instruction v may change l.
func (a *Analysis) MayWrite(v ir.Value, l *Location) bool {
	op := a.f.Op(v)
	if !op.WritesMemory() || a.IsReadOnly(l) {
		return false
	}
	switch op {
	case ir.Store, ir.MemCopy, ir.MemZero:
		target := a.Target(v)
		return a.Overlap(&target, l)
	case ir.Call:
		return a.callTouches(v, &a.summaryOf(v).writes, l)
	}
	return !a.IsLocal(l.Object)
}

// MayRead reports whether the instruction v may depend on l.
func (a *Analysis) MayRead(v ir.Value, l *Location) bool {
	switch in := a.f.Inst(v); in.Op {
	case ir.Load:
		source := a.Target(v)
		return a.Overlap(&source, l)
	case ir.MemCopy:
		source := a.At(in.Args[1], in.Aux, 0)
		return a.Overlap(&source, l)
	case ir.Call:
		return a.passesByValue(v, l) || a.callTouches(v, &a.summaryOf(v).reads, l)
	default:
		return (in.Op.ReadsMemory() || in.Op == ir.StackRestore) && !a.IsLocal(l.Object)
	}
}

func (a *Analysis) passesByValue(call ir.Value, l *Location) bool {
	for i, param := range a.f.CallSignature(call).Params {
		if param.ByVal != 0 && a.objectsOverlap(a.Object(a.f.Args(call)[1+i]), l.Object) {
			return true
		}
	}
	return false
}

// callTouches reports whether l may be part of a callee's footprint.
func (a *Analysis) callTouches(call ir.Value, fp *footprint, l *Location) bool {
	if !a.hidden(l.Object) && fp.anywhere.admits(l.Tag) {
		return true
	}
	if a.namedIn(fp, l.Object) {
		return true
	}
	if fp.params == 0 {
		return false
	}
	params := a.f.CallSignature(call).Params
	for i, arg := range a.f.Args(call)[1:] {
		if !fp.params.has(i) || params[i].ByVal != 0 || params[i].Type != ir.I64 {
			continue
		}
		object := a.Object(arg)
		if object == l.Object && a.has(object, distinct) || fp.viaParams.admits(l.Tag) && a.objectsOverlap(object, l.Object) {
			return true
		}
	}
	return false
}

// namedIn reports whether object may be a symbol that a callee uses by name.
func (a *Analysis) namedIn(fp *footprint, object ir.Value) bool {
	if object != Unknown && a.f.Op(object) == ir.Addr {
		return fp.names(a.f.Inst(object).Sym())
	}
	return !a.has(object, distinct) && fp.namesShared
}

func (a *Analysis) summaryOf(call ir.Value) *summary { return a.summaries.ofCall(a.f, call) }

// SeparateObjects reports whether p and q point into different objects, given that
// the function writes through one of them.
func (a *Analysis) SeparateObjects(p, q ir.Value) bool {
	return !a.accessesConflict(a.Object(p), a.Object(q))
}
