package libc

// openNumber prints the part of a field that comes before a number's size
// characters, and returns how many spaces are to follow them.
func (p *printer) openNumber(s *printSpec, sign, prefix string, size int64) (trailing int64) {
	padding := s.width - int64(len(sign)+len(prefix)) - size
	if s.flags&(flagLeft|flagZero) == 0 {
		p.repeat(' ', padding)
	}
	p.out = append(append(p.out, sign...), prefix...)
	if s.flags&flagLeft != 0 {
		return padding
	}
	if s.flags&flagZero != 0 {
		p.repeat('0', padding)
	}
	return 0
}

func (p *printer) integer(s *printSpec, sign string, value uint64) {
	var buffer [64]byte
	var digits []byte
	prefix := ""
	switch s.verb {
	case 'o':
		digits = formatBits(&buffer, value, 3, lowerDigits)
	case 'x':
		digits, prefix = formatBits(&buffer, value, 4, lowerDigits), "0x"
	case 'X':
		digits, prefix = formatBits(&buffer, value, 4, upperDigits), "0X"
	case 'b':
		digits, prefix = formatBits(&buffer, value, 1, lowerDigits), "0b"
	case 'B':
		digits, prefix = formatBits(&buffer, value, 1, lowerDigits), "0B"
	default:
		digits = formatDecimal(&buffer, value)
	}
	if s.width == 0 && s.precision < 0 && s.flags == 0 {
		if sign != "" {
			p.out = append(p.out, sign[0])
		}
		p.out = append(p.out, digits...)
		return
	}

	if s.precision >= 0 {
		s.flags &^= flagZero
	}
	if s.precision == 0 && value == 0 {
		digits = nil
	}
	zeros := max(s.precision-int64(len(digits)), 0)
	if s.flags&flagAlternate == 0 || value == 0 {
		prefix = ""
	}
	if s.flags&flagAlternate != 0 && s.verb == 'o' && zeros == 0 && at(digits, 0) != '0' {
		zeros = 1
	}
	trailing := p.openNumber(s, sign, prefix, zeros+int64(len(digits)))
	p.repeat('0', zeros)
	p.out = append(p.out, digits...)
	p.repeat(' ', trailing)
}

const (
	lowerDigits = "0123456789abcdef"
	upperDigits = "0123456789ABCDEF"
	digitPairs  = "00010203040506070809101112131415161718192021222324252627282930313233343536373839" +
		"40414243444546474849505152535455565758596061626364656667686970717273747576777879" +
		"8081828384858687888990919293949596979899"
)

// formatBits writes value at the end of buffer, in a base that is a power of two.
func formatBits(buffer *[64]byte, value uint64, bitsPerDigit uint, digits string) []byte {
	for i := len(buffer) - 1; ; i-- {
		buffer[i] = digits[value&(1<<bitsPerDigit-1)]
		if value >>= bitsPerDigit; value == 0 {
			return buffer[i:]
		}
	}
}

// formatDecimal writes value at the end of buffer, two digits at a time.
func formatDecimal(buffer *[64]byte, value uint64) []byte {
	for i := len(buffer) - 2; ; i -= 2 {
		pair := value % 100
		buffer[i], buffer[i+1] = digitPairs[2*pair], digitPairs[2*pair+1]
		if value /= 100; value == 0 {
			return buffer[i+int(truth(pair < 10)):]
		}
	}
}

func (p *printer) pointer(s *printSpec, value uint64) {
	if value == 0 {
		p.text(s, []byte("(nil)"))
		return
	}
	s.verb, s.flags = 'x', s.flags|flagAlternate
	p.integer(s, s.sign(false), value)
}
