package libc

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// There are two locales: "C", and one that differs from it only in that its
// characters are Unicode, encoded in UTF-8. Any name with that codeset selects it.

const (
	categoryCtype = 0
	categoryAll   = 6
	categoryLast  = 12
)

type locale struct {
	name string // of LC_CTYPE; "" for "C"

	// The hidden states of the conversion functions.
	states [conversionCount]mbstate
}

func (l *locale) isUTF8() bool { return l.name != "" }

// encodes reports whether r has a multibyte form.
func (l *locale) encodes(r rune) bool {
	return r >= 0 && r < utf8.RuneSelf || l.isUTF8() && utf8.ValidRune(r)
}

func (l *Library) localeFromEnvironment() string {
	for _, variable := range [...]string{"LC_ALL", "LC_CTYPE", "LANG"} {
		if name, _ := l.getenv(variable); name != "" {
			return name
		}
	}
	return "C"
}

func (c call) setlocale() int64 {
	category := c.int(0)
	if category < 0 || category > categoryLast {
		return c.failNull(eINVAL)
	}
	name := ""
	affectsCtype := category == categoryAll || category == categoryCtype
	if affectsCtype {
		name = c.locale.name
	}
	if c.pointer(1) != 0 {
		if name = c.string(1); name == "" {
			name = c.localeFromEnvironment()
		}
		_, codeset, _ := strings.Cut(strings.ToLower(name), ".")
		if name == "C" || name == "POSIX" {
			name = ""
		} else if codeset != "utf-8" && codeset != "utf8" {
			return c.failNull(eNOENT)
		}
		if affectsCtype {
			c.locale.name = name
		}
	}
	if name == "" {
		name = "C"
	}
	return int64(c.constant(name))
}

func (c call) maxCharSize() int64 {
	if c.locale.isUTF8() {
		return 6 // glibc's figure, from when UTF-8 had longer forms
	}
	return 1
}

// characterClasses is in the order of the numbers in src/wctype.c, which start at 1.
var characterClasses = [...]struct {
	name     string
	contains func(rune) bool
}{
	{"alnum", isAlphanumeric},
	{"alpha", isAlphabetic},
	{"blank", func(r rune) bool { return r == '\t' || unicode.Is(unicode.Zs, r) && isWideSpace(r) }},
	{"cntrl", unicode.IsControl},
	{"digit", func(r rune) bool { return r >= '0' && r <= '9' }},
	{"graph", isVisible},
	{"lower", unicode.IsLower},
	{"print", unicode.IsGraphic},
	{"punct", func(r rune) bool { return isVisible(r) && !isAlphanumeric(r) }},
	{"space", isWideSpace},
	{"upper", unicode.IsUpper},
	{"xdigit", func(r rune) bool { return r < utf8.RuneSelf && digitValue(byte(r)) < 16 }},
}

func isAlphanumeric(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }
func isAlphabetic(r rune) bool   { return isAlphanumeric(r) && r > '9' }
func isVisible(r rune) bool      { return unicode.IsGraphic(r) && !isWideSpace(r) }

// isWideSpace leaves out the spaces that do not break a line, and the next-line control.
func isWideSpace(r rune) bool {
	return unicode.IsSpace(r) && !slices.Contains([]rune{0x85, 0xa0, 0x2007, 0x202f}, r)
}

func (c call) wctype() int64 {
	for i, class := range characterClasses {
		if class.name == string(c.text(0)) {
			return int64(i + 1)
		}
	}
	return 0
}

func (c call) iswctype() int64 {
	r, class := rune(c.int(0)), c.word(1)-1
	return truth(class < uint64(len(characterClasses)) && c.locale.encodes(r) && characterClasses[class].contains(r))
}

func (c call) mapCase(to func(rune) rune) int64 {
	if r := rune(c.int(0)); c.locale.encodes(r) {
		return int64(to(r))
	}
	return int64(uint32(c.word(0)))
}

func (c call) towlower() int64 { return c.mapCase(unicode.ToLower) }
func (c call) towupper() int64 { return c.mapCase(unicode.ToUpper) }
