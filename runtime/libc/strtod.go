package libc

import (
	"bytes"
	"math"
	"math/big"
	"math/bits"
	"strconv"
	"unsafe"

	"minijit/runtime"
)

// Text to floating point, correctly rounded.

// parse converts the longest prefix of text that is a number, and returns its
// length, which is 0 if there is none.
func (t floatType) parse(text []byte, mode rounding) (n number, size int, raised exceptions) {
	sign := at(text, 0)
	signSize := int(truth(sign == '+' || sign == '-'))
	n, size, raised = t.parseMagnitude(text[signSize:], mode.ofMagnitude(sign == '-'))
	if size == 0 {
		return number{floatType: t}, 0, 0
	}
	n.negative = sign == '-'
	return n, signSize + size, raised
}

func hasPrefixFold(text []byte, lower string) bool {
	for i := range len(lower) {
		if toLower(at(text, i)) != lower[i] {
			return false
		}
	}
	return true
}

func (t floatType) parseMagnitude(text []byte, mode rounding) (n number, size int, raised exceptions) {
	switch {
	case hasPrefixFold(text, "infinity"):
		return t.infinity(), len("infinity"), 0
	case hasPrefixFold(text, "inf"):
		return t.infinity(), len("inf"), 0
	case hasPrefixFold(text, "nan"):
		payload, size := parsePayload(text[len("nan"):])
		return t.nan(payload), len("nan") + size, 0
	case hasPrefixFold(text, "0x"):
		if literal, size := splitLiteral(text[2:], 16, 'p'); size > 0 {
			n, raised = t.convert(literal, mode)
			return n, 2 + size, raised
		}
	}
	literal, size := splitLiteral(text, 10, 'e')
	if size == 0 {
		return n, 0, 0
	}
	if n, ok := t.convertQuickly(text[:size]); ok && mode == toNearest {
		if raised, sure := literal.exceptionsAs(n); sure {
			return n, size, raised
		}
	}
	n, raised = t.convert(literal, mode)
	return n, size, raised
}

// parsePayload reads the parenthesised text that may follow "nan".
func parsePayload(text []byte) (payload uint64, size int) {
	if at(text, 0) != '(' {
		return 0, 0
	}
	end := 1
	for digitValue(at(text, end)) < 36 || at(text, end) == '_' {
		end++
	}
	if at(text, end) != ')' {
		return 0, 0
	}
	payload, _ = strconv.ParseUint(string(text[1:end]), 0, 64) // any other text means no payload
	return payload, end + 1
}

// A literal is a finite number as written.
type literal struct {
	base            int
	whole, fraction []byte
	exponent        int64
}

func splitLiteral(text []byte, base int, marker byte) (l literal, size int) {
	digitsAt := func(start int) []byte {
		end := start
		for digitValue(at(text, end)) < base {
			end++
		}
		return text[start:end]
	}
	l = literal{base: base, whole: digitsAt(0)}
	size = len(l.whole)
	if at(text, size) == '.' {
		l.fraction = digitsAt(size + 1)
		size += 1 + len(l.fraction)
	}
	if len(l.whole)+len(l.fraction) == 0 {
		return l, 0
	}
	if toLower(at(text, size)) == marker {
		sign := at(text, size+1)
		if start := size + 1 + int(truth(sign == '+' || sign == '-')); isDigit(at(text, start)) {
			if l.exponent, size = parseCount(text, start); sign == '-' {
				l.exponent = -l.exponent
			}
		}
	}
	return l, size
}

// convertQuickly handles the decimal floats and doubles that are well within range.
func (t floatType) convertQuickly(text []byte) (number, bool) {
	const longest = 500 // strconv is exact only up to some length
	if t == extendedType() || len(text) > longest {
		return number{}, false
	}
	bitSize := 64
	if t == singleType() {
		bitSize = 32
	}
	x, err := strconv.ParseFloat(unsafe.String(&text[0], len(text)), bitSize)
	n := fromFloat64(x)
	exponent := n.exponent - n.bias + t.bias
	return number{floatType: t, exponent: exponent, significand: n.significand >> (n.precision - t.precision)},
		err == nil && exponent > 1
}

// exceptionsAs returns the exceptions of rounding the decimal l to the normal number
// n, if a glance can tell whether the two are equal.
//
// The last digit of l that is not zero stands for some power of ten. Unless that is
// negative, n can equal l only if the same power of five divides it. If it is
// negative, as in 0.375, the last bit of n that is set must stand for the same power
// of two. They then differ by a multiple of that digit, so not at all if it is worth
// more than n's last place.
func (l literal) exceptionsAs(n number) (raised exceptions, sure bool) {
	digits := len(bytes.TrimRight(l.fraction, "0"))
	power := l.exponent - int64(digits)
	if digits == 0 {
		power += int64(len(l.whole) - len(bytes.TrimRight(l.whole, "0")))
	}
	if power < 0 {
		if power != int64(n.scale()+bits.TrailingZeros64(n.significand)) {
			return inexact, true
		}
		const bitsPerDigit = 3.33 // a little more than log2(10)
		return 0, float64(n.scale()) < float64(power)*bitsPerDigit
	}
	for rest := n.significand; power > 0; rest, power = rest/5, power-1 {
		if rest%5 != 0 {
			return inexact, true
		}
	}
	return 0, n.scale() < 0
}

// convert rounds l by exact arithmetic.
func (t floatType) convert(l literal, mode rounding) (n number, raised exceptions) {
	const (
		decisiveDigits = 12000 // later digits of a long double only break ties
		decimalRange   = 5000
		binaryRange    = 20000
	)
	if len(bytes.TrimLeft(l.whole, "0"))+len(bytes.TrimLeft(l.fraction, "0")) == 0 {
		return number{floatType: t}, 0
	}
	digits := bytes.TrimLeft(append(bytes.Clone(l.whole), l.fraction...), "0")
	point := int64(len(digits) - len(l.fraction)) // how many digits come before it
	if digits = bytes.TrimRight(digits, "0"); len(digits) > decisiveDigits {
		digits = append(digits[:decisiveDigits], '1')
	}
	digitScale, limit := int64(1), int64(decimalRange)
	if l.base == 16 {
		digitScale, limit = 4, binaryRange
	}
	magnitude := point*digitScale + l.exponent
	if magnitude > limit {
		return t.round(big.NewInt(1), big.NewInt(1), binaryRange, mode)
	}
	if magnitude < -limit {
		return t.round(big.NewInt(1), big.NewInt(1), -binaryRange, mode)
	}

	scale := magnitude - int64(len(digits))*digitScale
	num, _ := new(big.Int).SetString(string(digits), l.base)
	den := big.NewInt(1)
	if l.base == 10 && scale >= 0 {
		num.Mul(num, powerOfFive(scale))
	} else if l.base == 10 {
		den = powerOfFive(-scale)
	}
	return t.round(num, den, int(scale), mode)
}

func powerOfFive(n int64) *big.Int { return new(big.Int).Exp(big.NewInt(5), big.NewInt(n), nil) }

// convertText parses the C string at addr, and stores where the number ends through end.
func (l *Library) convertText(t floatType, addr, end uintptr) number {
	start := addr
	for isSpace(runtime.Load[byte](start)) {
		start++
	}
	// The string may be a whole file, so look at little more of it than the number.
	// Only a NaN's payload can need more than a few bytes past the end to settle it.
	const lookahead = 32
	for window := 2 * lookahead; ; window *= 4 {
		text := runtime.CStringN(start, window)
		n, size, raised := t.parse(text, l.rounding())
		if len(text) == window && size > window-lookahead {
			continue
		}
		l.raise(raised)
		if size > 0 {
			addr = start + uintptr(size)
		}
		storeOptional(end, addr)
		return n
	}
}

func (c call) strtof() int64 {
	c.host.ReturnFloat32(math.Float32frombits(uint32(c.convertText(singleType(), c.pointer(0), c.pointer(1)).packed())))
	return 0
}

func (c call) strtod() int64 {
	c.host.ReturnFloat64(math.Float64frombits(c.convertText(doubleType(), c.pointer(0), c.pointer(1)).packed()))
	return 0
}

func (c call) strtold() int64 {
	c.host.ReturnLongDouble(c.convertText(extendedType(), c.pointer(0), c.pointer(1)).longDouble())
	return 0
}

func (c call) atof() int64 {
	c.host.ReturnFloat64(math.Float64frombits(c.convertText(doubleType(), c.pointer(0), 0).packed()))
	return 0
}
