package libc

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
