package libc

import (
	"math"
	"math/big"
	"math/bits"

	"minijit/runtime"
)

// A floatType describes one of C's binary floating types.
type floatType struct {
	precision int // bits in the significand, the leading one included
	bias      int
}

func singleType() floatType   { return floatType{24, 127} }
func doubleType() floatType   { return floatType{53, 1023} }
func extendedType() floatType { return floatType{64, 16383} }

// special is the biased exponent of infinities and NaNs.
func (t floatType) special() int { return 2*t.bias + 1 }

func (t floatType) leadingBit() uint64 { return 1 << (t.precision - 1) }

// A number is a value of a floatType, with its fields apart.
type number struct {
	floatType
	negative    bool
	exponent    int    // biased; 0 for zero and subnormal numbers
	significand uint64 // with its leading bit explicit
}

func fromFloat64(x float64) number {
	t, raw := doubleType(), math.Float64bits(x)
	n := number{t, raw>>63 != 0, int(raw>>52) & t.special(), raw & (t.leadingBit() - 1)}
	if n.exponent != 0 {
		n.significand |= t.leadingBit()
	}
	return n
}

func fromLongDouble(x runtime.LongDouble) number {
	t := extendedType()
	return number{t, x.SignExp>>15 != 0, int(x.SignExp) & t.special(), x.Mantissa}
}

func (t floatType) infinity() number {
	return number{floatType: t, exponent: t.special(), significand: t.leadingBit()}
}

func (t floatType) nan(payload uint64) number {
	n, quiet := t.infinity(), t.leadingBit()>>1
	n.significand |= quiet | payload&(quiet-1)
	return n
}

func (n number) finite() bool { return n.exponent != n.special() }

// scale returns e such that the magnitude is significand × 2^e.
func (n number) scale() int { return max(n.exponent, 1) - n.bias - (n.precision - 1) }

// packed returns the bits of a float or double.
func (n number) packed() uint64 {
	signAndExponent := uint64(truth(n.negative))*uint64(n.special()+1) + uint64(n.exponent)
	return signAndExponent*n.leadingBit() + n.significand&(n.leadingBit()-1)
}

func (n number) longDouble() runtime.LongDouble {
	return runtime.LongDouble{Mantissa: n.significand, SignExp: uint16(truth(n.negative))<<15 | uint16(n.exponent)}
}

// asFloat64 returns the magnitude of a finite number, if a double is known to hold it.
func (n number) asFloat64() (float64, bool) {
	if n.floatType == doubleType() {
		return math.Abs(math.Float64frombits(n.packed())), true
	}
	const spareBits, safeExponent = 64 - 53, 1000
	if n.significand == 0 {
		return 0, true
	}
	if e := n.exponent - n.bias; bits.TrailingZeros64(n.significand) < spareBits || e < -safeExponent || e > safeExponent {
		return 0, false
	}
	return math.Ldexp(float64(n.significand), n.scale()), true
}

// exceptions is a set of floating-point exceptions, numbered as the processor does.
type exceptions uint8

const (
	overflow exceptions = 8 << iota
	underflow
	inexact
)

// raise reports the exceptions of a conversion to the program.
func (l *Library) raise(raised exceptions) {
	l.host.Raise(uint8(raised))
	if raised&(overflow|underflow) != 0 {
		l.fail(eRANGE)
	}
}

// round returns the positive value num/den × 2^scale as a number, and the
// exceptions of rounding it. It overwrites num and den.
func (t floatType) round(num, den *big.Int, scale int, mode rounding) (n number, raised exceptions) {
	// Divide so as to keep at least two bits more than the precision.
	shift := t.precision + 2 - (num.BitLen() - den.BitLen())
	if shift > 0 {
		num.Lsh(num, uint(shift))
	} else {
		den.Lsh(den, uint(-shift))
	}
	quotient, remainder := num.QuoRem(num, den, new(big.Int))
	exponent := quotient.BitLen() - 1 + scale - shift + t.bias

	// cut drops the last bits of the quotient, and says whether to round it up.
	cut := func(dropped int) (significand uint64, lossy, up bool) {
		half := quotient.Bit(dropped-1) != 0
		sticky := remainder.Sign() != 0 || int(quotient.TrailingZeroBits()) < dropped-1
		significand = new(big.Int).Rsh(quotient, uint(dropped)).Uint64()
		return significand, half || sticky, mode.increments(significand&1 != 0, half, sticky)
	}
	excess := quotient.BitLen() - t.precision
	significand, lossy, up := cut(excess + max(1-exponent, 0))
	n = number{floatType: t, exponent: max(exponent, 0), significand: significand}
	if up {
		n.significand++
		if n.significand == t.leadingBit()<<1 || n.exponent == 0 && n.significand == t.leadingBit() {
			n.exponent, n.significand = n.exponent+1, t.leadingBit()
		}
	}
	if n.exponent >= t.special() && mode == towardZero {
		return number{floatType: t, exponent: t.special() - 1, significand: t.leadingBit()<<1 - 1}, overflow | inexact
	}
	if n.exponent >= t.special() {
		return t.infinity(), overflow | inexact
	}
	if !lossy {
		return n, 0
	}
	if exponent <= 0 {
		// As for the processor, it underflows unless it is normal when rounded to full precision.
		if full, _, up := cut(excess); exponent < 0 || !up || full+1 != t.leadingBit()<<1 {
			return n, underflow | inexact
		}
	}
	return n, inexact
}
