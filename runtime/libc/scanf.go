package libc

import (
	"math"

	"minijit/runtime"
)

// A scanner interprets a format of scanf, on a stream or a string.
// For wscanf the format and the string are UTF-8, and counts are in characters.
type scanner struct {
	lib  *Library
	wide bool

	stream *stream
	more   uintptr // the part of a C string not yet in window, or 0
	window []byte  // input at hand
	next   int     // in window

	consumed int64
	width    int64 // left in the current field
	ended    bool  // the input ran out
	token    []byte
}

// A scanSpec is one conversion specification.
type scanSpec struct {
	position int
	suppress bool
	allocate bool
	width    int64
	length   length
	verb     byte
	set      []byte // between the brackets of '['
}

// parse reads the specification whose '%' is just before format[i].
// The verb is 0 if it is incomplete.
func (s *scanSpec) parse(format []byte, i int) (next int) {
	*s = scanSpec{}
	s.position, i = parsePosition(format, i)
	for ; at(format, i) == '*' || at(format, i) == '\''; i++ {
		s.suppress = s.suppress || format[i] == '*'
	}
	s.width, i = parseCount(format, i)
	if s.allocate = at(format, i) == 'm'; s.allocate {
		i++
	}
	s.length, i = parseLength(format, i)
	s.verb = at(format, i)
	switch i++; s.verb {
	case 'C', 'S':
		s.verb, s.length = toLower(s.verb), lengthLong
	case '[':
		start := i
		i += int(truth(at(format, i) == '^')) + 1 // the first member may be ']'
		for i < len(format) && format[i] != ']' {
			i++
		}
		if i >= len(format) {
			s.verb = 0
			return i
		}
		s.set = format[start:i]
		i++
	}
	return i
}

// peek returns the next byte of the field, or eof.
func (s *scanner) peek() int {
	if s.width == 0 || s.next == len(s.window) && !s.refill() {
		return eof
	}
	return int(s.window[s.next])
}

// peekByte is like peek, but gives 0 for eof.
func (s *scanner) peekByte() byte { return byte(max(s.peek(), 0)) }

func (s *scanner) advance() {
	s.next++
	s.consumed++
	s.width--
}

// keep moves the next byte to the token.
func (s *scanner) keep() {
	s.token = append(s.token, s.window[s.next])
	s.advance()
}

// commit tells the stream what has been consumed.
func (s *scanner) commit() {
	if s.stream != nil {
		s.stream.readNext += uintptr(s.next)
		s.window, s.next = nil, 0
	}
}

func (s *scanner) refill() bool {
	const piece = 128 // so that scanning the start of a long string is cheap
	s.commit()
	s.window, s.next = nil, 0
	if s.stream != nil && !s.ended && s.stream.fill() {
		s.window = s.stream.input()
	} else if s.more != 0 {
		s.window = runtime.CStringN(s.more, piece)
		s.more += uintptr(len(s.window))
	}
	s.ended = len(s.window) == 0
	return !s.ended
}

func (s *scanner) skipSpace() {
	for isSpace(s.peekByte()) {
		s.advance()
	}
}

// run scans and returns scanf's result.
func (s *scanner) run(format []byte, args runtime.Cursor) int64 {
	s.token = s.lib.token
	assigned, starved := s.match(format, args)
	s.commit()
	s.lib.token = s.token
	if starved && assigned == 0 {
		return eof
	}
	return assigned
}

// match follows the format until a directive fails; starved says that one found no input.
func (s *scanner) match(format []byte, args runtime.Cursor) (assigned int64, starved bool) {
	first := args
	for i := 0; i < len(format); {
		s.width = math.MaxInt64
		spec := scanSpec{verb: format[i]}
		literal := spec.verb != '%'
		if i++; isSpace(spec.verb) {
			s.skipSpace()
			continue
		}
		if !literal {
			if i = spec.parse(format, i); spec.verb == 0 {
				break
			}
			if spec.verb != 'c' && spec.verb != '[' && spec.verb != 'n' {
				s.skipSpace()
			}
		}
		if (literal || spec.verb != 'n') && s.peek() == eof {
			return assigned, true
		}
		if literal || spec.verb == '%' {
			if s.peekByte() != spec.verb {
				break
			}
			s.advance()
			continue
		}
		if spec.position > 0 {
			args = first
			for range spec.position - 1 {
				args.Int()
			}
		}
		var target uintptr
		if !spec.suppress {
			target = args.Pointer()
		}
		if !s.convert(&spec, target) {
			break
		}
		assigned += truth(!spec.suppress && spec.verb != 'n')
	}
	return assigned, false
}

func (s *scanner) convert(spec *scanSpec, target uintptr) bool {
	if spec.width > 0 {
		s.width = spec.width
	}
	s.token = s.token[:0]
	switch spec.verb {
	case 'n':
		if !spec.suppress {
			s.lib.integerLength(spec.length).store(target, uint64(s.consumed))
		}
		return true
	case 'd', 'u':
		return s.integer(spec, target, 10)
	case 'i':
		return s.integer(spec, target, 0)
	case 'o':
		return s.integer(spec, target, 8)
	case 'x', 'X':
		return s.integer(spec, target, 16)
	case 'p':
		return s.pointer(spec, target)
	case 'a', 'A', 'e', 'E', 'f', 'F', 'g', 'G':
		return s.float(spec, target)
	case 'c', 's', '[':
		return s.characters(spec, target)
	}
	return false
}

func (c call) scanStream(from *stream, format int, args runtime.Cursor) int64 {
	s := scanner{lib: c.Library, stream: from}
	return s.run(c.text(format), args)
}

func (c call) scanString(args runtime.Cursor) int64 {
	s := scanner{lib: c.Library, window: runtime.CStringN(c.pointer(0), 1)}
	s.more = c.pointer(0) + uintptr(len(s.window))
	return s.run(c.text(1), args)
}

func (c call) scanf() int64   { return c.scanStream(c.standard(stdin), 0, c.argsFrom(1)) }
func (c call) vscanf() int64  { return c.scanStream(c.standard(stdin), 0, c.vaList(1)) }
func (c call) fscanf() int64  { return c.scanStream(c.stream(0), 1, c.argsFrom(2)) }
func (c call) vfscanf() int64 { return c.scanStream(c.stream(0), 1, c.vaList(2)) }
func (c call) sscanf() int64  { return c.scanString(c.argsFrom(2)) }
func (c call) vsscanf() int64 { return c.scanString(c.vaList(2)) }
