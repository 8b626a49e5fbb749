package lower

import (
	"math/bits"

	"minijit/internal/ir"
)

// divideByConstant returns the quotient or remainder of x and d, which is not
// zero, without dividing. It multiplies by a rounded-up reciprocal (Granlund
// and Montgomery, "Division by Invariant Integers using Multiplication").
func divideByConstant(b *ir.Builder, op ir.Op, x ir.Value, d int64) ir.Value {
	var q ir.Value
	if op == ir.UDiv || op == ir.URem {
		q = unsignedQuotient(b, x, b.F.Type(x).Unsigned(d))
	} else if q = signedQuotient(b, x, magnitude(d)); d < 0 {
		q = b.Unary(ir.Neg, q)
	}
	if op == ir.SDiv || op == ir.UDiv {
		return q
	}
	return b.Binary(ir.Sub, x, b.BinaryInt(ir.Mul, q, d))
}

func magnitude(d int64) uint64 {
	if d < 0 {
		return uint64(-d)
	}
	return uint64(d)
}

// reciprocal returns the least shift, and the multiplier m of the given width,
// such that x/d = x*m >> (width+shift) for all x of that many significant bits.
// d is not a power of two. For a full-width x there may be no such m.
func reciprocal(d uint64, width, significant int) (m uint64, shift int64, ok bool) {
	for s := range bits.Len64(d) {
		hi, lo := uint64(1)<<s, uint64(0)
		if width == 32 {
			hi, lo = 0, 1<<(32+s)
		}
		q, r := bits.Div64(hi, lo, d)
		if (d-r-1)>>(s+width-significant) == 0 {
			return q + 1, int64(s), true
		}
	}
	return 0, 0, false
}

func unsignedQuotient(b *ir.Builder, x ir.Value, d uint64) ir.Value {
	t := b.F.Type(x)
	if k, ok := ir.Log2(t, int64(d)); ok {
		return b.BinaryInt(ir.LShr, x, k)
	}
	m, shift, ok := reciprocal(d, t.Bits(), t.Bits())
	if t == ir.I32 {
		wide := b.Convert(ir.Zext32, ir.I64, x)
		if ok {
			wide = b.BinaryInt(ir.LShr, b.BinaryInt(ir.Mul, wide, int64(m)), 32+shift)
		} else {
			m, _, _ = reciprocal(d, 64, 32)
			wide = b.BinaryInt(ir.UMulHi, wide, int64(m))
		}
		return b.Convert(ir.Trunc, ir.I32, wide)
	}
	if ok {
		return b.BinaryInt(ir.LShr, b.BinaryInt(ir.UMulHi, x, int64(m)), shift)
	}
	if zeros := bits.TrailingZeros64(d); zeros > 0 { // dividing by two first makes room
		m, shift, _ = reciprocal(d>>zeros, 64, 64-zeros)
		return b.BinaryInt(ir.LShr, b.BinaryInt(ir.UMulHi, b.BinaryInt(ir.LShr, x, int64(zeros)), int64(m)), shift)
	}
	// The multiplier has 65 bits. Its top bit contributes x, which is averaged
	// in so that the sum cannot overflow.
	length := bits.Len64(d)
	m, _ = bits.Div64(1<<length-d, 0, d)
	low := b.BinaryInt(ir.UMulHi, x, int64(m+1))
	mean := b.Binary(ir.Add, b.BinaryInt(ir.LShr, b.Binary(ir.Sub, x, low), 1), low)
	return b.BinaryInt(ir.LShr, mean, int64(length-1))
}

func signedQuotient(b *ir.Builder, x ir.Value, d uint64) ir.Value {
	t := b.F.Type(x)
	width := int64(t.Bits())
	sign := b.BinaryInt(ir.AShr, x, width-1)
	switch k, isPower := ir.Log2(t, int64(d)); {
	case d == 1:
		return x
	case d == 2:
		return b.BinaryInt(ir.AShr, b.Binary(ir.Add, x, b.BinaryInt(ir.LShr, x, width-1)), 1)
	case isPower: // add d-1 to a negative x, so that the shift rounds towards zero
		return b.BinaryInt(ir.AShr, b.Binary(ir.Add, x, b.BinaryInt(ir.LShr, sign, width-k)), k)
	}
	m, shift, _ := reciprocal(d, t.Bits(), t.Bits()-1)
	var floor ir.Value
	if t == ir.I32 {
		product := b.BinaryInt(ir.Mul, b.Convert(ir.Sext32, ir.I64, x), int64(m))
		floor = b.Convert(ir.Trunc, ir.I32, b.BinaryInt(ir.AShr, product, 32+shift))
	} else {
		high := b.BinaryInt(ir.SMulHi, x, int64(m))
		if int64(m) < 0 { // the multiplication read m as m - 2^64
			high = b.Binary(ir.Add, high, x)
		}
		floor = b.BinaryInt(ir.AShr, high, shift)
	}
	return b.Binary(ir.Sub, floor, sign)
}
