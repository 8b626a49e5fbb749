package ir

// Type is the machine type of a value. Pointers are I64. Narrower integers
// exist only in memory: loads widen them and stores truncate.
type Type uint8

// The types. Void marks an instruction without a result.
const (
	Void Type = iota
	I32
	I64
	F32
	F64
	F80 // x87 extended precision
	numTypes
)

var typeTable = [numTypes]struct {
	name string
	size uint8
}{
	Void: {"void", 0},
	I32:  {"i32", 4},
	I64:  {"i64", 8},
	F32:  {"f32", 4},
	F64:  {"f64", 8},
	F80:  {"f80", 10},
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
