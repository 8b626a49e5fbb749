package libc

import (
	"bytes"
	"slices"
	"strconv"
)

// A rounding is a rounding mode, numbered as the processor does.
type rounding uint8

const (
	toNearest rounding = iota
	downward
	upward
	towardZero
)

func (l *Library) rounding() rounding { return rounding(l.host.Rounding()) }

// ofMagnitude returns the mode that rounds the magnitude of a number as r rounds
// the number. That is never downward.
func (r rounding) ofMagnitude(negative bool) rounding {
	switch {
	case r == toNearest:
		return toNearest
	case r == upward && !negative, r == downward && negative:
		return upward
	}
	return towardZero
}

// increments reports whether a truncated magnitude must grow by one in its last
// place. half is the first bit that was dropped, and sticky any later one.
func (r rounding) increments(odd, half, sticky bool) bool {
	if r == toNearest {
		return half && (sticky || odd)
	}
	return r == upward && (half || sticky)
}

// appendDirected is appendDecimal for the modes other than toNearest. It cuts
// the exact digits short.
func appendDirected(text []byte, n number, style byte, precision int, mode rounding) []byte {
	const significandDigits = 20
	exact := appendDecimal(nil, n, style, precision+significandDigits+max(n.scale(), -n.scale()), toNearest)
	end, exponent := len(exact), 0
	if style == 'e' {
		end, exponent = splitExponent(exact)
	}
	cut := bytes.IndexByte(exact, '.') + 1 + precision
	digits := bytes.TrimSuffix(exact[:cut], []byte("."))
	if inexact := len(bytes.TrimRight(exact[cut:end], "0")) > 0; inexact && mode == upward && incrementDigits(digits) {
		if style == 'e' {
			digits[0], exponent = '1', exponent+1
		} else {
			text = append(text, '1')
		}
	}
	if text = append(text, digits...); style == 'e' {
		return appendExponent(text, exponent)
	}
	return text
}

// incrementDigits adds one in the last place, and reports whether that carries out.
func incrementDigits(digits []byte) (carry bool) {
	for i, digit := range slices.Backward(digits) {
		if digit == '9' {
			digits[i] = '0'
		} else if digit != '.' {
			digits[i]++
			return false
		}
	}
	return true
}

func appendExponent(text []byte, exponent int) []byte {
	sign := byte('+')
	if exponent < 0 {
		sign, exponent = '-', -exponent
	}
	if text = append(text, 'e', sign); exponent < 10 {
		text = append(text, '0')
	}
	return strconv.AppendInt(text, int64(exponent), 10)
}
