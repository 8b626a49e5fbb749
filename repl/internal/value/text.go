package value

import (
	"bytes"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"minijit/runtime"
)

func isPrintable(c byte) bool { return ' ' <= c && c <= '~' }

// escaped returns c as it is written between quotes of some kind.
func escaped(c, quote byte) string {
	switch i := strings.IndexByte("\a\b\t\n\v\f\r", c); {
	case i >= 0:
		return `\` + "abtnvfr"[i:i+1]
	case c == quote || c == '\\':
		return `\` + string(c)
	case isPrintable(c):
		return string(c)
	case c == 0:
		return `\0`
	}
	return fmt.Sprintf(`\%03o`, c)
}

func (p *printer) character(c byte) { p.WriteString("'" + escaped(c, '\'') + "'") }

// text writes the string at addr, which lies in an array of size bytes, or in
// something unknown if size is negative.
func (p *printer) text(addr uintptr, size int64) {
	wanted := int64(p.bytes) + 1
	if size >= 0 {
		wanted = min(wanted, size)
	}
	found := readAvailable(addr, wanted)
	text, rest, terminated := bytes.Cut(found, []byte{0})
	long := len(text) > p.bytes
	if long {
		text = text[:p.bytes]
	}
	p.scalars -= 1 + len(text)/10
	p.WriteByte('"')
	for len(text) > 0 {
		r, n := utf8.DecodeRune(text)
		if n > 1 && unicode.IsPrint(r) {
			p.WriteRune(r)
		} else {
			n = 1
			p.WriteString(escaped(text[0], '"'))
		}
		text = text[n:]
	}
	p.WriteByte('"')
	switch {
	case long:
		p.omit("...")
	case !terminated && int64(len(found)) < wanted:
		p.omit(" " + unreadable)
	case int64(len(found)) < size || len(bytes.Trim(rest, "\x00")) > 0:
		p.lossy = true
	}
}

// readAvailable is read for as many of the bytes as there are.
func readAvailable(addr uintptr, n int64) (found []byte) {
	for n > 0 {
		page := read(addr, min(n, int64(runtime.PageSize-addr%runtime.PageSize)))
		if page == nil {
			break
		}
		found, addr, n = append(found, page...), addr+uintptr(len(page)), n-int64(len(page))
	}
	return found
}
