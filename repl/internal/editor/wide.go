package editor

import (
	"slices"
	"strings"
	"unicode/utf8"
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

// wideRanges holds the first and last characters of the runs that fill two cells,
// in order: those of East Asian scripts, and emoji.
var wideRanges = [...]rune{
	0x1100, 0x115F, 0x231A, 0x231B, 0x23E9, 0x23EC, 0x23F0, 0x23F0, 0x23F3, 0x23F3, 0x2614, 0x2615, 0x2648, 0x2653,
	0x26A1, 0x26A1, 0x26AA, 0x26AB, 0x26BD, 0x26BE, 0x26D4, 0x26D4, 0x2705, 0x2705, 0x270A, 0x270B, 0x2728, 0x2728,
	0x274C, 0x274C, 0x2753, 0x2755, 0x2757, 0x2757, 0x2795, 0x2797, 0x2B1B, 0x2B1C, 0x2B50, 0x2B50, 0x2B55, 0x2B55,
	0x2E80, 0x303E, 0x3041, 0x3098, 0x309B, 0x4DBF, 0x4E00, 0xA4CF, 0xA960, 0xA97F, 0xAC00, 0xD7A3, 0xF900, 0xFAFF,
	0xFE10, 0xFE19, 0xFE30, 0xFE6F, 0xFF01, 0xFF60, 0xFFE0, 0xFFE6, 0x1B000, 0x1B2FF,
	0x1F300, 0x1F320, 0x1F32D, 0x1F393, 0x1F3A0, 0x1F53D, 0x1F54B, 0x1F567, 0x1F5FB, 0x1F64F, 0x1F680, 0x1F6C5,
	0x1F7E0, 0x1F7F0, 0x1F90C, 0x1F9FF, 0x1FA70, 0x1FAFF, 0x20000, 0x3FFFD,
}

func isWide(r rune) bool {
	i, onEdge := slices.BinarySearch(wideRanges[:], r)
	return onEdge || i%2 == 1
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
