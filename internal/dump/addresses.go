package dump

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"minijit/internal/cc/ast"
	"minijit/internal/ir"
	"minijit/internal/link"
)

// addressNames turns addresses back into names: machine code holds the final
// ones as plain numbers.
type addressNames struct {
	symbols []addressName // those that the function mentions, in order
	// constants holds the magnitudes of the function's own numbers, which may
	// look like addresses.
	constants map[int64]bool
}

type addressName struct {
	name       string
	start, end int64
}

func nameAddresses(image *link.Program, f *ir.Func) (names addressNames) {
	names.constants = map[int64]bool{}
	for i := range f.Insts {
		in := &f.Insts[i]
		if in.Op == ir.Const {
			names.constants[max(in.Aux, -in.Aux)] = true
		}
		if in.Op != ir.Addr {
			continue
		}
		if addr, err := image.Address(in.Sym()); err == nil && addr != 0 {
			size := max(image.Symbol(in.Sym()).Size, 1)
			names.symbols = append(names.symbols, addressName{symbolName(image.Info(in.Sym())), int64(addr), int64(addr) + size})
		}
	}
	slices.SortFunc(names.symbols, func(a, b addressName) int { return cmp.Compare(a.start, b.start) })
	return names
}

// symbolName returns the name of a symbol, or the start of a string literal.
func symbolName(info link.Info) string {
	const maxLength = 24
	if o := info.Object; o != nil && o.Kind == ast.StringObject && o.Init != nil && len(o.Init.Runs) > 0 {
		return strconv.Quote(shorten(strings.TrimSuffix(string(o.Init.Runs[0].Bytes), "\x00"), maxLength))
	}
	return info.Name
}

// lookup names an address in a symbol or, like that of a[i-1], close to one.
func (names addressNames) lookup(addr int64) (name string, ok bool) {
	const reach = 256
	after, _ := slices.BinarySearchFunc(names.symbols, addr+1, func(n addressName, addr int64) int { return cmp.Compare(n.start, addr) })
	least := int64(reach)
	for _, n := range names.symbols[max(after-1, 0):min(after+1, len(names.symbols))] {
		if distance := max(n.start-addr, addr-n.end+1, 0); distance < least && addr > 0 {
			name, least = n.name, distance
			if addr != n.start {
				name += fmt.Sprintf("%+d", addr-n.start)
			}
		}
	}
	return name, least < reach
}

// replace puts names for the addresses in the text of an instruction.
func (names addressNames) replace(text string) string {
	const punctuation = " ,[]+-*"
	var out strings.Builder
	for text != "" {
		end := strings.IndexAny(text, punctuation)
		if end < 0 {
			end = len(text)
		}
		word := text[:max(end, 1)]
		text = text[len(word):]
		if addr, err := strconv.ParseInt(word, 0, 64); err == nil && !names.constants[addr] {
			if name, ok := names.lookup(addr); ok {
				word = name
			}
		}
		out.WriteString(word)
	}
	return out.String()
}
