package libc

import (
	"math"
	"slices"
	"unicode/utf8"

	"minijit/runtime"
)

// spillSize is how much output a printer gathers before it passes that on.
const spillSize = 8 << 10

// A printer interprets a format of printf. Its buffers are kept from call to call.
// For wprintf the format and the output are UTF-8, and counts are in characters.
type printer struct {
	lib    *Library
	sink   sink
	wide   bool
	out    []byte // not yet given to the sink
	count  int64  // given to the sink
	failed bool
	digits []byte // the conversion being built

	args       runtime.Cursor
	positional []runtime.Cursor // at each argument, once the format has used "n$"
}

type printFlags uint8

const (
	flagLeft printFlags = 1 << iota
	flagPlus
	flagSpace
	flagAlternate
	flagZero
)

// A printSpec is one conversion specification.
type printSpec struct {
	flags            printFlags
	length           length
	verb             byte
	width, precision int64 // precision is negative if absent

	// Positions of arguments, from 1. For the value, 0 means the next argument.
	// For the other two that is nextArgument, and 0 means no '*'.
	valueArg, widthArg, precisionArg int
}

const nextArgument = -1

// parse reads the specification whose '%' is just before format[i].
func (s *printSpec) parse(format []byte, i int) (next int) {
	*s = printSpec{precision: -1}
	if at(format, i) < 'A' { // not straight to a letter, as most are
		s.valueArg, i = parsePosition(format, i)
		i = s.parseFlags(format, i)
		s.width, s.widthArg, i = parseAmount(format, i)
		if at(format, i) == '.' {
			s.precision, s.precisionArg, i = parseAmount(format, i+1)
		}
	}
	s.length, i = parseLength(format, i)
	s.verb = at(format, i)
	return i + 1
}

func (s *printSpec) parseFlags(format []byte, i int) (next int) {
	for ; ; i++ {
		switch at(format, i) {
		case '-':
			s.flags |= flagLeft
		case '+':
			s.flags |= flagPlus
		case ' ':
			s.flags |= flagSpace
		case '#':
			s.flags |= flagAlternate
		case '0':
			s.flags |= flagZero
		case '\'': // the "C" locale has no grouping
		default:
			return i
		}
	}
}

// parseAmount reads a width or a precision.
func parseAmount(format []byte, i int) (amount int64, arg, next int) {
	if at(format, i) != '*' {
		amount, next = parseCount(format, i)
		return amount, 0, next
	}
	if arg, next = parsePosition(format, i+1); arg == 0 {
		arg = nextArgument
	}
	return 0, arg, next
}

func (s *printSpec) isFloat() bool {
	verb := toLower(s.verb)
	return verb == 'a' || verb >= 'e' && verb <= 'g'
}

// sign returns the sign that a number is given, if any.
func (s *printSpec) sign(negative bool) string {
	switch {
	case negative:
		return "-"
	case s.flags&flagPlus != 0:
		return "+"
	case s.flags&flagSpace != 0:
		return " "
	}
	return ""
}

// run prints and returns printf's result.
func (p *printer) run(l *Library, to sink, format []byte, args runtime.Cursor) int64 {
	p.lib, p.sink, p.wide, p.args = l, to, to.kind >= toWideStream, args
	p.out, p.count, p.failed, p.positional = p.out[:0], 0, false, p.positional[:0]
	var spec printSpec
	for i := 0; i < len(format) && !p.failed; {
		start := i
		for i < len(format) && format[i] != '%' {
			i++
		}
		if i-start == 1 {
			p.out = append(p.out, format[start])
		} else if i > start {
			p.out = append(p.out, format[start:i]...)
		}
		if i == len(format) {
			break
		}
		start = i
		i = spec.parse(format, i+1)
		if spec.valueArg|spec.widthArg|spec.precisionArg != 0 {
			p.takeArguments(&spec, format)
		}
		if !p.convert(&spec) {
			p.out = append(p.out, format[start:i]...)
		}
	}
	p.spill()
	if p.failed {
		return -1
	}
	return p.count
}

func (p *printer) fail(e errno) {
	p.failed = true
	p.lib.fail(e)
}

// columns returns how much of a field's width text takes.
func (p *printer) columns(text []byte) int64 {
	if p.wide {
		return int64(utf8.RuneCount(text))
	}
	return int64(len(text))
}

func (p *printer) spill() {
	out := p.out
	p.count += p.columns(out)
	p.out = out[:0]
	if p.count > math.MaxInt32 {
		p.fail(eOVERFLOW)
	} else if !p.sink.write(p.lib, out) {
		p.failed = true
	}
}

func (p *printer) put(text []byte) {
	for len(text) > spillSize && !p.wide && !p.failed {
		p.out = append(p.out, text[:spillSize]...)
		text = text[spillSize:]
		p.spill()
	}
	if !p.failed {
		p.out = append(p.out, text...)
	}
}

// repeat prints b n times, if n is positive.
func (p *printer) repeat(b byte, n int64) {
	for ; n > 0 && !p.failed; n-- {
		if p.out = append(p.out, b); len(p.out) >= spillSize {
			p.spill()
		}
	}
}

// takeArguments reads a '*' width and precision, and moves to the value.
func (p *printer) takeArguments(s *printSpec, format []byte) {
	seek := func(position int) {
		if position > 0 {
			if len(p.positional) == 0 {
				p.locateArguments(format)
			}
			p.args = p.positional[position-1]
		}
	}
	if s.widthArg != 0 {
		seek(s.widthArg)
		if s.width = int64(int32(p.args.Int())); s.width < 0 {
			s.width, s.flags = -s.width, s.flags|flagLeft
		}
	}
	if s.precisionArg != 0 {
		seek(s.precisionArg)
		s.precision = int64(int32(p.args.Int()))
	}
	seek(s.valueArg)
}

// locateArguments finds each numbered argument, from the types that the format gives them.
func (p *printer) locateArguments(format []byte) {
	var uses []printSpec
	for i := 0; i < len(format); {
		if i++; format[i-1] != '%' {
			continue
		}
		var spec printSpec
		i = spec.parse(format, i)
		for len(uses) < max(spec.valueArg, spec.widthArg, spec.precisionArg) {
			uses = append(uses, printSpec{})
		}
		if spec.valueArg > 0 {
			uses[spec.valueArg-1] = spec
		}
	}
	args := p.args
	for _, use := range uses {
		p.positional = append(p.positional, args)
		switch {
		case !use.isFloat():
			args.Int()
		case use.length == lengthWidest:
			args.LongDouble()
		default:
			args.Float64()
		}
	}
}

// convert prints one conversion, or returns false if it is unknown.
func (p *printer) convert(s *printSpec) bool {
	if s.width > math.MaxInt32 || s.precision > math.MaxInt32 {
		p.fail(eOVERFLOW)
		return true
	}
	switch s.verb {
	case 'd', 'i':
		unused := 64 - p.lib.integerLength(s.length).bits()
		value := int64(p.args.Int()<<unused) >> unused
		magnitude := uint64(value)
		if value < 0 {
			magnitude = -magnitude
		}
		p.integer(s, s.sign(value < 0), magnitude)
	case 'u', 'o', 'x', 'X', 'b', 'B':
		unused := 64 - p.lib.integerLength(s.length).bits()
		p.integer(s, "", p.args.Int()<<unused>>unused)
	case 'f', 'F', 'e', 'E', 'g', 'G', 'a', 'A':
		p.float(s)
	case 's', 'S':
		p.string(s, p.args.Pointer())
	case 'c', 'C':
		p.char(s, rune(p.args.Int()))
	case 'p':
		p.pointer(s, p.args.Int())
	case 'm':
		p.truncated(s, []byte(p.lib.errno().Error()))
	case 'n':
		p.lib.integerLength(s.length).store(p.args.Pointer(), uint64(p.count+p.columns(p.out)))
	case '%':
		p.out = append(p.out, '%')
	case 0:
		p.fail(eINVAL)
	default:
		return false
	}
	return true
}

// text prints text in its field.
func (p *printer) text(s *printSpec, text []byte) {
	if s.width == 0 {
		p.put(text)
		return
	}
	padding := s.width - p.columns(text)
	if s.flags&flagLeft == 0 {
		p.repeat(' ', padding)
		padding = 0
	}
	p.put(text)
	p.repeat(' ', padding)
}

func (p *printer) truncated(s *printSpec, text []byte) {
	if s.precision >= 0 {
		text = text[:min(int64(len(text)), s.precision)]
	}
	p.text(s, text)
}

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

func (s *printSpec) takesWide() bool { return s.length >= lengthLong || isUpper(s.verb) }

func (p *printer) char(s *printSpec, r rune) {
	p.digits = p.digits[:0]
	if !s.takesWide() {
		p.digits = append(p.digits, byte(r))
	} else if !p.appendRune(r) {
		return
	}
	p.text(s, p.digits)
}

// appendRune adds a wide character to p.digits.
func (p *printer) appendRune(r rune) bool {
	if !p.wide && !p.lib.locale.encodes(r) {
		p.fail(eILSEQ)
		return false
	}
	p.digits = utf8.AppendRune(p.digits, r)
	return true
}

func (p *printer) string(s *printSpec, addr uintptr) {
	const null = "(null)"
	limit := math.MaxInt
	if s.precision >= 0 {
		limit = int(s.precision)
	}
	switch {
	case addr == 0 && limit < len(null):
		p.text(s, nil)
	case addr == 0:
		p.text(s, []byte(null))
	case s.takesWide():
		p.wideString(s, addr, limit)
	case p.wide:
		p.text(s, firstRunes(addr, limit))
	default:
		p.text(s, runtime.CStringN(addr, limit))
	}
}

// wideString prints the whole characters of a wide string that fit in limit columns.
func (p *printer) wideString(s *printSpec, addr uintptr, limit int) {
	p.digits = p.digits[:0]
	for ; limit > 0 && runtime.Load[rune](addr) != 0; addr += wcharSize {
		before := len(p.digits)
		if !p.appendRune(runtime.Load[rune](addr)) {
			return
		}
		if limit -= int(p.columns(p.digits[before:])); limit < 0 {
			p.digits = slices.Delete(p.digits, before, len(p.digits))
		}
	}
	p.text(s, p.digits)
}

// firstRunes returns up to limit characters of the UTF-8 string at addr.
func firstRunes(addr uintptr, limit int) []byte {
	size := 0
	for ; limit > 0; limit-- {
		_, n := utf8.DecodeRune(runtime.CStringN(addr+uintptr(size), utf8.UTFMax))
		if n == 0 {
			break
		}
		size += n
	}
	return runtime.Bytes(addr, size)
}
