package ir

// Type is the machine type of a value. Pointers are I64. Narrower integers
// exist only in vectors and in memory: loads widen them and stores truncate.
type Type uint8

// The types. Void marks an instruction without a result.
const (
	Void Type = iota
	I32
	I64
	F32
	F64
	F80 // x87 extended precision

	// Vectors, named by their lanes and how many there are.

	I8x4
	I8x8
	I8x16
	I8x32
	I16x4
	I16x8
	I16x16
	I32x4
	I32x8
	I64x4
	F32x4
	F32x8
	F64x2
	F64x4

	numTypes
)

var typeTable = [numTypes]struct {
	name string
	size uint8
	lane Lane
}{
	Void: {"void", 0, NoLane},
	I32:  {"i32", 4, Lane32},
	I64:  {"i64", 8, Lane64},
	F32:  {"f32", 4, LaneF32},
	F64:  {"f64", 8, LaneF64},
	F80:  {"f80", 10, NoLane},

	I8x4:   {"i8x4", 4, Lane8},
	I8x8:   {"i8x8", 8, Lane8},
	I8x16:  {"i8x16", 16, Lane8},
	I8x32:  {"i8x32", 32, Lane8},
	I16x4:  {"i16x4", 8, Lane16},
	I16x8:  {"i16x8", 16, Lane16},
	I16x16: {"i16x16", 32, Lane16},
	I32x4:  {"i32x4", 16, Lane32},
	I32x8:  {"i32x8", 32, Lane32},
	I64x4:  {"i64x4", 32, Lane64},
	F32x4:  {"f32x4", 16, LaneF32},
	F32x8:  {"f32x8", 32, LaneF32},
	F64x2:  {"f64x2", 16, LaneF64},
	F64x4:  {"f64x4", 32, LaneF64},
}

func (t Type) String() string { return typeTable[t].name }

// Size returns the number of bytes that a load or store of t touches.
func (t Type) Size() int { return int(typeTable[t].size) }

// Bits returns the width of t in bits.
func (t Type) Bits() int { return 8 * t.Size() }

// IsInt reports whether t is a scalar integer type.
func (t Type) IsInt() bool { return t == I32 || t == I64 }

// IsFloat reports whether t is a scalar floating type.
func (t Type) IsFloat() bool { return F32 <= t && t <= F80 }

// Wrap reduces x to the integer type t. Constants are kept sign-extended.
func (t Type) Wrap(x int64) int64 {
	if t == I32 {
		return int64(int32(x))
	}
	return x
}

// Unsigned returns the constant x of integer type t, read as unsigned.
func (t Type) Unsigned(x int64) uint64 {
	if t == I32 {
		return uint64(uint32(x))
	}
	return uint64(x)
}
