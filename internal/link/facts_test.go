package link_test

import (
	"testing"

	"minijit/internal/ir"
)

func TestPromisedFacts(t *testing.T) {
	for text, want := range map[string]ir.SymAttrs{
		"int square(int);":                                              0,
		"int square(int) __attribute__((const));":                       ir.SymConst,
		"int square(int *) __attribute__((pure));":                      ir.SymPure,
		"struct big { long a[4]; } square(int) __attribute__((const));": 0,
		"__attribute__((const)) int square(int n) { return n * n; }":    0,
	} {
		p := newProgram(t, true).mustAdd(text + " void *use = square;")
		sym, ok := p.Lookup("square")
		if !ok {
			sym, _ = p.LookupLibrary("square")
		}
		expect(t, text, p.Symbol(sym).Attrs&(ir.SymConst|ir.SymPure), want)
	}
}
