package libc

import (
	"unicode/utf8"

	"minijit/runtime"
)

// Wide input and output, by way of UTF-8. A stream reports its orientation,
// but takes bytes and wide characters alike.

const (
	wcharSize = 4
	wideEOF   = 0xffffffff
)

// wideText returns the wide string in argument i as UTF-8.
func (c call) wideText(i int) []byte {
	var text []byte
	for addr := c.pointer(i); runtime.Load[rune](addr) != 0; addr += wcharSize {
		text = utf8.AppendRune(text, runtime.Load[rune](addr))
	}
	return text
}

// putWide stores UTF-8 text as wide characters.
func putWide(addr uintptr, text []byte) {
	for _, r := range string(text) {
		runtime.Store(addr, r)
		addr += wcharSize
	}
}

// writeWide stores what fits in a wide array, and reports whether that was all.
func (k *sink) writeWide(text []byte) bool {
	for _, r := range string(text) {
		if k.room <= 0 {
			return false
		}
		runtime.Store(k.next, r)
		k.next += wcharSize
		k.room--
	}
	return true
}

// writeUnicode writes UTF-8 text, with '?' for what the locale cannot encode.
func (s *stream) writeUnicode(text []byte) bool {
	s.orient(1)
	if s.lib.locale.isUTF8() {
		return s.writeAll(text)
	}
	ascii := make([]byte, 0, len(text))
	for _, r := range string(text) {
		if r >= utf8.RuneSelf {
			r = '?'
		}
		ascii = append(ascii, byte(r))
	}
	return s.writeAll(ascii)
}

func (s *stream) writeRune(r rune) int64 {
	if !s.writeUnicode(utf8.AppendRune(nil, r)) {
		return wideEOF
	}
	return int64(uint32(r))
}

func (s *stream) readRune() int64 {
	s.orient(1)
	var state mbstate
	for s.fill() {
		s.readNext++
		switch r, result := s.lib.decode(s.readNext-1, 1, &state); {
		case result >= 0:
			return int64(r)
		case result != incomplete:
			s.fail(eILSEQ)
			return wideEOF
		}
	}
	return wideEOF
}

func (c call) fputwc() int64   { return c.stream(1).writeRune(rune(c.int(0))) }
func (c call) putwchar() int64 { return c.standard(stdout).writeRune(rune(c.int(0))) }
func (c call) fgetwc() int64   { return c.stream(0).readRune() }
func (c call) getwchar() int64 { return c.standard(stdin).readRune() }

func (c call) fputws() int64 {
	if !c.stream(1).writeUnicode(c.wideText(0)) {
		return eof
	}
	return 1
}

func (c call) fgetws() int64 {
	s, next, limit := c.stream(2), c.pointer(0), c.int(1)-1
	for r, count := int64(0), 0; count < limit && r != '\n'; count++ {
		if r = s.readRune(); r == wideEOF {
			break
		}
		runtime.Store(next, rune(r))
		next += wcharSize
	}
	if next == c.pointer(0) && limit != 0 {
		return 0
	}
	runtime.Store[rune](next, 0)
	return c.long(0)
}

func (c call) ungetwc() int64 {
	r := rune(c.int(0))
	if !c.locale.encodes(r) || !c.stream(1).unread(utf8.AppendRune(nil, r)) {
		return wideEOF
	}
	return int64(r)
}

func (c call) fwide() int64 {
	s := c.stream(0)
	s.orient(min(max(c.int(1), -1), 1))
	return int64(s.orientation)
}

func (c call) printWide(s *stream, format int, args runtime.Cursor) int64 {
	return c.printer.run(c.Library, sink{kind: toWideStream, stream: s}, c.wideText(format), args)
}

func (c call) printWideToArray(args runtime.Cursor) int64 {
	if c.size(1) == 0 {
		return -1
	}
	count := c.printer.run(c.Library, sink{kind: toWideArray, next: c.pointer(0), room: c.size(1) - 1}, c.wideText(2), args)
	runtime.Store[rune](c.printer.sink.next, 0)
	return count
}

func (c call) wprintf() int64   { return c.printWide(c.standard(stdout), 0, c.argsFrom(1)) }
func (c call) vwprintf() int64  { return c.printWide(c.standard(stdout), 0, c.vaList(1)) }
func (c call) fwprintf() int64  { return c.printWide(c.stream(0), 1, c.argsFrom(2)) }
func (c call) vfwprintf() int64 { return c.printWide(c.stream(0), 1, c.vaList(2)) }
func (c call) swprintf() int64  { return c.printWideToArray(c.argsFrom(3)) }
func (c call) vswprintf() int64 { return c.printWideToArray(c.vaList(3)) }

func (c call) scanWide(from *stream, format int, args runtime.Cursor) int64 {
	from.orient(1)
	s := scanner{lib: c.Library, wide: true, stream: from}
	return s.run(c.wideText(format), args)
}

func (c call) scanWideString(args runtime.Cursor) int64 {
	s := scanner{lib: c.Library, wide: true, window: c.wideText(0)}
	return s.run(c.wideText(1), args)
}

func (c call) wscanf() int64   { return c.scanWide(c.standard(stdin), 0, c.argsFrom(1)) }
func (c call) vwscanf() int64  { return c.scanWide(c.standard(stdin), 0, c.vaList(1)) }
func (c call) fwscanf() int64  { return c.scanWide(c.stream(0), 1, c.argsFrom(2)) }
func (c call) vfwscanf() int64 { return c.scanWide(c.stream(0), 1, c.vaList(2)) }
func (c call) swscanf() int64  { return c.scanWideString(c.argsFrom(2)) }
func (c call) vswscanf() int64 { return c.scanWideString(c.vaList(2)) }
