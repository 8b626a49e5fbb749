package constant

import (
	"math"
	"math/bits"
)

// Float is a floating-point value in the x87 80-bit encoding, which holds every
// float and double exactly. The zero value is +0.
type Float struct {
	Mant    uint64 // with an explicit integer bit
	SignExp uint16 // the sign, then a 15-bit exponent biased by 16383
}

// Format names the precision and range that a result is rounded to.
type Format uint8

// The formats of float, double and long double.
const (
	Single Format = iota
	Double
	Extended
)

// limits returns the bits of precision and the largest exponent of f.
func (f Format) limits() (precision, maxExp int) {
	switch f {
	case Single:
		return 24, 127
	case Double:
		return 53, 1023
	}
	return 64, bias
}

const (
	bias     = 16383
	signBit  = 0x8000
	expMask  = 0x7fff
	intBit   = 1 << 63
	quietBit = 1 << 62
)

// Inf returns positive infinity.
func Inf() Float { return Float{intBit, expMask} }

// NaN returns the positive quiet NaN of format f with the given payload.
func NaN(payload uint64, f Format) Float {
	precision, _ := f.limits()
	return Float{intBit | quietBit | payload<<(64-precision), expMask}
}

// SmallestNormal returns the least positive value of format f that has full precision.
func SmallestNormal(f Format) Float {
	_, maxExp := f.limits()
	return Float{intBit, uint16(bias + 1 - maxExp)}
}

// IsZero reports whether x is +0 or -0.
func (x Float) IsZero() bool { return x.Mant == 0 }

// IsInf reports whether x is infinite.
func (x Float) IsInf() bool { return x.Abs() == Inf() }

// IsNaN reports whether x is not a number.
func (x Float) IsNaN() bool { return x.SignExp&expMask == expMask && x.Mant != intBit }

// SignBit reports whether the sign of x is negative.
func (x Float) SignBit() bool { return x.SignExp&signBit != 0 }

// Neg returns x with the opposite sign.
func (x Float) Neg() Float { return Float{x.Mant, x.SignExp ^ signBit} }

// Abs returns x with a positive sign.
func (x Float) Abs() Float { return Float{x.Mant, x.SignExp & expMask} }

func (x Float) withSign(negative bool) Float {
	if negative {
		return x.Abs().Neg()
	}
	return x.Abs()
}

// unpack returns mant and exp such that |x| = mant × 2^exp, with the top bit of
// mant set unless x is zero. x must be finite.
func (x Float) unpack() (mant uint64, exp int) {
	shift := bits.LeadingZeros64(x.Mant)
	return x.Mant << shift, max(int(x.SignExp&expMask), 1) - bias - 63 - shift
}

// round returns the value of format f nearest to mant × 2^exp, ties to even.
// inexact says that the true value lies a little above that; it may be set only
// if mant has more bits than the format.
func round(negative bool, mant Int128, exp int, inexact bool, f Format) Float {
	precision, maxExp := f.limits()
	leastExp := 2 - maxExp - precision // of the smallest subnormal
	if drop := max(mant.BitLen()-precision, leastExp-exp); drop > 0 {
		halves := mant.Shr(uint(drop-1), false)
		inexact = inexact || halves.Shl(uint(drop-1)) != mant
		mant, exp = halves.Shr(1, false), exp+drop
		if halves.Lo&1 != 0 && (inexact || mant.Lo&1 != 0) {
			mant = mant.Add(Int128{Lo: 1})
		}
	}
	length := mant.BitLen()
	top := exp + length - 1
	var r Float
	switch {
	case length == 0:
	case top > maxExp:
		r = Inf()
	case top <= -bias:
		r.Mant = mant.Lo << (exp + bias + 62)
	default:
		r = Float{mant.Shl(uint(128 - length)).Hi, uint16(top + bias)}
	}
	return r.withSign(negative)
}

// Round returns x converted to format f.
func (x Float) Round(f Format) Float {
	if x.SignExp&expMask == expMask {
		return x
	}
	mant, exp := x.unpack()
	return round(x.SignBit(), Int128{Lo: mant}, exp, false, f)
}

// FromInt returns the integer v converted to format f.
func FromInt(v Int128, signed bool, f Format) Float {
	negative := signed && v.IsNegative()
	return round(negative, v.negateIf(negative), 0, false, f)
}

// Int truncates x to an integer of the given width. Values out of range
// saturate and NaN gives 0, as when gcc folds the conversion.
func (x Float) Int(width uint, signed bool) Int128 {
	if x.IsNaN() || x.IsZero() || x.SignBit() && !signed {
		return Int128{}
	}
	if signed {
		width--
	}
	mant, exp := x.unpack()
	switch {
	case exp+64 > int(width):
		largest := FromInt64(-1).Shr(128-width, false)
		if x.SignBit() {
			return largest.Not()
		}
		return largest
	case exp < 0:
		return Int128{Lo: mant >> -exp}.negateIf(x.SignBit())
	}
	return Int128{Lo: mant}.Shl(uint(exp)).negateIf(x.SignBit())
}

// FromFloat64 returns v exactly.
func FromFloat64(v float64) Float {
	b := math.Float64bits(v)
	negative, exp, mant := b>>63 != 0, int(b>>52&0x7ff), b&(1<<52-1)
	switch exp {
	case 0x7ff:
		return Float{intBit | mant<<11, expMask}.withSign(negative)
	case 0:
		exp = 1
	default:
		mant |= 1 << 52
	}
	return round(negative, Int128{Lo: mant}, exp-1075, false, Extended)
}

// Float64 returns x rounded to a double.
func (x Float) Float64() float64 { return math.Float64frombits(x.Bits(Double)) }

// Bits returns the IEEE encoding of x in format Single or Double.
func (x Float) Bits(f Format) uint64 {
	precision, maxExp := f.limits()
	x = x.Round(f)
	exp := min(int(x.SignExp&expMask)-bias, maxExp+1) + maxExp
	var b uint64
	if exp > 0 {
		b = uint64(exp)<<(precision-1) | x.Mant&^intBit>>(64-precision)
	} else {
		b = x.Mant >> (65 - precision - exp)
	}
	if x.SignBit() {
		b |= uint64(maxExp+1) << precision
	}
	return b
}

// Cmp returns -1, 0 or 1 as x is less than, equal to or greater than y.
// Neither may be a NaN.
func (x Float) Cmp(y Float) int {
	return x.ordinal().Cmp(y.ordinal(), true)
}

func (x Float) ordinal() Int128 {
	return Int128{x.Mant, uint64(x.SignExp & expMask)}.negateIf(x.SignBit())
}

// Add returns x + y in format f.
func (x Float) Add(y Float, f Format) Float {
	switch {
	case x.IsNaN():
		return x
	case y.IsNaN():
		return y
	case x.IsInf() && y == x.Neg():
		return NaN(0, f)
	case y == x.Neg():
		return Float{}
	}
	if x.Abs().Cmp(y.Abs()) < 0 {
		x, y = y, x
	}
	if x.IsInf() || y.IsZero() {
		return x.Round(f)
	}
	const guard = 62
	xMant, xExp := x.unpack()
	yMant, yExp := y.unpack()
	large, unshifted := Int128{Lo: xMant}.Shl(guard), Int128{Lo: yMant}.Shl(guard)
	small := unshifted.Shr(uint(xExp-yExp), false)
	if small.Shl(uint(xExp-yExp)) != unshifted {
		small.Lo |= 1 // a sticky bit, far below the rounding position
	}
	sum := large.Add(small.negateIf(x.SignBit() != y.SignBit()))
	return round(x.SignBit(), sum, xExp-guard, false, f)
}

// Sub returns x - y in format f.
func (x Float) Sub(y Float, f Format) Float {
	if !y.IsNaN() {
		y = y.Neg()
	}
	return x.Add(y, f)
}

// Mul returns x * y in format f.
func (x Float) Mul(y Float, f Format) Float {
	negative := x.SignBit() != y.SignBit()
	switch {
	case x.IsNaN():
		return x
	case y.IsNaN():
		return y
	case x.IsInf() && y.IsZero(), x.IsZero() && y.IsInf():
		return NaN(0, f)
	case x.IsInf() || y.IsInf():
		return Inf().withSign(negative)
	}
	xMant, xExp := x.unpack()
	yMant, yExp := y.unpack()
	return round(negative, Int128{Lo: xMant}.Mul(Int128{Lo: yMant}), xExp+yExp, false, f)
}

// Quo returns x / y in format f.
func (x Float) Quo(y Float, f Format) Float {
	negative := x.SignBit() != y.SignBit()
	switch {
	case x.IsNaN():
		return x
	case y.IsNaN():
		return y
	case x.IsInf() && y.IsInf(), x.IsZero() && y.IsZero():
		return NaN(0, f)
	case x.IsInf() || y.IsZero():
		return Inf().withSign(negative)
	case x.IsZero() || y.IsInf():
		return Float{}.withSign(negative)
	}
	const extra = 8 // quotient bits beyond the first 64
	xMant, xExp := x.unpack()
	yMant, yExp := y.unpack()
	high, rem := Int128{Hi: xMant}.divide(Int128{Lo: yMant})
	low, rem := rem.Shl(extra).divide(Int128{Lo: yMant})
	return round(negative, high.Shl(extra).Or(low), xExp-yExp-64-extra, !rem.IsZero(), f)
}
