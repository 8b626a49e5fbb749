package types

import (
	"math"
	"slices"
)

// A Table creates types, and shares the commonest derived ones. It belongs to
// one goroutine; the types that it returns may be read from any. The zero
// value is ready to use. It has no arena, so that the types which a header declares
// and a unit does not use can be freed.
type Table struct {
	derived []derived         // by Type.id
	enums   map[*Enum][]*Type // qualified variants of enums that are not complete yet
}

type derived struct {
	pointer, constant *Type
}

func (tab *Table) add(t Type) *Type {
	t.id = tab.newID()
	return &t
}

func (tab *Table) newID() int32 {
	tab.prepare()
	n := len(tab.derived)
	if n == cap(tab.derived) {
		tab.derived = slices.Grow(tab.derived, n)
	}
	tab.derived = append(tab.derived, derived{})
	return int32(n)
}

func (tab *Table) prepare() {
	if tab.derived == nil {
		tab.derived = make([]derived, numPredeclared, 4*numPredeclared)
		tab.derived[Void.id].pointer = VoidPtr
	}
}

// Pointer returns the type "pointer to elem".
func (tab *Table) Pointer(elem *Type) *Type {
	tab.prepare()
	p := tab.derived[elem.id].pointer
	if p == nil {
		p = tab.add(Type{Kind: KindPointer, size: 8, align: 8, Elem: elem})
		tab.derived[elem.id].pointer = p
	}
	return p
}

// Qualified returns t with the qualifiers q added.
func (tab *Table) Qualified(t *Type, q Qual) *Type {
	if t.Qual&q == q || t.Kind == KindFunc || t.Kind == KindInvalid {
		return t
	}
	if t.Kind == KindArray {
		array := *t
		array.Elem = tab.Qualified(t.Elem, q)
		return tab.add(array)
	}
	tab.prepare()
	if c := tab.derived[t.id].constant; q == Const && c != nil {
		return c
	}
	variant := *t
	variant.Qual |= q
	variant.unqual = t.Unqualified()
	if size := t.Size(); q&Atomic != 0 && size <= 16 && size&(size-1) == 0 && size > t.Align() {
		variant.align = int32(size)
	}
	result := tab.add(variant)
	if q == Const {
		tab.derived[t.id].constant = result
	}
	if t.Enum != nil && !t.Enum.Complete {
		if tab.enums == nil {
			tab.enums = map[*Enum][]*Type{}
		}
		tab.enums[t.Enum] = append(tab.enums[t.Enum], result)
	}
	return result
}

// Array returns the type "array of n elem". The length may be UnknownLen.
func (tab *Table) Array(elem *Type, n int64) *Type {
	size := max(n, 0) * elem.Size()
	return tab.add(Type{Kind: KindArray, size: size, align: arrayAlign(elem), Len: n, Elem: elem})
}

// arrayAlign returns the alignment of an array, which in gcc gains nothing from _Atomic.
func arrayAlign(elem *Type) int32 { return int32(elem.Unqualified().Align()) }

// VLA returns an array type whose size in bytes is held by a local. Its length
// is n, or VariableLen if that is no constant.
func (tab *Table) VLA(elem *Type, n int64, sizeID int32) *Type {
	t := Type{Kind: KindArray, align: arrayAlign(elem), Len: VariableLen, Elem: elem, SizeID: sizeID}
	if 0 <= n && n < math.MaxInt32 {
		t.rows = int32(n + 1)
	}
	return tab.add(t)
}

// Complex returns the complex type whose parts have type elem.
func (tab *Table) Complex(elem *Type) *Type {
	return tab.add(Type{Kind: KindComplex, size: 2 * elem.size, align: elem.align, Elem: elem})
}

// Vector returns the GNU vector type with n lanes of type elem.
func (tab *Table) Vector(elem *Type, n int64) *Type {
	size := n * elem.size
	return tab.add(Type{Kind: KindVector, size: size, align: int32(size), Len: n, Elem: elem})
}

// Func returns a function type. It copies sig.Params.
func (tab *Table) Func(sig Signature) *Type {
	f := &struct {
		Type
		sig Signature
	}{Type{Kind: KindFunc, size: 1, align: 1, id: tab.newID()}, Signature{Result: sig.Result, Variadic: sig.Variadic, Prototype: sig.Prototype}}
	f.Sig, f.sig.Params = &f.sig, slices.Clip(append([]*Type(nil), sig.Params...))
	return &f.Type
}

// NewRecord returns a new incomplete struct or union type.
func (tab *Table) NewRecord(kind Kind, tag string) *Type {
	return tab.add(Type{Kind: kind, Record: &Record{Tag: tag, Union: kind == KindUnion, Align: 1}})
}

// NewEnum returns a new incomplete enumerated type.
func (tab *Table) NewEnum(tag string) *Type {
	return tab.add(Type{Kind: KindUInt, size: 4, align: 4, Enum: &Enum{Tag: tag}})
}

// CompleteEnum gives the enumerated type t its underlying integer type.
func (tab *Table) CompleteEnum(t, underlying *Type) {
	t.Enum.Complete = true
	t.Kind, t.size, t.align = underlying.Kind, underlying.size, underlying.align
	for _, v := range tab.enums[t.Enum] {
		v.Kind, v.size, v.align = t.Kind, t.size, t.align
	}
	delete(tab.enums, t.Enum)
}

// Aligned returns t with another alignment, as a typedef may give it.
func (tab *Table) Aligned(t *Type, align int64) *Type {
	variant := *t.Unqualified()
	variant.align, variant.Realigned = int32(align), true
	if t.Record != nil && !t.Record.Complete {
		variant.align = -variant.align // its members may raise it
	}
	result := tab.Qualified(tab.add(variant), t.Qual)
	result.align = variant.align // whatever _Atomic prefers
	return result
}

// Narrowed returns the integer type that has so many bits.
func (tab *Table) Narrowed(bits uint8, signed bool) *Type {
	size := int64(1)
	for 8*size < int64(bits) {
		size *= 2
	}
	t := Integer(size, signed)
	if 8*size == int64(bits) {
		return t
	}
	variant := *t
	variant.Precision = bits
	return tab.add(variant)
}

// Aliasing returns t with MayAlias set.
func (tab *Table) Aliasing(t *Type) *Type {
	variant := *t.Unqualified()
	variant.MayAlias = true
	return tab.Qualified(tab.add(variant), t.Qual)
}

// Snapshot returns a function that takes the struct, union or enum t back to
// its present state, for when its definition is withdrawn.
func (tab *Table) Snapshot(t *Type) (restore func()) {
	if t.Record != nil {
		saved := *t.Record
		return func() { *t.Record = saved }
	}
	saved, savedEnum := *t, *t.Enum
	return func() { *t, *t.Enum = saved, savedEnum }
}
