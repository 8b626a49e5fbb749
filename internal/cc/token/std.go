package token

import "slices"

// Std is a dialect of C, as -std names it. The zero Std is the default, gnu17.
type Std uint8

// The dialects.
const (
	GNU17 Std = iota
	GNU89
	GNU99
	GNU11
	GNU23
	C89
	C99
	C11
	C17
	C23
	MiniC
	TinyC
)

var dialects = [...]struct {
	name    string
	aliases []string
	year    int
	gnu     bool
}{
	GNU17: {"gnu17", []string{"gnu18"}, 2017, true},
	GNU89: {"gnu89", []string{"gnu90"}, 1989, true},
	GNU99: {"gnu99", []string{"gnu9x"}, 1999, true},
	GNU11: {"gnu11", []string{"gnu1x"}, 2011, true},
	GNU23: {"gnu23", []string{"gnu2x"}, 2023, true},
	C89:   {"c89", []string{"c90", "iso9899:1990"}, 1989, false},
	C99:   {"c99", []string{"c9x", "iso9899:1999"}, 1999, false},
	C11:   {"c11", []string{"c1x", "iso9899:2011"}, 2011, false},
	C17:   {"c17", []string{"c18", "iso9899:2017", "iso9899:2018"}, 2017, false},
	C23:   {"c23", []string{"c2x", "iso9899:2024"}, 2023, false},
	MiniC: {"minic", nil, 2017, true},
	TinyC: {"tinyc", nil, 2017, true},
}

// ParseStd returns the dialect that -std=name selects.
func ParseStd(name string) (Std, bool) {
	for std, d := range &dialects {
		if d.name == name || slices.Contains(d.aliases, name) {
			return Std(std), true
		}
	}
	return GNU17, false
}

// String returns the dialect's name for -std.
func (s Std) String() string { return dialects[s].name }

// Year returns the year of the ISO standard that s builds on: 1989, 1999, 2011, 2017 or 2023.
func (s Std) Year() int { return dialects[s].year }

// Teaching reports whether s is the dialect of a compiler course. Those have a 64-bit int.
func (s Std) Teaching() bool { return s == MiniC || s == TinyC }

// GNU reports whether s allows the extensions that conflict with ISO C.
func (s Std) GNU() bool { return dialects[s].gnu }
