package libc

import (
	"math"

	"minijit/runtime"
)

// What the formats of printf and scanf have in common.

// A length is a length modifier, by the type that it selects.
type length uint8

const (
	lengthDefault length = iota
	lengthChar           // hh
	lengthShort          // h
	lengthLong           // l, j, z, t
	lengthWidest         // ll, q, L: long long, or long double
)

// at returns format[i], or 0 past the end.
func at(format []byte, i int) byte {
	if i < len(format) {
		return format[i]
	}
	return 0
}

func isDigit(b byte) bool { return b-'0' <= 9 }
func isSpace(b byte) bool { return b == ' ' || b-'\t' <= '\r'-'\t' }
func isUpper(b byte) bool { return b-'A' <= 'Z'-'A' }

func toLower(b byte) byte {
	if isUpper(b) {
		return b + 'a' - 'A'
	}
	return b
}

func upperCase(text []byte) {
	for i, b := range text {
		if b-'a' <= 'z'-'a' {
			text[i] = b - ('a' - 'A')
		}
	}
}

// digitValue returns the value of a digit in bases up to 36, or 36.
func digitValue(b byte) int {
	if isDigit(b) {
		return int(b - '0')
	}
	if letter := toLower(b) - 'a'; letter < 26 {
		return int(letter) + 10
	}
	return 36
}

// parseCount reads the decimal number at format[i], which saturates just past INT_MAX.
func parseCount(format []byte, i int) (count int64, next int) {
	for ; isDigit(at(format, i)); i++ {
		count = min(count*10+int64(format[i]-'0'), math.MaxInt32+1)
	}
	return count, i
}

// parsePosition reads "n$" at format[i]. The position is 0 if there is none.
func parsePosition(format []byte, i int) (position, next int) {
	const maxPosition = 4096 // NL_ARGMAX
	if count, end := parseCount(format, i); count > 0 && count <= maxPosition && at(format, end) == '$' {
		return int(count), end + 1
	}
	return 0, i
}

func parseLength(format []byte, i int) (l length, next int) {
	switch at(format, i) {
	case 'h':
		if at(format, i+1) == 'h' {
			return lengthChar, i + 2
		}
		return lengthShort, i + 1
	case 'l':
		if at(format, i+1) == 'l' {
			return lengthWidest, i + 2
		}
		return lengthLong, i + 1
	case 'j', 'z', 'Z', 't':
		return lengthLong, i + 1
	case 'L', 'q':
		return lengthWidest, i + 1
	}
	return lengthDefault, i
}

// integerLength returns what a modifier means before an integer conversion.
func (l *Library) integerLength(modifier length) length {
	if modifier == lengthDefault {
		return l.intLength
	}
	return modifier
}

// bits returns the width of the integer type.
func (l length) bits() uint {
	switch l {
	case lengthChar:
		return 8
	case lengthShort:
		return 16
	case lengthDefault:
		return 32
	}
	return 64
}

// store writes an integer of this length.
func (l length) store(addr uintptr, value uint64) {
	switch l {
	case lengthChar:
		runtime.Store(addr, uint8(value))
	case lengthShort:
		runtime.Store(addr, uint16(value))
	case lengthDefault:
		runtime.Store(addr, uint32(value))
	default:
		runtime.Store(addr, value)
	}
}
