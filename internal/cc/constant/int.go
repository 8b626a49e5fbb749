// Package constant does the target's arithmetic at compile time: 128-bit
// integers, and floating point in the formats of float, double and the x87
// long double, with the bits that the hardware would give.
package constant

import "math/bits"

// Int128 is a 128-bit two's complement integer. Narrower values are held
// sign- or zero-extended, as their type demands.
type Int128 struct {
	Lo, Hi uint64
}

// FromInt64 sign-extends v.
func FromInt64(v int64) Int128 { return Int128{uint64(v), uint64(v >> 63)} }

// IsZero reports whether x is 0.
func (x Int128) IsZero() bool { return x.Lo|x.Hi == 0 }

// IsNegative reports whether the top bit of x is set.
func (x Int128) IsNegative() bool { return int64(x.Hi) < 0 }

// Add returns x + y.
func (x Int128) Add(y Int128) Int128 {
	lo, carry := bits.Add64(x.Lo, y.Lo, 0)
	return Int128{lo, x.Hi + y.Hi + carry}
}

// Sub returns x - y.
func (x Int128) Sub(y Int128) Int128 {
	lo, borrow := bits.Sub64(x.Lo, y.Lo, 0)
	return Int128{lo, x.Hi - y.Hi - borrow}
}

// Neg returns -x.
func (x Int128) Neg() Int128 { return Int128{}.Sub(x) }

// Mul returns the low 128 bits of x * y.
func (x Int128) Mul(y Int128) Int128 {
	hi, lo := bits.Mul64(x.Lo, y.Lo)
	return Int128{lo, hi + x.Lo*y.Hi + x.Hi*y.Lo}
}

// And returns x & y.
func (x Int128) And(y Int128) Int128 { return Int128{x.Lo & y.Lo, x.Hi & y.Hi} }

// Or returns x | y.
func (x Int128) Or(y Int128) Int128 { return Int128{x.Lo | y.Lo, x.Hi | y.Hi} }

// Xor returns x ^ y.
func (x Int128) Xor(y Int128) Int128 { return Int128{x.Lo ^ y.Lo, x.Hi ^ y.Hi} }

// Not returns ~x.
func (x Int128) Not() Int128 { return Int128{^x.Lo, ^x.Hi} }

// Shl returns x << n, which is 0 for n >= 128.
func (x Int128) Shl(n uint) Int128 {
	if n >= 64 {
		return Int128{0, x.Lo << (n - 64)}
	}
	return Int128{x.Lo << n, x.Hi<<n | x.Lo>>(64-n)}
}

// Shr returns x >> n, filling with the sign if signed is set.
func (x Int128) Shr(n uint, signed bool) Int128 {
	if signed && x.IsNegative() {
		return x.Not().Shr(n, false).Not()
	}
	if n >= 64 {
		return Int128{x.Hi >> (n - 64), 0}
	}
	return Int128{x.Lo>>n | x.Hi<<(64-n), x.Hi >> n}
}

// Wrap truncates x to width bits and extends it again.
func (x Int128) Wrap(width uint, signed bool) Int128 {
	return x.Shl(128-width).Shr(128-width, signed)
}

// Cmp returns -1, 0 or 1 as x is less than, equal to or greater than y.
func (x Int128) Cmp(y Int128, signed bool) int {
	if signed {
		x.Hi ^= 1 << 63
		y.Hi ^= 1 << 63
	}
	switch {
	case x == y:
		return 0
	case x.Hi < y.Hi || x.Hi == y.Hi && x.Lo < y.Lo:
		return -1
	}
	return 1
}

// BitLen returns the number of bits needed for x as an unsigned number.
func (x Int128) BitLen() int {
	if x.Hi != 0 {
		return 64 + bits.Len64(x.Hi)
	}
	return bits.Len64(x.Lo)
}

// QuoRem returns x / y and x % y, truncating as C does. y must not be 0.
func (x Int128) QuoRem(y Int128, signed bool) (quo, rem Int128) {
	negX, negY := signed && x.IsNegative(), signed && y.IsNegative()
	quo, rem = x.negateIf(negX).divide(y.negateIf(negY))
	return quo.negateIf(negX != negY), rem.negateIf(negX)
}

func (x Int128) negateIf(negate bool) Int128 {
	if negate {
		return x.Neg()
	}
	return x
}

func (x Int128) divide(y Int128) (quo, rem Int128) {
	if y.Hi == 0 {
		quo.Hi = x.Hi / y.Lo
		quo.Lo, rem.Lo = bits.Div64(x.Hi%y.Lo, x.Lo, y.Lo)
		return quo, rem
	}
	for shift := x.BitLen() - y.BitLen(); shift >= 0; shift-- {
		if d := y.Shl(uint(shift)); x.Cmp(d, false) >= 0 {
			x = x.Sub(d)
			quo.Lo |= 1 << shift
		}
	}
	return quo, x
}

// Text returns x in decimal.
func (x Int128) Text(signed bool) string {
	if signed && x.IsNegative() {
		return "-" + x.Neg().Text(false)
	}
	var digits [39]byte
	for i := len(digits) - 1; ; i-- {
		var digit Int128
		x, digit = x.divide(Int128{Lo: 10})
		digits[i] = '0' + byte(digit.Lo)
		if x.IsZero() {
			return string(digits[i:])
		}
	}
}
