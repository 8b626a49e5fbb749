package constant

import (
	"errors"
	"math/big"
	"strconv"
	"strings"
)

// ParseFloat returns the value of format f nearest to a decimal or hexadecimal
// floating constant, written without sign, suffix or digit separators. A value
// that is too large gives infinity. ok is false if the text is malformed.
func ParseFloat(text string, f Format) (x Float, ok bool) {
	size := 64
	if f == Single {
		size = 32
	}
	v, err := strconv.ParseFloat(text, size)
	if err != nil && !errors.Is(err, strconv.ErrRange) {
		return Float{}, false
	}
	if f == Extended {
		return parseExtended(strings.ToLower(text)), true
	}
	return FromFloat64(v), true
}

// parseExtended converts a well-formed constant by exact rational arithmetic.
func parseExtended(text string) Float {
	text, hex := strings.CutPrefix(text, "0x")
	base, marker := 10, "e"
	if hex {
		base, marker = 16, "p"
	}
	digits, exponent, _ := strings.Cut(text, marker)
	whole, fraction, _ := strings.Cut(digits, ".")
	digits, dropped := significantDigits(whole + fraction)
	if digits == "" {
		return Float{}
	}
	// An absent exponent parses as 0 and an overlong one saturates.
	exp, _ := strconv.ParseInt(exponent, 10, 32)
	scale := dropped - len(fraction)
	num, _ := new(big.Int).SetString(digits, base)
	if hex {
		return roundRatio(num, big.NewInt(1), int(exp)+4*scale, Extended)
	}

	const outOfRange = 5000 // decimal exponents end at 4932 and -4951
	scale += int(exp)
	switch magnitude := scale + len(digits); {
	case magnitude > outOfRange:
		return Inf()
	case magnitude < -outOfRange:
		return Float{}
	}
	power := new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(max(scale, -scale))), nil)
	if scale < 0 {
		return roundRatio(num, power, 0, Extended)
	}
	return roundRatio(num.Mul(num, power), big.NewInt(1), 0, Extended)
}

// significantDigits strips zeros from both ends, and replaces a tail too long
// to affect rounding by one non-zero digit. It returns how many places were
// dropped on the right.
func significantDigits(digits string) (kept string, dropped int) {
	const enough = 12000 // no midpoint between two long doubles is longer
	digits = strings.TrimLeft(digits, "0")
	kept = strings.TrimRight(digits, "0")
	if len(kept) > enough {
		kept = kept[:enough] + "1"
	}
	return kept, len(digits) - len(kept)
}

// roundRatio rounds num / den × 2^exp. It overwrites its arguments.
func roundRatio(num, den *big.Int, exp int, f Format) Float {
	const quotientBits = 96
	shift := quotientBits + den.BitLen() - num.BitLen()
	if shift > 0 {
		num.Lsh(num, uint(shift))
	} else {
		den.Lsh(den, uint(-shift))
	}
	quo, rem := num.QuoRem(num, den, new(big.Int))
	words := quo.Bits()
	return round(false, Int128{uint64(words[0]), uint64(words[1])}, exp-shift, rem.Sign() != 0, f)
}
