package alias

import (
	"slices"
	"testing"

	"minijit/internal/ir"
)

// library is a Program without bodies.
type library struct{ ir.SymbolList }

func (library) Body(ir.Sym, *ir.Func) bool { return false }
func (library) BodySize(ir.Sym) int        { return 0 }

const prologue = `
symbol @shared size 16
symbol @other size 16
symbol @own size 16 private
symbol @constant size 16 readonly
symbol @malloc malloc leaf
symbol @leaf leaf
symbol @pure pure
symbol @leave leaf noreturn
func @f(i64, i64, i64) {
  slot s0 size 16 align 8
  slot s1 size 16 align 8
b0:
  vP = param.i64 [0]
  vQ = param.i64 [1]
  vI = param.i64 [2]
  vUnknown = load.i64 vP
  vFresh = call.i64 [(i64) i64] @malloc, 8L
  store vP, s1
  vP4 = ptradd.i64 vP, 4L
  vScaledI = shl.i64 vI, 3
  vScaledQ = shl.i64 vQ, 3
  vElement = ptradd.i64 vP, vScaledI
  vOtherElement = ptradd.i64 vP, vScaledQ
  vOtherField = ptradd.i64 vOtherElement, 4L
  vWideI = mul.i64 vI, 12L
  vWideQ = mul.i64 vQ, 12L
  vTriple = ptradd.i64 vP, vWideI
  vOtherTriple = ptradd.i64 vP4, vWideQ
  vByte = and.i64 vI, 255L
  vNarrow = mul.i64 vByte, 12L
  vNearTriple = ptradd.i64 vP, vNarrow
  vInOwn = ptradd.i64 @own, vI
  vEither = select.i64 vI, @shared, @other
`

func TestMayWrite(t *testing.T) {
	for _, c := range []struct {
		writer, loaded string
		want           bool
	}{
		{"store vP, 0", "vP4", false},
		{"store vP, 0L", "vP4", true},
		{"store [class 1] vP, 0", "[class 2] vP", true},
		{"store [class 1] vQ, 0", "[class 2] vP", false},
		{"store [class 2 at 0 key 1] vQ, 0", "[class 2 at 0 key 2] vP", false},
		{"store [class 2 at 0 key 1] vQ, 0", "[class 2 at 0 key 1] vP", true},
		{"store [class 2 at 0 key 1] vQ, 0", "[class 2 at 0] vP", true},
		{"store [class 2 at 0 key 1] vQ, 0", "[class 2] vP", true},
		{"store [class 2 at 0 key 1] vP, 0", "[class 2 at 0 key 2] vP", true},
		{"store vQ, 0", "[class 2] vP", true},
		{"store vElement, 0", "vOtherField", false},
		{"store vElement, 0L", "vOtherField", true},
		{"store vElement, 0", "vOtherElement", true},
		{"store vTriple, 0", "vOtherTriple", true}, // the products may wrap
		{"store vNearTriple, 0", "vP4", false},
		{"store vNearTriple, 0", "vOtherTriple", true},
		{"store @other, 0", "@shared", false},
		{"store vEither, 0", "@shared", true},
		{"store vUnknown, 0", "@own", false},
		{"store vInOwn, 0", "@own", true},
		{"store vUnknown, 0", "@constant", false},
		{"store vUnknown, 0", "s0", false},
		{"store vUnknown, 0", "s1", true},
		{"store vQ, 0", "s1", false},
		{"store vQ, 0", "vFresh", false},
		{"store vUnknown, 0", "vFresh", true},
		{"memzero [5] vP", "vP4", true},
		{"barrier", "@own", true},
		{"barrier", "s0", false},
		{"call [()] @unknown", "@own", true},
		{"call [()] vQ", "s0", false},
		{"call [()] vQ", "s1", true},
		{"call [()] @leaf", "@own", false},
		{"call [()] @leaf", "@shared", true},
		{"call [()] @leave", "@own", true},
		{"call [(i64)] @leaf, s0", "s0", true},
		{"call [(i64)] @pure, s0", "s0", false},
	} {
		m, err := ir.Parse(prologue + c.writer + "\nvLoaded = load.i32 " + c.loaded + "\nreturn\n}")
		if err != nil {
			t.Fatal(err)
		}
		var (
			summaries Summaries
			order     ir.Order
			a         Analysis
		)
		f := m.Funcs[0]
		summaries.Init(library{m.Symbols})
		order.Compute(f)
		a.Compute(f, &order, &summaries)
		last := slices.Clone(f.Blocks[ir.Entry].Insts)
		slices.Reverse(last)
		if l := a.Target(last[0]); a.MayWrite(last[1], &l) != c.want {
			t.Errorf("%s, then a load of %s: want %v", c.writer, c.loaded, c.want)
		}
	}
}
