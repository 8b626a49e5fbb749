package scan

import (
	"strings"
	"unicode/utf8"

	"minijit/internal/cc/dialect"
	"minijit/internal/cc/token"
)

// The classes in byteClass.
const (
	letter  = 'a'
	digit   = '0'
	slash   = '/'
	special = 's' // a quote, a backslash or part of a multibyte character
)

// byteClass gives the class of each byte, 32 to a row.
const byteClass = "" +
	"................................" +
	"..s.a..s......./0000000000......" +
	".aaaaaaaaaaaaaaaaaaaaaaaaaa.s..a" +
	".aaaaaaaaaaaaaaaaaaaaaaaaaa....." +
	"ssssssssssssssssssssssssssssssss" +
	"ssssssssssssssssssssssssssssssss" +
	"ssssssssssssssssssssssssssssssss" +
	"ssssssssssssssssssssssssssssssss"

// loneBytes lists the punctuators that start no longer token.
var loneBytes = [256]token.Kind{
	'(': token.LParen, ')': token.RParen,
	'[': token.LBrack, ']': token.RBrack,
	'{': token.LBrace, '}': token.RBrace,
	',': token.Comma, ';': token.Semicolon,
	'?': token.Question, '~': token.Tilde,
}

// operators lists the tokens that a byte forms alone, before an equals sign, and doubled.
var operators = [128]struct{ alone, withEquals, doubled token.Kind }{
	'+': {token.Plus, token.AddAssign, token.Inc},
	'-': {token.Minus, token.SubAssign, token.Dec},
	'*': {alone: token.Star, withEquals: token.MulAssign},
	'/': {alone: token.Slash, withEquals: token.DivAssign},
	'%': {alone: token.Percent, withEquals: token.RemAssign},
	'&': {token.Amp, token.AndAssign, token.AndAnd},
	'|': {token.Pipe, token.OrAssign, token.OrOr},
	'^': {alone: token.Caret, withEquals: token.XorAssign},
	'<': {token.Less, token.LessEq, token.Shl},
	'>': {token.Greater, token.GreaterEq, token.Shr},
	'=': {alone: token.Assign, withEquals: token.Eq},
	'!': {alone: token.Not, withEquals: token.NotEq},
	':': {alone: token.Colon, doubled: token.ColonColon},
	'#': {alone: token.Hash, doubled: token.HashHash},
	'.': {alone: token.Dot},
}

// at returns text[i], or 0 past the end.
func at(text string, i int) byte {
	if i < len(text) {
		return text[i]
	}
	return 0
}

func isWordByte(c byte) bool { return byteClass[c] == letter || byteClass[c] == digit }

// wordEnd returns the offset of the first byte from i onwards that is not an ASCII letter or digit.
func wordEnd(text string, i int) int {
	for i < len(text) && isWordByte(text[i]) {
		i++
	}
	return i
}

// measure returns the kind and length of the token that starts text. It does not look through splices.
func measure(text string, d *dialect.Traits) (token.Kind, int) {
	c := text[0]
	switch {
	case byteClass[c] == digit, c == '.' && byteClass[at(text, 1)] == digit:
		return measureNumber(text, d)
	case c == '"', c == '\'':
		return measureQuoted(text, 0)
	case loneBytes[c] != token.EOF:
		return loneBytes[c], 1
	case c < utf8.RuneSelf && operators[c].alone != token.EOF:
		return measureOperator(text)
	}
	n := identifierEnd(text, 0)
	if n == 0 {
		_, n = utf8.DecodeRuneInString(text)
		return token.Other, n
	}
	if quote := at(text, n); (quote == '"' || quote == '\'') && isEncodingPrefix(text[:n], d) {
		return measureQuoted(text, n)
	}
	return token.Ident, n
}

func isEncodingPrefix(word string, d *dialect.Traits) bool {
	switch word {
	case "L":
		return true
	case "u", "U", "u8":
		return d.UnicodeLiterals
	}
	return false
}

func measureOperator(text string) (token.Kind, int) {
	first, second := text[0], at(text, 1)
	switch text[:min(2, len(text))] {
	case "->":
		return token.Arrow, 2
	case "..":
		if at(text, 2) == '.' {
			return token.Ellipsis, 3
		}
	case "<<":
		if at(text, 2) == '=' {
			return token.ShlAssign, 3
		}
	case ">>":
		if at(text, 2) == '=' {
			return token.ShrAssign, 3
		}
	case "<:":
		return token.LBrack, 2
	case ":>":
		return token.RBrack, 2
	case "<%":
		return token.LBrace, 2
	case "%>":
		return token.RBrace, 2
	case "%:":
		if strings.HasPrefix(text, "%:%:") {
			return token.HashHash, 4
		}
		return token.Hash, 2
	}
	switch forms := operators[first]; {
	case second == '=' && forms.withEquals != token.EOF:
		return forms.withEquals, 2
	case second == first && forms.doubled != token.EOF:
		return forms.doubled, 2
	default:
		return forms.alone, 1
	}
}

// measureNumber measures a preprocessing number (C23 6.4.8).
func measureNumber(text string, d *dialect.Traits) (token.Kind, int) {
	n := 0
	for {
		n = identifierEnd(text, n)
		switch c := at(text, n); {
		case c == '.':
		case (c == '+' || c == '-') && (lower(text[n-1]) == 'e' || lower(text[n-1]) == 'p'):
		case c == '\'' && isWordByte(at(text, n+1)) && d.DigitSeparators:
		default:
			return numberKind(text[:n]), n
		}
		n++
	}
}

func numberKind(text string) token.Kind {
	exponent := byte('e')
	if text[0] == '0' && lower(at(text, 1)) == 'x' {
		exponent = 'p'
	}
	for i := range len(text) {
		if text[i] == '.' || lower(text[i]) == exponent {
			return token.FloatLit
		}
	}
	return token.IntLit
}

// lower maps a capital letter to its small form, and nothing else to a letter.
func lower(c byte) byte { return c | 0x20 }

// measureQuoted measures the literal whose opening quote is at start. One that
// is not closed on its line takes the rest of the line, as a token of kind Other.
func measureQuoted(text string, start int) (token.Kind, int) {
	quote := text[start]
	i := start + 1
	for ; i < len(text) && text[i] != '\n'; i++ {
		switch c := text[i]; {
		case c == quote && quote == '"':
			return token.StringLit, i + 1
		case c == quote:
			return token.CharLit, i + 1
		case c == '\\' && i+1 < len(text) && text[i+1] != '\n':
			i++
		}
	}
	return token.Other, i
}
