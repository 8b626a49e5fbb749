package libc

import (
	"unicode/utf8"

	"minijit/runtime"
)

// admits reports whether r belongs in the field of a 'c', 's' or '[' conversion.
func (spec *scanSpec) admits(r rune, set []rune) bool {
	if spec.verb != '[' {
		return spec.verb == 'c' || r >= utf8.RuneSelf || !isSpace(byte(r))
	}
	inverted := set[0] == '^'
	if inverted {
		set = set[1:]
	}
	for i, member := range set {
		isRange := member == '-' && i > 0 && i+1 < len(set) && set[i-1] <= set[i+1]
		if isRange && r >= set[i-1] && r <= set[i+1] || !isRange && r == member {
			return !inverted
		}
	}
	return inverted
}

// peekRune returns the next character of the field and its size, which is 0 at the end.
// A multibyte character that straddles two windows comes back in pieces.
func (s *scanner) peekRune(multibyte bool) (r rune, size int) {
	b := s.peek()
	if b == eof {
		return 0, 0
	}
	if b < utf8.RuneSelf || !multibyte {
		return rune(b), 1
	}
	return utf8.DecodeRune(s.window[s.next:])
}

func (s *scanner) characters(spec *scanSpec, target uintptr) bool {
	if spec.verb == 'c' && spec.width == 0 {
		s.width = 1
	}
	storesWide := spec.length >= lengthLong
	set := make([]rune, 0, 32)
	if s.wide {
		set = []rune(string(spec.set))
	} else {
		for _, b := range spec.set {
			set = append(set, rune(b))
		}
	}
	for {
		r, size := s.peekRune(s.wide || storesWide)
		if size == 0 || !spec.admits(r, set) {
			break
		}
		s.token = append(s.token, s.window[s.next:s.next+size]...)
		s.advance()
		s.next += size - 1
		if !s.wide {
			s.consumed += int64(size - 1)
		}
	}
	if len(s.token) == 0 || spec.suppress {
		return len(s.token) > 0
	}
	if spec.verb != 'c' {
		s.token = append(s.token, 0)
	}
	return s.storeToken(spec, target, storesWide)
}

func (s *scanner) storeToken(spec *scanSpec, target uintptr, wide bool) bool {
	if spec.allocate {
		size := len(s.token)
		if wide {
			size *= wcharSize
		}
		block := s.lib.heap.mapBlock(uintptr(size))
		if block == 0 {
			s.lib.fail(eNOMEM)
			return false
		}
		runtime.Store(target, block)
		target = block
	}
	if wide {
		putWide(target, s.token)
	} else {
		copy(runtime.Bytes(target, len(s.token)), s.token)
	}
	return true
}
