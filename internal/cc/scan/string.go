package scan

import (
	"encoding/binary"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"minijit/internal/cc/diag"
	"minijit/internal/cc/source"
	"minijit/internal/cc/token"
)

// An Encoding is the prefix of a character constant or string literal.
type Encoding uint8

// The encodings.
const (
	Plain Encoding = iota
	UTF8           // u8
	UTF16          // u
	UTF32          // U
	Wide           // L
)

// Size returns the size of one code unit in bytes.
func (e Encoding) Size() int {
	return [...]int{Plain: 1, UTF8: 1, UTF16: 2, UTF32: 4, Wide: 4}[e]
}

// split returns a literal's encoding and the text between its quotes.
func (l Literals) split(t token.Token) (Encoding, string) {
	text := l.Names.Text(t.Name)
	text = text[:len(text)-1]
	switch {
	case text[0] == 'L':
		return Wide, text[2:]
	case text[0] == 'U':
		return UTF32, text[2:]
	case strings.HasPrefix(text, "u8"):
		return UTF8, text[3:]
	case text[0] == 'u':
		return UTF16, text[2:]
	}
	return Plain, text[1:]
}

// String appends the concatenation of adjacent string literals to dst, as
// little-endian code units without a terminator.
func (l Literals) String(dst []byte, literals []token.Token) ([]byte, Encoding) {
	encoding := Plain
	for _, t := range literals {
		switch own, _ := l.split(t); {
		case encoding == Plain:
			encoding = own
		case own != Plain && own != encoding:
			l.Diags.Errorf(t.Pos, "cannot join string literals with different prefixes")
		}
	}
	for _, t := range literals {
		_, body := l.split(t)
		dst = l.appendBody(dst, body, encoding, t.Pos)
	}
	return dst, encoding
}

// Char returns the value of a character constant. A plain one has type int;
// with several characters, the first is the most significant, as in gcc.
func (l Literals) Char(t token.Token) (int64, Encoding) {
	encoding, body := l.split(t)
	var buffer [8]byte
	units := l.appendBody(buffer[:0], body, encoding, t.Pos)
	switch count := len(units) / encoding.Size(); {
	case count == 0:
		l.Diags.Errorf(t.Pos, "empty character constant")
		return 0, encoding
	case count == 1:
	case encoding == Plain && count <= 4:
		l.Diags.Warnf(diag.Multichar, t.Pos, "multi-character character constant")
	default:
		l.Diags.Warnf(diag.Multichar, t.Pos, "character constant too long for its type")
	}
	last := units[len(units)-encoding.Size():]
	switch encoding {
	case UTF8:
		return int64(last[0]), encoding
	case UTF16:
		return int64(binary.LittleEndian.Uint16(last)), encoding
	case UTF32:
		return int64(binary.LittleEndian.Uint32(last)), encoding
	case Wide:
		return int64(int32(binary.LittleEndian.Uint32(last))), encoding
	}
	if len(units) == 1 {
		return int64(int8(units[0])), encoding
	}
	var value int32
	for _, c := range units {
		value = value<<8 | int32(c)
	}
	return int64(value), encoding
}

func (l Literals) appendBody(dst []byte, body string, encoding Encoding, pos source.Pos) []byte {
	for {
		n := strings.IndexByte(body, '\\')
		if n < 0 {
			return appendText(dst, body, encoding)
		}
		dst = appendText(dst, body[:n], encoding)
		body = body[n:]
		dst, n = l.appendEscape(dst, body, encoding, pos)
		body = body[n:]
	}
}

// appendText encodes source characters. Bytes that are not UTF-8 stay as they
// are in a narrow literal and count as Latin-1 in a wide one.
func appendText(dst []byte, text string, encoding Encoding) []byte {
	if encoding.Size() == 1 {
		return append(dst, text...)
	}
	for text != "" {
		c, n := utf8.DecodeRuneInString(text)
		if n == 1 {
			c = rune(text[0])
		}
		dst, text = appendRune(dst, c, encoding), text[n:]
	}
	return dst
}

func appendRune(dst []byte, c rune, encoding Encoding) []byte {
	switch {
	case encoding.Size() == 1:
		return utf8.AppendRune(dst, c)
	case encoding == UTF16 && c > 0xffff:
		high, low := utf16.EncodeRune(c)
		dst, c = appendUnit(dst, uint64(high), encoding), low
	}
	return appendUnit(dst, uint64(c), encoding)
}

func appendUnit(dst []byte, unit uint64, encoding Encoding) []byte {
	for i := range encoding.Size() {
		dst = append(dst, byte(unit>>(8*i)))
	}
	return dst
}

// appendEscape encodes the escape sequence that starts text, and returns its length.
func (l Literals) appendEscape(dst []byte, text string, encoding Encoding, pos source.Pos) ([]byte, int) {
	const letters, meanings = `ntrabfveE\'"?`, "\n\t\r\a\b\f\v\x1b\x1b\\'\"?"
	c := at(text, 1)
	if i := strings.IndexByte(letters, c); i >= 0 {
		return appendUnit(dst, uint64(meanings[i]), encoding), 2
	}
	switch {
	case lower(c) == 'u':
		char, n := universalName(text)
		if n == 0 {
			l.Diags.Errorf(pos, "incomplete universal character name")
			return appendUnit(dst, 0, encoding), 2
		}
		if !utf8.ValidRune(char) {
			l.Diags.Errorf(pos, "%s is not a valid universal character", text[:n])
		}
		return appendRune(dst, char, encoding), n
	case c == 'x':
		unit, n := l.numericEscape(text[2:], 16, encoding, pos)
		if n == 0 {
			l.Diags.Errorf(pos, `\x used with no following hex digits`)
		}
		return appendUnit(dst, unit, encoding), 2 + n
	case digitValue(c) < 8:
		unit, n := l.numericEscape(text[1:min(4, len(text))], 8, encoding, pos)
		return appendUnit(dst, unit, encoding), 1 + n
	}
	_, n := utf8.DecodeRuneInString(text[1:])
	l.Diags.Warnf(diag.UnknownEscapeSequence, pos, "unknown escape sequence '%s'", text[:1+n])
	return appendText(dst, text[1:1+n], encoding), 1 + n
}

// numericEscape returns the value and number of the digits that start text.
func (l Literals) numericEscape(text string, base uint64, encoding Encoding, pos source.Pos) (unit uint64, n int) {
	tooLarge := false
	for ; digitValue(at(text, n)) < base; n++ {
		unit = unit*base + digitValue(text[n])
		tooLarge = tooLarge || unit>>(8*encoding.Size()) != 0
	}
	if tooLarge {
		l.Diags.Warnf(diag.Overflow, pos, "escape sequence out of range")
	}
	return unit, n
}
