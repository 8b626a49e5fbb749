package scan

import (
	"math/bits"

	"minijit/internal/cc/diag"
	"minijit/internal/cc/token"
)

// Literals decodes literal tokens. It reports what is wrong with one and still returns a value.
type Literals struct {
	Names *token.Names
	Diags *diag.List
}

// An Integer is the value of an integer constant, with what decides its type (C23 6.4.4.1).
type Integer struct {
	Value      uint64
	Decimal    bool
	Unsigned   bool // u
	Longs      int  // 1 for l, 2 for ll
	BitPrecise bool // wb
	Imaginary  bool // GNU's i or j
}

// Integer decodes a token of kind IntLit.
func (l Literals) Integer(t token.Token) Integer {
	text := l.Names.Text(t.Name)
	base, start := radix(text)
	result := Integer{Decimal: base == 10}
	tooLarge := false
	i := start
	for ; i < len(text); i++ {
		if text[i] == '\'' && i > start && digitValue(at(text, i+1)) < base {
			continue
		}
		d := digitValue(text[i])
		if d >= max(base, 10) {
			break
		}
		if d >= base {
			name := "octal"
			if base == 2 {
				name = "binary"
			}
			l.Diags.Errorf(t.Pos, "invalid digit '%c' in %s constant", text[i], name)
			return result
		}
		high, low := bits.Mul64(result.Value, base)
		sum, carry := bits.Add64(low, d, 0)
		result.Value, tooLarge = sum, tooLarge || high|carry != 0
	}
	if !result.setSuffix(text[i:]) {
		l.Diags.Errorf(t.Pos, "invalid suffix '%s' on integer constant", text[i:])
	} else if tooLarge {
		l.Diags.Warnf(diag.Overflow, t.Pos, "integer constant is too large for its type")
	}
	return result
}

// radix returns the base of an integer constant and the offset of its first digit.
func radix(text string) (base uint64, start int) {
	switch marker, first := lower(at(text, 1)), digitValue(at(text, 2)); {
	case text[0] != '0':
		return 10, 0
	case marker == 'x' && first < 16:
		return 16, 2
	case marker == 'b' && first < 10:
		return 2, 2
	}
	return 8, 0
}

// digitValue returns the value of a hexadecimal digit, or 16 for any other byte.
func digitValue(c byte) uint64 {
	switch {
	case '0' <= c && c <= '9':
		return uint64(c - '0')
	case 'a' <= lower(c) && lower(c) <= 'f':
		return uint64(lower(c)-'a') + 10
	}
	return 16
}

// setSuffix records a suffix and reports whether it is valid.
func (n *Integer) setSuffix(suffix string) bool {
	for suffix != "" {
		first, pair := lower(suffix[0]), suffix[:min(2, len(suffix))]
		sized := n.Longs > 0 || n.BitPrecise
		length := 1
		switch {
		case first == 'u' && !n.Unsigned:
			n.Unsigned = true
		case (first == 'i' || first == 'j') && !n.Imaginary:
			n.Imaginary = true
		case (pair == "ll" || pair == "LL") && !sized:
			n.Longs, length = 2, 2
		case (pair == "wb" || pair == "WB") && !sized:
			n.BitPrecise, length = true, 2
		case first == 'l' && !sized:
			n.Longs = 1
		default:
			return false
		}
		suffix = suffix[length:]
	}
	return true
}
