// Package types represents C types, and lays them out as gcc does on x86-64 System V: long
// and pointers have 64 bits, and a plain char is signed.
//
// A derived type points to the type that it is made from, so "const char *[4]" is an array of
// four, whose Elem is a pointer, whose Elem is a char with the qualifier const.
//
// Types are immutable, except that a struct, union or enum is completed once. The same type may
// be represented many times, so compare with Kind, Record or Compatible, and never with ==.
package types

// Kind classifies a type. An enumeration has the kind of its underlying
// integer type, and nullptr_t is a Pointer.
type Kind uint8

// The kinds. Integers are in order of rank, each signed one before its
// unsigned counterpart.
const (
	KindInvalid Kind = iota // the type of an erroneous construct; never in a checked unit
	KindVoid
	KindBool
	KindChar
	KindSChar
	KindUChar
	KindShort
	KindUShort
	KindInt
	KindUInt
	KindLong
	KindULong
	KindLongLong
	KindULongLong
	KindInt128
	KindUInt128
	KindFloat
	KindDouble
	KindLongDouble
	KindFloat128 // may be declared, for the system's headers; no value has this type
	KindComplex  // two of Elem, which is a real floating or an integer type
	KindPointer
	KindVector // GNU vector: Len lanes of Elem
	KindArray
	KindStruct
	KindUnion
	KindFunc
)

// Qual is a set of type qualifiers.
type Qual uint8

// The qualifiers. Those of an array are kept on its element type.
const (
	Const Qual = 1 << iota
	Volatile
	Restrict
	Atomic
)

// Values of Type.Len for arrays without a constant length.
const (
	UnknownLen  = -1 // int a[]
	VariableLen = -2 // int a[n], and int a[3][n] too
)

// A Type is a C type together with its qualifiers.
type Type struct {
	Kind     Kind
	Qual     Qual
	MayAlias bool // accesses through this type may alias anything

	// Precision is, for the value of a bit-field, its width if that is less than
	// the size. gcc gives such values types of their own, and computes in them if
	// they are wider than int. The checker spells out the truncations, so later
	// stages see a plain integer.
	Precision uint8

	Realigned bool // an attribute, and not its kind or members, set the alignment

	align int32 // a record has 0, or what a typedef gives it, negated if that is only a minimum
	id    int32 // index into Table.derived

	// SizeID identifies, for a variable-length array, the hidden local that
	// holds its size in bytes. The checker spells out every use of that size,
	// so later stages need not look here.
	SizeID int32
	rows   int32 // the 3 of int a[3][n], plus one; else 0

	size   int64
	Len    int64      // array or vector length
	Elem   *Type      // pointer, array, vector or complex element
	Record *Record    // struct or union
	Enum   *Enum      // enumeration
	Sig    *Signature // function
	unqual *Type      // nil if Qual is empty
}

// A Signature describes a function type.
type Signature struct {
	Result   *Type   // unqualified
	Params   []*Type // adjusted and unqualified
	Variadic bool

	// Prototype is false for f() and for old-style definitions. The latter
	// list their promoted parameter types in Params.
	Prototype bool
}

// An Enum is the identity of an enumerated type.
type Enum struct {
	Tag      string
	Members  []Enumerator
	Complete bool

	typedef string // see NameAfter
}

// An Enumerator is a named constant of an enumeration.
type Enumerator struct {
	Name  string
	Value int64
}

// The predeclared types.
var (
	Invalid    = &Type{id: 0, Kind: KindInvalid, size: 1, align: 1}
	Void       = &Type{id: 1, Kind: KindVoid, size: 1, align: 1}
	Bool       = &Type{id: 2, Kind: KindBool, size: 1, align: 1}
	Char       = &Type{id: 3, Kind: KindChar, size: 1, align: 1}
	SChar      = &Type{id: 4, Kind: KindSChar, size: 1, align: 1}
	UChar      = &Type{id: 5, Kind: KindUChar, size: 1, align: 1}
	Short      = &Type{id: 6, Kind: KindShort, size: 2, align: 2}
	UShort     = &Type{id: 7, Kind: KindUShort, size: 2, align: 2}
	Int        = &Type{id: 8, Kind: KindInt, size: 4, align: 4}
	UInt       = &Type{id: 9, Kind: KindUInt, size: 4, align: 4}
	Long       = &Type{id: 10, Kind: KindLong, size: 8, align: 8}
	ULong      = &Type{id: 11, Kind: KindULong, size: 8, align: 8}
	LongLong   = &Type{id: 12, Kind: KindLongLong, size: 8, align: 8}
	ULongLong  = &Type{id: 13, Kind: KindULongLong, size: 8, align: 8}
	Int128     = &Type{id: 14, Kind: KindInt128, size: 16, align: 16}
	UInt128    = &Type{id: 15, Kind: KindUInt128, size: 16, align: 16}
	Float      = &Type{id: 16, Kind: KindFloat, size: 4, align: 4}
	Double     = &Type{id: 17, Kind: KindDouble, size: 8, align: 8}
	LongDouble = &Type{id: 18, Kind: KindLongDouble, size: 16, align: 16}
	Float128   = &Type{id: 19, Kind: KindFloat128, size: 16, align: 16}
	VoidPtr    = &Type{id: 20, Kind: KindPointer, size: 8, align: 8, Elem: Void}
	NullPtr    = &Type{id: 21, Kind: KindPointer, size: 8, align: 8, Elem: Void}

	// WideInt is the 64-bit int of the teaching dialects: long by another name.
	WideInt = &Type{id: 22, Kind: KindLong, size: 8, align: 8}
)

const numPredeclared = 23

var basic = [...]*Type{
	Invalid, Void, Bool, Char, SChar, UChar, Short, UShort, Int, UInt, Long, ULong,
	LongLong, ULongLong, Int128, UInt128, Float, Double, LongDouble, Float128,
}

// Basic returns the predeclared type of a kind up to KindFloat128.
func Basic(kind Kind) *Type { return basic[kind] }

// Size returns sizeof t. It is 1 for void and functions, as in GNU C, and 0
// for incomplete types and variable-length arrays.
func (t *Type) Size() int64 {
	if t.Record != nil {
		return t.Record.Size
	}
	return t.size
}

// Align returns the alignment of t in bytes.
func (t *Type) Align() int64 {
	if t.align <= 0 {
		return max(int64(-t.align), t.Record.Align)
	}
	return int64(t.align)
}

// RequiredAlign returns _Alignof(t). It is less than Align only where a vector of
// more than 16 bytes is the reason for that, since the ABI asks for no more.
func (t *Type) RequiredAlign() int64 {
	if t.isAlignedByAttribute() {
		return t.Align()
	}
	return min(t.Align(), 16)
}

func (t *Type) isAlignedByAttribute() bool {
	return t.Realigned || t.Record != nil && t.Record.realigned || t.IsArray() && t.Elem.isAlignedByAttribute()
}

// Unqualified returns t without its top-level qualifiers.
func (t *Type) Unqualified() *Type {
	if t.unqual != nil {
		return t.unqual
	}
	return t
}

// Innermost returns t with every level of array removed.
func (t *Type) Innermost() *Type {
	for t.Kind == KindArray {
		t = t.Elem
	}
	return t
}

// IsInvalid reports whether t stands for a type that had an error.
func (t *Type) IsInvalid() bool { return t.Kind == KindInvalid }

// IsVoid reports whether t is void.
func (t *Type) IsVoid() bool { return t.Kind == KindVoid }

// IsInteger reports whether t is an integer type, _Bool and enums included.
func (t *Type) IsInteger() bool { return KindBool <= t.Kind && t.Kind <= KindUInt128 }

// IsFloat reports whether t is a real floating type.
func (t *Type) IsFloat() bool { return KindFloat <= t.Kind && t.Kind <= KindFloat128 }

// IsReal reports whether t is an integer or a real floating type.
func (t *Type) IsReal() bool { return KindBool <= t.Kind && t.Kind <= KindFloat128 }

// IsComplex reports whether t is a complex type.
func (t *Type) IsComplex() bool { return t.Kind == KindComplex }

// IsArithmetic reports whether t is real or complex.
func (t *Type) IsArithmetic() bool { return KindBool <= t.Kind && t.Kind <= KindComplex }

// IsScalar reports whether t is arithmetic or a pointer.
func (t *Type) IsScalar() bool { return KindBool <= t.Kind && t.Kind <= KindPointer }

// IsPointer reports whether t is a pointer.
func (t *Type) IsPointer() bool { return t.Kind == KindPointer }

// IsVector reports whether t is a GNU vector.
func (t *Type) IsVector() bool { return t.Kind == KindVector }

// IsArray reports whether t is an array.
func (t *Type) IsArray() bool { return t.Kind == KindArray }

// IsRecord reports whether t is a struct or a union.
func (t *Type) IsRecord() bool { return t.Record != nil }

// IsFunc reports whether t is a function type.
func (t *Type) IsFunc() bool { return t.Kind == KindFunc }

// IsVLA reports whether t is an array whose size is known only at run time.
func (t *Type) IsVLA() bool { return t.Len == VariableLen }

// IsCharacter reports whether t is char, signed char or unsigned char.
func (t *Type) IsCharacter() bool { return KindChar <= t.Kind && t.Kind <= KindUChar }

// IsSigned reports whether t is a signed integer type.
func (t *Type) IsSigned() bool {
	const signed = 1<<KindChar | 1<<KindSChar | 1<<KindShort | 1<<KindInt |
		1<<KindLong | 1<<KindLongLong | 1<<KindInt128
	return uint32(signed)>>t.Kind&1 != 0
}

// IsComplete reports whether objects of type t have a size.
func (t *Type) IsComplete() bool {
	switch {
	case t.Record != nil:
		return t.Record.Complete
	case t.Enum != nil:
		return t.Enum.Complete
	}
	return t.Kind != KindVoid && t.Len != UnknownLen
}

// IsVariablyModified reports whether t is derived from a variable-length array.
func (t *Type) IsVariablyModified() bool {
	for ; t != nil; t = t.Elem {
		if t.IsVLA() || t.IsFunc() && t.Sig.Result.IsVariablyModified() {
			return true
		}
	}
	return false
}

// Integer returns the standard integer type of 1, 2, 4, 8 or 16 bytes.
func Integer(size int64, signed bool) *Type {
	s, u := Int128, UInt128
	switch size {
	case 1:
		s, u = SChar, UChar
	case 2:
		s, u = Short, UShort
	case 4:
		s, u = Int, UInt
	case 8:
		s, u = Long, ULong
	}
	if signed {
		return s
	}
	return u
}

// Unsigned returns the unsigned type that corresponds to the integer type t.
func Unsigned(t *Type) *Type {
	if t.Kind == KindLongLong || t.Kind == KindULongLong {
		return ULongLong
	}
	return Integer(t.size, false)
}
