package alias

import (
	"slices"

	"minijit/internal/ir"
)

// paramSet is a set of parameter numbers. The last bit stands for all from there on.
type paramSet uint32

const allParams = ^paramSet(0)

func paramBit(i int) paramSet { return 1 << min(i, 31) }

func (s paramSet) has(i int) bool { return s&paramBit(i) != 0 }

// classSet is a set of the type classes of ir.Alias, modulo 64. Class zero
// stands for accesses without a tag.
type classSet uint64

const untagged classSet = 1

func classOf(tag ir.Alias) classSet { return 1 << (tag & 63) }

// admits reports whether an access of one of the classes may overlap one with tag.
func (s classSet) admits(tag ir.Alias) bool {
	own := classOf(tag)
	return s&(untagged|own) != 0 || s != 0 && own == untagged
}

// footprint is the memory that a function reads, or that it writes.
type footprint struct {
	anywhere  classSet // through pointers of unknown origin
	params    paramSet // through these parameters,
	viaParams classSet // with these classes

	// Symbols that it uses by name.
	symbols     [maxNamed]ir.Sym
	numSymbols  int
	allSymbols  bool
	namesShared bool // one of them is not private
}

const maxNamed = 12

// throughPointers is the footprint of a function that knows no private symbol.
func throughPointers() footprint {
	return footprint{anywhere: untagged, params: allParams, viaParams: untagged}
}

func everything() footprint {
	fp := throughPointers()
	fp.allSymbols, fp.namesShared = true, true
	return fp
}

func (fp *footprint) empty() bool { return *fp == footprint{} }

func (fp *footprint) full() bool {
	return fp.allSymbols && fp.anywhere&untagged != 0 && fp.params == allParams
}

func (fp *footprint) names(s ir.Sym) bool {
	return fp.allSymbols || slices.Contains(fp.symbols[:fp.numSymbols], s)
}

func (fp *footprint) addSymbol(s ir.Sym) {
	switch {
	case fp.names(s):
	case fp.numSymbols == maxNamed:
		fp.allSymbols = true
	default:
		fp.symbols[fp.numSymbols] = s
		fp.numSymbols++
	}
}

// addShared adds the part of a callee's footprint that does not depend on its arguments.
func (fp *footprint) addShared(callee *footprint) {
	fp.anywhere |= callee.anywhere
	fp.allSymbols = fp.allSymbols || callee.allSymbols
	fp.namesShared = fp.namesShared || callee.namesShared
	for _, s := range callee.symbols[:callee.numSymbols] {
		fp.addSymbol(s)
	}
}
