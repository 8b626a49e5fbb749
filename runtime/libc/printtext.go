package libc

import (
	"math"
	"slices"
	"unicode/utf8"

	"minijit/runtime"
)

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
