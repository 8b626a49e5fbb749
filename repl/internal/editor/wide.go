package editor

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/width"
)

// The library takes every character to fill one cell. One that fills two is
// therefore followed by a filler, which the terminal never sees. An edit may part
// the pair, so each is followed by a key of the editor's own, which mends the line.
const (
	filler = '\uE00B'

	mendKey      = "\x1c"
	mendLeftKey  = "\x1d" // after a step to the left
	mendEraseKey = "\x1e" // after a backspace
)

// isWide reports whether r fills two cells, as East Asian scripts and emoji do.
func isWide(r rune) bool {
	kind := width.LookupRune(r).Kind()
	return (kind == width.EastAsianWide || kind == width.EastAsianFullwidth) && !unicode.Is(unicode.Mn, r)
}

// fill puts one filler after each wide character, and none elsewhere.
func fill(text string) string {
	var filled strings.Builder
	for _, r := range text {
		if r != filler {
			filled.WriteRune(r)
		}
		if isWide(r) {
			filled.WriteRune(filler)
		}
	}
	return filled.String()
}

// unfill returns what takes as many cells on the terminal as the library expects
// of text, even where the end of a row parts a pair.
func unfill(text string) string {
	var shown strings.Builder
	for runes := []rune(text); len(runes) > 0; runes = runes[1:] {
		switch r := runes[0]; {
		case isWide(r) && len(runes) > 1 && runes[1] == filler:
			shown.WriteRune(r)
			runes = runes[1:]
		case isWide(r), r == filler:
			shown.WriteRune('…')
		default:
			shown.WriteRune(r)
		}
	}
	return shown.String()
}

// withMending returns keys, and after them the one that mends what they may do.
func withMending(keys string) string {
	switch {
	case keys == "" || strings.HasSuffix(keys, "\r"):
		return keys
	case strings.HasSuffix(keys, left), strings.HasSuffix(keys, ctrlB):
		return keys + mendLeftKey
	case strings.HasSuffix(keys, backspace), strings.HasSuffix(keys, ctrlH):
		return keys + mendEraseKey
	}
	return keys + mendKey
}

// mend makes whole pairs of a line again, with the cursor outside them.
func mend(line string, pos int, key string) (newLine string, newPos int, redraw bool) {
	before, after := line[:pos], line[pos:]
	if last, size := utf8.DecodeLastRuneInString(before); isWide(last) {
		switch key {
		case mendLeftKey:
			before, after = line[:pos-size], line[pos-size:]
		case mendEraseKey:
			before = line[:pos-size]
		}
	}
	before = fill(before)
	return before + fill(after), len(before), strings.ContainsFunc(line, func(r rune) bool { return isWide(r) || r == filler })
}
