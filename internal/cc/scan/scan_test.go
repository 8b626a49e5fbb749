package scan

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"minijit/internal/cc/diag"
	"minijit/internal/cc/dialect"
	"minijit/internal/cc/source"
	"minijit/internal/cc/token"
)

func tokenize(text string) ([]token.Token, Literals) {
	l := Literals{new(token.Names), diag.NewList(new(source.Set), diag.Options{})}
	s := New(l.Names, l.Diags, new(dialect.GNU17.Traits()))
	return s.Fragment(nil, text, source.NoPos), l
}

func spellings(text string) []string {
	tokens, l := tokenize(text)
	var words []string
	for _, t := range tokens {
		words = append(words, l.Names.Spelling(t))
	}
	return words
}

func TestPunctuators(t *testing.T) {
	for kind := range token.NumKinds {
		if !kind.IsPunctuator() {
			continue
		}
		if tokens, _ := tokenize(kind.String()); len(tokens) != 1 || tokens[0].Kind != kind {
			t.Errorf("%v scans as %v", kind, tokens)
		}
	}
}

func TestLongestToken(t *testing.T) {
	for text, want := range map[string]string{
		"a+++++b":           "a ++ ++ + b",
		"x<<=..y...":        "x <<= . . y ...",
		"0xe+1 1.e-3f+.5":   "0xe+1 1.e-3f + .5",
		`u8"a"u9"b"L'\''`:   `u8"a" u9 "b" L'\''`,
		"1'000'a/*/ */b//":  "1'000'a b",
		`\u00e9t\U000000e9`: "été",
		"%:%:%:%<::>":       "%:%: %: % <: :>",
	} {
		if got := strings.Join(spellings(text), " "); got != want {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
}

func TestSplicesChangeNothing(t *testing.T) {
	text := `a... b%:%:c>>=1'000 1e+5 u8"s\"\\" '\'' /* * */ x\u00e9y \u00e9 L"` + strings.Repeat("long", 40) + "\" // end\nz"
	want := spellings(text)
	random := rand.New(rand.NewPCG(1, 2))
	for range 2000 {
		var spliced strings.Builder
		for i := range len(text) {
			for random.IntN(6) == 0 {
				spliced.WriteString([]string{"\\\n", "\\ \n"}[random.IntN(2)])
			}
			spliced.WriteByte(text[i])
		}
		if got := spellings(spliced.String()); !slices.Equal(got, want) {
			t.Fatalf("%q:\n got %q\nwant %q", &spliced, got, want)
		}
	}
}

func TestInteger(t *testing.T) {
	for text, want := range map[string]Integer{
		"0":                    {},
		"0'17":                 {Value: 15},
		"0XfFLLu":              {Value: 255, Longs: 2, Unsigned: true},
		"0b1'01l":              {Value: 5, Longs: 1},
		"3uwb":                 {Value: 3, Decimal: true, Unsigned: true, BitPrecise: true},
		"2i":                   {Value: 2, Decimal: true, Imaginary: true},
		"18446744073709551615": {Value: 1<<64 - 1, Decimal: true},
	} {
		tokens, l := tokenize(text)
		if got := l.Integer(tokens[0]); got != want || len(l.Diags.All()) > 0 {
			t.Errorf("%s: got %+v, want %+v; %v", text, got, want, l.Diags.All())
		}
	}
}

func TestChar(t *testing.T) {
	for text, want := range map[string]int64{
		`'a'`: 97, `'\0'`: 0, `'\e'`: 27, `'\xff'`: -1, `u8'\xff'`: 255, `'ab'`: 0x6162, `'é'`: 0xc3a9,
		`L'é'`: 0xe9, `L'\xffffffff'`: -1, `U'\xffffffff'`: 1<<32 - 1, `u'\u20ac'`: 0x20ac,
	} {
		tokens, l := tokenize(text)
		if got, _ := l.Char(tokens[0]); got != want || l.Diags.ErrorCount() > 0 {
			t.Errorf("%s: got %#x, want %#x", text, got, want)
		}
	}
}

func TestString(t *testing.T) {
	for text, want := range map[string]string{
		`"a\n\1014" "\x4" "1"`: "a\nA4\x041",
		`u8"\u00e9é"`:          "éé",
		"\"\xe9\"":             "\xe9",
		"L\"\xe9\"":            "\xe9\x00\x00\x00",
		`"é" u"\U0001F600"`:    "\xe9\x00\x3d\xd8\x00\xde",
	} {
		tokens, l := tokenize(text)
		if got, _ := l.String(nil, tokens); string(got) != want || len(l.Diags.All()) > 0 {
			t.Errorf("%s: got %q, want %q", text, got, want)
		}
	}
}

func TestBadLiterals(t *testing.T) {
	for text, want := range map[string]string{
		"08": "invalid digit", "0b2": "invalid digit", "0x": "invalid suffix", "1lL": "invalid suffix",
		"1uu": "invalid suffix", "18446744073709551616": "too large", "''": "empty", "'abcde'": "too long",
		`"\x"`: "no following", `"\400"`: "out of range", `"\u12"`: "incomplete", `"\ud800"`: "not a valid",
		`"\q"`: "unknown escape", `L"" u""`: "different prefixes",
	} {
		tokens, l := tokenize(text)
		switch tokens[0].Kind {
		case token.IntLit:
			l.Integer(tokens[0])
		case token.CharLit:
			l.Char(tokens[0])
		default:
			l.String(nil, tokens)
		}
		if all := l.Diags.All(); len(all) != 1 || !strings.Contains(all[0].Message, want) {
			t.Errorf("%s: got %v, want %q", text, all, want)
		}
	}
}
