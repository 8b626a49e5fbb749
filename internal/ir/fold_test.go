package ir

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"
)

func interestingInt(random *rand.Rand, t Type) int64 {
	near := [...]int64{0, 0, 0, 8, 1 << 7, 1 << 8, 1 << 15, 1 << 16, 1 << 31, 1 << 32, -1 << 63, random.Int64()}
	return t.Wrap(near[random.IntN(len(near))] + random.Int64N(4) - 2)
}

// exactly computes a binary operation on unbounded integers.
func exactly(op Op, t Type, x, y int64) *big.Int {
	p, q, r := big.NewInt(x), big.NewInt(y), new(big.Int)
	if op == UDiv || op == URem || op == UMulHi || op == LShr || op == Rotl {
		p, q = p.SetUint64(t.Unsigned(x)), q.SetUint64(t.Unsigned(y))
	}
	count := uint(y) % uint(t.Bits())
	switch op {
	case Add:
		return r.Add(p, q)
	case Sub:
		return r.Sub(p, q)
	case Mul:
		return r.Mul(p, q)
	case SDiv, UDiv:
		return r.Quo(p, q)
	case SRem, URem:
		return r.Rem(p, q)
	case SMulHi, UMulHi:
		return r.Rsh(r.Mul(p, q), 64)
	case And:
		return r.And(p, q)
	case Or:
		return r.Or(p, q)
	case Xor:
		return r.Xor(p, q)
	case Shl:
		return r.Lsh(p, count)
	case Rotl:
		return r.Or(r.Lsh(p, count), q.Rsh(p, uint(t.Bits())-count))
	}
	return r.Rsh(p, count)
}

func TestEvalIntAgainstBigIntegers(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 50000 {
		op, typ := Add+Op(random.IntN(int(Rotl-Add)+1)), I32+Type(random.IntN(2))
		if op == SMulHi || op == UMulHi {
			typ = I64
		}
		x, y := interestingInt(random, typ), interestingInt(random, typ)
		got, ok := EvalInt(op, typ, x, y)
		faults := op.MayFault() && y == 0 || (op == SDiv || op == SRem) && y == -1 && x == -1<<(typ.Bits()-1)
		if ok == faults {
			t.Fatalf("%v.%v %d, %d: ok is %v", op, typ, x, y, ok)
		}
		if !ok {
			continue
		}
		want := exactly(op, typ, x, y)
		if low := want.And(want, new(big.Int).SetUint64(math.MaxUint64)).Uint64(); got != typ.Wrap(int64(low)) {
			t.Fatalf("%v.%v %d, %d is %d, want %#x", op, typ, x, y, got, low)
		}
	}
}

func TestEval(t *testing.T) {
	for text, want := range map[string]string{
		"clz.i32 1":                          "31",
		"clz.i32 0":                          "",
		"ctz.i64 256L":                       "8L",
		"popcnt.i32 -1":                      "32",
		"bswap.i32 0x80":                     "-2147483648",
		"sext8.i32 0x180":                    "-128",
		"zext32.i64 -1":                      "4294967295L",
		"cmp.i32 ult 1, -1":                  "1",
		"cmp.i32 ge #7fc00000F, 0F":          "0",
		"cmp.i32 uge #7fc00000F, 0F":         "1",
		"bitcast.i32 -0F":                    "-2147483648",
		"fadd.f32 16777216F, 1F":             "1.6777216e+07F",
		"fadd.f80 1X, 1e-19X":                "",
		"fdiv.f64 1D, 0D":                    "",
		"fsqrt.f64 -1D":                      "",
		"fround.f64 [0] 0.5D":                "",
		"fround.f64 [1] -0.5D":               "-1D",
		"floattoint.i32 -2147483648.5D":      "-2147483648",
		"floattoint.i32 2147483648D":         "",
		"inttofloat.f80 0x20000000000001L":   "",
		"inttofloat.f32 0x1000001000000001L": "1.1529216e+18F",
	} {
		f, syms := parseOne(t, wrap("v1 = "+text+"|trap"))
		got, in := "", f.Insts[f.Blocks[Entry].Insts[1]]
		if v := f.Eval(&in); v != None {
			got = newPrinter(f, syms).operand(v)
		}
		if got != want {
			t.Errorf("%s is %q, want %q", text, got, want)
		}
	}
}

// folding builds expressions, and keeps the value that each should have.
type folding struct {
	Builder
	random *rand.Rand
	params [2]int64
}

func (g *folding) operand(t Type, depth int) (Value, int64) {
	for range 4 {
		if in, x, ok := g.operation(t, depth); ok {
			return g.Emit(in), x
		}
	}
	if g.random.IntN(2) == 0 {
		x := interestingInt(g.random, t)
		return g.F.Int(t, x), x
	}
	return g.F.Blocks[Entry].Insts[t-I32], g.params[t-I32]
}

func (g *folding) operation(t Type, depth int) (in Inst, result int64, ok bool) {
	in = Inst{Op: Add + Op(g.random.IntN(int(Trunc-Add)+1)), Type: t}
	if t == I32 && g.random.IntN(6) == 0 {
		in.Op, in.Aux = Cmp, g.random.Int64N(int64(numConds))
	}
	shape := opTable[in.Op].shape
	if depth == 0 || !fitsShape(shape[0], t, Void, Void) {
		return in, 0, false
	}
	var values [2]int64
	previous := Void
	for i := range len(shape) - 1 {
		typ := I32 + Type(g.random.IntN(2))
		if !fitsShape(shape[i+1], typ, t, previous) {
			typ = I32 + I64 - typ
		}
		in.Args[i], values[i] = g.operand(typ, g.random.IntN(depth))
		previous = typ
	}
	if in.Op == Cmp {
		return in, g.F.Inst(g.F.Bool(in.Cond().Holds(values[0], values[1]))).Aux, true
	}
	result, ok = EvalInt(in.Op, t, values[0], values[1])
	return in, result, ok
}

// evaluate returns the constant that v is for the parameters.
func (g *folding) evaluate(v Value) Value {
	in := g.F.Insts[v]
	switch in.Op {
	case Invalid, Const:
		return v
	case Param:
		return g.F.Int(in.Type, g.params[in.Aux])
	}
	for i, arg := range in.Args {
		in.Args[i] = g.evaluate(arg)
	}
	return g.F.Eval(&in)
}

func TestFoldingKeepsValues(t *testing.T) {
	g := folding{Builder: Builder{F: new(Func)}, random: rand.New(rand.NewPCG(2, 2))}
	for range 200000 {
		typ := I32 + Type(g.random.IntN(2))
		g.F.Reset(0, Signature{Params: []Parameter{{Type: I32}, {Type: I64}}, Results: [2]Type{typ}})
		g.params = [2]int64{interestingInt(g.random, I32), interestingInt(g.random, I64)}
		g.Param(0)
		g.Param(1)
		v, want := g.operand(typ, 4)
		g.Return(v)
		if got := g.evaluate(v); !g.F.IsInt(got, want) || g.F.Type(got) != typ {
			t.Fatalf("for %v got %d, want %d from\n%s", g.params, g.F.Inst(got).Aux, want, Format(g.F, justF))
		}
	}
}
