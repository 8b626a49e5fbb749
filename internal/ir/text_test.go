package ir

import (
	"strings"
	"testing"
	"unsafe"
)

func parseOne(t *testing.T, text string) (*Func, SymbolList) {
	t.Helper()
	m, err := Parse(text)
	if err != nil {
		t.Fatal(err)
	}
	return m.Funcs[0], m.Symbols
}

func TestSizes(t *testing.T) {
	if inst, edge := unsafe.Sizeof(Inst{}), unsafe.Sizeof(Edge{}); inst != 32 || edge != 12 {
		t.Errorf("an Inst has %d bytes and an Edge %d", inst, edge)
	}
}

const everyForm = `func @f(i32, byval 24 align 8, ...) i64 f64 returnstwice resumed {
  slot s0 size 16 align 8 escaped outer -32
b0:
  v1 = param.i32 [0]
  v2 = load.i32 volatile width 2 [class 3 at 8] s0
  store width 1 [class 1] @g, v2
  store s0, #7fc00001F
  store s0, -0X
  memcopy [16] s0, @g
  v3 = call.i64 [(f64, ...) i64 f64] @h, 1.5e+300D
  v4 = second.f64 v3
  v5 = cmp.i32 uge v4, +InfD
  switch v1, b1 weight 0.5, b1 case -3 to 2 case 9, b2 case 4 weight 7
b1:
  v6 = phi.i64 b0: v3, b0: -1L, b1: v7
  v7 = add.i64 nowrap v6, 1L
  branch v5, b1, b2
b2:
  return 0L, v4
}
`

func TestRoundTrip(t *testing.T) {
	f, syms := parseOne(t, everyForm)
	if err := Verify(f, syms); err != nil {
		t.Fatal(err)
	}
	if got := Format(f, syms); got != everyForm {
		t.Errorf("got\n%s", got)
	}
}

func TestTextDoesNotDependOnOrderOfPredecessors(t *testing.T) {
	f, syms := parseOne(t, everyForm)
	phi := f.Blocks[1].Phis[0]
	first := f.Args(phi)[0]
	f.Redirect(Entry, 0, 1)
	f.AddArg(phi, first)
	if got := Format(f, syms); got != everyForm {
		t.Errorf("got\n%s", got)
	}
}

func TestCloneIsAlike(t *testing.T) {
	f, syms := parseOne(t, everyForm)
	var order Order
	var cloner Cloner
	twin := new(Func)
	twin.Reset(f.Sym, f.Sig)
	twin.ReturnsTwice, twin.Resumed = true, true
	order.Compute(f)
	cloner.Reset(twin, f)
	cloner.Copy(order.Blocks, Entry)
	if got := Format(twin, syms); got != everyForm {
		t.Errorf("got\n%s", got)
	}
}

// wrap makes a function of lines that are separated by bars.
func wrap(lines string) string {
	return "func @f(i32) i32 {\nb0:\nv0 = param.i32 [0]\n" + strings.ReplaceAll(lines, "|", "\n") + "\n}\n"
}

func TestParseErrors(t *testing.T) {
	for lines, want := range map[string]string{
		"v1 = frob.i32 v0":                     `line 4: unknown word "frob"`,
		"return v9":                            "v9 is not defined",
		"return 1x":                            "bad integer",
		"return s0":                            "s0 is not declared",
		"return 0|return 1":                    "after a terminator",
		"v0 = neg.i32 v0":                      "redefinition",
		"jump b1|b1:|v1 = phi.i32|return v1":   "no operand for b0",
		"v1 = call.i32 [(i32 @f, v0|return v1": "unknown word",
	} {
		if _, err := Parse(wrap(lines)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", lines, err, want)
		}
	}
}

func TestVerifyRejects(t *testing.T) {
	for lines, want := range map[string]string{
		"v1 = neg.i32 v0":                           "no terminator",
		"jump b0":                                   "entry has predecessors",
		"return v0|b1:|return v0":                   "unreachable but not empty",
		"v1 = copy.i32 v0|return v1":                "lists a copy",
		"v1 = neg.i32 v0|v2 = param.i32 [0]|trap":   "misplaced param",
		"v1 = second.i32 v0|trap":                   "misplaced second",
		"v1 = neg.i32 v2|v2 = neg.i32 v0|trap":      "does not dominate its use",
		"v1 = add.i32 v0|trap":                      "has 1 operands, needs 2",
		"v1 = add.i32 v0, 1L|trap":                  "operand 1 cannot have type i64",
		"v1 = fadd.i32 v0, v0|trap":                 "cannot have type i32",
		"return 0L":                                 "needs i32",
		"call [(i64)] @f, v0|trap":                  "needs i64",
		"v1 = bitcast.f64 v0|trap":                  "malformed bitcast",
		"v1 = load.i64 width 2 @f|trap":             "malformed load",
		"branch v0, b1|b1:|trap":                    "malformed branch",
		"switch v0, b1, b1 case 1 case 1|b1:|trap":  "malformed switch",
		"branch v0, b1 weight -1, b1|b1:|return v0": "has weight -1",

		"branch v0, b1, b2|b1:|v1 = neg.i32 v0|jump b2|b2:|return v1":                       "does not dominate its use",
		"branch v0, b1, b2|b1:|v1 = neg.i32 v0|jump b2|b2:|v2 = phi.i32 b0: v1, b1: 0|trap": "does not dominate its edge",
	} {
		if err := Verify(parseOne(t, wrap(lines))); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", lines, err, want)
		}
	}
}

func TestVerifyRejectsBrokenEdge(t *testing.T) {
	f, syms := parseOne(t, wrap("branch v0, b1, b1|b1:|trap"))
	f.Blocks[Entry].Succs[0].Index = 1
	if err := Verify(f, syms); err == nil || !strings.Contains(err.Error(), "does not lead back") {
		t.Errorf("got %v", err)
	}
}

func TestClean(t *testing.T) {
	f, syms := parseOne(t, wrap("v1 = mul.i32 v0, v0|branch 1, b1, b2|b2:|jump b1|b1:|v2 = phi.i32 b0: v0, b2: v1|return v2"))
	new(Cleaner).Clean(f)
	const want = "func @f(i32) i32 {\nb0:\n  v1 = param.i32 [0]\n  jump b1\nb1:\n  return v1\n}\n"
	if got := Format(f, syms); got != want {
		t.Errorf("got\n%s", got)
	}
}
