package scan

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"
)

// identifierRanges are the characters beyond ASCII that an identifier may hold:
// those of C11 Annex D, less the invisible ones.
var identifierRanges = [...]struct{ first, last rune }{
	{0xa8, 0xa8}, {0xaa, 0xaa}, {0xaf, 0xaf}, {0xb2, 0xb5}, {0xb7, 0xba}, {0xbc, 0xbe},
	{0xc0, 0xd6}, {0xd8, 0xf6}, {0xf8, 0x167f}, {0x1681, 0x180d}, {0x180f, 0x1fff},
	{0x203f, 0x2040}, {0x2054, 0x2054}, {0x2070, 0x218f}, {0x2460, 0x24ff}, {0x2776, 0x2793},
	{0x2c00, 0x2dff}, {0x2e80, 0x2fff}, {0x3004, 0x3007}, {0x3021, 0x302f}, {0x3031, 0xd7ff},
	{0xf900, 0xfd3d}, {0xfd40, 0xfdcf}, {0xfdf0, 0xfe44}, {0xfe47, 0xfefe},
	{0xff21, 0xff3a}, {0xff41, 0xff5a}, {0xff66, 0xfffc}, {0x10000, 0xefffd},
}

func isIdentifierRune(c rune) bool {
	for _, r := range &identifierRanges {
		if c <= r.last {
			return c >= r.first
		}
	}
	return false
}

// identifierEnd returns the offset of the first character from i onwards that cannot be in an identifier.
func identifierEnd(text string, i int) int {
	for {
		i = wordEnd(text, i)
		if byteClass[at(text, i)] != special {
			return i
		}
		c, n := utf8.DecodeRuneInString(text[i:])
		if c == '\\' {
			c, n = universalName(text[i:])
		}
		if !isIdentifierRune(c) {
			return i
		}
		i += n
	}
}

// universalName decodes the \uXXXX or \UXXXXXXXX whose backslash starts text. The length is 0 if it is malformed.
func universalName(text string) (c rune, length int) {
	switch at(text, 1) {
	case 'u':
		length = 6
	case 'U':
		length = 10
	}
	if length == 0 || length > len(text) {
		return 0, 0
	}
	value, err := strconv.ParseUint(text[2:length], 16, 32)
	if err != nil {
		return 0, 0
	}
	return rune(value), length
}

// expandUniversalNames respells an identifier in UTF-8, so that it has one Name however it is written.
func expandUniversalNames(identifier string) string {
	if !strings.Contains(identifier, `\`) {
		return identifier
	}
	var out []byte
	for i := 0; i < len(identifier); {
		if identifier[i] != '\\' {
			out = append(out, identifier[i])
			i++
			continue
		}
		c, n := universalName(identifier[i:])
		out = utf8.AppendRune(out, c)
		i += n
	}
	return string(out)
}

const ordinarySpace = "an ordinary space"

// lookalikes are characters that word processors and web pages put in the place of ASCII.
var lookalikes = [...]struct {
	chars, name, meant string
}{
	{"\u201c\u201d\u201e\u2033", "curly double quote", `a straight quote (")`},
	{"\u2018\u2019\u201a\u2032", "curly single quote", "a straight quote (')"},
	{"\u00a0\u2007\u202f", "no-break space", ordinarySpace},
	{"\u2002\u2003\u2004\u2005\u2006\u2008\u2009\u200a\u3000", "typographic space", ordinarySpace},
	{"\u200b\u200c\u200d\u2060\ufeff", "zero-width character", ""},
	{"\u200e\u200f\u202a\u202b\u202c\u202d\u202e\u2066\u2067\u2068\u2069", "text direction mark", ""},
	{"\u00ad", "soft hyphen", ""},
	{"\u2010\u2011\u2012\u2013\u2014\u2212", "typographic dash", "'-'"},
	{"\u00d7\u2217", "multiplication sign", "'*'"},
	{"\u00f7", "division sign", "'/'"},
	{"\u2026", "ellipsis character", "'...'"},
	{"\u2264", "less-than-or-equal sign", "'<='"},
	{"\u2265", "greater-than-or-equal sign", "'>='"},
	{"\u2260", "not-equal sign", "'!='"},
}

// The full-width forms mirror printable ASCII.
const firstFullWidth, lastFullWidth = '\uff01', '\uff5e'

// DescribeOther returns the error message for a token of kind Other.
func DescribeOther(text string) string {
	if i := strings.IndexAny(text, `"'`); i >= 0 {
		return "missing terminating " + text[i:i+1] + " character"
	}
	c, n := utf8.DecodeRuneInString(text)
	for _, l := range &lookalikes {
		if !strings.ContainsRune(l.chars, c) {
			continue
		}
		if l.meant == "" {
			return fmt.Sprintf("stray %s (%U) in program; delete it", l.name, c)
		}
		return fmt.Sprintf("stray %s (%U) in program; use %s", l.name, c, l.meant)
	}
	switch {
	case firstFullWidth <= c && c <= lastFullWidth:
		return fmt.Sprintf("stray full-width character (%U) in program; use '%c'", c, c-firstFullWidth+'!')
	case n > 1:
		return fmt.Sprintf("stray '%c' (%U) in program", c, c)
	case text[0] == 0xa0:
		return "stray no-break space (byte 0xa0) in program; use an ordinary space"
	case text[0] >= 0x91 && text[0] <= 0x94:
		return fmt.Sprintf("stray curly quote (byte 0x%02x) in program; use a straight quote", text[0])
	case c < ' ' || c > '~':
		return fmt.Sprintf("stray byte 0x%02x in program", text[0])
	}
	return "stray '" + text + "' in program"
}

// IsBlank reports whether a token of kind Other looks like a space, or like
// nothing, so that the text around it makes sense without it.
func IsBlank(text string) bool {
	c, _ := utf8.DecodeRuneInString(text)
	for _, l := range &lookalikes {
		if strings.ContainsRune(l.chars, c) {
			return l.meant == "" || l.meant == ordinarySpace
		}
	}
	return text[0] == 0xa0
}
