package opt

import "minijit/internal/ir"

// This file reads values as the bytes that they would be in memory.

// intOfSize returns the integer type that holds 1, 2, 4 or 8 bytes.
func intOfSize(size int64) ir.Type {
	if size == 8 {
		return ir.I64
	}
	return ir.I32
}

// reinterpret returns the bits of x as a value of type t, of the same size.
func reinterpret(b *ir.Builder, x ir.Value, t ir.Type) ir.Value {
	if b.F.Type(x) == t {
		return x
	}
	return b.Convert(ir.Bitcast, t, x)
}

// extract returns what a load of type t and of size bytes would give at an
// offset in a stored x. If either is an F80, they must be the same.
func extract(b *ir.Builder, x ir.Value, offset, size int64, t ir.Type) ir.Value {
	whole := int64(b.F.Type(x).Size())
	if size == whole {
		return reinterpret(b, x, t)
	}
	x = b.BinaryInt(ir.LShr, reinterpret(b, x, intOfSize(whole)), 8*offset)
	if whole == 8 {
		x = b.Convert(ir.Trunc, ir.I32, x)
	}
	if size < 4 {
		x = b.BinaryInt(ir.And, x, 1<<(8*size)-1)
	}
	return reinterpret(b, x, t)
}
