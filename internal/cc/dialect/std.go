// Package dialect describes the dialects of C that -std can select.
//
// A [Std] names a dialect, and its [Traits] say how it differs from the others.
// The rest of the compiler never asks which dialect it is compiling. It asks for
// the one trait that it cares about, so the scanner tests DigitSeparators and not
// "C23 or any GNU dialect". To add a dialect, add a row to the table in this file.
//
// Mini-C and TinyC are the teaching dialects: small languages from compiler
// courses, which look like C but have an int of 64 bits and fewer surprises.
package dialect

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
	year    int // of the ISO standard that it builds on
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

// Parse returns the dialect that -std=name selects.
func Parse(name string) (Std, bool) {
	for std, d := range &dialects {
		if d.name == name || slices.Contains(d.aliases, name) {
			return Std(std), true
		}
	}
	return GNU17, false
}

// String returns the dialect's name for -std.
func (s Std) String() string { return dialects[s].name }

// Traits works out the traits of the dialect. Code that tests them often keeps the result.
func (s Std) Traits() Traits {
	year, gnu := dialects[s].year, dialects[s].gnu
	c99, c11, c23 := year >= 1999, year >= 2011, year >= 2023
	teaching := s == MiniC || s == TinyC
	return Traits{
		Trigraphs:       !gnu && !c23,
		LineComments:    gnu || c99,
		DigitSeparators: gnu || c23,
		UnicodeLiterals: c11 || gnu && c99,

		InlineKeyword:   gnu || c99,
		RestrictKeyword: c99,
		C23Keywords:     c23,
		GNUKeywords:     gnu,

		Year:               year,
		StrictANSI:         !gnu,
		SystemMacros:       gnu && !teaching,
		EmptyVariadicOmits: gnu,
		StandardHeaders:    !teaching,

		ImplicitInt:           verdict(c99, teaching),
		ImplicitFunctions:     verdict(c99, teaching),
		ReturnNeedsValue:      c99,
		GNUInline:             !c99,
		StatementsAreBlocks:   c99,
		EmptyParensPrototype:  c23,
		AutoInfers:            c23,
		EnumeratorsWiden:      c23,
		ForDeclaresAnything:   c23,
		UnsignedUTF8:          c23,
		DefinitionsPrototyped: teaching,

		WideInt:         teaching,
		SignedSizeof:    teaching,
		WrapsOnOverflow: teaching,
		AliasesFreely:   teaching,
		LeftToRight:     teaching,

		StrictTypes:          s == MiniC,
		PredeclaredFunctions: s == MiniC,
		NamedParameters:      s == MiniC,
		LocalsHideParameters: s == MiniC,
		SingleDefinitions:    s == MiniC,
		TagsNeedDefinition:   s == MiniC,
		TagsNameTypes:        s == TinyC,
		CastOperator:         s == TinyC,
		WritableStrings:      s == TinyC,
	}
}

func verdict(obsolete, forbidden bool) Verdict {
	switch {
	case forbidden:
		return Forbidden
	case obsolete:
		return Obsolete
	}
	return Allowed
}
