package libc

import (
	"bytes"
	"math/big"
	"math/bits"
	"slices"
	"strconv"
)

// The floating conversions of printf.

// exactDigits is a precision past which every digit of every long double is zero.
const exactDigits = 16500

func (p *printer) float(s *printSpec) {
	var n number
	if s.length == lengthWidest {
		n = fromLongDouble(p.args.LongDouble())
	} else {
		n = fromFloat64(p.args.Float64())
	}
	verb, alternate := toLower(s.verb), s.flags&flagAlternate != 0
	if s.precision < 0 && verb != 'a' {
		s.precision = 6
	}
	precision := int(min(s.precision, exactDigits))
	extraZeros := s.precision - int64(precision)

	mode := p.lib.rounding().ofMagnitude(n.negative)
	text, prefix, marker := p.digits[:0], "", byte('e')
	switch {
	case !n.finite():
		text = appendSpecial(text, n)
		s.flags &^= flagZero
		extraZeros, alternate = 0, false
	case verb == 'a':
		text, prefix, marker = appendHex(text, n, precision, mode), "0x", 'p'
		if isUpper(s.verb) {
			prefix = "0X"
		}
	case verb == 'g':
		text = appendGeneral(text, n, max(precision, 1), alternate, mode)
		extraZeros *= truth(alternate)
	default:
		text = appendDecimal(text, n, verb, precision, mode)
	}

	end := len(text) // of the significand
	if extraZeros > 0 || alternate {
		if i := bytes.IndexByte(text, marker); i >= 0 {
			end = i
		}
		if bytes.IndexByte(text, '.') < 0 {
			text = slices.Insert(text, end, '.')
			end++
		}
	}
	if isUpper(s.verb) {
		upperCase(text)
	}
	p.digits = text
	trailing := p.openNumber(s, s.sign(n.negative), prefix, int64(len(text))+extraZeros)
	p.out = append(p.out, text[:end]...)
	p.repeat('0', extraZeros)
	p.out = append(p.out, text[end:]...)
	p.repeat(' ', trailing)
}

func appendSpecial(text []byte, n number) []byte {
	if n.significand == n.leadingBit() {
		return append(text, "inf"...)
	}
	return append(text, "nan"...)
}

// appendDecimal appends the magnitude of n in the style 'e' or 'f'.
func appendDecimal(text []byte, n number, style byte, precision int, mode rounding) []byte {
	if mode != toNearest {
		return appendDirected(text, n, style, precision, mode)
	}
	if fractionBits := -n.scale(); style == 'f' && fractionBits > 0 && fractionBits < 64 && precision < len(powersOfTen) {
		return appendFixed(text, n.significand, uint(fractionBits), precision)
	}
	if x, ok := n.asFloat64(); ok {
		return strconv.AppendFloat(text, x, style, precision, 64)
	}
	x := new(big.Float).SetUint64(n.significand)
	return x.SetMantExp(x, n.scale()).Append(text, style, precision)
}

var powersOfTen = [...]uint64{1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18}

// appendFixed is the 'f' style for a fixed-point number, which one multiplication converts exactly.
func appendFixed(text []byte, value uint64, fractionBits uint, precision int) []byte {
	const half = 1 << 63
	unit := powersOfTen[precision]
	whole := value >> fractionBits
	fraction, rest := bits.Mul64(value<<(64-fractionBits), unit)
	if odd := (whole*unit+fraction)&1 != 0; rest > half || rest == half && odd {
		if fraction++; fraction == unit {
			whole, fraction = whole+1, 0
		}
	}
	var buffer [64]byte
	text = append(text, formatDecimal(&buffer, whole)...)
	if precision == 0 {
		return text
	}
	digits := formatDecimal(&buffer, unit+fraction) // the extra 1 keeps leading zeros
	digits[0] = '.'
	return append(text, digits...)
}

// appendGeneral is the 'g' style, built in an empty text.
func appendGeneral(text []byte, n number, significant int, keepZeros bool, mode rounding) []byte {
	text = appendDecimal(text, n, 'e', significant-1, mode)
	end, exponent := splitExponent(text)
	if keepZeros && exponent == significant {
		// Where only rounding forces the 'e' style, glibc drops the zeros after all.
		if _, exact := splitExponent(appendDecimal(nil, n, 'e', significant+20, towardZero)); exact < exponent {
			return append(text[:1], text[end:]...)
		}
	}
	if exponent >= -4 && exponent < significant {
		text = movePoint(text[:end], exponent)
		end = len(text)
	}
	if keepZeros || bytes.IndexByte(text, '.') < 0 {
		return text
	}
	kept := bytes.TrimSuffix(bytes.TrimRight(text[:end], "0"), []byte("."))
	return append(kept, text[end:]...)
}

// splitExponent returns where the exponent of the 'e' style begins, and its value.
func splitExponent(text []byte) (start, exponent int) {
	start = bytes.LastIndexByte(text, 'e')
	magnitude, _ := parseCount(text, start+2)
	if text[start+1] == '-' {
		return start, -int(magnitude)
	}
	return start, int(magnitude)
}

// movePoint multiplies "d.ddd" by a power of ten from -4 to its number of decimals.
func movePoint(text []byte, exponent int) []byte {
	if len(text) > 1 {
		text = slices.Delete(text, 1, 2)
	}
	if exponent < 0 {
		return slices.Insert(text, 0, []byte("0.000")[:1-exponent]...)
	}
	if exponent+1 < len(text) {
		return slices.Insert(text, exponent+1, '.')
	}
	return text
}

// appendHex is the 'a' style, without its prefix. As in glibc, the first digit holds
// the bits left over from whole digits: one of a double, and four of a long double.
func appendHex(text []byte, n number, precision int, mode rounding) []byte {
	digits := (n.precision - 1) / 4
	value, exponent := n.significand, n.scale()+4*digits
	if value == 0 {
		exponent = 0
	}
	if precision < 0 {
		precision = max(digits-bits.TrailingZeros64(value)/4, 0)
	}
	if precision < digits {
		dropped := 4 * (digits - precision)
		rest := value << (64 - dropped)
		value, digits = value>>dropped, precision
		if mode.increments(value&1 != 0, rest>>63 != 0, rest<<1 != 0) {
			value++
		}
		if value>>(4*digits) > 15 {
			value, exponent = value>>4, exponent+4
		}
	}
	text = append(text, lowerDigits[value>>(4*digits)])
	if precision > 0 {
		text = append(text, '.')
	}
	for i := 1; i <= precision; i++ {
		digit := uint64(0)
		if i <= digits {
			digit = value >> (4 * (digits - i)) & 15
		}
		text = append(text, lowerDigits[digit])
	}
	text = append(text, 'p')
	if exponent >= 0 {
		text = append(text, '+')
	}
	return strconv.AppendInt(text, int64(exponent), 10)
}
