package libc

import (
	"math"
	"math/bits"

	"minijit/runtime"
)

// accept keeps the next byte if it is lower, in either case.
func (s *scanner) accept(lower byte) bool {
	if toLower(s.peekByte()) != lower {
		return false
	}
	s.keep()
	return true
}

func (s *scanner) acceptWord(lower string) bool {
	for i := range len(lower) {
		if !s.accept(lower[i]) {
			return false
		}
	}
	return true
}

func (s *scanner) acceptSign() (negative bool) { return !s.accept('+') && s.accept('-') }

func (s *scanner) acceptDigits(base int) (any bool) {
	for ; digitValue(s.peekByte()) < base; any = true {
		s.keep()
	}
	return any
}

func (s *scanner) integer(spec *scanSpec, target uintptr, base int) bool {
	negative := s.acceptSign()
	sawDigit := s.accept('0')
	if sawDigit && (base == 0 || base == 16) && s.accept('x') {
		base = 16
	} else if base == 0 && sawDigit {
		base = 8
	} else if base == 0 {
		base = 10
	}
	var value, overflow uint64
	for digit := digitValue(s.peekByte()); digit < base; digit = digitValue(s.peekByte()) {
		high, low := bits.Mul64(value, uint64(base))
		sum, carry := bits.Add64(low, uint64(digit), 0)
		value, overflow, sawDigit = sum, overflow|high|carry, true
		s.advance()
	}
	if !sawDigit || spec.suppress {
		return sawDigit
	}

	limit := uint64(math.MaxUint64)
	if spec.verb == 'd' || spec.verb == 'i' {
		limit = math.MaxInt64 + uint64(truth(negative))
	}
	if overflow != 0 || value > limit {
		s.lib.fail(eRANGE)
		value = limit
	} else if negative {
		value = -value
	}
	s.lib.integerLength(spec.length).store(target, value)
	return true
}

func (s *scanner) pointer(spec *scanSpec, target uintptr) bool {
	spec.length = lengthLong
	if s.peekByte() != '(' {
		return s.integer(spec, target, 16)
	}
	matched := s.acceptWord("(nil)")
	if matched && !spec.suppress {
		spec.length.store(target, 0)
	}
	return matched
}

// acceptFloat keeps all that could begin a number. Like glibc, it lets pass an
// exponent that has no digits, since that much cannot be put back.
func (s *scanner) acceptFloat() bool {
	s.acceptSign()
	if s.accept('n') {
		return s.acceptWord("an")
	}
	if s.accept('i') {
		return s.acceptWord("nf") && (!s.accept('i') || s.acceptWord("nity"))
	}
	base, marker := 10, byte('e')
	sawDigit := s.accept('0')
	if sawDigit && s.accept('x') {
		base, marker, sawDigit = 16, 'p', false
	}
	sawDigit = s.acceptDigits(base) || sawDigit
	if s.accept('.') {
		sawDigit = s.acceptDigits(base) || sawDigit
	}
	if sawDigit && s.accept(marker) {
		s.acceptSign()
		s.acceptDigits(10)
	}
	return sawDigit
}

func (s *scanner) float(spec *scanSpec, target uintptr) bool {
	if matched := s.acceptFloat(); !matched || spec.suppress {
		return matched
	}
	t := singleType()
	if spec.length == lengthLong {
		t = doubleType()
	} else if spec.length == lengthWidest {
		t = extendedType()
	}
	n, _, raised := t.parse(s.token, s.lib.rounding())
	s.lib.raise(raised)
	switch t {
	case singleType():
		runtime.Store(target, uint32(n.packed()))
	case doubleType():
		runtime.Store(target, n.packed())
	default:
		runtime.Store(target, n.longDouble())
	}
	return true
}
